/** The lanes are set one by one, so that the sum of products and the quotient reach their bounds together. */
import { describe, expect, test } from 'vitest';
import { modulo } from '#testing/oracles';
import { inverse, product, sum } from '../../../integer/arithmetic';
import { Machine } from '../../machine';
import { boundLanes, isNarrow, narrowCapacity } from '../lane-bounds';
import { combine, onTwoRegisters, reduce, runOnLanes, shapeOf } from '../lanes.fixture';
import { layoutFor } from '../layout';

/** Sets register 7 to the reduction of `multiple`·x·y, in as few products as plain sums allow. */
function programFor(multiple, largest) {
  const [count, sign] = [Math.abs(multiple), Math.sign(multiple)];
  const products = [...Array(Math.floor(count / largest)).fill([2, 1]), ...Array(count % largest).fill([3, 1])];
  return onTwoRegisters(combine(2, [sign * largest, 0]), combine(3, [sign, 0]), reduce(7, ...products));
}

describe.each([256, 260, 266, 381, 521])('%i bits', (bits) => {
  const p = 2n ** BigInt(bits) - 1n;
  const machine = new Machine([p], { engine: 'wasm', headroom: 1024 });
  const { moduliA, moduliB } = machine.bases;
  const [M, N] = [product(moduliA), product(moduliB)];
  const { share, layout } = shapeOf(machine);

  // These are the formulas of lane-bases.ts, for a base A that holds x/divisor.
  const divisor = (N / moduliB[0] / moduliB[1]) << 32n;
  const quotientDivisors = moduliA.map((a) => -p * (M / a) * inverse(divisor ** 2n, a));
  const productFactors = moduliB.map((b) => inverse(M, b) * (N / b));
  const columns = moduliB.map((b) => moduliA.map((a) => (p * inverse(a * (N / b), b)) % b));

  test.each([1, -1])('the greatest sum of the sign %i is right with the most extreme quotients', (sign) => {
    const multiple = sign * narrowCapacity(layout);
    const program = programFor(multiple, share >> 1);
    expect([isNarrow(layout), boundLanes(program, layout).plain.size]).toEqual([true, 2]);

    for (const [j, b] of moduliB.entries()) {
      for (let trial = 0; trial < 16; trial++) {
        // The quotient is greatest either where the column's centred entries are positive, or where they are negative.
        const entry = (i) => (columns[j][i] * inverse(productFactors[j], b)) % b;
        const isTaken = (i) => 2n * entry(i) > b === (trial % 2 === 0);
        const quotient = moduliA.map((a, i) => (isTaken(i) ? a - 1n : 0n));
        const below = BigInt(1 + 37 * trial);
        const yInA = moduliA.map((a) => a - below);
        const xInA = moduliA.map((a, i) =>
          modulo(quotient[i] * quotientDivisors[i] * inverse(BigInt(multiple) * yInA[i], a), a),
        );
        const inB = moduliB.map((m) => m - below);
        const [, result] = runOnLanes(machine, program, [xInA, inB], [yInA, inB]);
        const productShare = BigInt(multiple) * below ** 2n * productFactors[j];
        const expected = modulo(productShare + sum(quotient.map((x, i) => x * columns[j][i])), b);
        expect(result[j]).toBe(expected);
      }
    }
  });

  test('a sum that could be any greater has its operands reduced first', () => {
    expect(boundLanes(programFor(narrowCapacity(layout) + 1, share >> 1), layout).plain.size).toBeLessThan(2);
  });
});

test('channels are narrow only if the longest sum of residues fits', () => {
  const shapes = [
    [14, 12],
    [40, 12],
    [14, 8],
    [300, 12],
  ];
  const layouts = shapes.map(([n, share]) => layoutFor(n, Math.floor(2 ** 32 / share), false));
  expect(layouts.map(isNarrow)).toEqual([true, false, false, false]);
});
