/** The words that a plan runs on, and the way between them and whole numbers. */
import { type ChannelArithmetic, createBase, fromResidues, type Observer } from '@rns-toolkit/core';
import {
  assertBigintTable,
  bigintArithmetic,
  bitLength,
  channelWidth,
  MAX_WORD_WIDTH,
  machineWords,
  max,
  residuesModulo,
  type Words,
} from '@rns-toolkit/core/internal';
import { leadingModuli } from './base';
import type { DivisorPlan } from './method';

/** Machine words sum n products below m² exactly while n·m ≤ 2^42, and plain integers while the sum is below 2^52. */
const DOT_BITS = 42;
const SUM_BITS = 52;
/** Keeps the product of a word and a scaled word within what their division allows. */
const SCALE_BITS = 16;

/** Bits of a sum of K + 1 residues. */
const sumBits = (moduli: readonly bigint[]): number => bitLength(BigInt(moduli.length + 1) * max(moduli));

/** The greatest power of two C for which machine words hold K + 1 fractions below C·m_i. */
export const largestWordScale = (moduli: readonly bigint[]): bigint =>
  1n << BigInt(Math.min(SCALE_BITS, SUM_BITS - sumBits(moduli)));

const fitsMachineWords = ({ base, channels, scale = 1n }: DivisorPlan): boolean =>
  channelWidth(channels) <= MAX_WORD_WIDTH && sumBits(channels) <= DOT_BITS && scale <= largestWordScale(base.moduli);

function observedWords(observer?: Observer): ChannelArithmetic<number> {
  const words = machineWords();
  if (!observer) return words;
  return { ...words, step: (name, values, moduli) => observer({ name, values: Array.from(values, BigInt), moduli }) };
}

/** Machine words with their constants in typed arrays where the plan allows, and bigints otherwise. */
export function arithmeticFor(plan: DivisorPlan, observer?: Observer): ChannelArithmetic<unknown> {
  if (fitsMachineWords(plan)) return observedWords(observer) as ChannelArithmetic<unknown>;
  const { length } = plan.channels;
  assertBigintTable(length ** 2, channelWidth(plan.base.moduli), `the constants of ${length} channels`);
  return bigintArithmetic(observer) as ChannelArithmetic<unknown>;
}

export const toRegister = <Word>({ word }: ChannelArithmetic<Word>, plan: DivisorPlan, x: bigint): Words<Word> =>
  residuesModulo(x, plan.channels).map(word);

/** Reads a number that is known to be below `limit` from as few channels as hold it. */
export function bindReader<Word>(
  { value }: ChannelArithmetic<Word>,
  plan: DivisorPlan,
  limit: bigint,
): (x: Words<Word>) => bigint {
  const base = createBase(leadingModuli(plan.base.moduli, limit));
  return (x) =>
    fromResidues(
      base,
      base.moduli.map((_, i) => value(x[i])),
    );
}
