/** Expected values in plain bigint, sharing no code with the toolkit. */

export const modulo = (x: bigint, m: bigint): bigint => ((x % m) + m) % m;

export function bigintPow(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return modulo(result, modulus);
}

/** 0, 1, … limit − 1. */
export const everyValueBelow = (limit: bigint): bigint[] => Array.from({ length: Number(limit) }, (_, i) => BigInt(i));

export const productOf = (moduli: readonly bigint[]) => moduli.reduce((x, y) => x * y, 1n);

export function bigintInverse(x: bigint, m: bigint): bigint {
  const a = modulo(x, m);
  return a <= 1n ? a : m - (m * bigintInverse(m, a) - 1n) / a;
}

/** Σ ξ_i·(M/m_i), with its terms. */
export function crtSumOf(x: bigint, moduli: readonly bigint[]) {
  const range = productOf(moduli);
  const coefficients = moduli.map((m) => (x * bigintInverse(range / m, m)) % m);
  const sum = moduli.reduce((total, m, i) => total + coefficients[i] * (range / m), 0n);
  return { coefficients, sum, overflow: sum / range };
}
