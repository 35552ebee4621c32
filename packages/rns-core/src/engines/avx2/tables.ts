/** The constants that both forms of the reduction need, written where layout.ts puts them. */
import { writeNumber } from '../../integer/bytes';
import type { LaneBases } from '../lane-bases';
import { type Addon, alignedWords } from '../native/addon';
import type { TableLayout } from '../native/format';
import { beforeReductions, type Columns, wordInverses, wordMatrices } from '../word-lanes';
import { OVERFLOW_BITS } from './bounds';
import { BASES, FIELD, LANES, limbCount, vectorsPerBase } from './layout';
import { centredRow, lanesIn, sectionsOf, wordsOf, writeColumn } from './writing';

/** What one form of the reduction adds to the tables. */
export interface OwnTables {
  readonly bases: TableLayout;
  readonly field: TableLayout;
  /** Fills `lanes` from their start. */
  writeBases(lanes: BigUint64Array, bases: LaneBases): void;
  /** For each row of a field's `residues`, what multiplies p·w_j in each channel of base B. */
  residueWeights(bases: LaneBases): bigint[][];
}

/** Writes a conversion's matrix, in which each vector of columns lies in one piece. */
function writeByColumns(lanes: BigUint64Array, count: number, columns: Columns<number>): void {
  const words = wordsOf(lanes);
  for (let lane = 0; lane < count; lane++) {
    const entries = columns(lane);
    const place = lane % LANES;
    writeColumn(words, (lane - place) * Math.ceil(entries.length / 2) + place, LANES, entries);
  }
}

/** The constants that depend on the bases alone. */
export function basesTable(own: OwnTables, addon: Addon, bases: LaneBases): BigUint64Array {
  const [moduliA, moduliB] = [bases.baseA.moduli, bases.baseB.moduli];
  const n = moduliA.length;
  const [vectors, limbs] = [vectorsPerBase(n), limbCount(n)];
  const lanes = alignedWords(addon, lanesIn(BASES, vectors) + lanesIn(own.bases, vectors));
  const at = sectionsOf(lanes, BASES, vectors);
  const { load, store } = wordMatrices(bases, limbs);

  for (const [base, moduli] of [moduliA, moduliB].entries()) {
    at('moduli', base).set(moduli);
    at('inverses', base).set(wordInverses(moduli));
    const columns: Columns<number> = (lane) => {
      const modulus = Number(moduli[lane]);
      return load[base](lane).map((entry) => (2 * entry > modulus ? entry - modulus : entry));
    };
    writeByColumns(at('loadMatrices', (base * limbs) / 2), n, columns);
  }
  const registerModuli = moduliA.flatMap((a, channel) => [Number(a), Number(moduliB[channel])]);
  wordsOf(at('registerModuli')).set(registerModuli);
  new Float32Array(lanes.buffer, at('reciprocals').byteOffset).set(registerModuli.map((m) => 1 / m));
  at('productFactors').set(centredRow(beforeReductions(2, bases.productFactors, moduliB), moduliB));
  // A quotient's factor goes through two reductions, and the product that makes it through one more.
  at('quotientWeights').set(centredRow(beforeReductions(3, bases.quotientWeights, moduliA), moduliA));
  for (const [row, weights] of own.residueWeights(bases).entries()) {
    at('residueWeights', row).set(centredRow(beforeReductions(1, weights, moduliB), moduliB));
  }
  at('overflowWeights').set(moduliB.map((b) => (1n << BigInt(OVERFLOW_BITS)) / b));
  writeByColumns(at('storeMatrix'), limbs, store);
  own.writeBases(lanes.subarray(lanesIn(BASES, vectors)), bases);
  return lanes;
}

/** Gives the number of lanes in a field's table. Every new modulus asks, so the answers are remembered. */
export function fieldLengths(own: OwnTables): (vectors: number) => number {
  const known: number[] = [];
  return (vectors) => {
    known[vectors] ??= lanesIn(FIELD, vectors) + lanesIn(own.field, vectors);
    return known[vectors];
  };
}

/** The constants of each working modulus, one table after the other, for the kernel's `fold` to complete. */
export function fieldsTable(
  lengthFor: (vectors: number) => number,
  addon: Addon,
  moduli: readonly bigint[],
  inverses: readonly (readonly bigint[])[],
): BigUint64Array {
  const channels = inverses[0].length;
  const vectors = vectorsPerBase(channels);
  const fieldLanes = lengthFor(vectors);
  const lanes = alignedWords(addon, moduli.length * fieldLanes);
  const bytes = new Uint8Array(lanes.buffer, lanes.byteOffset);
  for (let field = 0; field < moduli.length; field++) {
    // The first row holds the modulus, and the second its inverses.
    const firstRow = field * fieldLanes;
    const secondRow = firstRow + LANES * vectors;
    writeNumber(bytes, moduli[field], 8 * firstRow, 8 * secondRow);
    for (let i = 0; i < channels; i++) lanes[secondRow + i] = inverses[field][i];
  }
  return lanes;
}
