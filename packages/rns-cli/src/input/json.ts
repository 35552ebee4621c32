/** JSON with the line of each error. Comments and trailing commas, which hand-edited files have, are allowed. */
import { RnsError } from '@rns-toolkit/core';
import { type JSONVisitor, parse, printParseErrorCode, visit } from 'jsonc-parser';
import { displayName, readText } from './text';

/** A value takes up to 64 bytes of the heap, and as few as three characters of a file. */
const MAX_VALUES = 2 ** 22;

const LENIENT = { allowTrailingComma: true };

/** Every value and every name follows one of these marks. Counting those within strings too errs on the safe side. */
function assertFewValues(text: string, file: string): void {
  if (text.length <= MAX_VALUES) return;
  const marks = /[,:[{]/g;
  for (let count = 1; marks.test(text); count++) {
    if (count > MAX_VALUES)
      throw new RnsError('LIMIT_EXCEEDED', `${file} holds more than ${MAX_VALUES} JSON values and names`);
  }
}

/** Stops at the first error. */
function walk(text: string, file: string, firstLine: number, visitor: JSONVisitor = {}): void {
  const broken = (line: number, reason: string): RnsError =>
    new RnsError('INVALID_ENCODING', `${file}:${firstLine + line}: broken JSON: ${reason}`);
  const onError: JSONVisitor['onError'] = (code, _offset, _length, line) => {
    const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    throw broken(line, words.toLowerCase());
  };
  try {
    visit(text, { ...visitor, onError }, LENIENT);
  } catch (error) {
    throw error instanceof RangeError ? broken(0, 'it nests too deeply') : error;
  }
}

export function parseJson(text: string, file: string, firstLine = 1): unknown {
  assertFewValues(text, file);
  try {
    return JSON.parse(text);
  } catch {
    walk(text, file, firstLine);
    return parse(text, [], LENIENT);
  }
}

/** The line on which each item of a list starts: the document's own, or that of its member `key`. */
export function itemLines(text: string, file: string, key?: string): number[] {
  const itemDepth = key === undefined ? 1 : 2;
  let lines: number[] = [];
  let [depth, inList] = [0, key === undefined];
  const note = (line: number): void => {
    if (inList && depth === itemDepth) lines.push(line + 1);
  };
  const begin = (_offset: number, _length: number, line: number): void => {
    note(line);
    depth++;
  };
  walk(text, file, 1, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: () => depth--,
    onArrayEnd: () => depth--,
    onLiteralValue: (_value, _offset, _length, line) => note(line),
    onObjectProperty(name) {
      if (depth > 1) return;
      inList = name === key;
      // Of two members with one name, the later counts.
      if (inList) lines = [];
    },
  });
  return lines;
}

export const readJson = async (path: string): Promise<unknown> => parseJson(await readText(path), displayName(path));
