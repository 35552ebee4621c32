/** Judges one case after another, and keeps the counts from which the verdict follows. */
import type { VectorSignal } from '../set/layout';
import { Advisor } from './advice';
import type { Comparison } from './compare';
import type { MeaningOptions } from './criterion';
import { Diagnosis, type PendingMismatch } from './diagnosis/diagnosis';
import { type Difference, firstDifference, type Judging, locate, type Mismatch } from './mismatch';
import type { OutputMeanings } from './output-numbers';
import type { ReadCase } from './readings';
import { SecondValues } from './remarks';
import type { StoredCase } from './stored-set';
import { isNumber, notationOf, RADIXES, type Radix } from './tokens';

/** How the cases that aim at one corner fared. */
export interface CornerResult {
  /** The name of the corner. */
  readonly corner: string;
  /** How many cases aim at it. */
  readonly cases: number;
  /** How many of those are wrong or missing. */
  readonly failed: number;
  /** Where the first of them that failed differs. */
  readonly firstMismatch?: Mismatch;
}

/** How many cases are also read in the other radixes. */
const RADIX_TRIALS = 256;

const MISSING = { kind: 'missing', message: 'the output lacks words of this case' } as const;

/** An oversized memory is dumped with x in the words that were never written. */
export const isUnwritten = ({ readings }: ReadCase): boolean =>
  [...readings.values()]
    .flat()
    .every((reading) => reading?.tokens.every((token) => /^('.)?[xzu]+$/i.test(token ?? 'x')));

/** Counts the right, wrong, missing and surplus cases, and passes each on to the diagnosis and to the advisor. */
export class Tally {
  right = 0;
  wrong = 0;
  missing = 0;
  surplus = 0;
  /** How many of the wrong cases first go wrong in a signal whose digits did not show their radix. */
  wrongInAssumedRadix = 0;
  firstMismatch?: PendingMismatch;
  /** The first of the cases that lack words, if all after it do too. */
  cutAt?: number;
  /** The first case whose inputs in the output are not those of the set. */
  otherInput?: PendingMismatch;
  /** The first text that stands for a word and is no number. */
  notNumber?: { readonly token: string; readonly line: number };
  readonly corners = new Map<string, { cases: number; failed: number; firstMismatch?: PendingMismatch }>();
  /** The signals that the output held, of those that are compared. */
  readonly seen = new Set<VectorSignal>();
  /** The signals that were right as a packed bus in some case, and those that were right as a whole number. */
  readonly rightAs = { bus: new Set<VectorSignal>(), whole: new Set<VectorSignal>() };
  /** How many cases were tried in every radix, and how many were right in each. */
  readonly trials = { cases: 0, right: new Map<Radix, number>(RADIXES.map((radix) => [radix, 0])) };
  readonly secondValues: SecondValues;
  readonly judging: Judging;
  readonly diagnosis: Diagnosis;
  readonly advisor: Advisor;

  constructor(judging: Judging, meanings: OutputMeanings, options: MeaningOptions) {
    this.judging = judging;
    this.secondValues = new SecondValues(judging.set.outputs);
    this.diagnosis = new Diagnosis(judging, meanings);
    this.advisor = new Advisor(judging, meanings, options);
  }

  /** Judges the next case. `read` is absent if the output lacks it. */
  judge(stored: StoredCase, read?: ReadCase): void {
    const corner = this.corners.get(stored.corner) ?? { cases: 0, failed: 0 };
    this.corners.set(stored.corner, corner);
    corner.cases++;
    const difference = firstDifference(this.judging, stored, read, (signal, comparison, reading) => {
      if (reading?.joined) this.#noteForm(signal, comparison);
    });
    if (read) this.#survey(stored, read, !difference);
    const lacksWords = difference?.got.includes('missing');
    this.cutAt = lacksWords ? (this.cutAt ?? stored.index) : undefined;
    const diagnosed = this.diagnosis.see(stored, lacksWords ? undefined : difference);
    if (read && !lacksWords) this.advisor.see({ stored, read, isWrong: difference !== undefined });
    if (!difference) {
      this.right++;
      return;
    }
    const mismatch = diagnosed ?? this.#missingWords(difference, stored);
    corner.failed++;
    corner.firstMismatch ??= mismatch;
    this.firstMismatch ??= mismatch;
    this.#noteText(difference);
    if (lacksWords) this.missing++;
    else this.#countWrong(difference, mismatch);
  }

  /** Counts a case of the output that the set does not have. */
  addSurplus(read: ReadCase): void {
    if (!isUnwritten(read)) this.surplus++;
  }

  /** The result for each corner, once all cases have been judged. */
  cornerResults(): CornerResult[] {
    return [...this.corners].map(([corner, { cases, failed, firstMismatch }]) => ({
      ...{ corner, cases, failed },
      ...(firstMismatch && { firstMismatch: firstMismatch() }),
    }));
  }

  #missingWords(difference: Difference, stored: StoredCase): PendingMismatch {
    const mismatch = { ...locate(this.judging.set, difference, stored), causes: [MISSING] };
    return () => mismatch;
  }

  #survey(stored: StoredCase, read: ReadCase, isRight: boolean): void {
    const { judging, trials } = this;
    for (const signal of read.readings.keys()) if (judging.compared.includes(signal)) this.seen.add(signal);
    this.secondValues.inspect(read);
    if (trials.cases === RADIX_TRIALS) return;
    trials.cases++;
    for (const [radix, count] of trials.right) {
      const notation = { ...judging.notation, radix };
      const isOwn = radix === judging.notation.radix;
      if (isOwn ? isRight : !firstDifference({ ...judging, notation }, stored, read))
        trials.right.set(radix, count + 1);
    }
  }

  #noteForm(signal: VectorSignal, { whole, expected }: Comparison): void {
    // Zero is the same in both forms.
    if (expected.some((word) => word !== 0n)) this.rightAs[whole ? 'whole' : 'bus'].add(signal);
  }

  #countWrong({ signal }: Difference, mismatch: PendingMismatch): void {
    const { set, notation } = this.judging;
    this.wrong++;
    if (notationOf(notation, signal).isRadixAssumed) this.wrongInAssumedRadix++;
    if (set.inputs.includes(signal)) this.otherInput ??= mismatch;
  }

  #noteText({ signal, reading }: Difference): void {
    const { tokens = [], lines = [] } = reading ?? {};
    const notation = notationOf(this.judging.notation, signal);
    const at = tokens.findIndex((token) => token !== undefined && !isNumber(token, notation));
    if (at >= 0) this.notNumber ??= { token: tokens[at] as string, line: lines[at] };
  }
}
