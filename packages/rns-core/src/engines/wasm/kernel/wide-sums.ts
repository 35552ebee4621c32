/**
 * Emits a reduction's first pass for sums of products on wide channels, which need all 64 bits of a lane. A sum is
 * unsigned there, so one that could be negative starts from a bias. The rest is as quotient.ts describes.
 */
import { MAX_PRODUCTS } from '../../../program/bounds';
import { at, i32, i32x4, v128 } from '../assembler/values';
import { LONE_PRODUCT } from '../format';
import { sumBias, sumCapacity } from '../lane-bounds';
import { LANES, type Layout, VECTOR } from '../layout';
import { FEW_PRODUCTS } from '../shape';
import { type Column, inHighWords, type Sums, tableVector } from './channels';
import { addProduct, PRODUCT_BYTES, type TileSum } from './product-sums';
import { findQuotient, loneProductSteps } from './quotient';
import type { LaneSteps, PendingOutput, Scope } from './scope';

/**
 * Takes 4m·2^32 from each sum that is no less. The widest channels have L ≤ 2^32/6, so 36 products are below 6m·2^32.
 * What is left is below 4m·2^32, and has room for the 12 that may follow.
 */
function makeRoom(scope: Scope, baseOffset: number, tile: readonly Column[], sums: readonly Sums[]): void {
  const { layout } = scope;
  for (const { index, offset } of tile) {
    const fourTimes = tableVector(scope, layout.moduli + 4 * layout.baseBytes + baseOffset, offset);
    for (const [half, sum] of sums[index].entries()) {
      sum.set(i32x4.min(sum, i32x4.sub(sum, inHighWords(fourTimes, half))));
    }
  }
}

/** The sum of an output's products, on top of the rows of the bases' tables that its instruction names. */
function startedSum(scope: Scope, { start, first, end }: PendingOutput): TileSum {
  const { f, layout, tables } = scope;
  const rows = f.local(i32.add(tables, start));
  return (baseOffset, tile) => {
    const sums = tile.map(({ halves, offset }) =>
      Array.from({ length: halves }, (_, half) =>
        f.local(v128.load(at(at(rows, baseOffset + 2 * layout.baseBytes * half), offset))),
      ),
    );
    f.for(first, end, PRODUCT_BYTES, (product) => {
      // Only a program that was made by hand can have more products in a sum than the machine has headroom.
      if (sumCapacity(layout.limit) < MAX_PRODUCTS) {
        const isFull = i32.eq(product.base, i32.add(first, FEW_PRODUCTS * PRODUCT_BYTES));
        f.if(isFull, () => makeRoom(scope, baseOffset, tile, sums));
      }
      addProduct(f, product, baseOffset, tile, sums);
    });
    return sums;
  };
}

/** The bias of each channel is a multiple of m², and so changes no residue. */
function writeBias(buffer: ArrayBuffer, layout: Layout, baseOffset: number, moduli: readonly bigint[]): void {
  const sums = new BigUint64Array(buffer);
  for (const [lane, m] of moduli.entries()) {
    const [vector, half] = [Math.floor(lane / LANES), (lane % LANES) >> 1];
    const pair = layout.sumBias + 2 * layout.baseBytes * half + baseOffset + vector * VECTOR;
    sums[pair / 8 + (lane % 2)] = BigInt(sumBias(layout.limit)) * m * m;
  }
}

/** The steps for channels of any width. A lone product is common, and has a path with no loop or addition. */
export const wideSumSteps: LaneSteps = {
  resultInB: (...parameters) => loneProductSteps.resultInB(...parameters),

  firstPass(scope, output) {
    scope.f.if(
      i32.ne(output.start, LONE_PRODUCT),
      // lane-bounds.ts and `makeRoom` keep every sum within 64 bits.
      () => findQuotient(scope, startedSum(scope, output), 2 ** 32 / scope.layout.limit, output),
      () => loneProductSteps.firstPass(scope, output),
    );
  },

  writeTables(buffer, layout, { baseA, baseB }) {
    writeBias(buffer, layout, 0, baseA.moduli);
    writeBias(buffer, layout, layout.baseBytes, baseB.moduli);
  },
};
