/** What would satisfy the pairing equation of a BLS signature, were it not for a check or a random weight. */
import { bls12_381 as noble } from '@noble/curves/bls12-381.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  expectToRestOnRandomBytes,
  independentBits,
  SPARE_SAMPLES,
  seededSource,
  withRandomness,
} from '#testing/randomness';
import { refusal } from '#testing/refusal';
import { scalarSplitter } from '../scalars/split';
import { strayPoint, times } from './curves.fixture';
import { bls12_381 } from './index';

afterEach(() => vi.restoreAllMocks());

function itemsOf(bls) {
  return [1, 2, 3].map((i) => {
    const [keys, message] = [bls.keygen(new Uint8Array(48).fill(i)), bls.hash(Uint8Array.of(i))];
    return { ...keys, message, signature: bls.sign(message, keys.secretKey) };
  });
}

describe.each([
  ['longSignatures', 'G2'],
  ['shortSignatures', 'G1'],
])('%s', (scheme, group) => {
  const bls = bls12_381[scheme];
  const { Point } = bls12_381[group];
  const items = itemsOf(bls);
  const [alice, bob] = items;
  const torsion = Point.fromAffine(times(strayPoint(noble[group].Point), Point.Fn.ORDER).toAffine());

  test('a signature, proof or message with a part outside the subgroup fails', () => {
    const [signature, message] = [alice.signature.add(torsion), alice.message.add(torsion)];
    const cancelling = [
      { ...alice, signature },
      { ...bob, signature: bob.signature.subtract(torsion) },
    ];
    expect([
      bls.verify(signature, alice.message, alice.publicKey),
      bls.verify(alice.signature, message, alice.publicKey),
      bls.verifyPossession(bls.provePossession(alice.secretKey).add(torsion), alice.publicKey),
      bls.verifyMany(cancelling),
    ]).toEqual([false, false, false, false]);
    expect(() => bls.aggregateSignatures([bob.signature, signature])).toThrow(refusal('INVALID_POINT', /subgroup/));
  });

  test('a point outside the subgroup is not signed, since the result would show part of the key', () => {
    expect(() => bls.sign(torsion, alice.secretKey)).toThrow(refusal('INVALID_POINT', /subgroup/));
  });

  test('infinity is no signature, even of keys that cancel, and no message', () => {
    expect(bls.verifyBatch(Point.ZERO, [alice, { ...alice, publicKey: alice.publicKey.negate() }])).toBe(false);
    expect(bls.verifyBatch(alice.signature, [alice, { ...bob, message: Point.ZERO }])).toBe(false);
  });

  test('verifyMany sees one wrong signature in any place, even if every random byte is 0', () => {
    const zeros = (length) => new Uint8Array(length);
    const spoiled = items.map((item, i) => items.with(i, { ...item, signature: item.signature.double() }));
    expect(withRandomness(zeros, () => [items, ...spoiled].map((some) => bls.verifyMany(some)))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });
});

describe('the weights of verifyMany', () => {
  const bls = bls12_381.shortSignatures;
  const [item] = itemsOf(bls);

  function weightsFor(count) {
    const sum = vi.spyOn(bls12_381.G1.Point, 'msmUnsafe');
    expect(bls.verifyMany(Array(count).fill(item))).toBe(true);
    // A weight is a + b·λ. Its own bits would look independent even if few were random, so those of a and b are counted.
    const { order, lambda } = bls12_381.G1.Point.group.law;
    const { splitPublic } = scalarSplitter(order, lambda);
    return sum.mock.lastCall[1].map(splitPublic).map(([a, b]) => BigInt.asUintN(64, a) | (b << 64n));
  }

  test('have 128 random bits each, so that errors cannot be made to cancel', () => {
    const weights = withRandomness(seededSource(), () => weightsFor(128 + SPARE_SAMPLES));
    expect(new Set(weights).size).toBe(weights.length);
    expect(independentBits(weights)).toBeGreaterThanOrEqual(128);
  });

  test('are new on every call, from crypto.getRandomValues', () => {
    const lastWeight = () => weightsFor(2)[1];
    expect(lastWeight()).not.toBe(lastWeight());
    expectToRestOnRandomBytes(lastWeight, 16);
  });
});
