/** The powers of a file's rows, a group at a time. Every row before a bad one still gets its result. */

import { assertModulus, bitLength, inverse, isEngineReduction } from '@rns-toolkit/core/internal';
import { type ModPowOptions, modPow } from '@rns-toolkit/crypto';
import { BatchJobError, modPowBatch } from '@rns-toolkit/crypto/batch';
import { at, EXIT_CUT_SHORT } from '../../failure';
import { readNumber } from '../../input/number';
import { readRows } from '../../input/table';
import { displayName } from '../../input/text';
import { warn } from '../../output/print';
import type { ReportProgress } from '../../output/progress';
import { outputFailure } from '../../output/streams';
import { type ModexpFlags, OPERANDS, type Power, powOptions } from './power';

interface Row {
  readonly place: string;
  readonly job: Omit<Power, 'result'>;
}

/** Groups double from the first size, so that results appear early, up to the limits, which bound the memory. */
const FIRST_GROUP_ROWS = 16;
const MAX_GROUP_ROWS = 4096;
const MAX_GROUP_BITS = 2 ** 25;

async function* groupsIn(path: string, flags: ModexpFlags): AsyncGenerator<Row[]> {
  let group: Row[] = [];
  let [size, bits] = [FIRST_GROUP_ROWS, 0];
  try {
    for await (const { place, cells } of readRows(path, OPERANDS)) {
      const [base, exponent, modulus] = at(place, () => OPERANDS.map((name) => readNumber(cells[name], name, flags)));
      group.push({ place, job: { base, exponent, modulus } });
      bits += bitLength(base) + bitLength(exponent) + bitLength(modulus);
      if (group.length < size && bits < MAX_GROUP_BITS) continue;
      yield group;
      [group, size, bits] = [[], Math.min(2 * size, MAX_GROUP_ROWS), 0];
    }
  } catch (error) {
    yield group;
    throw error;
  }
  yield group;
}

async function* batched(
  rows: readonly Row[],
  options: ModPowOptions,
  onProgress: ReportProgress,
): AsyncGenerator<Power[]> {
  const jobs = rows.map(({ job }) => job);
  try {
    const results = await modPowBatch(jobs, { engine: options.engine, onProgress });
    yield jobs.map((job, i) => ({ ...job, result: results[i] }));
  } catch (error) {
    if (!(error instanceof BatchJobError)) throw error;
    yield* batched(rows.slice(0, error.index), options, onProgress);
    at(rows[error.index].place, () => {
      throw error.cause;
    });
  }
}

async function* oneByOne(
  rows: readonly Row[],
  options: ModPowOptions,
  onProgress: ReportProgress,
): AsyncGenerator<Power[]> {
  for (const [index, { place, job }] of rows.entries()) {
    yield [{ ...job, result: at(place, () => modPow(job.base, job.exponent, job.modulus, options)) }];
    onProgress(index + 1);
  }
}

/** Refuses a row that has no power, as `modPow` would, but without computing any. */
function assertPowersExist(rows: readonly Row[]): void {
  for (const { place, job } of rows) {
    at(place, () => {
      assertModulus(job.modulus);
      if (job.exponent < 0n) inverse(job.base, job.modulus);
    });
  }
}

/**
 * Once nobody reads the results, the rest of a file is only checked, so that a bad row still decides the exit status.
 * Standard input may never end, so there the command stops, with a status that says so.
 */
export async function* powersIn(path: string, flags: ModexpFlags, report: ReportProgress): AsyncGenerator<Power[]> {
  const options = powOptions(flags);
  // A batch runs only the reduction that the engines implement.
  const run = isEngineReduction(options.reduction) ? batched : oneByOne;
  let earlier = 0;
  for await (const rows of groupsIn(path, flags)) {
    const failure = outputFailure();
    if (failure) assertPowersExist(rows);
    else yield* run(rows, options, (done) => report(earlier + done));
    if (failure && path === '-' && rows.length > 0) {
      if (failure.code === 'EPIPE') process.exitCode = EXIT_CUT_SHORT;
      return;
    }
    earlier += rows.length;
  }
  if (earlier === 0) warn(`${displayName(path)} has no rows`);
}
