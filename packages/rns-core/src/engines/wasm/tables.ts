/** The constants of lane-bases.ts, where layout.ts puts them. A lane reduction divides by 2^32, so they carry that factor. */
import { inverse } from '../../integer/arithmetic';
import { type LaneBases, quotientFactors, toLimbs } from '../lane-bases';
import { CORRECTION_VECTORS, halvings, LANES, type Layout, LIMB_BITS, type Matrix } from './layout';

const WORD = 1n << 32n;

function writeRow(words: Uint32Array | Float32Array, address: number, values: readonly (bigint | number)[]): void {
  words.set(values.map(Number), address / 4);
}

function writeMatrix(
  words: Uint32Array,
  { start, lanes, height }: Matrix,
  column: (lane: number) => readonly bigint[],
): void {
  for (let lane = 0; lane < lanes; lane++) {
    const top = start / 4 + (Math.floor(lane / LANES) * height + CORRECTION_VECTORS) * LANES + (lane % LANES);
    const entries = column(lane);
    for (let row = 0; row < entries.length; row++) words[top + row * LANES] = Number(entries[row]);
  }
}

/** A row for the low words of a sum, and one for the high. */
function writeFactors(
  words: Uint32Array,
  layout: Layout,
  address: number,
  factors: readonly bigint[],
  moduli: readonly bigint[],
): void {
  for (const [row, weight] of [WORD, WORD * WORD].entries()) {
    writeRow(
      words,
      address + row * layout.baseBytes,
      factors.map((factor, i) => (factor * weight) % moduli[i]),
    );
  }
}

/** Everything below `layout.scratch`, but for the matrices' corrections. */
export function writeBases(buffer: ArrayBuffer, layout: Layout, bases: LaneBases): void {
  const words = new Uint32Array(buffer);
  const [moduliA, moduliB] = [bases.baseA.moduli, bases.baseB.moduli];
  const wordInverses = (values: readonly bigint[]): bigint[] => values.map((value) => inverse(value, WORD));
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
  writeFactors(words, layout, layout.productFactors, bases.productFactors, moduliB);
  if (layout.hasRedundant) {
    writeRow(words, layout.redundantWeights, wordInverses(moduliB));
    writeRow(words, layout.redundantWeights + layout.baseBytes, wordInverses([bases.baseA.range, bases.baseB.range]));
  }

  const writeModular = (matrix: Matrix, moduli: readonly bigint[], column: (lane: number) => bigint[]): void =>
    writeMatrix(words, matrix, (lane) => column(lane).map((entry) => (entry << 32n) % moduli[lane]));
  writeModular(layout.firstMatrix, moduliB, bases.firstColumn);
  writeModular(layout.secondMatrix, moduliA, bases.secondColumn);
  writeModular(layout.loadMatrices[0], moduliA, (i) => bases.loadColumnA(i, LIMB_BITS, layout.limbCount));
  writeModular(layout.loadMatrices[1], moduliB, (j) => bases.loadColumnB(j, LIMB_BITS, layout.limbCount));
  const storeRows = bases.storeRows.map((row) => toLimbs(row, LIMB_BITS, layout.limbCount));
  writeMatrix(words, layout.storeMatrix, (limb) => storeRows.map((limbs) => limbs[limb]));
}

/** The tables of one working modulus p, but for its first matrix, which the kernel folds. */
export function writeField(
  words: Uint32Array,
  layout: Layout,
  bases: LaneBases,
  p: bigint,
  inverses: readonly bigint[],
): void {
  const [moduliA, moduliB] = [bases.baseA.moduli, bases.baseB.moduli];
  const { field } = layout;
  writeFactors(words, layout, field.quotientFactors, quotientFactors(bases, inverses), moduliA);
  writeRow(
    words,
    field.residues,
    moduliB.map((b) => ((p % b) * WORD) % b),
  );
  writeRow(words, field.limbs, toLimbs(p, LIMB_BITS, layout.limbCount));
  if (layout.hasRedundant) {
    writeRow(
      words,
      field.redundantWeights,
      moduliA.map((a) => ((p % WORD) * inverse(a, WORD)) % WORD),
    );
  }
}
