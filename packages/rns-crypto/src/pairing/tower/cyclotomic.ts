/**
 * Squaring in the cyclotomic subgroup of Fp12. With s = w³ and g = A + B·w + C·w² over Fp4 = Fp2[s],
 *
 *   g² = (3A² − 2Ā) + (3s·C² + 2B̄)·w + (3B² − 2C̄)·w²      (Granger and Scott, 2010)
 *
 * B and C do not depend on A, so a run of squarings can leave A out (Karabina, 2013). That is called compressed.
 */
import type { Expression } from '@rns-toolkit/core';
import type { Extension } from './extension';

/**
 * The element numerator/(3·scale). As a fraction, it can have its A recovered without an inversion. The 3 in its
 * denominator takes the 3 out of the squaring formula, whose sums are then fewer, and small enough to stay unreduced.
 */
export interface Scaled {
  readonly numerator: Extension;
  readonly scale: Expression;
}

function split(g: Extension): Extension[] {
  return [0, 1, 2].map((k) => g.with([g.coefficients[k], g.coefficients[k + 3]]));
}

function join(a: Extension, b: Extension, c: Extension): Extension {
  return a.with([0, 1].flatMap((k) => [a, b, c].map(({ coefficients }) => coefficients[k])));
}

/** The formula above, with `factor` in the place of 3 and `twice` in that of 2. */
function squareWith(g: Extension, factor: number, twice: Expression): Extension {
  const [a, b, c] = split(g);
  return join(
    a.square().scale(factor).sub(a.conjugate().timesFp(twice)),
    c.mul(c.timesT()).scale(factor).add(b.conjugate().timesFp(twice)),
    b.square().scale(factor).sub(c.conjugate().timesFp(twice)),
  );
}

/** The square of an element that is no fraction. `one` is the program's constant 1. */
export const cyclotomicSquare = (g: Extension, one: Expression): Extension => squareWith(g, 3, one.scale(2));

/** The square of a fraction. */
export const scaledSquare = ({ numerator, scale }: Scaled): Scaled => ({
  numerator: squareWith(numerator, 1, scale.scale(2)),
  scale: scale.square(),
});

/** The product of two fractions. */
export const scaledProduct = (x: Scaled, y: Scaled): Scaled => ({
  numerator: x.numerator.mul(y.numerator),
  scale: x.scale.mul(y.scale).scale(3),
});

/** The same step, but for B and C only. It leaves A stale. */
export const compressed =
  (step: (g: Scaled) => Scaled) =>
  (g: Scaled): Scaled => {
    const { numerator, scale } = step(g);
    const [[a], [, b, c]] = [g.numerator, numerator].map(split);
    return { numerator: join(a, b, c), scale };
  };

/**
 * Recovers A from A·B = s·C² + B̄, which is the formula above set equal to the plain square. B is zero only for
 * g = 1, and then the result is 0/0.
 */
export function decompress({ numerator, scale }: Scaled): Scaled {
  const [, b, c] = split(numerator);
  const { numerator: cofactor, denominator: norm } = b.inverse();
  const a = c
    .mul(c.timesT())
    .add(b.conjugate().timesFp(scale.scale(3)))
    .mul(cofactor);
  return { numerator: join(a, b.timesFp(norm), c.timesFp(norm)), scale: scale.mul(norm) };
}
