/** Times implementations of one task side by side, after checking that they agree. */
import { availableEngines, type EngineName, RnsError } from '@rns-toolkit/core';
import { chooseEngine, engineNamed } from '@rns-toolkit/core/internal';
import { Bench } from 'tinybench';
import { describeEnvironment, type Environment } from '../environment';
import { type Load, watchLoad } from '../load';

export interface Contender {
  readonly name: string;
  /** Which of a library's calls this is. Of several contenders with one name, only the fastest is reported. */
  readonly call?: string;
  /** The timed call. It may be an `async` function. */
  readonly run: () => unknown;
  /** Its answer, in a form that all contenders of the race share. By default, what `run` returns. */
  readonly answer?: () => unknown;
}

export interface Race {
  readonly title: string;
  readonly contenders: readonly Contender[];
  /** The contenders that speed is stated against. Absent ones are passed over. */
  readonly baselines: readonly string[];
  /** For calls that take seconds. Such a race has few rounds, and the check of its answers is its warm-up. */
  readonly isLong?: boolean;
}

/** The options that every benchmark of speed takes. */
export interface SpeedOptions {
  /** The one engine to time. By default, every fast engine that can run is timed. */
  readonly engine?: EngineName | 'auto';
  /** The time that is spent on each contender of each race, which is 0.5 by default. */
  readonly seconds?: number;
  /** Is told how much of the work is done, and how much there is in all. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** How long one contender takes for a task. */
export interface Timing {
  /** The name of the contender, such as an engine or a library. */
  readonly name: string;
  /** The fastest of the library's calls for the task, where several were timed. */
  readonly call?: string;
  /** The median time of one call: the median, over the rounds, of each round's median. */
  readonly nanoseconds: number;
  /** Half the interquartile range of the rounds, as a fraction of that time. */
  readonly spread: number;
  /** For each baseline, the median over the rounds of its time divided by this one's. */
  readonly speedups: Readonly<Record<string, number>>;
}

/** The times of all contenders for one task. */
export interface RaceResult {
  /** The task, with its size. */
  readonly title: string;
  /** The names of the contenders that the speed-ups are stated against. */
  readonly baselines: readonly string[];
  /** The time of each contender. */
  readonly timings: readonly Timing[];
}

/** The result of a benchmark of speed. */
export interface SpeedReport {
  /** The name of the stored format. */
  readonly format: 'rns-speed';
  /** The version of that format. */
  readonly formatVersion: 1;
  /** The machine and the runtime that it was measured on. */
  readonly environment: Environment;
  /** The version of each peer library, or null for one that is not installed. */
  readonly peers: Readonly<Record<string, string | null>>;
  /** The results of each task. */
  readonly races: readonly RaceResult[];
  /** How busy the machine was with other work. The first release did not record it. */
  readonly load?: Load;
  /** The most memory that the process has had, in bytes. Only a benchmark of how sums scale records it. */
  readonly peakBytes?: number;
}

/** Contenders take turns, so that a busy spell of the machine slows them alike. */
const ROUNDS = 9;
const LONG_ROUNDS = 3;

const roundsOf = ({ isLong }: Race): { warmUp: number; timed: number } =>
  isLong ? { warmUp: 0, timed: LONG_ROUNDS } : { warmUp: 1, timed: ROUNDS };

export function enginesToTime({ engine }: SpeedOptions): EngineName[] {
  const fast = availableEngines().filter((name) => !engineNamed(name).isSlow);
  return engine === undefined && fast.length > 0 ? fast : [chooseEngine({ engine }).name];
}

async function assertAgreement({ title, contenders }: Race): Promise<void> {
  const answers: string[] = [];
  for (const { run, answer = run } of contenders) answers.push(String(await answer()));
  const dissenter = answers.findIndex((answer) => answer !== answers[0]);
  if (dissenter >= 0) {
    throw new RnsError('CHECK_FAILED', `${title}: ${contenders[dissenter].name} and ${contenders[0].name} disagree`);
  }
}

export const quantile = (values: readonly number[], q: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(q * (values.length - 1))];

/** The middle value, or the upper of the two middle ones. */
export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** Each contender's median time in nanoseconds. */
async function timeRound({ contenders }: Race, milliseconds: number): Promise<number[]> {
  const bench = new Bench({ time: milliseconds, iterations: 1, warmup: false, throws: true });
  // Unless told, tinybench calls a function once more to see whether it gives a promise.
  for (const [i, { run }] of contenders.entries()) {
    bench.add(`contender ${i}`, run, { async: run.constructor.name === 'AsyncFunction' });
  }
  const tasks = await bench.run();
  return tasks.map(({ result }) => ('latency' in result ? 1e6 * result.latency.p50 : Number.NaN));
}

/** A contender with its time in each round. */
interface Timed extends Contender {
  readonly times: readonly number[];
}

/** For each name, the contender whose median time is the least. */
function fastestByName(contenders: readonly Timed[]): Map<string, Timed> {
  const fastest = new Map<string, Timed>();
  for (const contender of contenders) {
    const rival = fastest.get(contender.name);
    if (!rival || median(contender.times) < median(rival.times)) fastest.set(contender.name, contender);
  }
  return fastest;
}

function summarise({ title, contenders, baselines }: Race, rounds: readonly number[][]): RaceResult {
  const fastest = fastestByName(contenders.map((entry, i) => ({ ...entry, times: rounds.map((round) => round[i]) })));
  const present = baselines.flatMap((name) => fastest.get(name) ?? []);
  const timings = Array.from(fastest.values(), ({ name, call, times }): Timing => {
    const speedupOver = (baseline: Timed): number => median(baseline.times.map((time, round) => time / times[round]));
    return {
      name,
      ...(call && { call }),
      nanoseconds: median(times),
      spread: (quantile(times, 0.75) - quantile(times, 0.25)) / 2 / median(times),
      speedups: Object.fromEntries(present.map((baseline) => [baseline.name, speedupOver(baseline)])),
    };
  });
  return { title, baselines: present.map(({ name }) => name), timings };
}

/** Races that are prepared only when the stage before has been timed, for a peer that holds one setting at a time. */
export type Stage = () => Promise<readonly Race[]>;

/** Checks that the contenders of each race agree, and then times them. */
export const runRaces = (
  races: readonly Race[],
  peers: SpeedReport['peers'],
  options: SpeedOptions,
): Promise<SpeedReport> => runStages([async () => races], peers, options);

/** As `runRaces`, for one stage after another. Each stage counts for an equal share of the progress. */
export async function runStages(
  stages: readonly Stage[],
  peers: SpeedReport['peers'],
  { seconds = 0.5, onProgress }: SpeedOptions,
): Promise<SpeedReport> {
  if (!(typeof seconds === 'number' && seconds > 0 && seconds <= 3600)) {
    throw new RnsError('OUT_OF_RANGE', `seconds must be above 0 and at most 3600, got ${seconds}`);
  }
  const loadSoFar = watchLoad();
  const results: RaceResult[] = [];
  for (const [stage, prepare] of stages.entries()) {
    const races = await prepare();
    for (const race of races) await assertAgreement(race);
    const steps = races.map(roundsOf).reduce((total, { warmUp, timed }) => total + warmUp + timed, 0);
    let done = stage * steps;
    for (const race of races) {
      const rounds: number[][] = [];
      const { warmUp, timed } = roundsOf(race);
      for (let round = 0; round < warmUp + timed; round++) {
        rounds.push(await timeRound(race, (1000 * seconds) / timed));
        onProgress?.(++done, stages.length * steps);
      }
      results.push(summarise(race, rounds.slice(warmUp)));
    }
  }
  const environment = describeEnvironment();
  return { format: 'rns-speed', formatVersion: 1, environment, peers, races: results, load: loadSoFar() };
}
