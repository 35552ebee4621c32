import { createPrivateKey, diffieHellman, generateKeyPairSync, sign as nodeSign } from 'node:crypto';
import * as noble from '@noble/curves/ed25519.js';
import { hexToBytes } from '@noble/hashes/utils.js';
import { numberToBytes, seededRandom } from '@rns-toolkit/core/internal';
import { describe, expect, test } from 'vitest';
import { hex } from '#testing/bytes';
import { fastEngines } from '#testing/engines';
import { refusal } from '#testing/refusal';
import { bytesOf } from '../curves.fixture';
import { ed25519, ed25519ctx, ed25519ph } from './ed25519';
import { EDWARDS25519 } from './parameters';
import { x25519 } from './x25519';

const { p, n } = EDWARDS25519;
const peers = { ...noble };
const NoblePoint = noble.ed25519.Point;
const littleEndian = (value) => numberToBytes(value, 32).reverse();
const smallOrder = noble.ED25519_TORSION_SUBGROUP.map(hexToBytes);
const notCanonical = [p, p + 1n, 2n ** 255n + 1n, 2n ** 255n + p - 1n, 2n ** 255n + p].map(littleEndian);

const privateKeyOf = (crv, { secretKey, publicKey }) => {
  const [d, x] = [secretKey, publicKey].map((bytes) => Buffer.from(bytes).toString('base64url'));
  return createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv, d, x } });
};

test('the members are those of @noble/curves', () => {
  for (const [name, curve] of Object.entries({ x25519, ed25519, ed25519ctx, ed25519ph })) {
    expect(Object.keys(curve).sort()).toEqual([...Object.keys(peers[name]), 'withEngine'].sort());
    expect(Object.keys(curve.utils).sort()).toEqual(Object.keys(peers[name].utils).sort());
    expect(curve.lengths).toEqual(peers[name].lengths);
  }
  expect(ed25519.Point.CURVE()).toEqual(NoblePoint.CURVE());
});

describe.each(fastEngines)('X25519 on %s', (engine) => {
  const curve = x25519.withEngine({ engine });

  test('gives the bytes of @noble/curves, also on the twist, past p and with the top bit set', () => {
    const random = seededRandom(25519);
    const us = [
      ...Array.from({ length: 8 }, () => bytesOf(random, 32)),
      ...[p + 2n, 2n ** 256n - 1n].map(littleEndian),
    ];
    for (const [i, u] of us.entries()) {
      const secretKey = [new Uint8Array(32), new Uint8Array(32).fill(255)][i] ?? bytesOf(random, 32);
      expect(curve.keygen(secretKey)).toEqual(noble.x25519.keygen(secretKey));
      expect(curve.getSharedSecret(secretKey, u)).toEqual(noble.x25519.getSharedSecret(secretKey, u));
    }
  });

  test('crosses with node:crypto, and leaves Buffers as they were', () => {
    const [own, { publicKey }] = [curve.keygen(), generateKeyPairSync('x25519')];
    const inputs = [Buffer.from(own.secretKey), publicKey.export({ type: 'spki', format: 'der' }).subarray(-32)];
    const before = inputs.map(hex);
    expect(hex(curve.getSharedSecret(...inputs))).toBe(
      hex(diffieHellman({ privateKey: privateKeyOf('X25519', own), publicKey })),
    );
    expect(inputs.map(hex)).toEqual(before);
  });

  test('refuses every point of small order', () => {
    const onCurve = smallOrder
      .filter((bytes) => !NoblePoint.fromBytes(bytes).is0())
      .map(noble.ed25519.utils.toMontgomery);
    for (const u of [...onCurve, ...[p - 1n, p, p + 1n].map(littleEndian)]) {
      expect(() => curve.getSharedSecret(curve.GuBytes, u)).toThrow(refusal('INVALID_POINT', /small order/));
    }
  });
});

describe.each(fastEngines)('Ed25519 on %s', (engine) => {
  const curve = ed25519.withEngine({ engine });
  const { Point } = curve;

  test.each(Object.entries({ ed25519, ed25519ctx, ed25519ph }))(
    '%s gives the bytes of @noble/curves',
    (name, variant) => {
      const { keygen, sign, verify } = variant.withEngine({ engine });
      const random = seededRandom(name.length);
      for (const length of [0, 1, 255]) {
        const [seed, message] = [bytesOf(random, 32), bytesOf(random, length)];
        const options =
          name === 'ed25519' ? {} : { context: bytesOf(random, name === 'ed25519ctx' ? length || 1 : length) };
        const { secretKey, publicKey } = peers[name].keygen(seed);
        const signature = peers[name].sign(message, secretKey, options);
        expect(keygen(seed)).toEqual({ secretKey, publicKey });
        expect(sign(message, secretKey, options)).toEqual(signature);
        expect(verify(signature, message, publicKey, options)).toBe(true);
        expect(verify(signature, Uint8Array.of(0, ...message), publicKey, options)).toBe(false);
      }
    },
  );

  test('signs as node:crypto does, and converts keys as @noble/curves does', () => {
    const keys = curve.keygen();
    const { secretKey, publicKey } = keys;
    expect(hex(curve.sign(publicKey, secretKey))).toBe(hex(nodeSign(null, publicKey, privateKeyOf('Ed25519', keys))));
    const [ours, theirs] = [curve.utils, noble.ed25519.utils].map((utils) => {
      const { point, ...extended } = utils.getExtendedPublicKey(secretKey);
      return [point.toHex(), extended, utils.toMontgomery(publicKey), utils.toMontgomerySecret(secretKey)];
    });
    expect(ours).toEqual(theirs);
  });

  test('points outside the subgroup add and multiply as in @noble/curves', () => {
    const k = seededRandom(8).below(n);
    for (const torsion of smallOrder) {
      const [ours, theirs] = [Point, NoblePoint].map((Class) => {
        const T = Class.fromBytes(torsion);
        const P = Class.BASE.add(T);
        const results = [P.double(), P.add(P), P.subtract(P), P.multiply(k), P.multiplyUnsafe(k), P.clearCofactor()];
        return [
          results.map((result) => result.toHex()),
          P.isTorsionFree(),
          T.isTorsionFree(),
          P.isSmallOrder(),
          T.isSmallOrder(),
        ];
      });
      expect(ours).toEqual(theirs);
      expect(Point.BASE.add(Point.fromBytes(torsion)).precompute().multiply(k).toHex()).toBe(theirs[0][3]);
    }
  });

  test('odd encodings verify as in @noble/curves, with ZIP 215 and without', () => {
    const encodings = [...smallOrder.slice(0, 3), ...notCanonical, littleEndian(2n)];
    for (const zip215 of [true, false]) {
      const [ours, theirs] = [curve, noble.ed25519].map(({ verify, utils }) =>
        encodings.flatMap((A) => [
          utils.isValidPublicKey(A, zip215),
          ...[A, smallOrder[0]].map((R) => verify(Uint8Array.of(...R, ...littleEndian(0n)), A, A, { zip215 })),
        ]),
      );
      expect(ours).toEqual(theirs);
      expect(new Set(ours)).toEqual(new Set([true, false]));
    }
  });
});

describe('bad input', () => {
  const { secretKey, publicKey } = ed25519.keygen(new Uint8Array(32));
  const message = Uint8Array.of(1);
  const signature = ed25519.sign(message, secretKey);

  test('a malformed signature is false', () => {
    const S = ed25519.Point.Fn.fromBytes(signature.subarray(32));
    const malleated = Uint8Array.of(...signature.subarray(0, 32), ...littleEndian(S + n));
    const verdicts = [malleated, signature.subarray(1), Uint8Array.of(...signature, 0)].map((bytes) =>
      ed25519.verify(bytes, message, publicKey),
    );
    expect(verdicts).toEqual([false, false, false]);
  });

  test.each([
    ['a key of 64 bytes', () => ed25519.sign(message, signature), 'INVALID_LENGTH'],
    ['a string message', () => ed25519.sign('abc', secretKey), 'INVALID_TYPE'],
    ['a short public key', () => ed25519.verify(signature, message, message), 'INVALID_LENGTH'],
    ['a context for plain Ed25519', () => ed25519.sign(message, secretKey, { context: message }), 'INVALID_LENGTH'],
    ['no context for Ed25519ctx', () => ed25519ctx.verify(signature, message, publicKey), 'INVALID_LENGTH'],
    ['a long context', () => ed25519ph.sign(message, secretKey, { context: new Uint8Array(256) }), 'INVALID_LENGTH'],
    ['a point off the curve', () => ed25519.Point.fromAffine({ x: 1n, y: 1n }), 'INVALID_POINT'],
    ['a y without an x', () => ed25519.Point.fromBytes(littleEndian(2n)), 'INVALID_POINT'],
    ['a y of p', () => ed25519.Point.fromBytes(littleEndian(p)), 'OUT_OF_RANGE'],
    ['the neutral point for X25519', () => ed25519.utils.toMontgomery(littleEndian(1n)), 'INVALID_POINT'],
    ['a short X25519 key', () => x25519.getSharedSecret(secretKey, message), 'INVALID_LENGTH'],
    ['a bigint X25519 key', () => x25519.getPublicKey(9n), 'INVALID_TYPE'],
  ])('%s is refused', (_, attempt, code) => {
    expect(attempt).toThrow(refusal(code));
  });
});
