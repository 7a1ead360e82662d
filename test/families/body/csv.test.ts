import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';

const clean = 'id,name,note\n1,Zoë,"a, ""b""\nc"\n2,Bo,\n';
const semicolons = 'id;name;note\r\n1;Zoë;"a, ""b""\r\nc"\r\n2;Bo;\r\n';
const header = ['id', 'name', 'note'];
const rows = [
  [1, 'Zoë', 'a, "b"\nc'],
  [2, 'Bo', ''],
];
const typed = (type, body) => plainResponse(200, { 'content-type': type }, body);

describe('CSV as a spreadsheet saves it reads like the clean file', () => {
  test.each([
    ['clean', clean],
    ['with a BOM', Buffer.from(`\ufeff${clean}`)],
    ['with semicolons and CRLF', semicolons],
    ['with CR', clean.replaceAll('\n', '\r')],
    ['with tabs', semicolons.replaceAll(';', '\t')],
    ['as TSV', typed('text/tab-separated-values', semicolons.replaceAll(';', '\t'))],
    ['with a sep= line', `sep=|\r\n${semicolons.replaceAll(';', '|')}`],
    ['in UTF-16', Buffer.from(`\ufeff${semicolons}`, 'utf16le')],
    ['in windows-1252', Buffer.from(semicolons, 'latin1')],
    ['with empty rows', `\r\n;;\r\n${semicolons};;\r\n  \r\n`],
    ['with empty columns', 'id,name,note,,\n1,Zoë,"a, ""b""\nc",,\n2,Bo,,,'],
    ['sent as HTML by mistake', typed('text/html', clean)],
  ])('%s', (_, csv) => {
    expect(csv).toHaveCsvHeader(header);
    expect(csv).toHaveCsvRows(rows);
  });

  test.each([
    ['Orders\n\n', 3],
    ['Orders, May;;\r\n;;\r\n', 3],
    ['Orders, May\n', 2],
    ['sep=;\nOrders\n', 3],
  ])('the title %j is named, with the way out', (title, fromLine) => {
    const csv = title + semicolons;
    expect(misuse(csv, 'toHaveCsvHeader', header)).toContain(`{ fromLine: ${fromLine} }`);
    expect(csv).toHaveCsvRows(rows, { fromLine });
  });

  test('any table comes back as it was written', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', ';', '\t', '"', '\n', ' ') });
    const table = fc.array(fc.tuple(fc.constant('x'), cell, cell), { maxLength: 4 });
    const quote = (text) => (/[,;\t"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const property = fc.property(table, fc.constantFrom(',', ';', '\t'), (written, delimiter) => {
      const csv = [header, ...written].map((row) => row.map(quote).join(delimiter)).join('\r\n');
      expect(csv).toHaveCsvRows(written);
      expect(csv).not.toHaveCsvRows([...written, ['x', '', '']]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('toHaveCsvHeader', () => {
  test('passes', () => {
    expect(clean).toHaveCsvHeader(['id', /^n/, 'note']);
    expect(clean).not.toHaveCsvHeader(['id', 'name']);
    expect(clean).not.toHaveCsvHeader(['name', 'id', 'note']);
    expect('name\na;b\nc\n').toHaveCsvHeader(['name']);
    expect('name;price\nA;1,5\n').toHaveCsvHeader(['name', 'price']);
    expect(',a\n0,1\n').toHaveCsvHeader(['', 'a']);
    expect('a;b,c\n1;2,3').toHaveCsvHeader(['a', 'b,c'], { delimiter: ';' });
  });

  test('fails', () => {
    const wide = Array.from({ length: 12 }, (_, at) => `column_${at}`);
    expect([
      failure(() => expect(typed('text/csv', 'id, name')).toHaveCsvHeader(['id', 'name'])),
      failure(() => expect(wide.join()).toHaveCsvHeader(wide.with(5, 'total'))),
      failure(() => expect(clean).not.toHaveCsvHeader(header)),
    ]).toMatchSnapshot();
  });
});

describe('toHaveCsvRows', () => {
  test('passes', () => {
    expect(clean).toHaveCsvRows([{ name: 'Zoë', note: /"b"/ }, ['2', expect.any(String), '']]);
    expect(clean).toHaveCsvRows([header, ...rows], { header: false });
    expect(clean).not.toHaveCsvRows([{ id: 1 }]);
    expect(clean).not.toHaveCsvRows([{ id: 2 }, { id: 1 }]);
    expect('a,b').toHaveCsvRows([]);
    expect('').toHaveCsvRows([], { header: false });
    expect('__proto__,b\n1,2').toHaveCsvRows([JSON.parse('{ "__proto__": "1" }')]);
    expect('a,b\n01,1.0').not.toHaveCsvRows([[1, 1]]);
  });

  test('a row that an unquoted comma made too wide matches no object', () => {
    expect('id,name\n1,Lovelace, Ada').not.toHaveCsvRows([{ id: 1, name: 'Lovelace' }]);
  });

  test('fails', () => {
    const csv = 'id,name\n1,Ada\n2, Bo\n3,Cy\n';
    expect([
      failure(() => expect(csv).toHaveCsvRows([{ name: /^A/ }, { name: 'Bo' }, { name: /^D/ }])),
      failure(() => expect(csv).toHaveCsvRows([{ id: 1 }, { id: 3 }])),
      failure(() =>
        expect('a,b\n1,2').toHaveCsvRows([
          ['a', 'b'],
          [1, 2],
        ]),
      ),
      failure(() => expect(clean).not.toHaveCsvRows(rows)),
    ]).toMatchSnapshot();
  });
});

test.each([
  ['two delimiters that fit', 'a;b,c\n1;2,3', [[]]],
  ['one column, or a title', 'note\na;b\n', [[]]],
  ['a stray quote', 'a,b\n1,5" disk', [[]]],
  ['an unclosed quote', 'a,b\n1,"x', [[]]],
  ['an empty file', '\n', [[]]],
  ['a workbook', 'PK\u0003\u0004', [[]]],
  ['UTF-16 with no mark', Buffer.from(clean, 'utf16le'), [[]]],
  ['an error', plainResponse(401, {}, 'Unauthorized'), [[]]],
  ['a page', '<!DOCTYPE html><p>Log in', [[]]],
  ['JSON', typed('application/json', '{}'), [[]]],
  ['a wrong charset', typed('text/csv; charset=utf-8', Buffer.from(clean, 'latin1')), [[]]],
  ['a misspelt column', clean, [[{ nmae: 'Bo' }]]],
  ['an unknown column', clean, [[{ total: 1 }]]],
  ['a repeated column', 'a,a\n1,2', [[{ a: 1 }]]],
  ['an empty row', clean, [[{}]]],
  ['a null cell', clean, [[[null]]]],
  ['names with no header', clean, [[{ id: 1 }], { header: false }]],
  ['an unknown option', clean, [[], { delimeter: ';' }]],
  ['a quote as the delimiter', clean, [[], { delimiter: '"' }]],
  ['line 0', clean, [[], { fromLine: 0 }]],
])('refuses %s', (_, csv, args) => {
  expect(misuse(csv, 'toHaveCsvRows', ...args)).toMatchSnapshot();
});

test('refuses an empty header', () => {
  expect(misuse(clean, 'toHaveCsvHeader', [])).toMatchSnapshot();
});
