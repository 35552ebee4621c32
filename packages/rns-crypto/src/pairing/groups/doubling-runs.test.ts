import { bls12_381 as noble } from '@noble/curves/bls12-381.js';
import { expect, test } from 'vitest';
import { strayPoint, times } from '../curves.fixture';
import { bls12_381 } from '../index';

const [ours, theirs] = [bls12_381.G2.Point, noble.G2.Point];

test('the twist has no point with x = 0', () => {
  expect(() => theirs.Fp.sqrt(theirs.CURVE().b)).toThrow();
});

// Zero in all three coordinates would pass for the neutral point, but would also swallow whatever is added to it.
test('runs of doublings take the neutral point, and points that reach it on the way', () => {
  const { h, n } = theirs.CURVE();
  const ofOrder13 = times(strayPoint(theirs), (h * n) / 13n ** 2n);
  expect([ofOrder13.is0(), times(ofOrder13, 13n).is0()]).toEqual([false, true]);
  for (const point of [ours.ZERO, ours.fromAffine(ofOrder13.toAffine())]) {
    expect(point.clearCofactor().add(ours.BASE).toAffine()).toEqual(theirs.BASE.toAffine());
  }
});
