import { describe, expect, test } from 'vitest';
import { engineSettings } from '#testing/engines';
import { refusal } from '#testing/refusal';
import { bytesToNumber } from '../integer/bytes';
import { seededRandom } from '../integer/seeded-random';
import { compileProgram } from '../program/builder';
import { Machine } from './machine';

const hold = compileProgram((builder) => {
  const pair = builder.variables(2);
  builder.load(pair);
  builder.write(pair);
});

const release = compileProgram((builder) => {
  const pair = builder.variables(2);
  builder.read(pair);
  builder.store(pair);
});

/** It has every instruction. The row that `scatterPublic` leaves out shows whether a job starts from zeros. */
const program = compileProgram((builder) => {
  const [pair, row, table] = [builder.variables(2), builder.variables(2), builder.table(3, 2)];
  const [[x, y], [u, v], shared] = [pair, row, builder.residentTable(3, 2)];
  const mix = builder.routine(() => builder.assign(pair, [x.sub(y).mul(u).add(builder.constant(7n)), y.add(v).add(x)]));
  const swap = builder.routine(() => builder.assign(pair, [y, x]));
  builder.read(pair);
  builder.load(row);
  builder.scatterPublic(table, row);
  builder.scatterPublic(table, pair);
  for (const source of [table, shared]) {
    for (const access of ['select', 'gatherPublic']) {
      builder[access](row, source);
      builder.call(mix);
    }
  }
  builder.repeatPublic(mix);
  builder.branchPublic([mix, swap]);
  builder.store([builder.invert(x), y]);
  builder.write(pair);
});

describe.each(engineSettings)('%o', (options) => {
  const primes = options.engine === 'reference' ? [65_537n] : [65_537n, 2n ** 255n - 19n, 2n ** 1279n - 1n];

  function setUp(p, count) {
    const random = seededRandom(count);
    const machine = new Machine([p], { ...options, headroom: program.headroom });
    const pair = () => [random.below(p), random.below(p)];
    const heldPair = () => machine.run(hold, { numbers: pair() }).held;
    const rows = () => Array.from({ length: 6 }, () => Number(random.below(3n)));
    const job = () => ({ numbers: pair(), held: [heldPair()], digits: Uint32Array.of(...rows(), 2, 1) });
    const resident = [machine.keep([heldPair(), heldPair(), heldPair()])];
    return { machine, jobs: Array.from({ length: count }, job), shared: { resident } };
  }

  test.each(primes)('every count of jobs from 0 to 17 equals the single runs (%#)', (p) => {
    for (let count = 0; count <= 17; count++) {
      const { machine, jobs, shared } = setUp(p, count);
      const valuesOf = ({ numbers, held }) =>
        [...numbers, ...machine.run(release, { held: [held] }).numbers].map(bytesToNumber);
      const alone = jobs.map((job) => machine.run(program, { ...job, ...shared }));
      expect(machine.runEach(program, jobs, shared).map(valuesOf)).toEqual(alone.map(valuesOf));
    }
  });

  test('jobs that all name the same rows equal the single runs', () => {
    const { machine, jobs, shared } = setUp(primes[primes.length >> 1], 8);
    const alike = jobs.map((job) => ({ ...job, digits: Uint32Array.of(2, 1, 0, 2, 1, 1, 2, 1) }));
    const alone = alike.map((job) => machine.run(program, { ...job, ...shared }).numbers);
    expect(machine.runEach(program, alike, shared).map(({ numbers }) => numbers)).toEqual(alone);
  });

  test.each([1, 7, 8, 16])('job %i is refused if it would take another path, or names no row', (index) => {
    const { machine, jobs, shared } = setUp(65_537n, 17);
    const runWith = (change) => () => machine.runEach(program, jobs.with(index, { ...jobs[index], ...change }), shared);
    const withDigit = (position, digit) => runWith({ digits: jobs[index].digits.with(position, digit) });
    expect(withDigit(6, 1)).toThrow(refusal('INVALID_PROGRAM', /jobs differ/));
    expect(withDigit(7, 0)).toThrow(refusal('INVALID_PROGRAM', /jobs differ/));
    for (let position = 0; position < 6; position++)
      expect(withDigit(position, 3)).toThrow(refusal('INVALID_PROGRAM', /no entry/));
    for (const change of [{ numbers: [1n] }, { held: [] }, { digits: new Uint32Array(9) }]) {
      expect(runWith(change)).toThrow(refusal('INVALID_ARGUMENT', new RegExp(`job ${index} must have as many`)));
    }
    expect(runWith(shared)).toThrow(refusal('INVALID_ARGUMENT', /share their resident/));
  });

  test('jobs that are no list of objects are refused', () => {
    const machine = new Machine([7n], options);
    for (const jobs of [{}, [null], [[1n, 2n]]])
      expect(() => machine.runEach(hold, jobs)).toThrow(refusal('INVALID_TYPE'));
  });
});
