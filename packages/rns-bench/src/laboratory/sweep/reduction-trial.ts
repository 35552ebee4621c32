/** Measures one modular multiplication, alone and in an exponentiation. Every result is checked against bigint. */
import { RnsError } from '@rns-toolkit/core';
import { checkedResult, mod, type ReductionPlan, seededRandom } from '@rns-toolkit/core/internal';
import { bigintLoopPow } from '../../speed/bigint-loop';
import { type Cost, createCounter } from '../arithmetic/counting';
import { estimateCycles } from './cycles';
import { measureAccuracy } from './overshoot';
import type { OperationFigures, ReductionFigures, ReductionsDesign } from './results';
import { inBatches, type Trial } from './run';
import { type Operands, type Operation, quickest, replays, type Subject, toWords } from './subject';

/** One row of a sweep: a reduction that is fitted to the row's modulus. */
export interface Multiplier {
  readonly name: string;
  readonly plan: ReductionPlan;
  /** The bits of a channel at the row's setting. Any wider operand is counted as several words. */
  readonly width: number;
  /** The names of the extensions, if the row is one of the pairs that the sweep compares. */
  readonly extensions: readonly string[];
  readonly specialModulus?: boolean;
}

/** Products that are counted and timed. */
const WORKLOAD = 8;

/**
 * An exponentiation is timed on the multiplications for this many leading bits, and the time is scaled to the whole.
 * A replay loads the operands of each anew, so the rest would only repeat them.
 */
const TIMED_EXPONENT_BITS = 6;

/** Square and multiply, from the left. */
function power<Word>(multiply: Operation<Word>, base: readonly Word[], exponentBits: string): readonly Word[] {
  let result = base;
  for (let i = 1; i < exponentBits.length; i++) {
    result = multiply(result, result);
    if (exponentBits[i] === '1') result = multiply(result, base);
  }
  return result;
}

/** 1010…, so that an exponentiation takes the multiplications of an average exponent of that length. */
const exponentOf = (bits: number): string => '10'.repeat(bits).slice(0, bits);

/** How many squarings and other products the exponent 1010… of this length takes. */
export const multiplicationsInPower = (bits: number): number => bits - 1 + Math.floor((bits - 1) / 2);

/** The trial of one multiplier. */
export function reductionTrial(
  { name, plan, width, extensions, specialModulus }: Multiplier,
  design: ReductionsDesign,
): Trial<ReductionFigures> {
  const { modulus, radix, toRegister } = plan;
  const subject: Subject = { name, moduli: plan.channels, bind: plan.bind };
  const exponent = exponentOf(design.exponentBits);
  const chainLength = multiplicationsInPower(design.exponentBits);
  const random = seededRandom(design.seed);
  const base = random.below(modulus);
  const pairs = Array.from({ length: WORKLOAD }, () => [random.below(modulus), random.below(modulus)]);

  /** The number in a result's register, which must be congruent to `expected` when it is multiplied by `factor`. */
  function readChecked(register: readonly bigint[], factor: bigint, expected: bigint): bigint {
    const result = checkedResult(plan, register);
    if (result === undefined || (result * factor - expected) % modulus !== 0n) {
      throw new RnsError('CHECK_FAILED', `${name} and bigint disagree`);
    }
    return result;
  }

  const prepare = (): { workload: Operands[]; start: readonly bigint[] } => ({
    workload: pairs.map(([x, y]): Operands => [toRegister(x), toRegister(y)]),
    start: toRegister((base * radix) % modulus),
  });

  const withCycles = (cost: Cost, repeats?: number): OperationFigures => ({
    cost,
    estimatedCycles: design.units.map((units) => estimateCycles(cost, units, repeats)),
  });

  return {
    measure() {
      const { workload, start } = prepare();
      const { arithmetic, measure } = createCounter(width);
      const counted = plan.bind(arithmetic);
      const multiplication = measure(workload, (operands) => counted(...toWords(arithmetic, operands)));
      const exponentiation = measure([start], (register) => {
        const result = power(counted, register.map(arithmetic.word), exponent);
        const expected = bigintLoopPow(base, BigInt(`0b${exponent}`), modulus);
        readChecked(result.map(arithmetic.value), 1n, expected * radix);
      });

      const multiply = quickest(subject, workload.slice(0, 2));
      const accuracy = measureAccuracy(seededRandom(design.seed), modulus, design.samples, (draw) => {
        const [x, y] = [draw(), draw()];
        const result = readChecked(multiply(toRegister(x), toRegister(y)), radix, x * y);
        // A signed form may give a result below 0, whose k is negative.
        return Number((result - mod(result, modulus)) / modulus);
      });
      return {
        channels: plan.channels.length,
        extensions,
        ...(specialModulus && { specialModulus }),
        accuracy,
        multiplication: withCycles(multiplication),
        exponentiation: withCycles(exponentiation, chainLength),
      };
    },
    tasks() {
      const { workload, start } = prepare();
      const timedBits = exponent.slice(0, TIMED_EXPONENT_BITS);
      const calls = multiplicationsInPower(timedBits.length);
      const [products, exponentiation] = replays(
        subject,
        (multiply) => workload.map((operands) => multiply(...operands)),
        (multiply) => power(multiply, start, timedBits),
      );
      return [inBatches(products), { replay: exponentiation, calls, results: calls / chainLength }];
    },
    withTimes: (figures, [multiplication, exponentiation]) => ({
      ...figures,
      multiplication: { ...figures.multiplication, time: multiplication },
      exponentiation: { ...figures.exponentiation, time: exponentiation },
    }),
  };
}
