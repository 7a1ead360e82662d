import { html } from 'expect-assertive';
import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const reply = (body, type = 'application/xml') => ({
  status: 200,
  headers: { 'content-type': type },
  body,
});
const feed = reply(
  `<?xml version="1.0"?>
<rss xmlns:atom="urn:atom" xmlns:dc="urn:dc"><channel>
  <atom:link href="/feed"/>
  <item hidden="no">
    <title>Draft post</title><link>https://shop.test/1</link>
    <pubDate isGuess="true">Monday</pubDate><dc:creator>Ada</dc:creator>
    <description><![CDATA[<b>New</b>]]> words</description>
  </item>
</channel></rss>`,
  'application/rss+xml; charset=utf-8',
);

describe('XML', () => {
  test('keeps its structure, case and prefixes', () => {
    expect(reply('<user><nick/><password>x</password></user>')).toContainElement('user > password');
    expect(feed).toContainElement('item > pubDate[isGuess]', { tag: 'pubDate', text: 'Monday' });
    expect(feed).not.toContainElement('pubdate, [isguess], b');
    expect(feed).toContainElement('atom\\:link', '<atom:link href="/feed"></atom:link>');
    expect(feed).toHaveElementCount('link', 1);
    expect(feed).toHaveElementCount('*|link', 2);
    expect(feed).toContainHtmlFragment(
      '<title>Draft post</title> <link>https://shop.test/1</link>',
    );
    expect(html(feed, 'link').value).toBe('<link>https://shop.test/1</link>');
  });

  test('hides no text', () => {
    expect(html(feed).text).toBe('Draft post https://shop.test/1 Monday Ada <b>New</b> words');
    expect(reply('<p>Hel<b>lo</b><script>!</script></p>')).toSeeText('Hello!');
  });

  test.each([
    ['a declaration', '\n<?xml version="1.0"?><a><B/></a>', true],
    ['a declaration under text/html', reply('<?xml version="1.0"?><a><B/></a>', 'text/html'), true],
    ['an SVG file', reply('<svg><B/></svg>', 'image/svg+xml'), true],
    ['XHTML by its type', reply('<a><B/></a>', 'application/xhtml+xml'), false],
    ['XHTML by its root', '<?xml version="1.0"?><!-- <a> --><html><B/></html>', false],
  ])('is told from HTML: %s', (_, subject, isXml) => {
    expect(subject).toHaveElementCount('b', isXml ? 0 : 1);
  });

  test('is decoded as it declares', () => {
    const source = (name) => `<?xml version="1.0" encoding="${name}"?><a>\u00e6</a>`;
    expect(reply(Buffer.from(source('ISO-8859-2'), 'latin1'))).toSeeText('ć');
    expect(Buffer.from(`\ufeff${source('UTF-16')}`, 'utf16le')).toSeeText('æ');
    expect(reply(Buffer.from(source('UTF-16')))).toSeeText('æ');
  });

  test('takes entities and defaults from its doctype', () => {
    const doctype = `<!DOCTYPE a [<!-- <!ENTITY who "no"> --><!ENTITY who "A&#100;a">
      <!ENTITY hi 'Hi &who; &amp; >'><!ATTLIST a id ID #IMPLIED kind (x|y) "y">]>`;
    expect(reply(`${doctype}<a>&hi;</a>`)).toContainElement('a[kind=y]', { text: 'Hi Ada & >' });
  });

  test('agrees with a DOM parser on random documents', () => {
    const { DOMParser } = new JSDOM().window;
    const name = fc.constantFrom('a', 'A', 'link', 'title', 'script', 'td', 'br');
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(
          name,
          fc.array(
            fc.oneof(
              { maxDepth: 3 },
              fc.constantFrom('x', '<![CDATA[<a>]]>', '<br/>'),
              tie('element'),
            ),
            { maxLength: 3 },
          ),
        )
        .map(([tag, children]) => `<${tag}>${children.join('')}</${tag}>`),
    }));
    fc.assert(
      fc.property(element, name, (source, inner) => {
        const all = new DOMParser().parseFromString(source, 'text/xml').getElementsByTagName(inner);
        const leaves = [...all].filter((one) => !one.firstElementChild);
        expect(reply(source)).toHaveElementCount(`${inner}:not(:has(*))`, leaves.length);
        expect(reply(source)).toMatchHtml(source);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  test('fails with lines, and with its own names', () => {
    expect(
      failure(() => expect(feed).toContainElement('link', '<link>/2</link>')),
    ).toMatchSnapshot();
    expect(failure(() => expect(feed).toContainElement('pubdate'))).toMatchSnapshot();
    expect(usageError(() => expect(feed).not.toContainElement('item creator'))).toMatchSnapshot();
  });

  test.each([
    ['crossed tags', '<a>\n<b></a></b>'],
    ['a cut document', '<a>\n<b>'],
    ['nothing', ''],
    ['two roots', '<a/><b/>'],
    ['a bare ampersand', '<a>\nR&D\n</a>'],
    ['a bare ampersand before an entity', '<a>\nR&D\n&amp;</a>'],
    ['an entity of HTML', '<a>&nbsp;</a>'],
    ['an undeclared prefix', '<x:a/>'],
    ['an external entity', '<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>'],
    ['an entity with markup', '<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;</a>'],
    ['a circular entity', '<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>'],
  ])('refuses %s', (_, source) => {
    expect(misuse(reply(source), 'toContainElement', 'b')).toMatchSnapshot();
  });

  test('refuses malformed expected markup, and the validity of HTML', () => {
    expect(misuse(feed, 'toContainElement', 'link', '<link>')).toMatchSnapshot();
    expect(misuse(feed, 'toBeValidHtml')).toContain('well-formed XML, not HTML');
  });

  test('keeps to the limits, also through entities', () => {
    configureForTest({ maxBodyBytes: 100_000 });
    const nested = (count, times) => {
      const entity = (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(times)}">`;
      const entities = Array.from({ length: count }, entity).join('');
      return reply(`<!DOCTYPE a [<!ENTITY e0 "x">${entities}]><a>&e${count};</a>`);
    };
    expect(misuse(nested(12, 10), 'toSeeText', 'x')).toContain('entities expanded, is larger');
    expect(misuse(nested(1100, 1), 'toSeeText', 'x')).toContain(
      'An entity of the XML is nested deeper',
    );
    expect(misuse(reply('<a>'.repeat(1001)), 'toSeeText', 'x')).toContain(
      'The XML is nested deeper',
    );
  });
});
