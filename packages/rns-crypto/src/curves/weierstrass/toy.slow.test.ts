import { describe, expect, test } from 'vitest';
import { allEngines, fastEngines } from '#testing/engines';
import { everyValueBelow } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { INFINITY, samePoint, toyCurve } from '../curves.fixture';
import { weierstrass } from './custom';
import { primeCurvePoints } from './prime-curve';

const primeOrder = {
  'a = 0, small b': toyCurve(43n, 0n, 7n, 31n),
  'a = 0, large b': toyCurve(43n, 0n, 18n, 31n),
  'a = −3': toyCurve(41n, -3n, 20n, 37n),
  'large a': toyCurve(37n, 15n, 18n, 31n),
};

const wrongPairs = (toy, Point) =>
  toy.points.flatMap((P) =>
    toy.points
      .filter((Q) => !samePoint(Point.fromAffine(P).add(Point.fromAffine(Q)).toAffine(), toy.add(P, Q)))
      .map((Q) => [P, Q]),
  );

/** `multiply` takes no 0. */
function wrongMultiples(toy, P, point) {
  let expected = INFINITY;
  return everyValueBelow(toy.parameters.n).filter((k) => {
    const products = [point.multiplyUnsafe(k), ...(k > 0n ? [point.multiply(k)] : [])];
    const isWrong = products.some((product) => !samePoint(product.toAffine(), expected));
    expected = toy.add(expected, P);
    return isWrong;
  });
}

describe.each(allEngines)('a toy curve on %s', (engine) => {
  describe.each(Object.entries(primeOrder))('with %s', (_, toy) => {
    const Point = weierstrass(toy.parameters, { engine, allowInfinityPoint: true });

    test('adds every pair of points, and doubles every point', () => {
      expect(wrongPairs(toy, Point)).toEqual([]);
      expect(toy.points.map((P) => Point.fromAffine(P).double().toAffine())).toEqual(
        toy.points.map((P) => toy.add(P, P)),
      );
    });

    test('multiplies every point by every scalar, with a table and without', () => {
      expect(toy.points.flatMap((P) => wrongMultiples(toy, P, Point.fromAffine(P)))).toEqual([]);
      expect(
        toy.points.flatMap((P) =>
          wrongMultiples(toy, P, Point.fromAffine(P).double().subtract(Point.fromAffine(P)).precompute()),
        ),
      ).toEqual([]);
    });

    test('decodes what it encodes', () => {
      for (const isCompressed of [true, false]) {
        expect(toy.points.map((P) => Point.fromBytes(Point.fromAffine(P).toBytes(isCompressed)).toAffine())).toEqual(
          toy.points,
        );
      }
    });
  });
});

describe.each(fastEngines)('on %s', (engine) => {
  test('an endomorphism changes no multiple', () => {
    const toy = primeOrder['a = 0, small b'];
    const G = toy.points[1];
    for (const beta of [6n, 36n]) {
      const lambda = [5n, 25n].find((k) => toy.multiply(G, k).x === (beta * G.x) % 43n);
      const Point = primeCurvePoints(toy.parameters, { engine }, { beta, lambda });
      expect(toy.points.flatMap((P) => wrongMultiples(toy, P, Point.fromAffine(P)))).toEqual([]);
    }
  });

  test('with an odd cofactor, every point adds, and only the subgroup is valid', () => {
    const toy = toyCurve(43n, 0n, 6n, 13n);
    const Point = weierstrass(toy.parameters, { engine });
    expect(wrongPairs(toy, Point)).toEqual([]);
    for (const P of toy.points) {
      const point = Point.fromAffine(P);
      const inSubgroup = samePoint(toy.multiply(P, 13n), INFINITY);
      expect(point.multiplyUnsafe(11n).toAffine()).toEqual(toy.multiply(P, 11n));
      expect(point.isTorsionFree()).toBe(inSubgroup);
      expect(point.clearCofactor().toAffine()).toEqual(toy.multiply(P, 3n));
      expect(point.isSmallOrder()).toBe(samePoint(toy.multiply(P, 3n), INFINITY));
      if (inSubgroup) continue;
      const encoded = Uint8Array.of(4, Number(P.x), Number(P.y));
      for (const use of [
        () => point.multiply(2n),
        () => point.toBytes(),
        () => point.assertValidity(),
        () => Point.fromBytes(encoded),
      ]) {
        expect(use).toThrow(refusal('INVALID_POINT', /subgroup/));
      }
    }
  });

  test.each([toyCurve(41n, -3n, 6n, 13n), toyCurve(37n, 15n, 7n, 17n), toyCurve(43n, 8n, 31n, 7n)])(
    'with the even cofactor $parameters.h, no point outside the subgroup comes in',
    (toy) => {
      const Point = weierstrass(toy.parameters, { engine });
      const subgroup = toy.points.filter((P) => samePoint(toy.multiply(P, toy.parameters.n), INFINITY));
      expect(wrongPairs({ ...toy, points: subgroup }, Point)).toEqual([]);
      for (const P of toy.points.filter((candidate) => !subgroup.includes(candidate))) {
        expect(() => Point.fromAffine(P)).toThrow(refusal('INVALID_POINT', /subgroup/));
      }
    },
  );
});

test.each([
  [{ a: 0n, b: 0n }, 'INVALID_ARGUMENT', /singular/],
  [{ a: -3n, b: 2n }, 'INVALID_ARGUMENT', /singular/],
  [{ p: 45n }, 'INVALID_ARGUMENT', /p must be a prime/],
  [{ p: 3n }, 'INVALID_ARGUMENT', /p must be a prime/],
  [{ Gy: 1n }, 'INVALID_ARGUMENT', /not on the curve/],
  [{ Gx: 43n }, 'OUT_OF_RANGE', /Gx/],
  [{ n: 33n }, 'INVALID_ARGUMENT', /odd prime/],
  [{ n: 37n }, 'INVALID_ARGUMENT', /not the order/],
  [{ h: 2n }, 'INVALID_ARGUMENT', /h·n points/],
  [{ h: 1 }, 'INVALID_TYPE', /h must be a bigint/],
  [{ b: undefined }, 'INVALID_TYPE', /b must be a bigint/],
])('the parameters %o are refused', (change, code, message) => {
  expect(() => weierstrass({ ...primeOrder['a = 0, small b'].parameters, ...change })).toThrow(refusal(code, message));
});
