/** Computes the right answers from the inputs that an output holds, instead of taking them from the set. */
import { RnsError } from '@rns-toolkit/core';
import { hex } from '../formats/text';
import { type CaseValues, lengthOf, type VectorSignal, type Words } from '../set/layout';
import type { LiveModel } from '../set/vector-set';
import { type Criterion, EXACT, type Got, isBus, unpack, wordsOf } from './compare';
import type { ReadCase, Reading } from './readings';
import type { StoredCase, StoredSet } from './stored-set';
import { type Notation, notationOf } from './tokens';

/** The right values for a case that was read, if there are any. */
export type Answers = (read: ReadCase, notation: Notation) => StoredCase | undefined;

/** The answers of so many inputs are kept, since the first cases are read several times to tell the format. */
const MAX_REMEMBERED = 64;

const inHex = (words: Words): Words<string> =>
  Object.fromEntries(Object.entries(words).map(([name, values]) => [name, values.map(hex)]));

const asStored = (index: number, { numbers = {}, inputs, steps, outputs }: CaseValues): StoredCase => ({
  ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, hex(value)])),
  ...{ index, corner: 'given', inputs: inHex(inputs), steps: steps.map(inHex), outputs: inHex(outputs) },
});

/** An input as words in the form that `form` takes, or as a whole number if `whole` and it can be one. */
function inputOf(
  signal: VectorSignal,
  reading: Reading,
  notation: Notation,
  form: Criterion,
  whole: boolean,
): bigint | bigint[] {
  const own = notationOf(notation, signal);
  const shape = [lengthOf(signal.words), form.bitsOf(signal), own] as const;
  const bus = reading.joined ? unpack(reading.tokens[0] as string, ...shape) : undefined;
  const words: readonly Got[] = bus?.words ?? wordsOf(reading, ...shape);
  if (words.some((word) => typeof word !== 'bigint'))
    throw new RnsError('INVALID_ENCODING', `${signal.name} lacks a word, or has one that is no number`);
  const isNumber = bus && (own.form === 'number' || (whole && !isBus(own, bus.isPadded)));
  return isNumber ? (bus.number as bigint) : form.decode(signal, words as bigint[]);
}

/**
 * Returns the function that answers a case. Its inputs may be in the set's form or in the core's, and packed or whole.
 * It throws if they are valid in none of these ways, or in two that differ.
 */
export function answersFromInputs(
  set: StoredSet,
  criterion: Criterion,
  { compute }: LiveModel,
): (read: ReadCase, notation: Notation) => StoredCase {
  const remembered = new Map<string, CaseValues>();
  const answer = (inputs: Record<string, bigint | bigint[]>): CaseValues => {
    const key = Object.entries(inputs)
      .map(([name, words]) => `${name}=${Array.isArray(words) ? `[${words}]` : words}`)
      .join();
    const values = remembered.get(key) ?? compute(inputs);
    if (remembered.size < MAX_REMEMBERED) remembered.set(key, values);
    return values;
  };
  return (read, notation) => {
    const given = set.inputs.flatMap((signal) => {
      const reading = read.readings.get(signal)?.[0];
      return reading ? { signal, reading } : [];
    });
    const ways = [...new Set([EXACT, criterion])].map((form) => ({ form, whole: false }));
    if (given.some(({ reading }) => reading.joined)) ways.push({ form: EXACT, whole: true });
    const found: StoredCase[] = [];
    let refusal: unknown;
    for (const { form, whole } of ways) {
      try {
        const inputs = given.map(({ signal, reading }) => [
          signal.name,
          inputOf(signal, reading, notation, form, whole),
        ]);
        found.push(asStored(read.index, answer(Object.fromEntries(inputs))));
      } catch (error) {
        if (!(error instanceof RnsError)) throw error;
        refusal ??= error;
      }
    }
    if (found.length === 0) throw refusal;
    if (new Set(found.map(({ inputs }) => JSON.stringify(inputs))).size > 1) {
      const advice = 'print each as words in the set’s form, or as a bus with its leading zeros';
      throw new RnsError('INVALID_ENCODING', `the inputs can be read in two ways; ${advice}`);
    }
    return found[0];
  };
}
