/** Ed25519, Ed25519ctx and Ed25519ph (RFC 8032, section 5.1). */

import { sha512 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { type ByteSource, type Bytes, type EngineOptions, RnsError } from '@rns-toolkit/core';
import {
  asBytes,
  assertBoolean,
  bytesToNumber,
  isByteSource,
  lazy,
  numberToBytes,
  readOptions,
  refused,
  sameAs,
  utf8Bytes,
  withEngineOptions,
} from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { isBelow } from '../../bytes/constant-time';
import { copyOf } from '../../bytes/copy';
import { reusedHash } from '../../bytes/hash-state';
import { type MarkSecret, withSecrets } from '../../bytes/wiping';
import { bytesOnly } from '../../foreign-options';
import { isSameHash } from '../../hash-names';
import { unlessRefused } from '../arguments';
import { builtInCurve, engineSwitch, type WithEngine } from '../engine-choice';
import { readAffineMultiple, readAffineMultiples } from '../group/point';
import type { CurveKeyPair } from '../types';
import { clampedScalar, reversed, secretKeyFromSeed } from './bytes';
import { decodePoints, encodePoint } from './encoding';
import { uOfEdwardsPoint } from './montgomery';
import { EDWARDS25519, SIZE } from './parameters';
import { type EdwardsPoint, type EdwardsPointConstructor, edwards25519 } from './point';
import { multiplyAddScalars, reduceScalar } from './scalars';
import { equationChecker } from './verification';

/** The engine's options make this one call run as it would after `withEngine`. */
export interface EddsaSignOptions extends EngineOptions {
  /**
   * Bytes that bind a signature to its use: 1 to 255 for `ed25519ctx`, up to 255 for `ed25519ph`, and none for
   * `ed25519`.
   */
  readonly context?: ByteSource;
}

/** The options of `sign`, and how strictly points are read. */
export interface EddsaVerifyOptions extends EddsaSignOptions {
  /**
   * Whether to take the points that ZIP 215 takes, as it does by default. False refuses encodings that are not
   * canonical, and public keys of small order.
   */
  readonly zip215?: boolean;
}

/** One of the three kinds of Ed25519 signature. Keys have 32 bytes, and signatures 64. */
export interface Eddsa {
  /**
   * Makes a secret key and its public key.
   *
   * @param seed - 32 bytes, of which the secret key is a copy. They are random by default.
   */
  keygen(seed?: ByteSource): CurveKeyPair;
  /**
   * Returns the public key of a secret key, on a fixed schedule.
   *
   * @throws {RnsError} `INVALID_LENGTH` unless the secret key has 32 bytes.
   */
  getPublicKey(secretKey: ByteSource): Bytes;
  /**
   * Signs a message. The same key, message and context always give the same signature. The key and the nonce stay
   * bytes, and are used on a fixed schedule.
   *
   * @throws {RnsError} `INVALID_LENGTH` if the secret key or the context has a wrong length.
   */
  sign(message: ByteSource, secretKey: ByteSource, options?: EddsaSignOptions): Bytes;
  /**
   * Tells whether the signature is right. It is false for a malformed signature, and for a key that is no point. By
   * default it takes keys of small order, for which anyone can sign; `zip215: false` refuses them.
   *
   * @throws {RnsError} `INVALID_LENGTH` if the public key or the context has a wrong length.
   */
  verify(signature: ByteSource, message: ByteSource, publicKey: ByteSource, options?: EddsaVerifyOptions): boolean;
  /** The class of the curve's points. */
  readonly Point: EdwardsPointConstructor;
  /** Helpers for keys. */
  readonly utils: {
    /** Returns 32 random bytes, or a copy of the seed. */
    randomSecretKey(seed?: ByteSource): Bytes;
    /** Tells whether the value is 32 bytes, since any such bytes are a secret key. */
    isValidSecretKey(secretKey: ByteSource): boolean;
    /** Tells whether the bytes encode a point. Unless `zip215` is false, the encoding need not be canonical. */
    isValidPublicKey(publicKey: ByteSource, zip215?: boolean): boolean;
    /**
     * Returns all that is derived from a secret key. Despite the name, the first three parts are secret, and the scalar
     * passes through a `bigint`.
     */
    getExtendedPublicKey(secretKey: ByteSource): {
      /** The first half of the key's SHA-512 digest, clamped and little-endian. */
      head: Bytes;
      /** The second half of that digest, from which nonces are made. */
      prefix: Bytes;
      /** The number that `head` spells, modulo the group's order n. */
      scalar: bigint;
      /** The public key as a point. */
      point: EdwardsPoint;
      /** The public key as bytes. */
      pointBytes: Bytes;
    };
    /** Converts an Ed25519 public key to the X25519 public key of the same pair. */
    toMontgomery(publicKey: ByteSource): Bytes;
    /** Converts an Ed25519 secret key to the X25519 secret key of the same pair. */
    toMontgomerySecret(secretKey: ByteSource): Bytes;
  };
  /** The length in bytes of a secret key, a public key, a signature and a seed. */
  readonly lengths: Readonly<Record<'secretKey' | 'publicKey' | 'signature' | 'seed', number>>;
}

type Variant = 'ed25519' | 'ed25519ctx' | 'ed25519ph';

const CONTEXT_LENGTHS = { ed25519: [0, 0], ed25519ctx: [1, 255], ed25519ph: [0, 255] } as const;

const rules = /* @__PURE__ */ lazy(() => withEngineOptions<EddsaVerifyOptions>({ context: true, zip215: true }));

function readEddsaOptions(variant: Variant, options: EddsaVerifyOptions): EddsaVerifyOptions {
  const prehashing = 'ed25519ph always hashes the message first, and ed25519 and ed25519ctx never do';
  return readOptions(options, {
    takes: rules().takes,
    foreign: () => ({
      ...rules().foreign,
      ctx: sameAs('context'),
      prehash: refused(prehashing, variant === 'ed25519ph'),
      prehashed: refused('give the message itself, not its digest; ed25519ph hashes it first', false),
      hash: (value) => (isSameHash(value, sha512) ? {} : 'Ed25519 always hashes with SHA-512'),
      extraEntropy: refused('Ed25519 signatures are deterministic', false),
      format: refused('an Ed25519 signature has only the compact format', 'compact', 'raw'),
      outputEncoding: bytesOnly,
    }),
  });
}

/** dom2, which every hash of a signature begins with. */
function domain(variant: Variant, options: EddsaSignOptions): Uint8Array {
  const { context: given = new Uint8Array(0) } = options;
  const context = asBytes(given, 'the context');
  const [least, most] = CONTEXT_LENGTHS[variant];
  if (context.length < least || context.length > most) {
    const expected = most === 0 ? 'no context (ed25519ctx does)' : `a context of ${least} to ${most} bytes`;
    throw new RnsError('INVALID_LENGTH', `${variant} takes ${expected}, got ${context.length} bytes`);
  }
  if (variant === 'ed25519') return context;
  const flags = Uint8Array.of(variant === 'ed25519ph' ? 1 : 0, context.length);
  return concatBytes(utf8Bytes('SigEd25519 no Ed25519 collisions'), flags, context);
}

const sharedSha512 = /* @__PURE__ */ lazy(() => reusedHash(sha512));

/** Lends `use` the key's clamped scalar, big-endian, and the prefix that nonces come from. Both are wiped afterwards. */
function withExpandedKey<Result>(
  secretKey: ByteSource,
  use: (head: Uint8Array, prefix: Uint8Array, secret: MarkSecret) => Result,
): Result {
  secretKey = asBytes(secretKey, 'the secret key', SIZE);
  return withSecrets((secret) => {
    const digest = secret(sharedSha512()(secretKey));
    return use(secret(clampedScalar(secret(copyOf(digest, 0, SIZE)))), secret(copyOf(digest, SIZE, SIZE)), secret);
  });
}

/** The digest of these parts, as a big-endian number. */
const hashToNumber = (...parts: Uint8Array[]): Uint8Array => sharedSha512()(...parts).reverse();

function createEddsa(variant: Variant, engineOptions: EngineOptions): Eddsa {
  const curve = edwards25519.withEngine(engineOptions);
  const { Point, fromCoordinates, machine, scalarMachine } = curve;
  const holds = equationChecker(curve);
  const order = numberToBytes(EDWARDS25519.n);
  const otherEngine = engineSwitch(engineOptions, (others) => createEddsa(variant, others));
  const getPublicKey = (secretKey: ByteSource): Bytes =>
    withExpandedKey(secretKey, (head, _prefix, secret) =>
      readAffineMultiple(Point.BASE, secret(reduceScalar(scalarMachine(), head)), encodePoint),
    );

  /** Signing hashes the message twice, and two different messages under one nonce would give the key away: so, a copy. */
  function signedBytes(message: ByteSource): Uint8Array {
    message = asBytes(message, 'the message');
    return variant === 'ed25519ph' ? sha512(message) : new Uint8Array(message);
  }

  function sign(message: ByteSource, secretKey: ByteSource, options: EddsaSignOptions = {}): Bytes {
    options = readEddsaOptions(variant, options);
    const other = otherEngine(options);
    if (other) return other.sign(message, secretKey, options);
    const [dom, signed] = [domain(variant, options), signedBytes(message)];
    return withExpandedKey(secretKey, (head, prefix, secret) => {
      const nonce = secret(reduceScalar(scalarMachine(), secret(hashToNumber(dom, prefix, signed))));
      const scalars = [nonce, secret(reduceScalar(scalarMachine(), head))];
      const [R, A] = readAffineMultiples(Point.BASE, scalars, (both) => chunks(both, 2).map(encodePoint));
      const challenge = secret(hashToNumber(dom, R, A, signed));
      return concatBytes(R, reversed(multiplyAddScalars(scalarMachine(), challenge, head, nonce)));
    });
  }

  function verify(
    signature: ByteSource,
    message: ByteSource,
    publicKey: ByteSource,
    options: EddsaVerifyOptions = {},
  ): boolean {
    options = readEddsaOptions(variant, options);
    const other = otherEngine(options);
    if (other) return other.verify(signature, message, publicKey, options);
    const [dom, signed] = [domain(variant, options), signedBytes(message)];
    const { zip215 = true } = options;
    assertBoolean(zip215, 'zip215');
    signature = asBytes(signature, 'the signature');
    publicKey = asBytes(publicKey, 'the public key', SIZE);
    if (signature.length !== 2 * SIZE) return false;
    const [encodedR, S] = [copyOf(signature, 0, SIZE), copyOf(signature, SIZE, SIZE).reverse()];
    const [A, R] = unlessRefused(() => decodePoints(machine(), [publicKey, encodedR], zip215)) ?? [];
    if (!A || !isBelow(S, order) || (!zip215 && fromCoordinates(A).isSmallOrder())) return false;
    return holds({ A, R, S, k: reduceScalar(scalarMachine(), hashToNumber(dom, encodedR, publicKey, signed)) });
  }

  return {
    keygen(seed) {
      const secretKey = secretKeyFromSeed(seed);
      return { secretKey, publicKey: getPublicKey(secretKey) };
    },
    getPublicKey,
    sign,
    verify,
    Point,
    utils: Object.freeze<Eddsa['utils']>({
      randomSecretKey: secretKeyFromSeed,
      isValidSecretKey: (secretKey) => isByteSource(secretKey) && secretKey.byteLength === SIZE,
      isValidPublicKey(publicKey, zip215 = true) {
        assertBoolean(zip215, 'zip215');
        return unlessRefused(() => Point.fromBytes(publicKey, zip215)) !== undefined;
      },
      getExtendedPublicKey: (secretKey) =>
        withExpandedKey(secretKey, (head, prefix, secret) => {
          const reduced = secret(reduceScalar(scalarMachine(), head));
          const [scalar, point] = [bytesToNumber(reduced), Point.BASE.multiplyBytes(reduced)];
          return { head: reversed(head), prefix: prefix.slice(), scalar, point, pointBytes: point.toBytes() };
        }),
      toMontgomery(publicKey) {
        const point = Point.fromBytes(publicKey);
        point.assertValidity();
        return reversed(uOfEdwardsPoint(point));
      },
      toMontgomerySecret: (secretKey) => withExpandedKey(secretKey, reversed),
    }),
    lengths: Object.freeze({ secretKey: SIZE, publicKey: SIZE, signature: 2 * SIZE, seed: SIZE }),
  };
}

const builtIn = (variant: Variant): WithEngine<Eddsa> =>
  builtInCurve(['keygen', 'getPublicKey', 'sign', 'verify', 'Point', 'utils', 'lengths'], (options) =>
    createEddsa(variant, options),
  );

/**
 * Ed25519 signatures (RFC 8032), with the interface of `@noble/curves`.
 *
 * @example
 * const { secretKey, publicKey } = ed25519.keygen();
 * const message = new TextEncoder().encode('hello');
 * ed25519.verify(ed25519.sign(message, secretKey), message, publicKey); // true
 */
export const ed25519 = /* @__PURE__ */ builtIn('ed25519');
/**
 * The form of Ed25519 that binds each signature to a context of 1 to 255 bytes (RFC 8032), so that it is not valid for
 * another use.
 *
 * @example
 * const { secretKey, publicKey } = ed25519ctx.keygen();
 * const [message, context] = ['hello', 'invoices'].map((text) => new TextEncoder().encode(text));
 * const signature = ed25519ctx.sign(message, secretKey, { context });
 * ed25519ctx.verify(signature, message, publicKey, { context }); // true
 */
export const ed25519ctx = /* @__PURE__ */ builtIn('ed25519ctx');
/**
 * The form of Ed25519 that signs the SHA-512 digest of the message (RFC 8032). Give it the message itself, since it
 * makes the digest.
 *
 * @example
 * const { secretKey, publicKey } = ed25519ph.keygen();
 * const message = new TextEncoder().encode('hello');
 * ed25519ph.verify(ed25519ph.sign(message, secretKey), message, publicKey); // true
 */
export const ed25519ph = /* @__PURE__ */ builtIn('ed25519ph');
