/** What the benchmarks against peers share. */

import type { Environment, Load, SpeedOptions, SpeedReport } from '@rns-toolkit/bench';
import type { Command } from 'commander';
import { engineOption, forceOption, given, jsonOption } from '../../command';
import { assertFileIsFree, writeWholeFile } from '../../output/files';
import { formatJson, formatTable, print, printJson, warn } from '../../output/print';
import { withProgress } from '../../output/progress';
import { parseSeconds } from './seconds';

export interface SpeedFlags {
  readonly engine?: SpeedOptions['engine'];
  readonly seconds?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

export const withReportOptions = (command: Command): Command =>
  command.addOption(jsonOption()).option('--out <file>', 'also save the JSON').addOption(forceOption());

export const withTimingOptions = (command: Command): Command =>
  withReportOptions(command.option('--seconds <time>', 'time spent on each row (default: 0.5)'));

export const withSpeedOptions = (command: Command): Command => withTimingOptions(command.addOption(engineOption()));

export function formatDuration(nanoseconds: number): string {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(nanoseconds) / 3)));
  return `${Number((nanoseconds / 1000 ** step).toPrecision(3))} ${['ns', 'µs', 'ms', 's'][step]}`;
}

/** The processor, the runtime and its OpenSSL, in one line. */
export const formatEnvironment = ({ cpu, runtime, openssl }: Environment): string =>
  `${cpu}, ${runtime}, OpenSSL ${openssl}`;

function formatReport({ environment, peers, races, peakBytes }: SpeedReport): string {
  const tables = races.map(({ title, baselines, timings }) => {
    const rows = timings.map(({ name, call, nanoseconds, spread, speedups }) => [
      call ? `${name} (${call})` : name,
      formatDuration(nanoseconds),
      `±${(100 * spread).toFixed(1)}%`,
      ...baselines.map((baseline) => speedups[baseline].toFixed(2)),
    ]);
    return formatTable([title, 'median', 'spread', ...baselines.map((baseline) => `× ${baseline}`)], rows);
  });
  const versions = Object.entries(peers).map(([name, version]) => `${name} ${version ?? 'is not installed'}`);
  const memory = peakBytes === undefined ? [] : [`The process peaked at ${(peakBytes / 1e9).toFixed(2)} GB of memory.`];
  return [...tables, ...memory, [formatEnvironment(environment), ...versions].join(', ')].join('\n\n');
}

function warnIfBusy(load: Load | undefined): void {
  if (!load?.isBusy) return;
  const cores = load.otherCores.toFixed(1);
  warn(`the machine was busy: other programs used ${cores} of its cores, so these figures are not reliable`);
}

export async function reportBenchmark<Report extends { readonly load?: Load }>(
  flags: SpeedFlags,
  benchmark: (options: SpeedOptions) => Promise<Report>,
  format: (report: Report) => string,
): Promise<void> {
  const seconds = given(flags.seconds, parseSeconds);
  if (flags.out !== undefined) assertFileIsFree(flags.out, flags);
  const report = await withProgress('Timing', (onProgress) => benchmark({ engine: flags.engine, seconds, onProgress }));
  if (flags.json) printJson(report);
  else print(format(report));
  warnIfBusy(report.load);
  if (flags.out !== undefined) await writeWholeFile(flags.out, `${formatJson(report, { indent: 2 })}\n`, flags);
}

export const reportSpeed = (
  flags: SpeedFlags,
  benchmark: (options: SpeedOptions) => Promise<SpeedReport>,
): Promise<void> => reportBenchmark(flags, benchmark, formatReport);
