/** What is known about one wrong case, and the guesses that are held against all of them. */
import { bitLength, gcd, inverse, mod, product } from '@rns-toolkit/core/internal';
import type { Window } from '../../meaning/rule';
import type { VectorSignal } from '../../set/layout';
import type { LikelyCause } from '../likely-cause';
import type { StoredCase, StoredSet } from '../stored-set';

/** The first wrong signal of one case, in the set's form. */
export interface Evidence {
  readonly expected: readonly bigint[];
  /** Empty if a word has x or z bits. */
  readonly got: readonly bigint[];
  /** Where the two differ. */
  readonly wrong: readonly number[];
  /** The name of each word. */
  readonly names: readonly string[];
  /** Absent for plain words. */
  readonly moduli?: readonly bigint[];
  /** The output gave the whole number instead of its words. */
  readonly whole: boolean;
  /** The two numbers, if this is an output and the core's words agree on a number of a plausible size. */
  readonly numbers?: { readonly expected: bigint; readonly got: bigint };
  /** The case at 0, the ones before it at 1 and 2, and those after it at −1 and −2. Each has a single round. */
  readonly neighbours: Map<number, StoredCase>;
  /** The distances, counted in the same way, of the cases whose right value the core gave. */
  readonly lags: number[];
}

/** The wrong cases that share their first wrong signal. */
export interface Inquiry {
  readonly set: StoredSet;
  readonly signal: VectorSignal;
  /** What the signal's number may be, if it is an output. */
  readonly window?: Window;
  /** Whether the check holds the number to that window. */
  readonly isByMeaning: boolean;
  /** Those that have the form of the example and no unknown bits, with the example first. */
  readonly cases: readonly Evidence[];
}

/** A guess at the cause. */
export interface Hypothesis extends Pick<LikelyCause, 'kind' | 'message'> {
  fits(evidence: Evidence): boolean;
  /** To rule chance out, the wrong words that it explains must hold this many bits, beside those of one case. */
  readonly bitsNeeded?: number;
}

/** Makes the guesses that one wrong case suggests. */
export type Detector = (example: Evidence, inquiry: Inquiry) => Hypothesis | readonly Hypothesis[] | undefined;

/** The bits needed by a guess that has taken its constants from one case, and so fits that one whatever it holds. */
export const FITTED = 20;

/**
 * How many guesses at an error may be tried in these channels, so that one fits by chance at most once in 64 times.
 * Modulo 17, for example, every error is a small multiple of p, and half of all errors are a power of two.
 */
export const guessesAllowed = (moduli: readonly bigint[]): bigint => product(moduli) / 64n;

/** How many bits the wrong words of a case hold. */
export const bitsIn = ({ wrong, moduli, whole, expected }: Evidence, { width }: VectorSignal): number =>
  wrong.reduce((bits, i) => bits + (moduli || whole ? bitLength((moduli ?? expected)[i]) : width), 0);

/** Up to `count` items at even distances, from the last one backwards. The first cases of a set are the least typical. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, i) => items[items.length - 1 - Math.floor((i * items.length) / length)]);
}

/** One number for each channel of a case, or undefined where the case does not have it. */
export type Term = (evidence: Evidence, channel: number) => bigint | undefined;

/** The factors c_i with y ≡ c_i·x in each channel, each from the first case that shows it, and a test of that law. */
export function proportion(
  cases: readonly Evidence[],
  x: Term,
  y: Term,
): { readonly factors: readonly bigint[]; fits(evidence: Evidence): boolean } {
  const moduli = cases[0].moduli as readonly bigint[];
  const factors = moduli.map((m, i) => {
    const telling = cases.find((evidence) => gcd(x(evidence, i) ?? 0n, m) === 1n);
    return telling ? mod((y(telling, i) as bigint) * inverse(x(telling, i) as bigint, m), m) : 0n;
  });
  const holds = (evidence: Evidence, i: number): boolean => {
    const term = x(evidence, i);
    return term !== undefined && (factors[i] * term - (y(evidence, i) as bigint)) % moduli[i] === 0n;
  };
  return { factors, fits: (evidence) => moduli.every((_, i) => holds(evidence, i)) };
}
