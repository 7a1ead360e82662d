import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import ts from 'typescript';

// Writes docs/reference.md from the doc comments: one line for each matcher and helper.

const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const PAGE = join(ROOT, 'docs/reference.md');

/** The folder or file in matchers/, the heading, and the page of the manual. */
const FAMILIES = [
  ['status', 'Status', 'responses.md#status'],
  ['headers', 'Headers', 'responses.md#headers'],
  ['cookies', 'Cookies', 'responses.md#cookies'],
  ['body', 'Bodies', 'bodies.md'],
  ['json', 'JSON', 'json.md'],
  ['schema', 'JSON Schema', 'schema.md'],
  ['openapi', 'OpenAPI', 'openapi.md'],
  ['html', 'HTML and CSS', 'html.md'],
  ['app', 'Applications', 'applications.md'],
  ['database', 'Databases', 'databases.md'],
  ['mcp', 'MCP', 'mcp.md'],
  ['arch', 'Architecture', 'architecture.md'],
  ['program', 'Programs', 'programs.md'],
  ['checklist', 'Checklists', 'checklists.md'],
];

const INTRODUCTION = `# All matchers and helpers

<!-- Written by \`npm run reference\` from the doc comments. -->

A matcher follows \`expect(subject)\`, and most can follow \`.not\`. Your editor shows the whole
comment of each, with an example.`;

export function referencePage() {
  const sections = FAMILIES.map(
    ([family, heading, page]) =>
      `## [${heading}](${page})\n\n${table('Matcher', matchersOf(family))}`,
  );
  const helpers = `## Helpers\n\nImport these from \`expect-assertive\`.\n\n${table('Helper', exportedHelpers())}`;
  return format([INTRODUCTION, ...sections, helpers].join('\n\n'), { parser: 'markdown' });
}

function parse(file) {
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
}

function matchersOf(family) {
  return readdirSync(join(ROOT, 'matchers'), { recursive: true })
    .filter((file) => file.endsWith('.ts') && file.split(/[./\\]/)[0] === family)
    .sort()
    .flatMap((file) => parse(join(ROOT, 'matchers', file)).statements)
    .filter(
      (statement) =>
        ts.isInterfaceDeclaration(statement) && statement.name.text.endsWith('Matchers'),
    )
    .flatMap(({ members }) => members);
}

function exportedHelpers() {
  const index = join(ROOT, 'index.ts');
  const names = reexportsOf(parse(index)).flatMap(({ names }) => names);
  return names.sort().map((name) => findFunction(index, name));
}

/** The values that a file passes on from others. `names` is absent for `export *`. */
function reexportsOf({ fileName, statements }) {
  return statements
    .filter((statement) => ts.isExportDeclaration(statement) && !statement.isTypeOnly)
    .map(({ exportClause, moduleSpecifier }) => ({
      file: join(dirname(fileName), moduleSpecifier.text.replace(/js$/, 'ts')),
      names: exportClause?.elements.filter((one) => !one.isTypeOnly).map((one) => one.name.text),
    }));
}

function findFunction(file, name) {
  const source = parse(file);
  const own = source.statements.find(
    (one) => ts.isFunctionDeclaration(one) && one.name.text === name,
  );
  if (own) return own;
  return reexportsOf(source)
    .filter(({ names }) => names?.includes(name) ?? true)
    .map((reexport) => findFunction(reexport.file, name))
    .find(Boolean);
}

function table(title, declarations) {
  const rows = declarations
    .filter(({ jsDoc }) => jsDoc)
    .map((one) => `| \`${callOf(one)}\` | ${firstSentence(one).replaceAll('|', '\\|')} |`);
  return [
    `| ${title} | What it ${title === 'Matcher' ? 'checks' : 'does'} |`,
    '| - | - |',
    ...rows,
  ].join('\n');
}

function callOf({ name, parameters }) {
  const written = parameters.map((one) => `${one.name.getText()}${isOptional(one) ? '?' : ''}`);
  return `${name.text}(${written.join(', ')})`;
}

function isOptional({ questionToken, initializer, dotDotDotToken, type }) {
  return Boolean(
    questionToken ?? initializer ?? (dotDotDotToken && type.getText().includes('| []')),
  );
}

function firstSentence({ jsDoc }) {
  const text = ts.getTextOfJSDocComment(jsDoc.at(-1).comment).replace(/\s+/g, ' ');
  return /^(?:`[^`]*`|[^`])*?\.(?= |$)/.exec(text)?.[0] ?? text;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await referencePage());
