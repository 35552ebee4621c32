import { ResidentBuffer, seededRandom } from '@rns-toolkit/core/internal';
import { describe, expect, test, vi } from 'vitest';
import { fastEngines } from '#testing/engines';
import { secp256k1 } from '../built-in';
import { nobleCurves } from '../curves.fixture';
import { MOST_PER_PART } from './pippenger';

describe.each(fastEngines)('on %s', (engine) => {
  const { Point } = secp256k1.withEngine({ engine });
  const n = Point.Fn.ORDER;

  test.each([0, 1, 2, 9, 160, 161, 700, 9000])(
    'a sum of %d multiples, with repeats, opposites and zeros, is right',
    (count) => {
      const random = seededRandom(count);
      const factors = [0n, 1n, n - 1n, random.below(n), random.below(n)];
      const pool = factors.map((factor) => Point.BASE.multiplyUnsafe(factor));
      const terms = Array.from({ length: count }, (_, i) => ({
        choice: Number(random.below(5n)),
        scalar: [random.below(n), random.below(n), n - 1n, 0n, random.bits(60), random.bits(90)][i % 6],
      }));
      const total = terms.reduce((sum, { choice, scalar }) => (sum + factors[choice] * scalar) % n, 0n);
      const sum = Point.msmUnsafe(
        terms.map(({ choice }) => pool[choice]),
        terms.map(({ scalar }) => scalar),
      );
      expect(sum.toAffine()).toEqual(nobleCurves.secp256k1.Point.BASE.multiplyUnsafe(total).toAffine());
    },
  );

  test.each([
    ['complete', 10],
    ['affine', 47],
  ])('a sum too long for one table is right, by %s additions', (way, bits) => {
    // The two parts differ in their points, so that the second cannot pass with the first one's table.
    const count = MOST_PER_PART + 3;
    const scalars = Array.from({ length: count }, (_, i) => BigInt.asUintN(bits, BigInt(i) * 3n ** 30n));
    const affine = vi.spyOn(ResidentBuffer.prototype, 'restart');
    const sum = Point.msmUnsafe(Array(count).fill(Point.BASE).fill(Point.BASE.double(), 150_000), scalars);
    expect(affine.mock.calls.length > 0 ? 'affine' : 'complete').toBe(way);
    affine.mockRestore();
    const total = scalars.reduce((a, b, i) => a + (i < 150_000 ? b : 2n * b));
    expect(sum.toAffine()).toEqual(nobleCurves.secp256k1.Point.BASE.multiply(total).toAffine());
  });
});
