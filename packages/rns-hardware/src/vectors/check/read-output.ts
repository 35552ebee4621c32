/** From the lines of an output file to its cases. */
import { RnsError } from '@rns-toolkit/core';
import { CaseCollector } from './case-collector';
import { chooseReader, type Hints } from './choose-reader';
import { asPrinted, CommentStripper, isTranscript } from './comments';
import { statedRadix } from './line-start';
import { describeNotation } from './notation';
import type { FileNotes, ReadCase, Role } from './readings';
import { headingRole } from './roles';
import { lineBatches, type TextSource } from './stored-set';
import type { Notation, Radix } from './tokens';
import type { Sample } from './trial';

/** An output whose format has been told, and whose cases are yet to be read. */
export interface OpenOutput {
  /** How it is read, for the report. */
  readonly description: string;
  readonly notation: Notation;
  /** A batch of cases for each batch of lines. */
  readonly cases: AsyncGenerator<ReadCase[]>;
  /** Lines with text that is not data, such as a simulator's messages. It grows as the cases are read. */
  readonly ignoredLines: { count: number; first?: number };
  /** Complete once all the cases have been read. */
  readonly notes: Readonly<FileNotes>;
}

interface ReadOptions extends Hints {
  readonly radix?: Radix;
  readonly outputName: string;
}

/** Enough text to tell the format by. */
const SAMPLE_LENGTH = 2 ** 18;

/** The same error with the place in the file at which it arose, if it is a refusal. */
export const located = (error: unknown, outputName: string, line: number): unknown =>
  error instanceof RnsError ? new RnsError(error.code, `${outputName}:${line}: ${error.message}`) : error;

/** Tells the format from the first lines, by holding them `against` the set, and returns a stream of the cases. */
export async function openOutput(
  source: TextSource,
  against: Omit<Sample, 'lines' | 'radix'>,
  options: ReadOptions,
): Promise<OpenOutput> {
  const { vocabulary, outputName } = options;
  const batches = lineBatches(source);
  let head: string[] = [];
  for (let length = 0; length < SAMPLE_LENGTH; ) {
    const batch = await batches.next();
    if (batch.done) break;
    head = head.concat(batch.value.map(asPrinted));
    for (const line of batch.value) length += line.length + 1;
  }

  const hasMarks = isTranscript(head);
  const comments = new CommentStripper();
  const clean = (line: string): string => comments.strip(hasMarks ? line.replace(/^#/, '') : line);
  const radix = options.radix ?? statedRadix(head);
  head = head.map(clean);
  const lines = head.slice(0, SAMPLE_LENGTH / 8).map((line) => line.slice(0, SAMPLE_LENGTH));
  const { makeReader, notation } = chooseReader({ ...against, lines, radix }, options);

  const collector = new CaseCollector(against.set);
  const reader = makeReader(collector);
  const ignoredLines: OpenOutput['ignoredLines'] = { count: 0 };
  let line = 0;
  let heading: Role | undefined;
  const readLine = (text: string): boolean => {
    collector.beginLine();
    heading = headingRole(vocabulary, text) ?? heading;
    if (heading === 'expected') collector.notes.expectedValue ??= line;
    try {
      return reader.read(text, line, heading);
    } catch (error) {
      throw located(error, outputName, line);
    }
  };
  const read = (texts: readonly string[]): ReadCase[] => {
    for (const text of texts) {
      line++;
      if (text.trim() === '' || readLine(text)) continue;
      ignoredLines.count++;
      ignoredLines.first ??= line;
    }
    return collector.take(false);
  };
  async function* cases(): AsyncGenerator<ReadCase[]> {
    yield read(head);
    for await (const batch of batches) yield read(batch.map((text) => clean(asPrinted(text))));
    reader.finish?.();
    collector.notes.openComment = comments.openSince;
    yield collector.take(true);
  }
  const description = reader.description + describeNotation(notation);
  return { description, notation, cases: cases(), ignoredLines, notes: collector.notes };
}
