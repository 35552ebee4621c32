/**
 * `modPow` and `createModulus` as the entry `/modexp` has them. They run the same code as those of the main entry, but
 * take no option except `engine`. A bundle of them therefore holds none of the variants that researchers compare.
 */
import type { ByteSource, EngineOptions } from '@rns-toolkit/core';
import {
  assertModulus,
  BareMachine,
  type ForeignOption,
  isEngineReduction,
  readOptions,
} from '@rns-toolkit/core/internal';
import { asExponent, checkedPower } from './operands';
import { type Modulus, modulusOn } from './operations';
import { powerOf } from './power';

/** The one option that the functions of `rns-toolkit/modexp` take. */
export interface ModexpOptions extends Pick<EngineOptions, 'engine'> {}

const ADVICE = 'rns-toolkit/modexp takes only the option engine; for the others, import this function from rns-toolkit';

const refuse = (): string => ADVICE;

/** What the main entry's `modPow` takes besides. It reads `method` only if that names a reduction. */
const FOREIGN: Record<Exclude<keyof EngineOptions, 'engine'> | 'reduction' | 'method', ForeignOption<ModexpOptions>> = {
  secondExtension: refuse,
  design: refuse,
  observer: refuse,
  reduction: (value) => (isEngineReduction(value) ? {} : ADVICE),
  method: (value) => (value === 'qfs' || value === 'crt-table' ? ADVICE : {}),
};

const machineFor = (modulus: bigint, options: ModexpOptions): BareMachine =>
  new BareMachine([modulus], readOptions(options, { takes: { engine: true }, foreign: FOREIGN }), {});

/**
 * Computes base^exponent modulo `modulus` in RNS, and returns a number in [0, modulus). It is the `modPow` of
 * `rns-toolkit`, with `engine` as its only option.
 *
 * On every engine but `reference`, the schedule shows only the exponent's length in bytes. The base and the modulus are
 * not hidden.
 *
 * @param base - Any integer of up to 2^20 bits, negative or unreduced too.
 * @param exponent - A bigint, or big-endian bytes. Give a secret as bytes, since a bigint's own operations vary in
 * time. A negative exponent inverts the base, in variable time.
 * @param modulus - Any positive number of up to 16,384 bits, odd or even.
 * @throws {RnsError} `OUT_OF_RANGE` if the modulus is not positive, `LIMIT_EXCEEDED` if a number is too long,
 * `NOT_INVERTIBLE` if the exponent is negative and the base has no inverse, and `INVALID_ARGUMENT` for an option that
 * only the main entry takes.
 * @example
 * modPow(4n, 13n, 497n); // 445n
 */
export function modPow(
  base: bigint,
  exponent: bigint | ByteSource,
  modulus: bigint,
  options: ModexpOptions = {},
): bigint {
  assertModulus(modulus);
  // The set-up for a long modulus takes a second or two, so every refusal comes before it.
  const power = checkedPower(base, asExponent(exponent), modulus);
  return powerOf(machineFor(modulus, options), power);
}

/**
 * Prepares `modulus` for repeated use, so that its RNS tables are built only once. The set-up takes variable time. It is
 * the `createModulus` of `rns-toolkit`, with `engine` as its only option.
 *
 * @param modulus - Any positive number of up to 16,384 bits, odd or even.
 * @throws {RnsError} `LIMIT_EXCEEDED` if it is longer, `OUT_OF_RANGE` if it is not positive, `ENGINE_UNAVAILABLE` if the
 * engine that was asked for cannot run here, and `INVALID_ARGUMENT` for an option that only the main entry takes.
 * @example
 * createModulus(497n).pow(4n, 13n); // 445n
 */
export function createModulus(modulus: bigint, options: ModexpOptions = {}): Modulus {
  assertModulus(modulus);
  return modulusOn(machineFor(modulus, options));
}
