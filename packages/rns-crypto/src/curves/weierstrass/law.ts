/**
 * y² = x³ + a·x + b in projective coordinates (X : Y : Z), by the addition law of Renes, Costello and Batina
 * (EUROCRYPT 2016, section 3). It is right for all P and Q unless P − Q has order 2, and then gives (0 : 0 : 0).
 *
 * Their algorithms minimise products. Here every output and every shared factor is one sum of products, which
 * minimises reductions. A product with a small a or b is no product at all, so the same formulas serve a = −3.
 */
import { type CoordinateField, fieldConstant, type Symbolic } from '../../field/coordinate-field';
import { type Coordinates, type GroupLaw, LEAST_PROVED_ORDER } from '../group/law';
import { elementsOf, projectiveFormulas } from '../group/projective';
import { jacobianMethod } from './jacobian';

/** The curve y² = x³ + a·x + b modulo p, and its base point. */
export interface WeierstrassParameters<T = bigint> {
  /** The field's prime. */
  readonly p: bigint;
  /** The prime order of the base point. */
  readonly n: bigint;
  /** The cofactor: the curve has h·n points. */
  readonly h: bigint;
  /** The coefficient of x. */
  readonly a: T;
  /** The constant term. */
  readonly b: T;
  /** The x of the base point. */
  readonly Gx: T;
  /** The y of the base point. */
  readonly Gy: T;
}

/** (x, y) ↦ (β·x, y), which multiplies the points of the subgroup by λ. */
export interface Endomorphism<T> {
  readonly beta: T;
  readonly lambda: bigint;
}

interface Constants<E> {
  readonly a: E;
  /** 3·b. */
  readonly b3: E;
}

/**
 * With xy = X₁Y₂ + X₂Y₁ and so on, u = a·xz + 3b·zz, v = a·xx + 3b·xz − a²·zz and w = 3xx + a·zz:
 *
 *   X₃ = xy·(yy − u) − yz·v      Y₃ = (yy + u)·(yy − u) + w·v      Z₃ = yz·(yy + u) + xy·w
 *
 * The constants go into the second point first, so that u, v and w are each one reduction.
 */
function add<E extends Symbolic<E>>({ a, b3 }: Constants<E>, [X1, Y1, Z1]: E[], [X2, Y2, Z2]: E[]): E[] {
  const aZ = a.mul(Z2);
  const c = a.mul(X2).add(b3.mul(Z2));
  const d = b3.mul(X2).sub(a.mul(aZ));
  const xy = X1.mul(Y2).add(X2.mul(Y1)).reduce();
  const yz = Y1.mul(Z2).add(Y2.mul(Z1)).reduce();
  const yy = Y1.mul(Y2).reduce();
  const u = X1.mul(aZ).add(Z1.mul(c)).reduce();
  const v = X1.mul(c).add(Z1.mul(d)).reduce();
  const w = X1.mul(X2).scale(3).add(Z1.mul(aZ)).reduce();
  const [sum, difference] = [yy.add(u), yy.sub(u)];
  return [xy.mul(difference).sub(yz.mul(v)), sum.mul(difference).add(w.mul(v)), yz.mul(sum).add(xy.mul(w))];
}

/**
 * Adds the affine point (x, y) by another law of Bosma and Lenstra (1995), which takes one reduction fewer. It fails
 * just if the two points are equal. With D = X·y − x·Y, e = Y·y − a·X − (a·x + 3b)·Z and w = 3X·x + a·Z:
 *
 *   X₃ = D·(Y + yZ) + e·(X − xZ)      Y₃ = −D·w − e·(Y − yZ)      Z₃ = w·(X − xZ) − (Y + yZ)·(Y − yZ)
 */
function addOtherAffine<E extends Symbolic<E>>({ a, b3 }: Constants<E>, [X, Y, Z]: E[], [x, y]: E[]): E[] {
  const [xZ, yZ] = [x.mul(Z).reduce(), y.mul(Z).reduce()];
  const D = X.mul(y).sub(x.mul(Y)).reduce();
  const e = Y.mul(y).sub(a.mul(X)).sub(a.mul(x).add(b3).mul(Z)).reduce();
  const w = X.mul(x).scale(3).add(a.mul(Z)).reduce();
  const [run, rise, ySum] = [X.sub(xZ), Y.sub(yZ), Y.add(yZ)];
  return [D.mul(ySum).add(e.mul(run)), D.mul(w).add(e.mul(rise)).neg(), w.mul(run).sub(ySum.mul(rise))];
}

/**
 * The complete law for equal points, where the curve's equation makes Z₃ = 8Y³Z. One value, g = 2a·X + 3b·Z, carries b
 * into both u = Z·g and v = 2X·g − a·w.
 */
function double<E extends Symbolic<E>>({ a, b3 }: Constants<E>, [X, Y, Z]: E[]): E[] {
  const g = a.mul(X).scale(2).add(b3.mul(Z));
  const xy = X.mul(Y).scale(2).reduce();
  const yz = Y.mul(Z).scale(2).reduce();
  const yy = Y.square().reduce();
  const w = X.square()
    .scale(3)
    .add(Z.mul(a.mul(Z)))
    .reduce();
  const u = Z.mul(g).reduce();
  const v = X.mul(g).scale(2).sub(a.mul(w)).reduce();
  const difference = yy.sub(u);
  return [xy.mul(difference).sub(yz.mul(v)), yy.add(u).mul(difference).add(w.mul(v)), yz.mul(yy).scale(4)];
}

/** For a = 0 and t = 3b·Z²:  X₃ = 2XY·(Y² − 3t),  Y₃ = Y⁴ + 3t·(2Y² − t),  Z₃ = 8Y³Z. */
function doubleWithoutA<E extends Symbolic<E>>(b3: E, [X, Y, Z]: E[]): E[] {
  const xy = X.mul(Y).reduce();
  const yz = Y.mul(Z).reduce();
  const yy = Y.square().reduce();
  const t = Z.mul(b3.mul(Z)).reduce();
  return [
    xy.mul(yy.sub(t.scale(3))).scale(2),
    yy.square().add(t.mul(yy.scale(2).sub(t)).scale(3)),
    yz.mul(yy).scale(8),
  ];
}

export function weierstrassLaw<T, E extends Symbolic<E>>(
  field: CoordinateField<T, E>,
  parameters: WeierstrassParameters<T>,
  endomorphism?: Endomorphism<T>,
): GroupLaw {
  const coefficientsOfA = field.toCoefficients(parameters.a, 'a');
  const isWithoutA = coefficientsOfA.every((coefficient) => coefficient === 0n);
  // With a = 0, the complete doubling takes no more reductions than the Jacobian one, and fewer rounds.
  const takesJacobian = !isWithoutA && field.degree === 1 && parameters.n >= LEAST_PROVED_ORDER;
  const law: GroupLaw = {
    width: 3 * field.degree,
    degree: field.degree,
    entryWidth: 2 * field.degree,
    order: parameters.n,
    lambda: endomorphism?.lambda,
    hasChords: true,
    formulas(builder) {
      const constant = (coefficients: readonly bigint[], factor = 1): E =>
        field.join(
          Array.from({ length: field.degree }, (_, i) =>
            fieldConstant(builder, coefficients[i] ?? 0n, field.prime, factor),
          ),
        );
      const named = (value: T, factor = 1): E => constant(field.toCoefficients(value, 'a parameter'), factor);
      const [zero, one, a, b] = [constant([]), constant([1n]), named(parameters.a), named(parameters.b)];
      const b3 = named(parameters.b, 3);
      const onElements =
        (formula: (...points: E[][]) => E[]) =>
        (...points: Coordinates[]): Coordinates =>
          formula(...points.map((point) => elementsOf(field, point))).flatMap((element) => field.split(element));

      return {
        ...projectiveFormulas(field, builder),
        zero: onElements(() => [zero, one, zero])(),
        add: onElements((p, q) => add({ a, b3 }, p, q)),
        double: onElements((p) => (isWithoutA ? doubleWithoutA(b3, p) : double({ a, b3 }, p))),
        negate: onElements(([X, Y, Z]) => [X, Y.neg(), Z]),
        endomorphism: endomorphism && onElements(([X, Y, Z]) => [X.mul(named(endomorphism.beta)), Y, Z]),
        fromAffine: onElements(([x, y]) => [x, y, one]),
        toEntry: (xy) => xy,
        negateEntry: onElements(([x, y]) => [x, y.neg()]),
        addOtherEntry: onElements((p, q) => addOtherAffine({ a, b3 }, p, q)),
        equation: onElements(([x, y]) => [x.square().add(a).mul(x).add(b).sub(y.square())]),
      };
    },
  };
  return takesJacobian ? { ...law, primeOrderMethod: jacobianMethod(law, coefficientsOfA[0], field.prime) } : law;
}
