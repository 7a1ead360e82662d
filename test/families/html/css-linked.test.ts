import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { html } from 'expect-assertive';
import { compile } from 'tailwindcss';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';

const link = (href, more = '') => `<link rel="stylesheet" href="${href}" ${more}>`;
const pageWith = (head, body = '<main><p>a</p></main>') => `<!doctype html>${head}${body}`;
const [RED, BLUE] = ['p { color: red }', 'p { color: blue }'];
const FONT = link('https://fonts.googleapis.com/css2?family=Inter');

describe('{ css }', () => {
  test.each([
    [link('a.css'), RED],
    ['', RED],
    [`<style>${RED}</style>`, BLUE],
    [`<style>${BLUE}</style>${link('a.css')}`, RED],
    [`${link('a.css')}<style>${RED}</style>`, BLUE],
    [`${link('a.css')}<style>${BLUE}</style>${link('b.css')}`, ['', RED]],
    [link('a.css') + link('b.css', 'media="print"'), [RED, BLUE]],
    [link('b.css', 'media="print"') + link('a.css'), RED],
    [link('a.css') + link('b.css'), BLUE + RED],
    [link('a.css'), [BLUE, RED]],
    [`${FONT}<style>${BLUE}</style>${link('a.css')}`, [RED]],
    [`${FONT}<style>${BLUE}</style>${link('a.css')}`, ['', RED]],
    [link('a.css', `media="print" onload="this.media='all'"`), RED],
    [`<style>@import "a.css" layer(base); ${RED}</style>`, 'main p { color: blue }'],
    [link('a.css'), ['main p { color: blue }', `@import url(b.css) layer; ${RED}`]],
    ['', [RED, BLUE, '@import "a.css"; @import "b.css" supports(top: 0) print;']],
    [link('a.css'), `\uFEFF@charset "utf-8";\r\n${RED}`],
  ])('%s with %j is red', (head, css) => {
    const page = pageWith(head);
    expect(page).toHaveElementStyle('p', { color: 'red' }, { css });
    expect(page).not.toHaveElementStyle('p', { color: 'blue' }, { css });
    expect(page).not.toHaveElementStyle('p', { top: 0 }, { css });
  });

  const page = pageWith(link('/a.css') + link('/b.css'));

  test('counts for one assertion only', () => {
    html(page, 'main').toHaveElementStyle('p', { color: 'red' }, { css: RED });
    expect(page).toHaveElementStyle('p', { color: 'blue' }, { css: BLUE });
    failure(() => expect(page).toHaveElementStyle('p', { color: 'blue' }));
  });

  test('finds an @import among many sheets', () => {
    const others = Array.from({ length: 40 }, (_, n) => `<style>.a${n} { top: 0 }</style>`);
    const many = pageWith(`<style>@import "a.css";</style>${others.join('')}`);
    expect(many).toHaveElementStyle('p', { color: 'red' }, { css: RED });
  });

  test('a failure names the sheet', () => {
    const options = { css: ['', `\n${BLUE}`] };
    expect(
      failure(() => expect(page).toHaveElementStyle('p', 'color: red', options)),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(page).not.toHaveElementStyle('p', 'color: red', { css: RED })),
    ).toMatchSnapshot();
  });

  test.each([['public/app.css'], [Buffer.from('p{}')], [[RED, undefined]], [[RED, 'p { top: 0']]])(
    'refuses %j',
    (css) => {
      expect(misuse(page, 'toHaveElementStyle', 'p', { top: 0 }, { css })).toMatchSnapshot();
    },
  );
});

describe('a sheet that was not given', () => {
  const isNotRed = (page, options) => () =>
    expect(page).not.toHaveElementStyle('p', { color: 'red' }, options);

  test.each([
    [link('/a.css'), {}],
    ['<style>@layer a; @import url("/a.css");</style>', {}],
    [`<link rel="preload" as="style" href="/a.css" onload="this.rel='stylesheet'">`, {}],
    [link('/a.css', 'media="print"'), { media: 'print' }],
    [`<style>${BLUE}</style>${link('/a.css')}`, {}],
    [`${link('/a.css')}<style>p { color: var(--brand, blue) }</style>`, {}],
    [`${link('/a.css')}<style>main { color: blue }</style>`, { inherited: true }],
    [link('/a.css') + link('/b.css'), { css: [BLUE] }],
    [link('/b.css'), { css: '@import "/a.css";' }],
    ['<script src="https://cdn.tailwindcss.com/a.css"></script>', {}],
  ])('may make it red: %s, %j', (head, options) => {
    expect(usageError(isNotRed(pageWith(head), options))).toMatch(/are not read: .*\/a\.css/);
  });

  test.each([
    [`${link('/a.css')}<style>${BLUE}</style>`, undefined],
    [`<style>p { color: blue !important }</style>${link('/a.css')}`, undefined],
    [link('/a.css'), '<p style="color: blue">'],
    [link('/a.css', 'media="print"') + link('/b.css', 'disabled') + FONT, undefined],
    ['<link rel="alternate stylesheet" title="Red" href="/a.css">', undefined],
    ['<style>a { top: 0 } @import "/a.css";</style>', undefined],
  ])('is not suspected: %s %s', (head, body) => {
    expect(isNotRed(pageWith(head, body))).not.toThrow();
  });

  test('is named, with a way round that works', () => {
    const page = pageWith(link('https://ada:secret@shop.test/a.css') + link('/b.css'));
    expect(usageError(isNotRed(page))).toMatchSnapshot();
    expect(usageError(isNotRed(page, { css: [BLUE] }))).toMatchSnapshot();
    expect(isNotRed(page, { css: [BLUE, ''] })).not.toThrow();
    failure(isNotRed(page, { css: [BLUE, RED] }));
  });

  test('may have the rule', () => {
    const page = pageWith(`${link('/a.css')}<style>${RED}</style>`);
    expect(page).toHaveCssRule('p');
    expect(usageError(() => expect(page).not.toHaveCssRule('a'))).toMatchSnapshot();
    expect(usageError(() => expect('@import "a.css";').not.toHaveCssRule('a'))).toMatchSnapshot();
    expect(failure(() => expect(page).toHaveCssRule('a'))).toContain('not read: /a.css');
    expect(pageWith(`${FONT}<style>${RED}</style>`)).not.toHaveCssRule('a');
  });

  test('in a shadow root may style the host and its children', () => {
    const sheet = '<style>:host { top: 0 } ::slotted(p) { color: red } p { left: 0 }</style>';
    const page = `<x-a><template shadowrootmode="open">${sheet}</template><p>a</p></x-a>`;
    expect(usageError(isNotRed(page))).toMatchSnapshot();
    expect(usageError(() => expect(page).not.toHaveElementStyle('x-a', 'top: 0'))).toContain(
      ':host',
    );
    expect(page).not.toHaveElementStyle('x-a > p', { left: 0 });
  });
});

describe('frameworks, as shipped', () => {
  const read = (path) => readFileSync(createRequire(import.meta.url).resolve(path), 'utf8');

  test('Tailwind 4', async () => {
    const classes =
      'hidden sm:block lg:flex w-1/2 p-4 border bg-black/50 hover:bg-white opacity-75';
    const css = (await compile(read('tailwindcss/index.css'))).build(classes.split(' '));
    const page = pageWith(link('/app.css'), `<p class="${classes}">a</p>`);
    const has = (expected, options) =>
      expect(page).toHaveElementStyle('p', expected, { css, ...options });

    has({ display: 'none', width: '50%', padding: '1rem', borderStyle: 'solid', opacity: 0.75 });
    has({ backgroundColor: 'rgb(0 0 0 / 50%)' });
    has({ backgroundColor: 'white' }, { pseudo: ':hover' });
    has({ display: 'block' }, { media: '(min-width: 768px)' });
    has({ display: 'flex' }, { media: '(width: 1280px)' });
    expect(css).toHaveCssRule('.p-4', { padding: '1rem' });
    expect(css).toHaveCssRule('.border', { borderStyle: 'solid' });
    expect(css).toBeValidCss();
  });

  test('Bootstrap 5', () => {
    const css = read('bootstrap/dist/css/bootstrap.min.css');
    const body = '<input class="form-control is-invalid"><a class="btn btn-primary">a</a>';
    const page = pageWith(link('/bootstrap.min.css'), body);

    expect(page).toHaveElementStyle('input', { borderColor: '#dc3545', width: '100%' }, { css });
    expect(page).toHaveElementStyle('a', { background: '#0b5ed7' }, { css, pseudo: ':hover' });
    expect(page).not.toHaveElementStyle('a', { display: 'none' }, { css });
    expect(
      failure(() => expect(page).toHaveElementStyle('a', 'padding: 0', { css })),
    ).toMatchSnapshot();
    expect(css).toBeValidCss();
  });
});
