/**
 * The final exponentiation of BLS12-381, whose parameter is x, to 3 times (p¹² − 1)/r, by
 *
 *   3·(p⁴ − p² + 1)/r = (x − 1)²·(x + p)·(x² + p² − 1) + 3      (Hayashida, Hayasaka and Teruya, 2020)
 *
 * In the cyclotomic subgroup, whose order is p⁴ − p² + 1, the power by p² − 1 is the Frobenius map by p⁴. Values stay
 * fractions throughout, so the first division and all the decompressions share one inversion.
 */
import type { ProgramBuilder, Routine } from '@rns-toolkit/core';
import { inverse } from '@rns-toolkit/core/internal';
import { recordInverse } from '../../field/power';
import type { PairingParameters } from '../parameters/parameters';
import { compressed, decompress, type Scaled, scaledProduct, scaledSquare } from '../tower/cyclotomic';
import { Extension } from '../tower/extension';
import { Fp2 } from '../tower/fp2';
import { frobenius } from '../tower/frobenius';
import { type Form, Fp12Accumulator } from './accumulator';

/** −x = 2¹⁶·y, where y = ((2³ − 1)·(2⁴ − 1)·2⁹ + 1)·2³² + 1. */
const TRAILING_ZEROS = 16;

const scaledForm = ({ xi }: PairingParameters): Form<Scaled> => ({
  width: 13,
  fromParts: (parts) => ({ numerator: Extension.fromParts(xi, parts.slice(0, 12)), scale: parts[12] }),
  partsOf: ({ numerator, scale }) => [...numerator.parts, scale],
  square: scaledSquare,
  multiply: scaledProduct,
});

const conjugate = (g: Scaled): Scaled => ({ ...g, numerator: g.numerator.conjugate() });

/** The steps of a power by x. Each changes the accumulator's product. */
interface PowerSteps {
  /** Raises it to the odd part y of x. */
  readonly toOddPart: Routine;
  /** Squares it so many times in compressed form, and decompresses it. That pays from seven squarings on. */
  squareRun(times: number): void;
}

/** The chain starts at the highest bit, so that a product before a run of squarings can be compressed too. */
function powerSteps(builder: ProgramBuilder, accumulator: Fp12Accumulator<Scaled>): PowerSteps {
  const { product, operand } = accumulator;
  const steps = [compressed(scaledSquare), compressed((g) => scaledProduct(operand, g)), decompress];
  const [square, multiply, expand] = steps.map((step) => accumulator.update(step));
  function squareRun(times: number): void {
    builder.call(square, times);
    builder.call(expand);
  }
  const toOddPart = builder.routine(() => {
    const base = accumulator.save();
    accumulator.square(3);
    accumulator.multiplyBy(conjugate(base));
    accumulator.setOperand(conjugate(product));
    accumulator.square(4);
    builder.call(multiply);
    accumulator.setOperand(base);
    squareRun(9);
    builder.call(multiply);
    squareRun(32);
    accumulator.multiplyBy(operand);
  });
  return { toOddPart, squareRun };
}

/** f must not be zero. */
export function recordBls12FinalExponentiation(
  builder: ProgramBuilder,
  curve: PairingParameters,
  f: Extension,
): Extension {
  const accumulator = new Fp12Accumulator(builder, scaledForm(curve));
  const { product } = accumulator;
  const { toOddPart, squareRun } = powerSteps(builder, accumulator);
  const image = (g: Scaled, power: number): Scaled => ({
    ...g,
    numerator: frobenius(builder, curve, g.numerator, power),
  });

  const third = builder.constant(inverse(3n, curve.p));
  const { numerator, denominator } = f.inverse();
  accumulator.setProduct({ numerator, scale: denominator.mul(third) });
  accumulator.multiplyBy({ numerator: f.conjugate(), scale: third });
  accumulator.multiplyBy(image(product, 2));
  const m = accumulator.save();

  // Since (x − 1)² = (1 − x)², the sign of x costs nothing in a = m^((x − 1)²).
  const toOneLessX = builder.routine(() => {
    const base = accumulator.save();
    builder.call(toOddPart);
    squareRun(TRAILING_ZEROS);
    accumulator.multiplyBy(base);
  });
  builder.call(toOneLessX, 2);
  const a = accumulator.save();

  builder.call(toOddPart);
  squareRun(TRAILING_ZEROS);
  accumulator.setProduct(conjugate(product));
  accumulator.multiplyBy(image(a, 1));
  const b = accumulator.save();

  builder.call(toOddPart, 2);
  squareRun(2 * TRAILING_ZEROS);
  accumulator.multiplyBy(image(b, 4), m);
  accumulator.setOperand(product);
  accumulator.setProduct(m);
  accumulator.square();
  accumulator.multiplyBy(accumulator.operand);

  // Each decompressed value is m to a power coprime to p⁴ − p² + 1, so the fraction is 0/0 exactly when m = 1.
  const wholeDenominator = product.scale.scale(3);
  const reciprocal = recordInverse(builder, wholeDenominator, curve.p);
  const wasOne = new Fp2(builder.constant(1n).sub(wholeDenominator.mul(reciprocal)));
  return product.numerator.timesFp(reciprocal).map((x, k) => (k === 0 ? x.add(wasOne) : x));
}
