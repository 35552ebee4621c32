import { chooseBases, createBase } from '@rns-toolkit/core';
import { leastCoprime } from '@rns-toolkit/core/internal';
import { expect, test } from 'vitest';
import { bigintInverse, crtSumOf, modulo } from '#testing/oracles';
import { checkParameters } from './counterexample';

const failing = (parameters) => checkParameters(parameters).conditions.filter(({ holds }) => !holds);

/** Montgomery's reduction with Bajard's quotient, in whole numbers. */
function reduced({ modulus, baseA }, t) {
  const quotient = modulo(-t * bigintInverse(modulus, baseA.range), baseA.range);
  return (t + crtSumOf(quotient, baseA.moduli).sum * modulus) / baseA.range;
}

const design = chooseBases({ modulus: 2n ** 61n - 1n, width: 10 });
const n = BigInt(design.baseA.moduli.length);

test('margins are in bits', () => {
  const { conditions } = checkParameters({
    modulus: 50n,
    baseA: createBase([31n, 29n]),
    baseB: createBase([61n, 59n]),
  });
  const margins = [2 / 2, 899 / (9 * 50), 3599 / (3 * 50)].map((ratio) => expect.closeTo(Math.log2(ratio)));
  expect(conditions.map(({ marginBits }) => marginBits)).toEqual(margins);
});

test.each([1, 5])(
  'a base A that is half a bit short gives operands whose result is too large (headroom %i)',
  (headroom) => {
    const modulus = leastCoprime(
      design.baseA.range,
      (3n * design.baseA.range) / (2n * BigInt(headroom) * (n + 1n) ** 2n),
    );
    const [{ purpose, counterexample }] = failing({ ...design, modulus, headroom });
    const { x, y } = counterexample.inputs;
    const top = (n + 1n) * modulus;
    expect(purpose).toMatch(/base A/);
    expect([x <= top, y <= top]).toEqual([true, true]);
    expect(reduced({ ...design, modulus }, x * y + BigInt(headroom - 1) * top * top)).toBeGreaterThanOrEqual(top);
  },
);

test('a short base B gives operands whose result it cannot hold', () => {
  const baseB = createBase(design.baseB.moduli.slice(1));
  const [{ counterexample }] = failing({ ...design, baseB });
  expect(reduced(design, counterexample.inputs.x * counterexample.inputs.y)).toBeGreaterThanOrEqual(baseB.range);
});

test('a redundant modulus below n gives an input whose count it cannot hold', () => {
  const [{ counterexample }] = failing({ ...design, redundantModulus: 4n });
  expect(crtSumOf(counterexample.inputs.x, design.baseB.moduli).overflow).toBeGreaterThanOrEqual(4n);
});

test('an estimate one bit too coarse gives an input that it miscounts', () => {
  const parameters = chooseBases({ modulus: 2n ** 255n - 19n, second: 'kawamura' });
  const precision = checkParameters(parameters).plan.second.tuning.precision - 1;
  const [{ counterexample }] = failing({ ...parameters, secondTuning: { precision } });
  const { coefficients, overflow } = crtSumOf(counterexample.inputs.x, parameters.baseB.moduli);
  const estimate = coefficients.reduce((sum, xi) => sum + (xi >> BigInt(32 - precision)), 2n ** BigInt(precision - 1));
  expect(estimate >> BigInt(precision)).not.toBe(overflow);
});

test('a condition that fails only in the worst case has no invented counterexample', () => {
  const parameters = { modulus: 100n, baseA: createBase([31n, 29n]), baseB: createBase([61n, 59n]) };
  expect(failing(parameters)).toEqual([expect.objectContaining({ counterexample: undefined })]);
});
