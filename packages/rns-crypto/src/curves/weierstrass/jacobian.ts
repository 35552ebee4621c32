/**
 * A point of prime order n times a secret scalar, in Jacobian coordinates. For a = −3 a doubling takes seven
 * reductions, where the complete one takes ten.
 *
 * The Jacobian addition is wrong if its points are equal or opposite, or if one is neutral. None of that can happen.
 * The scalar k ≤ n is written in odd digits d_j of five bits, and those from j upwards spell k_j = ⌊k/32^j⌋ or one more.
 * Step j adds d_j·P to 32·k_(j+1)·P, where 32·k_(j+1) ≥ 32 > |d_j| ≥ 1. So the sum and the difference of the two factors
 * are positive, and at most k_j + 62. For j ≥ 1 and n ≥ 128 that is below n. Step 0 uses the complete formula.
 *
 * The table's points share one Z, which is called Zₜ. They are thus affine points of an isomorphic curve, and adding
 * one of them is a mixed addition (Longa and Miri, 2008; Meloni, 2007, for the additions that make the table).
 */
import type { Expression, ProgramBuilder, Table, Variable } from '@rns-toolkit/core';
import { fieldConstant } from '../../field/coordinate-field';
import { oddRecoding } from '../../scalars/odd-digits';
import { signRoutine } from '../group/accumulator';
import type { Coordinates, GroupLaw, WindowMethod } from '../group/law';

const WIDTH = 5;
const ENTRIES = 16;

/** The point with x = X/Q and 2y = Y/(Z·Zₜ)³, where Q = (Z·Zₜ)². Keeping 2y in the place of y spares small factors. */
interface Jacobian {
  readonly X: Expression;
  readonly Y: Expression;
  readonly Z: Expression;
  readonly Q: Expression;
}

const registersOf = ({ X, Y, Z, Q }: Jacobian): Coordinates => [X, Y, Z, Q];

/**
 * With M = 3X² + a·Q²:  X₃ = M² − 2XY²,  Y₃ = 2M·(XY² − X₃) − Y⁴,  Z₃ = Y·Z  and  Q₃ = Y²·Q, in three rounds.
 *
 * X₃ and Q₃ are ready a round before Y₃, so the next doubling has its M from the start. Two rounds then do, for one
 * more reduction: Y₃ = Y²·(3·2MX − Y²) − 2M·M². That leaves nothing ready early, so it pays for every other doubling.
 */
function double(a: Expression, { X, Y, Z, Q }: Jacobian, rounds: 2 | 3): Jacobian {
  const M = X.square()
    .scale(3)
    .add(Q.mul(a.mul(Q)))
    .reduce();
  const yy = Y.square().reduce();
  const X3 = M.square().sub(X.mul(yy).scale(2)).reduce();
  const Y3 =
    rounds === 3
      ? M.mul(X.mul(yy).reduce().sub(X3)).scale(2).sub(yy.square())
      : yy.mul(M.mul(X).scale(2).reduce().scale(3).sub(yy)).sub(M.mul(M.square()).scale(2));
  return { X: X3, Y: Y3.reduce(), Z: Y.mul(Z).reduce(), Q: yy.mul(Q).reduce() };
}

/**
 * Adds an entry of the table, which is first scaled to the point's Z. Let it then be (X + H, Y + R), and I = 4H²:
 *
 *   X₃ = R² − I·(2X + H)      Y₃ = 2I·(R·(3X + H) − Y·H) − 2R·R²      Z₃ = 2H·Z      Q₃ = I·Q
 *
 * That takes two rounds after the scaling, which itself fits into the rounds of the doubling that makes the point.
 */
function addEntry({ X, Y, Z, Q }: Jacobian, [x, y]: Coordinates): Jacobian {
  const zz = Z.square().reduce();
  const H = x.mul(zz).reduce().sub(X);
  const R = y.mul(Z).mul(zz).reduce().sub(Y);
  const I = H.square().scale(4).reduce();
  const bracket = R.mul(X.scale(3).add(H)).sub(Y.mul(H));
  return {
    X: R.square().sub(I.mul(X.scale(2).add(H))),
    Y: I.mul(bracket).sub(R.mul(R.square())).scale(2),
    Z: Z.mul(H).scale(2),
    Q: Q.mul(I),
  };
}

/** The same point in the projective coordinates of the complete law. `scale` holds Zₜ² and Zₜ³. */
function toProjective({ X, Y, Z, Q }: Jacobian, [squared, cubed]: Coordinates): Coordinates {
  const factor = Z.mul(cubed).scale(2);
  return [X.mul(factor), Y.mul(squared), Q.mul(factor)];
}

/**
 * Records P, 3P, …, 31P, each as X and Y for the one Zₜ, and gives Zₜ² and Zₜ³ as `scale`. Since n > 33, no sum
 * 2P + i·P is exceptional.
 */
function recordTable(
  builder: ProgramBuilder,
  a: Expression,
  [X, Y, Z]: Coordinates,
): { table: Table; scale: readonly Variable[] } {
  // Each multiple is made with a Z that is some factor times that of the one before. Its growth is the square and the
  // cube of that factor.
  const [table, growths] = [builder.table(ENTRIES, 2), builder.table(ENTRIES, 2)];
  const [multiple, growth, scale] = builder.table(3, 2);
  const [[x, y], [twiceX, twiceY, I]] = [multiple, builder.variables(3)];

  /** Sets the multiple, 2P for the same Z, and the growth. It also starts the next addition, which saves a round. */
  function setMultiple(next: Coordinates, twice: Coordinates, nextGrowth: Coordinates): void {
    const nextI = next[0].sub(twice[0]).square().scale(4);
    builder.assign([...multiple, twiceX, twiceY, ...growth, I], [...next, ...twice, ...nextGrowth, nextI]);
  }

  const Q = Z.square().reduce();
  const point = { X: X.mul(Z).reduce(), Y: Y.mul(Q).scale(2).reduce(), Z, Q };
  const twice = double(a, point, 3);
  const yy = point.Y.square().reduce();
  setMultiple([point.X.mul(yy).reduce(), yy.square()], [twice.X, twice.Y], [twice.Q, twice.Q.mul(twice.Z)]);
  // The sum of 2P = (X, Y) and (X + H, Y + R) grows by 2H. With I = 4H² and J = 8H³, 2P becomes (X·I, Y·J), and the sum
  // is X₃ = R² − I·(2X + H) and Y₃ = 2R·(X·I − X₃) − Y·J.
  const nextMultiple = builder.routine(() => {
    const R = y.sub(twiceY);
    const J = x.sub(twiceX).mul(I).scale(2).reduce();
    const scaled = [twiceX.mul(I).reduce(), twiceY.mul(J)];
    const X3 = R.square()
      .sub(I.mul(twiceX.add(x)))
      .reduce();
    setMultiple([X3, R.mul(scaled[0].sub(X3)).scale(2).sub(scaled[1])], scaled, [I, J]);
  });
  for (const [i, row] of table.entries()) {
    if (i > 0) builder.call(nextMultiple);
    builder.assign([...row, ...growths[i]], [...multiple, ...growth]);
  }

  // Going back, each is scaled by the product of the later growths. The product of all is that of Zₜ.
  builder.assign(scale, growth);
  const rescale = builder.routine(() => {
    const scaled = (values: Coordinates): Coordinates => values.map((value, i) => value.mul(scale[i]));
    builder.assign([...multiple, ...scale], [...scaled(multiple), ...scaled(growth)]);
  });
  for (let i = ENTRIES - 2; i >= 0; i--) {
    builder.assign([...multiple, ...growth], [...table[i], ...growths[i]]);
    builder.call(rescale);
    builder.assign(table[i], multiple);
  }
  return { table, scale };
}

/** For the law of a curve over a prime field, whose order is at least 128. The point must have that order. */
export function jacobianMethod(law: GroupLaw, coefficientA: bigint, prime: bigint): WindowMethod {
  const recoding = oddRecoding(law.order, WIDTH, 'highest first');
  const windows = recoding.digitCount / 2;

  function record(builder: ProgramBuilder, point: Coordinates): Coordinates {
    const a = fieldConstant(builder, coefficientA, prime);
    const { table, scale } = recordTable(builder, a, point);
    const [entry, state] = [builder.variables(2), builder.variables(4)];
    const [[x, y], [X, Y, Z, Q]] = [entry, state];
    const sum = { X, Y, Z, Q };
    const entryAsPoint = { X: x, Y: y, Z: builder.constant(1n), Q: scale[0] };
    const setSum = (next: Jacobian): void => builder.assign(state, registersOf(next));
    const applySign = signRoutine(builder, entry, [x, y.neg()]);
    function selectEntry(): void {
      builder.select(entry, table);
      builder.call(applySign);
    }
    const twoDoublings = builder.routine(() => setSum(double(a, double(a, sum, 3), 2)));
    const nextWindow = builder.routine(() => {
      builder.call(twoDoublings, 2);
      selectEntry();
      setSum(addEntry(double(a, sum, 3), entry));
    });

    selectEntry();
    setSum(entryAsPoint);
    builder.call(nextWindow, windows - 2);
    builder.call(twoDoublings, 2);
    selectEntry();
    const [product, last] = builder.table(2, 3);
    builder.assign(
      [...product, ...last],
      [...toProjective(double(a, sum, 3), scale), ...toProjective(entryAsPoint, scale)],
    );
    builder.assign(product, law.formulas(builder).add(product, last));
    return product;
  }

  return { ...recoding, record };
}
