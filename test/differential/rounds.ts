/** One round of the differential run. Each depends on its seed and number alone, so a failure can be repeated. */
import { deepStrictEqual } from 'node:assert';
import { type EngineOptions, Machine } from '@rns-toolkit/core';
import { type SeededRandom, seededRandom } from '@rns-toolkit/core/internal';
import { createModulus } from '@rns-toolkit/crypto';
import { bigintPow } from '#testing/oracles';
import { operandBelow, pick, randomJobCount, randomModulus, withLongRuns } from './operands';
import { randomProgram, resultsOf } from './random-program';

/** The sizes of the curves, where the engines have their narrow variants and leave most sums unreduced. */
const CURVE_BITS = { least: 200, most: 420 };

/**
 * Above this size, the tables of new bases take far longer than a round, so a series of rounds shares one such size. The
 * first series does not, so that a short run meets many sizes too.
 */
const LARGE_BITS = 1024;
const SERIES = 128;

/** A quarter of the large rounds have this size, whose variant of the IFMA kernel chance would seldom find. */
const COMMON_BITS = 2048;

/** The reference engine inverts by a power, which takes too long above this. */
const SLOWLY_INVERTED = 2n ** 200n;

/** Exponents of two bytes have a group of windows, and keep eight powers quick. */
const SHORT_EXPONENT = 2n ** 16n;

/** Small sizes are cheap and have the most kernels, so the logarithm of the size is what is uniform. */
const sizeBetween = (random: SeededRandom, least: number, most: number): number =>
  Math.min(most, Math.ceil(least * (most / least) ** ((1 + pick(random, 10_000)) / 10_000)));

function sizeOfRound(random: SeededRandom, seed: number, round: number, maxBits: number): number {
  const isCurve = pick(random, 5) === 0 && maxBits >= CURVE_BITS.most;
  const bits = isCurve ? sizeBetween(random, CURVE_BITS.least, CURVE_BITS.most) : sizeBetween(random, 1, maxBits);
  if (bits <= LARGE_BITS) return bits;
  if (pick(random, 4) === 0 && maxBits >= COMMON_BITS) return COMMON_BITS;
  if (round < SERIES) return bits;
  return sizeBetween(seededRandom(seed, -Math.floor(round / SERIES)), LARGE_BITS, maxBits);
}

/** A product, a power and a random program on these moduli, with what bigint makes of them. */
function randomWork(random: SeededRandom, moduli: bigint[], jobCount: number) {
  const [p] = moduli;
  const [a, b] = [operandBelow(random, p), operandBelow(random, p)];
  const exponent = withLongRuns(random, 1 + pick(random, 200));
  return { moduli, a, b, exponent, power: bigintPow(a, exponent, p), ...randomProgram(random, moduli, jobCount) };
}

/** The work of one round. */
export function workOfRound(seed: number, round: number, maxBits: number) {
  const random = seededRandom(seed, round);
  const bits = sizeOfRound(random, seed, round, maxBits);
  const moduli = [randomModulus(random, bits)];
  if (pick(random, 2) === 0) moduli.push(randomModulus(random, 1 + pick(random, bits)));
  return randomWork(random, moduli, randomJobCount(random));
}

/** Throws unless the engine gives what bigint gave. */
function checkWork(work: ReturnType<typeof randomWork>, options: EngineOptions): void {
  const { moduli, a, b, exponent, power, program, runOn, expected } = work;
  const modulus = createModulus(moduli[0], options);
  deepStrictEqual(
    [modulus.mul(a, b), modulus.pow(a, exponent), modulus.powPublic(a, exponent)],
    [(a * b) % moduli[0], power, power],
  );

  const isReference = options.engine === 'reference';
  if (modulus.engine === 'avx512') {
    // Eight powers run in step, where one scan of their tables serves several windows.
    const eight = <Value>(value: Value): Value[] => Array(8).fill(value);
    const short = exponent % SHORT_EXPONENT;
    deepStrictEqual(modulus.powEach(eight(a), eight(short)), eight(bigintPow(a, short, moduli[0])));
  }
  const invertsSlowly = (step) => step.op === 'invert' && moduli[step.field] > SLOWLY_INVERTED;
  if (isReference && program.routines.flat().some(invertsSlowly)) return;
  // The reference engine takes its jobs one by one, so more of them would show nothing new.
  const count = isReference ? 2 : expected.length;
  const machine = new Machine(moduli, { ...options, headroom: program.headroom });
  deepStrictEqual(runOn(machine, count).map(resultsOf), expected.slice(0, count));
}

/** Checks one round on each engine. An error names the round and the engine. */
export function differentialRound(seed: number, round: number, engines: readonly EngineOptions[], maxBits: number) {
  const work = workOfRound(seed, round, maxBits);
  for (const options of engines) {
    try {
      checkWork(work, options);
    } catch (cause) {
      throw new Error(`seed ${seed}, round ${round}: ${JSON.stringify(options)} differs from bigint`, { cause });
    }
  }
}
