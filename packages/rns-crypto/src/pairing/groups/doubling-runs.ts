/**
 * Long runs of doublings on the twist of BLS12-381, in Jacobian coordinates. A doubling takes six reductions in Fp2
 * there, where the complete one takes seven. With x = X/Z², 2y = V/Z³, m = 3X² and w = m·X:
 *
 *   X₃ = X·(3w − 2V²)      V₃ = 6w·(V² − w) − V⁴      Z₃ = V·Z
 *
 * It is right for every point, and keeps the neutral point (t², 2t³, 0) in that form.
 *
 * The usual way from a projective point (X : Y : Z) into these coordinates keeps its Z, and so fails for the neutral
 * point. Here the new Z is X, and the curve's equation makes the new X equal to Y² − b·Z². That fails only if x = 0. The
 * twist has no such point, since its b is not a square.
 */
import type { ProgramBuilder, Variable } from '@rns-toolkit/core';
import type { PairingParameters } from '../parameters/parameters';
import { Fp2 } from '../tower/fp2';
import { partsOf, tripleOf } from '../tower/triple';

/** The two changes of coordinates take five reductions in Fp2, which shorter runs would not win back. */
export const SHORTEST_RUN = 7;

/** Returns the function that records so many doublings of the projective point in these variables. */
export function doublingRuns(
  builder: ProgramBuilder,
  { b, xi }: PairingParameters,
  point: readonly Variable[],
): (times: number) => void {
  const { x, y, z } = tripleOf(point);
  const [squares, slope] = [builder.variables(4), builder.variables(2)];
  const [m, vv, w] = Fp2.list([...squares, ...slope]);

  const enter = builder.routine(() => {
    const newX = y.square().sub(z.mul(z.timesSmall(xi)).scale(b));
    builder.assign(point, partsOf({ x: newX, y: y.mul(newX).scale(2), z: x }));
  });
  // Each of the three rounds has four reductions, so that none leaves the engine waiting.
  const double = builder.routine(() => {
    builder.assign(squares, [...x.square().scale(3).parts, ...y.square().parts]);
    builder.assign([...slope, ...point.slice(4)], [...m.mul(x).parts, ...y.mul(z).parts]);
    const next = [x.mul(w.scale(3).sub(vv.scale(2))), w.mul(vv.sub(w)).scale(6).sub(vv.square())];
    builder.assign(point.slice(0, 4), [...next[0].parts, ...next[1].parts]);
  });
  const leave = builder.routine(() => {
    builder.assign(point, partsOf({ x: x.mul(z).scale(2), y, z: z.square().mul(z).scale(2) }));
  });

  return (times) => {
    builder.call(enter);
    builder.call(double, times);
    builder.call(leave);
  };
}
