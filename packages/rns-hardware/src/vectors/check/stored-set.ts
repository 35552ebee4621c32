/** Reads vectors.json back, a case at a time. */
import { RnsError } from '@rns-toolkit/core';
import { CASE_OPENING, CASES_OPENING, VECTORS_FORMAT, VECTORS_VERSION } from '../formats/json';
import { type Layout, lengthOf, type VectorSignal, type Words } from '../set/layout';

/** A text, whole or as batches of its lines. */
export type TextSource = string | Iterable<readonly string[]> | AsyncIterable<readonly string[]>;

/** The head of a vectors.json, which describes its cases. */
export interface StoredSet extends Layout {
  /** Every field of the file but its cases, as it was parsed. */
  readonly header: Readonly<Record<string, unknown>>;
  readonly operation: string;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly moduli: ReadonlyMap<string, bigint>;
  readonly quantities: ReadonlyMap<string, bigint>;
  readonly firstCase: number;
  readonly caseCount: number;
}

/** Words are 0x strings. Any other field is a whole number. */
export interface StoredCase {
  readonly index: number;
  readonly corner: string;
  readonly inputs: Words<string>;
  readonly steps: readonly Words<string>[];
  readonly outputs: Words<string>;
  readonly [number: string]: unknown;
}

/** Of a file that a tool has laid out anew, and that must therefore be read whole. */
const MAX_WHOLE_LENGTH = 80 * 2 ** 20;
const MAX_CASE_LENGTH = 2 ** 28;
const MAX_WIDTH = 2 ** 21;

/** All the cases of a batch are held at once, so a string is cut into batches of about this length. */
const BATCH_LENGTH = 2 ** 16;

/** The lines of a text, a batch at a time. */
export async function* lineBatches(source: TextSource): AsyncGenerator<readonly string[]> {
  if (typeof source !== 'string') return yield* source;
  const text = source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  for (let start = 0; start < text.length; ) {
    const lineEnd = text.indexOf('\n', start + BATCH_LENGTH);
    const end = lineEnd < 0 ? text.length : lineEnd;
    yield text.slice(start, end).split('\n');
    start = end + 1;
  }
}

const damaged = (reason: string): RnsError =>
  new RnsError('INVALID_ENCODING', `vectors.json is unfinished or damaged: ${reason}; write the set again`);

/** The value of a word or a number of vectors.json. Anything but a 0x string is refused. */
export function storedNumber(text: unknown): bigint {
  if (typeof text !== 'string' || !/^0x[\da-f]+$/i.test(text)) throw damaged('a number is not a 0x string');
  return BigInt(text);
}

/** The words that a case holds for a signal. `round` matters only for a step. */
export const storedWords = (stored: StoredCase, { name }: VectorSignal, round: number): readonly string[] =>
  stored.outputs[name] ?? stored.inputs[name] ?? stored.steps[round][name];

function parse(text: string, what: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    throw damaged(`${what} is not whole JSON`);
  }
}

const isCount = (value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

function checkedHeader(header: Record<string, unknown>): StoredSet {
  const { format, formatVersion, operation, channels, quantities, rounds, firstCase, caseCount } = header;
  if (format !== VECTORS_FORMAT) throw new RnsError('INVALID_ENCODING', 'vectors.json is not a set of rns vectors');
  if (isCount(formatVersion, VECTORS_VERSION + 1)) {
    throw new RnsError(
      'UNSUPPORTED',
      `vectors.json has format version ${formatVersion}, and this release reads up to ${VECTORS_VERSION}; upgrade rns-toolkit`,
    );
  }
  if (formatVersion !== VECTORS_VERSION || typeof operation !== 'string' || !Array.isArray(channels)) {
    throw damaged('its version, operation or channels are missing');
  }
  if (!isCount(rounds, 0, 2 ** 22) || !isCount(firstCase, 0) || !isCount(caseCount, 1))
    throw damaged('a count is missing');
  const moduli = new Map(channels.map((channel) => [channel?.name, storedNumber(channel?.modulus)]));
  const isSignal = (signal?: VectorSignal): boolean =>
    typeof signal?.name === 'string' &&
    isCount(signal.width, 1, MAX_WIDTH) &&
    (Array.isArray(signal.words)
      ? signal.words.every((name) => moduli.get(name))
      : isCount(signal.words, 1, 2 ** 22)) &&
    lengthOf(signal.words) > 0;
  const [inputs, steps, outputs] = ['inputs', 'steps', 'outputs'].map((role): VectorSignal[] => {
    const signals = header[role];
    if (!Array.isArray(signals) || !signals.every(isSignal)) throw damaged(`its ${role} are not a list of signals`);
    return signals;
  });
  if (outputs.length === 0) throw damaged('it has no outputs');
  if (steps.length > 0 && rounds === 0) throw damaged('it has steps, but no round of them');
  const named = Object.entries(quantities ?? {}).map(([name, value]) => [name, storedNumber(value)] as const);
  const { cases: _, ...head } = header;
  return {
    ...{ header: head, operation, parameters: Object(header.parameters), moduli, quantities: new Map(named) },
    ...{ inputs, steps, rounds, outputs, firstCase, caseCount },
  };
}

const hasWords = (signals: readonly VectorSignal[], words?: Words<string>): boolean =>
  signals.every(({ name, words: axis }) => Array.isArray(words?.[name]) && words[name].length === lengthOf(axis));

async function* checkedCases(
  set: StoredSet,
  cases: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncGenerator<StoredCase> {
  let count = 0;
  for await (const entry of cases) {
    const { index, corner, inputs, steps, outputs } = Object(entry) as StoredCase;
    const expected = set.firstCase + count++;
    const hasSteps = Array.isArray(steps) && steps.length === set.rounds && steps.every((s) => hasWords(set.steps, s));
    if (index !== expected || typeof corner !== 'string') throw damaged(`case ${expected} is missing`);
    if (!hasSteps || !hasWords(set.inputs, inputs) || !hasWords(set.outputs, outputs)) {
      throw damaged(`case ${expected} lacks words`);
    }
    yield entry as StoredCase;
  }
  if (count !== set.caseCount) throw damaged(`it holds ${count} of its ${set.caseCount} cases`);
}

async function* streamedCases(
  first: readonly string[],
  rest: AsyncIterable<readonly string[]>,
): AsyncGenerator<object> {
  let text = '';
  async function* batches(): AsyncGenerator<readonly string[]> {
    yield first;
    yield* rest;
  }
  for await (const lines of batches()) {
    for (const line of lines) {
      if (text !== '' && line.startsWith(CASE_OPENING)) {
        yield parse(text.replace(/,\s*$/, ''), 'a case');
        text = '';
      }
      text += line;
      if (text.length > MAX_CASE_LENGTH) throw damaged('a case has no end');
    }
  }
  yield* parse(`{${CASES_OPENING}${text}`, 'its end').cases as object[];
}

/** Reads the head of a vectors.json. Its cases are read, and checked, only as they are asked for. */
export async function openStoredSet(
  source: TextSource,
): Promise<{ readonly set: StoredSet; readonly cases: AsyncGenerator<StoredCase> }> {
  const batches = lineBatches(source);
  let [text, previous] = ['', ''];
  for (let batch = await batches.next(); !batch.done; batch = await batches.next()) {
    for (const [i, line] of batch.value.entries()) {
      if (previous === CASES_OPENING && line.startsWith(CASE_OPENING)) {
        const set = checkedHeader(parse(`${text}]}`, 'its head'));
        return { set, cases: checkedCases(set, streamedCases(batch.value.slice(i), batches)) };
      }
      text += `${line}\n`;
      previous = line;
    }
    if (text.length > MAX_WHOLE_LENGTH) {
      throw new RnsError('LIMIT_EXCEEDED', 'vectors.json has been reformatted, and is too large to read whole');
    }
  }
  const whole = parse(text, 'it');
  const set = checkedHeader(whole);
  return { set, cases: checkedCases(set, Array.isArray(whole.cases) ? whole.cases : []) };
}
