/** One piece of channel code, on each arithmetic that the laboratory needs. */
import { type ChannelArithmetic, type PlannedExtension, RnsError } from '@rns-toolkit/core';
import {
  bigintArithmetic,
  channelWidth,
  MAX_WORD_WIDTH,
  machineWords,
  residuesModulo,
} from '@rns-toolkit/core/internal';
import { createCounter } from '../arithmetic/counting';
import { createRecorder, type Replay } from '../arithmetic/recorder';
import { orReason } from './run';

/** An extension takes its residues and the redundant one; a multiplication takes two registers. */
export type Operation<Word> = (first: readonly Word[], second: readonly Word[]) => readonly Word[];

export type Operands = readonly [readonly bigint[], readonly bigint[]];

/** The code that a row measures, which can be bound to any arithmetic. */
export interface Subject {
  readonly name: string;
  /** Every modulus that it works in. */
  readonly moduli: readonly bigint[];
  bind<Word>(arithmetic: ChannelArithmetic<Word>): Operation<Word>;
}

/** An extension in the form that all subjects share. */
export const asSubject = ({ variant, setting, bind }: PlannedExtension): Subject => ({
  name: variant.name,
  moduli: [...setting.from.moduli, ...setting.to, setting.redundantModulus ?? 2n],
  bind(arithmetic) {
    const extend = bind(arithmetic);
    return (residues, [redundant]) => extend(residues, redundant);
  },
});

/** What an extension is given for the number x. */
export const operandsOf = ({ variant, setting }: PlannedExtension, x: bigint): Operands => [
  residuesModulo(x, setting.from.moduli),
  variant.usesRedundantResidue ? [x % (setting.redundantModulus as bigint)] : [],
];

/** The operands as words of an arithmetic. */
export const toWords = <Word>({ word }: ChannelArithmetic<Word>, [first, second]: Operands): [Word[], Word[]] => [
  first.map(word),
  second.map(word),
];

function onBigints<Word>(arithmetic: ChannelArithmetic<Word>, operation: Operation<Word>): Operation<bigint> {
  return (...operands) => operation(...toWords(arithmetic, operands)).map((word) => arithmetic.value(word));
}

const MOST_TIMED_WIDTH = 64;

/** For experiments with many samples: on machine words if they agree with bigints on the `trials`, else on bigints. */
export function quickest(subject: Subject, trials: readonly Operands[]): Operation<bigint> {
  const exact = subject.bind(bigintArithmetic());
  if (channelWidth(subject.moduli) > MAX_WORD_WIDTH) return exact;
  const arithmetic = machineWords();
  const quick = orReason(() => onBigints(arithmetic, subject.bind(arithmetic)));
  if (typeof quick === 'string') return exact;
  return trials.every((operands) => String(quick(...operands)) === String(exact(...operands))) ? quick : exact;
}

/** For each of the `uses`, a replay of the calls that it made. */
export function replays(subject: Subject, ...uses: ((operation: Operation<bigint>) => unknown)[]): Replay[] {
  if (channelWidth(subject.moduli) > MOST_TIMED_WIDTH) {
    throw new RnsError('UNSUPPORTED', `machine words hold channels of up to ${MOST_TIMED_WIDTH} bits`);
  }
  const { arithmetic, record, take } = createRecorder();
  const operation = subject.bind(arithmetic);
  return uses.map((use) => {
    use((first, second) =>
      record([...first, ...second], (words) => operation(words.slice(0, first.length), words.slice(first.length))),
    );
    return take();
  });
}

/** Code that applies `*` or `%` to its words passes on bigints, but its work could not be counted. */
export function assertCountable(subject: Subject, operands: Operands): void {
  const expected = String(subject.bind(bigintArithmetic())(...operands));
  const refusal = (cause?: unknown): RnsError =>
    new RnsError('INVALID_ARGUMENT', `${subject.name} must compute only through the arithmetic that bind() is given`, {
      cause,
    });
  const { arithmetic } = createCounter();
  let counted: string;
  try {
    counted = String(onBigints(arithmetic, subject.bind(arithmetic))(...operands));
  } catch (error) {
    throw refusal(error);
  }
  if (counted !== expected) throw refusal();
}
