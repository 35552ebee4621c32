/** Every variant of the IFMA kernel at its bounds, for one job and for eight. On other CPUs, run it by scripts/twin.mjs. */
import { describe, expect, test } from 'vitest';
import { allEngines } from '#testing/engines';
import { modulo, productOf } from '#testing/oracles';
import { inverse, sum } from '../../integer/arithmetic';
import { byteLength, bytesToNumber } from '../../integer/bytes';
import { seededRandom } from '../../integer/seeded-random';
import { MAX_OUTPUTS, MAX_PRODUCTS, MAX_WEIGHT } from '../../program/bounds';
import { compileProgram } from '../../program/builder';
import { Expression } from '../../program/expression';
import { Machine } from '../machine';
import { LANE_BOUNDS } from './lane-bounds';
import { CHANNEL_BITS, registerBytes } from './layout';
import { chooseVariant, SHAPES } from './variants';

const JOBS = 8;

/** The variant and channel count that each size of modulus gets. Together they have every width of tile and panel. */
const SIZES = [
  ['roomy', 2, 60],
  ['roomy', 4, 160],
  ['roomy', 6, 256],
  ['tight', 8, 381],
  ['plain', 8, 400],
  ['plain', 11, 521],
  ['plain', 16, 800],
  ['winograd', 17, 840],
  ['winograd', 19, 940],
  ['winograd', 21, 1024],
  ['winograd', 31, 1536],
  ['winograd', 40, 2020],
  ['overhang', 41, 2048],
  ['winograd', 42, 2100],
  ['winograd', 48, 2430],
  ['paired', 50, 2500],
  ['paired', 72, 3640],
  ['paired', 82, 4096],
  ['paired', 104, 5280],
  ['paired', 134, 6800],
];

function machineOf(moduli, headroom) {
  const variant = chooseVariant({ moduli, headroom, numberBytes: Math.max(...moduli.map(byteLength)) });
  const machine = new Machine(moduli, { engine: 'avx512', headroom });
  return { machine, variant, channels: machine.bases.moduliA.length, ...machine.bases };
}

const rawProgram = (registerCount, instructions, { storeCount = 0, writeCount = 0 }) => ({
  routines: [instructions],
  constants: [],
  registerCount,
  fieldCount: 1,
  headroom: 1,
  storeCount,
  writeCount,
});

const transfer = (op, count) => ({ op, registers: 0, count });
const reduce = (...products) => ({ op: 'reduce', outputs: [{ target: 0, field: 0, products }] });

/** What the jobs give one by one, and then in step. */
const bothWays = (machine, program, jobs) => [
  jobs.map((job) => machine.run(program, job)),
  machine.runEach(program, jobs),
];

function heldLanes(machine, ...registers) {
  const words = new BigUint64Array((registers.length * registerBytes(registers[0][0].length)) / 8);
  for (const [i, base] of registers.flat().entries()) words.set(base, (i * words.length) / (2 * registers.length));
  return [{ machine, bytes: new Uint8Array(words.buffer) }];
}

function lanesOf({ held }, channels) {
  const words = [...new BigUint64Array(held.bytes.slice().buffer)];
  return [words.slice(0, channels), words.slice(words.length / 2, words.length / 2 + channels)];
}

/** For each job, coefficients at their ends, or with pairs that add up to just below and just above 2^w. */
function extremeCoefficients(moduli, bits) {
  const half = 2n ** BigInt(bits - 1);
  const patterns = [
    (m) => m - 1n,
    () => 0n,
    (m, i) => (i % 2 ? m - 1n : 0n),
    (m, i) => (i % 2 ? 0n : m - 1n),
    () => half,
    (_, i) => half - BigInt(i % 2),
    (m, i) => (i % 2 ? m - 1n : 2n * half - moduli[i ^ 1] + 1n) % m,
    (m, i) => (i % 2 ? m - 1n : 2n * half - moduli[i ^ 1]) % m,
  ];
  return patterns.map((pattern) => moduli.map((m, i) => (i + 1 < moduli.length || i % 2 ? pattern(m, i) : m - 1n)));
}

const crtSum = (coefficients, moduli, range = productOf(moduli)) =>
  sum(coefficients.map((coefficient, i) => coefficient * (range / moduli[i])));

/** Sums of `count` outputs, in turn in each field. */
const formulas = (count, fields) =>
  compileProgram((builder) => {
    const xs = Array.from({ length: count + fields }, (_, i) => builder.variables(1, i % fields)[0]);
    builder.load(xs);
    const targets = xs.slice(0, count);
    const values = targets.map((x, i) =>
      i % 3
        ? x
            .sub(xs[i + fields])
            .mul(x)
            .add(x.square())
        : x.mul(xs[i + fields]),
    );
    builder.assign(targets, values);
    builder.store(targets);
  });

const canRun = allEngines.includes('avx512');

describe.runIf(canRun)('the IFMA kernel', () => {
  // The body of a skipped group still runs, and each size would make a machine.
  describe.each(canRun ? SIZES : [])('%s, with %i channels', (expectedVariant, expectedChannels, bits) => {
    const random = seededRandom(bits);
    const p = 2n ** BigInt(bits) - 1n - 2n * random.below(2n ** 40n);
    const { machine, variant, channels, moduliA, moduliB } = machineOf([p], 4);
    const [M, N] = [productOf(moduliA), productOf(moduliB)];
    const scalesOfA = moduliA.map((a) => inverse(-N, a));

    /** On channels of 51 bits, base A is only trimmed. */
    const largestInA = (a) => (variant === 'plain' ? a : 2n ** 51n + 2n ** 29n) - 1n;

    /** The lanes of an output, with base A reduced. That must have been within its bound. */
    function residuesOf(output) {
      const [inA, inB] = lanesOf(output, channels);
      expect(inA.filter((lane, i) => lane > largestInA(moduliA[i]))).toEqual([]);
      return [inA.map((lane, i) => lane % moduliA[i]), inB];
    }

    /** Both bases of the number of least magnitude that has these coefficients in base B. */
    function withBaseA(y) {
      const r = modulo(crtSum(y, moduliB, N) + N / 2n, N) - N / 2n;
      return [moduliA.map((a, i) => modulo(r * scalesOfA[i], a)), y];
    }

    test('is what this size gets', () => expect([variant, channels]).toEqual([expectedVariant, expectedChannels]));

    test.each([1, 2])('equals bigint for each number of outputs, in %i fields', (fields) => {
      const moduli = [p, p / 3n].slice(0, fields);
      const { machine } = machineOf(moduli, 4);
      for (const count of [1, 2, 3, 4, 7, MAX_OUTPUTS]) {
        const operands = () => Array.from({ length: count + fields }, (_, i) => random.below(moduli[i % fields]));
        const jobs = Array.from({ length: JOBS }, () => ({ numbers: operands() }));
        const expected = jobs.map(({ numbers: xs }) =>
          xs.slice(0, count).map((x, i) => {
            const y = xs[i + fields];
            return modulo(i % 3 ? (x - y) * x + x * x : x * y, moduli[i % fields]);
          }),
        );
        for (const outputs of bothWays(machine, formulas(count, fields), jobs)) {
          expect(outputs.map(({ numbers }) => numbers.map(bytesToNumber))).toEqual(expected);
        }
      }
    });

    test('the first extension takes the most extreme quotients', () => {
      const conversion = (op, register) => ({ op, register, field: 0 });
      const loads = [0, 1, 2, 3].map((register) => conversion('load', register));
      const program = rawProgram(4, [...loads, reduce([0, 1], [2, 3]), conversion('store', 0)], { storeCount: 1 });
      const ts = extremeCoefficients(moduliA, CHANNEL_BITS[variant]).map((xi) => modulo(-crtSum(xi, moduliA) * p, M));
      const jobs = ts.map((t) => ({ numbers: [t / (p - 1n), p - 1n, t % (p - 1n), 1n] }));
      for (const outputs of bothWays(machine, program, jobs)) {
        expect(outputs.map(({ numbers }) => bytesToNumber(numbers[0]))).toEqual(ts.map((t) => (t * inverse(M, p)) % p));
      }
    });

    test.skipIf(variant in LANE_BOUNDS)('the second extension takes the most extreme results', () => {
      // With zeros in base A the quotient is zero, so lanes of y·M·w in base B give the coefficients y.
      const [zeros, ones] = [0n, 1n].map((value) => moduliA.map(() => value));
      const scales = moduliB.map((b) => M * inverse(N / b, b));
      const results = extremeCoefficients(moduliB, CHANNEL_BITS[variant]).map((y, job) => {
        // The last channel brings the result to its bound of N/3, on either side.
        const rest = crtSum(y.with(-1, 0n), moduliB, N);
        const last = modulo((job % 2 ? N : -N) / 3n - rest, N) / (N / moduliB.at(-1));
        return y.with(-1, last);
      });
      const jobs = results.map((y) => ({
        held: heldLanes(machine, [zeros, y.map((value, j) => (value * scales[j]) % moduliB[j])], [ones, ones]),
      }));
      const expected = results.map(withBaseA);
      const program = rawProgram(2, [transfer('read', 2), reduce([0, 1]), transfer('write', 1)], { writeCount: 1 });
      for (const outputs of bothWays(machine, program, jobs)) {
        expect(outputs.map(residuesOf)).toEqual(expected);
      }
    });

    test.skipIf(variant in LANE_BOUNDS).each([1, 2, MAX_PRODUCTS])('%i products take the largest lanes', (count) => {
      const jobs = [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n].map((less) => [
        moduliA.map((a) => largestInA(a) - less),
        moduliB.map((b) => b - 1n - less),
      ]);
      // These are the factors of lane-bases.ts, and the weight of the quotient's multiple of p in base B.
      const quotientFactors = moduliA.map((a) => -((N % a) ** 2n) * inverse(p * (M / a), a));
      const productFactors = moduliB.map((b) => ((N / b) % b) * inverse(M, b));
      const weights = moduliB.map((b) => (p % b) * inverse(M * (N / b), b));
      const expected = jobs.map(([inA, inB]) => {
        const xi = moduliA.map((a, i) => modulo(BigInt(count) * inA[i] ** 2n * quotientFactors[i], a));
        const isLoweredPair = (_, i) => variant === 'paired' && i % 2 && xi[i] + xi[i - 1] >= 2n ** 51n;
        const quotient = crtSum(xi, moduliA, M) - BigInt(xi.filter(isLoweredPair).length) * M;
        const scaled = inB.map((lane, j) => BigInt(count) * lane ** 2n * productFactors[j]);
        return withBaseA(moduliB.map((b, j) => modulo(scaled[j] + quotient * weights[j], b)));
      });
      const body = [transfer('read', 1), reduce(...Array(count).fill([0, 0])), transfer('write', 1)];
      const inputs = jobs.map((lanes) => ({ held: heldLanes(machine, lanes) }));
      for (const outputs of bothWays(machine, rawProgram(1, body, { writeCount: 1 }), inputs)) {
        expect(outputs.map(residuesOf)).toEqual(expected);
      }
    });

    test.skipIf(variant in LANE_BOUNDS).each([MAX_WEIGHT, -MAX_WEIGHT, -1])(
      'a combination takes the weight %i',
      (weight) => {
        const largest = [moduliA.map(largestInA), moduliB.map((b) => b - 1n)];
        const jobs = Array.from({ length: JOBS }, (_, job) =>
          largest.map((lanes) => lanes.map((x) => x * BigInt(job % 2))),
        );
        const expected = jobs.map((lanes) =>
          [moduliA, moduliB].map((moduli, base) => moduli.map((m, i) => modulo(BigInt(weight) * lanes[base][i], m))),
        );
        const combine = { op: 'combine', outputs: [{ target: 0, field: 0, terms: [[weight, 0]] }] };
        const program = rawProgram(1, [transfer('read', 1), combine, transfer('write', 1)], { writeCount: 1 });
        const inputs = jobs.map((lanes) => ({ held: heldLanes(machine, lanes) }));
        for (const outputs of bothWays(machine, program, inputs)) {
          expect(outputs.map(residuesOf)).toEqual(expected);
        }
      },
    );
  });

  describe.each([
    ['roomy', 240],
    ['tight', 360],
  ])('%s lanes', (variant, bits) => {
    const headroom = 2 ** 21;
    const p = 2n ** BigInt(bits) - 1n;

    test('are what this size gets', () => expect(machineOf([p], headroom).variant).toBe(variant));

    // Zero is held as lanes of 0, and its negative as lanes of 2m, which is the most that any bound allows for.
    test.each([
      [1, 1, MAX_PRODUCTS],
      [1, 2, MAX_PRODUCTS],
      [2, 2, MAX_PRODUCTS],
      [2, 2, 28],
      [2, 3, 18],
      [3, 32, 1],
      [1, 33, 1],
      [7, 16, 1],
      [8, 16, 1],
      [16, 16, 2],
      [32, 32, 1],
      [32, 32, 2],
      [MAX_WEIGHT, MAX_WEIGHT, 2],
    ])('stay in bounds with the weights −%i and −%i in %i products', (left, right, count) => {
      const { machine, channels, moduliA, moduliB } = machineOf([p], headroom);
      const negatives = [left, right].map((weight, i) => ({ target: 2 + i, field: 0, terms: [[-weight, i]] }));
      const body = [{ op: 'combine', outputs: negatives }, reduce(...Array(count).fill([2, 3]))];
      const ending = [transfer('write', 1), { op: 'store', register: 0, field: 0 }];
      const program = rawProgram(4, [transfer('read', 2), ...body, ...ending], { storeCount: 1, writeCount: 1 });
      const zero = [moduliA, moduliB].map((moduli) => moduli.map(() => 0n));
      const jobs = Array.from({ length: JOBS }, (_, job) => ({
        held: heldLanes(machine, job % 2 ? zero : [moduliA, moduliB], job % 4 < 2 ? zero : [moduliA, moduliB]),
      }));
      const limit = LANE_BOUNDS[variant].residue * 2 ** CHANNEL_BITS[variant];
      for (const output of bothWays(machine, program, jobs).flat()) {
        expect(bytesToNumber(output.numbers[0])).toBe(0n);
        expect(Math.max(...lanesOf(output, channels).flat().map(Number))).toBeLessThan(limit);
      }
    });

    test('take the greatest plain sums of random residues', () => {
      const random = seededRandom(bits);
      for (const weight of [2, 3, 4, 5, 31, 32, 33, 56, 57, -2, -3, -32, -33]) {
        const program = compileProgram((builder) => {
          const [x, y] = builder.variables(2);
          builder.load([x, y]);
          builder.store([Expression.sum([x.scale(weight - Math.sign(weight)), y.scale(Math.sign(weight))]).mul(y)]);
        });
        const jobs = Array.from({ length: JOBS }, () => ({ numbers: [random.below(p), random.below(p)] }));
        const [scale, sign] = [weight - Math.sign(weight), Math.sign(weight)].map(BigInt);
        for (const outputs of bothWays(machineOf([p], headroom).machine, program, jobs)) {
          expect(outputs.map(({ numbers }) => bytesToNumber(numbers[0]))).toEqual(
            jobs.map(({ numbers: [x, y] }) => modulo((scale * x + sign * y) * y, p)),
          );
        }
      }
    });

    test('serve a modulus that is made of their own primes', () => {
      const { channels } = LANE_BOUNDS[variant];
      const m = productOf(Array.from({ length: channels - 1 }, (_, i) => SHAPES[variant].supply(channels + i)));
      const { machine, variant: chosen } = machineOf([m], 4);
      const { numbers } = machine.run(formulas(1, 1), { numbers: [m - 3n, m - 5n] });
      expect([chosen, bytesToNumber(numbers[0])]).toEqual([variant, 15n]);
    });
  });

  test('a value that was held modulo p·q can be read modulo p', () => {
    const [p, q] = [2n ** 89n - 1n, 2n ** 107n - 1n];
    const { machine } = machineOf([p * q, p], 1);
    const hold = compileProgram((builder) => {
      const values = builder.variables(1, 0);
      builder.load(values);
      builder.write(values);
    });
    const square = compileProgram((builder) => {
      const values = builder.variables(1, 1);
      builder.read(values);
      builder.store([values[0].square()]);
    });
    const { held } = machine.run(hold, { numbers: [q] });
    expect(bytesToNumber(machine.run(square, { held: [held] }).numbers[0])).toBe(q ** 2n % p);
  });
});
