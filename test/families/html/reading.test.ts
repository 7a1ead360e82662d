import { expectThat, html } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { format, trees } from '../../support/markup.js';
import { usageError } from '../../support/messages.js';

const page =
  '<main><h2>Cart</h2><a HREF="/a?b&amp;c" download> Tea <b hidden>x</b>&nbsp;time</a></main>';
const printed = (scope) => scope[Symbol.for('expect-assertive.snapshot')];

describe('a scope', () => {
  test('gives its text and attributes', async () => {
    const link = html(page, 'a');
    expect([link.text, html(page).text]).toEqual(['Tea time', 'Cart Tea time']);
    expect(['href', 'Download', 'id'].map(link.attribute)).toEqual(['/a?b&c', '', null]);
    expect(page).toHaveHtmlScope('h2', (heading) => heading.text === 'Cart');
    expect((await html(new Response(page), 'h2')).text).toBe('Cart');
  });

  test('refuses what it does not have', async () => {
    expect(usageError(() => html(page).attribute('id'))).toMatchSnapshot();
    expect(usageError(() => html(page, 'a').attribute())).toMatchSnapshot();
    expect(usageError(() => expectThat(page).text)).toContain('A chain has no .text');
    const waiting = html(new Response(page), 'a');
    expect(usageError(() => waiting.text)).toContain('Await the scope first');
    await waiting;
  });
});

describe('the printed form of a scope', () => {
  // Users keep this form in their snapshot files. IT MUST NEVER CHANGE: if one of these fails, the
  // code is wrong. They are plain strings so that `vitest -u` cannot rewrite them.
  test.each([
    [
      `<FORM method=post class="b  a b" action=' /a?x&amp;y '><!-- note -->
        <label>Name <input value=" a
"  required="required" name=name></label><select><option selected>One<option></select>
        <button title='"x"'>  Go </button></FORM>`,
      `<form action="/a?x&amp;y" class="a b" method="post">
  <label>
    Name
    <input name="name" required value=" a&#10;">
  </label>
  <select>
    <option selected>One</option>
    <option></option>
  </select>
  <button title="&quot;x&quot;">Go</button>
</form>`,
    ],
    [
      '<p>Total:<b> 1<!-- -->2 </b><i class="icon"></i>&lt;€&gt;&nbsp;&amp;&shy;<br>x</p>',
      '<p>\n  Total: <b>12</b> <i class="icon"></i>&lt;€&gt;&nbsp;&amp;&#173;\n  <br>\n  x\n</p>',
    ],
    [
      '<nav> <a>A</a>\n<a>B</a><a>C</a> </nav><a><img alt=""></a>',
      '<nav>\n  <a>A</a>\n  <a>B</a><a>C</a>\n</nav>\n<a>\n  <img alt>\n</a>',
    ],
    [
      '<div><pre>\n\n a  <b>b</b>\n</pre><script>\n  if (a < b)\n\n    go();\n</script></div>',
      '<div>\n  <pre>\n\n a  <b>b</b>\n</pre>\n  <script>\n    if (a < b)\n    go();\n  </script>\n</div>',
    ],
    [
      '<!DOCTYPE html><template><p>x</template><svg viewbox="0 1"><use xlink:href="#a"/></svg>',
      `<!doctype html>
<html>
  <head>
    <template>
      <p>x</p>
    </template>
  </head>
  <body>
    <svg viewBox="0 1">
      <use xlink:href="#a"></use>
    </svg>
  </body>
</html>`,
    ],
    [
      '<?xml version="1.0"?><Item b="" a=" 1"><link><![CDATA[<x>]]></link><br/></Item>',
      '<Item a=" 1" b="">\n  <link>&lt;x&gt;</link>\n  <br></br>\n</Item>',
    ],
  ])('must never change: case %#', (source, form) => {
    expect(printed(html(source))).toBe(form);
  });

  test("is what the runner's snapshots hold", () => {
    expect(html(page, 'h2')).toMatchInlineSnapshot(`<h2>Cart</h2>`);
    expect({ main: html(page, 'main') }).toMatchInlineSnapshot(`
      {
        "main": <main>
          <h2>Cart</h2>
          <a download href="/a?b&amp;c">Tea <b hidden>x</b>&nbsp;time</a>
        </main>,
      }
    `);
  });

  test('reads back as itself, and loses no word', () => {
    fc.assert(
      fc.property(trees, fc.nat(), (tree, style) => {
        const source = format(tree, style);
        const form = printed(html(source));
        expect(printed(html(form))).toBe(form);
        expect(form).toMatchHtml(source, { whitespace: 'ignore' });
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
