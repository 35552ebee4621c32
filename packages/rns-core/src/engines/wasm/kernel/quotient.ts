/**
 * Emits the first of a reduction's three passes. A reduction computes r = (t + q·p)/M from a sum of products t, where
 * the quotient q makes the division exact. In the folded form of lane-bases.ts, this pass multiplies t by one constant
 * in each channel:
 *
 *   base A:   ξ_i = t_i·(quotient factor)_i  mod a_i      the quotient, as its CRT coefficients
 *   base B:   s_j = t_j·(product factor)_j                the product's share of the result: t/M, as base B holds it
 *
 * The second pass adds the quotient's share, q·p/M, to s_j and reduces the total. So s_j can stay an unreduced 64-bit
 * number, as long as that total fits 64 bits; `productShareBound` states how large it gets.
 *
 * Reducing a lane divides it by 2^32 (see channels.ts), so every product that is made here carries a factor 2^32.
 * Bounds are given as multiples of m·2^32, where m is the channel's modulus.
 */
import { type Address, at, i64x2, type V128, v128 } from '../assembler/values';
import type { Layout } from '../layout';
import { extensionBound } from '../shape';
import { type Column, halvesOf, highWords, lowWords, products, reduceLanes, type Sums, storeColumn } from './channels';
import { forEachProductSum, oneProduct, type TileSum } from './product-sums';
import type { LaneSteps, PendingOutput, Scope } from './scope';

/** A table holds each constant c twice: in a row of c·2^32 mod m, and then in a row of c·2^64 mod m. */
const FACTOR_ROWS = { times2To32: 0, times2To64: 1 };

const loadFactors = ({ f, layout }: Scope, factors: Address, row: number): V128 =>
  f.local(v128.load(at(factors, row * layout.baseBytes)));

/** `scaleWords` adds two products, each of a 32-bit word and a residue. */
const SCALED_WORDS_BOUND = 2;

/** A number congruent to t·c·2^32, with no reduction: for t = low + high·2^32 it is low·(c·2^32) + high·(c·2^64). */
function scaleWords(scope: Scope, t: Sums, factors: Address): V128[] {
  const { f } = scope;
  const ofLow = products(f.local(lowWords(t)), loadFactors(scope, factors, FACTOR_ROWS.times2To32), halvesOf(t));
  const ofHigh = products(f.local(highWords(t)), loadFactors(scope, factors, FACTOR_ROWS.times2To64), halvesOf(t));
  return ofLow.map((product, half) => i64x2.add(product, ofHigh[half]));
}

/** Whether the second pass's sums still fit 64 bits if they start from `scaleWords`. With many channels they do not. */
const hasRoomForScaledWords = (layout: Layout): boolean =>
  (extensionBound(layout) + SCALED_WORDS_BOUND) * layout.limit <= 2 ** 32;

/** What the product's share s_j stays below. A product of two residues is below m·L, for the limit L of the moduli. */
const productShareBound = (layout: Layout): number =>
  hasRoomForScaledWords(layout) ? SCALED_WORDS_BOUND : layout.limit / 2 ** 32;

/** s_j for one column of base B. Where room is short, t is reduced first, and s_j is (t·2^−32 mod m)·(c·2^64). */
function productShare(scope: Scope, { offset }: Column, t: Sums, bound: number): V128[] {
  const { f, layout, tables } = scope;
  const factors = at(at(tables, layout.productFactors), offset);
  if (hasRoomForScaledWords(layout)) return scaleWords(scope, t, factors);
  const reduced = reduceLanes(scope, at(offset, layout.baseBytes), t, bound);
  return products(f.local(reduced), loadFactors(scope, factors, FACTOR_ROWS.times2To64), halvesOf(t));
}

/** Where one column's s_j wait for the second pass. Four 64-bit numbers take two vectors, so there are two places. */
export const productSharePlaces = (layout: Layout, pending: Address, { offset }: Column): Address[] =>
  [0, 1].map((half) => at(at(pending, layout.pending.productShares + half * layout.baseBytes), offset));

/** Stores ξ and s for one output, whose sum of products is in [0, `bound`·m·2^32). */
export function findQuotient(scope: Scope, sum: TileSum, bound: number, { field, pending }: PendingOutput): void {
  const { f, layout } = scope;
  forEachProductSum(scope, sum, 'A', ({ offset }, t) => {
    const factors = at(at(field, layout.field.quotientFactors), offset);
    storeColumn(scope, at(pending, layout.pending.quotient), offset, scaleWords(scope, t, factors), SCALED_WORDS_BOUND);
  });
  forEachProductSum(scope, sum, 'B', (column, t) => {
    const places = productSharePlaces(layout, pending, column);
    for (const [half, share] of productShare(scope, column, t, bound).entries()) f.do(v128.store(places[half], share));
  });
}

/** The steps for a single product in [0, m·2^32), which is all that a power needs. */
export const loneProductSteps: LaneSteps = {
  firstPass: (scope, output) => findQuotient(scope, oneProduct(scope.f, output.first), 1, output),
  resultInB(scope, offset, sums) {
    const { layout } = scope;
    return reduceLanes(scope, at(offset, layout.baseBytes), sums, extensionBound(layout) + productShareBound(layout));
  },
};
