/** The IFMA kernel runs some series of instructions as one: selects from one table, and chains of products. */
import { describe, expect, test } from 'vitest';
import { allEngines } from '#testing/engines';
import { productOf } from '#testing/oracles';
import { inverse } from '../../integer/arithmetic';
import { bytesToNumber } from '../../integer/bytes';
import { seededRandom } from '../../integer/seeded-random';
import { Machine } from '../machine';

const random = seededRandom(4);
const drawn = (count, draw) => Array.from({ length: count }, (_, i) => draw(i));
const machineFor = (p) => new Machine([p], { engine: 'avx512' });

/** Loads every register, runs the body, and stores them all. */
function programOf(registerCount, body) {
  const convert = (op) => drawn(registerCount, (register) => ({ op, register, field: 0 }));
  const routines = [[...convert('load'), ...body, ...convert('store')]];
  return {
    routines,
    constants: [],
    registerCount,
    fieldCount: 1,
    headroom: 1,
    storeCount: registerCount,
    writeCount: 0,
  };
}

const select = (registers, changes = {}) => ({ op: 'select', registers, width: 1, table: 10, entries: 3, ...changes });
const selects = (count, first = 0, changes = {}) =>
  drawn(count, (i) => select(first + i * (changes.width ?? 1), changes));

/** Eight jobs must get what the selects give one after the other. Between them, the jobs name every entry. */
function expectSelects(p, body) {
  const count = Math.max(
    ...body.map(({ registers, table, width, entries }) => Math.max(registers + width, table + width * entries)),
  );
  const jobs = drawn(8, (job) => ({
    numbers: drawn(count, () => random.below(p)),
    digits: Uint32Array.from(body, ({ entries }, i) => (job + 8 * i) % entries),
  }));
  const expected = jobs.map(({ numbers, digits }) => {
    const values = [...numbers];
    for (const [i, { registers, table, width }] of body.entries()) {
      values.copyWithin(registers, table + width * digits[i], table + width * (digits[i] + 1));
    }
    return values;
  });
  const outputs = machineFor(p).runEach(programOf(count, body), jobs);
  expect(outputs.map(({ numbers }) => numbers.map(bytesToNumber))).toEqual(expected);
}

describe.runIf(allEngines.includes('avx512'))('the IFMA kernel', () => {
  const small = 2n ** 61n - 1n;

  test.each([256, 381, 521, 1024, 2048])('serves four selects by one scan at %i bits', (bits) => {
    expectSelects(2n ** BigInt(bits) - 1n, selects(4, 0, { entries: 5 }));
  });

  // Two channels have scratch space for the masks of 24 entries.
  test.each([1, 24, 25, 32])('serves four selects from %i entries', (entries) => {
    expectSelects(small, selects(4, 0, { entries }));
  });

  test.each([
    ['three', selects(3)],
    ['nine', selects(9)],
    ['wide rows', selects(4, 0, { width: 2 })],
    ['targets that end where the table starts', selects(4, 6)],
    ['targets that start where the table ends', selects(4, 13)],
    ['targets that run into the table', selects(4, 8)],
    ['targets that start in the table', selects(4, 12)],
    ['a target out of order', selects(4).with(3, select(5))],
    ['another table', selects(4).with(3, select(3, { table: 11 }))],
    ['a longer table', selects(4).with(3, select(3, { entries: 4 }))],
    ['a wider row', selects(4).with(3, select(3, { width: 2 }))],
  ])('keeps the meaning of each select in a series: %s', (_, body) => expectSelects(small, body));

  test.each([
    [[0, 0, 0, 3], /names no entry/],
    [[0, 0, 0], /ran out of digits/],
  ])('refuses the digits %j for a series', (digits, message) => {
    const jobs = drawn(8, () => ({ numbers: Array(13).fill(1n), digits: Uint32Array.from(digits) }));
    expect(() => machineFor(small).runEach(programOf(13, selects(4)), jobs)).toThrow(message);
  });

  // These sizes have both ends of each number of vectors that chains serve, and an odd and an even number of rows.
  test.each([400, 420, 800, 840, 900, 1024, 1210, 1230, 1620])('follows chains of products at %i bits', (bits) => {
    const p = 2n ** BigInt(bits) - 1n - 2n * random.below(2n ** 40n);
    const machine = machineFor(p);
    const radixInverse = inverse(productOf(machine.bases.moduliA), p);
    // Each triple is a target and its operands. The last result comes back as the first, the second, both or neither.
    const steps = ['000', '000', '001', '102', '211', '212', '021', '300', '333', '122'].map((step) =>
      [...step].map(Number),
    );
    const body = steps.map(([target, ...pair]) => ({
      op: 'reduce',
      outputs: [{ target, field: 0, products: [pair] }],
    }));
    for (const numbers of [drawn(4, () => random.below(p)), Array(4).fill(p - 1n), [0n, 1n, p - 1n, 2n]]) {
      const expected = [...numbers];
      for (const [target, x, y] of steps) expected[target] = (expected[x] * expected[y] * radixInverse) % p;
      expect(machine.run(programOf(4, body), { numbers }).numbers.map(bytesToNumber)).toEqual(expected);
    }
  });
});
