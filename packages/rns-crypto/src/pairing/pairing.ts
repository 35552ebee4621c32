import type { HeldValues, ProgramBuilder } from '@rns-toolkit/core';
import { chunks } from '../bytes/chunks';
import { type GroupPoint, hasUnitZ, heldOf } from '../curves/group/point';
import { hold, received } from '../field/variables';
import type { CurveMachine } from './curve-machine';
import { recordFinalExponentiation } from './final-exponentiation/index';
import { MAX_SHARED_PAIRS, recordMillerLoop, recordSharedMillerLoop, sharedLoopDigits } from './miller/loop';
import { Extension, toTowerOrder } from './tower/extension';
import { type Fp12Value, nestStored } from './tower-values';

/** A point of G1 and one of G2. Neither is at infinity. */
export type PointPair = readonly [g1: GroupPoint<unknown>, g2: GroupPoint<unknown>];

const receivedFp12 = ({ curve }: CurveMachine, builder: ProgramBuilder): Extension =>
  Extension.fromParts(curve.xi, received(builder, 12));

/** P and Q of each pair in turn. A loop is many times faster than `flat`. */
function heldPoints(pairs: readonly PointPair[]): HeldValues[] {
  const held: HeldValues[] = [];
  for (const [p, q] of pairs) held.push(heldOf(p), heldOf(q));
  return held;
}

/** The value of one Miller loop for each group of pairs. The groups must be equally long. */
function millerValues({ curve, machine, program }: CurveMachine, groups: readonly PointPair[][]): HeldValues[] {
  const isShared = groups[0].length > 1;
  const [g1, g2] = [0, 1].map((side) => groups.every((pairs) => pairs.every((pair) => hasUnitZ(pair[side]))));
  const loop = program(`Miller loop ${isShared} ${g1} ${g2}`, (builder) => {
    const f = isShared
      ? recordSharedMillerLoop(builder, curve, { g1, g2 })
      : recordMillerLoop(builder, curve, { g1, g2 }, (points) => builder.read(points));
    builder.write(hold(builder, f.parts));
  });
  const digits = isShared ? sharedLoopDigits(curve, groups[0].length) : undefined;
  const jobs = groups.map((pairs) => ({ held: heldPoints(pairs), digits }));
  const outputs = jobs.length === 1 ? [machine().run(loop, jobs[0])] : machine().runEach(loop, jobs);
  return outputs.map(({ held }) => held);
}

/** Values whose product is that of the pairs' Miller loops. Each lane of the machine takes an equal share of the pairs. */
function millerFactors(curveMachine: CurveMachine, pairs: readonly PointPair[]): HeldValues[] {
  const factors: HeldValues[] = [];
  const { jobsInStep } = curveMachine.machine();
  for (let done = 0; done < pairs.length; ) {
    // A few pairs gain more from sharing their squarings in one loop than from a lane each.
    const lanes = pairs.length - done >= jobsInStep ? jobsInStep : 1;
    const share = Math.min(MAX_SHARED_PAIRS, Math.floor((pairs.length - done) / lanes));
    factors.push(...millerValues(curveMachine, chunks(pairs.slice(done, done + lanes * share), share)));
    done += lanes * share;
  }
  return factors;
}

const product = (curveMachine: CurveMachine, a: HeldValues, b: HeldValues): HeldValues =>
  curveMachine.run('held product', { held: [a, b] }, (builder) =>
    builder.write(hold(builder, receivedFp12(curveMachine, builder).mul(receivedFp12(curveMachine, builder)).parts)),
  ).held;

/** The product of the pairings of at least one pair. */
export function pairingProduct(
  curveMachine: CurveMachine,
  pairs: readonly PointPair[],
  withFinalExponent: boolean,
): Fp12Value {
  const held = millerFactors(curveMachine, pairs).reduce((a, b) => product(curveMachine, a, b));
  const { numbers } = curveMachine.run(withFinalExponent ? 'finish' : 'store', { held: [held] }, (builder) => {
    const f = receivedFp12(curveMachine, builder);
    builder.store(toTowerOrder(withFinalExponent ? recordFinalExponentiation(builder, curveMachine.curve, f) : f));
  });
  return nestStored(numbers);
}
