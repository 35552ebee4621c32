/** Sums by affine additions, aimed at the cases that the affine formula does not have. */
import { Machine } from '@rns-toolkit/core';
import { ResidentBuffer, seededRandom } from '@rns-toolkit/core/internal';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fastEngines } from '#testing/engines';
import { bls12_381, p256 } from '../../index';
import { OFFSET_FACTOR } from './affine-table';
import { AFFINE_COSTS } from './pippenger';

// Without a cost for their set-up, affine additions are chosen for a few hundred points.
beforeEach(() => void vi.spyOn(AFFINE_COSTS, 'setUp', 'get').mockReturnValue(0));
afterEach(() => vi.restoreAllMocks());

/**
 * Expects the sum to be right. Each term is a point's multiple of the base point, and its scalar. The result says
 * whether affine additions were tried, and whether the complete ones then had to do it all.
 */
function waysOf(Point, terms) {
  const n = Point.Fn.ORDER;
  const pool = new Map(terms.map(([factor]) => [factor, undefined]));
  for (const factor of pool.keys()) pool.set(factor, Point.BASE.multiplyUnsafe(((factor % n) + n) % n));
  const total = terms.reduce((sum, [factor, scalar]) => (sum + (((factor % n) + n) % n) * scalar) % n, 0n);
  const expected = Point.BASE.multiplyUnsafe(total).toAffine();
  const [affine, complete] = [vi.spyOn(ResidentBuffer.prototype, 'restart'), vi.spyOn(Machine.prototype, 'keep')];
  const sum = Point.msmUnsafe(
    terms.map(([factor]) => pool.get(factor)),
    terms.map(([, scalar]) => scalar),
  );
  expect(sum.toAffine()).toEqual(expected);
  return { affine: affine.mock.calls.length > 0, complete: complete.mock.calls.length > 0 };
}

const AFFINE_ALONE = { affine: true, complete: false };
const BOTH = { affine: true, complete: true };

const COUNT = 300;

function termsOf(Point, factors, scalarOf = (random, n) => random.below(n), count = COUNT) {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, i) => [factors[i % factors.length], scalarOf(random, Point.Fn.ORDER)]);
}

const MIXED = [0n, 1n, -1n, 2n, 3n ** 150n, 1n, -2n];

describe.each(fastEngines)('on %s', (engine) => {
  const { G1, G2 } = bls12_381.withEngine({ engine });

  test.each(Object.entries({ G1, G2, p256: p256.withEngine({ engine }) }))(
    'equal, opposite and neutral points of %s need no complete additions',
    (_, { Point }) => expect(waysOf(Point, termsOf(Point, MIXED))).toEqual(AFFINE_ALONE),
  );
});

describe('in G1', () => {
  const { Point } = bls12_381.G1;

  test.each([
    ['one point with one scalar', [5n], (_, n) => n / 3n],
    ['opposite points that cancel in every bucket', [5n, -5n], (_, n) => n / 3n],
    ['scalars that leave most windows empty', MIXED, (random) => random.bits(2) << 120n],
    ['a single point that is not neutral', [...Array(400).fill(0n), 7n, ...Array(COUNT).fill(0n)], undefined],
  ])('no complete additions are needed for %s', (_, factors, scalarOf) => {
    expect(waysOf(Point, termsOf(Point, factors, scalarOf, 2 * COUNT))).toEqual(AFFINE_ALONE);
  });

  test('chains are dealt out to any number of jobs', () => {
    vi.spyOn(Machine.prototype, 'jobsInStep', 'get').mockReturnValue(3);
    expect(waysOf(Point, termsOf(Point, MIXED))).toEqual(AFFINE_ALONE);
  });

  test('neutral points alone have no offset, and add up to the neutral point', () => {
    expect(waysOf(Point, termsOf(Point, [0n]))).toEqual({ affine: false, complete: true });
  });

  // The first point is G, so a chain starts from 2·R = 2·OFFSET_FACTOR·G. The points here come first in their bucket.
  const start = 2n * OFFSET_FACTOR;
  test.each([
    ['doubles the start of its chain', [start]],
    ['cancels the start of its chain', [-start]],
    ['doubles a sum within its chain', [9n, start + 9n]],
    ['cancels a sum within its chain', [9n, -start - 9n]],
  ])('a point that %s is noticed', (_, factors) => {
    const aimed = factors.map((factor) => [factor, 1n]);
    expect(waysOf(Point, [[1n, 0n], ...aimed, ...termsOf(Point, MIXED)])).toEqual(BOTH);
  });

  test('an offset of order 3, from a first point outside the subgroup, does no harm', () => {
    const torsion = Point.fromAffine({ x: 0n, y: 2n });
    const scalars = termsOf(Point, [1n]).map(([, scalar]) => scalar);
    const total = scalars.reduce((a, b) => a + b) % Point.Fn.ORDER;
    const sum = Point.msmUnsafe([torsion, ...Array(COUNT).fill(Point.BASE)], [5n, ...scalars]);
    expect(sum.toAffine()).toEqual(Point.BASE.multiplyUnsafe(total).subtract(torsion).toAffine());
  });
});
