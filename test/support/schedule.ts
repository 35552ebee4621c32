/** What a call asks of its engine and reads from its input, which is what its running time can show. */
import { type JobInput, Machine, type Program, type RunOutput } from '@rns-toolkit/core';
import { BareMachine } from '@rns-toolkit/core/internal';
import { expect, vi } from 'vitest';
import { toNumber } from './bytes';

/** One run of an engine. The arrays are copies, since callers wipe theirs. */
export interface Run {
  readonly moduli: readonly bigint[];
  readonly program: Program;
  readonly loaded: readonly bigint[];
  readonly digits: readonly number[];
}

/** Runs `work`, and tells `listen` of each job that a machine has run, alone or with others. */
export function withEachRun<Result>(
  listen: (machine: Machine, program: Program, input: JobInput, output: RunOutput) => void,
  work: () => Result,
): Result {
  const spies = [Machine.prototype, BareMachine.prototype].flatMap((prototype) => {
    const { run, runEach } = prototype;
    return [
      vi.spyOn(prototype, 'run').mockImplementation(function (program, input = {}) {
        const output = run.call(this, program, input);
        listen(this, program, input, output);
        return output;
      }),
      vi.spyOn(prototype, 'runEach').mockImplementation(function (program, jobs, shared) {
        const outputs = runEach.call(this, program, jobs, shared);
        for (const [i, job] of jobs.entries()) listen(this, program, job, outputs[i]);
        return outputs;
      }),
    ];
  });
  try {
    return work();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** The runs that `work` makes, in order. Each job of `runEach` counts as a run. */
export function runsOf(work: () => unknown): Run[] {
  const runs: Run[] = [];
  withEachRun(({ moduli }, program, { numbers = [], digits = [] }) => {
    const loaded = numbers.map((number) => (typeof number === 'bigint' ? number : toNumber([...number])));
    runs.push({ moduli, program, loaded, digits: [...digits] });
  }, work);
  return runs;
}

/** Whether a digit chooses an address or a branch in this run. */
export const showsItsDigits = ({ program }: Run): boolean =>
  program.routines.flat().some(({ op }) => ['gather', 'scatter', 'branch'].includes(op));

/** Expects the same programs and the same numbers of digits for each secret, and no digit that shows. */
export function expectFixedSchedule<Secret>(work: (secret: Secret) => unknown, secrets: readonly Secret[]): void {
  // The first call also builds tables.
  work(secrets[0]);
  const runs = secrets.map((secret) => runsOf(() => work(secret)));
  const schedules = runs.map((some) =>
    JSON.stringify(some.map(({ program, digits }) => [program.routines, digits.length])),
  );
  expect(runs[0].length, 'the runs of the engine').toBeGreaterThan(0);
  expect(new Set(schedules).size, 'the different schedules').toBe(1);
  expect(runs.flat().filter(showsItsDigits).length, 'the runs that show their digits').toBe(0);
}

/** The bases that these runs raise to a power modulo n, as the rounds of a prime test do. */
export const basesModulo = (n: bigint, runs: readonly Run[]): bigint[] =>
  runs.filter(({ moduli, digits }) => moduli[0] === n && digits.length > 0).flatMap(({ loaded }) => loaded);

/** The places in `bytes` that `work` reads, in order. Views from `subarray` are followed. */
export function readsOf(bytes: Uint8Array, work: (bytes: Uint8Array) => unknown): number[] {
  const places: number[] = [];
  const watched = (view: Uint8Array): Uint8Array =>
    new Proxy(view, {
      get(_, key) {
        if (key === 'subarray') return (start, end) => watched(view.subarray(start, end));
        if (typeof key === 'string' && /^\d+$/.test(key)) places.push(view.byteOffset - bytes.byteOffset + Number(key));
        return typeof view[key] === 'function' ? view[key].bind(view) : view[key];
      },
      set: (_, key, value) => Reflect.set(view, key, value),
    });
  work(watched(bytes));
  return places;
}
