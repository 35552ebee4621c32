/** BLS signatures (draft-irtf-cfrg-bls-signature-05), with keys in either group and signatures in the other. */
import { bytesToHex } from '@noble/hashes/utils.js';
import { type ByteSource, type Bytes, RnsError } from '@rns-toolkit/core';
import { asBytes, assertObject, byteLength, isByteSource, lazy } from '@rns-toolkit/core/internal';
import { parseHex, unlessRefused } from '../curves/arguments';
import type { SecretKeys } from '../curves/secret-key';
import type { HeldPoint, HeldPointConstructor } from '../curves/weierstrass/point';
import { assertList, pointOf } from './groups/arguments';
import { type CurveHasher, signatureTag } from './hash/hasher';
import type { BlsSignatures } from './types';
import { randomWeight, type Weight, weigher } from './weights';

type Points<T> = HeldPointConstructor<T, unknown>;

/** Keys or signatures as callers give them: points, or their bytes. */
interface Reader<T> {
  /** Undefined if no signature can hold with it. A wrong type is still an error. */
  usable(value: unknown): HeldPoint<T> | undefined;
  /** A list of at least one. Each must lie in the subgroup, since parts outside it could cancel in a sum. */
  list(values: readonly unknown[]): HeldPoint<T>[];
}

function reader<T>(Point: Points<T>, name: string, decode: (bytes: ByteSource) => HeldPoint<T>): Reader<T> {
  const read = (value: unknown): HeldPoint<T> => (isByteSource(value) ? decode(value) : pointOf(Point, value, name));
  return {
    usable(value) {
      const point = isByteSource(value) ? unlessRefused(() => decode(value)) : read(value);
      return point && isUsable(point) ? point : undefined;
    },
    list(values) {
      assertList(values, `${name}s`, 1);
      const points = Array.from(values, read);
      for (const point of points) point.assertValidity();
      return points;
    },
  };
}

const isUsable = <T>(point: HeldPoint<T>): boolean => !point.is0() && point.isTorsionFree();

const sum = <T>(points: readonly HeldPoint<T>[]): HeldPoint<T> => points.reduce((total, point) => total.add(point));

/** A key, and the message that it is said to have signed. */
type Claim<K, S> = readonly [key: HeldPoint<K>, message: HeldPoint<S>];

/** `cancel` tells whether the product of the pairings is 1. */
export function blsSignatures<K, S>(
  Key: Points<K>,
  { Point: Signature, hashToCurve }: { readonly Point: Points<S> } & CurveHasher<S, HeldPoint<S>>,
  secretKeys: SecretKeys,
  cancel: (pairs: Claim<K, S>[]) => boolean,
): BlsSignatures<HeldPoint<K>, HeldPoint<S>> {
  const { degree } = Signature.group.law;
  const negatedBase = lazy(() => Key.BASE.negate());
  const weighKeys = lazy(() => weigher(Key));

  function signatureFromBytes(bytes: ByteSource): HeldPoint<S> {
    bytes = asBytes(bytes, 'a signature', degree * byteLength(Signature.CURVE().p));
    return Signature.fromBytes(bytes);
  }
  const signatureToBytes = (signature: HeldPoint<S>): Bytes => pointOf(Signature, signature, 'signature').toBytes();
  const keys = reader(Key, 'publicKey', Key.fromBytes);
  const signatures = reader(Signature, 'signature', signatureFromBytes);

  const getPublicKey = (secretKey: ByteSource): HeldPoint<K> => Key.BASE.multiplyBytes(secretKeys.checked(secretKey));
  const sign = (message: HeldPoint<S>, secretKey: ByteSource): HeldPoint<S> =>
    pointOf(Signature, message, 'the hashed message').multiplyBytes(secretKeys.checked(secretKey));
  const hashOfKey = (key: HeldPoint<K>): HeldPoint<S> =>
    hashToCurve(key.toBytes(), { DST: signatureTag('POP', degree, 'POP') });

  /** Each item's key and message, or undefined if any is unusable. */
  function claimsOf(items: readonly { message: unknown; publicKey: unknown }[]): Claim<K, S>[] | undefined {
    assertList(items, 'items', 1);
    const claims: Claim<K, S>[] = [];
    for (const item of items) {
      assertObject(item, 'each of items');
      const message = pointOf(Signature, item.message, 'the hashed message');
      const key = keys.usable(item.publicKey);
      if (key && isUsable(message)) claims.push([key, message]);
    }
    return claims.length === items.length ? claims : undefined;
  }

  /** Whether Π e(key, message) = e(base, signature). Keys that share one message object share its pairing. */
  function holds(signature: HeldPoint<S>, claims: readonly Claim<K, S>[]): boolean {
    const signers = new Map<HeldPoint<S>, HeldPoint<K>>();
    for (const [key, message] of claims) signers.set(message, signers.get(message)?.add(key) ?? key);
    return cancel([[negatedBase(), signature], ...Array.from(signers, ([message, key]) => [key, message] as const)]);
  }

  /**
   * The claims with each key times its weight. The keys of one message object make one sum, and so share doublings.
   * The keys that have a message to themselves are multiplied in step.
   */
  function weighted(claims: readonly Claim<K, S>[], weights: readonly Weight[]): Claim<K, S>[] {
    const signers = new Map<HeldPoint<S>, [HeldPoint<K>, Weight][]>();
    for (const [i, [key, message]] of claims.entries()) {
      const terms = signers.get(message) ?? [];
      terms.push([key, weights[i]]);
      signers.set(message, terms);
    }
    const alone = [...signers.values()].filter((terms) => terms.length === 1).flat();
    const products = weighKeys()(alone);
    let next = 0;
    return Array.from(signers, ([message, terms]) => {
      if (terms.length === 1) return [products[next++], message];
      const [points, scalars] = [terms.map(([key]) => key), terms.map(([, { scalar }]) => scalar)];
      return [Key.msmUnsafe(points, scalars), message];
    });
  }

  function verifyBatch(signature: unknown, items: readonly { message: unknown; publicKey: unknown }[]): boolean {
    const [point, claims] = [signatures.usable(signature), claimsOf(items)];
    return point !== undefined && claims !== undefined && holds(point, claims);
  }

  return Object.freeze<BlsSignatures<HeldPoint<K>, HeldPoint<S>>>({
    lengths: Object.freeze({ seed: secretKeys.seedLength, secretKey: secretKeys.length }),
    Signature: Object.freeze({
      fromBytes: signatureFromBytes,
      fromHex: (hex: string) => signatureFromBytes(parseHex(hex, 'a signature')),
      toBytes: signatureToBytes,
      toHex: (signature: HeldPoint<S>) => bytesToHex(signatureToBytes(signature)),
    }),
    keygen(seed) {
      const secretKey = secretKeys.generate(seed);
      return { secretKey, publicKey: getPublicKey(secretKey) };
    },
    getPublicKey,
    hash: (message, DST) => hashToCurve(message, { DST }),
    sign,
    verify: (signature, message, publicKey) => verifyBatch(signature, [{ message, publicKey }]),
    verifyBatch,
    verifyMany(items) {
      const claims = claimsOf(items);
      const points = items.map(({ signature }) => signatures.usable(signature));
      if (!claims || !points.every((point) => point !== undefined)) return false;
      // Without random weights, the errors of two signatures could cancel.
      const weights = items.map(() => randomWeight(Key.group.law));
      const scalars = weights.map(({ scalar }) => scalar);
      return holds(Signature.msmUnsafe(points, scalars), weighted(claims, weights));
    },
    aggregatePublicKeys(publicKeys) {
      const points = keys.list(publicKeys);
      // Infinity would vanish in the sum, and so pass for a signer of every message (section 5.2).
      const index = points.findIndex((point) => point.is0());
      if (index >= 0)
        throw new RnsError('INVALID_POINT', `publicKeys[${index}] is the point at infinity, which is no key`);
      return sum(points);
    },
    aggregateSignatures: (parts) => sum(signatures.list(parts)),
    provePossession: (secretKey) => sign(hashOfKey(getPublicKey(secretKey)), secretKey),
    verifyPossession(proof, publicKey) {
      const [point, key] = [signatures.usable(proof), keys.usable(publicKey)];
      return point !== undefined && key !== undefined && holds(point, [[key, hashOfKey(key)]]);
    },
  });
}
