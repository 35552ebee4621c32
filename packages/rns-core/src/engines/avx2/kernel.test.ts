/** The AVX2 kernel at the bounds of bounds.ts. Its registers are written and read word by word, as held values. */
import { describe, expect, test } from 'vitest';
import { allEngines } from '#testing/engines';
import { modulo, productOf } from '#testing/oracles';
import { inverse, sum } from '../../integer/arithmetic';
import { byteLength, bytesToNumber } from '../../integer/bytes';
import { seededRandom } from '../../integer/seeded-random';
import { MAX_PRODUCTS, MAX_WEIGHT } from '../../program/bounds';
import { Machine } from '../machine';
import { directBounds, PAIR_LIMB_BITS, pairedBounds, residueBound } from './bounds';
import { avx2Design } from './engine';
import { LANES, registerBytes, VARIANTS } from './layout';

/** The form and channel count for a size of modulus and a headroom. Together they have every width of panel. */
const SIZES = [
  ['direct', 2, 30, 1],
  ['direct', 6, 160, 48],
  ['direct', 9, 256, 2],
  ['direct', 10, 256, 1024],
  ['direct', 14, 381, 1024],
  ['direct', 19, 521, 128],
  ['direct', 23, 640, 4],
  ['direct', 36, 1024, 2],
  ['direct', 56, 1570, 1],
  ['paired', 64, 1760, 48],
  ['paired', 72, 2048, 2],
  ['paired', 80, 2048, 128],
  ['paired', 144, 4096, 2],
  ['paired', 592, 16_384, 1],
];

const magnitude = (x) => (x < 0n ? -x : x);
const centred = (x, m) => modulo(x + m / 2n, m) - m / 2n;

function rigFor(bits, headroom) {
  const p = 2n ** BigInt(bits) - 1n - 2n * seededRandom(bits).below(2n ** 20n);
  const machine = new Machine([p], { engine: 'avx2', headroom });
  const { moduliA, moduliB } = machine.bases;
  const [n, M, N] = [moduliA.length, productOf(moduliA), productOf(moduliB)];
  const { variant, shape } = avx2Design.forRequest({ moduli: [p], headroom, numberBytes: byteLength(p) });
  const isPaired = variant === VARIANTS.PAIRED;
  const bound = BigInt(Math.floor(residueBound(isPaired ? pairedBounds : directBounds, n, shape.limit(n, headroom))));

  // A register's words alternate between the bases, and each holds its residue times the scale of lane-bases.ts.
  const moduli = moduliA.flatMap((a, i) => [a, moduliB[i]]);
  const scales = moduli.map((m, word) => inverse(word % 2 ? N / m : -N, m));
  const wordsOf = (x) => moduli.map((m, word) => centred((x % m) * scales[word], m));

  function heldOf(registers) {
    const words = new Int32Array((registers.length * registerBytes(n)) / 4);
    for (const [i, values] of registers.entries()) words.set(values.map(Number), (i * registerBytes(n)) / 4);
    return [{ machine, bytes: new Uint8Array(words.buffer) }];
  }

  /** The words of one held value, none of which may pass the bound. */
  function wordsIn({ bytes }) {
    const words = Array.from(new Int32Array(bytes.slice().buffer, 0, 2 * n), BigInt);
    expect(words.filter((word) => magnitude(word) > bound)).toEqual([]);
    return words;
  }

  /** Runs the instructions on these registers, alone and then as four jobs, and gives the words of register 0. */
  function run(registers, instructions) {
    const job = { held: heldOf(registers) };
    const routine = [
      { op: 'read', registers: 0, count: registers.length },
      ...instructions,
      { op: 'write', registers: 0, count: 1 },
    ];
    const sizes = { registerCount: registers.length, fieldCount: 1, headroom, storeCount: 0, writeCount: 1 };
    const program = { routines: [routine], constants: [], ...sizes };
    const [alone, ...inStep] = [machine.run(program, job), ...machine.runEach(program, Array(LANES).fill(job))].map(
      ({ held }) => wordsIn(held),
    );
    expect(inStep).toEqual(Array(LANES).fill(alone));
    return alone;
  }

  const expectCongruent = (words, expected) =>
    expect(words.filter((word, i) => (word - expected[i]) % moduli[i] !== 0n)).toEqual([]);

  /** Expects both bases to hold one number, (t + q·p)/M with |q| ≤ n·M. */
  function expectReduction(words, t) {
    const inB = moduliB.map((b, j) => words[2 * j + 1] * (N / b));
    const r = centred(sum(inB), N);
    expectCongruent(words, wordsOf(r));
    expect((r * M - t) % p).toBe(0n);
    expect(magnitude(r * M - t) <= BigInt(n) * M * p).toBe(true);
  }

  return {
    p,
    machine,
    moduliA,
    moduliB,
    M,
    N,
    isPaired,
    bound,
    moduli,
    scales,
    wordsOf,
    heldOf,
    wordsIn,
    run,
    expectCongruent,
    expectReduction,
  };
}

const reduce = (products) => ({ op: 'reduce', outputs: [{ target: 0, field: 0, products }] });
const combine = (terms) => ({ op: 'combine', outputs: [{ target: 0, field: 0, terms }] });

const canRun = allEngines.includes('avx2');

describe.runIf(canRun)('the AVX2 kernel', () => {
  // The body of a skipped group still runs, and each size would make a machine.
  describe.each(canRun ? SIZES : [])('%s, with %i channels', (form, channels, bits, headroom) => {
    const rig = rigFor(bits, headroom);
    const { p, moduliA, moduliB, M, N, isPaired, bound, moduli, scales, wordsOf, run, expectReduction } = rig;
    const expectToReduce = (t) => expectReduction(run([wordsOf(t), wordsOf(1n)], [reduce([[0, 1]])]), t);

    /** The moduli of a matrix's rows, or of its columns. */
    const grouped = (base) =>
      isPaired ? base.flatMap((m, i) => (i % (2 * LANES) < LANES ? [m * base[i + LANES]] : [])) : base;

    /** CRT sums whose factors are near half their moduli, with the signs of a column's entries or of their low limbs. */
    function aimedAt(entryOf, rows, range) {
      const entries = rows.map(entryOf);
      const patterns = [entries, entries.map((entry) => BigInt.asIntN(PAIR_LIMB_BITS, entry)), entries.map(() => 1n)];
      const sums = patterns.map((signs) =>
        sum(rows.map((m, i) => (((signs[i] < 0n ? -9n : 9n) * m) / 20n) * (range / m))),
      );
      return sums.flatMap((x) => [x, -x]);
    }

    test('is what this size gets', () => {
      expect([isPaired ? 'paired' : 'direct', moduliA.length]).toEqual([form, channels]);
    });

    test('the first matrix takes quotients that are aimed at one of its columns', () => {
      const b = grouped(moduliB)[0];
      const factor = isPaired ? 1n : (p * scales[1]) << 32n;
      for (const q of aimedAt((a) => centred(inverse(a, b) * factor, b), grouped(moduliA), M)) {
        expectToReduce(centred(-q * p, M));
      }
    });

    test('the second matrix takes results that are aimed at one of its columns, up to a third of the range', () => {
      const a = grouped(moduliA)[0];
      const factor = isPaired ? 1n : -(2n ** 32n);
      const aimed = aimedAt((b) => centred(inverse(b, a) * factor, a), grouped(moduliB), N);
      // Moving by N/b changes only one factor.
      const results = aimed.map((r) => r % (N / moduliB[0]));
      for (const r of [...results, N / 3n, -N / 3n]) expectToReduce(r * M);
    });

    /** Sums `count` products of the words x and y, and one more. */
    function expectToSum(count, x, y) {
      // No short number has these residues, so a last product of short residues brings the sum to M + 1.
      const rest = moduli.map((m, i) => centred((M + 1n) * scales[i] ** 2n - BigInt(count) * x[i] * y[i], m));
      const products = [...Array(count).fill([0, 1]), [2, 3]];
      expectReduction(run([x, y, rest, moduli.map(() => 1n)], [reduce(products)]), M + 1n);
    }

    test.each([1n, -1n])('the longest sum of products takes the greatest words (sign %i)', (sign) => {
      const x = moduli.map(() => bound);
      const y = moduli.map(() => sign * bound);
      expectToSum(Math.min(headroom, MAX_PRODUCTS) - 1, x, y);
    });

    test.runIf(headroom < MAX_PRODUCTS)('a sum may have more products than the headroom says', () => {
      for (const x of [moduli.map(() => bound), moduli.map((m) => m / 2n)]) {
        for (const count of [headroom, MAX_PRODUCTS - 1]) expectToSum(count, x, x);
      }
    });

    test.each([1, -1])('the heaviest combinations take the greatest words (sign %i)', (sign) => {
      const x = moduli.map((_, i) => bound - BigInt(i));
      for (const terms of [[[sign * MAX_WEIGHT, 0]], Array(MAX_WEIGHT).fill([sign, 0])]) {
        const expected = x.map((word) => word * BigInt(sign * MAX_WEIGHT));
        rig.expectCongruent(run([x], [combine(terms)]), expected);
      }
    });

    test.runIf(headroom >= MAX_PRODUCTS)('sums of the greatest words are plain only while they fit', () => {
      const [x, ones] = [moduli.map(() => bound), moduli.map(() => 1n)];
      // The first two stay plain. The next two would overflow the sum of products, and the last a word.
      for (const [weight, count] of [
        [4, 2],
        [3, 5],
        [3, 6],
        [4, 4],
        [6, 1],
      ]) {
        const total = BigInt(count * weight ** 2) * bound ** 2n;
        const rest = moduli.map((m, i) => centred(M * scales[i] ** 2n - total, m));
        const scaled = { op: 'combine', outputs: [{ target: 3, field: 0, terms: [[-weight, 0]] }] };
        const products = [...Array(count).fill([3, 3]), [1, 2]];
        expectReduction(run([x, rest, ones, ones], [scaled, reduce(products)]), M);
      }
    });

    test('the longest number loads, and the greatest and the least result store', () => {
      const sizes = { registerCount: 1, fieldCount: 1, headroom, constants: [] };
      const load = [
        { op: 'load', register: 0, field: 0 },
        { op: 'write', registers: 0, count: 1 },
      ];
      const longest = 256n ** BigInt(byteLength(p)) - 1n;
      const { held } = rig.machine.run(
        { ...sizes, routines: [load], storeCount: 0, writeCount: 1 },
        { numbers: [longest] },
      );
      rig.expectCongruent(rig.wordsIn(held), wordsOf(longest));

      const store = [
        { op: 'read', registers: 0, count: 1 },
        { op: 'store', register: 0, field: 0 },
      ];
      const most = BigInt(channels) * p;
      for (const r of [-most, 1n - most, -1n, 0n, p - 1n, p, most - 1n, most]) {
        const program = { ...sizes, routines: [store], storeCount: 1, writeCount: 0 };
        const { numbers } = rig.machine.run(program, { held: rig.heldOf([wordsOf(r)]) });
        expect(bytesToNumber(numbers[0])).toBe(modulo(r, p));
      }
    });
  });
});
