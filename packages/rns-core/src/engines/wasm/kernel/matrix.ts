/**
 * Emits the matrix products that are nearly all of the kernel's work, by Winograd's inner product (1968):
 *
 *   Σ x_i·e_i = Σ (x_2j + e_2j+1)·(x_2j+1 + e_2j) − Σ x_2j·x_2j+1 − Σ e_2j·e_2j+1
 *
 * It halves the widening products, which cost three instructions each on x86. The last sum is stored with each
 * column, and the middle one is shared by all columns. Sums may wrap on the way; only the result must fit 64 bits.
 */
import { WINDOW } from '../../rough-numbers';
import type { FunctionBody } from '../assembler/module';
import {
  type Address,
  at,
  type I32,
  type I64,
  i32,
  i32x4,
  i64,
  i64x2,
  pointerTo,
  type V128,
  v128,
} from '../assembler/values';
import { CORRECTION_VECTORS, type Matrix, VECTOR, vectorsFor } from '../layout';
import { addProducts, type Column, forEachTile, type Sums } from './channels';

/** How many columns' sums stay in the 16 vector registers of x86-64 while the rows go by. Four fit only just. */
const tileWidth = (lanes: number): number => (vectorsFor(lanes) === 4 ? 4 : 3);

export interface MatrixProduct {
  readonly factors: Address;
  readonly matrix: Matrix;
  /** Where `matrix.start` counts from. */
  readonly origin: I32;
  /** Where a column's sums start from. Zero by default. */
  initialSums?(column: Column): readonly Address[];
  /** What multiplies the row after the last, given Σ x_i. */
  lastFactor?(factorSum: I64): I32;
  /** What every lane gains, given Σ x_i. */
  addend?(factorSum: I64): I64;
  finish(column: Column, sums: Sums): void;
}

/** The sums over the factors alone are made once, beside the first tile, on the scalar units that it leaves idle. */
export function multiplyMatrix(f: FunctionBody, product: MatrixProduct): void {
  const { factors, matrix, origin, initialSums, lastFactor, addend, finish } = product;
  const { lanes, rows, height } = matrix;
  const entry = (row: Address | I32, { index }: Column, below: number): V128 =>
    v128.load(at(row, (index * height + below) * VECTOR));
  const [pairProducts, factorSum] = [f.local(i64.const(0)), f.local(i64.const(0))];
  let isFirst = true;

  const multiplyTile = (tile: readonly Column[]): void => {
    const top = at(f.local(i32.add(origin, i32.mul(pointerTo(tile[0].offset), height))), matrix.start);
    const sums = tile.map((column) =>
      Array.from({ length: column.halves }, (_, half) => {
        const correction = entry(top, column, half);
        return f.local(initialSums ? i64x2.add(correction, v128.load(initialSums(column)[half])) : correction);
      }),
    );

    const row = f.local(pointerTo(at(top, CORRECTION_VECTORS * VECTOR)));
    f.for(pointerTo(factors), pointerTo(at(factors, 4 * rows)), 8, (pair) => {
      const [even, odd] = [0, 4].map((offset) => f.local(i32x4.loadSplat(at(pair, offset))));
      for (const column of tile) {
        addProducts(
          f,
          sums[column.index],
          i32x4.add(even, entry(row, column, 1)),
          i32x4.add(odd, entry(row, column, 0)),
        );
      }
      row.set(i32.add(row, 2 * VECTOR));
      if (!isFirst) return;
      const [x, y] = [0, 4].map((offset) => f.local(i64.load32(at(pair, offset))));
      pairProducts.set(i64.add(pairProducts, i64.mul(x, y)));
      if (addend || lastFactor) factorSum.set(i64.add(factorSum, i64.add(x, y)));
    });
    if (isFirst && addend) pairProducts.set(i64.sub(pairProducts, addend(factorSum)));
    isFirst = false;

    const correction = f.local(i64x2.splat(pairProducts));
    const last = lastFactor && f.local(i32x4.splat(lastFactor(factorSum)));
    f.interleave(tile, (column) => {
      for (const sum of sums[column.index]) sum.set(i64x2.sub(sum, correction));
      if (last) addProducts(f, sums[column.index], last, entry(top, column, CORRECTION_VECTORS + rows));
      finish(column, sums[column.index]);
    });
  };
  forEachTile(f, lanes, tileWidth(lanes), multiplyTile, { firstApart: true });
}

/**
 * An entry above m/2 becomes e − m, which halves the span of its column's sum. To keep that sum from going negative,
 * the correction gains m·(|e| + WINDOW), which outweighs x·|e| as x is below m + WINDOW.
 */
function centredEntry(f: FunctionBody, entry: Address, modulus: V128, negatedCorrection: Sums): V128 {
  const e = f.local(v128.load(entry));
  const above = f.local(i32x4.greater(i32x4.add(e, e), modulus));
  e.set(i32x4.sub(e, v128.and(modulus, above)));
  f.do(v128.store(entry, e));
  addProducts(f, negatedCorrection, modulus, v128.and(i32x4.sub(e, i32x4.splat(i32.const(WINDOW))), above));
  return e;
}

/**
 * correct(matrix, columns, rows, height): stores −Σ e_2j·e_2j+1 at the top of each column.
 * With `centred`, further parameters give the address of the columns' moduli, and a multiple of m for each sum to gain.
 */
export function emitCorrect(f: FunctionBody, { centred }: { readonly centred: boolean }): void {
  const [top, columns, rows, height] = Array.from({ length: 4 }, () => f.parameter());
  const [moduli, bias] = centred ? [f.parameter(), f.parameter()] : [];
  f.for(0, i32.mul(columns, VECTOR), VECTOR, (offset) => {
    const sums = [f.local(v128.zero), f.local(v128.zero)];
    const modulus = moduli && f.local(v128.load(at(moduli, offset)));
    if (modulus) addProducts(f, sums, modulus, i32x4.sub(v128.zero, i32x4.splat(bias as I32)));
    const entry = (place: Address): V128 => (modulus ? centredEntry(f, place, modulus, sums) : v128.load(place));
    const first = f.local(i32.add(top, CORRECTION_VECTORS * VECTOR));
    f.for(first, i32.add(first, i32.mul(rows, VECTOR)), 2 * VECTOR, (row) => {
      addProducts(f, sums, entry(row), entry(at(row, VECTOR)));
    });
    for (const [half, sum] of sums.entries()) f.do(v128.store(at(top, half * VECTOR), i64x2.sub(v128.zero, sum)));
    top.set(i32.add(top, i32.mul(height, VECTOR)));
  });
}
