/** The multiplications whose formulas have exceptional cases, on curves small enough to try every scalar. */
import { ED25519_TORSION_SUBGROUP, ed25519 as nobleEd25519 } from '@noble/curves/ed25519.js';
import { describe, expect, test } from 'vitest';
import { fastEngines } from '#testing/engines';
import { everyValueBelow } from '#testing/oracles';
import { runsOf } from '#testing/schedule';
import { INFINITY, nobleCurves, toyCurve } from '../curves.fixture';
import { ed25519, p384 } from '../index';
import { weierstrass } from '../weierstrass/custom';

const usesTable = (work) => runsOf(work).some(({ program }) => program.residentTables > 0);

describe.each([
  // The last addition of the Jacobian method meets equal points if n mod 64 is above 32.
  ['a = −3', 499n, 496n, 9n, 503n],
  ['any a', 251n, 77n, 32n, 229n],
  ['a = 0', 139n, 0n, 2n, 163n],
  ['a cofactor, and the least prime order that the proofs cover', 419n, 416n, 46n, 131n],
])('on a toy curve with %s', (_, p, a, b, n) => {
  const { parameters, add } = toyCurve(p, a, b, n);
  const G = { x: parameters.Gx, y: parameters.Gy };
  const multiples = [INFINITY];
  while (multiples.length < n) multiples.push(add(multiples.at(-1), G));
  const scalars = everyValueBelow(n).slice(1);

  test.each(fastEngines)('every multiple is right on %s, with a table and without', (engine) => {
    const Point = weierstrass(parameters, { engine });
    const [plain, tabled] = [Point.fromAffine(G), Point.fromAffine(G).precompute(6, false)];
    expect([plain, tabled].map((point) => usesTable(() => point.multiply(1n)))).toEqual([false, true]);
    for (const point of [plain, tabled]) {
      expect([point.multiplyUnsafe(0n), ...scalars.map((k) => point.multiply(k))].map((P) => P.toAffine())).toEqual(
        multiples,
      );
    }
    // (0 : 0 : 0), which an exceptional case gives, has the affine form of infinity but equals every point.
    for (const zero of [
      tabled.multiplyUnsafe(0n),
      Point.ZERO.multiply(5n),
      Point.ZERO.precompute(6, false).multiply(5n),
    ]) {
      expect(zero.add(plain).toAffine()).toEqual(G);
    }
  });
});

test('the scalars near 0 and n, among which the last addition meets equal points, are right on P-384', () => {
  const n = p384.Point.Fn.ORDER;
  const [ours, theirs] = [p384, nobleCurves.p384].map(({ Point }) => Point.BASE.double());
  let expected = theirs;
  for (let k = 1n; k < 64n; k++, expected = expected.add(theirs)) {
    expect([ours.multiply(k), ours.multiply(n - k).negate()].map((P) => P.toAffine())).toEqual(
      Array(2).fill(expected.toAffine()),
    );
  }
});

test('a table is built at the ninth multiplication, so that a program with few of them does not pay for it', () => {
  const point = p384.Point.BASE.double().precompute();
  expect(everyValueBelow(10n).map(() => usesTable(() => point.multiply(7n)))).toEqual([
    ...Array(8).fill(false),
    true,
    true,
  ]);
});

describe('an Edwards point outside the subgroup', () => {
  const { Point } = nobleEd25519;
  const [ofOrder8, n] = [Point.fromHex(ED25519_TORSION_SUBGROUP[1]), Point.Fn.ORDER];
  const scalars = [1n, 2n, 3n, 4n, 6n, 63n, 64n, n / 3n, n / 3n + 1n, n - 2n, n - 1n];

  test.each([
    ['order 8n', Point.BASE.add(ofOrder8)],
    ['order 2n', Point.BASE.add(ofOrder8.multiplyUnsafe(4n))],
    ['order 8', ofOrder8],
    ['order 1', Point.ZERO],
  ])('has the right multiples from its table, with %s', (_, theirs) => {
    const ours = ed25519.Point.fromAffine(theirs.toAffine()).precompute(6, false);
    expect(usesTable(() => ours.multiply(2n))).toBe(true);
    expect([ours.multiplyUnsafe(0n), ...scalars.map((k) => ours.multiply(k))].map((P) => P.toAffine())).toEqual(
      [0n, ...scalars].map((k) => theirs.multiplyUnsafe(k).toAffine()),
    );
  });
});
