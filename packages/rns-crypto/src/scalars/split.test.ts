import { bytesToNumber, numberToBytes } from '@rns-toolkit/core/internal';
import { expect, test } from 'vitest';
import { sumOfProducts } from './split';

test('the columns that a product leaves out are worth less than 2⁻⁸ of its lowest byte, even when they are full', () => {
  const [length, dropped] = [255, 255];
  const x = new Uint8Array(length).fill(0xff);
  // The second term lifts the dropped part to just 2⁻⁸ above a whole number, which a greater loss would fall below.
  const [unit, product] = [256n ** BigInt(dropped), bytesToNumber(x) ** 2n];
  const lift = unit + unit / 256n - (product % unit);
  const found = sumOfProducts([x, numberToBytes(lift)], [x, Uint8Array.of(1)], length + 1, dropped);
  expect(bytesToNumber(found)).toBe((product + lift) / unit);
});
