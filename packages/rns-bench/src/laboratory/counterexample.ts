/** For each range condition that a Montgomery design breaks, a search for an input that then goes wrong. */
import {
  createBase,
  fromResidues,
  type MontgomeryParameters,
  type MontgomeryPlan,
  planMontgomery,
  type RangeCondition,
} from '@rns-toolkit/core';
import {
  bigintArithmetic,
  bindReduction,
  bitLength,
  findBreach,
  fromCoefficients,
  gcd,
  holds,
  inverse,
  mod,
  residuesModulo,
  seededRandom,
} from '@rns-toolkit/core/internal';

export interface Counterexample {
  /** `x` for an extension; `x` and `y` for a multiplication. */
  readonly inputs: Readonly<Record<string, bigint>>;
  readonly outcome: string;
}

export interface CheckedCondition extends RangeCondition {
  readonly holds: boolean;
  /** lg(right/left): the bits to spare, or the shortfall if negative. Absent when a side is not positive. */
  readonly marginBits?: number;
  /** The conditions cover the worst case, so one may fail by a little and leave no such input to be found. */
  readonly counterexample?: Counterexample;
}

export interface ParameterCheck {
  readonly plan: MontgomeryPlan;
  readonly conditions: readonly CheckedCondition[];
}

/** About this many channel products are spent on one search. */
const SEARCH_BUDGET = 2 ** 25;
const MOST_TRIALS = 4096;

const trialsFor = ({ channels }: MontgomeryPlan): number =>
  Math.max(8, Math.min(MOST_TRIALS, Math.floor(SEARCH_BUDGET / channels.length ** 2)));

function log2(x: bigint): number {
  const dropped = Math.max(0, bitLength(x) - 64);
  return dropped + Math.log2(Number(x >> BigInt(dropped)));
}

function extensionCounterexample(plan: MontgomeryPlan, place: 'first' | 'second'): Counterexample | undefined {
  const breach = findBreach(plan[place], Math.ceil(trialsFor(plan) / 5));
  if (!breach) return undefined;
  const outcome = `the ${place} extension gives ${breach.got} where x has the residues ${breach.expected}`;
  return { inputs: { x: breach.x }, outcome };
}

/**
 * Operands up to `top`: the largest, then those whose quotient has the largest coefficients and so overshoots most.
 * For a given x the quotient fixes y modulo M, which is an operand only about once in M/top.
 */
function* hardestOperands(plan: MontgomeryPlan, top: bigint, others: bigint): Generator<readonly [bigint, bigint]> {
  const { modulus, baseA } = plan;
  const random = seededRandom(0);
  yield [top, top];
  // A multiple of p would send all these quotients to the same few values of y.
  let x = top - random.below(1n + top / 64n);
  while (gcd(x, baseA.range) !== 1n) x--;
  const xInverse = inverse(x, baseA.range);
  for (let trial = 0; trial < trialsFor(plan); trial++) {
    const coefficients = baseA.moduli.map((m) => m - 1n - random.below(1n + m / 64n));
    const quotient = fromCoefficients(baseA, coefficients);
    const y = mod((-quotient * modulus - others) * xInverse, baseA.range);
    yield y <= top ? [x, y] : [top - random.below(1n + top / 16n), top - random.below(1n + top / 16n)];
  }
}

function reductionCounterexample(plan: MontgomeryPlan): Counterexample | undefined {
  const { modulus, baseA, channels, bound, headroom } = plan;
  const reduce = bindReduction(plan, bigintArithmetic());
  const allChannels = createBase(channels);
  const top = bound * modulus;
  // The other products of a sum are as large as they may be.
  const others = BigInt(headroom - 1) * top * top;
  const beside = headroom > 1 ? `, summed with ${headroom - 1} more of (β·p)²,` : '';
  const registers = (...values: bigint[]): bigint[][] => values.map((value) => residuesModulo(value, channels));
  for (const [x, y] of hardestOperands(plan, top, others)) {
    const result = fromResidues(allChannels, reduce(registers(x, others), registers(y, 1n)));
    const congruent = (result * baseA.range - x * y - others) % modulus === 0n;
    if (congruent && result < top) continue;
    const outcome = congruent
      ? `x·y${beside} reduces to ${result}, which is not below β·p = ${top}`
      : `x·y${beside} reduces to a register that is not congruent to x·y/M`;
    return { inputs: { x, y }, outcome };
  }
  return undefined;
}

/** Every range condition of a design, with its margin. Refuses only what no size of base could mend. */
export function checkParameters(parameters: MontgomeryParameters): ParameterCheck {
  const plan = planMontgomery(parameters);
  // A plan lists the first extension's own conditions, then the second's, then the reduction's.
  const places = (['first', 'second'] as const).flatMap((place) => plan[place].conditions.map(() => place));
  const conditions = plan.conditions.map((condition, i): CheckedCondition => {
    const { left, right } = condition;
    const checked = {
      ...condition,
      holds: holds(condition),
      marginBits: left > 0n && right > 0n ? log2(right) - log2(left) : undefined,
    };
    if (checked.holds) return checked;
    const counterexample = places[i] ? extensionCounterexample(plan, places[i]) : reductionCounterexample(plan);
    return { ...checked, counterexample };
  });
  return { plan, conditions };
}
