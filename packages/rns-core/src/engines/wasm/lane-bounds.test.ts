/** Registers whose lanes are all m − 1 or all 0 take every unreduced sum to its bound. No number has such residues. */
import { describe, expect, test } from 'vitest';
import { modulo } from '#testing/oracles';
import { MAX_PRODUCTS } from '../../program/bounds';
import { Machine } from '../machine';
import { encodeProgram } from './encode';
import { LONE_PRODUCT } from './format';
import { boundLanes, isNarrow, narrowCapacity } from './lane-bounds';
import { combine, onTwoRegisters, programOf, reduce, runOnLanes, shapeOf, write } from './lanes.fixture';
import { layoutFor } from './layout';

// Between them, these machines have every width of narrow channels, and the widest ones for few and for many channels.
describe.each([
  [256, 1024],
  [260, 1024],
  [266, 1024],
  [381, 1024],
  [386, 1024],
  [391, 1024],
  [256, 1],
  [2048, 1],
  [2048, 48],
  [4096, 48],
])('%i bits, headroom %i', (bits, headroom) => {
  const machine = new Machine([2n ** BigInt(bits) - 1n], { engine: 'wasm', headroom });
  const { moduliA, moduliB } = machine.bases;
  const { share, layout } = shapeOf(machine);
  const narrowRoom = isNarrow(layout) ? narrowCapacity(layout) : 1;

  /** The lanes of register 7 after the instructions, which find the residues in every channel of registers 0 and 1. */
  function resultOf(residues, ...instructions) {
    const registers = residues.map((residue) => [moduliA, moduliB].map((base) => base.map((m) => modulo(residue, m))));
    return String(runOnLanes(machine, onTwoRegisters(...instructions), ...registers));
  }

  test('a sum whose products all cancelled is zero, whatever the reduction before it left behind', () => {
    expect(resultOf([-1n, 0n], reduce(7, [0, 0]), reduce(7))).toBe(resultOf([0n, 0n], reduce(7, [0, 0])));
  });

  const half = share >> 1;
  test.each([1, 2, 3, half - 1, half, half + 1, share])(
    'sums of multiples by ±%i reduce as their residue does',
    (u) => {
      for (const v of [1, -1, u, -u]) {
        const longest = [share ** 2, (share ** 2) >> 1, narrowRoom].map((room) => Math.floor(room / Math.abs(u * v)));
        for (const count of new Set([1, ...longest, ...longest.map((most) => most + 1), MAX_PRODUCTS])) {
          if (count > MAX_PRODUCTS) continue;
          const expected = resultOf([BigInt(count * u * v), 1n], reduce(7, [0, 1]));
          // The second form has the same value, but could lie on either side of zero.
          for (const terms of [
            [[u, 0]],
            [
              [u, 0],
              [-1, 1],
            ],
          ]) {
            const sum = reduce(7, ...Array(count).fill([2, 3]));
            expect(resultOf([-1n, 0n], combine(2, ...terms), combine(3, [v, 0]), sum)).toBe(expected);
          }
        }
      }
    },
  );
});

describe('a combination is left unreduced', () => {
  const difference = combine(2, [1, 0], [-1, 1]);
  const use = reduce(3, [2, 0]);
  const isPlain = (...routines) =>
    boundLanes(programOf(...routines), layoutFor(10, 2 ** 28, false)).plain.has(difference.outputs[0]);
  const access = (op, registers, table) => ({ op, registers, width: 1, table, entries: 2 });

  test('if only products read it', () => {
    expect(isPlain([difference, use, write(3)])).toBe(true);
    expect(isPlain([difference, use, reduce(2, [0, 0]), write(2)])).toBe(true);
  });

  test.each([
    ['a write', [difference, use, write(2)]],
    ['a store', [difference, { op: 'store', register: 2, field: 0 }]],
    ['an inversion', [difference, { op: 'invert', register: 2, field: 0 }]],
    ['a copy', [difference, { op: 'copy', target: 4, source: 2 }]],
    ['a combination', [difference, combine(4, [1, 2])]],
    ['a select', [difference, access('select', 4, 1)]],
    ['a gather', [difference, access('gather', 4, 1)]],
    ['a scatter', [difference, access('scatter', 2, 4)]],
    ['the next turn of its routine', [use, difference]],
    ['a product after a call', [], [difference, { op: 'call', routine: 0, times: 1 }, use]],
    ['another routine', [use], [difference, { op: 'call', routine: 0, times: 1 }]],
  ])('but not if %s may read it', (_, ...routines) => {
    expect(isPlain(...routines)).toBe(false);
  });
});

// Beyond this bound a column's sum overflows only for the rarest quotients, so the bound itself is tested.
test('a product takes the path of a lone one only up to m·2^32', () => {
  const isLone = (u, v) => {
    const program = programOf([combine(2, [u, 0]), combine(3, [v, 0]), reduce(7, [2, 3])]);
    const layout = layoutFor(128, 2 ** 29, false);
    const { words } = encodeProgram(program, layout, boundLanes(program, layout));
    return new Int32Array(words.buffer).includes(LONE_PRODUCT);
  };
  expect([isLone(2, 4), isLone(3, 3)]).toEqual([true, false]);
});
