/** Words with no names, as `$writememh` and `$display` write them. Only its position tells what a word is. */
import { lengthOf, type VectorSignal } from '../set/layout';
import type { CaseCollector } from './case-collector';
import { type Labels, splitLine } from './line-start';
import { lineValues } from './line-values';
import { malformed, type OutputReader } from './readings';
import { noteRemarks } from './remarks';
import type { Vocabulary } from './roles';
import type { StoredSet } from './stored-set';
import { isWord } from './tokens';

/** One way of dividing bare words into signals and cases. */
export interface Sequence {
  /** What each case holds, in order. Steps that stand together repeat for each round. */
  readonly signals: readonly VectorSignal[];
  /** Each signal is one token: its words packed, or the number that they stand for. */
  readonly joined: boolean;
  /** The first word of each line is a time, and is passed over. */
  readonly timed: boolean;
  /** What it means if a line begins with a number and a colon. Without this, such a line is not data. */
  readonly labels?: Labels;
}

interface Slot {
  readonly signal: VectorSignal;
  readonly round: number;
  /** Where it ends, in tokens from the start of the case. */
  readonly end: number;
  readonly length: number;
}

function slotsOf(set: StoredSet, { signals, joined }: Sequence): Slot[] {
  const steps = signals.filter((signal) => set.steps.includes(signal));
  const slots: Slot[] = [];
  const add = (signal: VectorSignal, round: number): void => {
    const length = joined ? 1 : lengthOf(signal.words);
    slots.push({ signal, round, length, end: (slots.at(-1)?.end ?? 0) + length });
  };
  for (const signal of signals) {
    if (set.rounds === 1 || !steps.includes(signal)) add(signal, 0);
    else if (signal === steps[0])
      for (let round = 0; round < set.rounds; round++) for (const step of steps) add(step, round);
  }
  return slots;
}

/** How many tokens each case takes. */
export const tokensPerCase = (set: StoredSet, sequence: Sequence): number => slotsOf(set, sequence).at(-1)?.end ?? 0;

const isAddress = (token: string): boolean => /^@[\da-f_]{1,12}$/i.test(token);

/** Reads the tokens as `sequence`, case after case. With a vocabulary, it also notes what the other lines say. */
export function bareWordReader(
  set: StoredSet,
  sequence: Sequence,
  cases: CaseCollector,
  vocabulary?: Vocabulary,
): OutputReader {
  const slots = slotsOf(set, sequence);
  const caseLength = slots[slots.length - 1].end;
  let [address, slot] = [0, 0];

  const take = (token: string, line: number): void => {
    const offset = address % caseLength;
    if (offset < slots[slot].end - slots[slot].length) slot = 0;
    while (offset >= slots[slot].end) slot++;
    const { signal, round, end, length } = slots[slot];
    cases.begin(set.firstCase + Math.floor(address++ / caseLength));
    cases.place(signal, round, offset - end + length, token, line, length < lengthOf(signal.words));
  };
  const jump = (target: number, written: string): void => {
    if (!(target >= address)) throw malformed(`the address ${written} goes back; addresses must rise`);
    address = target;
  };
  const { signals, joined, timed, labels } = sequence;
  const names = signals.map(({ name }) => name).join(', ');
  return {
    description: `${timed ? 'a time, then ' : ''}${joined ? 'one value each for' : 'the words of'} ${names}`,
    read(text, line, heading) {
      const { label, tokens } = splitLine(text);
      if (heading === 'expected') return false;
      if ((label && !labels) || !tokens.every((token) => isWord(token) || isAddress(token))) {
        if (vocabulary) noteRemarks(cases, { text, line, unread: lineValues(vocabulary, text), hasData: false });
        return false;
      }
      if (label && typeof labels === 'object') jump(Number.parseInt(label, labels.radix) - labels.first, label);
      for (const token of tokens.slice(timed ? 1 : 0)) {
        if (token[0] === '@') jump(Number.parseInt(`0${token.slice(1).replaceAll('_', '')}`, 16), token);
        else take(token, line);
      }
      return true;
    },
  };
}
