/**
 * Subgroup tests and cofactor clearing. Endomorphisms bring each down to one or two multiplications by the curve's
 * parameter x.
 */
import type { ProgramBuilder } from '@rns-toolkit/core';
import { abs } from '@rns-toolkit/core/internal';
import { Accumulator } from '../../curves/group/accumulator';
import type { Coordinates, Formulas, GroupLaw } from '../../curves/group/law';
import { hold } from '../../field/variables';
import { signedDigits } from '../../scalars/non-adjacent-form';
import type { PairingParameters } from '../parameters/parameters';
import { twistFrobenius } from '../tower/frobenius';
import { partsOf, tripleOf } from '../tower/triple';
import { doublingRuns, SHORTEST_RUN } from './doubling-runs';

/** Records steps on points of one group. */
export interface PointSteps extends Pick<Formulas, 'negate'> {
  sum(...points: Coordinates[]): Coordinates;
  timesX(point: Coordinates): Coordinates;
  /** (β·x, y). */
  phi(point: Coordinates): Coordinates;
  /** On the twist only. */
  psi(point: Coordinates, power: number): Coordinates;
}

export function pointSteps(builder: ProgramBuilder, curve: PairingParameters, law: GroupLaw): PointSteps {
  const accumulator = new Accumulator(builder, law);
  const { negate, endomorphism } = accumulator.formulas;
  const [plus, minus] = builder.table(2, law.width);
  const doubleOften = curve.family === 'bls12' && law.degree === 2 && doublingRuns(builder, curve, accumulator.sum);
  const multipleByX = builder.routine(() => {
    accumulator.set(plus);
    const digits = signedDigits(abs(curve.x), 2).slice(1);
    let doublings = 0;
    for (const [i, digit] of digits.entries()) {
      doublings++;
      if (digit === 0 && i < digits.length - 1) continue;
      if (doubleOften && doublings >= SHORTEST_RUN) doubleOften(doublings);
      else accumulator.double(doublings);
      doublings = 0;
      if (digit !== 0) accumulator.add(digit > 0 ? plus : minus);
    }
  });
  return {
    negate,
    sum(first, ...others) {
      accumulator.set(first);
      for (const point of others) accumulator.add(point);
      return hold(builder, accumulator.sum);
    },
    timesX(point) {
      builder.assign(curve.x < 0n ? [...minus, ...plus] : [...plus, ...minus], [...point, ...negate(point)]);
      builder.call(multipleByX);
      return hold(builder, accumulator.sum);
    },
    phi: endomorphism as PointSteps['phi'],
    psi: (point, power) => partsOf(twistFrobenius(builder, curve, tripleOf(point), power)),
  };
}

export interface SubgroupShortcuts {
  /** Two points that are equal just if this one lies in the subgroup. */
  readonly test?: (steps: PointSteps, point: Coordinates) => [Coordinates, Coordinates];
  readonly clearCofactor?: (steps: PointSteps, point: Coordinates) => Coordinates;
}

/** The tests are Scott's (2021). The multiples that clear the cofactors are those of RFC 9380, section 8.8. */
export const bls12G1Shortcuts: SubgroupShortcuts = {
  test: ({ phi, negate, timesX }, p) => [phi(p), negate(timesX(timesX(p)))],
  clearCofactor: ({ sum, negate, timesX }, p) => sum(p, negate(timesX(p))),
};

export const bls12G2Shortcuts: SubgroupShortcuts = {
  test: ({ psi, timesX }, q) => [psi(q, 1), timesX(q)],
  // (x² − x − 1)·Q + (x − 1)·ψ(Q) + 2ψ²(Q).
  clearCofactor({ sum, negate, psi, timesX }, q) {
    const inner = sum(timesX(q), psi(q, 1));
    return sum(timesX(inner), negate(inner), negate(q), psi(sum(q, q), 2));
  },
};

/** (u + 1)·Q + ψ(u·Q) + ψ²(u·Q) = 2ψ³(u·Q), where u is the curve's parameter x (Dai, Lin, Zhao and Zhou, 2022). */
export const bnG2Shortcuts: SubgroupShortcuts = {
  test({ sum, psi, timesX }, q) {
    const uq = timesX(q);
    return [sum(q, uq, psi(uq, 1), psi(uq, 2)), psi(sum(uq, uq), 3)];
  },
};
