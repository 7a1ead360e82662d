import { gzipSync } from 'node:zlib';
import { testClient } from 'expect-assertive';
import { expect } from '../support/standalone-expect.js';

// With a name, runs that case on the build. Without one, lists them.
const MEGABYTE = 1024 * 1024;
const LIMIT = 64 * MEGABYTE;

/** Exactly `size` characters: `item` repeated between `open` and `close`, padded with spaces. */
function fill(size, open, item, close) {
  const room = size - open.length - close.length;
  return open + item.repeat(Math.floor(room / item.length)).padEnd(room) + close;
}

const range = (length, item) => Array.from({ length }, (_, index) => item(index));

async function messageOf(assertion) {
  try {
    await assertion();
  } catch ({ name, message }) {
    expect(name).not.toBe('RangeError');
    expect(message.split('\n').length).toBeLessThanOrEqual(40);
    expect(message.length).toBeLessThan(10_000);
    return message;
  }
  throw new Error('The assertion passed.');
}

const throws = async (assertion, part) => expect(await messageOf(assertion)).toContain(part);

const BODY_MATCHERS = [
  ['toHaveBody', 'a'],
  ['toHaveLineCount', 1],
  ['toHaveCsvHeader', ['a']],
  ['toHaveJsonPath', 'a'],
  ['toMatchJsonSchema', true],
  ['toContainElement', 'a'],
  ['toSeeText', 'a'],
  ['toBeValidCss'],
  ['toBeMcpSuccess'],
];

async function allRefuse(subject, part) {
  for (const [name, ...args] of BODY_MATCHERS) {
    await throws(() => expect(subject()).not[name](...args), part);
  }
}

const cases = {
  async 'JSON of 64 MB'() {
    const text = fill(LIMIT, '[', '{"id":1,"name":"Ada"},', '{"id":2}]');
    const response = new Response(text);
    await expect(response).toHaveJsonPath('[-1].id', 2);
    expect(response).toContainJson({ id: 2 });
    expect(response).toMatchJsonSchema({ items: { required: ['id'] } });
    await throws(() => expect(response).toEqualJson([]), 'toEqualJson');
    await throws(() => expect(response).toBeNotFound(), '64 MB in all');
  },

  async 'HTML of 64 MB, mostly text'() {
    const page = fill(LIMIT, '<main>', `<p>${'word '.repeat(200)}</p>`, '<b>end</b></main>');
    expect(page).toContainElement('b', '<b>end</b>');
    expect(page).toSeeText('word end');
    await throws(() => expect(page).toContainElement('b', '<b>and</b>'), '<b>end</b>');
  },

  async 'HTML of 64 MB, mostly tags'() {
    const page = fill(LIMIT, '<ul>', '<li><a href="/">a</a></li>', '</ul>');
    await throws(() => expect(page).not.toContainElement('ul'), 'limit of 1,048,576');
  },

  async 'lines and CSV of 64 MB'() {
    const text = fill(LIMIT, 'id,name\n', '1234567,some name or other\n', '1,end');
    expect(text).toHaveLine(-1, /1,end$/);
    expect(text).toHaveLineCount({ min: 2_000_000 });
    expect(text).toHaveCsvHeader(['id', 'name']);
    await throws(() => expect(text).toHaveBody('id,name'), '- Expected');
  },

  async 'a body past 64 MB'() {
    const bytes = Buffer.alloc(LIMIT + 1, 'a');
    await allRefuse(() => bytes, 'limit of 64 MB');
    await allRefuse(
      () => new Response(bytes, { headers: { 'content-type': 'text/html' } }),
      'limit of 64 MB',
    );
  },

  async 'a compressed body that expands to 1 GB'() {
    const body = Buffer.concat(Array(16).fill(gzipSync(Buffer.alloc(LIMIT, 'a'))));
    const headers = { 'content-encoding': 'gzip', 'content-type': 'text/html' };
    await allRefuse(() => ({ status: 200, headers, body }), 'limit of 64 MB');
    await throws(
      () => testClient((_, response) => response.writeHead(200, headers).end(body)).get('/'),
      'limit of 64 MB',
    );
  },

  async 'nesting at 1,000'() {
    const text = `${'['.repeat(1000)}1${']'.repeat(1000)}`;
    expect(text).toEqualJson(JSON.parse(text));
    expect(text).toHaveJsonCount('$..*', 1000);
    expect(text).toMatchJsonSchema({ items: { $ref: '#' } });
    await throws(() => expect(text).toEqualJson(JSON.parse(text.replace('1', '2'))), '2');

    const page = `${'<div>'.repeat(990)}a${'</div>'.repeat(990)}`;
    expect(page).toMatchHtml(page);
    expect(page).toSeeText('a');
    expect(page).toHaveElementCount('div:has(div) div', 989);
    await throws(() => expect(page).toMatchHtml(page.replace('a', 'b')), 'toMatchHtml');
  },

  async 'nesting past 1,000'() {
    for (const depth of [1001, 500_000]) {
      const text = '['.repeat(depth) + ']'.repeat(depth);
      await throws(() => expect(text).not.toHaveJsonPath('a'), '1,000 levels');
      await throws(() => expect(JSON.parse(text)).not.toMatchJsonSchema(false), '1,000 levels');
      await throws(() => expect('[]').not.toEqualJson(JSON.parse(text)), '1,000 levels');
      await throws(() => expect('<div>'.repeat(depth)).not.toSeeText('a'), '1,000 levels');
      await throws(
        () => expect('a{'.repeat(depth) + '}'.repeat(depth)).not.toHaveCssRule('b'),
        'levels',
      );
    }
  },

  async '100,000 siblings'() {
    const page = `<ul>${range(100_000, (n) => `<li>${n}</li>`).join('')}</ul>`;
    expect(page).toHaveElementCount('li ~ li:nth-last-child(odd)', 50_000);
    expect(page).toContainHtmlFragment('<li>99999</li>');
    expect(page).toBeValidHtml();
    await throws(
      () => expect(page).toContainElement('ul', page.replace('>77777<', '>x<')),
      '77777',
    );
    await throws(() => expect(page).toContainElement('li', '<li>x</li>'), '100,000');

    const items = range(100_000, (id) => ({ id }));
    expect(items).toEqualJson(items.toReversed(), { anyOrder: true });
    expect(items).toMatchJsonSchema({ uniqueItems: true });
    await throws(() => expect(items).toMatchJsonSchema({ items: { type: 'string' } }), 'faults');
  },

  async 'a single line of 10 MB'() {
    const line = 'word '.repeat(2 * MEGABYTE);
    const changed = `${line}end`;
    await throws(() => expect(changed).toHaveBody(`${line}fin`), 'end');
    await throws(() => expect(changed).toHaveLine(0, `${line}fin`), 'end');
    await throws(() => expect(`"${changed}"`).toEqualJson(`${line}fin`), 'end');
    await throws(
      () => expect(`<p>${changed}</p>`).toContainElement('p', `<p>${line}fin</p>`),
      'end',
    );
    await throws(() => expect(`<p>${changed}</p>`).toSeeText('absent'), 'absent');
    await throws(
      () => expect({ status: 500, headers: { 'x-long': line }, body: line }).toHaveHeader('a'),
      'x-long',
    );
  },

  async 'two texts of 1 MB with nothing in common'() {
    const [left, right] = ['a', 'b'].map((letter) => range(130_000, (n) => `${letter}${n}`));
    for (const gap of ['\n', ' ', '']) {
      await throws(() => expect(left.join(gap)).toHaveBody(right.join(gap)), '- Expected');
    }
    await throws(() => expect(left).toEqualJson(right), 'a0');
    const list = (items, tag) =>
      `<div>${items.map((item) => `<${tag}>${item}</${tag}>`).join('')}</div>`;
    await throws(
      () => expect(list(left, 'b')).toContainElement('div', list(right, 'i')),
      '- Expected',
    );
  },

  async 'keys named __proto__'() {
    const text = '{"__proto__": {"admin": true}, "id": 9007199254740993}';
    expect(text).toHaveJsonPath('__proto__.admin', true);
    expect(text).not.toHaveJsonPath('admin');
    expect('{}').not.toHaveJsonPath('__proto__');
    expect('{"__proto__": 1}').not.toEqualJson({});
    expect('{}').not.toEqualJson(JSON.parse('{"__proto__": {}}'));
    expect('{}').not.toMatchJsonSchema({ required: ['__proto__'] });
    expect('<p __proto__="a">').toContainElement('[__proto__=a]');
    expect('<p __proto__="a">').not.toContainElement('p', '<p></p>');
    expect('__proto__\na').toHaveCsvRows([JSON.parse('{"__proto__": "a"}')]);
    expect({ status: 200, headers: [['__proto__', 'a']] }).toHaveHeader('__proto__', 'a');
    expect({ status: 200, headers: { 'set-cookie': '__proto__=a' } }).toHaveCookie(
      '__proto__',
      'a',
    );
    expect({}.admin).toBeUndefined();
  },

  async 'memory over 10,000 responses'() {
    const filler = 'x'.repeat(10_000);
    const client = testClient((request) => Response.json({ url: request.url, filler }));
    async function heapAfter(count) {
      for (let n = 0; n < count; n++) {
        expect(await client.get(`/${n}`)).toHaveJsonPath('url');
        await expect(new Response(`<p>${n} ${filler}</p>`)).toSeeText(`${n} x`);
        expect(`[${n}, "${filler}"]`).toHaveJsonPath('0', n);
      }
      for (let pass = 0; pass < 3; pass++) {
        await new Promise((resolve) => setTimeout(resolve, 20));
        globalThis.gc();
      }
      const { heapUsed, external } = process.memoryUsage();
      return (heapUsed + external) / MEGABYTE;
    }
    const warm = await heapAfter(1000);
    // Keeping the bodies would take 300 MB.
    expect((await heapAfter(10_000)) - warm).toBeLessThan(10);
  },
};

const [name] = process.argv.slice(2);
if (name) await cases[name]();
else console.log(Object.keys(cases).join('\n'));
