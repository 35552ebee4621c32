/** The members that the fields, points and signatures have for the sake of @noble/curves give what its own give. */
import { Field } from '@noble/curves/abstract/modular.js';
import { bls12_381 as nobleBls } from '@noble/curves/bls12-381.js';
import { bn254 as nobleBn } from '@noble/curves/bn254.js';
import { ed25519 as nobleEd25519 } from '@noble/curves/ed25519.js';
import { p256 as nobleP256 } from '@noble/curves/nist.js';
import { seededRandom } from '@rns-toolkit/core/internal';
import { bls12_381, bn254, ed25519, p256, weierstrass } from '@rns-toolkit/crypto';
import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';

const expectSame = (ours, theirs, resultsOf) => expect(resultsOf(ours)).toEqual(resultsOf(theirs));

function unlessThrown(call) {
  try {
    return call();
  } catch {
    return 'refused';
  }
}

const primeFieldsOf = (...curves) => curves.flatMap(({ Point }) => [Point.Fp, Point.Fn]);

test('prime fields leave the same results unreduced, and refuse or reduce the same bytes', () => {
  const theirs = primeFieldsOf(nobleP256, nobleEd25519, nobleBls.G1, nobleBn.G1);
  expectSame(primeFieldsOf(p256, ed25519, bls12_381.G1, bn254.G1), theirs, (fields) =>
    fields.map((F) => {
      const [a, b, ones] = [F.ORDER - 2n, F.ORDER - 1n, new Uint8Array(F.BYTES).fill(0xff)];
      const unreduced = [F.addN(a, b), F.subN(a, b), F.mulN(a, b), F.sqrN(a)];
      return [
        unreduced,
        F.cmov(a, b, true),
        F.cmov(a, b, false),
        F.fromBytes(ones, true),
        unlessThrown(() => F.fromBytes(ones)),
      ];
    }),
  );
});

test('a curve with its own encoding of scalars can skip their validation too', () => {
  const parameters = { p: 17n, n: 19n, h: 1n, a: 2n, b: 2n, Gx: 5n, Gy: 1n };
  const { Fn } = weierstrass(parameters, { Fn: Field(19n, { isLE: true, BITS: 16 }) });
  expect(Fn.fromBytes(Uint8Array.of(0, 1), true)).toBe(256n);
  expect(() => Fn.fromBytes(Uint8Array.of(0, 1))).toThrow(refusal('INVALID_ENCODING'));
});

test('addN, sqrN and cmov refuse wrong types, and fromBytes stays strict as a callback', () => {
  const { Fp, Fp2 } = bn254.fields;
  const calls = [
    () => Fp.addN(1, 2),
    () => Fp.sqrN('1'),
    () => Fp.cmov(1n, 2n, 1),
    () => Fp2.cmov(Fp2.ONE, Fp2.ONE, 0),
  ];
  for (const call of calls) expect(call).toThrow(refusal('INVALID_TYPE'));
  expect(() => [new Uint8Array(32), new Uint8Array(32).fill(0xff)].map(Fp.fromBytes)).toThrow(refusal('OUT_OF_RANGE'));
});

test('a BLS secret key that is not below r is refused, although Fr.fromBytes reduces it', () => {
  const key = new Uint8Array(32).fill(0xff);
  expect(bls12_381.fields.Fr.fromBytes(key)).toBe(nobleBls.fields.Fr.fromBytes(key));
  expect(() => bls12_381.longSignatures.getPublicKey(key)).toThrow(refusal('INVALID_KEY'));
});

describe.each([
  ['bls12_381', bls12_381.fields, nobleBls.fields],
  ['bn254', bn254.fields, nobleBn.fields],
])('the tower of %s', (_, ours, theirs) => {
  const random = seededRandom(12);
  const element = () => theirs.Fp12.fromBigTwelve(Array.from({ length: 12 }, () => random.below(theirs.Fp.ORDER)));
  const [f, g] = [element(), element()];
  const [{ c0: a, c1: b, c2: c }, u] = [f.c0, g.c0];

  test.each([
    ['Fp2', a, b],
    ['Fp6', f.c1, u],
    ['Fp12', f, g],
  ])('has the operations of every field in %s', (name, x, y) =>
    expectSame(ours[name], theirs[name], (F) => [
      [F.addN(x, y), F.subN(x, y), F.mulN(x, y), F.mulN(x, 3n), F.sqrN(x)],
      [F.cmov(x, y, true), F.cmov(x, y, false), F.ORDER, F.BITS, F.BYTES],
    ]),
  );

  test('has the helpers of each level', () =>
    expectSame(ours, theirs, ({ Fp, Fp2, Fp6, Fp12 }) => [
      [Fp2.Fp === Fp, Fp6.Fp2 === Fp2, Fp12.Fp6 === Fp6],
      [Fp2.NONRESIDUE, Fp2.reim(a), Fp2.mulByB(a), Fp2.mulByNonresidue(a), Fp2.Fp4Square(a, b)],
      [
        [0n, 0n],
        [0n, 1n],
        [2n, 1n],
        [1n, 2n],
      ].map((pair) => Fp2.isOdd(Fp2.fromBigTuple(pair))),
      [Fp6.mul1(u, a), Fp6.mul01(u, a, b), Fp6.mulByFp2(u, c), Fp6.mulByNonresidue(u), Fp12.mulByFp2(g, c)],
    ]));
});

test('the coordinates of infinity and of a base point are the same', () =>
  expectSame([p256, ed25519, bls12_381.G2], [nobleP256, nobleEd25519, nobleBls.G2], (curves) =>
    curves.flatMap(({ Point }) => [Point.ZERO, Point.BASE]).map(({ X, Y, Z, T }) => [X, Y, Z, T]),
  ));

test('assertRecovery gives the recovery number, or refuses', () =>
  expectSame(p256, nobleP256, ({ Signature }) =>
    [undefined, 0, 3].map((recovery) => unlessThrown(() => new Signature(1n, 2n, recovery).assertRecovery())),
  ));

test('a recovery number of null is none', () =>
  expectSame(p256, nobleP256, ({ Signature }) => new Signature(1n, 2n, null).toHex()));

test('a point outside the subgroup is refused in the same words, which dependents compare', () => {
  const [ours, theirs] = [bls12_381, nobleBls].map(({ G1 }) => {
    try {
      return G1.Point.fromAffine({ x: 0n, y: 2n }).assertValidity();
    } catch ({ message }) {
      return message;
    }
  });
  expect([ours, typeof ours]).toEqual([theirs, 'string']);
});
