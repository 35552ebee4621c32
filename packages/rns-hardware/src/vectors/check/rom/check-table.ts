/** Compares a user's ROM file with one table of a set's constants. */
import { RnsError } from '@rns-toolkit/core';
import {
  assertBigint,
  assertBoolean,
  assertOneOf,
  gcd,
  mod,
  readOptions,
  refused,
  wrongType,
} from '@rns-toolkit/core/internal';
import { identifier } from '../../formats/text';
import { type Axis, lengthOf } from '../../set/layout';
import { givenRadix, type TextOptions } from '../check-options';
import { type Got, unpack } from '../compare';
import { normalName } from '../names';
import { radixOf } from '../radix';
import { isNumber, type Notation, type Radix } from '../tokens';
import { closestVersion, type TableCause, tableCauses } from './likeness';
import { type RomWord, type RomWords, readRomWords } from './rom-words';
import { readStoredTables, type StoredTable } from './stored-tables';

/** Which table the ROM should hold, and in what form. */
export interface TableCheckOptions extends TextOptions {
  /** The name of the table, such as `first_matrix`. By default it is the one that the ROM is most like. */
  readonly table?: string;
  /** A residue may be held less its modulus, in two's complement. */
  readonly signed?: boolean;
  /** Each residue is held times this number, in every channel that is coprime to it. */
  readonly scale?: bigint;
}

/** The result of `checkTable`. */
export interface TableCheck {
  /** It is `pass` if every word is right. */
  readonly verdict: 'pass' | 'fail';
  /** Whether the verdict is `pass`. */
  readonly passed: boolean;
  /** The name of the table that the ROM was compared with. */
  readonly table: string;
  /** The radix in which words without a prefix were read. */
  readonly radix: Radix;
  /** How many words the table has. */
  readonly words: number;
  /** How many of them are wrong in the ROM. */
  readonly wrong: number;
  /** The first wrong word, if there is one. */
  readonly firstMismatch?: {
    /** Its place in the table, counted from 0 and row by row. */
    readonly address: number;
    /** Its row, as a channel's name or as a place counted from 0. */
    readonly row: string;
    /** Its column in the same form, if the table has several. */
    readonly column?: string;
    /** The value that it should have. */
    readonly expected: bigint;
    /** The value that it has, or its text if it has x or z bits. */
    readonly got: bigint | string;
    /** The line of the ROM file that holds it. */
    readonly line: number;
  };
  /** The ways in which the ROM differs as a whole, such as by being negated. */
  readonly causes: readonly TableCause[];
}

/** The ROM as one word for each word of a table, each with the token that it is from. */
interface Contents {
  readonly got: readonly Got[];
  readonly sources: readonly RomWord[];
  readonly radix: Radix;
}

/** The options of `checkOutput` that mean nothing for a ROM. */
const LOG_OPTIONS = ['modulo', 'bound', 'least', 'wordBits', 'signals', 'valid', 'ownInputs', 'plugins'];

const isPadding = (word?: RomWord): boolean => !word || /^(0x)?[0xzu_]+$/i.test(word.token);

/** A token may hold a word, a packed row or column, or the whole table. Padding may follow. */
function contentsFor(table: StoredTable, { words }: RomWords, radix: Radix): Contents | undefined {
  const depth = table.words.length;
  const notation: Notation = { radix, prefixed: true };
  const fitting = [...new Set([1, lengthOf(table.columns), lengthOf(table.rows), depth])].flatMap((packed) => {
    const tokens = Array.from(words.slice(0, depth / packed));
    if (tokens.length < depth / packed || !words.slice(tokens.length).every(isPadding)) return [];
    if (!tokens.every((word): word is RomWord => word !== undefined && isNumber(word.token, notation))) return [];
    const got = tokens.flatMap(({ token }) => unpack(token, packed, table.width, notation).words);
    // A short file of single words must not pass for one of packed rows.
    if (packed > 1 && got.every((word, i) => i % packed === 0 || word === 0n)) return [];
    return { got, radix, sources: tokens.flatMap((word) => Array.from({ length: packed }, () => word)) };
  });
  return fitting.sort((a, b) => closestVersion(table, b.got).matches - closestVersion(table, a.got).matches)[0];
}

function inForm(table: StoredTable, got: readonly Got[], { signed, scale = 1n }: TableCheckOptions): StoredTable {
  const { moduli, width } = table;
  if (!moduli) return table;
  const words = table.words.map((word, i) => {
    const residue = gcd(scale, moduli[i]) === 1n ? mod(word * scale, moduli[i]) : word;
    const value = signed && typeof got[i] === 'bigint' ? BigInt.asIntN(width, got[i]) : undefined;
    if (value === undefined || value === residue) return residue;
    const isNegative = value === residue - moduli[i] || 2n * residue > moduli[i];
    return isNegative ? BigInt.asUintN(width, residue - moduli[i]) : residue;
  });
  return { ...table, words };
}

/** The ROM held against one table, or nothing if it does not have that table's size. */
function holdAgainst(
  stored: StoredTable,
  rom: RomWords,
  options: TableCheckOptions,
): (Contents & { readonly table: StoredTable; readonly likeness: number; readonly changes: number }) | undefined {
  const read = (radix: Radix): ReturnType<typeof holdAgainst> => {
    const contents = contentsFor(stored, rom, radix);
    if (!contents) return undefined;
    const table = inForm(stored, contents.got, options);
    const { matches, causes } = closestVersion(table, contents.got);
    return { ...contents, table, likeness: matches / table.words.length, changes: causes.length };
  };
  const tokens = rom.words.flatMap((word) => word?.token ?? []);
  const radix = givenRadix(options) ?? rom.radix ?? radixOf(tokens, (tried) => read(tried)?.likeness ?? 0);
  if (radix) return read(radix);
  const asHex = read(16);
  if (asHex?.likeness !== 1 && ([2, 8, 10] as const).some((other) => read(other)?.likeness === 1) && options.table)
    throw new RnsError('INVALID_ENCODING', 'the words are too few to tell their radix by; state it with --radix');
  return asHex;
}

/** Refuses a sign or a scale that would change no word of the table. */
function assertFormApplies({ name, moduli }: StoredTable, { signed, scale = 1n }: TableCheckOptions): void {
  if (!moduli && (signed || scale !== 1n)) {
    const option = signed ? 'signed' : 'scale';
    throw new RnsError(
      'INVALID_ARGUMENT',
      `${identifier(name)} holds no residues of channels, so ${option} does not apply`,
    );
  }
  if (moduli?.every((m) => gcd(scale, m) !== 1n))
    throw new RnsError('NOT_COPRIME', `the scale is coprime to no channel of ${identifier(name)}`);
}

function namedTable(tables: readonly StoredTable[], name: string): StoredTable {
  const found = tables.find((table) => normalName(table.name) === normalName(name.replace(/^(rom|rns)_/i, '')));
  if (!found)
    assertOneOf(
      name,
      'table',
      tables.map((table) => identifier(table.name)),
    );
  return found as StoredTable;
}

/**
 * Compares a ROM file with a table of a set, and says if it is negated, reversed or transposed.
 *
 * @param constants - The text of the set's constants.json.
 * @param rom - The text of a file for `$readmemh` or `$readmemb`, or of a .coe, .mif or ModelSim file.
 * @throws {RnsError} `INVALID_ENCODING` if either text is malformed, if the ROM has not the size of the table, or if no
 * table is named and the ROM is like none.
 * @example
 * const set = createVectors('montmul', { modulus: 1000003n, width: 10, count: 1, directed: false });
 * const files = {};
 * for (const { file, text } of vectorFiles(set)) files[file] = (files[file] ?? '') + text;
 * checkTable(files['constants.json'], files['rom_first_matrix.hex'], { table: 'first_matrix' }).verdict; // 'pass'
 */
export function checkTable(constants: string, rom: string, options: TableCheckOptions = {}): TableCheck {
  options = readOptions(options, {
    takes: { table: true, signed: true, scale: true, radix: true, decimal: true, outputName: true },
    foreign: Object.fromEntries(LOG_OPTIONS.map((option) => [option, refused('a ROM is compared word for word')])),
  });
  const { table: name, outputName = 'the ROM' } = options;
  for (const [what, text] of Object.entries({ constants, rom, table: name ?? '' }))
    if (typeof text !== 'string') throw wrongType(what, 'a string', text);
  assertBoolean(options.signed ?? false, 'signed');
  assertBigint(options.scale ?? 1n, 'scale');
  const tables = readStoredTables(constants);
  const words = readRomWords(rom.replace(/^\ufeff/, '').split(/\r\n?|\n/), outputName);
  const named = name === undefined ? undefined : namedTable(tables, name);
  const [best] = (named ? [named] : tables)
    .flatMap((table) => holdAgainst(table, words, options) ?? [])
    .filter(({ likeness }) => named || likeness > 0.5)
    .sort((a, b) => b.likeness - a.likeness || a.changes - b.changes);
  if (!best) {
    const reason = named
      ? `it has ${words.words.filter(Boolean).length} value(s), which cannot be read as the ${named.words.length} word(s) of ${identifier(named.name)}`
      : 'it is like no table of the set; name the one that it should hold';
    throw new RnsError('INVALID_ENCODING', `no verdict on ${outputName}: ${reason}`);
  }

  const { table, got, sources, radix } = best;
  assertFormApplies(table, options);
  const wrong = [...got.keys()].filter((i) => got[i] !== table.words[i]);
  const rowLength = lengthOf(table.columns);
  const place = (axis: Axis, i: number): string => (typeof axis === 'number' ? String(i) : axis[i]);
  const mismatchAt = (address: number): TableCheck['firstMismatch'] => ({
    address,
    row: place(table.rows, Math.floor(address / rowLength)),
    column: rowLength > 1 ? place(table.columns, address % rowLength) : undefined,
    expected: table.words[address],
    got: typeof got[address] === 'bigint' ? got[address] : sources[address].token,
    line: sources[address].line,
  });
  const passed = wrong.length === 0;
  return {
    ...{
      verdict: passed ? 'pass' : 'fail',
      passed,
      table: identifier(table.name),
      radix,
      words: got.length,
      wrong: wrong.length,
    },
    firstMismatch: passed ? undefined : mismatchAt(wrong[0]),
    causes: passed
      ? []
      : tableCauses(
          table,
          got,
          tables.filter((other) => other.name !== table.name),
        ),
  };
}
