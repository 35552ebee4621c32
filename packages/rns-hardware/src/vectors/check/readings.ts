/** What the readers of a simulator's output produce: for each case, the text of each word that they found. */
import { RnsError } from '@rns-toolkit/core';
import type { VectorSignal } from '../set/layout';

/** Whose value it is: `expected` is the testbench's own, and `actual` is the core's. */
export type Role = 'expected' | 'actual';

/** One occurrence of a signal. */
export interface Reading {
  /** A token for each word, with holes where one is missing; or, if `joined`, one token for them all. */
  readonly tokens: (string | undefined)[];
  readonly joined: boolean;
  /** The line of each token. */
  readonly lines: number[];
}

/** A value in the output that is not compared with the set. */
export interface OtherValue {
  readonly label: string;
  readonly tokens: readonly string[];
  readonly line: number;
  /** The signal that its label names, as `dut_result` does. */
  readonly signal?: VectorSignal;
  /** Its label says that it comes from the core. */
  readonly calledActual: boolean;
  /** Nothing was read from its line. */
  readonly alone: boolean;
}

/** What the readers noticed about the file as a whole. A number is the first line that showed it. */
export interface FileNotes {
  /** The file gives the numbers of its cases, so that a gap does not shift the later ones. */
  numbered?: boolean;
  expectedValue?: number;
  /** The file itself says that a case failed. */
  complaint?: number;
  /** A row of CSV whose cells do not line up with the header. */
  brokenRow?: number;
  openComment?: number;
  /** A row of CSV that was passed over, though it has new values and its strobe is not 0. */
  unclearRow?: number;
  /** A row of CSV whose result differs from the one compared, though its strobe has stayed high since. */
  changedResult?: number;
  /** A row of CSV whose inputs have waited for their result far longer than any before them. */
  overdueInputs?: number;
  /** A column that was taken for an output because of its width alone. */
  guessedColumn?: { readonly label: string; readonly field?: Field };
}

/** One case as the output has it. */
export interface ReadCase {
  readonly index: number;
  /** For each signal, a reading for each round. */
  readonly readings: Map<VectorSignal, (Reading | undefined)[]>;
  readonly others: OtherValue[];
}

/** A label or a column: a whole signal, or one of its words. */
export interface Field {
  readonly signal: VectorSignal;
  readonly word?: number;
}

/** Reads the lines of one format, and gives what it finds to a `CaseCollector`. */
export interface OutputReader {
  /** How it reads the file, for the report. */
  readonly description: string;
  /** False if the line holds nothing that it knows. `heading` is the role of the heading that the line is under. */
  read(text: string, line: number, heading?: Role): boolean;
  /** Called after the last line. It refuses a file that lacks what the options name. */
  finish?(): void;
}

/** The refusal of the line that is being read. The caller adds the file and the line's number. */
export const malformed = (reason: string): RnsError => new RnsError('INVALID_ENCODING', reason);
