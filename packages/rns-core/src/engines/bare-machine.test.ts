import { expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { compileProgram } from '../program/builder';
import { BareMachine } from './bare-machine';
import { ALL_PARTS } from './parts';

test.each([
  ['a combination', (_, x) => x.neg(), 251 - 20],
  ['a sum of products', (builder, x) => x.square().add(x.mul(builder.constant(3n))), (400 + 60) % 251],
  ['an inversion', (builder, x) => builder.invert(x), 113],
])('the wasm engine runs %s with its formulas, and refuses it without them', (_, formula, expected) => {
  const program = compileProgram((builder) => {
    const [x] = builder.variables(1);
    builder.load([x]);
    builder.store([formula(builder, x)]);
  });
  const runWith = (parts) =>
    new BareMachine([251n], { engine: 'wasm', headroom: 2 }, parts).run(program, { numbers: [20n] }).numbers[0][0];
  expect(() => runWith({})).toThrow(refusal('INVALID_PROGRAM'));
  expect(runWith(ALL_PARTS)).toBe(expected);
});
