import { seededRandom } from '@rns-toolkit/core/internal';
import { describe, expect, test } from 'vitest';
import { toBlock } from '#testing/bytes';
import { allEngines, engineSettings } from '#testing/engines';
import { bigintPow } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { runsOf } from '#testing/schedule';
import { BatchJobError } from '../each';
import { createModulus } from './modulus';

const random = seededRandom(17);
const drawn = (count, draw) => Array.from({ length: count }, (_, i) => draw(i));

describe.each(engineSettings)('powEach with %o', (options) => {
  // The three sizes interleave eight, four and two powers.
  test.each(options.engine === 'reference' ? [61] : [61, 1000, 2048])(
    'every count from 0 to 17 gives what pow and bigint give, at %i bits',
    (bits) => {
      const value = random.ofLength(bits);
      const modulus = createModulus(value, options);
      const [bases, exponents] = [drawn(17, () => random.below(value)), drawn(17, () => random.ofLength(24))];
      const expected = bases.map((base, i) => bigintPow(base, exponents[i], value));
      expect(bases.map((base, i) => modulus.pow(base, exponents[i]))).toEqual(expected);
      for (let count = 0; count <= 17; count++) {
        expect(modulus.powEach(bases.slice(0, count), exponents.slice(0, count))).toEqual(expected.slice(0, count));
      }
    },
  );

  test('eight exponents of each length leave every number of windows over from their groups', () => {
    const value = 2n ** 61n - 1n;
    const modulus = createModulus(value, options);
    for (const bits of [8, 16, 24, 32, 40, 48, 56, 64, 72, 104]) {
      const [bases, exponents] = [drawn(8, () => random.below(value)), drawn(8, () => random.ofLength(bits))];
      expect(modulus.powEach(bases, exponents)).toEqual(bases.map((base, i) => bigintPow(base, exponents[i], value)));
    }
  });

  test('exponents of many lengths, as bigints and as bytes, give their powers in order', () => {
    const value = 2n ** 130n - 5n;
    const bases = drawn(40, () => random.bits(200) - 2n ** 199n);
    const exponents = drawn(40, (i) => random.bits([0, 7, 64, 72, 80, 88, 300][i % 7]));
    const written = exponents.map((exponent, i) => (i % 3 === 0 ? toBlock(exponent, 304) : exponent));
    expect(createModulus(value, options).powEach(bases, written)).toEqual(
      bases.map((base, i) => bigintPow(base, exponents[i], value)),
    );
  });

  test('zeros, multiples of a factor and inverses do not disturb the jobs beside them', () => {
    const bases = [0n, 0n, 1000n, 999n, 10n, 3n, -1n, 7n, 2n];
    const exponents = [0n, 5n, 1n, 255n, 3n, -1n, 2n, new Uint8Array(0), 10n];
    const powersModulo = (value) => createModulus(value, options).powEach(bases, exponents);
    expect(powersModulo(1000n)).toEqual([1n, 0n, 0n, 999n, 0n, 667n, 1n, 1n, 24n]);
    expect(powersModulo(1n)).toEqual(bases.map(() => 0n));
  });
});

test.each(allEngines)('one long exponent does not make the short ones wait for it, on %s', (engine) => {
  const modulus = createModulus(497n, { engine });
  const exponents = drawn(7, (i) => new Uint8Array(i === 4 ? 64 : 1));
  const longRuns = runsOf(() => modulus.powEach(new Array(7).fill(2n), exponents)).filter(
    ({ digits }) => digits.length > 80,
  );
  expect(longRuns.map(({ loaded }) => loaded.length)).toEqual([1]);
});

test.each([
  [3n, -1n, 'NOT_INVERTIBLE'],
  [3, 1n, 'INVALID_TYPE'],
  [3n, '1', 'INVALID_TYPE'],
  [undefined, undefined, 'INVALID_TYPE'],
  [3n, new Uint8Array(2 ** 17 + 1), 'LIMIT_EXCEEDED'],
])('the first bad pair is named, and nothing runs (%#)', (base, exponent, code) => {
  const modulus = createModulus(15n);
  const call = () => modulus.powEach([2n, 2n, base, null], [1n, 1n, exponent, 1n]);
  expect(runsOf(() => expect(call).toThrow(BatchJobError))).toEqual([]);
  expect(call).toThrow(expect.objectContaining({ code, index: 2, message: expect.stringMatching(/^jobs\[2\]: /) }));
});

test.each([
  [2n, [1n], 'INVALID_TYPE'],
  [[2n], Uint8Array.of(1), 'INVALID_TYPE'],
  [[2n, 3n], [1n], 'INVALID_LENGTH'],
])('bases and exponents must be two arrays of one length (%#)', (bases, exponents, code) => {
  expect(() => createModulus(15n).powEach(bases, exponents)).toThrow(refusal(code));
});

test('the caller’s exponents are left as they were', () => {
  const exponent = Uint8Array.of(13);
  expect([createModulus(497n).powEach([4n, 4n], [exponent, exponent]), exponent[0]]).toEqual([[445n, 445n], 13]);
});
