/**
 * A scalar as k = Σ k_i·z^i for a public radix z, with the bits of the parts k_i side by side.
 *
 * Each quotient ⌊k/z⌋ is estimated as ⌊k·g/2^shift⌋, where g = ⌊2^shift/z⌋ and k < 2^(shift − 8). Before it is rounded
 * down, that is short by less than 2⁻⁸, and by as much again for the columns that `sumOfProducts` leaves out. The
 * remainder is left as it is, so a part is below z·(1 + 2⁻⁷).
 */
import { bitLength, numberToBytes } from '@rns-toolkit/core/internal';
import { withSecrets } from '../bytes/wiping';
import { sumOfProducts } from './split';
import { bitsAt, type Recoding } from './windows';

/**
 * For scalars below radix^parts. There is a digit for each bit of a part, from the highest down, and its bit i is that
 * of k_i.
 */
export function radixRecoding(radix: bigint, parts: number): Recoding {
  const digitCount = bitLength((radix * 129n) / 128n);
  const partBytes = Math.ceil(digitCount / 8);
  const shiftBytes = parts * partBytes + 1;
  const reciprocal = numberToBytes((1n << BigInt(8 * shiftBytes)) / radix);
  const remainderFactors = [1n, BigInt.asUintN(8 * partBytes, -radix)].map((factor) => numberToBytes(factor));

  function writeDigits(scalar: Uint8Array, digits: Uint32Array): void {
    digits.fill(0, 0, digitCount);
    withSecrets((secret) => {
      let rest = scalar;
      for (let i = 0; i < parts; i++) {
        let part = rest;
        if (i < parts - 1) {
          const quotient = secret(sumOfProducts([rest], [reciprocal], (parts - 1 - i) * partBytes, shiftBytes));
          part = secret(sumOfProducts([rest, quotient], remainderFactors, partBytes));
          rest = quotient;
        }
        for (let bit = 0; bit < digitCount; bit++) digits[digitCount - 1 - bit] |= bitsAt(part, bit, 1) << i;
      }
    });
  }

  return { digitCount, writeDigits };
}
