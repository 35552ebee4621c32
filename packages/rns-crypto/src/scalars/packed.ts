/**
 * Many public scalars as limbs of 24 bits, split in two on the way if the curve has an endomorphism. The split is that
 * of split.ts, but in floating point, where a sum of 31 products of limbs is exact. It takes about half the time of
 * bigints, each of which would also be work for the garbage collector.
 */
import { abs, bitLength, max } from '@rns-toolkit/core/internal';
import type { ScalarSplitter } from './split';

/** The length of a limb. */
export const LIMB_BITS = 24;
const LIMB = 2 ** LIMB_BITS;

/** Halves of more limbs than this could make a column inexact, so scalars of that length are not split. */
const MOST_HALF_LIMBS = 15;
/** The columns below these would change an estimate by less than 2⁻¹⁹ before it is rounded, and are left out. */
const GUARD_COLUMNS = 3;

/** Signed scalars in two's complement. */
export interface PackedScalars {
  readonly count: number;
  /** All lie from −2^bits up to but not including 2^bits. */
  readonly bits: number;
  /** Limb j of scalar i is `limbs[j][i]`, so that a window reads only two lists. The last limb is all sign. */
  readonly limbs: readonly Int32Array[];
}

const limbsFor = (bits: number): number => Math.ceil(bits / LIMB_BITS);

/** The limbs of a constant, lowest first, each with the constant's sign. */
const limbsOf = (value: bigint): Float64Array =>
  Float64Array.from({ length: limbsFor(bitLength(abs(value))) }, (_, j) =>
    Number((value / BigInt(LIMB) ** BigInt(j)) % BigInt(LIMB)),
  );

/** So many scalars are worked on together, limb by limb, which makes the loops long and keeps them in the cache. */
const BATCH = 256;

/** A list for each limb or column of a batch's numbers, lowest first. */
type Columns = readonly Float64Array[];

const newColumns = (length: number): Float64Array[] => Array.from({ length }, () => new Float64Array(BATCH));

/** Gives a function that puts the limbs of a batch of scalars into `limbs`. */
function limbReader(limbs: Columns): (scalars: readonly bigint[]) => void {
  const stride = Math.ceil((3 * limbs.length) / 8) * 8;
  // The last limb is read as a whole word, which may end past its scalar.
  const view = new DataView(new ArrayBuffer(BATCH * stride + 1));
  return (scalars) => {
    for (let offset = 0; offset < stride; offset += 8) {
      const shift = BigInt(8 * offset);
      for (let i = 0; i < scalars.length; i++) view.setBigUint64(i * stride + offset, scalars[i] >> shift, true);
    }
    for (let j = 0; j < limbs.length; j++) {
      const limb = limbs[j];
      for (let i = 0; i < BATCH; i++) limb[i] = view.getInt32(i * stride + 3 * j, true) & (LIMB - 1);
    }
  };
}

function addMultiple(sums: Float64Array, x: Float64Array, factor: number): void {
  for (let i = 0; i < BATCH; i++) sums[i] += x[i] * factor;
}

/** Adds x times a constant to `columns`, of which the first stands for column `first` of the product. */
function addProduct(columns: Columns, first: number, x: Columns, constant: Float64Array): void {
  for (let j = 0; j < constant.length; j++) {
    if (constant[j] === 0) continue;
    const end = Math.min(x.length, columns.length + first - j);
    for (let k = Math.max(0, first - j); k < end; k++) addMultiple(columns[j + k - first], x[k], constant[j]);
  }
}

/** Turns columns into limbs, and drops what the last one carries out. */
function carry(columns: Columns): void {
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    const next = columns[j + 1];
    for (let i = 0; i < BATCH; i++) {
      const carried = Math.floor(column[i] / LIMB);
      column[i] -= carried * LIMB;
      if (next) next[i] += carried;
    }
  }
}

/** Puts the halves of a batch of scalars into `halves`, each time that the result is called. */
function limbSplitter({ shift, terms }: ScalarSplitter, scalars: Columns, halves: readonly Columns[]): () => void {
  const dropped = Math.max(GUARD_COLUMNS, limbsFor(shift));
  const constants = terms.map(({ g, step }) => ({
    multiplier: limbsOf(g << BigInt(dropped * LIMB_BITS - shift)),
    steps: step.map(limbsOf),
  }));
  const columns = newColumns(GUARD_COLUMNS + halves[0].length);
  const estimates = columns.slice(GUARD_COLUMNS);
  return () => {
    for (const limb of halves.flat()) limb.fill(0);
    for (const [j, limb] of scalars.slice(0, halves[0].length).entries()) halves[0][j].set(limb);
    for (const { multiplier, steps } of constants) {
      // Starting from one half rounds an estimate to the nearest integer.
      for (const [j, column] of columns.entries()) column.fill(j === GUARD_COLUMNS - 1 ? LIMB / 2 : 0);
      addProduct(columns, dropped - GUARD_COLUMNS, scalars, multiplier);
      carry(columns);
      for (const [part, half] of halves.entries()) addProduct(half, 0, estimates, steps[part]);
    }
    for (const half of halves) carry(half);
  };
}

/** The least number of bits that all the scalars fit, beside their signs. */
function bitsOf(limbs: readonly Int32Array[]): number {
  const signs = limbs[limbs.length - 1];
  for (let j = limbs.length - 2; j >= 0; j--) {
    let used = 0;
    for (let i = 0; i < signs.length; i++) used |= limbs[j][i] ^ signs[i];
    if (used !== 0) return j * LIMB_BITS + 32 - Math.clz32(used);
  }
  return 0;
}

/**
 * Packs scalars that are not negative. With a splitter they must be below its order, and if they are split, all the
 * first halves come before all the second ones.
 */
export function packScalars(scalars: readonly bigint[], splitter?: ScalarSplitter): PackedScalars {
  const longest = bitLength(max(scalars));
  const splits = splitter && longest > splitter.bits && limbsFor(splitter.bits + 1) <= MOST_HALF_LIMBS;
  const length = limbsFor((splits ? splitter.bits : longest) + 1);
  const whole = newColumns(limbsFor(longest + 1));
  const parts = splits ? [newColumns(length), newColumns(length)] : [whole];
  const [read, split] = [limbReader(whole), splits ? limbSplitter(splitter, whole, parts) : undefined];

  const count = parts.length * scalars.length;
  const limbs = Array.from({ length }, () => new Int32Array(count));
  for (let first = 0; first < scalars.length; first += BATCH) {
    const batch = scalars.slice(first, first + BATCH);
    read(batch);
    split?.();
    for (const [index, part] of parts.entries()) {
      for (let j = 0; j < length; j++) limbs[j].set(part[j].subarray(0, batch.length), index * scalars.length + first);
    }
  }
  limbs.push(limbs[length - 1].map((top) => -(top >> (LIMB_BITS - 1)) & (LIMB - 1)));
  return { count, bits: bitsOf(limbs), limbs };
}

/** Makes a packed scalar zero. */
export function clearScalar({ limbs }: PackedScalars, index: number): void {
  for (const limb of limbs) limb[index] = 0;
}
