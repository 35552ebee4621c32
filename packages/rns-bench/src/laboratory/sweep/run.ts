/** Runs the rows of a sweep that fall to one shard: first their counts and accuracy, then their times. */
import { setImmediate } from 'node:timers/promises';
import { RnsError } from '@rns-toolkit/core';
import { describeEnvironment } from '../../environment';
import { runRaces } from '../../speed/race';
import type { Replay } from '../arithmetic/recorder';
import { baselineNamed } from './baseline';
import type { SweepOptions } from './options';
import { type Duration, FORMAT, isInShard, type SweepDesign, type SweepOf, type SweepRow } from './results';

/** One sample of the clock is `calls` calls, which make `results` results. */
export interface TimedTask {
  readonly replay: Replay;
  readonly calls: number;
  readonly results: number;
}

/** Long enough that reading the clock costs little, and short enough that few samples are interrupted. */
export const inBatches = (replay: Replay): TimedTask => ({ replay, calls: 4, results: 4 });

/** The measurement of one row. Its counts are taken alone, and its times in turn with those of other rows. */
export interface Trial<Figures> {
  measure(): Figures;
  /** What to time, already checked against bigints. It refuses if machine words cannot run the trial. */
  tasks(): readonly TimedTask[];
  withTimes(figures: Figures, times: readonly Duration[]): Figures;
}

/** A row to be: its trial, or why it cannot run. */
export interface Entry<Figures> {
  readonly name: string;
  readonly trial: Trial<Figures> | string;
  /** What a reader must know to compare it with the other rows. */
  readonly remark?: string;
}

/** What a setting can do to one row; any other refusal ends the sweep. */
const OBSTACLES = ['RANGE_CONDITION', 'OUT_OF_RANGE', 'LIMIT_EXCEEDED', 'NOT_COPRIME', 'UNSUPPORTED'];

/** What `work` gives, or the reason why the setting does not allow it. */
export function orReason<Result>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof RnsError && OBSTACLES.includes(error.code)) return error.message;
    throw error;
  }
}

/** Turns whatever a plugin's code throws into a refusal that names it. */
export function blaming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof RnsError) throw error;
    throw new RnsError('INVALID_ARGUMENT', `${name} threw ${error}`, { cause: error });
  }
}

/** Rows of a group take turns on the clock, and so hold their tables in memory together. */
const GROUP_SIZE = 16;

async function time(groups: readonly (readonly TimedTask[])[], seconds: number): Promise<Duration[][]> {
  const tasks = groups.flat();
  if (tasks.length === 0) return groups.map(() => []);
  // The answers differ by design, and each has been checked on its own.
  const contenders = tasks.map(({ replay, calls }, i) => ({
    name: String(i),
    run: () => replay(calls),
    answer: () => true,
  }));
  const { races } = await runRaces([{ title: 'sweep', contenders, baselines: [] }], {}, { seconds });
  const { timings } = races[0];
  return groups.map((group) =>
    group.map((task) => {
      const { nanoseconds, spread } = timings[tasks.indexOf(task)];
      return { nanoseconds: nanoseconds / task.results, spread };
    }),
  );
}

type Outcome<Figures> = Pick<SweepRow<Figures>, 'name' | 'note' | 'figures'>;

async function runGroup<Figures>(
  entries: readonly Entry<Figures>[],
  seconds: number,
  onRow: () => void,
): Promise<Outcome<Figures>[]> {
  const outcomes: Outcome<Figures>[] = [];
  const timed: { row: number; trial: Trial<Figures>; figures: Figures; tasks: readonly TimedTask[] }[] = [];
  for (const [row, { name, trial, remark }] of entries.entries()) {
    if (typeof trial === 'string') {
      outcomes.push({ name, note: `not run: ${trial}` });
    } else {
      const figures = trial.measure();
      const tasks = seconds > 0 ? orReason(trial.tasks) : undefined;
      const note = [remark, typeof tasks === 'string' && `not timed: ${tasks}`].filter(Boolean).join('; ');
      outcomes.push(note ? { name, note, figures } : { name, figures });
      if (typeof tasks === 'object') timed.push({ row, trial, figures, tasks });
    }
    onRow();
    await setImmediate();
  }
  const times = await time(
    timed.map(({ tasks }) => tasks),
    seconds,
  );
  for (const [i, { row, trial, figures }] of timed.entries()) {
    outcomes[row] = { ...outcomes[row], figures: trial.withTimes(figures, times[i]) };
  }
  return outcomes;
}

/** `entries` holds the rows of each of the design's settings. */
export async function runSweep<Experiment extends string, Design extends SweepDesign, Figures>(
  experiment: Experiment,
  design: Design,
  entries: readonly (readonly Entry<Figures>[])[],
  { baseline, shard = { index: 1, count: 1 }, command = `rns-toolkit/bench: ${experiment}`, onProgress }: SweepOptions,
): Promise<SweepOf<Experiment, Design, Figures>> {
  if (baseline !== undefined) {
    const names = entries.flat().flatMap(({ name, trial }) => (typeof trial === 'string' ? [] : name));
    design = { ...design, baseline: baselineNamed(baseline, names) };
  }
  const total = entries.filter((_, setting) => isInShard(setting, shard)).flat().length;
  const rows: SweepRow<Figures>[] = [];
  let done = 0;
  for (const [setting, ofSetting] of entries.entries()) {
    if (!isInShard(setting, shard)) continue;
    for (let start = 0; start < ofSetting.length; start += GROUP_SIZE) {
      const group = ofSetting.slice(start, start + GROUP_SIZE);
      const outcomes = await runGroup(group, design.seconds, () => {
        done++;
        onProgress?.(done, total);
      });
      rows.push(...outcomes.map((outcome) => ({ setting, ...design.settings[setting], ...outcome })));
    }
  }
  return { ...FORMAT, experiment, design, runs: [{ shard, command, environment: describeEnvironment() }], rows };
}
