/**
 * Emits a reduction's work within the lanes, for the narrow channels of curves. It takes a quarter fewer instructions
 * than quotient.ts, because each base is scaled by its constant c as late as possible:
 *
 *   ξ_i = [t_i]·c_i                       mod a_i
 *   y_j = [t_j + Σ ξ_i·(e_ij/c_j)]·c_j    mod b_j,   where e is the first matrix
 *
 * The sums are signed. [s] is Montgomery's reduction to one word, uncorrected, and raised by K = ⌊2^31/L⌋·m:
 *
 *   v = (s − q·m)/2^32 + K,   where |q| ≤ 2^31
 *
 * So v is an unsigned word if |s|/2^32 + m/2 ≤ K, and `narrowCapacity` in lane-bounds.ts keeps to that. The product by
 * c is Shoup's (Harvey, 2014), which takes any such word. With c′ = ⌊c·2^32/m⌋, the number v·c − ⌊v·c′/2^32⌋·m lies in
 * [0, 2m), so the low words of its two products give it.
 */
import { inverse } from '../../../integer/arithmetic';
import { type Address, at, type I32, i32, i32x4, type V128, v128 } from '../assembler/values';
import { VECTOR } from '../layout';
import {
  halvesOf,
  highWords,
  inHighWords,
  lowWords,
  products,
  type Sums,
  signedProducts,
  tableVector,
} from './channels';
import { addProduct, forEachProductSum, oneProduct, PRODUCT_BYTES, type TileSum } from './product-sums';
import { productSharePlaces } from './quotient';
import type { LaneSteps, PendingOutput, Scope } from './scope';

/**
 * [s]·c mod m, in the vector at `offset` of a register. `raisedHigh` is the high word of s plus K, and `factors` is
 * the place of c, which c′ follows in the next row.
 */
function scaleLanes(scope: Scope, offset: Address, s: Sums, raisedHigh: V128, factors: Address): V128 {
  const { f, layout } = scope;
  const highOf = (halves: readonly V128[]): V128 => highWords(halves.map((half) => f.local(half)));
  const modulus = f.local(tableVector(scope, layout.moduli, offset));
  const q = f.local(i32x4.mul(lowWords(s), tableVector(scope, layout.moduliInverses, offset)));
  const v = f.local(i32x4.sub(raisedHigh, highOf(signedProducts(q, modulus, halvesOf(s)))));
  const estimate = highOf(products(v, f.local(v128.load(at(factors, layout.baseBytes))), halvesOf(s)));
  const rest = f.local(i32x4.sub(i32x4.mul(v, v128.load(factors)), i32x4.mul(estimate, modulus)));
  return i32x4.min(rest, i32x4.sub(rest, modulus));
}

/** Stores ξ, and stores t in base B as it is, for the second pass to start from. */
function storeQuotient(scope: Scope, { first, end, field, pending }: PendingOutput): void {
  const { f, layout } = scope;
  const sum: TileSum = (baseOffset, tile) => {
    const sums = oneProduct(f, first)(baseOffset, tile);
    f.for(i32.add(first, PRODUCT_BYTES), end, PRODUCT_BYTES, (product) =>
      addProduct(f, product, baseOffset, tile, sums),
    );
    return sums;
  };
  forEachProductSum(scope, sum, 'A', ({ offset }, t) => {
    const raisedHigh = i32x4.add(highWords(t), tableVector(scope, layout.sumBias, offset));
    const quotient = scaleLanes(scope, offset, t, raisedHigh, at(at(field, layout.field.quotientFactors), offset));
    f.do(v128.store(at(at(pending, layout.pending.quotient), offset), quotient));
  });
  forEachProductSum(scope, sum, 'B', (column, t) => {
    const places = productSharePlaces(layout, pending, column);
    for (const [half, part] of t.entries()) f.do(v128.store(places[half], part));
  });
}

/** A sum whose products all cancelled has ξ = 0 and t = 0, which fill the rest of its pending output. */
function storeZeros({ f, layout }: Scope, { pending }: PendingOutput): void {
  f.for(layout.pending.quotient, layout.pending.bytes, VECTOR, (offset) =>
    f.do(v128.store(at(pending, offset), v128.zero)),
  );
}

/** The second row of the quotient's factors holds c·2^32 mod m = c·2^32 − c′·m, from which c′ follows modulo 2^32. */
function storeShoupFactors(scope: Scope, field: I32, offset: Address): void {
  const { f, layout } = scope;
  const place = at(at(field, layout.field.quotientFactors + layout.baseBytes), offset);
  const negated = i32x4.mul(v128.load(place), tableVector(scope, layout.moduliInverses, offset));
  f.do(v128.store(place, i32x4.sub(v128.zero, negated)));
}

/** In base B, K costs a reduction nothing: it goes into the high words of the first matrix's corrections. */
function raiseCorrections(scope: Scope, field: I32, offset: Address): void {
  const { f, layout } = scope;
  const { start, height } = layout.field.firstMatrix;
  const top = f.local(i32.add(field, i32.mul(offset.base, height)));
  const raise = f.local(tableVector(scope, layout.sumBias + layout.baseBytes, offset));
  for (const half of [0, 1]) {
    const place = at(top, start + half * VECTOR);
    f.do(v128.store(place, i32x4.add(v128.load(place), inHighWords(raise, half))));
  }
}

/** The steps for a layout that `isNarrow`. */
export const narrowSumSteps: LaneSteps = {
  firstPass(scope, output) {
    scope.f.if(
      i32.ne(output.first, output.end),
      () => storeQuotient(scope, output),
      () => storeZeros(scope, output),
    );
  },

  resultInB(scope, offset, sums) {
    const { layout, tables } = scope;
    const factors = at(at(tables, layout.productFactors), offset);
    return scaleLanes(scope, at(offset, layout.baseBytes), sums, highWords(sums), factors);
  },

  writeTables(buffer, layout, { baseA, baseB }) {
    const rowAt = (address: number): Uint32Array => new Uint32Array(buffer, address, layout.channels);
    const multiple = Math.floor(2 ** 31 / layout.limit);
    for (const [base, { moduli }] of [baseA, baseB].entries()) {
      rowAt(layout.sumBias + base * layout.baseBytes).set(moduli.map((m) => multiple * Number(m)));
    }
    // The kernel multiplies the first matrix by the unweighting factors, so they take the division by c.
    const [factors, shoupFactors] = [0, layout.baseBytes].map((row) => rowAt(layout.productFactors + row));
    const unweighting = rowAt(layout.unweightingFactors);
    for (const [j, m] of baseB.moduli.entries()) {
      const c = BigInt(factors[j]);
      shoupFactors[j] = Number((c << 32n) / m);
      unweighting[j] = Number((BigInt(unweighting[j]) * inverse(c, m)) % m);
    }
  },

  completeField(scope, field) {
    scope.f.for(0, scope.layout.baseBytes, VECTOR, (offset) => {
      storeShoupFactors(scope, field, offset);
      raiseCorrections(scope, field, offset);
    });
  },
};
