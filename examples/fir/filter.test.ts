import fc from 'fast-check';
import { expect, test } from 'vitest';
import { everyValueBelow, productOf } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { filters } from '../../test-vectors/units/filters.json';
import { createFilter } from './filter.mjs';

function expectConvolution(design, samples) {
  const { step } = createFilter(design);
  const convolution = samples.map((_, n) =>
    design.coefficients.reduce((y, h, k) => y + h * (samples[n - k] ?? 0n), 0n),
  );
  expect(samples.map(step)).toEqual(convolution);
}

const words = (bits, length) => {
  const limit = 2n ** BigInt(bits - 1);
  return fc.array(fc.bigInt(1n - limit, limit - 1n), { minLength: length, maxLength: length });
};

test.each(
  filters.filter(({ taps }) => taps <= 32).flatMap((row) => [false, true].map((loadable) => ({ ...row, loadable }))),
)(
  '$taps taps of $wordBits bits equal the integer convolution; loadable: $loadable',
  ({ moduli, taps, wordBits, loadable }) => {
    const design = (coefficients) => ({ moduli: moduli.map(BigInt), coefficients, sampleBits: wordBits, loadable });
    const convolves = (coefficients, samples) => expectConvolution(design(coefficients), samples);
    fc.assert(fc.property(words(wordBits, taps), words(wordBits, 2 * taps), convolves), { numRuns: 3 });
    const least = -(2n ** BigInt(wordBits - 1));
    for (const h of [least, -least - 1n]) convolves(Array(taps).fill(h), Array(taps + 1).fill(least));
  },
);

test('every four-tap filter modulo 5 is right, wherever its zero coefficients stand', () => {
  for (const code of everyValueBelow(5n ** 4n)) {
    const coefficients = [1n, 5n, 25n, 125n].map((place) => (code / place) % 5n);
    expectConvolution({ moduli: [32n, 5n], coefficients, sampleBits: 3 }, [1n, -4n, 3n, 0n, 2n, -1n]);
  }
});

test('27 of the signed bytes vanish in a channel, and serve as coefficients all the same', () => {
  const bytes = everyValueBelow(256n).map((byte) => byte - 128n);
  const coefficients = bytes.filter((h) => [31n, 29n, 23n].some((m) => h % m === 0n));
  expect(coefficients).toHaveLength(27);
  expectConvolution({ moduli: [128n, 31n, 29n, 23n], coefficients, sampleBits: 8 }, bytes.slice(100, 160));
});

test('a range that the outputs could pass is refused', () => {
  const design = { moduli: [32n, 31n], coefficients: [2n, -2n], sampleBits: 8 };
  expect(() => createFilter(design)).toThrow(refusal('RANGE_CONDITION', /±512/));
});

/** The paper's synthesis results for a tap modulo a power of two. */
const BINARY_TAP_LUTS = { 64: 7, 128: 9, 256: 12, 512: 18 };

test.each(filters)('Tables 4 to 6: $taps taps of $wordBits bits take $totalLuts LUTs', (row) => {
  const moduli = row.moduli.map(BigInt);
  const { taps, converters } = createFilter({ moduli, coefficients: [3n], sampleBits: row.wordBits });
  // The paper charges every odd modulus as one of five bits: a table, and a LUT for each bit of the adder.
  const { tableLuts, adderBits } = taps[1][0].units[0].cost;
  const tapLuts = row.taps * ((moduli.length - 1) * (tableLuts + adderBits) + BINARY_TAP_LUTS[row.moduli[0]]);
  const totalLuts = tapLuts + row.inputConverterLuts + row.outputConverterLuts;
  expect({ tapLuts, totalLuts, range: Number(converters[1].parameters.range) }).toEqual({
    tapLuts: row.tapLuts,
    totalLuts: row.totalLuts,
    range: row.range,
  });
  expect(productOf(moduli)).toBeGreaterThanOrEqual(2n ** BigInt(row.rangeBits));
  expect(Math.abs(100 * (1 - totalLuts / row.twosComplementLuts) - row.savingPercent)).toBeLessThan(1);
});
