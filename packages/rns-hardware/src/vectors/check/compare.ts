/** One signal of one case against its expected words. */
import type { Window } from '../meaning/rule';
import { hexDigits, lengthOf, type VectorSignal } from '../set/layout';
import type { Reading } from './readings';
import { type StoredCase, type StoredSet, storedNumber, storedWords } from './stored-set';
import { type Notation, notationOf, parseToken } from './tokens';

/** A number, or why there is none. */
export type Got = bigint | 'unknown' | 'missing';

/** The words that a signal should have, beside those that it has. */
export interface Comparison {
  /** In the core's own form. Where several values would be right, these are the words of the one nearest to `got`. */
  readonly expected: readonly bigint[];
  readonly got: readonly Got[];
  /** The output gave the whole number instead of its words. */
  readonly whole: boolean;
  /** Both sides in the set's form, if the core's may be another. */
  readonly decoded?: Pick<Comparison, 'expected' | 'got'>;
  /** In a check by meaning, the number that the words stand for if they agree. */
  readonly number?: bigint;
}

/** One signal in one round of one case. */
export interface Occurrence {
  readonly signal: VectorSignal;
  readonly round: number;
  readonly stored: StoredCase;
  /** The number that the core gave for another output of the case, if that one is right. */
  numberOf(output: string): bigint | undefined;
}

/** What counts as a right value. */
export interface Criterion {
  /** For the report. */
  readonly description: string;
  /** Whether outputs are judged by what they mean, and steps are left out. */
  readonly byMeaning: boolean;
  /** The outputs that can only be judged all together. */
  readonly joint: readonly VectorSignal[];
  /** In a check by meaning, the numbers that each output with a congruence may stand for. */
  readonly windows: ReadonlyMap<VectorSignal, Window>;
  /** The bits of each of the core's words. */
  bitsOf(signal: VectorSignal): number;
  /** The set's words for those of the core. A word that has none is left as it is. */
  decode(signal: VectorSignal, words: readonly bigint[]): bigint[];
  /** Takes a comparison with the set's own words, and makes every word agree that is right by this criterion. */
  judge(comparison: Comparison, at: Occurrence): Comparison;
}

/** Only the set's own bits are right. */
export const EXACT: Criterion = {
  description: 'bit for bit',
  byMeaning: false,
  joint: [],
  windows: new Map(),
  bitsOf: ({ width }) => width,
  decode: (_, words) => [...words],
  judge: (comparison) => comparison,
};

/** Whether every word is the expected one. */
export const agrees = ({ expected, got }: Comparison): boolean => got.every((word, i) => word === expected[i]);

/** A simulator prints a register that is declared signed with a minus. These are its bits, if it can be one. */
const asBits = (value: bigint, bits: number): bigint =>
  value < 0n && BigInt.asIntN(bits, value) === value ? BigInt.asUintN(bits, value) : value;

/** One token read both as a packed bus of `count` words and as a whole number. */
export function unpack(
  token: string,
  count: number,
  bits: number,
  notation: Notation,
): { readonly words: Got[]; readonly number: Got; readonly isPadded: boolean } {
  const { value, unknown, isPadded } = parseToken(token, notation, count * bits);
  // The last word keeps any bits above the bus, so that they show as a mismatch.
  const word = (bus: bigint, i: number): bigint =>
    i < count - 1 ? BigInt.asUintN(bits, bus >> BigInt(i * bits)) : bus >> BigInt(i * bits);
  const bus = asBits(value, count * bits);
  const words = Array.from({ length: count }, (_, i): Got => (word(unknown, i) ? 'unknown' : word(bus, i)));
  return { words, number: unknown ? 'unknown' : value, isPadded };
}

/** The words of a reading that has a token for each. */
export const wordsOf = (reading: Reading | undefined, count: number, bits: number, notation: Notation): Got[] =>
  Array.from({ length: count }, (_, i): Got => {
    const token = reading?.tokens[i];
    if (token === undefined) return 'missing';
    const { value, unknown } = parseToken(token, notation, bits);
    return unknown ? 'unknown' : asBits(value, bits);
  });

/** Whether one value for all the words of a signal can only be its bus. `isPadded` says that it is just that long. */
export const isBus = ({ form }: Notation, isPadded: boolean): boolean => (form ? form === 'bus' : isPadded);

const nearlyFills = (x: bigint, busBits: number): boolean => 4 * x.toString(16).length >= 3 * hexDigits(busBits);

/** The signals whose whole number is nearly as long as their bus in one of the cases, so that no length tells which is meant. */
export const signalsWithLongNumbers = ({ inputs, outputs }: StoredSet, cases: readonly StoredCase[]): VectorSignal[] =>
  [...inputs, ...outputs].filter(({ name, words, width }) =>
    cases.some((stored) => name in stored && nearlyFills(storedNumber(stored[name]), lengthOf(words) * width)),
  );

/** Holds what was read for a signal against the set. */
export function compare(
  reading: Reading | undefined,
  at: Occurrence,
  fileNotation: Notation,
  criterion: Criterion,
): Comparison {
  const { signal, round, stored } = at;
  const [count, bits, notation] = [lengthOf(signal.words), criterion.bitsOf(signal), notationOf(fileNotation, signal)];
  const expected = storedWords(stored, signal, round).map(storedNumber);
  const judgeWords = (got: Got[]): Comparison => criterion.judge({ expected, got, whole: false }, at);
  if (!reading?.joined) return judgeWords(wordsOf(reading, count, bits, notation));

  const { words, number, isPadded } = unpack(reading.tokens[0] as string, count, bits, notation);
  const asBus = judgeWords(words);
  if (stored[signal.name] === undefined || isBus(notation, isPadded)) return asBus;

  // Otherwise it is whichever of the two is right. If neither is, it is a bus when it is nearly that long.
  const asWhole = criterion.judge({ expected: [storedNumber(stored[signal.name])], got: [number], whole: true }, at);
  if (agrees(asWhole) || notation.form === 'number') return asWhole;
  return agrees(asBus) || (typeof number === 'bigint' && nearlyFills(number, count * bits)) ? asBus : asWhole;
}

/** Whether the tokens are the stored words letter for letter, which spares nearly all parsing. */
export function isVerbatim({ tokens, joined }: Reading, at: Omit<Occurrence, 'numberOf'>, notation: Notation): boolean {
  if (joined || notationOf(notation, at.signal).radix !== 16) return false;
  return storedWords(at.stored, at.signal, at.round).every((word, i) => word === `0x${tokens[i]}`);
}
