/** The parameters of an RNS Montgomery reduction, and the conditions under which it is right. */

import { assertInteger } from '../../arguments';
import { assertBase, assertCoprime, assertMatrixFits, type Base } from '../../base/base';
import { holds, type RangeCondition } from '../../conditions';
import { RnsError } from '../../errors';
import { type PlannedExtension, planExtension } from '../../extension/extension';
import { type ExtensionChoice, resolveVariant } from '../../extension/registry';
import { leastRedundantModulus } from '../../extension/shenoy-kumaresan';
import type { ExtensionTuning } from '../../extension/variant';
import { gcd } from '../../integer/arithmetic';
import { assertModulus } from '../../limits';
import { type ForeignOptions, type OptionNames, type OptionRules, readOptions, sameAs } from '../../options';

/** How to reduce, whatever the working modulus. */
export interface MontgomeryDesign {
  /** The base in which the quotient is found. Its range M is the Montgomery radix, and must be coprime to p. */
  readonly baseA: Base;
  /** The base in which the result is found. Its range is N. */
  readonly baseB: Base;
  /**
   * The modulus of the redundant channel, if the second extension reads one. For n channels in base B, the default is
   * the least number from 2^⌈lg n⌉ up that is coprime to both bases.
   */
  readonly redundantModulus?: bigint;
  /** The extension from base A to base B, which may overshoot. It is `bajard` by default. */
  readonly first?: ExtensionChoice;
  /** The extension from base B to base A, which must be exact. It is `shenoy-kumaresan` by default. */
  readonly second?: ExtensionChoice;
  /** The precision and the other settings of the first extension. */
  readonly firstTuning?: ExtensionTuning;
  /** The precision and the other settings of the second extension. */
  readonly secondTuning?: ExtensionTuning;
}

/** A design, with the modulus that it is to reduce by. */
export interface MontgomeryParameters extends MontgomeryDesign {
  /** The working modulus p, which may be odd or even. */
  readonly modulus: bigint;
  /** The number H of products of two values that may be summed before one reduction. It is 1 by default. */
  readonly headroom?: number;
}

/** A Montgomery reduction with every choice made, and the conditions under which it is right. */
export interface MontgomeryPlan {
  /** The working modulus p. */
  readonly modulus: bigint;
  /** The base in which the quotient is found. Its range M is the Montgomery radix. */
  readonly baseA: Base;
  /** The base in which the result is found. */
  readonly baseB: Base;
  /** The modulus of the redundant channel. It is absent when the second extension reads none. */
  readonly redundantModulus?: bigint;
  /** The moduli of a register, in order: base A, base B, then the redundant channel. */
  readonly channels: readonly bigint[];
  /** The extension of the quotient, from base A to the other channels. */
  readonly first: PlannedExtension;
  /** The extension of the result, from base B to base A. */
  readonly second: PlannedExtension;
  /** The number H of products that may be summed before one reduction. */
  readonly headroom: number;
  /** The bound β. Operands may be as large as β·p, and results are below that. */
  readonly bound: bigint;
  /** The conditions of both extensions and of the two ranges. The bound holds only while they all do. */
  readonly conditions: readonly RangeCondition[];
}

const PARAMETERS: OptionNames<MontgomeryParameters> = {
  modulus: true,
  baseA: true,
  baseB: true,
  redundantModulus: true,
  first: true,
  second: true,
  firstTuning: true,
  secondTuning: true,
  headroom: true,
};

/** The rules for the options of a call that takes these parameters, and its own `takes` and `foreign` beside them. */
export const withMontgomeryParameters = <Options extends Partial<MontgomeryParameters>>(
  takes: OptionNames<Omit<Options, keyof MontgomeryParameters>>,
  foreign?: ForeignOptions<Options>,
): OptionRules<Options> => ({
  takes: { ...PARAMETERS, ...takes } as OptionNames<Options>,
  foreign: { firstExtension: sameAs('first'), secondExtension: sameAs('second'), ...foreign },
});

const ownConditions = (role: string, { variant, conditions }: PlannedExtension): RangeCondition[] =>
  conditions.map((condition) => ({ ...condition, purpose: `${condition.purpose} (${variant.name}, ${role})` }));

/**
 * With t ≤ H·(β·p)² and the extended quotient below Q, the result (t + q·p)/M is below β·p whenever
 * H·β²·p ≤ β·M − Q. Taking β = ⌊Q/M⌋ + 1 gives (n + 1)²·p ≤ M for Bajard, a little less than the (n + 2)²·p of
 * Bajard and Imbert (2004), and 4·p ≤ (1 − Δ)·M for Kawamura, as published.
 */
function rangeConditions(plan: Omit<MontgomeryPlan, 'conditions'>): RangeCondition[] {
  const { modulus, first, second, bound, headroom } = plan;
  const radix = plan.baseA.range;
  return [
    ...ownConditions('first', first),
    ...ownConditions('second', second),
    {
      formula: `H·β²·p ≤ β·M − Q (H = ${headroom}, β = ${bound}, Q the limit of the extended quotient)`,
      purpose: 'base A is large enough to bring a product back below β·p',
      left: BigInt(headroom) * bound * bound * modulus,
      right: bound * radix - first.outputLimit,
    },
    {
      formula: `β·p ≤ the domain of ${second.variant.name} (β = ${bound})`,
      purpose: 'base B is large enough to extend every result exactly',
      left: bound * modulus,
      right: second.inputLimit,
    },
  ];
}

function invalidPair(role: string, name: string, reason: string): RnsError {
  return new RnsError('INVALID_ARGUMENT', `${name} cannot be the ${role} extension: ${reason}`);
}

/**
 * Works out the bound and the range conditions of a Montgomery reduction, without insisting that they hold. It refuses
 * only what no size of base could mend.
 *
 * @throws {RnsError} `NOT_COPRIME` if two channels share a factor or base A shares one with p, and `INVALID_ARGUMENT`
 * if an extension cannot serve in the place that it was given.
 */
export function planMontgomery(parameters: MontgomeryParameters): MontgomeryPlan {
  parameters = readOptions(parameters, withMontgomeryParameters<MontgomeryParameters>({}), 'parameters');
  const { modulus, baseA, baseB, headroom = 1 } = parameters;
  assertModulus(modulus);
  assertBase(baseA, 'baseA');
  assertBase(baseB, 'baseB');
  assertInteger(headroom, 'headroom', 1);
  assertMatrixFits(2 * baseA.moduli.length, baseB.moduli);
  if (gcd(baseA.range, baseB.range) !== 1n) for (const b of baseB.moduli) assertCoprime(b, baseA.moduli);
  const shared = baseA.moduli.find((a) => gcd(modulus, a) !== 1n);
  if (shared !== undefined) {
    throw new RnsError('NOT_COPRIME', `base A must be coprime to the modulus, but ${shared} shares a factor with it`);
  }

  const firstVariant = resolveVariant(parameters.first ?? 'bajard');
  const secondVariant = resolveVariant(parameters.second ?? 'shenoy-kumaresan');
  if (firstVariant.usesRedundantResidue) {
    throw invalidPair('first', firstVariant.name, 'the quotient has no redundant residue');
  }
  const redundantModulus = secondVariant.usesRedundantResidue
    ? (parameters.redundantModulus ?? leastRedundantModulus(baseB, baseA))
    : undefined;
  const second = planExtension(secondVariant, { ...parameters.secondTuning, from: baseB, to: baseA, redundantModulus });
  if (second.overshoot > 0) throw invalidPair('second', secondVariant.name, 'it may overshoot, and must be exact');
  if (redundantModulus !== undefined) assertCoprime(redundantModulus, [...baseA.moduli, ...baseB.moduli]);

  const beyondA = redundantModulus === undefined ? baseB.moduli : [...baseB.moduli, redundantModulus];
  const firstOptions = { ...parameters.firstTuning, from: baseA, to: beyondA, exact: false };
  const first = planExtension(firstVariant, firstOptions);
  if (first.inputLimit < baseA.range) {
    throw invalidPair('first', firstVariant.name, 'the quotient may be anywhere in [0, M), which is past its domain');
  }

  const channels = [...baseA.moduli, ...beyondA];
  const planWith = (first: PlannedExtension): MontgomeryPlan => {
    const bound = first.outputLimit / baseA.range + 1n;
    const plan = { modulus, baseA, baseB, redundantModulus, channels, first, second, headroom, bound };
    return { ...plan, conditions: rangeConditions(plan) };
  };
  const usual = planWith(first);
  const precision = first.tuning?.precision;
  if (precision === undefined || usual.conditions.every(holds)) return usual;
  // Base A may be large enough after all, if the same estimate has a tighter bound than the published one.
  const tight = planWith(planExtension(firstVariant, { ...firstOptions, precision, tight: true }));
  return tight.conditions.every(holds) ? tight : usual;
}
