/** RNS Montgomery reduction in its textbook form (Bajard and Imbert, 2004), from any two extensions. */
import { type ChannelArithmetic, withStepPrefix } from '../../channel/arithmetic';
import { inverse } from '../../integer/arithmetic';
import type { MontgomeryPlan } from './plan';

/** As much of a plan as it takes to run a reduction. */
export interface TextbookPlan extends Pick<MontgomeryPlan, 'modulus' | 'baseA' | 'baseB' | 'channels' | 'bound'> {
  readonly first: Pick<MontgomeryPlan['first'], 'bind'>;
  readonly second: Pick<MontgomeryPlan['second'], 'bind'>;
}

/** Takes registers x_i and y_i; gives a register congruent to (Σ x_i·y_i)·M⁻¹ modulo p. */
export type Reduce<Word> = (xs: readonly (readonly Word[])[], ys: readonly (readonly Word[])[]) => Word[];

export interface ReductionConstants {
  /** −p⁻¹ mod a_i. */
  readonly negatedInverses: readonly bigint[];
  /** p and M⁻¹ in base B, then in the redundant channel. */
  readonly modulusResidues: readonly bigint[];
  readonly radixInverses: readonly bigint[];
}

/** What the reduction stores beside the constants of its two extensions. */
export function reductionConstants({ modulus, baseA, channels }: TextbookPlan): ReductionConstants {
  const beyondA = channels.slice(baseA.moduli.length);
  return {
    negatedInverses: baseA.moduli.map((a) => inverse(-modulus, a)),
    modulusResidues: beyondA.map((b) => modulus % b),
    radixInverses: beyondA.map((b) => inverse(baseA.range, b)),
  };
}

/** The first step of a reduction: Σ x_i·y_i in every channel. */
export function bindProduct<Word>({ channels }: TextbookPlan, arithmetic: ChannelArithmetic<Word>): Reduce<Word> {
  const { constant, multiply, dot, step } = arithmetic;
  const moduli = channels.map(constant);
  const inChannel = (registers: readonly (readonly Word[])[], channel: number): Word[] =>
    registers.map((x) => x[channel]);
  return (xs, ys) => {
    const t = moduli.map((m, channel) =>
      xs.length === 1
        ? multiply(xs[0][channel], ys[0][channel], m)
        : dot(inChannel(xs, channel), inChannel(ys, channel), m),
    );
    step('product', t, channels);
    return t;
  };
}

export function bindReduction<Word>(plan: TextbookPlan, arithmetic: ChannelArithmetic<Word>): Reduce<Word> {
  const { constant, add, multiply, step } = arithmetic;
  const { baseA, baseB, channels } = plan;
  const sizeA = baseA.moduli.length;
  const sizeB = baseB.moduli.length;
  const beyondA = channels.slice(sizeA);

  const moduli = channels.map(constant);
  const constants = reductionConstants(plan);
  const negatedInverses = constants.negatedInverses.map(constant);
  const modulusResidues = constants.modulusResidues.map(constant);
  const radixInverses = constants.radixInverses.map(constant);
  const product = bindProduct(plan, arithmetic);
  const extendQuotient = plan.first.bind(withStepPrefix(arithmetic, 'first'));
  const extendResult = plan.second.bind(withStepPrefix(arithmetic, 'second'));

  return (xs, ys) => {
    const t = product(xs, ys);

    // q = −t·p⁻¹ mod M makes t + q·p a multiple of M.
    const quotient = negatedInverses.map((factor, i) => multiply(t[i], factor, moduli[i]));
    step('quotient', quotient, baseA.moduli);

    // r = (t + q·p)/M, in the channels where M has an inverse.
    const result = extendQuotient(quotient).map((q, j) => {
      const m = moduli[sizeA + j];
      return multiply(add(t[sizeA + j], multiply(q, modulusResidues[j], m), m), radixInverses[j], m);
    });
    step('scaled', result, beyondA);

    return [...extendResult(result.slice(0, sizeB), result[sizeB]), ...result];
  };
}
