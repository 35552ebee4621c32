/** u-coordinates on v² = u³ + 486662·u² + u (RFC 7748), as big-endian bytes. The point at infinity gives 0. */
import { type Bytes, compileProgram, Expression, type Machine } from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import { recordInverse } from '../../field/power';
import { withDigits } from '../../scalars/lent-digits';
import { bitsAt, type Recoding } from '../../scalars/windows';
import { type GroupPoint, heldOf } from '../group/point';
import { EDWARDS25519 } from './parameters';

/** (486662 − 2)/4. */
const A24 = 121665n;
const SCALAR_BITS = 255;

/**
 * Montgomery's ladder. Each step selects which of its two points to double; their sum is the same in either order.
 * It leaves the double in the first row and the sum in the second. The last digit selects the result.
 */
const ladderProgram = /* @__PURE__ */ lazy(() =>
  compileProgram((builder) => {
    const [u] = builder.variables(1);
    const points = builder.table(2, 2);
    const [[x2, z2], [x3, z3]] = points;
    const [x, z] = builder.variables(2);
    const one = builder.constant(1n);
    builder.load([u]);
    builder.assign(points.flat(), [one, Expression.ZERO, u, one]);
    const step = builder.routine(() => {
      builder.select([x, z], points);
      const aa = x.add(z).square().reduce();
      const bb = x.sub(z).square().reduce();
      const e = aa.sub(bb);
      builder.assign(points.flat(), [
        aa.mul(bb),
        e.mul(aa.add(e.mul(builder.constant(A24)).reduce())),
        x2.mul(x3).sub(z2.mul(z3)).square(),
        x2.mul(z3).sub(z2.mul(x3)).square().mul(u),
      ]);
    });
    builder.call(step, SCALAR_BITS);
    builder.select([x, z], points);
    builder.store([x.mul(recordInverse(builder, z, EDWARDS25519.p))]);
  }),
);

/** u = (1 + y)/(1 − y). */
const fromEdwardsProgram = /* @__PURE__ */ lazy(() =>
  compileProgram((builder) => {
    const point = builder.variables(4);
    const [, Y, Z] = point;
    builder.read(point);
    builder.store([Z.add(Y).mul(recordInverse(builder, Z.sub(Y), EDWARDS25519.p))]);
  }),
);

/** Each digit says whether a bit of the scalar differs from the one above it, and the last is the lowest bit itself. */
const ladderRecoding: Recoding = {
  digitCount: SCALAR_BITS + 1,
  writeDigits(scalar, digits) {
    let previous = 0;
    for (let step = 0; step < SCALAR_BITS; step++) {
      const bit = bitsAt(scalar, SCALAR_BITS - 1 - step, 1);
      digits[step] = bit ^ previous;
      previous = bit;
    }
    digits[SCALAR_BITS] = previous;
  },
};

/** The u-coordinate of the scalar times a point with this u. */
export const ladder = (machine: Machine, scalar: Uint8Array, u: Uint8Array): Bytes =>
  withDigits(ladderRecoding, scalar, (digits) => machine.run(ladderProgram(), { numbers: [u], digits }).numbers[0]);

/** The u-coordinate that goes with a point of the Edwards form. */
export function uOfEdwardsPoint(point: GroupPoint<bigint>): Bytes {
  const held = heldOf(point);
  return held.machine.run(fromEdwardsProgram(), { held: [held] }).numbers[0];
}
