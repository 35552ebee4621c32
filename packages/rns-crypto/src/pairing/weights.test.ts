import { describe, expect, test } from 'vitest';
import { fastEngines } from '#testing/engines';
import { riggedSource, withRandomness } from '#testing/randomness';
import { bls12_381 } from './index';
import { randomWeight, weigher } from './weights';

/** The random bytes that make each half as small and as large as it can be. */
const EXTREMES = [0n, 2n ** 64n - 1n, 2n ** 128n - 2n ** 64n, 2n ** 128n - 1n];

describe.each(fastEngines)('on %s', (engine) => {
  test.each([
    ['G1', 17],
    ['G2', 5],
  ])('in %s, every count of keys up to %i gets the multiples by its weights', (name, most) => {
    const { Point } = bls12_381.withEngine({ engine })[name];
    const terms = withRandomness(riggedSource(16, EXTREMES), () =>
      Array.from({ length: most }, (_, i) => [Point.BASE.multiplyUnsafe(BigInt(i + 1)), randomWeight(Point.group.law)]),
    );
    const expected = terms.map(([point, { scalar }]) => point.multiply(scalar).toAffine());
    const weigh = weigher(Point);
    for (let count = 0; count <= most; count++) {
      expect(weigh(terms.slice(0, count)).map((point) => point.toAffine())).toEqual(expected.slice(0, count));
    }
  });
});
