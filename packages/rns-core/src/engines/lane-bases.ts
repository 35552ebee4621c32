/**
 * The mathematics that the fast engines share: their bases, and their constants in folded form.
 *
 * A register holds x·v_i in base A, where v_i = −N⁻¹, and x·w_j in base B, where w_j = (N/b_j)⁻¹. With t a sum of
 * products of registers:
 *
 *   ξ_i = t_i·(−p⁻¹·(M/a_i)⁻¹·N²)                  mod a_i    the quotient's CRT coefficients
 *   y_j = t_j·(M⁻¹·w_j⁻¹) + Σ ξ_i·(p·a_i⁻¹·w_j)    mod b_j    Bajard's extension, and r = (t + q·p)/M, times w_j
 *   z_i = Σ y_j·(−b_j⁻¹) + k                       mod a_i    the exact extension back, times v_i: k needs no product
 *
 * (Gandino and others, 2012.) Values are signed. If |t| ≤ n·M·p, then −n·p ≤ r < β·p with β = 2n, which is the β that
 * needs the least M. If |t| < M, as before a store, then 0 ≤ r ≤ n·p.
 */
import { type Base, baseOfCoprimes } from '../base/base';
import { bitLength, inverse, max, mod, productsOfOthers, smallInverse } from '../integer/arithmetic';
import type { KernelRequest } from './engine';
import { roughNumbersBelow, WINDOW } from './rough-numbers';

/** What a kernel asks of its bases. */
export interface LaneShape {
  /** Channel counts are multiples of this. */
  readonly granularity: number;
  /** The least channel count. 2 by default. */
  readonly fewest?: number;
  /** What every modulus must stay below, given n and H. */
  limit(channels: number, headroom: number): number;
  /** The pairwise coprime moduli to choose from, largest first. By default they are the rough numbers. */
  readonly supply?: (index: number) => bigint;
  /** κ, if the kernel only keeps each |ξ_i| below κ·a_i. Then |r| < β·p with β = 2κn. */
  readonly quotientMultiple?: number;
}

/** The test of whether n channels give κ·n·M ≥ H·β²·p and β·p ≤ N/3, with M above any number that can be loaded. */
export function roomFor({ moduli, headroom, numberBytes }: KernelRequest): (shape: LaneShape, n: number) => boolean {
  const modulusBits = bitLength(max(moduli));
  return (shape, n) => {
    const factor = (shape.quotientMultiple ?? 1) * n * Math.max(4 * headroom, 6);
    const neededBits = Math.max(modulusBits + Math.log2(factor), 8 * numberBytes);
    return n * Math.log2(shape.limit(n, headroom) - WINDOW) >= neededBits;
  };
}

function channelCount(shape: LaneShape, request: KernelRequest): number {
  const hasRoom = roomFor(request);
  let n = shape.fewest ?? 2;
  while (!hasRoom(shape, n)) n += shape.granularity;
  return n;
}

export interface LaneModuli {
  readonly limit: number;
  readonly moduliA: readonly bigint[];
  readonly moduliB: readonly bigint[];
  /** For each working modulus, p⁻¹ mod a_i. */
  readonly inverses: readonly (readonly bigint[])[];
  /**
   * Equal for equal bases, which all working moduli of one size share. It is absent if base A had to pass over a
   * number: such bases show a factor of a working modulus, so they are as secret as it is.
   */
  readonly sharedKey?: string;
}

/** Base B lies nearest the limit, which Kawamura's estimate needs. Base A passes over what shares a factor with p. */
export function chooseLaneModuli(shape: LaneShape, request: KernelRequest): LaneModuli {
  const channels = channelCount(shape, request);
  const limit = shape.limit(channels, request.headroom);
  const supply = shape.supply ?? roughNumbersBelow(limit);
  const moduliA: bigint[] = [];
  const inverses = request.moduli.map((): bigint[] => []);
  let hasPassedOver = false;
  for (let index = channels; moduliA.length < channels; index++) {
    const candidate = supply(index);
    const found = request.moduli.map((p) => smallInverse(Number(p % candidate), Number(candidate)));
    if (found.includes(0)) {
      hasPassedOver = true;
    } else {
      moduliA.push(candidate);
      for (const [field, value] of found.entries()) inverses[field].push(BigInt(value));
    }
  }
  const moduliB = moduliA.map((_, index) => supply(index));
  return { limit, moduliA, moduliB, inverses, sharedKey: hasPassedOver ? undefined : `${channels} below ${limit}` };
}

/** The constants that depend on the bases alone. A matrix is given by columns, one for each lane of its product. */
export interface LaneBases {
  readonly baseA: Base;
  readonly baseB: Base;
  /** −(M/a_i)⁻¹·N² mod a_i. */
  readonly quotientWeights: readonly bigint[];
  /** M⁻¹·w_j⁻¹ mod b_j. */
  readonly productFactors: readonly bigint[];
  /** factor·a_i⁻¹·w_j mod b_j. The engine multiplies it by p. `rows` may group the a_i into fewer factors of M. */
  firstColumn(j: number, rows?: readonly bigint[], factor?: bigint): bigint[];
  /** −factor·b_j⁻¹ mod a_i. `rows` may group the b_j into fewer factors of N. */
  secondColumn(i: number, rows?: readonly bigint[], factor?: bigint): bigint[];
  /** What each of `count` limbs is worth in channel `i` of base A, or channel `j` of base B. */
  loadColumnA(i: number, limbBits: number, count: number): bigint[];
  loadColumnB(j: number, limbBits: number, count: number): bigint[];
  /** N/b_j, then −N: the CRT sum over the integers. */
  readonly storeRows: readonly bigint[];
}

function limbWeights(first: bigint, m: bigint, limbBits: number, count: number): bigint[] {
  const weights = [first];
  while (weights.length < count) weights.push((weights[weights.length - 1] << BigInt(limbBits)) % m);
  return weights;
}

export function laneBases({ moduliA, moduliB }: LaneModuli): LaneBases {
  const [baseA, baseB] = [baseOfCoprimes(moduliA), baseOfCoprimes(moduliB)];
  const weights = baseB.crtInverses;
  const scales = moduliA.map((a) => inverse(-baseB.range, a));
  return {
    baseA,
    baseB,
    quotientWeights: moduliA.map((a, i) => mod(-baseA.crtInverses[i] * (baseB.range % a) ** 2n, a)),
    productFactors: moduliB.map((b, j) => inverse(baseA.range * weights[j], b)),
    firstColumn: (j, rows = moduliA, factor = 1n) =>
      productsOfOthers(rows, moduliB[j], inverse(baseA.range, moduliB[j]) * weights[j] * factor),
    secondColumn: (i, rows = moduliB, factor = 1n) => productsOfOthers(rows, moduliA[i], scales[i] * factor),
    loadColumnA: (i, limbBits, count) => limbWeights(scales[i], moduliA[i], limbBits, count),
    loadColumnB: (j, limbBits, count) => limbWeights(weights[j], moduliB[j], limbBits, count),
    storeRows: [...moduliB.map((b) => baseB.range / b), -baseB.range],
  };
}

/** −p⁻¹·(M/a_i)⁻¹·N² mod a_i, from p⁻¹ mod a_i. */
export const quotientFactors = ({ baseA, quotientWeights }: LaneBases, inverses: readonly bigint[]): bigint[] =>
  baseA.moduli.map((a, i) => (inverses[i] * quotientWeights[i]) % a);

/** The low `count` limbs of x in hexadecimal, least significant first; two's complement if x is negative. */
export function hexLimbs(x: bigint, limbBits: number, count: number): string[] {
  const digits = limbBits / 4;
  const hex = BigInt.asUintN(limbBits * count, x)
    .toString(16)
    .padStart(digits * count, '0');
  return Array.from({ length: count }, (_, i) => hex.slice((count - i - 1) * digits, (count - i) * digits));
}

/** The same limbs as bigints. */
export const toLimbs = (x: bigint, limbBits: number, count: number): bigint[] =>
  hexLimbs(x, limbBits, count).map((limb) => BigInt(`0x${limb}`));
