import type { EngineOptions } from '@rns-toolkit/core';
import { assertModulus, BareMachine, PARTS_FOR_OPTIONS, readEngineOptions } from '@rns-toolkit/core/internal';
import { type Modulus, modulusOn } from './operations';

/**
 * Prepares `modulus` for repeated use, so that its RNS tables are built only once. The set-up takes variable time.
 *
 * @param modulus - Any positive number of up to 16,384 bits, odd or even.
 * @throws {RnsError} `LIMIT_EXCEEDED` if it is longer, `OUT_OF_RANGE` if it is not positive, and `ENGINE_UNAVAILABLE`
 * if the engine that was asked for cannot run here.
 * @example
 * const m = createModulus(497n);
 * m.pow(4n, 13n); // 445n
 */
export function createModulus(modulus: bigint, options: EngineOptions = {}): Modulus {
  assertModulus(modulus);
  return modulusOn(new BareMachine([modulus], readEngineOptions(options), PARTS_FOR_OPTIONS));
}
