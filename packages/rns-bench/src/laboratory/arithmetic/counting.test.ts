import { expect, test } from 'vitest';
import { createCounter } from './counting';

/** The cost on 32-bit channels of one operation on constants, which are as wide as their values. */
function costOf(operation, ...values) {
  const { arithmetic, measure } = createCounter(32);
  return measure([0], () => arithmetic[operation](...values.map(arithmetic.constant)));
}

const ones = (bits) => 2n ** BigInt(bits) - 1n;
const [WORD, SPECIAL, GENERAL] = [ones(32), 2n ** 32n - 5n, 3n * 2n ** 30n + 1n];

test('a product modulo 2^w − c is folded, and any other is divided', () => {
  // The 64 bits fold to 36, and those to 33, with a c of 3 bits.
  expect(costOf('multiply', WORD, WORD, SPECIAL)).toMatchObject({
    wordProducts: 1,
    specialReductions: 1,
    bitOperations: 32 * 32 + (32 * 3 + 36) + (4 * 3 + 33) + 2 * 32,
  });
  expect(costOf('multiply', WORD, WORD, GENERAL)).toMatchObject({
    wordProducts: 1,
    reductions: 1,
    specialReductions: 0,
    bitOperations: 32 * 32 + 33 * 2 * 32,
  });
  expect(costOf('reduce', ones(1024), 2n ** 32n)).toMatchObject({ wordProducts: 0, bitOperations: 0 });
});

test('a modulus is special while c has at most half its bits', () => {
  const moduli = [2n ** 32n - ones(16), 2n ** 32n - 2n ** 16n, 2n ** 32n + 1n, 7n, 3n];
  expect(moduli.map((m) => costOf('reduce', ones(64), m).specialReductions)).toEqual([1, 0, 0, 1, 0]);
});

test('wide operands pay for every word, also inside a reduction or a modular sum', () => {
  const wideModulus = 3n * 2n ** 1022n + 1n;
  expect(costOf('multiply', ones(1024), ones(1024), wideModulus)).toMatchObject({
    multiplications: 1,
    wordProducts: 32 * 32 + 32 * 32 - 2,
  });
  expect(costOf('reduce', ones(96), GENERAL).wordProducts).toBe(0);
  expect(costOf('reduce', ones(1024), GENERAL).wordProducts).toBe(29);
  expect(costOf('add', ones(1024), 0n, GENERAL).wordProducts).toBe(29);
  expect(costOf('add', WORD, WORD, GENERAL)).toMatchObject({ wordProducts: 0, bitOperations: 3 * 32 });
});

test('an input is as wide as its channel, whatever its value', () => {
  const { arithmetic, measure } = createCounter(16);
  const square = (x) => arithmetic.weightedSum([arithmetic.word(x)], [arithmetic.word(x)]);
  expect([1n, 65535n, 65536n].map((x) => measure([x], square).bitOperations)).toEqual([256, 256, 1024]);
});

test('a constant that is computed during set-up costs its bits, and no work or depth', () => {
  const { arithmetic, measure } = createCounter(32);
  const [three, modulus] = arithmetic.constants([3n, SPECIAL]);
  const nine = arithmetic.multiply(three, three, modulus);
  expect(measure([5n], (x) => arithmetic.multiply(arithmetic.word(x), nine, modulus))).toMatchObject({
    multiplications: 1,
    depth: 2,
    constantBits: 2 + 4,
  });
});
