/** The work of a batch, the same on the calling thread and on a worker. */
import type { EngineName } from '@rns-toolkit/core';
import { BareMachine, byteLength, isBytes } from '@rns-toolkit/core/internal';
import { manyPowers } from '../modexp/passes';
import { powerOf } from '../modexp/power';
import type { Pass } from './plan';

/** Lists, since they cross to a worker faster than an object for each job. */
export interface Task {
  readonly engine: EngineName;
  readonly passes: readonly (readonly [modulus: bigint, bases: bigint[], exponents: (bigint | Uint8Array)[]])[];
}

export const taskOf = (passes: readonly Pass[], engine: EngineName): Task => ({
  engine,
  passes: passes.map(({ modulus, jobs }) => [modulus, jobs.map((job) => job.base), jobs.map((job) => job.exponent)]),
});

/**
 * Passes come sorted by modulus, so the last machine is the only one worth keeping. It is held weakly, since the
 * modulus may be secret and a worker does not learn when a batch ends.
 */
let lastMachine: WeakRef<BareMachine> | undefined;

/** The powers, in the order of the passes and their jobs. */
export function runTask({ engine, passes }: Task): bigint[] {
  let machine = lastMachine?.deref();
  const results = passes.flatMap(([modulus, bases, exponents]) => {
    if (machine?.moduli[0] !== modulus || machine.engine !== engine)
      machine = new BareMachine([modulus], { engine }, {});
    const jobs = exponents.map((exponent, i) => ({
      base: bases[i],
      exponent,
      exponentBytes: isBytes(exponent) ? exponent.length : byteLength(exponent),
    }));
    const powers = jobs.length === 1 ? [powerOf(machine, jobs[0])] : manyPowers(machine, jobs);
    for (const exponent of exponents) if (isBytes(exponent)) exponent.fill(0);
    return powers;
  });
  // A weak reference keeps its target until the turn ends, so only the last machine gets one.
  lastMachine = machine && new WeakRef(machine);
  return results;
}
