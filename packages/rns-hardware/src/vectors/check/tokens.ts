/** Words as simulators print them. */
import { hexDigits, type VectorSignal } from '../set/layout';

/** The radixes in which simulators print. */
export const RADIXES = [16, 10, 8, 2] as const;

/** One of `RADIXES`. */
export type Radix = (typeof RADIXES)[number];

/** How the values of a file, or of one signal in it, are written. */
export interface Notation {
  /** The radix of digits without a prefix. */
  readonly radix: Radix;
  /** The words have 0x before them. Where they do not, `0x3f` may be four digits with one unknown. */
  readonly prefixed: boolean;
  /** The digits were too few to show their radix, so it is that of the file. */
  readonly isRadixAssumed?: boolean;
  /** What one value for all the words of a signal is. Without this, the length of each value decides. */
  readonly form?: 'bus' | 'number';
  /** What differs for each signal of a file. */
  readonly bySignal?: ReadonlyMap<VectorSignal, Partial<Notation>>;
}

/** The notation of one signal of a file. */
export const notationOf = (notation: Notation, signal: VectorSignal): Notation => ({
  ...notation,
  ...notation.bySignal?.get(signal),
});

/** The bits of one token. */
export interface Bits {
  readonly value: bigint;
  /** A mask of the bits that are x, z or u. */
  readonly unknown: bigint;
  /** It has just the digits that its bits need, leading zeros included. That is never said of a decimal number. */
  readonly isPadded: boolean;
}

const WORD = /^(?:(?:0x|\d*'s?[hbdo])?[\da-fxzu?][\da-fxzu?_]*|-(?:0x|\d*'s?[hbdo])?[\da-f]+)$/i;
const UNKNOWN_DIGIT = /[xzu?]/g;

/** Whether the token is a number in some radix, though some of its digits may be x or z. */
export const isWord = (token: string): boolean => WORD.test(token);

/** The pieces of a text between its blanks, commas, semicolons and quotes. */
export const splitTokens = (text: string): string[] => text.match(/[^\s,;"]+/g) ?? [];

const LITERAL_RADIXES: Readonly<Record<string, Radix>> = { h: 16, d: 10, o: 8, b: 2 };

/** The token as a Verilog literal of this radix, unless it states its own. */
export function withRadix(token: string, radix: Radix): string {
  const letter = Object.keys(LITERAL_RADIXES).find((key) => LITERAL_RADIXES[key] === radix);
  return !isWord(token) || /^-?(0x|\d*')/i.test(token) ? token : token.replace(/^-?/, `$&'${letter}`);
}

/** For each radix: its digits, the prefix that `BigInt` wants, and the digit with every bit set. */
const DIGITS = {
  16: { pattern: /^[\da-fxzu?]+$/, prefix: '0x', ones: 'f' },
  10: { pattern: /^(\d+|[xzu?]+)$/, prefix: '', ones: undefined },
  8: { pattern: /^[0-7xzu?]+$/, prefix: '0o', ones: '7' },
  2: { pattern: /^[01xzu?]+$/, prefix: '0b', ones: '1' },
} as const;

function splitPrefix(token: string, { radix, prefixed }: Notation, fullDigits?: number): [Radix, digits: string] {
  const text = token.toLowerCase().replace(/^-|_/g, '');
  if (/^0x./.test(text) && (prefixed || text.length !== fullDigits)) return [16, text.slice(2)];
  const literal = /^\d*'s?([hbdo])(.+)$/.exec(text);
  return literal ? [LITERAL_RADIXES[literal[1]], literal[2]] : [radix, text];
}

/** Whether the token is a number in this notation, though some of its bits may be x or z. */
export function isNumber(token: string, notation: Notation): boolean {
  const [radix, digits] = splitPrefix(token, notation);
  return DIGITS[radix].pattern.test(digits);
}

/** Reads a word that has so many `bits`. Text that is no number is wholly unknown. */
export function parseToken(token: string, notation: Notation, bits: number): Bits {
  const [radix, digits] = splitPrefix(token, notation, hexDigits(bits));
  const { pattern, prefix, ones } = DIGITS[radix];
  const known = digits.replace(UNKNOWN_DIGIT, '0');
  if (!pattern.test(digits) || (known !== digits && !ones)) return { value: 0n, unknown: -1n, isPadded: false };
  const unknown =
    known === digits || !ones ? 0n : BigInt(prefix + digits.replace(/[\da-f]/g, '0').replace(UNKNOWN_DIGIT, ones));
  const value = token[0] === '-' ? -BigInt(prefix + known) : BigInt(prefix + known);
  return { value, unknown, isPadded: radix !== 10 && digits.length === Math.ceil(bits / Math.log2(radix)) };
}
