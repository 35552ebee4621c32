/** A fixed-against-random test of whether running time depends on a secret. */
import { randomFillSync, randomInt } from 'node:crypto';
import type { EngineName } from '@rns-toolkit/core';
import { assertInteger, readOptions } from '@rns-toolkit/core/internal';
import { describeEnvironment, type Environment } from '../environment';
import { type Load, watchLoad } from '../load';
import { enginesToTime, median, type SpeedOptions } from '../speed/race';
import { type Subject, subjectsOn } from './subjects';
import { greatestT } from './welch';

/** The options of `benchTiming`. */
export interface TimingBenchOptions extends Omit<SpeedOptions, 'seconds'> {
  /** How many calls are timed for each row, which is 4,000 by default. */
  readonly samples?: number;
}

/** The test of one operation on one engine. */
export interface TimingRow {
  /** The name of the engine. */
  readonly engine: EngineName;
  /** The name of the operation. */
  readonly name: string;
  /** True for a control, whose time depends on its secret and which must be flagged. */
  readonly leaksByDesign: boolean;
  /** Median times of the two classes. */
  readonly nanoseconds: {
    /** The median time of the calls with the fixed secret. */
    readonly fixed: number;
    /** The median time of the calls with random secrets. */
    readonly random: number;
  };
  /** The greatest |t| over all calls, the fastest 90% and the fastest half. */
  readonly t: number;
  /** Whether `t` is above the threshold, which shows that the two classes differ. */
  readonly flagged: boolean;
}

/** The result of `benchTiming`. */
export interface TimingReport {
  /** The name of the stored format. */
  readonly format: 'rns-timing';
  /** The version of that format. */
  readonly formatVersion: 1;
  /** The machine and the runtime that it was measured on. */
  readonly environment: Environment;
  /** How many calls were timed for each row. */
  readonly samples: number;
  /** The |t| above which a row is flagged. */
  readonly threshold: number;
  /** The result for each operation on each engine. */
  readonly rows: readonly TimingRow[];
  /** Whether exactly the controls were flagged. */
  readonly passed: boolean;
  /** How busy the machine was with other work. The first release did not record it. */
  readonly load?: Load;
}

/** The usual threshold of leakage assessment: chance passes it about once in 100,000 tests. */
const THRESHOLD = 4.5;
const BATCH = 100;

/** The fixed secret is all zeros between a first and a last byte that keep both classes in range and equally long. */
function secretOf(length: number, isFixed: boolean): Uint8Array {
  const secret = randomFillSync(new Uint8Array(length));
  const mask = isFixed ? 0 : 0xff;
  for (let i = 0; i < length; i++) secret[i] &= mask;
  secret[0] = 0x40 | (secret[0] & 0x3f);
  secret[length - 1] |= 1;
  return secret;
}

/** All inputs are made before any is timed, so that making one cannot colour the time of its call. */
function timeBatch({ secretBytes, secrets = 1, prepare }: Subject): { isFixed: boolean; nanoseconds: number }[] {
  const classes = Array.from({ length: BATCH }, () => randomInt(2) === 0);
  const calls = classes.map((isFixed) =>
    prepare(...Array.from({ length: secrets }, () => secretOf(secretBytes, isFixed))),
  );
  const times = calls.map((call) => {
    const start = process.hrtime.bigint();
    call();
    return Number(process.hrtime.bigint() - start);
  });
  return classes.map((isFixed, i) => ({ isFixed, nanoseconds: times[i] }));
}

/**
 * Tests whether the running time of each operation on secrets depends on the secret. A coin decides whether a call gets
 * a fixed, sparse secret or a random one, and Welch's t-test compares the two classes. A |t| above 4.5 shows that they
 * differ, and a lower one proves nothing.
 */
export function benchTiming(options: TimingBenchOptions = {}): TimingReport {
  options = readOptions(options, { takes: { engine: true, samples: true, onProgress: true } });
  const { samples: wanted = 4000, onProgress } = options;
  assertInteger(wanted, 'samples', BATCH, 10_000_000);
  const batches = Math.ceil(wanted / BATCH);
  const subjects = enginesToTime(options).flatMap((engine) =>
    subjectsOn(engine).map((subject) => ({ engine, subject })),
  );

  const loadSoFar = watchLoad();
  const rows = subjects.map(({ engine, subject }, index): TimingRow => {
    const [fixed, random]: number[][] = [[], []];
    timeBatch(subject); // Warms the compilers up.
    for (let batch = 1; batch <= batches; batch++) {
      for (const { isFixed, nanoseconds } of timeBatch(subject)) (isFixed ? fixed : random).push(nanoseconds);
      onProgress?.(index * batches + batch, subjects.length * batches);
    }
    const { name, leaksByDesign = false } = subject;
    const t = greatestT(fixed, random);
    const nanoseconds = { fixed: median(fixed), random: median(random) };
    return { engine, name, leaksByDesign, nanoseconds, t, flagged: t > THRESHOLD };
  });
  return {
    format: 'rns-timing',
    formatVersion: 1,
    environment: describeEnvironment(),
    samples: batches * BATCH,
    threshold: THRESHOLD,
    rows,
    passed: rows.every(({ flagged, leaksByDesign }) => flagged === leaksByDesign),
    load: loadSoFar(),
  };
}
