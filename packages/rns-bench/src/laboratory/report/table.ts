/** Tables of text, which every format sets in its own way, and how numbers are written in them. */
import { printable } from '@rns-toolkit/core/internal';
import type { Accuracy, AnySweep, Duration, Overshoot } from '../sweep/results';

export interface TableRow {
  /** Fewer than the header's when the row did not run; the note then takes the place of the rest. */
  readonly cells: readonly string[];
  readonly note?: string;
}

export interface Table {
  /** Names its LaTeX file and label, such as `extensions-cost-256-32`. */
  readonly name: string;
  readonly kind: 'cost' | 'accuracy' | 'steps';
  readonly title: string;
  readonly header: readonly string[];
  /** How many columns, from the left, hold words and not numbers. */
  readonly textColumns: number;
  readonly rows: readonly TableRow[];
}

/** The words and the tables of a report. */
export interface ReportText {
  readonly title: string;
  /** The sentences that it opens with. */
  readonly findings: readonly string[];
  /** How it was made: the seed, the command and the machine. */
  readonly provenance: readonly string[];
  /** How to read the tables. */
  readonly legend: readonly string[];
  readonly tables: readonly Table[];
}

/** No text of a user or a file may start a new line, or hold a control character, in any format. */
export const oneLine = (text: string): string => printable(text, ' ');

const significant = (value: number): string => String(Number(value.toPrecision(3)));

const grouped = (digits: string): string => digits.replace(/(?<=^-?\d+)(?=(\d{3})+(\.|$))/g, ',');

/** A mean keeps one decimal while it is small. */
export const formatCount = (count?: number): string =>
  count === undefined ? '–' : grouped(String(Number(count.toFixed(count < 1000 ? 1 : 0))));

/** Whether every sample of every kind was right. */
export const madeNoErrors = ({ uniform, nearZero, nearTop }: Accuracy): boolean =>
  [uniform, nearZero, nearTop].every(({ rate }) => rate === 0);

/** A time in microseconds, with its spread. */
export const formatTime = (time?: Duration): string =>
  time ? `${grouped(significant(time.nanoseconds / 1000))} ±${(100 * time.spread).toFixed(0)}%` : '–';

/** A share in per cent, to one decimal. It takes more where that would show 0 or 100 for a share that is neither. */
export function formatPercent(share: number): string {
  const toEnd = 100 * Math.min(share, 1 - share);
  return (100 * share).toFixed(toEnd > 0 && toEnd < 0.05 ? Math.min(20, Math.ceil(-Math.log10(2 * toEnd))) : 1);
}

/** The share of wrong results, with its confidence interval. */
export const formatRate = ({ samples, rate, rateLow, rateHigh }: Overshoot): string =>
  rate === 0
    ? `none in ${formatCount(samples)}`
    : `${formatPercent(rate)} [${formatPercent(rateLow)}, ${formatPercent(rateHigh)}]`;

/** The mean of the multiples k with its margin and their range, or the one value that they all had. */
export function formatMultiples({ least, greatest, mean, meanMargin }: Overshoot): string {
  const amount = (value: number): string => (Math.abs(value) < 1000 ? value.toFixed(2) : formatCount(value));
  if (least === greatest) return formatCount(least);
  return `${amount(mean)} ±${amount(meanMargin)} (${formatCount(least)} to ${formatCount(greatest)})`;
}

export const settingTitle = ({ bits, width }: { readonly bits: number; readonly width: number }): string =>
  `${bits} bits, ${width}-bit channels`;

/** The seed, and for each run its command, versions and CPU. */
export function provenance({ design, runs }: Pick<AnySweep, 'design' | 'runs'>): string[] {
  const ofRuns = runs.flatMap(({ shard, command, environment: { toolkit, node, platform, cpu } }) => {
    const part = shard.count > 1 ? `Shard ${shard.index}/${shard.count}: ` : '';
    return [`${part}${command}`, `${part}rns-toolkit ${toolkit}, Node ${node}, ${platform}, ${cpu}`];
  });
  const saved = design.saved === undefined ? [] : [`Saved design: ${design.saved}`];
  const degree = design.ringDegree === undefined ? '' : ` for the degree ${design.ringDegree}`;
  const family = design.family === undefined ? '' : `, moduli of the family ${design.family}${degree}`;
  return [`Seed ${design.seed}, ${design.samples} uniform samples${family}`, ...saved, ...ofRuns].map(oneLine);
}

/** For formats without spanning cells: the notes become a last column. */
export function withNoteColumn({ header, rows }: Table): { header: readonly string[]; rows: (readonly string[])[] } {
  if (!rows.some(({ note }) => note)) return { header, rows: rows.map(({ cells }) => cells) };
  return {
    header: [...header, 'note'],
    rows: rows.map(({ cells, note = '' }) => [...header.map((_, i) => cells[i] ?? ''), note]),
  };
}
