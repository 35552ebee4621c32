/**
 * Exponentiation by any reduction, on channel arithmetic instead of an engine (Phatak, 2011, section 4.6; Hung and
 * Parhami, 1994, section 5). Its time depends on the operands.
 *
 * Phatak's listing multiplies by the unreduced base, returns x² and x³ for the exponents 0 and 1, and can end one
 * modulus too high. Here the base is reduced first, the power starts from 1, and the result is reduced exactly.
 */
import type { ChannelArithmetic } from '@rns-toolkit/core';
import {
  abs,
  asBytes,
  bigintArithmetic,
  bitLength,
  bytesToNumber,
  mod,
  numberToBytes,
  type ReductionPlan,
  type Words,
} from '@rns-toolkit/core/internal';
import { bitsAt } from '../scalars/windows';
import { effectiveBase } from './operands';
import type { Modulus } from './operations';

const WINDOW = 4;

/** Takes the register of x·R mod p and an exponent that is not negative. The power comes out without the factor R. */
export function bindPower<Word>(
  arithmetic: ChannelArithmetic<Word>,
  plan: ReductionPlan,
): (x: Words<Word>, exponent: bigint) => Words<Word> {
  const multiply = plan.bind(arithmetic);
  const reduceExactly = plan.bindFinalReduction?.(arithmetic);
  const [one, radix] = [1n, plan.radix % plan.modulus].map((x) => plan.toRegister(x).map(arithmetic.word));
  return (x, exponent) => {
    const powers = [radix, x];
    const powerOf = (digit: number): Words<Word> => (powers[digit] ??= multiply(powerOf(digit - 1), x));
    const bytes = numberToBytes(exponent);
    const windows = Math.ceil(bitLength(exponent) / WINDOW);
    let result = powerOf(bitsAt(bytes, WINDOW * Math.max(0, windows - 1), WINDOW));
    for (let window = windows - 2; window >= 0; window--) {
      for (let i = 0; i < WINDOW; i++) result = multiply(result, result);
      const digit = bitsAt(bytes, WINDOW * window, WINDOW);
      if (digit !== 0) result = multiply(result, powerOf(digit));
    }
    if (plan.radix !== 1n) result = multiply(result, one);
    return reduceExactly?.(result) ?? result;
  };
}

/** Computes the plan's constants once, for any number of powers. */
export function createChannelModulus(plan: ReductionPlan): Pick<Modulus, 'pow'> {
  const { modulus, radix, toRegister, fromRegister } = plan;
  const arithmetic = plan.fastestArithmetic?.() ?? (bigintArithmetic() as ChannelArithmetic<unknown>);
  const power = bindPower(arithmetic, plan);
  return {
    pow(base, written) {
      const exponent = typeof written === 'bigint' ? written : bytesToNumber(asBytes(written, 'exponent'));
      const x = toRegister((effectiveBase(base, exponent, modulus) * radix) % modulus);
      const result = fromRegister(Array.from(power(x.map(arithmetic.word), abs(exponent)), arithmetic.value));
      return plan.bindFinalReduction ? result : mod(result, modulus);
    },
  };
}
