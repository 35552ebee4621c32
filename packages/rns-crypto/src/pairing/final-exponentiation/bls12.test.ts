import { gcd } from '@rns-toolkit/core/internal';
import { expect, test } from 'vitest';
import { bls12381Parameters } from '../parameters/bls12-381';

// No element can be aimed at these cases, so the condition itself is tested.
test('no power that is decompressed can be 1 unless its base is', () => {
  const { p, x } = bls12381Parameters;
  const leadingParts = [57n, 48n, 16n].map((bits) => -x >> bits);
  const exponents = [2n, ...leadingParts, x - 1n, x + p];
  expect(exponents.map((exponent) => gcd(exponent, p ** 4n - p ** 2n + 1n))).toEqual(exponents.map(() => 1n));
});
