import { sha256 } from '@noble/hashes/sha2.js';
import { numberToBytes } from '@rns-toolkit/core/internal';
import { describe, expect, test } from 'vitest';
import { hex } from '#testing/bytes';
import { refusal } from '#testing/refusal';
import { p256 } from '../built-in';
import { nobleCurves } from '../curves.fixture';
import { weierstrass } from '../weierstrass/custom';
import { ecdh } from '../weierstrass/ecdh';
import { ecdsa } from './ecdsa';

describe('bad input', () => {
  const { secretKey, publicKey } = p256.keygen(new Uint8Array(48).fill(7));
  const n = p256.Point.Fn.ORDER;
  const message = Uint8Array.of(1, 2, 3);
  const signature = p256.sign(message, secretKey);
  const { r, s } = p256.Signature.fromBytes(signature);
  const compact = (first, second) => Uint8Array.of(...numberToBytes(first, 32), ...numberToBytes(second, 32));
  const der = p256.sign(message, secretKey, { format: 'der' });
  const recovered = p256.sign(message, secretKey, { format: 'recovered' });
  const infinity = new Uint8Array(65).fill(4, 0, 1);

  test.each([
    ['empty', new Uint8Array(0), 'compact'],
    ['one byte short', signature.subarray(1), 'compact'],
    ['one byte long', Uint8Array.of(0, ...signature), 'compact'],
    ['zeros', compact(0n, 0n), 'compact'],
    ['with s = n', compact(r, n), 'compact'],
    ['with a high s', compact(r, n - s), 'compact'],
    ['with a stray byte', Uint8Array.of(...der, 0), 'der'],
    ['with a long-form length', Uint8Array.of(0x30, 0x81, ...der.subarray(1)), 'der'],
    ['with a padded r', Uint8Array.of(0x30, der[1] + 1, 2, der[3] + 1, 0, ...der.subarray(4)), 'der'],
    ['with the wrong recovery number', recovered.with(0, recovered[0] ^ 1), 'recovered'],
    ['with the recovery number 4', recovered.with(0, 4), 'recovered'],
  ])('a signature that is %s is false', (_, bytes, format) => {
    expect(p256.verify(bytes, message, publicKey, { format })).toBe(false);
  });

  test('a high s passes without lowS, and nothing passes for infinity', () => {
    expect(p256.verify(compact(r, n - s), message, publicKey, { lowS: false })).toBe(true);
    expect(p256.verify(signature, message, infinity)).toBe(false);
  });

  test('keys are judged without throwing', () => {
    const { isValidPublicKey, isValidSecretKey } = p256.utils;
    const secretKeys = [secretKey, numberToBytes(n - 1n), numberToBytes(n), new Uint8Array(32), 5n];
    expect(secretKeys.map(isValidSecretKey)).toEqual([true, true, false, false, false]);
    const publicKeys = [[publicKey], [publicKey, true], [publicKey, false], [infinity], ['02']];
    expect(publicKeys.map((call) => isValidPublicKey(...call))).toEqual([true, true, false, false, false]);
  });

  test.each([
    ['a zero key', () => p256.sign(message, new Uint8Array(32)), 'INVALID_KEY'],
    ['the key n', () => p256.getPublicKey(numberToBytes(n)), 'INVALID_KEY'],
    ['a bigint key', () => p256.getPublicKey(5n), 'INVALID_TYPE'],
    ['swapped keys', () => p256.getSharedSecret(publicKey, secretKey), 'INVALID_LENGTH'],
    ['infinity as a key', () => p256.getSharedSecret(secretKey, infinity), 'INVALID_POINT'],
    [
      'infinity where it can be encoded',
      () =>
        ecdh(weierstrass(p256.Point.CURVE(), { allowInfinityPoint: true })).getSharedSecret(
          secretKey,
          Uint8Array.of(0),
        ),
      'INVALID_POINT',
    ],
    ['a short seed', () => p256.keygen(secretKey), 'INVALID_LENGTH'],
    ['a string message', () => p256.sign('abc', secretKey), 'INVALID_TYPE'],
    ['a string signature', () => p256.verify(hex(signature), message, publicKey), 'INVALID_TYPE'],
    ['a short public key', () => p256.verify(signature, message, secretKey), 'INVALID_LENGTH'],
    ['an unknown format', () => p256.verify(signature, message, publicKey, { format: 'pem' }), 'UNKNOWN_NAME'],
    ['a numeric flag', () => p256.sign(message, secretKey, { lowS: 0 }), 'INVALID_TYPE'],
    ['recovery without its number', () => new p256.Signature(r, s).recoverPublicKey(message), 'INVALID_ARGUMENT'],
    ['recovery past p', () => new p256.Signature(r, s, 2).recoverPublicKey(message), 'INVALID_POINT'],
    ['a foreign curve', () => ecdsa(nobleCurves.p256.Point, sha256), 'INVALID_TYPE'],
    ['a hash by name', () => ecdsa(p256.Point, 'sha256'), 'INVALID_TYPE'],
  ])('%s is refused', (_, attempt, code) => {
    expect(attempt).toThrow(refusal(code));
  });
});
