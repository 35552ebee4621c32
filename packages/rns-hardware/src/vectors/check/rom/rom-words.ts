/** The words of a ROM file: one for `$readmemh` or `$readmemb`, or a .coe, .mif or ModelSim file. */
import { RnsError } from '@rns-toolkit/core';
import { asPrinted, CommentStripper } from '../comments';
import { labelsOf, splitLine, statedRadix } from '../line-start';
import { located } from '../read-output';
import { malformed } from '../readings';
import { isWord, RADIXES, type Radix, splitTokens } from '../tokens';

/** One word of the file. */
export interface RomWord {
  readonly token: string;
  readonly line: number;
}

/** A file's words by address, with holes where it gives none, and the radix that it states. */
export interface RomWords {
  readonly words: (RomWord | undefined)[];
  radix?: Radix;
}

const MAX_DEPTH = 2 ** 24;

const MIF_RADIXES: Readonly<Record<string, Radix>> = { HEX: 16, UNS: 10, DEC: 10, OCT: 8, BIN: 2 };

/** Fills a ROM one word after another. Like a simulator, it lets a later word replace an earlier one. */
class RomFiller implements RomWords {
  readonly words: (RomWord | undefined)[] = [];
  radix?: Radix;
  address = 0;

  put(token: string, line: number): void {
    if (!isWord(token)) throw malformed(`${JSON.stringify(token.slice(0, 24))} is not a word of a ROM`);
    if (!(this.address >= 0 && this.address < MAX_DEPTH))
      throw new RnsError('LIMIT_EXCEEDED', `an address must be a number below ${MAX_DEPTH}`);
    this.words[this.address++] = { token, line };
  }
}

type LineReader = (text: string, line: number) => void;

function plainReader(rom: RomFiller, lines: readonly string[]): LineReader {
  const labels = labelsOf(lines);
  const radix = typeof labels === 'object' ? labels.radix : 10;
  return (text, line) => {
    const { label, tokens } = splitLine(text);
    if (label) rom.address = Number.parseInt(label, radix);
    for (const token of tokens) {
      if (token[0] === '@') rom.address = Number(`0x${token.slice(1).replaceAll('_', '')}`);
      else rom.put(token, line);
    }
  };
}

function coeReader(rom: RomFiller): LineReader {
  let isInVector = false;
  return (text, line) => {
    // A semicolon ends a statement, and what follows it on its line is a comment.
    const [statement] = text.split(';');
    const [, keyword = '', value] = /^(?:\s*(\w+)\s*=)?(.*)$/s.exec(statement) as RegExpExecArray;
    if (/radix$/i.test(keyword)) rom.radix = RADIXES.find((radix) => radix === Number(value));
    isInVector ||= /vector$/i.test(keyword);
    if (isInVector) for (const token of splitTokens(value)) rom.put(token, line);
    if (text.includes(';') && statement.trim() !== '') isInVector = false;
  };
}

function mifReader(rom: RomFiller): LineReader {
  let addressRadix: Radix = 16;
  rom.radix = 16;
  const readStatement = (statement: string, line: number): void => {
    const [, key, name] = /^\s*(\w+)\s*=\s*(\w+)\s*$/.exec(statement) ?? [];
    if (key === 'ADDRESS_RADIX') addressRadix = MIF_RADIXES[name];
    if (key === 'DATA_RADIX') rom.radix = MIF_RADIXES[name];
    if (key || statement.trim() === '') return;
    const [, from, to, data] = /^\s*\[?\s*(\w+)(?:\s*\.\.\s*(\w+)\s*\])?\s*:(.*)$/s.exec(statement) ?? [];
    const tokens = splitTokens(data ?? '');
    if (tokens.length === 0) throw malformed('a line of a .mif file must be a setting, or address : data');
    rom.address = Number.parseInt(from, addressRadix);
    // The words of a range repeat until it is full.
    const count = to ? Number.parseInt(to, addressRadix) - rom.address + 1 : tokens.length;
    for (let i = 0; i < count; i++) rom.put(tokens[i % tokens.length], line);
  };
  return (text, line) => {
    const statements = text.toUpperCase().replace(/%.*?%|\b(CONTENT|BEGIN|END)\b/g, '');
    for (const statement of statements.split(';')) readStatement(statement, line);
  };
}

/** Refuses a line that it does not understand, since a ROM file holds no messages. */
export function readRomWords(written: readonly string[], outputName: string): RomWords {
  const comments = new CommentStripper();
  const lines = written.map((text) => comments.strip(asPrinted(text)));
  const has = (pattern: RegExp): boolean => lines.some((text) => pattern.test(text));
  const rom = new RomFiller();
  rom.radix = statedRadix(written);
  const makeReader = has(/^\s*memory_initialization_vector/i)
    ? coeReader
    : has(/^\s*CONTENT\b/i)
      ? mifReader
      : plainReader;
  const read = makeReader(rom, lines);
  for (const [i, text] of lines.entries()) {
    try {
      read(text, i + 1);
    } catch (error) {
      throw located(error, outputName, i + 1);
    }
  }
  return rom;
}
