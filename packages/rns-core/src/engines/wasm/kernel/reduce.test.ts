/** The lanes of base B are set one by one, so that the second matrix's sums reach both ends of their range. */
import { describe, expect, test } from 'vitest';
import { modulo } from '#testing/oracles';
import { inverse, product, sum } from '../../../integer/arithmetic';
import { Machine } from '../../machine';
import { onTwoRegisters, reduce, runOnLanes } from '../lanes.fixture';

const program = onTwoRegisters(reduce(7, [0, 1]));

describe.each([
  [20, 1],
  [100, 1],
  [381, 1024],
  [2048, 1],
  [4096, 1],
])('%i bits, headroom %i', (bits, headroom) => {
  const machine = new Machine([2n ** BigInt(bits) - 1n], { engine: 'wasm', headroom });
  const { moduliA, moduliB } = machine.bases;
  const [M, N] = [product(moduliA), product(moduliB)];
  const [b0, b1] = moduliB;
  const withoutProductFactors = moduliB.map((b) => (M * inverse(N / b, b)) % b);

  test.each([1n, -1n])('a result of %i·N/3 is extended rightly with the most extreme sum of a column', (sign) => {
    for (const [i, a] of moduliA.slice(0, 8).entries()) {
      // Each residue is greatest just where its centred entry has the sign of the result.
      const isPositive = (b) => 2n * modulo(b0 * b1 * inverse(b, a) - b0, a) < a;
      const others = moduliB.slice(1).map((b, j) => (j > 0 && isPositive(b) === sign > 0n ? b - 1n : 0n));
      const rest = sum(others.map((y, j) => y * (N / moduliB[j + 1])));
      const target = (sign * N) / 3n;
      const y0 = modulo(target - rest, N) / (N / b0);
      const r = target - modulo(target - rest, N / b0);

      // With zeros in base A the quotient is zero, and so the product alone sets the result in base B.
      const [inA] = runOnLanes(machine, program, [[], [y0, ...others]], [[], withoutProductFactors]);
      expect(inA[i]).toBe(modulo(r * inverse((N / b0 / b1) << 32n, a), a));
    }
  });
});
