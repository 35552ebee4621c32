/**
 * Emits a reduction's first pass for sums of products on wide channels, which need all 64 bits of a lane. A sum is
 * unsigned there, so one that could be negative starts from a bias. The rest is as quotient.ts describes.
 */
import { at, i32, v128 } from '../assembler/values';
import { LONE_PRODUCT } from '../format';
import { sumBias } from '../lane-bounds';
import { LANES, type Layout, VECTOR } from '../layout';
import { plusProducts, type TileSum } from './product-sums';
import { findQuotient, loneProductSteps } from './quotient';
import type { LaneSteps, PendingOutput, Scope } from './scope';

/** The sum of an output's products, on top of the rows of the bases' tables that its instruction names. */
function startedSum({ f, layout, tables }: Scope, { start, first, end }: PendingOutput): TileSum {
  const rows = f.local(i32.add(tables, start));
  const startingRows: TileSum = (baseOffset, tile) =>
    tile.map(({ halves, offset }) =>
      Array.from({ length: halves }, (_, half) =>
        f.local(v128.load(at(at(rows, baseOffset + 2 * layout.baseBytes * half), offset))),
      ),
    );
  return plusProducts(f, startingRows, first, end);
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
      // lane-bounds.ts keeps every sum below (2^32/L)²·m².
      () => findQuotient(scope, startedSum(scope, output), 2 ** 32 / scope.layout.limit, output),
      () => loneProductSteps.firstPass(scope, output),
    );
  },

  writeTables(buffer, layout, { baseA, baseB }) {
    writeBias(buffer, layout, 0, baseA.moduli);
    writeBias(buffer, layout, layout.baseBytes, baseB.moduli);
  },
};
