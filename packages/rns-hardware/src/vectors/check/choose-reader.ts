/** Tells from the first lines of an output file how to read it. */
import { RnsError } from '@rns-toolkit/core';
import { signalsOf, type VectorSignal } from '../set/layout';
import { bareWordReader, type Sequence, tokensPerCase } from './bare-words';
import { findCsvHeader } from './csv-header';
import { csvReader } from './csv-words';
import { withGuessedColumns } from './guessed-columns';
import { type Labels, labelsOf, mayHaveTimeColumn, splitLine } from './line-start';
import { hasLabels, labelReader } from './named-words';
import type { Vocabulary } from './roles';
import { isWord, type Notation } from './tokens';
import { type MakeReader, type Sample, trialOf } from './trial';

/** What the user has said about the file. */
export interface Hints {
  readonly vocabulary: Vocabulary;
  /** What bare words hold. */
  readonly signals?: readonly VectorSignal[];
  /** The signal that marks the rows with a result. */
  readonly valid?: string;
}

/** Below this share of agreeing words, a sequence agrees by chance. */
const CONVINCING = 0.2;

/** A sequence that takes up exactly the words of the file has this much added to its share. */
const EXACT_FIT = 0.5;

/** The scores of a sequence in which every word agrees. They are above all others. */
const [PERFECT, PERFECT_WITHOUT_OUTPUTS] = [3, 2];

/** Reads the sample as each usual sequence of signals, or in each form of the `named` ones, and takes the best. */
function likeliestSequence(sample: Sample, labels?: Labels, named?: readonly VectorSignal[]): Sequence {
  const { set, lines } = sample;
  const { inputs, steps, outputs } = set;
  // The last two lack the outputs. They are here so that the wrong file is not taken for a wrong core's results.
  const usual = [outputs, [...steps, ...outputs], [...inputs, ...outputs], signalsOf(set), inputs, steps];
  const lists = named ? [named] : usual.filter((signals) => signals.length > 0);
  const sequences = (mayHaveTimeColumn(lines) ? [false, true] : [false]).flatMap((timed) =>
    [false, true].flatMap((joined) => lists.map((signals) => ({ signals, joined, timed, labels }))),
  );
  const rows = lines
    .map((text) => splitLine(text).tokens)
    .filter((tokens) => tokens.length > 0 && tokens.every(isWord));
  const tokenCount = rows.reduce((count, tokens) => count + tokens.length, 0);
  const scoreOf = (sequence: Sequence): number => {
    const share = trialOf(sample, (cases) => bareWordReader(set, sequence, cases)).agreement();
    const isAnswer = named !== undefined || sequence.signals.includes(outputs[0]);
    const length = tokensPerCase(set, sequence) + Number(sequence.timed);
    const cutsLines = rows.every((tokens) => length % tokens.length !== 0 && tokens.length % length !== 0);
    if (share === 1 && (isAnswer || !cutsLines)) return isAnswer ? PERFECT : PERFECT_WITHOUT_OUTPUTS;
    const fits = tokensPerCase(set, sequence) * set.caseCount === tokenCount - (sequence.timed ? rows.length : 0);
    return isAnswer ? share + (fits ? EXACT_FIT : 0) : 0;
  };
  let best = { sequence: sequences[0], score: 0 };
  for (const sequence of sequences) {
    const score = scoreOf(sequence);
    if (score === PERFECT) return sequence;
    if (score > best.score) best = { sequence, score };
  }
  if (best.score >= CONVINCING) return best.sequence;
  // Nothing agrees, so the core is wrong. Its words are taken for the outputs, and only their length shows their form.
  const widest = Math.max(...lists[0].map(({ width }) => width));
  const longToken = new RegExp(`^[\\da-fxz]{${Math.ceil(widest / 3) + 3}}`, 'i');
  const isBinaryWord = (token: string): boolean => token.length <= widest + 1 && /^[01xz]+$/i.test(token);
  const joined = rows.some(([first]) => longToken.test(first) && !isBinaryWord(first));
  return { signals: lists[0], joined, timed: false, labels };
}

function readerFor(sample: Sample, { vocabulary, signals, valid }: Hints): MakeReader {
  const { set, lines } = sample;
  // An address such as `a:` would pass for the name of a signal.
  const labels = labelsOf(lines);
  const hasAddresses = typeof labels === 'object';
  const found = hasAddresses ? undefined : findCsvHeader(vocabulary, lines.slice(0, 100));
  if (found) {
    const header = withGuessedColumns(sample, found, valid);
    return (cases) => csvReader(set, { header, lines, valid }, cases);
  }
  if (!hasAddresses && hasLabels(vocabulary, lines))
    return (cases) => labelReader(set, vocabulary, lines, cases, valid);
  if (valid !== undefined && valid !== 'none')
    throw new RnsError('INVALID_ARGUMENT', `the output has no names, so it has no signal ${valid}`);
  const sequence = likeliestSequence(sample, labels, signals);
  return (cases) => bareWordReader(set, sequence, cases, vocabulary);
}

/** The reader for a file that begins as the sample does, and the notation of its numbers. */
export function chooseReader(
  sample: Sample,
  hints: Hints,
): { readonly makeReader: MakeReader; readonly notation: Notation } {
  const makeReader = readerFor(sample, hints);
  return { makeReader, notation: trialOf(sample, makeReader).notation };
}
