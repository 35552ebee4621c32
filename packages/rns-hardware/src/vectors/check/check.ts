/** Compares what a simulator or a board wrote with a stored vector set. Both are streamed. */

import { RnsError } from '@rns-toolkit/core';
import { assertCaseFits, sumOverCase } from '../set/case-size';
import { signalsOf } from '../set/layout';
import type { Advice } from './advice';
import { assertText, givenRadix, namedSignals, type OutputCheckOptions, readCheckOptions } from './check-options';
import { signalsWithLongNumbers } from './compare';
import { createCriterion, isByMeaning } from './criterion';
import { commonCause, type WrongStep } from './diagnosis/diagnosis';
import { reasonForNoVerdict } from './doubts';
import type { LikelyCause } from './likely-cause';
import { judgingBy, type Mismatch } from './mismatch';
import { replayedModel } from './open-model';
import { outputMeanings } from './output-numbers';
import { type Answers, answersFromInputs } from './own-inputs';
import { located, type OpenOutput, openOutput } from './read-output';
import type { ReadCase } from './readings';
import { vocabularyOf } from './roles';
import { openStoredSet, type StoredCase, type TextSource } from './stored-set';
import { type CornerResult, isUnwritten, Tally } from './tally';

/** The result of `checkOutput`. */
export interface OutputCheck {
  /**
   * Whether the core is right. `none` means that the output was not understood, so the counts say nothing about the
   * core.
   */
  readonly verdict: 'pass' | 'fail' | 'none';
  /** Why there is no verdict, if there is none. */
  readonly reason?: string;
  /** Whether the verdict is `pass`. */
  readonly passed: boolean;
  /** The operation that the set is for. */
  readonly operation: string;
  /** How the output was understood. */
  readonly readAs: string;
  /** The names of the signals that were found and compared. */
  readonly compared: readonly string[];
  /** What counted as right, such as `bit for bit`. */
  readonly criterion: string;
  /** Whether the answers were computed from the output's own inputs. */
  readonly ownInputs: boolean;
  /** The lines of the output that were passed over. */
  readonly ignoredLines: {
    /** How many there are. */
    readonly count: number;
    /** The number of the first one. */
    readonly first?: number;
  };
  /** How many cases the set has, or with `ownInputs` the output. Each is right, wrong or missing. */
  readonly cases: number;
  /** How many cases have a wrong value. */
  readonly wrong: number;
  /** How many cases the output lacks, in whole or in part. */
  readonly missing: number;
  /** How many cases the output has that the set lacks. */
  readonly surplus: number;
  /** Where the first case that is wrong or missing first differs. */
  readonly firstMismatch?: Mismatch;
  /** The wrong cases, counted by the step in which they first go wrong. The commonest comes first. */
  readonly wrongSteps: readonly WrongStep[];
  /** Other options, under which most of the wrong cases would be right. */
  readonly advice?: Advice;
  /** The cause that fits most of the wrong cases, if one does, and then what the file as a whole shows. */
  readonly causes: readonly LikelyCause[];
  /** How the cases of each corner fared. */
  readonly corners: readonly CornerResult[];
}

/** The format of bare words is told from this many cases, or words, whichever is less. */
const SAMPLE_CASES = 64;
const SAMPLE_WORDS = 2 ** 16;

function overallCauses({ firstMismatch, wrong, cutAt, surplus }: Tally, common?: LikelyCause): LikelyCause[] {
  const first = firstMismatch?.();
  const causes = common ? [common] : [];
  if (first && wrong === 0 && first.case !== cutAt) causes.push(...first.causes);
  if (cutAt !== undefined) {
    causes.push({ kind: 'cut-short', message: `output cut short: it ends in or before case ${cutAt}` });
  }
  if (surplus > 0) {
    const message = `the output has ${surplus} case(s) that the set lacks: it may be for another set, or hold other signals`;
    causes.push({ kind: 'surplus', message });
  }
  return causes;
}

/** Holds each case of the set against the output's case of the same number. `stored` begins with the set's first. */
async function judgeBySet(
  tally: Tally,
  output: OpenOutput,
  stored: AsyncGenerator<StoredCase>,
  { onProgress }: OutputCheckOptions,
): Promise<void> {
  const { firstCase, caseCount } = tally.judging.set;
  const end = firstCase + caseCount;
  let next = firstCase;
  const judgeNext = async (read?: ReadCase): Promise<void> => {
    tally.judge((await stored.next()).value, read);
    next++;
    onProgress?.(next - firstCase, caseCount);
  };
  for await (const batch of output.cases) {
    for (const read of batch) {
      if (read.index < next || read.index >= end) tally.addSurplus(read);
      else while (next <= read.index) await judgeNext(next === read.index ? read : undefined);
    }
  }
  while (next < end) await judgeNext();
  // Reading past the last case checks that the file ends there.
  while (!(await stored.next()).done);
}

/** Holds each case of the output against the answer to its own inputs. */
async function judgeByInputs(
  tally: Tally,
  output: OpenOutput,
  answers: Answers,
  { onProgress, outputName = 'output' }: OutputCheckOptions,
): Promise<void> {
  let count = 0;
  for await (const batch of output.cases) {
    for (const read of batch.filter((found) => !isUnwritten(found))) {
      try {
        tally.judge(answers(read, output.notation) as StoredCase, read);
      } catch (error) {
        throw located(error, outputName, [...read.readings.values()][0][0]?.lines.find(Boolean) ?? 0);
      }
      onProgress?.(++count, 0);
    }
  }
}

async function* followedBy<Item>(first: readonly Item[], rest: AsyncIterable<Item>): AsyncGenerator<Item> {
  yield* first;
  yield* rest;
}

function resultOf(tally: Tally, output: OpenOutput, ownInputs: boolean): OutputCheck {
  const { right, wrong, missing, surplus } = tally;
  const { set, criterion } = tally.judging;
  const wrongSteps = tally.diagnosis.wrongSteps();
  const [cause, advice] = [commonCause(wrongSteps), tally.advisor.advice(wrong)];
  const allRight = right > 0 && wrong + missing + surplus === 0;
  const reason = reasonForNoVerdict(allRight, tally, output, { cause, advice }, ownInputs);
  const verdict = allRight ? 'pass' : 'fail';
  return {
    verdict: reason ? 'none' : verdict,
    reason,
    passed: allRight && !reason,
    operation: set.operation,
    readAs: output.description,
    compared: signalsOf(set)
      .filter((signal) => tally.seen.has(signal))
      .map(({ name }) => name),
    ...{ criterion: criterion.description, ownInputs, ignoredLines: output.ignoredLines },
    ...{ cases: right + wrong + missing, wrong, missing, surplus, firstMismatch: tally.firstMismatch?.() },
    ...{ wrongSteps, advice, causes: overallCauses(tally, cause), corners: tally.cornerResults() },
  };
}

/**
 * Compares a core's output with a vector set, case by case.
 *
 * @param vectors - The text of the set's vectors.json.
 * @param output - What the simulator or the board wrote.
 * @returns The verdict, with the wrong cases by step and their likely cause. An output that is empty, is for another
 * set or leaves it unclear which values are the core's has the verdict `none`, with a `reason`.
 * @throws {RnsError} `INVALID_ENCODING` if the set is damaged, or if a line of the output is malformed.
 * @example
 * const set = createVectors('montmul', { modulus: 1000003n, width: 10, count: 5, directed: false });
 * const files = {};
 * for (const { file, text } of vectorFiles(set)) files[file] = (files[file] ?? '') + text;
 * // The set's own answers stand in for the log of a core.
 * const { verdict } = await checkOutput(files['vectors.json'], files['vectors.rsp']);
 * verdict; // 'pass'
 */
export async function checkOutput(
  vectors: TextSource,
  output: TextSource,
  options: OutputCheckOptions = {},
): Promise<OutputCheck> {
  assertText(vectors, 'vectors');
  assertText(output, 'output');
  options = readCheckOptions(options);
  const { ownInputs = false, valid, outputName = 'output' } = options;
  const { set, cases } = await openStoredSet(vectors);
  assertCaseFits(set, options.heapBytes);
  const { signals, aliases } = options.signals ? namedSignals(set, options.signals) : {};
  if (isByMeaning(options) && signals && !signals.some((signal) => set.outputs.includes(signal)))
    throw new RnsError('INVALID_ARGUMENT', 'a check by meaning compares no steps, so signals must name an output');

  const size = Math.min(SAMPLE_CASES, Math.ceil(SAMPLE_WORDS / sumOverCase(set)));
  const firstCases: StoredCase[] = [];
  while (firstCases.length < Math.min(size, set.caseCount)) firstCases.push((await cases.next()).value);
  const meanings = outputMeanings(set, firstCases);
  const criterion = createCriterion(set, meanings, options);
  const answers: Answers = ownInputs
    ? answersFromInputs(set, criterion, await replayedModel(set.header, firstCases, options.plugins))
    : ({ index }) => firstCases[index - set.firstCase];
  const hints = { vocabulary: vocabularyOf(set, aliases), signals, valid, radix: givenRadix(options), outputName };
  const longNumbers = signalsWithLongNumbers(set, firstCases);
  const opened = await openOutput(output, { set, size, answers, criterion, longNumbers }, hints);

  const wanted = { required: signals ?? set.outputs, compared: signals ?? signalsOf(set) };
  const judging = judgingBy({ set, notation: opened.notation, ...wanted }, criterion);
  const tally = new Tally(judging, meanings, options);
  if (ownInputs) await judgeByInputs(tally, opened, answers, options);
  else await judgeBySet(tally, opened, followedBy(firstCases, cases), options);
  return resultOf(tally, opened, ownInputs);
}
