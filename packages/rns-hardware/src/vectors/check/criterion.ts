/**
 * What counts as a right value. By default that is the set's own bits. The options admit other forms of the words,
 * and other numbers that mean the same.
 */
import { RnsError } from '@rns-toolkit/core';
import { abs, assertBigint, assertBoolean } from '@rns-toolkit/core/internal';
import {
  congruentNumbers,
  isAmong,
  MAX_TRIED,
  nearestNumber,
  numberAmong,
  type Progression,
  type Register,
} from '../meaning/register';
import { showWindow, type Window } from '../meaning/rule';
import type { VectorSignal } from '../set/layout';
import type { CaseRule } from './case-rules';
import { type Comparison, type Criterion, EXACT, type Occurrence } from './compare';
import type { OutputMeaning, OutputMeanings } from './output-numbers';
import { type StoredSet, storedNumber } from './stored-set';
import { createWordForm, type WordOptions } from './word-form';

/** The options that say what counts as right. */
export interface MeaningOptions extends WordOptions {
  /**
   * Accepts any output that is congruent to the set's modulo p, lies within the bound, and is the same number in all
   * its channels. Its words may be unreduced. Steps are not compared, since they depend on the design.
   */
  readonly modulo?: boolean;
  /** Outputs must be below this number, instead of the set's bound. It implies `modulo`. */
  readonly bound?: bigint;
  /** Outputs must be at least this number, which is 0 by default and may be negative. It implies `modulo`. */
  readonly least?: bigint;
}

/** Whether the options ask for a check by meaning. */
export const isByMeaning = ({ modulo, bound, least }: MeaningOptions): boolean =>
  modulo === true || bound !== undefined || least !== undefined;

function assertOptions(options: MeaningOptions): void {
  for (const name of ['modulo', 'signed'] as const) assertBoolean(options[name] ?? false, name);
  for (const name of ['bound', 'least'] as const) assertBigint(options[name] ?? 0n, name);
  if (options.modulo === false && isByMeaning(options))
    throw new RnsError('INVALID_ARGUMENT', 'a bound applies only to a check modulo p, but modulo is false');
}

/** Refuses a window that no number fits, or that is so wide that wrong words would stand for a number within it. */
function windowOf(signal: VectorSignal, { rule, register }: OutputMeaning, options: MeaningOptions): Window {
  if (!rule || (!register && signal.words !== 1)) {
    const reason = `no rule tells the right words of ${signal.name} from wrong ones in this set`;
    throw new RnsError('UNSUPPORTED', `${reason}, so they can only be compared bit for bit`);
  }
  const isOwn = options.bound === undefined && options.least === undefined;
  const { least = rule.least, bound = rule.bound } = options;
  if (bound === undefined) throw new RnsError('INVALID_ARGUMENT', 'the set states no bound on its results; give one');
  if (bound - least < rule.modulus && !isOwn)
    throw new RnsError('OUT_OF_RANGE', `the bound must leave room for every residue modulo ${rule.name}`);
  if (register && bound - least > register.range) {
    const count = (bound - least) / rule.modulus;
    if (count >= MAX_TRIED || 2n * count > register.range || (rule.name === 'p' && !isOwn)) {
      const reason = `the bound is beyond the range of the channels of ${signal.name}`;
      throw new RnsError('OUT_OF_RANGE', `${reason}, so wrong words could not be told from right ones`);
    }
  }
  return { ...rule, least, bound };
}

/** Refuses the options that an output with a rule for each case has no use for. */
function assertFitsCaseRule({ name, words }: VectorSignal, { description }: CaseRule, options: MeaningOptions): void {
  const hasBound = options.bound !== undefined || options.least !== undefined;
  const stray = hasBound ? 'bound' : options.signed && words === 1 && 'sign';
  if (stray) throw new RnsError('INVALID_ARGUMENT', `${name} is checked ${description}, so it takes no ${stray}`);
}

/**
 * The quotient and the flag of `qfs` must go with the core's own remainder. The flag must not promise a quotient that
 * is wrong, nor hold back for a right one that the set's flag promises, as a dead flag would.
 */
function followingRemainder({ signal, stored, numberOf }: Occurrence, divisor: bigint): Progression {
  const x = storedNumber(stored.x);
  const remainder = numberOf('remainder');
  const quotient = remainder === undefined ? undefined : (x - remainder) / divisor;
  const from = (first: bigint, count: bigint): Progression => ({ first, step: 1n, count });
  if (signal.name === 'quotient') return quotient === undefined ? from(x / divisor - 1n, 2n) : from(quotient, 1n);
  const flag = storedNumber(stored.outputs[signal.name][0]);
  const estimate = quotient ?? numberOf('quotient');
  if (estimate === undefined) return from(flag, 1n);
  return estimate === x / divisor ? from(flag, 2n - flag) : from(0n, 1n);
}

function describe(
  { signed, scale, wordBits }: MeaningOptions,
  [window]: readonly Window[],
  caseRule?: CaseRule,
): string {
  const form = [signed && 'signed', scale !== undefined && 'scaled', wordBits && `${wordBits}-bit`].filter(Boolean);
  const values = window ? `modulo ${window.name}, within ${showWindow(window)}` : (caseRule?.description ?? 'exactly');
  return form.length > 0 ? `${values}, in ${form.join(', ')} words` : values;
}

/**
 * The criterion that the options state for a set.
 *
 * @param locates - Whether to find the wrong channels of a wrong number, which takes longer than to see that it is wrong.
 */
export function createCriterion(
  set: StoredSet,
  meanings: OutputMeanings,
  options: MeaningOptions,
  locates = true,
): Criterion {
  assertOptions(options);
  const byMeaning = isByMeaning(options);
  if (!byMeaning && !options.signed && options.scale === undefined && options.wordBits === undefined) return EXACT;
  const form = createWordForm(set, options);
  const divisor = set.operation === 'qfs' ? set.quantities.get('D') : undefined;
  const caseRules = new Map(
    [...(byMeaning ? meanings : [])].flatMap(([signal, { caseRule }]) =>
      caseRule ? [[signal, caseRule] as const] : [],
    ),
  );
  for (const [signal, caseRule] of caseRules) assertFitsCaseRule(signal, caseRule, options);
  const windows = new Map(
    [...(byMeaning ? meanings : [])]
      .filter(([, { rule, caseRule }]) => !caseRule && (rule || !divisor))
      .map(([signal, meaning]) => [signal, windowOf(signal, meaning, options)]),
  );

  /** The numbers that an output may stand for, and the one to show if it stands for none. */
  const allowed = (at: Occurrence, meaning: OutputMeaning): [Progression, bigint] => {
    const window = windows.get(at.signal);
    if (!window) {
      const numbers = meaning.caseRule?.allowed(at) ?? followingRemainder(at, divisor as bigint);
      return [numbers, numbers.first];
    }
    const x = meaning.numberIn(at.stored);
    const numbers = congruentNumbers(x, window.modulus, window.least, window.bound);
    return [numbers, isAmong(numbers, x) ? x : numbers.first];
  };

  const judgeNumber = (comparison: Comparison, at: Occurrence, meaning: OutputMeaning): Comparison => {
    const [word] = comparison.got;
    if (typeof word !== 'bigint') return comparison;
    const { width } = at.signal;
    const hasSign = !comparison.whole && (meaning.isTwosComplement || (options.signed && windows.has(at.signal)));
    const x = hasSign && word >> BigInt(width) === 0n ? BigInt.asIntN(width, word) : word;
    const [numbers, usual] = allowed(at, meaning);
    // The result of a conversion is known only modulo the range of its channels.
    const wrapping = meaning.caseRule && meaning.register;
    const isWrapped =
      wrapping && abs(x) < wrapping.range && numberAmong(wrapping, wrapping.wordsOf(x), numbers) !== undefined;
    if (isAmong(numbers, x) || isWrapped) return { ...comparison, expected: [word], number: x };
    const expected = hasSign ? BigInt.asUintN(width, usual) : usual;
    // A number too large for the word's sign has the same bits as a wrong, negative one.
    return { ...comparison, expected: [expected === word ? word + numbers.step : expected] };
  };

  const meantBy = (words: (bigint | undefined)[], register: Register, numbers: Progression, usual: bigint): bigint =>
    (words.includes(undefined) ? undefined : numberAmong(register, words as bigint[], numbers)) ??
    (locates ? nearestNumber(register, words, numbers, usual) : usual);

  const judgeResidues = (comparison: Comparison, at: Occurrence, meaning?: OutputMeaning): Comparison => {
    const { got } = comparison;
    const channels = at.signal.words as readonly string[];
    const decoded = got.map((word, i) =>
      typeof word === 'bigint' ? form.decode(word, channels[i], !byMeaning) : undefined,
    );
    const register = meaning?.register as Register;
    const number = meaning && meantBy(decoded, register, ...allowed(at, meaning));
    const right = number === undefined ? comparison.expected : register.wordsOf(number);
    return {
      ...comparison,
      expected: right.map((word, i) => (decoded[i] === word ? (got[i] as bigint) : form.encode(word, channels[i]))),
      decoded: { expected: right, got: got.map((word, i) => decoded[i] ?? word) },
      number,
    };
  };

  return {
    description: describe(options, [...windows.values()], [...caseRules.values()][0]),
    byMeaning,
    joint: [...caseRules].flatMap(([signal, { isJoint }]) => (isJoint ? signal : [])),
    windows,
    bitsOf: (signal) => (typeof signal.words === 'number' ? signal.width : (options.wordBits ?? signal.width)),
    decode: ({ words: channels }, words) =>
      words.map((word, i) => (typeof channels === 'number' ? word : (form.decode(word, channels[i], false) ?? word))),
    judge(comparison, at) {
      const meaning = byMeaning ? meanings.get(at.signal) : undefined;
      if (!comparison.whole && typeof at.signal.words !== 'number') return judgeResidues(comparison, at, meaning);
      return meaning ? judgeNumber(comparison, at, meaning) : comparison;
    },
  };
}
