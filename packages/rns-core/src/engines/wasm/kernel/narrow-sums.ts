/**
 * Emits a reduction's first pass on the narrow channels of curves. It finds the ξ_i and s_j of quotient.ts with a fifth
 * fewer instructions. The sum of products t is signed here, and Montgomery's reduction first makes one word of it:
 *
 *   u = (t − q·m)/2^32 ≡ t·2^−32  (mod m),   where |q| ≤ 2^31, and so |u| ≤ |t|/2^32 + m/2
 *
 * That word is left uncorrected. `narrowWordBound` gives the bound U on |u| that the next steps need.
 *
 *   base A:   ξ_i = v·c − ⌊v·c′/2^32⌋·m,   where v = u + K and c′ = ⌊c·2^32/m⌋
 *   base B:   s_j = u·c,                   where c is centred on zero, so that |s_j| ≤ U·m/2
 *
 * The first line is Shoup's product by a constant (Harvey, 2014, section 3). K is a multiple of m that brings v into
 * [0, 2^32). The result is then in [0, 2m), so the low words of its two products give it.
 */
import { at, type I32, i32, i32x4, type V128, v128 } from '../assembler/values';
import { narrowWordBound } from '../lane-bounds';
import { VECTOR } from '../layout';
import {
  addProducts,
  type Column,
  highWords,
  lowWords,
  products,
  type Sums,
  signedProducts,
  tableVector,
} from './channels';
import { forEachProductSum, oneProduct, PRODUCT_BYTES, plusProducts } from './product-sums';
import { productSharePlaces } from './quotient';
import type { FirstPass, PendingOutput, Scope } from './scope';

/** The high word of q·m, for the q that gives it the low word of t. */
function montgomeryHigh(scope: Scope, column: Column, t: Sums, modulus: V128, baseOffset: number): V128 {
  const { f, layout } = scope;
  const q = f.local(i32x4.mul(lowWords(t), tableVector(scope, layout.moduliInverses + baseOffset, column.offset)));
  return highWords(signedProducts(q, modulus, column).map((multiple) => f.local(multiple)));
}

/** Stores ξ_i for one column of base A. */
function storeQuotient(scope: Scope, { field, pending }: PendingOutput, column: Column, t: Sums): void {
  const { f, layout } = scope;
  const { offset } = column;
  const factorRow = (row: number): V128 =>
    v128.load(at(at(field, layout.field.quotientFactors + row * layout.baseBytes), offset));
  const modulus = f.local(tableVector(scope, layout.moduli, offset));
  const raised = i32x4.add(highWords(t), tableVector(scope, layout.sumBias, offset));
  const v = f.local(i32x4.sub(raised, montgomeryHigh(scope, column, t, modulus, 0)));
  const estimate = highWords(products(v, f.local(factorRow(1)), column).map((product) => f.local(product)));
  const rest = f.local(i32x4.sub(i32x4.mul(v, factorRow(0)), i32x4.mul(estimate, modulus)));
  f.do(v128.store(at(at(pending, layout.pending.quotient), offset), i32x4.min(rest, i32x4.sub(rest, modulus))));
}

/** Stores s_j for one column of base B. */
function storeProductShare(scope: Scope, { pending }: PendingOutput, column: Column, t: Sums): void {
  const { f, layout } = scope;
  const modulus = f.local(tableVector(scope, layout.moduli + layout.baseBytes, column.offset));
  const u = f.local(i32x4.sub(highWords(t), montgomeryHigh(scope, column, t, modulus, layout.baseBytes)));
  const factor = f.local(tableVector(scope, layout.productFactors + layout.baseBytes, column.offset));
  const places = productSharePlaces(layout, pending, column);
  for (const [half, share] of signedProducts(u, factor, column).entries()) f.do(v128.store(places[half], share));
}

/** A sum whose products all cancelled has ξ = 0 and s = 0, which fill the rest of its pending output. */
function storeZeros({ f, layout }: Scope, { pending }: PendingOutput): void {
  f.for(layout.pending.quotient, layout.pending.bytes, VECTOR, (offset) =>
    f.do(v128.store(at(pending, offset), v128.zero)),
  );
}

/** The second row of the quotient's factors holds c·2^32 mod m = c·2^32 − c′·m, from which c′ follows modulo 2^32. */
function storeShoupFactors(scope: Scope, field: I32): void {
  const { f, layout } = scope;
  f.for(0, layout.baseBytes, VECTOR, (offset) => {
    const place = at(at(field, layout.field.quotientFactors + layout.baseBytes), offset);
    const negated = i32x4.mul(v128.load(place), tableVector(scope, layout.moduliInverses, offset));
    f.do(v128.store(place, i32x4.sub(v128.zero, negated)));
  });
}

/** Adds U·m/2 to the correction of each column of the first matrix, so that no share can make its sum negative. */
function raiseCorrections(scope: Scope, field: I32): void {
  const { f, layout } = scope;
  const { start, height } = layout.field.firstMatrix;
  const halfBound = i32x4.splat(i32.const(narrowWordBound(layout) / 2));
  f.for(0, layout.baseBytes, VECTOR, (offset) => {
    const top = f.local(i32.add(field, i32.mul(offset.base, height)));
    const places = [0, VECTOR].map((half) => at(top, start + half));
    const corrections = places.map((place) => f.local(v128.load(place)));
    addProducts(f, corrections, halfBound, tableVector(scope, layout.moduli + layout.baseBytes, offset));
    for (const [half, place] of places.entries()) f.do(v128.store(place, corrections[half]));
  });
}

/** The first pass for a layout that `isNarrow`. */
export const narrowSumPass: FirstPass = {
  shareBound: (layout) => narrowWordBound(layout) / 2 ** 32,

  emit(scope, output) {
    const { f } = scope;
    const { first, end } = output;
    const sum = plusProducts(f, oneProduct(f, first), i32.add(first, PRODUCT_BYTES), end);
    function storeBoth(): void {
      forEachProductSum(scope, sum, 'A', (column, t) => storeQuotient(scope, output, column, t));
      forEachProductSum(scope, sum, 'B', (column, t) => storeProductShare(scope, output, column, t));
    }
    f.if(i32.ne(first, end), storeBoth, () => storeZeros(scope, output));
  },

  writeTables(buffer, layout, { baseA, baseB }) {
    const words = new Int32Array(buffer);
    const multiple = Math.floor(2 ** 31 / layout.limit);
    for (const [i, m] of baseA.moduli.entries()) words[layout.sumBias / 4 + i] = multiple * Number(m);
    const factors = words.subarray((layout.productFactors + layout.baseBytes) / 4);
    for (const [j, m] of baseB.moduli.entries()) if (2 * factors[j] > m) factors[j] -= Number(m);
  },

  completeField(scope, field) {
    storeShoupFactors(scope, field);
    raiseCorrections(scope, field);
  },
};
