/** The constants of lane-bases.ts and word-lanes.ts, where layout.ts puts them. */
import { inverse, mod } from '../../integer/arithmetic';
import type { LaneBases } from '../lane-bases';
import { beforeReductions, type Columns, WORD, wordInverses, wordMatrices } from '../word-lanes';
import { COMMON_ROWS, CORRECTION_VECTORS, halvings, LANES, type Layout, type Matrix } from './layout';

function writeRow(words: Uint32Array | Float32Array, address: number, values: readonly (bigint | number)[]): void {
  words.set(values.map(Number), address / 4);
}

function writeMatrix(words: Uint32Array, { start, lanes, height }: Matrix, column: Columns<bigint | number>): void {
  for (let lane = 0; lane < lanes; lane++) {
    const top = start / 4 + (Math.floor(lane / LANES) * height + CORRECTION_VECTORS) * LANES + (lane % LANES);
    const entries = column(lane);
    for (let row = 0; row < entries.length; row++) words[top + row * LANES] = Number(entries[row]);
  }
}

/** The constants for registers whose base A holds x/(N′·2^32) in the place of −x/N, as kernel/reduce.ts needs. */
function withCommonRows(bases: LaneBases): LaneBases {
  const [moduliA, [b0, b1]] = [bases.baseA.moduli, bases.baseB.moduli];
  const ratios = moduliA.map((a) => mod(-b0 * b1 * inverse(WORD, a), a));
  return {
    ...bases,
    quotientWeights: moduliA.map((a, i) => (bases.quotientWeights[i] * inverse(ratios[i] ** 2n, a)) % a),
    loadColumnA: (i, ...limbs) => bases.loadColumnA(i, ...limbs).map((weight) => (weight * ratios[i]) % moduliA[i]),
    // The registers carry the factor for the lane reduction, so these entries take none.
    secondColumn: (i, rows) =>
      bases
        .secondColumn(i, rows, -b0 * b1)
        .slice(COMMON_ROWS)
        .map((entry) => mod(entry - b0, moduliA[i])),
  };
}

/** The tables of the bases, at the start of the buffer. The kernel then adds the matrices' corrections. */
export function writeBases(buffer: ArrayBuffer, layout: Layout, plainBases: LaneBases): void {
  const bases = withCommonRows(plainBases);
  const words = new Uint32Array(buffer);
  const [moduliA, moduliB] = [bases.baseA.moduli, bases.baseB.moduli];
  for (const [base, moduli] of [moduliA, moduliB].entries()) {
    const offset = base * layout.baseBytes;
    for (let bit = 0; bit < halvings(2 ** 32 / layout.limit); bit++) {
      writeRow(
        words,
        layout.moduli + 2 * layout.baseBytes * bit + offset,
        moduli.map((m) => m << BigInt(bit)),
      );
    }
    writeRow(words, layout.moduliInverses + offset, wordInverses(moduli));
    writeRow(
      new Float32Array(buffer),
      layout.reciprocals + offset,
      moduli.map((m) => 1 / Number(m)),
    );
  }
  // Factors have a row for the low words of a sum, and one for the high. The quotient's go through one more reduction,
  // when the kernel multiplies them by p⁻¹. So do the unweighting factors, since their product with p is a factor too.
  for (const row of [0, 1]) {
    const offset = row * layout.baseBytes;
    writeRow(words, layout.productFactors + offset, beforeReductions(1 + row, bases.productFactors, moduliB));
    writeRow(words, layout.quotientWeights + offset, beforeReductions(2 + row, bases.quotientWeights, moduliA));
  }
  const unweighting = moduliB.map((b, j) => inverse(bases.baseB.crtInverses[j], b));
  writeRow(words, layout.unweightingFactors, beforeReductions(2, unweighting, moduliB));
  if (layout.hasRedundant) {
    writeRow(words, layout.redundantWeights, wordInverses(moduliB));
    writeRow(words, layout.redundantWeights + layout.baseBytes, wordInverses([bases.baseA.range, bases.baseB.range]));
  }

  const { first, second, load, store } = wordMatrices(bases, layout.limbCount);
  writeMatrix(words, layout.firstMatrix, first);
  writeMatrix(words, layout.secondMatrix, second);
  for (const [base, matrix] of layout.loadMatrices.entries()) writeMatrix(words, matrix, load[base]);
  writeMatrix(words, layout.storeMatrix, store);
}
