import * as noble from '@noble/curves/ed25519.js';
import { RnsError } from '@rns-toolkit/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { p256, secp256k1 } from './built-in';
import { ed25519 } from './curve25519/ed25519';
import { nobleCurves } from './curves.fixture';

/** A valid encoding with a few bytes replaced, inserted or removed. */
const damaged = (valid) =>
  fc
    .array(fc.tuple(fc.oneof(fc.nat(5), fc.nat(valid.length)), fc.nat(1), fc.uint8Array({ maxLength: 1 })), {
      maxLength: 3,
    })
    .map((edits) =>
      Uint8Array.from(edits.reduce((bytes, [at, count, added]) => bytes.toSpliced(at, count, ...added), [...valid])),
    );

function outcome(decode, bytes, Refusal) {
  try {
    return decode(bytes).toHex();
  } catch (error) {
    if (error instanceof Refusal) return 'refused';
    throw error;
  }
}

const readPoint = (curve, bytes) => curve.Point.fromBytes(bytes);
const signature = (format) => p256.sign(new Uint8Array(1), new Uint8Array(32).fill(1), { format });

test.each([
  ['a compressed point', secp256k1, nobleCurves.secp256k1, secp256k1.Point.BASE.toBytes(), readPoint],
  ['an uncompressed point', p256, nobleCurves.p256, p256.Point.BASE.toBytes(false), readPoint],
  ['an Edwards point', ed25519, noble.ed25519, ed25519.Point.BASE.toBytes(), readPoint],
  ...['der', 'recovered'].map((format) => [
    `a ${format} signature`,
    p256,
    nobleCurves.p256,
    signature(format),
    (curve, bytes) => curve.Signature.fromBytes(bytes, format),
  ]),
])('%s, damaged, is read as @noble/curves reads it, or refused with an RnsError', (_, ours, theirs, valid, decode) => {
  fc.assert(
    fc.property(damaged(valid), (bytes) => {
      expect(outcome((input) => decode(ours, input), bytes, RnsError)).toBe(
        outcome((input) => decode(theirs, input), bytes, Error),
      );
    }),
    { numRuns: 400 },
  );
});
