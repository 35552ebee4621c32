/** Rows with named columns, from CSV, JSON or JSON Lines. The content tells which; CSV and JSON Lines are streamed. */

import { pipeline } from 'node:stream';
import { RnsError } from '@rns-toolkit/core';
import { MAX_OPERAND_BITS } from '@rns-toolkit/core/internal';
import { CsvError, type Info, parse } from 'csv-parse';
import { itemLines, parseJson } from './json';
import { displayName, readLineBatches } from './text';

export interface Row<Column extends string> {
  /** `file:line`, for messages. */
  readonly place: string;
  /** Text from CSV; any value from JSON. */
  readonly cells: Readonly<Record<Column, unknown>>;
}

type Lines = AsyncIterable<readonly string[]>;

const DELIMITERS = [',', ';', '\t', '|'];

/** How far down a header is looked for, under titles and comments. */
const HEAD_LINES = 100;
const MAX_HEADER_LENGTH = 2 ** 16;
const MAX_JSON_LENGTH = 2 ** 25;
/** Room for two operands and a modulus, each in its longest form. */
const MAX_ROW_LENGTH = 5 * MAX_OPERAND_BITS;

/** What a spreadsheet leaves of a failed formula. It starts like a comment, but its row must not be skipped. */
const ERROR_CELL = /^ *(#(?:N\/A|NAME\?|(?:DIV\/0|NULL|NUM|REF|VALUE)!))/gm;

const malformed = (place: string, message: string): RnsError =>
  new RnsError('INVALID_ENCODING', `${place}: ${message}`);

const normalName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
/** Markdown draws one under its header. */
const isRule = (cells: readonly string[]): boolean => /^[\s:]*-[\s:-]*$/.test(cells.join(''));
const isComment = (line: string): boolean => /^\s*(#|\/\/|$)/.test(line);

/** Where each column is among these names, or −1. */
function findColumns(place: string, names: readonly string[], columns: readonly string[]): number[] {
  const normal = names.map(normalName);
  const twice = columns.find((column) => normal.indexOf(normalName(column)) !== normal.lastIndexOf(normalName(column)));
  if (twice) throw malformed(place, `two columns are named ${twice}`);
  return columns.map((column) => normal.indexOf(normalName(column)));
}

function rowFrom<Column extends string>(
  place: string,
  values: readonly unknown[],
  columns: readonly Column[],
  positions: readonly number[],
): Row<Column> {
  const cells = Object.fromEntries(columns.map((column, i) => [column, values[positions[i]]]));
  return { place, cells: cells as Record<Column, unknown> };
}

function rowOfObject<Column extends string>(place: string, value: unknown, columns: readonly Column[]): Row<Column> {
  if (!isObject(value)) throw malformed(place, `expected an object with ${columns.join(', ')}`);
  return rowFrom(place, Object.values(value), columns, findColumns(place, Object.keys(value), columns));
}

const rowTooLong = (place: string): RnsError =>
  new RnsError(
    'LIMIT_EXCEEDED',
    `${place}: the row has more than ${MAX_ROW_LENGTH} characters; a number may have ${MAX_OPERAND_BITS} bits`,
  );

async function* jsonLinesRows<Column extends string>(
  file: string,
  batches: Lines,
  columns: readonly Column[],
): AsyncGenerator<Row<Column>> {
  let number = 0;
  for await (const lines of batches) {
    for (const line of lines) {
      number++;
      if (line.length > MAX_ROW_LENGTH) throw rowTooLong(`${file}:${number}`);
      if (!isComment(line)) yield rowOfObject(`${file}:${number}`, parseJson(line, file, number), columns);
    }
  }
}

/** The rows of a document: itself, if it is an array; or the one array of objects that it holds, such as `cases`. */
function rowList(document: unknown): { readonly key?: string; readonly items: readonly unknown[] } | undefined {
  if (Array.isArray(document)) return { items: document };
  const lists = Object.entries(document as object).filter(([, value]) => Array.isArray(value) && isObject(value[0]));
  return lists.length === 1 ? { key: lists[0][0], items: lists[0][1] } : undefined;
}

async function* jsonRows<Column extends string>(
  file: string,
  batches: Lines,
  columns: readonly Column[],
): AsyncGenerator<Row<Column>> {
  let text = '';
  for await (const lines of batches) {
    text += `${lines.join('\n')}\n`;
    if (text.length > MAX_JSON_LENGTH) {
      throw new RnsError('LIMIT_EXCEEDED', `${file} is too large to read as one JSON document; use JSON Lines or CSV`);
    }
  }
  const document = parseJson(text, file);
  const list = rowList(document);
  if (!list) return yield rowOfObject(`${file}:1`, document, columns);
  const lines = itemLines(text, file, list.key);
  for (const [i, item] of list.items.entries()) yield rowOfObject(`${file}:${lines[i]}`, item, columns);
}

function findHeader(
  file: string,
  head: readonly string[],
  columns: readonly string[],
): { line: number; delimiter: string } {
  let closest = { line: 1, missing: columns };
  for (const [index, text] of head.slice(0, HEAD_LINES).entries()) {
    if (text.length > MAX_HEADER_LENGTH) continue;
    for (const delimiter of DELIMITERS) {
      const names = text.split(delimiter).map(normalName);
      const missing = columns.filter((column) => !names.includes(normalName(column)));
      if (missing.length === 0) return { line: index + 1, delimiter };
      if (missing.length < closest.missing.length) closest = { line: index + 1, missing };
    }
  }
  throw malformed(
    `${file}:${closest.line}`,
    `expected a header with the columns ${columns.join(', ')}, between commas, semicolons, tabs or bars, but found no ${closest.missing.join(', no ')}`,
  );
}

async function* csvRows<Column extends string>(
  file: string,
  batches: Lines,
  columns: readonly Column[],
  header: { line: number; delimiter: string },
): AsyncGenerator<Row<Column>> {
  // The parser takes a second for such a line, so the stream ends before it, after the rows above are through.
  let longLine: number | undefined;
  async function* fromHeaderOn(): AsyncGenerator<string> {
    let before = 0;
    for await (const lines of batches) {
      const long = lines.findIndex(({ length }) => length > MAX_ROW_LENGTH);
      const wanted = lines.slice(Math.max(0, header.line - 1 - before), long < 0 ? undefined : long);
      if (wanted.length > 0) yield `${wanted.join('\n').replace(ERROR_CELL, '"$1"')}\n`;
      longLine = long < 0 ? undefined : before + long + 1;
      if (longLine) return;
      before += lines.length;
    }
  }
  const { delimiter } = header;
  const options = {
    info: true,
    skip_empty_lines: true,
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: MAX_ROW_LENGTH,
  };
  const parser = parse({ ...options, delimiter, ltrim: delimiter !== '\t', comment: '#', comment_no_infix: true });
  // A failure of either stream surfaces in the loop below.
  const records: AsyncIterable<{ record: string[]; info: Info }> = pipeline(fromHeaderOn, parser, () => {});
  const placeOf = (line: number): string => `${file}:${header.line - 1 + line}`;

  let names: { readonly count: number; readonly positions: number[] } | undefined;
  try {
    for await (const { record, info } of records) {
      const place = placeOf(info.lines);
      const filled = record.findLastIndex((cell) => cell.trim() !== '') + 1;
      if (!names) names = { count: record.length, positions: findColumns(place, record, columns) };
      else if (filled > names.count)
        throw malformed(place, `the row has ${filled} cells, and the header ${names.count}`);
      else if (filled > 0 && !(delimiter === '|' && isRule(record)))
        yield rowFrom(place, record, columns, names.positions);
    }
  } catch (error) {
    throw error instanceof CsvError ? malformed(placeOf(Number(error.lines)), 'a quoted cell is not closed') : error;
  }
  if (longLine) throw rowTooLong(`${file}:${longLine}`);
}

/** Column names match in any case. Other columns are ignored; `-` is standard input. */
export async function* readRows<Column extends string>(
  path: string,
  columns: readonly Column[],
): AsyncGenerator<Row<Column>> {
  const file = displayName(path);
  const source = readLineBatches(path);
  let head: string[] = [];
  for (let length = 0; head.length < HEAD_LINES && length <= MAX_JSON_LENGTH; ) {
    const next = await source.next();
    if (next.done) break;
    head = head.concat(next.value);
    for (const line of next.value) length += line.length;
  }
  async function* batches(): Lines {
    yield head;
    yield* source;
  }

  const [first, second] = head.filter((line) => !isComment(line));
  try {
    if (first === undefined) throw malformed(file, `the file is empty; expected rows with ${columns.join(', ')}`);
    if (/^\s*\{.*\}\s*$/.test(first) && second !== undefined) yield* jsonLinesRows(file, batches(), columns);
    else if (/^\s*(\{|\[\s*([{[\]"\d]|$))/.test(first)) yield* jsonRows(file, batches(), columns);
    else yield* csvRows(file, batches(), columns, findHeader(file, head, columns));
  } finally {
    await source.return(undefined);
  }
}
