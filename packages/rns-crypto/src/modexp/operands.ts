/** The checks of a caller's base and exponent, which every way to ask for a power shares. */
import type { ByteSource } from '@rns-toolkit/core';
import {
  abs,
  asBytes,
  assertOperand,
  assertOperandBytes,
  byteLength,
  inverse,
  isByteSource,
  mod,
} from '@rns-toolkit/core/internal';

/** A power whose base is in [0, modulus), and whose exponent is not negative. */
export interface CheckedPower {
  readonly base: bigint;
  /** Bytes are big-endian, and are still the caller's own. */
  readonly exponent: bigint | Uint8Array;
  /** The exponent's announced length, which is all that may show in the running time. */
  readonly exponentBytes: number;
}

/** A caller's exponent as a bigint or a Uint8Array, if it is within the limit. */
export function asExponent(exponent: bigint | ByteSource): bigint | Uint8Array {
  if (!isByteSource(exponent)) {
    assertOperand(exponent, 'exponent');
    return exponent;
  }
  const bytes = asBytes(exponent, 'exponent');
  assertOperandBytes(bytes, 'exponent');
  return bytes;
}

/** The base in [0, modulus), inverted if the exponent is negative. */
export const effectiveBase = (base: bigint, exponent: bigint, modulus: bigint): bigint =>
  exponent < 0n ? inverse(base, modulus) : mod(base, modulus);

/** The same power with a reduced base and no sign. The base is checked here, and the exponent has passed `asExponent`. */
export function checkedPower(base: bigint, exponent: bigint | Uint8Array, modulus: bigint): CheckedPower {
  assertOperand(base, 'base');
  return typeof exponent === 'bigint'
    ? { base: effectiveBase(base, exponent, modulus), exponent: abs(exponent), exponentBytes: byteLength(exponent) }
    : { base: mod(base, modulus), exponent, exponentBytes: exponent.length };
}
