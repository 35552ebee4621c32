/** The inputs of an accuracy experiment, and its statistics. */
import { bitLength, type SeededRandom } from '@rns-toolkit/core/internal';
import type { Accuracy, Overshoot } from './results';

/** The normal quantile of a two-sided 95% interval. */
const Z = 1.959964;

/** "Next to" an end is within 2^−8 of the range. */
const NEARNESS_BITS = 8;

/** The statistics of the multiples k by which some results were off. There must be at least two. */
export function summarise(multiples: readonly number[]): Overshoot {
  const samples = multiples.length;
  const rate = multiples.filter((k) => k !== 0).length / samples;
  const centre = (rate + Z ** 2 / (2 * samples)) / (1 + Z ** 2 / samples);
  const radius = (Z * Math.sqrt((rate * (1 - rate)) / samples + (Z / (2 * samples)) ** 2)) / (1 + Z ** 2 / samples);
  const mean = multiples.reduce((total, k) => total + k, 0) / samples;
  const variance = multiples.reduce((total, k) => total + (k - mean) ** 2, 0) / (samples - 1);
  return {
    samples,
    rate,
    rateLow: rate === 0 ? 0 : centre - radius,
    rateHigh: rate === 1 ? 1 : centre + radius,
    mean,
    meanMargin: Z * Math.sqrt(variance / samples),
    least: multiples.reduce((a, b) => Math.min(a, b)),
    greatest: multiples.reduce((a, b) => Math.max(a, b)),
  };
}

/** Draws from [0, limit). Next to an end, the distance has a uniform number of bits, so every scale is met. */
function inputKinds(random: SeededRandom, limit: bigint): Record<keyof Accuracy, () => bigint> {
  const lengths = BigInt(Math.max(1, bitLength(limit) - NEARNESS_BITS));
  const distance = (): bigint => random.bits(Number(random.below(lengths)));
  return { uniform: () => random.below(limit), nearZero: distance, nearTop: () => limit - 1n - distance() };
}

/** `multipleOf` runs one sample, on inputs that it takes from `draw`. */
export function measureAccuracy(
  random: SeededRandom,
  limit: bigint,
  samples: number,
  multipleOf: (draw: () => bigint) => number,
): Accuracy {
  const { uniform, nearZero, nearTop } = inputKinds(random, limit);
  const measure = (draw: () => bigint, length: number): Overshoot =>
    summarise(Array.from({ length }, () => multipleOf(draw)));
  const atEachEnd = Math.max(2, Math.ceil(samples / 4));
  return {
    uniform: measure(uniform, samples),
    nearZero: measure(nearZero, atEachEnd),
    nearTop: measure(nearTop, atEachEnd),
  };
}
