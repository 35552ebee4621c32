/**
 * −x² + y² = 1 + d·x²y² in extended coordinates (X : Y : Z : T) with XY = ZT, after Hisil, Wong, Carter and Dawson
 * (ASIACRYPT 2008, sections 3.1 and 3.3). Since −1 is a square and d is none, no pair of points is an exception.
 */
import { Expression } from '@rns-toolkit/core';
import { primeCoordinates } from '../../field/coordinate-field';
import type { Coordinates, GroupLaw } from '../group/law';
import { projectiveFormulas } from '../group/projective';
import { EDWARDS25519 } from './parameters';

/** The point (E/G, H/F). */
const fromFractions = (E: Expression, G: Expression, H: Expression, F: Expression): Coordinates => [
  E.mul(F),
  G.mul(H),
  F.mul(G),
  E.mul(H),
];

/** The second point comes with d·T in the place of T. */
function add([X1, Y1, Z1, T1]: Coordinates, [X2, Y2, Z2, dT2]: Coordinates): Coordinates {
  const zz = Z1.mul(Z2).reduce();
  const dtt = T1.mul(dT2).reduce();
  return fromFractions(X1.mul(Y2).add(Y1.mul(X2)), zz.add(dtt), Y1.mul(Y2).add(X1.mul(X2)), zz.sub(dtt));
}

function double([X, Y, Z]: Coordinates): Coordinates {
  const [xx, yy, zz] = [X, Y, Z].map((coordinate) => coordinate.square().reduce());
  return fromFractions(X.mul(Y).scale(2), yy.sub(xx), yy.add(xx), zz.scale(2).sub(yy).add(xx));
}

export const edwardsLaw = (): GroupLaw => ({
  width: 4,
  degree: 1,
  entryWidth: 3,
  order: EDWARDS25519.n,
  hasNoExceptions: true,
  formulas(builder) {
    const [one, d] = [builder.constant(1n), builder.constant(EDWARDS25519.d)];
    const prepare = ([X, Y, Z, T]: Coordinates): Coordinates => [X, Y, Z, d.mul(T)];
    return {
      ...projectiveFormulas(primeCoordinates(EDWARDS25519.p), builder),
      zero: [Expression.ZERO, one, one, Expression.ZERO],
      add: (p, q) => add(p, prepare(q)),
      prepared: { of: prepare, add },
      double,
      negate: ([X, Y, Z, T]) => [X.neg(), Y, Z, T.neg()],
      fromAffine: ([x, y]) => [x, y, one, x.mul(y)],
      toEntry: ([x, y]) => [x, y, x.mul(y).mul(d)],
      negateEntry: ([x, y, dxy]) => [x.neg(), y, dxy.neg()],
      addOtherEntry: (p, [x, y, dxy]) => add(p, [x, y, one, dxy]),
      equation: ([x, y]) => [y.square().sub(x.square()).sub(one).sub(x.mul(y).square().mul(d))],
    };
  },
});
