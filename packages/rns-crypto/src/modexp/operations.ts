/** What can be done with a modulus once a machine has been set up for it. */
import { type ByteSource, type EngineName, RnsError } from '@rns-toolkit/core';
import { abs, assertArray, assertOperand, type BareMachine, bytesToNumber, mod } from '@rns-toolkit/core/internal';
import { checkEach } from '../each';
import { asExponent, checkedPower, effectiveBase } from './operands';
import { manyPowers } from './passes';
import { powerOf, powerPublic } from './power';
import { productProgram } from './programs';

/** A modulus with its set-up done. Operands may be negative or unreduced; results are in [0, value). */
export interface Modulus {
  /** The modulus itself. */
  readonly value: bigint;
  /** The name of the engine that it runs on. */
  readonly engine: EngineName;
  /**
   * Computes base^exponent. On every engine but `reference`, the schedule shows only the exponent's length in bytes.
   *
   * @param exponent - A bigint, or big-endian bytes. Give a secret as bytes, since a bigint's own operations vary in
   * time. A negative exponent inverts the base, in variable time.
   * @throws {RnsError} `NOT_INVERTIBLE` if the exponent is negative and the base has no inverse.
   */
  pow(base: bigint, exponent: bigint | ByteSource): bigint;
  /**
   * What `pow` gives for each base with the exponent at the same index. The powers are computed several at a time,
   * which is faster. The running time shows the length of each exponent in bytes, and nothing else of it.
   *
   * @throws {BatchJobError} before any power is computed, with the `index` of the first pair that `pow` would refuse.
   * @example
   * createModulus(497n).powEach([4n, 2n], [13n, 9n]); // [445n, 15n]
   */
  powEach(bases: readonly bigint[], exponents: readonly (bigint | ByteSource)[]): bigint[];
  /** Computes the same power as `pow` in fewer reductions. The running time shows the exponent's bits. */
  powPublic(base: bigint, exponent: bigint): bigint;
  /** Computes a·b in RNS. The conversions make a single product slower than `a * b % m`. */
  mul(a: bigint, b: bigint): bigint;
}

function assertPairs(bases: unknown, exponents: unknown): void {
  assertArray(bases, 'bases');
  assertArray(exponents, 'exponents');
  if (bases.length !== exponents.length) {
    throw new RnsError(
      'INVALID_LENGTH',
      `expected an exponent for each of ${bases.length} bases, got ${exponents.length}`,
    );
  }
}

/** The operations of a machine that has one modulus. */
export function modulusOn(machine: BareMachine): Modulus {
  const [modulus] = machine.moduli;
  return {
    value: modulus,
    engine: machine.engine,
    pow: (base, exponent) => powerOf(machine, checkedPower(base, asExponent(exponent), modulus)),
    powEach(bases, exponents) {
      assertPairs(bases, exponents);
      const jobs = checkEach(bases, 'jobs', (base, i) => checkedPower(base, asExponent(exponents[i]), modulus));
      return manyPowers(machine, jobs);
    },
    powPublic(base, exponent) {
      assertOperand(base, 'base');
      assertOperand(exponent, 'exponent');
      return bytesToNumber(powerPublic(machine, effectiveBase(base, exponent, modulus), abs(exponent)));
    },
    mul(a, b) {
      assertOperand(a, 'a');
      assertOperand(b, 'b');
      return bytesToNumber(machine.run(productProgram(), { numbers: [mod(a, modulus), mod(b, modulus)] }).numbers[0]);
    },
  };
}
