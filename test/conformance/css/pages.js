import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { __unstable__loadDesignSystem as loadDesignSystem, compile } from 'tailwindcss';

const read = (path) => readFileSync(createRequire(import.meta.url).resolve(path), 'utf8');
const words = (text) => text.trim().split(/\s+/);

/** Each `§` takes some classes. Cells have no padding of their own, which `revert` would remove. */
const PLAIN = [
  '<header class="§"><h1 class="§">Shop</h1><nav class="§"><a href="/" class="§">Home</a><a class="§">Cart</a></nav></header>',
  '<section class="group §"><h2 class="§">News</h2><p class="§">A <strong class="§">b</strong> <code class="§">c</code></p></section>',
  '<ul class="§"><li class="§">One</li><li class="§">Two</li><li hidden class="§">Three</li></ul>',
  '<form class="§"><label class="§">Name</label><input class="peer §" required placeholder="Ada"><p class="§">Hint</p><button class="§">Save</button></form>',
  '<div class="§"><input type="checkbox" checked class="peer §" style="appearance: none"><select disabled class="§"><option>A</option></select><textarea class="§"></textarea></div>',
  '<table cellpadding="0" class="§"><thead><tr><th class="§">Item</th></tr></thead><tbody class="§"><tr class="§"><td class="§">Tea</td></tr></tbody></table>',
  '<div dir="rtl" class="§"><div class="§" aria-expanded="true" data-open><span class="§">a</span><small class="§">b</small></div><hr class="§"></div>',
];

const COMPONENTS = [
  '<nav class="navbar navbar-expand-md bg-body-tertiary §"><div class="container-fluid"><a class="navbar-brand" href="/">Shop</a><button class="navbar-toggler §"></button><div class="collapse navbar-collapse"><a class="nav-link active §" href="/">Home</a></div></div></nav>',
  '<div class="row g-3 §"><div class="col-6 col-md-4 §"><div class="card §"><div class="card-header">Tea</div><div class="card-body §"><a class="btn btn-primary §" href="/">Buy</a></div></div></div></div>',
  '<div class="btn-group §"><button class="btn btn-outline-danger btn-sm §">A</button><button class="btn btn-success active §">B</button><button class="btn btn-link" disabled>C</button></div>',
  '<form class="§"><label class="form-label">Mail</label><input class="form-control is-invalid §"><div class="invalid-feedback">No</div><select class="form-select §"></select></form>',
  '<form class="was-validated"><div class="input-group §"><span class="input-group-text">@</span><input class="form-control" required></div></form>',
  '<div class="form-check form-switch §"><input class="form-check-input" type="checkbox" checked><label class="form-check-label §">On</label></div>',
  '<div class="form-floating"><input class="form-control §" placeholder="a"><label>Name</label></div>',
  '<table cellpadding="0" class="table table-striped table-hover §"><thead><tr><th>Item</th></tr></thead><tbody><tr class="§"><td>Tea</td></tr><tr class="table-warning"><td class="§">Jam</td></tr></tbody></table>',
  '<div data-bs-theme="dark" class="alert alert-info alert-dismissible §"><a class="alert-link" href="/">a</a><span class="badge text-bg-warning §">2</span><button class="btn-close"></button></div>',
  '<ul class="list-group §"><li class="list-group-item active">A</li><li class="list-group-item list-group-item-action §">B</li></ul>',
  '<ol class="breadcrumb"><li class="breadcrumb-item §">A</li><li class="breadcrumb-item active">B</li></ol><ul class="pagination §"><li class="page-item"><a class="page-link §" href="/">1</a></li></ul>',
  '<div class="dropdown"><button class="btn dropdown-toggle §">A</button><ul class="dropdown-menu show"><li><a class="dropdown-item §" href="/">B</a></li></ul></div>',
];

const EVERYDAY_UTILITIES = words(`flex grid hidden block inline-flex items-center justify-between
  gap-4 grid-cols-3 col-span-2 p-4 px-3 py-1.5 ps-2 m-2 mx-auto -mt-1 ms-4 space-y-2 divide-y w-1/2
  w-1/3 w-full h-10 size-6 max-w-md min-h-screen text-sm text-2xl/8 font-bold font-mono italic
  text-center uppercase underline truncate tracking-tight leading-6 text-white text-red-500
  text-blue-400 bg-sky-600 bg-black/50 bg-amber-300/25 bg-[#1da1f2] border border-2 border-t-4
  border-gray-200 border-dashed rounded-lg rounded-full rounded-s-md shadow-md ring-2 outline-none
  opacity-50 relative absolute inset-0 z-10 overflow-hidden sr-only transition duration-300
  translate-x-2 scale-95 rotate-45 blur-sm cursor-pointer p-2! w-[calc(100%-2rem)] flex-1 shrink-0
  bg-linear-to-r from-cyan-500 to-blue-500 place-items-center content-['a']`);

const VARIANTS = words(`hover: focus: focus-visible: sm: md: lg: max-md: md:max-lg: dark: md:hover:
  group-hover: peer-checked: first: last: odd: disabled: invalid: before: placeholder: rtl: print:
  motion-safe: aria-expanded: data-open: has-checked: not-hover: *: supports-[display:grid]:`);

function pagesOf(blocks, className, { seed, count }) {
  const classes = fc.array(className, { maxLength: 6 }).map((names) => names.join(' '));
  const page = fc
    .tuple(
      fc.shuffledSubarray(blocks, { minLength: 3, maxLength: 3 }),
      fc.array(classes, { minLength: 30, maxLength: 30 }),
    )
    .map(([chosen, lists]) => ({
      used: lists.flatMap(words),
      body: chosen.join('\n').replaceAll('§', () => lists.pop()),
    }));
  return fc.sample(fc.noBias(page), { seed, numRuns: count });
}

/** Everyday utilities and any others that Tailwind has, compiled as for a project. */
export async function tailwindPages(options) {
  const source = read('tailwindcss/index.css');
  const all = (await loadDesignSystem(source)).getClassList().map(([name]) => name);
  // Most names are shades of a colour, so each kind of utility gets the same chance.
  const kinds = new Map();
  for (const name of all) {
    const kind = name.replace(/^-/, '').split('-')[0];
    (kinds.get(kind) ?? kinds.set(kind, []).get(kind)).push(name);
  }
  const anyUtility = fc
    .tuple(fc.constantFrom(...kinds.values()), fc.nat())
    .map(([names, index]) => names[index % names.length]);
  const className = fc
    .tuple(
      fc.oneof(fc.constant(''), fc.constantFrom(...VARIANTS)),
      fc.oneof(fc.constantFrom(...EVERYDAY_UTILITIES), anyUtility),
    )
    .map((parts) => parts.join(''));

  const pages = [];
  for (const { body, used } of pagesOf(PLAIN, className, options)) {
    pages.push({ body, css: (await compile(source)).build(used) });
  }
  return pages;
}

/** Components, with any of the sheet's classes added. Every other page has the minified sheet. */
export function bootstrapPages(options) {
  const sheets = ['css', 'min.css'].map((ending) => read(`bootstrap/dist/css/bootstrap.${ending}`));
  const names = new Set(sheets[0].match(/(?<=^\s*\.)[a-z][\w-]*/gm));
  const className = fc.constantFrom(...names);
  return pagesOf([...COMPONENTS, ...PLAIN], className, options).map(({ body }, index) => ({
    body,
    css: sheets[index % 2],
  }));
}
