import { expect } from '../../support/standalone-expect.js';
import { withTab } from '../css/browser.js';
import { bootstrapPages, tailwindPages } from '../css/pages.js';
import { findChromium } from '../html/browser.js';

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.PAGES ?? 9);
const MOST_REFUSED = 0.02;
const WIDTHS = [400, 768, 1300];
const PSEUDOS = [':hover', ':focus-visible', ':hover', '::before'];
const KEYWORD = /^(?:revert|inherit|unset|bolder|lighter)$/;
const MOST_OTHER_PROPERTIES = 8;

/** Asked of every element. For these, the browser's spelling of the value must be accepted too. */
const EVERYDAY = `background-color border-left-color border-top-left-radius border-top-style color
  cursor font-weight justify-content margin-left margin-top max-width opacity padding-right
  padding-top position text-decoration-line width z-index`.split(/\s+/);
/** Also asked of every element. The browser works on these values, as it makes a float a block. */
const ADJUSTED = `border-top-width box-shadow display font-size line-height text-align`.split(' ');

export default async function run() {
  const browser = findChromium();
  if (!browser) return [{ name: 'CSS frameworks', skipped: 'as there is no chromium on the PATH' }];
  return withTab(browser, async (tab) => [
    ...(await compare('Tailwind 4', await tailwindPages({ seed, count }), tab)),
    ...(await compare('Bootstrap 5', bootstrapPages({ seed, count }), tab)),
  ]);
}

async function compare(framework, pages, tab) {
  const results = [];
  for (const [number, { body: unnumbered, css }] of pages.entries()) {
    const tags = [];
    const body = unnumbered.replace(/<\w+(?=([^>]*))/g, (start, rest) => {
      return `${start} data-n="${tags.push(`${start}${rest}>`) - 1}"`;
    });
    const [width, colorScheme] = [WIDTHS[number % 3], number % 4 === 0 ? 'dark' : 'light'];
    await tab.show(body, css, { width, colorScheme });

    const page = `<!doctype html><link rel="stylesheet" href="/app.css">${body}`;
    const media = [
      `(width: ${width}px) and (prefers-color-scheme: ${colorScheme})`,
      '(prefers-reduced-motion: no-preference)',
    ];
    for (const [index, tag] of tags.entries()) {
      // A <select> is drawn by the browser, which has its own way with what is inside.
      const pseudos =
        index % 2 === 0 && !tag.startsWith('<select')
          ? [undefined, PSEUDOS[(index / 2 + number) % 4]]
          : [undefined];
      for (const pseudo of pseudos) {
        const options = { css, media, pseudo, inherited: true };
        const found = await tab.inState(index, pseudo, () => askAbout(page, index, options, tab));
        const where = `of ${tag}${pseudo ?? ''} on page ${number}`;
        results.push(...found.map((one) => ({ ...one, what: `${one.what} ${where}` })));
      }
    }
  }
  return tally(framework, results);
}

async function askAbout(page, index, options, tab) {
  const outcomeOf = (property, value, isNot) => {
    const assertion = isNot ? expect(page).not : expect(page);
    try {
      assertion.toHaveElementStyle(`[data-n="${index}"]`, { [property]: value }, options);
      return 'right';
    } catch (error) {
      return error.name === 'UsageError' ? 'refused' : 'wrong';
    }
  };

  const results = [];
  const answers = [];
  for (const property of propertiesFor(await tab.changed(index, options.pseudo), index)) {
    // The value is the first that a matcher is shown, and it must be the only one possible.
    let value;
    const isFirst = { asymmetricMatch: (text) => (value ??= text) === text };
    const isRefused = outcomeOf(property, isFirst) === 'refused';
    if (isRefused) results.push({ outcome: 'refused', what: property });
    else answers.push([property, value ?? 'revert']);
  }

  const hasColour = answers.some(([name, value]) => name === 'color' && !KEYWORD.test(value));
  const checks = await tab.check(index, options.pseudo, answers);
  for (const [at, { computed, isRight }] of checks.entries()) {
    const [property, value] = answers[at];
    const spellings =
      EVERYDAY.includes(property) && !(/currentcolor/i.test(value) && !hasColour)
        ? spellingsOf(computed, value, options)
        : [];
    const isAccepted =
      spellings.length === 0 || spellings.some((one) => outcomeOf(property, one) === 'right');
    const other = OTHER_VALUES[property]?.find((one) => one !== computed);
    const isToldApart = !other || outcomeOf(property, other, true) === 'right';
    results.push({
      outcome: isRight && isAccepted && isToldApart ? 'right' : 'wrong',
      what: `${property} is ${computed}, and was read as ${value},`,
    });
  }
  return results;
}

/** Values as the browser spells them, of which `.not` must pass on one that the element lacks. */
const OTHER_VALUES = {
  'background-color': ['rgba(0, 0, 0, 0)', 'rgb(1, 2, 3)'],
  color: ['rgb(255, 255, 255)', 'rgb(1, 2, 3)'],
  'font-weight': ['700', '400'],
  opacity: ['0.5', '1'],
  'padding-top': ['0px', '1px'],
  position: ['absolute', 'relative'],
};

/** The everyday properties, and some of those that the sheet changes on this element. */
function propertiesFor(changed, turn) {
  const step = Math.ceil(changed.length / MOST_OTHER_PROPERTIES);
  const others = changed.filter((_, at) => (at + turn) % step === 0);
  return new Set([...EVERYDAY, ...ADJUSTED, ...others]);
}

/** None where the value needs a font or a layout, which the matcher does not know. */
function spellingsOf(computed, value, { pseudo }) {
  const needsBrowser = KEYWORD.test(value) || /\d(?:em|ch|lh|[sld]?v[wh])|infinity/.test(value);
  const isMixed = /rem/.test(value) && /[1-9]px/.test(value);
  if (pseudo?.startsWith('::') || isMixed || needsBrowser) return [];
  return [computed, computed.replace(/([\d.]+)px/g, (_, pixels) => `${pixels / 16}rem`)];
}

function tally(framework, results) {
  const [wrong, refused] = ['wrong', 'refused'].map((kind) =>
    results.filter(({ outcome }) => outcome === kind).map(({ what }) => what),
  );
  const answered = results.length - refused.length;
  const required = Math.ceil(results.length * (1 - MOST_REFUSED));
  return [
    {
      name: `${framework} beside Chromium, right answers`,
      passed: answered - wrong.length,
      total: answered,
      failures: wrong,
    },
    {
      name: `${framework}, questions answered`,
      passed: answered,
      total: results.length,
      required,
      failures: answered < required ? refused : [],
    },
  ];
}
