/** Finds the first wrong word of a case, in the order in which the hardware computes. */
import { RnsError } from '@rns-toolkit/core';
import { lengthOf, type VectorSignal } from '../set/layout';
import { agrees, type Comparison, type Criterion, compare, EXACT, isVerbatim, type Occurrence } from './compare';
import type { LikelyCause } from './likely-cause';
import type { ReadCase, Reading } from './readings';
import type { StoredCase, StoredSet } from './stored-set';
import type { Notation } from './tokens';

/** The first wrong word of a case. */
export interface Mismatch {
  /** The number of the case, counted from 0. */
  readonly case: number;
  /** The corner that the case is directed at, `given` for the user's own inputs, or `random`. */
  readonly corner: string;
  /** The signal's name. */
  readonly step: string;
  /** The round, counted from 0, where a case has several. */
  readonly round?: number;
  /** The channel's name, or the word's position; absent for a single number. */
  readonly channel?: string;
  /** The modulus of that channel, if the word is a residue. */
  readonly modulus?: bigint;
  /** Every channel that is wrong in this step. */
  readonly wrongChannels: readonly string[];
  /** The value that the word should have. */
  readonly expected: bigint;
  /** The value that it has. It is text if it has x or z bits, and absent if the output lacks it. */
  readonly got?: bigint | string;
  /** The line of the output that holds the word. */
  readonly line?: number;
  /** The likely cause of this step's wrong cases, if it fits this one. */
  readonly causes: readonly LikelyCause[];
}

/** What is compared in each case, and how. */
export interface Judging {
  readonly set: StoredSet;
  readonly notation: Notation;
  readonly criterion: Criterion;
  /** Every case must have these. */
  readonly required: readonly VectorSignal[];
  /** These are compared where the output has them. */
  readonly compared: readonly VectorSignal[];
}

/** The comparison of the first signal of a case that is wrong or missing. */
export interface Difference extends Comparison {
  readonly signal: VectorSignal;
  readonly round: number;
  readonly reading?: Reading;
}

/** The same judging by another criterion. One that goes by meaning leaves the steps out. */
export function judgingBy(judging: Omit<Judging, 'criterion'>, criterion: Criterion): Judging {
  if (!criterion.joint.every((signal) => judging.required.includes(signal))) {
    const names = criterion.joint.map(({ name }) => name).join(' and ');
    throw new RnsError('INVALID_ARGUMENT', `${names} mean a number only together, so signals must name each`);
  }
  const counts = (signal: VectorSignal): boolean => !criterion.byMeaning || !judging.set.steps.includes(signal);
  return {
    ...judging,
    criterion,
    required: judging.required.filter(counts),
    compared: judging.compared.filter(counts),
  };
}

/** Compares one signal of a case. */
function compareSignal(
  judging: Judging,
  stored: StoredCase,
  read: ReadCase | undefined,
  signal: VectorSignal,
  round = 0,
): Comparison {
  const { set, notation, criterion, compared } = judging;
  const numberOf = (name: string): bigint | undefined => {
    const output = compared.find((candidate) => candidate.name === name);
    const comparison = output && compareSignal(judging, stored, read, output);
    return comparison && agrees(comparison) ? comparison.number : undefined;
  };
  const at: Occurrence = { signal, round, stored, numberOf };
  const reading = read?.readings.get(signal)?.[round];
  // A bench may log the inputs in the set's form or in the core's.
  const exact = criterion !== EXACT && set.inputs.includes(signal) ? compare(reading, at, notation, EXACT) : undefined;
  return exact && agrees(exact) ? exact : compare(reading, at, notation, criterion);
}

/** The first signal of a case that is wrong or missing. `onRight` is told of each right one that had to be parsed. */
export function firstDifference(
  judging: Judging,
  stored: StoredCase,
  read?: ReadCase,
  onRight?: (signal: VectorSignal, comparison: Comparison, reading?: Reading) => void,
): Difference | undefined {
  const { set, notation, criterion, required, compared } = judging;
  const inRound = (signals: readonly VectorSignal[], round: number): Difference | undefined => {
    for (const signal of signals) {
      const readings = read?.readings.get(signal);
      if (!(readings ? compared : required).includes(signal)) continue;
      const reading = readings?.[round];
      const mayBeVerbatim = criterion === EXACT || signals === set.inputs;
      if (mayBeVerbatim && reading && isVerbatim(reading, { signal, round, stored }, notation)) continue;
      const comparison = compareSignal(judging, stored, read, signal, round);
      if (!agrees(comparison)) return { ...comparison, signal, round, reading };
      onRight?.(signal, comparison, reading);
    }
    return undefined;
  };
  let difference = inRound(set.inputs, 0);
  for (let round = 0; round < set.rounds && !difference; round++) difference = inRound(set.steps, round);
  return difference ?? inRound(set.outputs, 0);
}

/** The name and the modulus of each word of a difference, and the places of the wrong ones. */
export function wordsInQuestion(
  set: StoredSet,
  { signal, expected, got, whole }: Difference,
): { readonly names: readonly string[]; readonly moduli?: readonly bigint[]; readonly wrong: readonly number[] } {
  const channels = whole || typeof signal.words === 'number' ? undefined : signal.words;
  return {
    names: channels ?? expected.map((_, i) => String(i)),
    moduli: channels?.map((name) => set.moduli.get(name) as bigint),
    wrong: [...expected.keys()].filter((i) => got[i] !== expected[i]),
  };
}

/** Says where a difference is. Its causes are left to the diagnosis, which sees all cases. */
export function locate(set: StoredSet, difference: Difference, stored: StoredCase): Omit<Mismatch, 'causes'> {
  const { signal, round, reading, expected, got, whole } = difference;
  const { names, moduli, wrong } = wordsInQuestion(set, difference);
  const [first] = wrong;
  const token = reading?.joined ? 0 : first;
  const named = moduli !== undefined || (!whole && lengthOf(signal.words) > 1);
  return {
    case: stored.index,
    corner: stored.corner,
    step: signal.name,
    round: set.steps.includes(signal) && set.rounds > 1 ? round : undefined,
    channel: named ? names[first] : undefined,
    modulus: moduli?.[first],
    wrongChannels: named ? wrong.map((i) => names[i]) : [],
    expected: expected[first],
    got: typeof got[first] === 'bigint' ? got[first] : reading?.tokens[token],
    line: reading?.lines[token],
  };
}
