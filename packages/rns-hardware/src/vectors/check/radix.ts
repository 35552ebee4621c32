/** Tells from the digits of an output whether they are hexadecimal, decimal, octal or binary. */
import { isNumber, RADIXES, type Radix } from './tokens';

/** Fewer digits than this may be right in another radix by chance. */
const TELLING_DIGITS = 16;

/** So many digits of different hexadecimal numbers are not all below ten, save once in 10^13 times. */
const DECISIVE_DIGITS = 64;

/** A single digit is the same in every radix, and leading zeros say nothing. */
const digitCount = (tokens: Iterable<string>): number =>
  [...tokens].reduce((count, token) => count + (/[1-9]\d+/.exec(token)?.[0].length ?? 0), 0);

/**
 * The radix of these tokens, if they show it. It is the one in which most of them are right. Those of a wrong core are
 * right in none, and then it is the least that has all their digits.
 *
 * @param shareIn - The share of the words that are right in a radix.
 */
export function radixOf(tokens: readonly string[], shareIn: (radix: Radix) => number): Radix | undefined {
  const bare = tokens.filter((token) => !/^-?(0x|\d*')/i.test(token));
  if (bare.some((token) => /[a-f]/i.test(token))) return 16;
  const possible = RADIXES.filter((radix) =>
    bare.every((token) => /^[xzu?]+$/i.test(token) || isNumber(token, { radix, prefixed: false })),
  );
  if (possible.length <= 1) return 16;
  if (digitCount(bare) < TELLING_DIGITS) return undefined;
  const shares = possible.map(shareIn);
  if (Math.max(...shares) >= 0.5) return possible[shares.indexOf(Math.max(...shares))];
  return digitCount(new Set(bare)) >= DECISIVE_DIGITS ? possible.at(-1) : undefined;
}

/** What a report calls each radix. */
export const RADIX_WORDS: Readonly<Record<Radix, string>> = {
  2: 'binary',
  8: 'octal',
  10: 'decimal',
  16: 'hexadecimal',
};
