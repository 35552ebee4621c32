import { createHash } from 'node:crypto';
import { Machine } from '@rns-toolkit/core';
import { product } from '@rns-toolkit/core/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineSettings } from '#testing/engines';
import { bigintPow, everyValueBelow, modulo } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { modInverse } from './mod-inverse';
import { modPow } from './mod-pow';
import { createModulus } from './modulus';

const ones = (bits: number) => 2n ** BigInt(bits) - 1n;

describe.each(engineSettings)('%o', (options) => {
  function expectBigintAt(bits: number, numRuns: number, exponentBits: number) {
    const operand = fc.bigInt(-ones(bits + 8), ones(bits + 8));
    const modulus = fc.bigInt(ones(bits - 1) + 1n, ones(bits));
    fc.assert(
      fc.property(modulus, operand, operand, fc.bigInt(0n, ones(exponentBits)), (p, a, b, exponent) => {
        const m = createModulus(p, options);
        const power = bigintPow(a, exponent, p);
        expect([m.mul(a, b), m.pow(a, exponent), m.powPublic(a, exponent)]).toEqual([modulo(a * b, p), power, power]);
      }),
      { numRuns, examples: [[ones(bits), ones(bits) - 1n, ones(bits) - 1n, ones(exponentBits)]] },
    );
  }

  test('equals bigint on both sides of every change in the number of channels, up to 1,100 bits', () => {
    const channels = (bits: number) => new Machine([ones(bits)], options).bases.moduliA.length;
    const changesIn = (low: number, high: number): number[] => {
      if (channels(low) === channels(high)) return [];
      const middle = (low + high) >> 1;
      return middle === low ? [high] : [...changesIn(low, middle), ...changesIn(middle, high)];
    };
    const changes = changesIn(1, 1100);
    expect(changes.length).toBeGreaterThan(10);
    for (const bits of changes) for (const size of [bits - 1, bits]) expectBigintAt(size, 4, 48);
  });

  test.each([1536, 2048, 2100, 3072, 4096, 8191, 16_384])('equals bigint at %i bits', (bits) => {
    expectBigintAt(bits, 3, 40);
  });

  test('equals bigint for every base and small exponent of every modulus up to 20', () => {
    for (let p = 1n; p <= 20n; p++) {
      const m = createModulus(p, options);
      const cases = everyValueBelow(p).flatMap((x) => everyValueBelow(9n).map((e) => [x, e]));
      const expected = cases.map(([x, e]) => x ** e % p);
      expect([cases.map(([x, e]) => m.pow(x, e)), cases.map(([x, e]) => m.powPublic(x, e))]).toEqual([
        expected,
        expected,
      ]);
    }
  });

  test('equals bigint for exponents of every window size', () => {
    const m = createModulus(ones(61), options);
    for (const bits of [1, 7, 8, 9, 33, 100, 300, 1000, 3000, 9000]) {
      const exponent = 3n ** BigInt(bits) % ones(bits) || 1n;
      const power = bigintPow(7n, exponent, m.value);
      expect([m.pow(7n, exponent), m.powPublic(7n, exponent)]).toEqual([power, power]);
    }
  });

  test.each([
    ['an even modulus', 104n, 1n, 10n, 4n],
    ['0^0', 0n, 0n, 100n, 1n],
    ['a zero exponent', 256n, 0n, ones(521), 1n],
    ['the modulus 1', 5n, 0n, 1n, 0n],
    ['a base that is not reduced', 10n, 1n, 7n, 3n],
    ['a negative base', -2n, 3n, 7n, 6n],
    ['a negative exponent', 3n, -2n, 7n, 4n],
    ['a result that is a multiple of the modulus', 6n, 2n, 9n, 0n],
    ['a power of two as modulus', 3n, 2n ** 254n, 2n ** 256n, 1n],
    ['an exponent as bytes with leading zeros', 4n, Uint8Array.of(0, 0, 13), 497n, 445n],
  ])('is right for %s', (_, base, exponent, modulus, result) => {
    expect(modPow(base, exponent, modulus, options)).toBe(result);
  });

  test('is right for multiples of its own moduli: one, a whole base, and many more', () => {
    const own = (bits: number) => new Machine([ones(bits)], options).bases;
    const { moduliA, moduliB } = own(1024);
    const padded = (factor: bigint) => (ones(1024) / factor) * factor;
    const halves = [moduliA.slice(0, 1), moduliB.slice(0, 1), moduliA.slice(2), moduliB.slice(2)];
    for (const p of [...halves.map((moduli) => padded(product(moduli))), product([...moduliA, ...moduliB])]) {
      expect(modPow(p - 3n, 65_537n, p, options)).toBe(bigintPow(p - 3n, 65_537n, p));
    }
  });
});

test('the instructions and addresses of pow are the same for all exponents of one length', () => {
  const traceOf = (method: 'pow' | 'powPublic', exponent: bigint) => {
    const hash = createHash('sha256');
    const record = (...event: unknown[]) => hash.update(JSON.stringify(event));
    createModulus(ones(89), { observer: { instruction: record, access: record } })[method](3n, exponent);
    return hash.digest('hex');
  };
  const exponents = [2n ** 56n, ones(64), 0x9e3779b97f4a7c15n];
  expect(new Set(exponents.map((exponent) => traceOf('pow', exponent))).size).toBe(1);
  expect(new Set(exponents.map((exponent) => traceOf('powPublic', exponent))).size).toBe(3);
});

test('createModulus refuses a reduction that it would not use', () => {
  expect(() => createModulus(497n, { reduction: 'qfs' })).toThrow(refusal('INVALID_ARGUMENT', /only modPow/));
});

test('an inverse is found or refused', () => {
  expect([modInverse(3n, 7n), modInverse(-3n, 7n), modInverse(5n, 1n)]).toEqual([5n, 2n, 0n]);
  for (const call of [() => modInverse(3n, 15n), () => modInverse(0n, 9n), () => modPow(3n, -1n, 15n)]) {
    expect(call).toThrow(refusal('NOT_INVERTIBLE'));
  }
});

test.each([
  ['INVALID_TYPE', [4, 13n, 497n]],
  ['INVALID_TYPE', [4n, '13', 497n]],
  ['INVALID_TYPE', [4n, 13n, 497]],
  ['INVALID_TYPE', [4n, 13n, 497n, 'wasm']],
  ['OUT_OF_RANGE', [4n, 13n, 0n]],
  ['OUT_OF_RANGE', [4n, 13n, -497n]],
  ['LIMIT_EXCEEDED', [4n, 13n, 2n ** 16_384n]],
  ['LIMIT_EXCEEDED', [2n ** (2n ** 20n), 13n, 497n]],
  ['LIMIT_EXCEEDED', [4n, 2n ** (2n ** 20n), 497n]],
  ['LIMIT_EXCEEDED', [4n, new Uint8Array(2 ** 17 + 1), 497n]],
])('bad arguments are refused as %s (%#)', (code, args) => {
  expect(() => modPow(...args)).toThrow(refusal(code));
});
