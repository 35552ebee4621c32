/**
 * The final exponentiation of a BN curve with the parameter u = x > 0, to 2u·(6u² + 3u + 1) times (p¹² − 1)/r
 * (Fuentes-Castañeda, Knapp and Rodríguez-Henríquez, 2011).
 */
import type { ProgramBuilder, Routine } from '@rns-toolkit/core';
import { signedDigits } from '../../scalars/non-adjacent-form';
import type { PairingParameters } from '../parameters/parameters';
import { cyclotomicSquare } from '../tower/cyclotomic';
import { Extension } from '../tower/extension';
import { frobenius } from '../tower/frobenius';
import { recordTowerInverse } from '../tower/inverse';
import { Fp12Accumulator } from './accumulator';

const WINDOW = 4;

/** Raises the product to the curve's parameter x, which is dense, by signed windows. */
function powerByX(builder: ProgramBuilder, curve: PairingParameters, accumulator: Fp12Accumulator<Extension>): Routine {
  const { product, operand } = accumulator;
  return builder.routine(() => {
    const oddPowers = [accumulator.save()];
    accumulator.square();
    accumulator.setOperand(product);
    accumulator.setProduct(oddPowers[0]);
    while (oddPowers.length < 2 ** (WINDOW - 2)) {
      accumulator.multiplyBy(operand);
      oddPowers.push(accumulator.save());
    }

    const [first, ...digits] = signedDigits(curve.x, WINDOW);
    accumulator.setProduct(oddPowers[first >> 1]);
    for (const digit of digits) {
      accumulator.square();
      const power = oddPowers[Math.abs(digit) >> 1];
      if (digit !== 0) accumulator.multiplyBy(digit > 0 ? power : power.conjugate());
    }
  });
}

export function recordBnFinalExponentiation(
  builder: ProgramBuilder,
  curve: PairingParameters,
  f: Extension,
): Extension {
  const accumulator = new Fp12Accumulator<Extension>(builder, {
    width: 12,
    fromParts: (parts) => Extension.fromParts(curve.xi, parts),
    partsOf: ({ parts }) => parts,
    square: (g) => cyclotomicSquare(g, builder.constant(1n)),
    multiply: (x, y) => x.mul(y),
  });
  const { product } = accumulator;
  const toX = powerByX(builder, curve, accumulator);
  const image = (g: Extension, power: number): Extension => frobenius(builder, curve, g, power);

  accumulator.setProduct(recordTowerInverse(builder, curve.p, f));
  accumulator.multiplyBy(f.conjugate());
  accumulator.multiplyBy(image(product, 2));
  const m = accumulator.save();

  builder.call(toX);
  accumulator.square();
  const m2u = accumulator.save();
  accumulator.square();
  accumulator.multiplyBy(m2u);
  const m6u = accumulator.save();
  builder.call(toX);
  const m6uu = accumulator.save();
  accumulator.square();
  builder.call(toX);

  // With a = m^(12u³ + 6u² + 6u) and b = a/m^(2u), the result is a·m^(6u² + 1)·b^p·a^(p²)·(b/m)^(p³).
  accumulator.multiplyBy(m6uu, m6u);
  const a = accumulator.save();
  accumulator.multiplyBy(m2u.conjugate());
  const b = accumulator.save();
  accumulator.multiplyBy(m.conjugate());
  accumulator.setProduct(image(product, 3));
  accumulator.multiplyBy(image(a, 2), image(b, 1), a, m6uu, m);
  return product;
}
