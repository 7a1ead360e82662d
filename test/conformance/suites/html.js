/* global document, getComputedStyle -- some functions here run in the browser */
import { existsSync, readFileSync } from 'node:fs';
import { html } from 'expect-assertive';
import fc from 'fast-check';
import { expect } from '../../support/standalone-expect.js';
import { documents, selectors, styledDocuments, textDocuments } from '../html/arbitraries.js';
import { findChromium, withBrowser } from '../html/browser.js';

const RECORDED = '../shared/cases/selectors.json';
const MOST_REFUSED = 6;
const seed = Number(process.env.SEED ?? 1);

/** What a browser computes for a property that nothing sets. */
const UNSET = {
  color: 'rgb(0, 0, 0)',
  'font-weight': '400',
  'margin-left': '0px',
  'background-color': 'rgba(0, 0, 0, 0)',
};

export default async function run() {
  const browser = findChromium();
  const live = browser
    ? await withBrowser(browser, async (ask) => [
        await compareSelectors(ask),
        await compareTexts(ask),
        await compareStyles(ask),
      ])
    : [{ name: 'HTML beside Chromium', skipped: 'as there is no chromium on the PATH' }];
  return [recordedSelectors(), ...live];
}

/** `'passed'`, `'failed'` or `'refused'`. */
function outcomeOf(assertion) {
  try {
    assertion();
    return 'passed';
  } catch (error) {
    return error.name === 'UsageError' ? 'refused' : 'failed';
  }
}

/** A `count` of `null` means that the browser rejects the selector. */
function selectorOutcome({ html: markup, scope, selector, count }) {
  const subject = scope ? html(markup, scope) : markup;
  const outcome = outcomeOf(() => expect(subject).toHaveElementCount(selector, count ?? 0));
  if (count !== null) return outcome;
  return outcome === 'refused' ? 'passed' : 'failed';
}

function tally(name, results) {
  const failures = results.filter(({ outcome }) => outcome !== 'passed');
  failures.sort((a, b) => a.what.length - b.what.length);
  return {
    name,
    passed: results.length - failures.length,
    total: results.length,
    failures: failures.map(({ outcome, what }) => `${outcome}: ${what}`),
  };
}

function recordedSelectors() {
  const name = 'Recorded selectors';
  if (!existsSync(RECORDED)) return { name, skipped: `as ${RECORDED} is missing` };
  const cases = JSON.parse(readFileSync(RECORDED, 'utf8'));
  const results = cases.map((one) => ({ outcome: selectorOutcome(one), what: one.selector }));
  const isAnyWrong = results.some(({ outcome }) => outcome === 'failed');
  return { ...tally(name, results), required: cases.length - (isAnyWrong ? 0 : MOST_REFUSED) };
}

async function compareSelectors(ask) {
  const results = [];
  for (const [index, markup] of fc.sample(documents, { seed, numRuns: 150 }).entries()) {
    const list = fc.sample(selectors, { seed: seed * 1000 + index, numRuns: 60 });
    const scope = index % 3 === 0 ? 'body > :first-child' : undefined;
    const counts = await ask(markup, countInBrowser, { list, scope });
    for (const [at, selector] of list.entries()) {
      const outcome = selectorOutcome({ html: markup, scope, selector, count: counts[at] });
      // A browser passes over what is invalid in `:is()`. Refusing that is not a wrong answer.
      const isForgiven =
        outcome === 'refused' &&
        /:has\(.*:(?:is|where)\(.*:has\(|:(?:is|where)\(.*:has\(.*:has\(/.test(selector);
      if (!isForgiven) results.push({ outcome, what: `${selector} is ${counts[at]} in ${markup}` });
    }
  }
  return tally('Random selectors beside Chromium', results);
}

function countInBrowser({ list, scope }) {
  const root = scope ? document.querySelector(scope) : document;
  return list.map((selector) => {
    try {
      return root.querySelectorAll(selector).length;
    } catch {
      return null;
    }
  });
}

async function compareTexts(ask) {
  const results = [];
  for (const markup of fc.sample(textDocuments, { seed, numRuns: 300 })) {
    const text = (await ask(markup, () => document.body.innerText)).replace(/\s+/g, ' ').trim();
    const outcome = outcomeOf(() => expect(markup).toSeeText(new RegExp(`^${text}$`)));
    results.push({ outcome, what: `${JSON.stringify(markup)} reads "${text}"` });
  }
  return tally('Random visible text beside Chromium', results);
}

async function compareStyles(ask) {
  const results = [];
  for (const markup of fc.sample(styledDocuments, { seed, numRuns: 200 })) {
    const elements = await ask(markup, stylesInBrowser, [
      ...Object.keys(UNSET),
      'border-top-color',
    ]);
    for (const { selector, values } of elements.slice(0, 6)) {
      for (const [property, value] of values) {
        const unset = UNSET[property] ?? values[0][1];
        const outcome = styleOutcome(markup, selector, property, value, value === unset);
        results.push({ outcome, what: `${selector} has ${property}: ${value} in ${markup}` });
      }
    }
  }
  return tally("Random cascades beside Chromium's getComputedStyle", results);
}

function stylesInBrowser(properties) {
  const pathTo = (element) => {
    if (element === document.body) return 'body';
    const position = [...element.parentNode.children].indexOf(element) + 1;
    return `${pathTo(element.parentNode)} > :nth-child(${position})`;
  };
  return Array.from(document.body.querySelectorAll('*'), (element) => ({
    selector: pathTo(element),
    values: properties.map((name) => [name, getComputedStyle(element).getPropertyValue(name)]),
  }));
}

/** The matcher knows no default values, so where the browser gives one it may also know none. */
function styleOutcome(markup, selector, property, value, isDefault) {
  const has = (wanted) =>
    outcomeOf(() =>
      expect(markup).toHaveElementStyle(selector, { [property]: wanted }, { inherited: true }),
    );
  if (!isDefault) return has(value);
  const isUnset =
    has(true) === 'failed' || has(/^(?:inherit|unset|canvastext|currentcolor)$/) === 'passed';
  return isUnset ? 'passed' : has(value);
}
