import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { RnsError } from '@rns-toolkit/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/cli';
import { refusal } from '#testing/refusal';
import { readRows } from './table';

/** Each row as `line: a b`. */
async function rowsOf(content: string | Uint8Array, folder = scratchFolder()) {
  const path = join(folder, 'table');
  writeFileSync(path, content);
  const rows: string[] = [];
  for await (const { place, cells } of readRows(path, ['a', 'b'])) {
    rows.push(`${place.slice(path.length + 1)}: ${String(cells.a).trim()} ${String(cells.b).trim()}`);
  }
  return rows;
}

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['plain CSV', 'a,b\n1,2\n3,4\n'],
  ['no last line ending', 'a,b\n1,2\n3,4'],
  ['a byte-order mark and CRLF', '\ufeffa,b\r\n1,2\r\n3,4\r\n'],
  ['CR alone', 'a,b\r1,2\r3,4\r'],
  ['UTF-16', utf16('\ufeffa\tb\r\n1\t2\r\n3\t4\r\n')],
  ['big-endian UTF-16', utf16('\ufeffa,b\n1,2\n3,4').swap16()],
  ['UTF-16 without a mark', utf16('a,b\n1,2\n3,4')],
  ['semicolons, quotes and spaces', '"A"; "B"\n"1"; 2\n3 ;"4"\n;\n'],
  ['other columns in another order', 'note,B,a\n"x, y",2,1\n,4,3\n'],
  ['a legacy code page', Buffer.from('a,b,caf\xe9\n1,2,\xe9\n3,4,\n', 'latin1')],
  ['JSON', '[\n{"a": 1, "b": "2"},\n{"B": 4, "A": 3},\n]'],
  ['JSON under a key', '{"cases": [\n{"a": 1, "b": 2},\n{"a": 3, "b": 4}]}'],
  ['JSON Lines', '\n{"a": 1, "b": 2}\r\n{"a": 3, "b": 4}\n\n'],
])('%s is read', async (_, content) => {
  expect(await rowsOf(content)).toEqual(['2: 1 2', '3: 3 4']);
});

test('lines are counted through titles, comments and blank rows', async () => {
  expect(await rowsOf('My "table, 2026\n\na,b\n\n# note\n1,2\n')).toEqual(['6: 1 2']);
});

test('a Markdown table is read', async () => {
  expect(await rowsOf('| a | b |\n| --- | ---: |\n| 1 | 2 |\n')).toEqual(['3: 1 2']);
});

test('a spreadsheet’s error in the first column is a cell, not a comment', async () => {
  expect(await rowsOf('a,b\n#NUM!,2\n#note\n#N/A,4\n')).toEqual(['2: #NUM! 2', '4: #N/A 4']);
});

test('a JSON row has its own line, whatever stands around it', async () => {
  const document = '{"sizes": [1,\n2], "cases": [\n{"a": 1, "b": 2, "cases": [[\n]]},\n{"a": 3, "b": 4}], "end": [5]}';
  expect(await rowsOf(document)).toEqual(['3: 1 2', '5: 3 4']);
});

test('a CRLF that two chunks share is one line ending', async () => {
  expect(await rowsOf(`${'#'.repeat(2 ** 16 - 1)}\r\na,b\r\n1,2`)).toEqual(['3: 1 2']);
});

test('a file longer than one chunk loses no row and no line number', async () => {
  const rows = await rowsOf(utf16(`\ufeffa,b\r\n${'1,23\r\n'.repeat(30_000)}5,6`));
  expect([rows.length, rows.at(-1)]).toEqual([30_001, '30002: 5 6']);
});

test.each([
  ['', /is empty/],
  ['PK\x03\x04', /zip archive or a spreadsheet/],
  [gzipSync('a,b\n1,2\n'), /compressed with gzip/],
  ['a,c\n1,2\n', /table:1: .*found no b/],
  ['a,b,A\n1,2,3\n', /table:1: two columns are named a/],
  ['a,b\n1,2\n1,000,2\n', /table:3: the row has 3 cells/],
  ['a,b\n1,"2\n', /not closed/],
  ['{"a": 1, "b": 2}\n{"a": 1, "b"\n', /table:2: broken JSON/],
  ['[\n{"a": 1, "b": 2}\n{"a": 1, "b": 2}]', /table:3: broken JSON: comma expected/],
  ['[[1, 2]]', /table:1: expected an object/],
  ['['.repeat(100_000), /nests too deeply/],
])('a broken table is refused with its line (%#)', async (content, message) => {
  await expect(rowsOf(content)).rejects.toThrow(refusal('INVALID_ENCODING', message));
});

test('any content gives rows or a refusal', async () => {
  const folder = scratchFolder();
  const pieces = [...'ab1,;\t"\n\r{}[]:# \0\ufeff', 'a,b\n', '{"a":1,"b":2}', '//'];
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }), (content) =>
      rowsOf(content, folder).then(Array.isArray, (error) => error instanceof RnsError),
    ),
    { numRuns: 1000 },
  );
});
