import { bls12_381 as nobleBls } from '@noble/curves/bls12-381.js';
import { bn254 as nobleBn } from '@noble/curves/bn254.js';
import { fastEngines } from '#testing/engines';
import blsAnswers from '../../../../test-vectors/pairing/bls12-381.json' with { type: 'json' };
import bnAnswers from '../../../../test-vectors/pairing/bn254.json' with { type: 'json' };
import { bls12_381, bn254 } from './index';

export const curves = [
  { name: 'bn254', standard: bn254, noble: nobleBn, answers: bnAnswers },
  { name: 'bls12-381', standard: bls12_381, noble: nobleBls, answers: blsAnswers },
];

export const curvesOnEngines = curves.flatMap((entry) =>
  fastEngines.map((engine) => ({ ...entry, engine, curve: entry.standard.withEngine({ engine }) })),
);

/** The result, or undefined if `work` throws. */
export function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A point of noble's class with a small x. Where the cofactor is not 1, it lies outside the subgroup. */
export function strayPoint(Point, from = 4n) {
  const { Fp } = Point;
  for (let k = from; ; k++) {
    const x = Fp.mul(Fp.ONE, k);
    const y = attempt(() => Fp.sqrt(Fp.add(Fp.pow(x, 3n), Point.CURVE().b)));
    if (y) return Point.fromAffine({ x, y });
  }
}

/** For scalars beyond the group's order, which noble refuses. */
export const times = (point, scalar) =>
  [...scalar.toString(2)].reduce(
    (sum, bit) => (bit === '1' ? sum.double().add(point) : sum.double()),
    point.subtract(point),
  );
