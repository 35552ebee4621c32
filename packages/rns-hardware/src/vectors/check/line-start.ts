/** What may stand before the bare words of a line: a time, or an address. */
import { isWord, splitTokens } from './tokens';

/** A time that says what it is: `10 ns`, `@ 2.5us:`, `[100]` or `t=100`. */
const TIME =
  /^\s*(?:(?:t(?:ime)?\s*[=:]?|[@[])?\s*\d+(?:\.\d+)?\s*[munpf]?s\b\]?|\[\s*\d+\s*\]|t(?:ime)?\s*[=:]\s*\d+\b):?/i;

/** `1c:`, which is an address in ModelSim's memory files, and a time or a count in many a log. */
const LABEL = /^\s*([\da-f]{1,12})\s*:/i;

/** A line without its time, cut into its label and its tokens. */
export function splitLine(text: string): { readonly label?: string; readonly tokens: string[] } {
  const rest = text.replace(TIME, '');
  const match = LABEL.exec(rest);
  return { label: match?.[1], tokens: splitTokens(match ? rest.slice(match[0].length) : rest) };
}

/** What the labels of a file are. Addresses count words from `first`. Any other label is passed over. */
export type Labels = { readonly radix: number; readonly first: number } | 'times';

const isRising = (labels: readonly string[]): boolean =>
  labels.every((label, i) => /^\d+$/.test(label) && (i === 0 || BigInt(label) >= BigInt(labels[i - 1])));

const dataLines = (lines: readonly string[]): ReturnType<typeof splitLine>[] =>
  lines.map(splitLine).filter(({ tokens }) => tokens.length > 0 && tokens.every(isWord));

/**
 * The labels are addresses if most of them move by the number of words on a line. Their radix is the one in which
 * more of them do, since `8:` and `10:` may be either.
 */
export function labelsOf(lines: readonly string[]): Labels | undefined {
  const rows = dataLines(lines);
  const labels = rows.flatMap(({ label }) => label ?? []);
  if (labels.length < rows.length || !labels.some((label) => /\d/.test(label))) return undefined;
  const readings = (labels.every((label) => /^\d+$/.test(label)) ? [10, 16] : [16]).map((radix) => {
    const addresses = labels.map((label) => Number.parseInt(label, radix));
    const inStep = addresses.filter((address, i) => Math.abs(addresses[i + 1] - address) === rows[i].tokens.length);
    return { radix, first: addresses[0], inStep: inStep.length };
  });
  const [{ radix, first, inStep }] = readings.sort((a, b) => b.inStep - a.inStep);
  if (2 * inStep > rows.length - 1) return { radix, first };
  return isRising(labels) ? 'times' : undefined;
}

/** A column of fewer numbers than this may rise by chance. */
const TELLING_TIMES = 8;

/**
 * Whether the first word of every line could be a time or a count, since those are decimal and never fall. It must not
 * be the core's value beside an expected one, so there must be many of them, or they must be far shorter than the rest.
 */
export function mayHaveTimeColumn(lines: readonly string[]): boolean {
  const rows = dataLines(lines).map(({ tokens }) => tokens);
  const times = rows.map(([time]) => time);
  if (rows.length === 0 || rows.some((tokens) => tokens.length < 2) || !isRising(times)) return false;
  const isShort = ([time, ...values]: readonly string[]): boolean => 2 * time.length < values.join('').length;
  const distinct = new Set(times).size;
  return distinct >= TELLING_TIMES || (distinct === rows.length && rows.every(isShort));
}

const DATA_RADIXES = { h: 16, d: 10, u: 10, o: 8, b: 2, s: 2 } as const;

/** The radix that the comment at the head of a ModelSim memory file states. */
export function statedRadix(lines: readonly string[]): (typeof DATA_RADIXES)[keyof typeof DATA_RADIXES] | undefined {
  const letter = /^\/\/.*\bdataradix=([hduobs])/m.exec(lines.slice(0, 8).join('\n'))?.[1];
  return letter ? DATA_RADIXES[letter as keyof typeof DATA_RADIXES] : undefined;
}
