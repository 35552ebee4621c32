/**
 * What a log says beside the values that are compared. Those may be the testbench's own under a name that does not
 * tell, with the core's next to them. A log that shows signs of that earns no PASS.
 */
import type { VectorSignal } from '../set/layout';
import type { CaseCollector } from './case-collector';
import type { LineValue } from './line-values';
import type { OtherValue, ReadCase } from './readings';
import { complains } from './roles';
import { isWord } from './tokens';

interface Remarks {
  readonly text: string;
  readonly line: number;
  /** The values on the line that are not compared. */
  readonly unread: readonly Omit<LineValue, 'labelled'>[];
  /** The line gave a value or the number of a case. */
  readonly hasData: boolean;
}

/** Records a line's other values with the current case, and whether the line reports a failure. */
export function noteRemarks(cases: CaseCollector, { text, line, unread, hasData }: Remarks): void {
  const values = unread.filter(({ tokens }) => tokens.length > 0 && tokens.every(isWord));
  let hasExpected = false;
  for (const { label, tokens, role, field, anonymous } of values) {
    const isAboutSignal = field !== undefined || anonymous === true;
    if (role !== 'expected') {
      cases.addOther({ label, tokens, line, signal: field?.signal, calledActual: isAboutSignal, alone: !hasData });
    } else if (isAboutSignal) hasExpected = true;
  }
  if (hasExpected) cases.notes.expectedValue ??= line;
  // A line that marks its expected value leaves no doubt about the other, even if its scoreboard disagrees with us.
  else if ((hasData || /\bcase\W*\d/i.test(text)) && complains(text)) cases.notes.complaint ??= line;
}

/** A value with fewer digits than this, zeros aside, may resemble another by chance. */
const TELLING_DIGITS = 6;
const MAX_LABELS = 2 ** 10;

const digitsOf = (token: string): string => token.toLowerCase().replace(/^0x|^\d*'s?[hbdo]|_/g, '');

/** The digits of two values of equally many words, padded so that they line up. */
function linedUp(ours: readonly string[], theirs: readonly string[]): string[] {
  const widths = ours.map((word, i) => Math.max(word.length, theirs[i].length));
  return [ours, theirs].map((words) => words.map((word, i) => word.padStart(widths[i], '0')).join(''));
}

/** How the values under one label relate to one output. */
interface Likeness {
  seen: number;
  similar: number;
  firstDifferent?: OtherValue;
}

/** Looks for a second value of an output: one that the log calls the core's, or one that mostly resembles the output. */
export class SecondValues {
  /** The values with the shape of an output on lines that were skipped. */
  readonly skipped: { count: number; first?: number } = { count: 0 };
  readonly #outputs: readonly VectorSignal[];
  readonly #likenesses = new Map<string, Likeness>();
  #calledActual?: OtherValue;

  constructor(outputs: readonly VectorSignal[]) {
    this.#outputs = outputs;
  }

  /** The first second value that differs from the one that was compared. */
  get conflict(): OtherValue | undefined {
    const rival = [...this.#likenesses.values()].find(
      (found) => found.firstDifferent && 2 * found.similar > found.seen,
    );
    return this.#calledActual ?? rival?.firstDifferent;
  }

  /** Holds the other values of a case against its outputs. */
  inspect({ readings, others }: ReadCase): void {
    for (const other of others) {
      const theirs = other.tokens.map(digitsOf);
      const outputs = this.#outputs.flatMap((signal) => {
        const reading = (other.signal ?? signal) === signal ? readings.get(signal)?.[0] : undefined;
        return reading ? { signal, reading, ours: Array.from(reading.tokens, (token) => digitsOf(token ?? '')) } : [];
      });
      let [isEqual, hasShape] = [false, false];
      for (const { signal, ours } of outputs.filter(({ ours }) => ours.length === theirs.length)) {
        const [x, y] = linedUp(ours, theirs);
        isEqual ||= x === y;
        hasShape ||= ours.length > 1 || ours[0].length === theirs[0].length;
        this.#weigh(`${signal.name} ${other.label}`, other, x, y);
      }
      const isBeside = outputs.some(({ reading }) => reading.lines.includes(other.line));
      if (other.calledActual && !isEqual && (hasShape || isBeside)) this.#calledActual ??= other;
      if (other.alone && hasShape) {
        this.skipped.count++;
        this.skipped.first ??= other.line;
      }
    }
  }

  #weigh(key: string, other: OtherValue, ours: string, theirs: string): void {
    const likeness = this.#likenesses.get(key) ?? { seen: 0, similar: 0 };
    if (this.#likenesses.size < MAX_LABELS) this.#likenesses.set(key, likeness);
    if (ours !== theirs) likeness.firstDifferent ??= other;
    const matches = [...ours].flatMap((digit, i) => (digit === '0' ? [] : digit === theirs[i]));
    if (matches.length < TELLING_DIGITS) return;
    likeness.seen++;
    if (2 * matches.filter(Boolean).length >= matches.length) likeness.similar++;
  }
}
