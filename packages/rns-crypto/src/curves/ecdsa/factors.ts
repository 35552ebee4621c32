/** The two scalars of ECDSA's check, u₂ = r/s and u₁ = z/s, for one signature or for many. They are public. */
import { type Bytes, compileProgram, type Machine, type Program } from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { recordInverse } from '../../field/power';
import { loaded } from '../../field/variables';
import { recordInverses } from '../group/inverses';

/** Big-endian numbers below n. s must not be 0, which would also spoil the signatures that share its inversion. */
type Operands = Readonly<Record<'z' | 'r' | 's', Uint8Array>>;

/** So many signatures share an inversion. */
const SHARING = 8;

/** Loads z, r and s of `count` signatures, and stores u₂ and u₁ of each. */
const factorsProgram = (n: bigint, count: number): Program =>
  compileProgram((builder) => {
    const signatures = chunks(loaded(builder, 3 * count), 3);
    const reciprocals = recordInverses(
      builder,
      { multiply: ([x], [y]) => [x.mul(y)], invert: ([x]) => [recordInverse(builder, x, n)] },
      signatures.map(([, , s]) => [s]),
    );
    builder.store(signatures.flatMap(([z, r], i) => [r, z].map((numerator) => numerator.mul(reciprocals[i][0]))));
  });

/** Gives a function that lists u₂ and u₁ of one signature after the other. `machine` works modulo the prime n. */
export function factorFinder(n: bigint, machine: () => Machine): (signatures: readonly Operands[]) => Bytes[] {
  const [single, shared] = [1, SHARING].map((count) => lazy(() => factorsProgram(n, count)));
  return (signatures) => {
    const operands: Uint8Array[] = [];
    for (const { z, r, s } of signatures) operands.push(z, r, s);
    if (signatures.length === 1) return machine().run(single(), { numbers: operands }).numbers;
    // Copies of the last signature fill the last job.
    while (operands.length % (3 * SHARING) !== 0) operands.push(...operands.slice(-3));
    const jobs = chunks(operands, 3 * SHARING).map((numbers) => ({ numbers }));
    const factors: Bytes[] = [];
    for (const { numbers } of machine().runEach(shared(), jobs)) factors.push(...numbers);
    return factors.slice(0, 2 * signatures.length);
  };
}
