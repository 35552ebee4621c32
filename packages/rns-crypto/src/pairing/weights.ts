/**
 * The random weights by which `verifyMany` checks many signatures in one equation.
 *
 * A weight is a + b·λ modulo n, where λ is what the curve's endomorphism multiplies by, −2^64 ≤ a < 0 and 0 ≤ b < 2^64.
 * Multiplying by it takes 64 doublings, where a plain number of 128 bits takes twice as many. No pair (a, b) other than
 * (0, 0) gives 0 unless one of the two has about 127 bits, so the 2^128 weights are all different, and none is 0.
 */
import { randomBytes } from '@noble/hashes/utils.js';
import { compileProgram } from '@rns-toolkit/core';
import { bytesToNumber, lazy, mod } from '@rns-toolkit/core/internal';
import { chunks } from '../bytes/chunks';
import type { GroupLaw } from '../curves/group/law';
import { heldOf } from '../curves/group/point';
import { windowMethod } from '../curves/group/windows';
import type { HeldPoint, HeldPointConstructor } from '../curves/weierstrass/point';
import { hold, received } from '../field/variables';

const HALF_BYTES = 8;
const HALF_BITS = 8 * HALF_BYTES;

/** So many multiplications share a run. It bounds the memory that a long list takes. */
const MOST_PER_RUN = 256;

/** One weight. */
export interface Weight {
  /** a + 2^64 and then b, both big-endian. */
  readonly halves: Uint8Array;
  /** a + b·λ modulo n. */
  readonly scalar: bigint;
}

/** A new random weight, for a group that has an endomorphism. */
export function randomWeight({ order, lambda }: GroupLaw): Weight {
  const halves = randomBytes(2 * HALF_BYTES);
  const [raised, b] = chunks(halves, HALF_BYTES).map(bytesToNumber);
  return { halves, scalar: mod(raised - (1n << BigInt(HALF_BITS)) + b * (lambda as bigint), order) };
}

/** a and b in two's complement, each with a byte for its sign. */
const signedHalves = (halves: Uint8Array): Uint8Array[] =>
  chunks(halves, HALF_BYTES).map((half, i) => Uint8Array.of(i === 0 ? 0xff : 0, ...half));

/**
 * Gives a function that multiplies points of the subgroup, each by its own weight. All take one schedule, so that an
 * engine can run them in step.
 */
export function weigher<T>(
  Point: HeldPointConstructor<T, unknown>,
): (terms: readonly (readonly [HeldPoint<T>, Weight])[]) => HeldPoint<T>[] {
  const { law, machine } = Point.group;
  const method = windowMethod(law, { bits: HALF_BITS, split: signedHalves });
  const program = lazy(() =>
    compileProgram((builder) => builder.write(hold(builder, method.record(builder, received(builder, law.width))))),
  );
  return (terms) =>
    chunks(terms, MOST_PER_RUN).flatMap((some) => {
      const jobs = some.map(([point, { halves }]) => {
        const digits = new Uint32Array(method.digitCount);
        method.writeDigits(halves, digits);
        return { held: [heldOf(point)], digits };
      });
      return machine()
        .runEach(program(), jobs)
        .map(({ held }) => Point.fromState({ held, inSubgroup: true, isNeutral: false }));
    });
}
