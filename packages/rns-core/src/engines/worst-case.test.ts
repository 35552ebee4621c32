/** Operands built from the engines' own moduli, so that accumulators and values come as near their bounds as they can. */
import { describe, expect, test } from 'vitest';
import { engineSettings } from '#testing/engines';
import { modulo } from '#testing/oracles';
import { inverse, product, sum } from '../integer/arithmetic';
import { bytesToNumber } from '../integer/bytes';
import { MAX_PRODUCTS, MAX_WEIGHT } from '../program/bounds';
import { compileProgram } from '../program/builder';
import { Expression } from '../program/expression';
import type { Instruction } from '../program/instructions';
import { Machine } from './machine';

/** Loads the numbers as they are into registers 0, 1, …, runs the instructions, and stores register 0. */
function runRaw(machine: Machine, numbers: bigint[], instructions: Instruction[]): bigint {
  const loads = numbers.map((_, register): Instruction => ({ op: 'load', register, field: 0 }));
  const routines = [[...loads, ...instructions, { op: 'store', register: 0, field: 0 } as const]];
  const sizes = { registerCount: numbers.length, fieldCount: 1, headroom: 1, storeCount: 1, writeCount: 0 };
  return bytesToNumber(machine.run({ routines, constants: [], ...sizes }, { numbers }).numbers[0]);
}

const reduce = (...products: [number, number][]): Instruction => ({
  op: 'reduce',
  outputs: [{ target: 0, field: 0, products }],
});

/** The number modulo Π used whose CRT coefficient in the base is m − 1 in each used channel. */
function withFullCoefficients(base: readonly bigint[], used: readonly bigint[]): bigint {
  const [range, usedRange] = [product(base), product(used)];
  return modulo(-sum(used.map((m) => (range / m) * (usedRange / m) * inverse(usedRange / m, m))), usedRange);
}

describe.each(engineSettings.filter(({ engine }) => engine !== 'reference'))('%o', (options) => {
  const sizes = [256, 1024, 1376, 2048, 4096, 16_384];
  describe.each(sizes.flatMap((bits) => [1, MAX_PRODUCTS].map((headroom) => [bits, headroom])))(
    '%i bits, headroom %i',
    (bits, headroom) => {
      const p = 2n ** BigInt(bits) - 1n;
      const machine = new Machine([p], { ...options, headroom });
      const { moduliA, moduliB } = machine.bases;
      const radix = product(moduliA);
      // Leaving these channels out keeps a number below p, even if the kernel rounds its channel count up.
      const spare = Math.max(
        3,
        moduliB.findIndex((_, i) => product(moduliB.slice(i)) < p),
      );
      const fullInB = withFullCoefficients(moduliB, moduliB.slice(spare));
      // Base A holds x divided by this.
      const divisorOfA = options.engine === 'wasm' ? product(moduliB.slice(2)) << 32n : -product(moduliB);

      test('the first matrix takes the greatest quotient in every channel', () => {
        const t = modulo(-withFullCoefficients(moduliA, moduliA) * p, radix);
        const result = runRaw(machine, [t / (p - 1n), p - 1n, t % (p - 1n), 1n], [reduce([0, 1], [2, 3])]);
        expect(modulo(result * radix - t, p)).toBe(0n);
      });

      test.each([true, false])('the first matrix takes it just where a column is above m/2 (%s)', (above) => {
        // The wasm kernel's entries, which it centres.
        const b = moduliB[0];
        const entry = (a: bigint) => (p * inverse(a * (product(moduliB) / b), b) * 2n ** 32n) % b;
        const quotient = sum(moduliA.filter((a) => 2n * entry(a) > b === above).map((a) => (a - 1n) * (radix / a)));
        const t = modulo(-quotient * p, radix);
        const result = runRaw(machine, [t / (p - 1n), p - 1n, t % (p - 1n), 1n], [reduce([0, 1], [2, 3])]);
        expect(modulo(result * radix - t, p)).toBe(0n);
      });

      test('the second matrix takes results that are greatest in nearly every channel', () => {
        // A result is x + k·p with k near n/2, so one of these targets is very likely met exactly.
        const step = product(moduliB.slice(spare));
        for (let k = -3; k <= 3; k++) {
          const target = fullInB + ((BigInt(Math.max(0, (moduliA.length >> 1) + k)) * p + p / 2n) / step) * step;
          expect(runRaw(machine, [(target * radix) % p, 1n], [reduce([0, 1])])).toBe(target % p);
        }
        expect(runRaw(machine, [fullInB], [])).toBe(fullInB);
      });

      test.each([
        ['A', modulo(-divisorOfA, product(moduliA.slice(spare)))],
        ['B', fullInB],
      ])('the longest sum takes the greatest residues of base %s', (_, x) => {
        // Whatever its headroom, a machine has room for 36 products of numbers that were just loaded.
        const longest = Math.max(36, headroom);
        const result = runRaw(machine, [x], [reduce(...Array(longest).fill([0, 0]))]);
        expect(modulo(result * radix - BigInt(longest) * x * x, p)).toBe(0n);
        for (const coefficient of [MAX_WEIGHT, -MAX_WEIGHT]) {
          const combine: Instruction = { op: 'combine', outputs: [{ target: 0, field: 0, terms: [[coefficient, 0]] }] };
          const scaled = runRaw(machine, [x, 1n], [combine, reduce([0, 1])]);
          expect(modulo(scaled * radix - BigInt(coefficient) * x, p)).toBe(0n);
        }
      });
    },
  );

  test.each([1, -1])(
    'the greatest headroom holds at every size of modulus near a change of channels (sign %i)',
    (sign) => {
      const program = compileProgram((builder) => {
        const xs = builder.variables(MAX_PRODUCTS);
        builder.load(xs);
        const sums = xs.map((x, i) => x.scale(MAX_WEIGHT - 1).add(xs[(i + 1) % xs.length]));
        builder.store([Expression.sum(sums.map((x) => x.square().scale(sign))).reduce()]);
      });
      for (let bits = 230n; bits < 290n; bits++) {
        const p = 2n ** bits - 1n;
        const machine = new Machine([p], { ...options, headroom: program.headroom });
        const { numbers } = machine.run(program, { numbers: Array(MAX_PRODUCTS).fill(p - 1n) });
        expect(bytesToNumber(numbers[0])).toBe(modulo(BigInt(sign * MAX_PRODUCTS * MAX_WEIGHT ** 2), p));
      }
    },
  );
});
