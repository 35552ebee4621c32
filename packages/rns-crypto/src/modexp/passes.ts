/** Many powers to one modulus. They are sorted by length and cut into passes, and each pass is one call into the engine. */
import { bytesToNumber } from '@rns-toolkit/core/internal';
import { chunks } from '../bytes/chunks';
import type { CheckedPower } from './operands';
import { interleavedPowers, type PowerMachine, powersInLanes, withExponentsAsBytes } from './power';

/**
 * How many powers one program computes side by side, so that they hide each other's latency. Past these counts
 * nothing is gained, and their tables crowd the cache.
 */
export function interleavedCount(modulusBytes: number): number {
  if (modulusBytes <= 64) return 8;
  return modulusBytes <= 128 ? 4 : 2;
}

/**
 * Cuts jobs, shortest exponent first, into passes of at most `size`. A pass runs as long as its longest exponent, so
 * a job joins only those that are nearly as long. The cut depends on the announced lengths alone.
 */
export function cutIntoPasses<Job extends CheckedPower>(jobs: readonly Job[], size: number): Job[][] {
  const passes: Job[][] = [];
  for (const job of jobs.toSorted((a, b) => a.exponentBytes - b.exponentBytes)) {
    const last = passes.at(-1);
    if (last && last.length < size && job.exponentBytes <= 1 + 1.125 * last[0].exponentBytes) last.push(job);
    else passes.push([job]);
  }
  return passes;
}

/** Whether so many jobs are enough for the machine to give each a lane of its vectors. */
export const fillsLanes = (machine: PowerMachine, jobs: number): boolean =>
  jobs > 1 && machine.jobsInStep > 1 && jobs >= machine.fewestInStep;

/** Each job's power, in the order of the jobs, on a schedule that shows only the lengths of the exponents. */
export function manyPowers(machine: PowerMachine, jobs: readonly CheckedPower[]): bigint[] {
  const sideBySide = interleavedCount(machine.numberBytes);
  const size = machine.jobsInStep > 1 ? machine.jobsInStep : sideBySide;
  const results = new Array<bigint>(jobs.length);
  const numbered = jobs.map((job, index) => ({ ...job, index }));
  for (const pass of cutIntoPasses(numbered, size)) {
    const powers = withExponentsAsBytes(pass, (ready) =>
      fillsLanes(machine, ready.length)
        ? powersInLanes(machine, ready)
        : chunks(ready, sideBySide).flatMap((few) => interleavedPowers(machine, few)),
    );
    for (const [i, { index }] of pass.entries()) results[index] = bytesToNumber(powers[i]);
  }
  return results;
}
