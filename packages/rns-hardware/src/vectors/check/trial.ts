/** Reads the start of an output in one way, to see how well that way agrees with the set. */
import { unlessRefused } from '@rns-toolkit/core/internal';
import type { VectorSignal } from '../set/layout';
import { CaseCollector } from './case-collector';
import { type Criterion, compare } from './compare';
import { type Agreement, inferNotation, type NotationHints } from './notation';
import type { Answers } from './own-inputs';
import type { OutputReader, ReadCase } from './readings';
import type { StoredSet } from './stored-set';
import type { Notation } from './tokens';

/** The start of an output, and what it is held against. */
export interface Sample extends NotationHints {
  readonly set: StoredSet;
  /** Without comments. */
  readonly lines: readonly string[];
  /** How many of its cases are looked at. */
  readonly size: number;
  readonly answers: Answers;
  readonly criterion: Criterion;
}

/** One way of reading a file. */
export type MakeReader = (cases: CaseCollector) => OutputReader;

/** A refusal is passed over here. The real pass meets it again, and names the line. */
function firstCases({ set, lines, size }: Sample, makeReader: MakeReader): ReadCase[] {
  const collector = new CaseCollector(set);
  const reader = makeReader(collector);
  let cases: ReadCase[] = [];
  for (const [i, text] of lines.entries()) {
    collector.beginLine();
    if (cases.length >= size || unlessRefused(() => reader.read(text, i + 1)) === undefined) break;
    cases = cases.concat(collector.take(false));
  }
  return cases.concat(collector.take(true)).slice(0, size);
}

/**
 * The notation that the sample has when it is read in this way, and the share of its words that belong to the signal
 * they fall in, in any channel. Zeros prove nothing, and are not counted.
 */
export function trialOf(
  sample: Sample,
  makeReader: MakeReader,
): { readonly notation: Notation; agreement(only?: VectorSignal): number } {
  const cases = firstCases(sample, makeReader);
  const agreement: Agreement = (notation, only) => {
    let [agreeing, seen] = [0, 0];
    for (const read of cases) {
      const stored = unlessRefused(() => sample.answers(read, notation) ?? null);
      // Inputs that are refused count against this way of reading. A case that the set lacks does not.
      if (stored === undefined) seen += read.readings.size;
      for (const [signal, rounds] of stored ? read.readings : []) {
        for (const [round, reading] of (only ?? signal) === signal ? rounds.entries() : []) {
          const at = { signal, round, stored: stored as NonNullable<typeof stored>, numberOf: () => undefined };
          const { expected, got } = compare(reading, at, notation, sample.criterion);
          const telling = got.filter((word) => typeof word === 'bigint' && word !== 0n);
          seen += telling.length;
          agreeing += telling.filter((word) => expected.includes(word as bigint)).length;
        }
      }
    }
    return agreeing / Math.max(1, seen);
  };
  const notation = inferNotation(cases, sample, agreement);
  return { notation, agreement: (only) => agreement(notation, only) };
}
