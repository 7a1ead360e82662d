import { createRequire } from 'node:module';
import { shopPage } from '../html-pages.js';

// Twenty assertions on a 100 KB page. The clock starts before the contender's library is loaded.
const require = createRequire(import.meta.url);
const { expect } = require('expect');
const page = shopPage(500);

const PRESENT = [
  '#products',
  'nav a.active',
  'form input[name="q"]',
  'footer p',
  'tr:last-child td',
];
const ABSENT = ['.error', 'tr.sold-out', 'a[href^="javascript:"]'];
const COUNTS = { 'tbody tr': 500, 'nav a': 3, 'td.price': 500, 'tr:nth-child(even)': 250 };
const TEXTS = ['Product 1', 'Product 499', 'All prices include tax', 'Catalogue'];
const ELEMENTS = {
  h1: '<h1>Catalogue</h1>',
  '#total': '<p id="total">500 products</p>',
  '#row-7 .price': '<td class="price">7.50</td>',
  '#row-250 a': '<a href="/products/250">Product 250</a>',
};

const contenders = {
  ours() {
    expect.extend(require('expect-assertive/matchers').matchers);
    return {
      has: (selector) => expect(page).toContainElement(selector),
      lacks: (selector) => expect(page).not.toContainElement(selector),
      counts: (selector, count) => expect(page).toHaveElementCount(selector, count),
      reads: (text) => expect(page).toSeeText(text),
      equals: (selector, markup) => expect(page).toContainElement(selector, markup),
    };
  },
  cheerio() {
    const $ = require('cheerio').load(page);
    return {
      has: (selector) => expect($(selector).length).toBeGreaterThan(0),
      lacks: (selector) => expect($(selector).length).toBe(0),
      counts: (selector, count) => expect($(selector).length).toBe(count),
      reads: (text) => expect($('body').text()).toContain(text),
      equals: (selector, markup) => expect($.html($(selector))).toBe(markup),
    };
  },
  jsdom() {
    expect.extend(require('@testing-library/jest-dom/matchers'));
    const { document } = new (require('jsdom').JSDOM)(page).window;
    return {
      has: (selector) => expect(document.querySelector(selector)).toBeInTheDocument(),
      lacks: (selector) => expect(document.querySelector(selector)).not.toBeInTheDocument(),
      counts: (selector, count) => expect(document.querySelectorAll(selector)).toHaveLength(count),
      reads: (text) => expect(document.body).toHaveTextContent(text),
      equals: (selector, markup) => expect(document.querySelector(selector)).toContainHTML(markup),
    };
  },
};

const start = performance.now();
const { has, lacks, counts, reads, equals } = contenders[process.argv[2]]();
for (const selector of PRESENT) has(selector);
for (const selector of ABSENT) lacks(selector);
for (const [selector, count] of Object.entries(COUNTS)) counts(selector, count);
for (const text of TEXTS) reads(text);
for (const [selector, markup] of Object.entries(ELEMENTS)) equals(selector, markup);
console.log(performance.now() - start);
