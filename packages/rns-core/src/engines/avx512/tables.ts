/** The constants of lane-bases.ts, written where layout.ts puts them. */
import { inverse } from '../../integer/arithmetic';
import { type LaneBases, quotientFactors, toLimbs } from '../lane-bases';
import { type Addon, alignedWords } from '../native/addon';
import { rowsIn, type TableLayout } from '../native/format';
import {
  BASES,
  CHANNEL_BITS,
  FIELD,
  isNarrow,
  LANE_BITS,
  LANES,
  OVERHANG,
  panelWidth,
  TWISTED,
  type Variant,
  vectorsPerBase,
} from './layout';

const RADIX = 1n << BigInt(LANE_BITS);

/** A matrix, given as the column of each channel. */
type Columns = (channel: number) => readonly bigint[];

const row =
  (values: readonly bigint[]): Columns =>
  (channel) => [values[channel]];

/** The product of each two neighbours. */
const pairsOf = (moduli: readonly bigint[]): bigint[] =>
  Array.from({ length: moduli.length / 2 }, (_, pair) => moduli[2 * pair] * moduli[2 * pair + 1]);

/** The two halves of each pair's negative, in both of its lanes. The high half is in two's complement. */
const negatedPairRows = (pairs: readonly bigint[]): Columns[] => [
  (channel) => [BigInt.asUintN(LANE_BITS, -pairs[channel >> 1])],
  (channel) => [BigInt.asUintN(64, -pairs[channel >> 1] >> BigInt(LANE_BITS))],
];

const wordsIn = (table: TableLayout, channels: number): number =>
  rowsIn(Object.values(table), channels) * vectorsPerBase(channels) * LANES;

/** Fills each section of a table with its matrices, which have equal room and follow each other. The rest stays zero. */
function writeTable<Name extends string>(
  words: BigUint64Array,
  table: TableLayout<Name>,
  variant: Variant,
  channels: number,
  contents: Readonly<Record<Name, readonly Columns[]>>,
): void {
  const rowWords = vectorsPerBase(channels) * LANES;
  const panelLanes = LANES * panelWidth(variant, vectorsPerBase(channels));
  function writeMatrix(start: number, room: number, columns: Columns): void {
    for (let channel = 0; channel < channels; channel++) {
      const first = channel - (channel % panelLanes);
      const stride = Math.min(panelLanes, rowWords - first);
      const top = start * rowWords + first * room + (channel - first);
      const entries = columns(channel);
      for (let i = 0; i < entries.length; i++) words[top + i * stride] = entries[i];
    }
  }

  let start = 0;
  for (const name of Object.keys(table) as Name[]) {
    const rows = rowsIn([table[name]], channels);
    const room = rows / contents[name].length;
    for (const [i, columns] of contents[name].entries()) writeMatrix(start + i * room, room, columns);
    start += rows;
  }
}

/** The constants that depend on the bases alone. */
export function basesTable(variant: Variant, addon: Addon, bases: LaneBases): BigUint64Array {
  const both = [bases.baseA.moduli, bases.baseB.moduli];
  const [{ length: n }, moduliB] = both;
  const ofEachModulus = (value: (m: bigint) => bigint): Columns[] => both.map((moduli) => row(moduli.map(value)));
  const [rowsA, rowsB] = variant === 'paired' ? both.map(pairsOf) : both;
  const factor = variant === 'paired' ? RADIX << BigInt(CHANNEL_BITS.paired) : RADIX;
  const storeRows = bases.storeRows.map((value) => toLimbs(value, LANE_BITS, n));
  const words = alignedWords(addon, wordsIn(BASES, n));
  writeTable(words, BASES, variant, n, {
    offsets: ofEachModulus((m) => (1n << BigInt(CHANNEL_BITS[variant])) - m),
    moduli: ofEachModulus((m) => m),
    doubledModuli: ofEachModulus((m) => 2n * m),
    negatedInverses: ofEachModulus((m) => inverse(-m, RADIX)),
    productFactors: [RADIX, RADIX * RADIX].map((scale) => (j) => [(bases.productFactors[j] * scale) % moduliB[j]]),
    negatedPairs: variant === 'paired' ? [rowsA, rowsB].flatMap(negatedPairRows) : [],
    firstMatrix: [(j) => bases.firstColumn(j, rowsA, factor)],
    secondMatrix: [(i) => bases.secondColumn(i, rowsB, factor)],
    loadMatrices: [(i) => bases.loadColumnA(i, LANE_BITS, n), (j) => bases.loadColumnB(j, LANE_BITS, n)],
    storeMatrix: [(limb) => storeRows.map((limbs) => limbs[limb])],
  });
  return words;
}

/** The constants of each working modulus, one table after the other. The kernel's `fold` completes them. */
export function fieldsTable(
  variant: Variant,
  addon: Addon,
  bases: LaneBases,
  moduli: readonly bigint[],
  inverses: readonly (readonly bigint[])[],
): BigUint64Array {
  const n = bases.baseA.moduli.length;
  const appendix = isNarrow(variant) ? TWISTED : variant === 'overhang' ? OVERHANG : {};
  const fieldWords = wordsIn(FIELD, n) + wordsIn(appendix, n);
  const words = alignedWords(addon, moduli.length * fieldWords);
  for (const [field, p] of moduli.entries()) {
    writeTable(words.subarray(field * fieldWords), FIELD, variant, n, {
      quotientFactors: [row(quotientFactors(bases, inverses[field]))],
      residues: [row(bases.baseB.moduli.map((b) => p % b))],
      limbs: [row(toLimbs(p, LANE_BITS, n))],
      scaledFactors: [],
      scaledResidues: [],
      seeds: [],
      firstMatrix: [],
    });
  }
  return words;
}
