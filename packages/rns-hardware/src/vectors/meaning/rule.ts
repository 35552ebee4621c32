/**
 * What the outputs of each operation mean. Two right cores may give different bits, but they give numbers that are
 * congruent modulo some number, and that lie within a bound.
 */
import type { Layout, VectorSignal } from '../set/layout';

/** What the rules need to know about a set. The head of every vectors.json holds it. */
export interface Described extends Pick<Layout, 'inputs'> {
  readonly operation: string;
  readonly summary: string;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly quantities: Readonly<Record<string, bigint | undefined>>;
}

/** A number x is right if it is congruent to the expected one modulo `modulus`, and least ≤ x < bound. */
export interface Rule {
  readonly modulus: bigint;
  /** What reports call the modulus, such as `p`. */
  readonly name: string;
  readonly least: bigint;
  /** Absent if the set states none. */
  readonly bound?: bigint;
}

/** A rule with its bound settled. */
export type Window = Required<Rule>;

/** `k·p` if the number is such a multiple, as the command line takes it. */
export function showMultiple(x: bigint, { modulus, name }: Rule): string {
  if (x === 0n || x % modulus !== 0n) return String(x);
  return `${x / modulus}${name}`.replace(/^(-?)1(?=\D)/, '$1');
}

/** The numbers that a window allows, as in `[-p, 2p)`. */
export const showWindow = (window: Window): string =>
  `[${showMultiple(window.least, window)}, ${showMultiple(window.bound, window)})`;

/** Whether a signal of one plain word holds a number in two's complement. */
export const isTwosComplement = ({ parameters }: Described, { description, words }: VectorSignal): boolean =>
  words === 1 && (parameters.numbers === 'signed' || /two's complement/.test(description));

/** The rule modulo the first of `names` that the set has, with a bound of so many times that modulus. */
function multiplesOf({ quantities }: Described, names: readonly string[], times: unknown): Rule | undefined {
  const name = names.find((candidate) => quantities[candidate]);
  if (name === undefined) return undefined;
  const modulus = quantities[name] as bigint;
  const bound = Number.isSafeInteger(times) ? BigInt(times as number) * modulus : undefined;
  return { modulus, name, least: 0n, bound };
}

/** A converter's output has the range of its input. */
function conversionRule(set: Described): Rule | undefined {
  const rule = multiplesOf(set, ['p', 'M'], 1);
  const isBinaryInput = set.parameters.direction === 'to-residues' && rule?.name === 'p';
  const range = isBinaryInput ? 1n << BigInt(set.inputs[0].width) : (set.quantities.M ?? 0n);
  const least = set.parameters.numbers === 'signed' ? -(range / 2n) : 0n;
  return rule && { ...rule, least, bound: least + range };
}

/** An extension gives x + k·M. Version 1 of the format states the greatest k only in the summary. */
const extensionRule = (set: Described): Rule | undefined =>
  multiplesOf(set, ['M', 'N'], Number(/k <= (\d+)/.exec(set.summary)?.[1] ?? 0) + 1);

/** A unit's output is a single word, which may be unreduced. Its description says if it is a residue, and of what. */
function unitRule(set: Described, signal: VectorSignal): Rule | undefined {
  const written = /\bmod (\d+|[mpM])\b|^in \[-m, m\)|\bas a residue\b/.exec(signal.description);
  if (!written || signal.words !== 1) return undefined;
  const modulus = /\d/.test(written[0]) ? BigInt(written[1]) : (set.quantities.m ?? set.quantities.range);
  const range = 1n << BigInt(signal.width);
  const least = isTwosComplement(set, signal) ? -range / 2n : 0n;
  return modulus ? { modulus, name: 'm', least, bound: least + range } : undefined;
}

/**
 * The rule for one output. There is none for an output whose words do not stand for a number in a way that is known,
 * nor for the quotient and the flag of `qfs`, which follow from its remainder.
 */
export function ruleFor(set: Described, output: VectorSignal): Rule | undefined {
  if (set.operation === 'convert') return conversionRule(set);
  if (set.operation === 'extend') return extensionRule(set);
  if (set.operation === 'qfs') return output.name === 'remainder' ? multiplesOf(set, ['D'], 2) : undefined;
  if (typeof output.words === 'number') return unitRule(set, output);
  return multiplesOf(set, ['p'], set.parameters.bound);
}

/**
 * The rule for the next value of a unit's accumulator, which is that of a residue in a word of its width. Only the
 * checker uses it.
 */
export function accumulatorRule(set: Described, output: VectorSignal): Rule | undefined {
  if (set.operation === 'redundant-accumulate')
    return unitRule(set, { ...output, description: `${output.description}, mod m` });
  const total = set.inputs.find(({ name }) => output.description === `the next value of ${name}`);
  return total && unitRule(set, { ...output, description: total.description });
}

/** The number that an output stands for. `numberOf` gives the whole numbers of the case, by name. */
export function expectedNumber(
  set: Described,
  output: VectorSignal,
  words: readonly bigint[],
  numberOf: (name: string) => bigint,
): bigint {
  const withSign = (signal: VectorSignal, bits: bigint): bigint =>
    isTwosComplement(set, signal) ? BigInt.asIntN(signal.width, bits) : bits;
  if (output.words === 1) return withSign(output, words[0]);
  if (set.operation === 'convert' || set.operation === 'extend') return withSign(set.inputs[0], numberOf('x'));
  return numberOf(output.name);
}
