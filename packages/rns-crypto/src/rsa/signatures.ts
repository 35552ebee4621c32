/** RSASSA-PSS and RSASSA-PKCS1-v1_5 (RFC 8017, 8). */
import { randomBytes } from '@noble/hashes/utils.js';
import { RnsError } from '@rns-toolkit/core';
import { assertBoolean, assertBytes, assertInteger, assertOneOf } from '@rns-toolkit/core/internal';
import { equalBytes } from '../bytes/constant-time';
import { type RsaHash, rsaHashNamed } from './hashes';
import { primitivesOf, type RsaCallOptions, type RsaKey } from './keys/key';
import { invalidKey } from './keys/numbers';
import { encodePkcs1 } from './padding/pkcs1';
import { encodePss, maxSaltLength, type PssParameters, saltOfPss } from './padding/pss';

export const RSA_SCHEMES = ['pss', 'pkcs1'] as const;

export interface RsaSignatureOptions extends RsaCallOptions {
  /** `pss` by default. */
  readonly scheme?: (typeof RSA_SCHEMES)[number];
  /** `sha256` by default. */
  readonly hash?: RsaHash;
  /** PSS only: the hash of the mask, the same as `hash` by default. */
  readonly mgfHash?: RsaHash;
  /** PSS only, in bytes. By default `sign` takes a digest's length, or what fits, and `verify` accepts any. */
  readonly saltLength?: number | 'max';
  /** The message is already its digest. */
  readonly prehashed?: boolean;
}

/** One scheme's padding of one message. */
interface Padding {
  encode(random: (length: number) => Uint8Array): Uint8Array;
  matches(block: Uint8Array): boolean;
}

const tooShort = (bits: number, what: string): RnsError => invalidKey(`a ${bits}-bit key is too short for ${what}`);

function pkcs1Padding(bits: number, digest: Uint8Array, hash: RsaHash, options: RsaSignatureOptions): Padding {
  if (options.saltLength !== undefined || options.mgfHash !== undefined) {
    throw new RnsError('INVALID_ARGUMENT', 'a salt length and a mask hash belong to the scheme pss, not to pkcs1');
  }
  const expected = encodePkcs1(digest, hash, Math.ceil(bits / 8));
  return {
    encode() {
      if (!expected) throw tooShort(bits, `pkcs1 with ${hash}`);
      return expected;
    },
    // Comparing whole blocks leaves no parser to deceive, as Bleichenbacher's forgery for e = 3 needs.
    matches: (block) => expected !== undefined && equalBytes(block, expected),
  };
}

function pssPadding(bits: number, digest: Uint8Array, hash: RsaHash, options: RsaSignatureOptions): Padding {
  const { mgfHash = hash, saltLength } = options;
  const parameters: PssParameters = { modulusBits: bits, hash: rsaHashNamed(hash), mgfHash: rsaHashNamed(mgfHash) };
  if (saltLength !== undefined && saltLength !== 'max') assertInteger(saltLength, 'saltLength', 0);
  const room = maxSaltLength(parameters);
  const required = saltLength === 'max' ? room : saltLength;
  return {
    encode(random) {
      if (room < 0) throw tooShort(bits, `pss with ${hash}`);
      const length = required ?? Math.min(digest.length, room);
      if (length > room) {
        throw new RnsError(
          'OUT_OF_RANGE',
          `a ${bits}-bit key with ${hash} has room for ${room} bytes of salt, not ${length}`,
        );
      }
      return encodePss(digest, random(length), parameters);
    },
    matches(block) {
      const salt = saltOfPss(block, digest, parameters);
      return salt !== undefined && salt.length === (required ?? salt.length);
    },
  };
}

function paddingFor({ bits }: RsaKey, message: Uint8Array, options: RsaSignatureOptions): Padding {
  const { scheme = 'pss', hash = 'sha256', prehashed = false } = options;
  assertOneOf(scheme, 'scheme', RSA_SCHEMES);
  assertBoolean(prehashed, 'prehashed');
  const digestOf = rsaHashNamed(hash);
  if (prehashed) assertBytes(message, 'a prehashed message', digestOf.outputLen);
  else assertBytes(message, 'message');
  const digest = prehashed ? message : digestOf(message);
  return (scheme === 'pss' ? pssPadding : pkcs1Padding)(bits, digest, hash, options);
}

/** `sign` with the salt taken from `random`, which known-answer tests need to fix. */
export function rsaSignWith(
  random: (length: number) => Uint8Array,
  key: RsaKey,
  message: Uint8Array,
  options: RsaSignatureOptions,
): Uint8Array {
  const operation = primitivesOf(key, options).privateOperation();
  return operation(paddingFor(key, message, options).encode(random));
}

/** A signature as long as the modulus. */
export const sign = (key: RsaKey, message: Uint8Array, options: RsaSignatureOptions = {}): Uint8Array =>
  rsaSignWith(randomBytes, key, message, options);

/** False for every signature that is wrong, in its length too. Only bad arguments throw. */
export function verify(
  key: RsaKey,
  message: Uint8Array,
  signature: Uint8Array,
  options: RsaSignatureOptions = {},
): boolean {
  const { isBlock, publicOperation } = primitivesOf(key, options);
  const padding = paddingFor(key, message, options);
  assertBytes(signature, 'signature');
  return isBlock(signature) && padding.matches(publicOperation(signature));
}
