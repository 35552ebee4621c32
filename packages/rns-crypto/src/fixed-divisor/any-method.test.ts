import { expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { allDivisionMethods, divideWhole } from './any-method';

test.each(allDivisionMethods())('%s gives the signs of bigint, and reports steps', (method) => {
  for (const [x, y] of [
    [3249n, 209n],
    [-34n, 5n],
    [34n, -5n],
    [-35n, -5n],
    [0n, 1n],
    [3n, 700n],
  ]) {
    const steps = [];
    const result = divideWhole(x, y, { method, observer: (step) => steps.push(step) });
    expect(result).toMatchObject({ quotient: x / y, remainder: x % y });
    if (x === 3249n) expect(steps.length).toBeGreaterThan(2);
  }
  expect(() => divideWhole(1n, 0n, { method })).toThrow(refusal('DIVISION_BY_ZERO'));
});
