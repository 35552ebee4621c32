import { assertModulus, assertOperand, inverse } from '@rns-toolkit/core/internal';

/**
 * Returns the number in [0, modulus) whose product with `value` is 1 modulo `modulus`. This is Euclid's algorithm on
 * bigint: it is not RNS, and its time depends on the value, so keep secrets out.
 *
 * @throws {RnsError} `NOT_INVERTIBLE` if the value shares a factor with the modulus.
 * @example
 * modInverse(3n, 7n); // 5n
 */
export function modInverse(value: bigint, modulus: bigint): bigint {
  assertOperand(value, 'value');
  assertModulus(modulus);
  return inverse(value, modulus);
}
