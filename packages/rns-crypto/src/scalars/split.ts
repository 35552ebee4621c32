/**
 * k = k₁ + k₂·λ modulo n, with k₁ and k₂ half as long as n (Gallant, Lambert and Vanstone, CRYPTO 2001).
 *
 * The pairs (a, b) with a + b·λ ≡ 0 form a lattice. (k, 0) = t₁·v₁ + t₂·v₂ in a short basis of it, and taking away
 * ⌊t₁⌋·v₁ + ⌊t₂⌋·v₂ leaves (k₁, k₂). Each ⌊t⌋ is estimated as ⌊k·g/2^shift⌋, which is short by less than 1 + 2⁻⁷: by
 * 2⁻⁸ because g is rounded down, and by as much because the lowest columns of the product are left out.
 */
import { abs, bitLength, byteLength, max, mod, numberToBytes } from '@rns-toolkit/core/internal';
import { readAndWipe } from '../bytes/wiping';

type Vector = readonly [bigint, bigint];

export interface ScalarSplitter {
  /** Both halves lie strictly between ±2^bits. */
  readonly bits: number;
  /** Each term adds `step` to the halves as often as its estimate k·g/2^shift says. They start as (k, 0). */
  readonly terms: readonly { readonly g: bigint; readonly step: readonly bigint[] }[];
  readonly shift: number;
  /** From big-endian bytes as long as n, to big-endian two's complement with a byte to spare; on a fixed schedule. */
  split(scalar: Uint8Array): Uint8Array[];
  /** It rounds each t to the nearest integer, which makes the halves a bit shorter. */
  splitPublic(scalar: bigint): bigint[];
}

const dot = (u: Vector, v: Vector): bigint => u[0] * v[0] + u[1] * v[1];

/** Lagrange's reduction. */
function shortBasis(order: bigint, lambda: bigint): [Vector, Vector] {
  let [long, short]: Vector[] = [
    [order, 0n],
    [-lambda, 1n],
  ];
  do {
    const [numerator, denominator] = [2n * dot(long, short) + dot(short, short), 2n * dot(short, short)];
    const nearest = (numerator - mod(numerator, denominator)) / denominator;
    [long, short] = [short, [long[0] - nearest * short[0], long[1] - nearest * short[1]]];
  } while (dot(short, short) < dot(long, long));
  return [long, short];
}

/** So many of the columns that `sumOfProducts` drops are computed all the same, for their carries. */
const GUARD_COLUMNS = 3;

/**
 * `length` bytes of Σ xs[i]·ys[i], without the lowest `dropped` ones. All are big-endian. A column may have up to 2^8
 * products of bytes, and is then below 2^24. So the columns under the guard columns are worth less than 2⁻⁸ of the
 * lowest byte that is kept, and they are left out.
 */
export function sumOfProducts(
  xs: readonly Uint8Array[],
  ys: readonly Uint8Array[],
  length: number,
  dropped = 0,
): Uint8Array {
  const result = new Uint8Array(length);
  let column = 0;
  for (let place = Math.max(0, dropped - GUARD_COLUMNS); place < dropped + length; place++) {
    for (let term = 0; term < xs.length; term++) {
      const x = xs[term];
      const y = ys[term];
      const last = Math.min(place, x.length - 1);
      for (let i = Math.max(0, place - y.length + 1); i <= last; i++) {
        column += x[x.length - 1 - i] * y[y.length - 1 - place + i];
      }
    }
    if (place >= dropped) result[dropped + length - 1 - place] = column;
    column >>= 8;
  }
  return result;
}

export function scalarSplitter(order: bigint, lambda: bigint): ScalarSplitter {
  const [v1, v2] = shortBasis(order, lambda);
  const determinant = v1[0] * v2[1] - v2[0] * v1[1];
  const shiftBytes = byteLength(order) + 1;
  const shift = BigInt(8 * shiftBytes);
  // By Cramer's rule t₁ = k·b₂/det and t₂ = −k·b₁/det. Their signs go into the steps, so that no estimate is negative.
  const terms = [
    { vector: v1, numerator: v2[1] },
    { vector: v2, numerator: -v1[1] },
  ].map(({ vector, numerator }) => ({
    g: (abs(numerator) << shift) / order,
    step: vector.map((entry) => (numerator * determinant < 0n ? entry : -entry)),
  }));
  const bits = bitLength((max([0, 1].map((i) => abs(v1[i]) + abs(v2[i]))) * 129n) / 128n);
  const length = Math.ceil(bits / 8) + 1;
  const multipliers = terms.map(({ g }) => [numberToBytes(g)]);
  // k₁ = 1·k + t₁·step₁ + t₂·step₂, and k₂ is the same with 0·k.
  const factors = [1n, 0n].map((ofScalar, part) => [
    numberToBytes(ofScalar),
    ...terms.map(({ step }) => numberToBytes(BigInt.asUintN(8 * length, step[part]), length)),
  ]);
  const [[first, second], half] = [terms, 1n << (shift - 1n)];

  return {
    bits,
    terms,
    shift: Number(shift),
    split(scalar) {
      const estimates = multipliers.map((g) => sumOfProducts([scalar], g, length, shiftBytes));
      return readAndWipe(estimates, () => factors.map((row) => sumOfProducts([scalar, ...estimates], row, length)));
    },
    splitPublic(scalar) {
      const [t1, t2] = [(scalar * first.g + half) >> shift, (scalar * second.g + half) >> shift];
      return [scalar + t1 * first.step[0] + t2 * second.step[0], t1 * first.step[1] + t2 * second.step[1]];
    },
  };
}
