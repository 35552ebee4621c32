/**
 * How wide the AVX2 kernel's channels may be. Its residues are signed words, and are never fully reduced: a lane's
 * reduction (../word-lanes.ts) takes q between −2^31 and 2^31, so it turns a sum t into a word of at most
 * |t|/2^32 + m/2. Nothing is compared or corrected. The price is that the moduli must be small enough for every step of
 * a reduction to fit, and this file follows those steps. Constants are stored between −m/2 and m/2.
 */
import { MAX_PRODUCTS, MAX_WEIGHT } from '../../program/bounds';
import type { LaneShape } from '../lane-bases';
import type { SumBounds } from '../native/plain-sums';
import { WINDOW } from '../rough-numbers';
import { LIMB_BITS } from '../word-lanes';

/** A signed word is below this in magnitude. */
const WORD_BOUND = 2 ** 31;

/** No modulus is longer than this. */
export const MAX_CHANNEL_BITS = 30;

/** The overflow count is summed in fixed point, with this many bits after the point. */
export const OVERFLOW_BITS = 46;

/** The paired form cuts its factors and entries into two limbs, of which the lower has this many bits. */
export const PAIR_LIMB_BITS = 28;

/** The greatest magnitudes within one form of the reduction. */
export interface ReductionBounds {
  /** The result's residues. */
  readonly inA: number;
  readonly inB: number;
  /** Whatever else must fit a word. */
  readonly words: readonly number[];
}

/** Gives them for n moduli below a limit. */
export type BoundsOfForm = (n: number, limit: number) => ReductionBounds;

/** The word that a sum is reduced to. If that fits, then the sum fits 64 bits. */
const reduced = (sum: number, limit: number): number => sum / 2 ** 32 + limit / 2;

/** What `scale` gives: any word times a constant. */
const scaled = (limit: number): number => (WORD_BOUND * limit) / 2;

/** Kawamura's k, for residues of base B up to this size. */
const overflow = (n: number, limit: number, inB: number): number => (n * inB) / (limit - WINDOW) + 1;

/** The steps of native/avx2/direct.h. */
export const directBounds: BoundsOfForm = (n, limit) => {
  const entry = limit / 2;
  // The first matrix is the reduced product of two constants.
  const foldedEntry = reduced(entry * entry, limit);
  const quotient = reduced(scaled(limit), limit);
  const inB = reduced(scaled(limit) + n * quotient * foldedEntry, limit);
  const inA = reduced(n * inB * entry, limit) + overflow(n, limit, inB);
  // Winograd's product adds a factor to an entry.
  return { inA, inB, words: [inB + foldedEntry] };
};

/** The steps of native/avx2/paired.h. */
export const pairedBounds: BoundsOfForm = (n, limit) => {
  const [radix, pairs] = [2 ** PAIR_LIMB_BITS, n / 2];
  const inB = reduced(3 * scaled(limit), limit);
  const inA = reduced(2 * scaled(limit), limit) + pairs;
  // A pair's factor is brought within half its modulus by an estimate, whose reciprocal is rounded to an integer.
  const estimateError = 2 * inB * (0.5 / 2 ** 32 + WINDOW / (limit - WINDOW) ** 2);
  const low = radix / 2;
  const highFactor = ((0.5 + estimateError) * limit ** 2) / radix + 1;
  const highEntry = (0.5 * limit ** 2) / radix + 1;
  const middle = pairs * low * (highFactor + highEntry);
  const lower = pairs * low * low + radix * 2 ** 32;
  const upper = pairs * highFactor * highEntry + middle / radix + 2 ** 32;
  const winogradFactor = 2 * low + highFactor + highEntry;
  const sums = [lower, middle, upper].map((sum) => reduced(sum, limit));
  return { inA, inB, words: [...sums, winogradFactor, 2 * inB, inB + limit] };
};

/** The residues of a number that was just loaded. */
function loaded(n: number, limit: number): number {
  const limbs = (n * MAX_CHANNEL_BITS) / LIMB_BITS + 2;
  return reduced((limbs * 2 ** LIMB_BITS * limit) / 2, limit);
}

/** The greatest word that a register holds, unless it is a plain sum. */
export function residueBound(form: BoundsOfForm, n: number, limit: number): number {
  const { inA, inB } = form(n, limit);
  return Math.max(inA, inB, loaded(n, limit));
}

/**
 * Whether nothing overflows with n moduli below the limit, when a sum has at most this many products. A sum may have
 * MAX_PRODUCTS all the same if each operand has just been combined with the coefficient 1, as in long-sums.ts.
 */
function fits(form: BoundsOfForm, n: number, limit: number, products: number): boolean {
  const { inB, words } = form(n, limit);
  const residue = residueBound(form, n, limit);
  // A combination's quotient by m is found in floats, where each term and each last step may be off by 2^−24.
  const combined = (weight: number): number => limit / 2 + (weight + 4) * 2 ** -24 * weight * residue;
  const sumOfProducts = Math.max(products * residue ** 2, MAX_PRODUCTS * combined(1) ** 2);
  const count = overflow(n, limit, residue);
  const storedLimb = (n * Math.max(inB, loaded(n, limit)) + count + n) * 2 ** LIMB_BITS;
  return (
    Math.max(...words, residue, reduced(sumOfProducts, limit)) < WORD_BOUND &&
    combined(MAX_WEIGHT) <= residue &&
    count < 2 ** (63 - OVERFLOW_BITS) &&
    storedLimb < 2 ** 62
  );
}

/**
 * When a combination may be left as a plain sum, on channels that have room for the longest sum of products. The unit is
 * the greatest residue R. Since MAX_PRODUCTS·R² is below 2^63, a word holds √(MAX_PRODUCTS/2) times R.
 */
export const PLAIN_SUMS: SumBounds = {
  residue: 1,
  negated: 1,
  operand: /* @__PURE__ */ Math.floor(Math.sqrt(MAX_PRODUCTS / 2)),
  products: MAX_PRODUCTS,
};

/** Limits are multiples of this, so that few steps find the greatest. */
const LIMIT_STEP = 2 ** 20;

/** The greatest limit that fits. */
function widestLimit(form: BoundsOfForm, n: number, products: number): number {
  let limit = 0;
  for (let step = 2 ** (MAX_CHANNEL_BITS - 1); step >= LIMIT_STEP; step /= 2) {
    if (fits(form, n, limit + step, products)) limit += step;
  }
  return limit;
}

/** The limit for n channels at some headroom. Every new modulus asks for many of them, so they are remembered. */
export function limitsOf(form: BoundsOfForm): LaneShape['limit'] {
  const known: number[][] = [];
  return (n, headroom) => {
    // A sum has no more products than its headroom, unless long-sums.ts has made room for it.
    const products = Math.min(headroom, MAX_PRODUCTS);
    known[products] ??= [];
    known[products][n] ??= widestLimit(form, n, products);
    return known[products][n];
  };
}
