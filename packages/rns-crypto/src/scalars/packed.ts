/**
 * Many public scalars as limbs of 24 bits, split in two on the way if the curve has an endomorphism. The split is that
 * of split.ts, but in floating point, where a sum of 31 products of limbs is exact. It is several times as fast as with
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

/** Gives a function that puts the limbs of a scalar into `limbs`. */
function limbReader(limbs: Float64Array): (scalar: bigint) => void {
  const view = new DataView(new ArrayBuffer(3 * limbs.length + 8));
  return (scalar) => {
    view.setBigUint64(0, scalar, true);
    for (let offset = 8; offset < 3 * limbs.length; offset += 8) {
      scalar >>= 64n;
      view.setBigUint64(offset, scalar, true);
    }
    for (let j = 0; j < limbs.length; j++) limbs[j] = view.getInt32(3 * j, true) & (LIMB - 1);
  };
}

/** Adds x·y to `columns`, of which the first stands for column `first` of the product. */
function addProduct(columns: Float64Array, first: number, x: Float64Array, y: Float64Array): void {
  for (let j = 0; j < y.length; j++) {
    const end = Math.min(x.length, columns.length + first - j);
    for (let i = Math.max(0, first - j); i < end; i++) columns[i + j - first] += x[i] * y[j];
  }
}

/** Turns columns into limbs, and drops what the last one carries out. */
function carry(columns: Float64Array): void {
  for (let j = 0, carried = 0; j < columns.length; j++) {
    const column = columns[j] + carried;
    carried = Math.floor(column / LIMB);
    columns[j] = column - carried * LIMB;
  }
}

/** Gives a function that puts the halves of the scalar in `scalar` into `halves`. */
function limbSplitter({ shift, terms }: ScalarSplitter, scalar: Float64Array, halves: Float64Array[]): () => void {
  const dropped = Math.max(GUARD_COLUMNS, limbsFor(shift));
  const estimates = terms.map(({ g, step }) => {
    const columns = new Float64Array(GUARD_COLUMNS + halves[0].length);
    const multiplier = limbsOf(g << BigInt(dropped * LIMB_BITS - shift));
    return { multiplier, steps: step.map(limbsOf), columns, value: columns.subarray(GUARD_COLUMNS) };
  });
  return () => {
    for (let j = 0; j < halves[0].length; j++) {
      halves[0][j] = j < scalar.length ? scalar[j] : 0;
      halves[1][j] = 0;
    }
    for (const { multiplier, steps, columns, value } of estimates) {
      // Starting from one half rounds the estimate to the nearest integer.
      for (let j = 0; j < columns.length; j++) columns[j] = j === GUARD_COLUMNS - 1 ? LIMB / 2 : 0;
      addProduct(columns, dropped - GUARD_COLUMNS, scalar, multiplier);
      carry(columns);
      addProduct(halves[0], 0, value, steps[0]);
      addProduct(halves[1], 0, value, steps[1]);
    }
    carry(halves[0]);
    carry(halves[1]);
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
  const whole = new Float64Array(limbsFor(longest + 1));
  const parts = splits ? [new Float64Array(length), new Float64Array(length)] : [whole];
  const [read, split] = [limbReader(whole), splits ? limbSplitter(splitter, whole, parts) : undefined];

  const count = parts.length * scalars.length;
  const limbs = Array.from({ length: length + 1 }, () => new Int32Array(count));
  for (let i = 0; i < scalars.length; i++) {
    read(scalars[i]);
    split?.();
    for (let part = 0, index = i; part < parts.length; part++, index += scalars.length) {
      for (let j = 0; j < length; j++) limbs[j][index] = parts[part][j];
      limbs[length][index] = -(limbs[length - 1][index] >> (LIMB_BITS - 1)) & (LIMB - 1);
    }
  }
  return { count, bits: bitsOf(limbs), limbs };
}

/** Makes a packed scalar zero. */
export function clearScalar({ limbs }: PackedScalars, index: number): void {
  for (const limb of limbs) limb[index] = 0;
}
