/** Secret keys of Weierstrass curves: numbers from 1 to n − 1, as big-endian bytes of n's length. */
import { RnsError } from '@rns-toolkit/core';
import { assertBytes, bitLength, byteLength, bytesToNumber, isBytes, numberToBytes } from '@rns-toolkit/core/internal';
import { isBelow, isZero } from '../bytes/constant-time';
import { randomBits } from '../primes/random';

export interface SecretKeys {
  readonly length: number;
  readonly seedLength: number;
  isValid(key: Uint8Array): boolean;
  /** Returns the key, or refuses it. */
  checked(key: Uint8Array): Uint8Array;
  /** (seed mod (n − 1)) + 1, as in FIPS 186-5, A.2.1. Without a seed, a uniformly random key. */
  generate(seed?: Uint8Array): Uint8Array;
}

export function secretKeysBelow(order: bigint): SecretKeys {
  const length = byteLength(order);
  const seedLength = Math.max(16, Math.ceil(1.5 * length));
  const orderBytes = numberToBytes(order);
  const isValid = (key: Uint8Array): boolean =>
    isBytes(key) && key.length === length && isBelow(key, orderBytes) && !isZero(key);

  /** By rejection, so that the key never passes through a bigint. */
  function randomKey(): Uint8Array {
    for (;;) {
      const key = randomBits(bitLength(order));
      if (isValid(key)) return key;
    }
  }

  return {
    length,
    seedLength,
    isValid,
    checked(key) {
      assertBytes(key, 'the secret key', length);
      if (!isValid(key))
        throw new RnsError('INVALID_KEY', "the secret key must be at least 1 and below the group's order n");
      return key;
    },
    generate(seed) {
      if (seed === undefined) return randomKey();
      assertBytes(seed, 'the seed', seedLength);
      return numberToBytes((bytesToNumber(seed) % (order - 1n)) + 1n, length);
    },
  };
}
