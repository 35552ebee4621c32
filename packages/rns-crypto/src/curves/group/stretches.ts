/**
 * One window of Pippenger's method, by the complete formulas: the sum of its points, each times its digit.
 *
 * The points come sorted by the magnitude of their digit, largest first, and are added to one running sum. At the end
 * of each bucket that sum is added to a total, so every point enters the total as often as its magnitude says. No
 * bucket is ever stored, and a window of w bits takes one addition for each point and 2^(w−1) more.
 *
 * The sorted list is cut into equal stretches, one for each job that the machine runs in step. A stretch whose last
 * magnitude is m leaves out the buckets below m, which add its running sum m more times.
 */
import { compileProgram, type HeldValues, type Program, type ResidentValues } from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import type { SortedWindow } from '../../scalars/sorted-windows';
import { Accumulator, signRoutine } from './accumulator';
import type { GroupLaw } from './law';
import { MOST_ROWS, type ShortSums } from './short-sums';

/**
 * In a round, all jobs add this many points, and then as many bucket ends as the one that has the most. Long rounds
 * even out the jobs' bucket ends, and short ones finish a stretch with little filling.
 */
const ROUND_STEPS = [64, 4];

/**
 * Adds up one stretch. Row 0 of the resident table is the neutral point, with which short stretches are filled. The
 * running sums of a round are kept, so that every job can pick those at which its own buckets end. Writes the total
 * and the running sum.
 */
const stretchProgram = (law: GroupLaw, isInStep: boolean): Program =>
  compileProgram((builder) => {
    const accumulator = new Accumulator(builder, law);
    const { sum, addend, formulas } = accumulator;
    const points = builder.residentTable(MOST_ROWS, law.width);
    const history = builder.table(ROUND_STEPS[0] + 1, law.width);
    const [total] = builder.table(1, law.width);
    // An engine fetches rows ahead only for a program without `select`. Jobs in step gain more from its quicker choice.
    const applySign = signRoutine(builder, addend, formulas.negate(addend), isInStep ? 'select' : 'gatherPublic');
    const addPoint = builder.routine(() => {
      builder.gatherPublic(addend, points);
      builder.call(applySign);
      accumulator.add();
    });
    const addBucket = builder.routine(() => {
      builder.gatherPublic(addend, history);
      accumulator.add();
    });
    const rounds = ROUND_STEPS.map((steps) =>
      builder.routine(() => {
        for (const row of history.slice(1, steps + 1)) {
          builder.call(addPoint);
          accumulator.copyTo(row);
        }
        accumulator.set(total);
        builder.repeatPublic(addBucket);
        builder.assign([...total, ...sum], [...sum, ...history[steps]]);
      }),
    );
    for (const point of [sum, total, history[0]]) builder.assign(point, formulas.zero);
    builder.repeatPublic(builder.routine(() => builder.branchPublic(rounds)));
    builder.write(total);
    builder.write(sum);
  });

/** The digits of each job, and the magnitude at which its stretch ends. */
function stretchesOf({ terms, ends }: SortedWindow, jobs: number): { digits: Uint32Array; least: number }[] {
  const magnitudes = new Uint32Array(terms.length);
  for (let magnitude = 1; magnitude < ends.length - 1; magnitude++) {
    for (let position = ends[magnitude + 1]; position < ends[magnitude]; position++) magnitudes[position] = magnitude;
  }
  const [long, short] = ROUND_STEPS;
  const length = short * Math.ceil(terms.length / (jobs * short));
  // Past the end of the list the magnitude stays as it was, so the filling ends no bucket.
  const magnitudeAt = (position: number): number => magnitudes[Math.min(position, terms.length - 1)];
  const rounds: { offset: number; steps: number; bucketEnds: number }[] = [];
  for (let offset = 0; offset < length; ) {
    const steps = length - offset >= long ? long : short;
    let bucketEnds = 0;
    for (let first = offset; first < jobs * length; first += length) {
      bucketEnds = Math.max(bucketEnds, magnitudeAt(first) - magnitudeAt(first + steps));
    }
    rounds.push({ offset, steps, bucketEnds });
    offset += steps;
  }
  const digitCount = rounds.reduce((count, { steps, bucketEnds }) => count + 2 * steps + 2 + bucketEnds, 1);

  return Array.from({ length: jobs }, (_, job) => {
    // The zeros that stay name the neutral point, in the resident table and in the history.
    const digits = new Uint32Array(digitCount);
    let next = 0;
    digits[next++] = rounds.length;
    for (const { offset, steps, bucketEnds } of rounds) {
      const first = job * length + offset;
      digits[next++] = ROUND_STEPS.indexOf(steps);
      let nextEnd = next + 2 * steps;
      digits[nextEnd++] = bucketEnds;
      for (let step = 0; step < steps && first + step < terms.length; step++) {
        const term = terms[first + step];
        digits[next + 2 * step] = (term >> 1) + 1;
        digits[next + 2 * step + 1] = term & 1;
        for (let drop = magnitudes[first + step] - magnitudeAt(first + step + 1); drop > 0; drop--)
          digits[nextEnd++] = step + 1;
      }
      next += 2 * steps + 1 + bucketEnds;
    }
    return { digits, least: magnitudeAt((job + 1) * length) };
  });
}

/**
 * Gives 2^width·higher plus the sum of one window. Row 0 of `table` is the neutral point, and the point of index i
 * lies in row i + 1.
 */
export type WindowStep = (higher: HeldValues, width: number, table: ResidentValues, window: SortedWindow) => HeldValues;

/** Makes the step from one window to the next lower one. */
export function stretchMethod(group: ShortSums): WindowStep {
  const { law } = group;
  const program = lazy(() => stretchProgram(law, group.machine().jobsInStep > 1));
  return (higher, width, table, window) => {
    const machine = group.machine();
    const stretches = window.terms.length === 0 ? [] : stretchesOf(window, machine.jobsInStep);
    const sums = machine.runEach(program(), stretches, { resident: [table] }).map(({ held }) => held);
    const parts = sums.flatMap((held) => [0, 1].map((i) => machine.slice(held, i * law.width, (i + 1) * law.width)));
    const factors = stretches.flatMap(({ least }) => [1n, BigInt(least)]);
    return group.sumOfMultiplesPublic([higher, ...parts], [1n << BigInt(width), ...factors], false);
  };
}
