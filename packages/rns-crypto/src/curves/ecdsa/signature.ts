import { bytesToHex, concatBytes } from '@noble/hashes/utils.js';
import { type ByteSource, type Bytes, RnsError } from '@rns-toolkit/core';
import { asBytes, assertBigint, assertInteger, assertOneOf, bytesToNumber } from '@rns-toolkit/core/internal';
import { DerReader, derInteger, derValue } from '../../keys/der';
import { parseHex } from '../arguments';
import type { WeierstrassPoint } from '../weierstrass/point';
import type { PrimeCurvePoints } from '../weierstrass/prime-curve';
import type { EcdsaEquations } from './equations';

export const SIGNATURE_FORMATS = ['compact', 'recovered', 'der'] as const;

/** r and s, each as long as n; the same after a byte with the recovery number; or a DER sequence of r and s. */
export type EcdsaSignatureFormat = (typeof SIGNATURE_FORMATS)[number];

/** The numbers of an ECDSA signature. Both are from 1 to n − 1, where n is the group's order. */
export interface EcdsaSignature {
  /** The x of the nonce's point, modulo n. */
  readonly r: bigint;
  /** The number that ties the digest and r to the key. */
  readonly s: bigint;
  /** The number from 0 to 3 that tells which point r stands for, if it is known. */
  readonly recovery?: number;
  /** Returns the recovery number, and refuses a signature that has none. */
  assertRecovery(): number;
  /** Returns a copy of the signature with this recovery number, which is from 0 to 3. */
  addRecoveryBit(recovery: number): EcdsaSignature & {
    /** The recovery number that was given. */
    readonly recovery: number;
  };
  /** Tells whether s is above n/2, which `verify` accepts only with `lowS: false`. */
  hasHighS(): boolean;
  /**
   * Returns the public key under which this signature is right for the digest. It does not hash its argument.
   *
   * @throws {RnsError} `INVALID_ARGUMENT` if the signature has no recovery number.
   */
  recoverPublicKey(digest: ByteSource): WeierstrassPoint;
  /** Writes the signature in this format, which is `compact` by default. */
  toBytes(format?: EcdsaSignatureFormat): Bytes;
  /** Returns the bytes of `toBytes` in hexadecimal. */
  toHex(format?: EcdsaSignatureFormat): string;
}

/** The class of one curve's signatures. */
export interface EcdsaSignatureConstructor {
  /** Makes a signature from its numbers. It refuses an r or an s that is not from 1 to n − 1. */
  new (r: bigint, s: bigint, recovery?: number): EcdsaSignature;
  /** Reads a signature in this format, which is `compact` by default. It refuses malformed bytes. */
  fromBytes(bytes: ByteSource, format?: EcdsaSignatureFormat): EcdsaSignature;
  /** Does what `fromBytes` does, for bytes in hexadecimal. */
  fromHex(hex: string, format?: EcdsaSignatureFormat): EcdsaSignature;
}

export function signatureClass(Point: PrimeCurvePoints, equations: EcdsaEquations): EcdsaSignatureConstructor {
  const { p, n } = Point.CURVE();
  const size = Point.Fn.BYTES;
  const readScalar = Point.scalarEncoding?.fromBytes ?? bytesToNumber;

  function assertInRange(value: bigint, name: string): void {
    assertBigint(value, name);
    if (value < 1n || value >= n)
      throw new RnsError('OUT_OF_RANGE', `${name} must be at least 1 and below the group's order n`);
  }

  return class Signature implements EcdsaSignature {
    readonly r: bigint;
    readonly s: bigint;
    readonly recovery?: number;

    constructor(r: bigint, s: bigint, recovery?: number) {
      assertInRange(r, 'r');
      assertInRange(s, 's');
      // @noble/curves takes null for no number, and signatures that come from JSON have it.
      recovery ??= undefined;
      if (recovery !== undefined) {
        assertInteger(recovery, 'the recovery number', 0, 3);
        if (p > 2n * n + 1n)
          throw new RnsError('UNSUPPORTED', 'key recovery needs a curve whose cofactor is at most 2');
      }
      this.r = r;
      this.s = s;
      this.recovery = recovery;
      Object.freeze(this);
    }

    static fromBytes(bytes: ByteSource, format: EcdsaSignatureFormat = 'compact'): Signature {
      assertOneOf(format, 'signature format', SIGNATURE_FORMATS);
      if (format === 'der') {
        bytes = asBytes(bytes, 'the signature');
        const members = DerReader.ofSequence(bytes, 'the signature');
        const [r, s] = ['r', 's'].map((name) => members.integer(name, size + 1));
        members.end('s');
        return new Signature(r, s);
      }
      bytes = asBytes(bytes, `a ${format} signature`, 2 * size + (format === 'recovered' ? 1 : 0));
      const [r, s] = [bytes.subarray(-2 * size, -size), bytes.subarray(-size)].map((half) => readScalar(half));
      return new Signature(r, s, format === 'recovered' ? bytes[0] : undefined);
    }

    static fromHex(hex: string, format?: EcdsaSignatureFormat): Signature {
      return Signature.fromBytes(parseHex(hex, 'the signature'), format);
    }

    assertRecovery(): number {
      if (this.recovery === undefined) {
        throw new RnsError('INVALID_ARGUMENT', 'the signature has no recovery number; give it one with addRecoveryBit');
      }
      return this.recovery;
    }

    addRecoveryBit(recovery: number): Signature & { readonly recovery: number } {
      return new Signature(this.r, this.s, recovery) as Signature & { readonly recovery: number };
    }

    hasHighS(): boolean {
      return this.s > n >> 1n;
    }

    recoverPublicKey(digest: ByteSource): WeierstrassPoint {
      digest = asBytes(digest, 'the digest');
      const z = bytesToNumber(equations.digestToScalar(digest));
      return equations.recover(z, { r: this.r, s: this.s, recovery: this.assertRecovery() });
    }

    toBytes(format: EcdsaSignatureFormat = 'compact'): Bytes {
      assertOneOf(format, 'signature format', SIGNATURE_FORMATS);
      if (format === 'der') return derValue('SEQUENCE', derInteger(this.r), derInteger(this.s));
      const prefix = new Uint8Array(format === 'recovered' ? [this.assertRecovery()] : []);
      return concatBytes(prefix, Point.Fn.toBytes(this.r), Point.Fn.toBytes(this.s));
    }

    toHex(format?: EcdsaSignatureFormat): string {
      return bytesToHex(this.toBytes(format));
    }
  };
}
