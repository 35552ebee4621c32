/**
 * The mathematics of channels that fit a 32-bit word, which `wasm` and `avx2` share. Their moduli have about 28 bits,
 * so that a whole column of a matrix product can be summed in 64 bits and reduced once.
 *
 * That reduction is Montgomery's (1985), within the lane. For a sum t and a modulus m, let q = t·m⁻¹ mod 2^32. Then
 * q·m has the same low word as t, and
 *
 *   (t − q·m)/2^32 ≡ t·2^−32  (mod m)
 *
 * is the difference of their high words. Since each reduction divides by 2^32, a constant of lane-bases.ts is stored
 * with one factor 2^32 for each reduction that its product goes through. The registers themselves carry no such factor.
 */
import { lazy } from '../cache';
import { inverse } from '../integer/arithmetic';
import { hexLimbs, type LaneBases } from './lane-bases';

/** What a lane's reduction divides by. */
export const WORD = 1n << 32n;

/** Numbers enter and leave in limbs of three bytes, which are short enough for a sum over all limbs to fit 64 bits. */
export const LIMB_BITS = 24;

/** Each value's inverse modulo 2^32. */
export const wordInverses = (values: readonly bigint[]): bigint[] => values.map((value) => inverse(value, WORD));

/** One constant for each channel, made ready for a product that goes through this many reductions. */
export const beforeReductions = (count: number, constants: readonly bigint[], moduli: readonly bigint[]): bigint[] =>
  constants.map((constant, channel) => (constant * WORD ** BigInt(count)) % moduli[channel]);

/** A matrix, given as the column of each lane of its product. */
export type Columns<Entry = bigint> = (lane: number) => readonly Entry[];

/** The matrices of a pair of bases. All but the last are ready for one reduction, with entries in [0, m). */
export interface WordMatrices {
  /** From base A to base B. It is not yet multiplied by p. */
  readonly first: Columns;
  /** From base B to base A. */
  readonly second: Columns;
  /** From limbs to base A, and to base B. */
  readonly load: readonly [Columns<number>, Columns<number>];
  /** From base B and its overflow count to limbs, over the integers. */
  readonly store: Columns<number>;
}

/** first, first·2^24, first·2^48, … modulo m. Doubles hold each product exactly, since its factor is a power of two. */
function weightsOfLimbs(first: bigint, m: bigint, count: number): number[] {
  const modulus = Number(m);
  const weights = [Number(first % m)];
  for (let i = 1; i < count; i++) weights.push((weights[i - 1] * 2 ** LIMB_BITS) % modulus);
  return weights;
}

/** For each limb, least significant first, that limb of every value. A negative value is in two's complement. */
function limbColumns(values: readonly bigint[], count: number): Columns<number> {
  const rows = values.map((value) => hexLimbs(value, LIMB_BITS, count));
  return (limb) => rows.map((limbs) => Number.parseInt(limbs[limb], 16));
}

/** The matrices of these bases, for numbers of `limbCount` limbs. */
export function wordMatrices(bases: LaneBases, limbCount: number): WordMatrices {
  const [moduliA, moduliB] = [bases.baseA.moduli, bases.baseB.moduli];
  const storeColumns = lazy(() => limbColumns(bases.storeRows, limbCount));
  return {
    first: (j) => bases.firstColumn(j, moduliA, WORD),
    second: (i) => bases.secondColumn(i, moduliB, WORD),
    load: [
      (i) => weightsOfLimbs(bases.loadColumnA(i, LIMB_BITS, 1)[0] * WORD, moduliA[i], limbCount),
      (j) => weightsOfLimbs(bases.loadColumnB(j, LIMB_BITS, 1)[0] * WORD, moduliB[j], limbCount),
    ],
    store: (limb) => storeColumns()(limb),
  };
}
