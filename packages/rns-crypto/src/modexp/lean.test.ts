import { chooseBases, reductionMethods } from '@rns-toolkit/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allEngines } from '#testing/engines';
import { bigintPow, modulo } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { fixedDivisorReductions } from '../fixed-divisor/reductions';
import * as whole from '../index';
import * as lean from './index';

test.each(allEngines)('the functions of both entries equal bigint on %s', (engine) => {
  const operand = fc.bigInt(-(2n ** 310n), 2n ** 310n);
  const modulus = fc.bigInt(2n ** 299n, 2n ** 300n);
  fc.assert(
    fc.property(operand, operand, fc.bigInt(0n, 2n ** 70n), modulus, (a, b, exponent, p) => {
      const power = bigintPow(a, exponent, p);
      for (const { modPow, createModulus } of [lean, whole]) {
        const m = createModulus(p, { engine });
        expect(m.engine).toBe(engine);
        expect(modPow(a, exponent, p, { engine })).toBe(power);
        expect([m.pow(a, exponent), m.powPublic(a, exponent), m.mul(a, b)]).toEqual([power, power, modulo(a * b, p)]);
        expect(m.powEach([a, b], [exponent, exponent])).toEqual([power, bigintPow(b, exponent, p)]);
      }
    }),
    { numRuns: 6, examples: [[5n, 6n, 0n, 1n]] },
  );
});

test('modPow takes an exponent that is negative or in bytes, and runs on the default engine', () => {
  expect(lean.modPow(3n, -1n, 7n)).toBe(5n);
  expect(lean.modPow(4n, Uint8Array.of(0, 13), 497n)).toBe(445n);
  expect(lean.createModulus(497n).engine).toBe(whole.createModulus(497n).engine);
});

test.each([
  ['INVALID_TYPE', [4, 13n, 497n]],
  ['INVALID_TYPE', [4n, '13', 497n]],
  ['INVALID_TYPE', [4n, 13n, 497n, 'wasm']],
  ['OUT_OF_RANGE', [4n, 13n, 0n]],
  ['LIMIT_EXCEEDED', [4n, 13n, 2n ** 16_384n]],
  ['NOT_INVERTIBLE', [7n, -1n, 497n]],
  ['UNKNOWN_NAME', [4n, 13n, 497n, { engine: 'gpu' }]],
  ['INVALID_ARGUMENT', [4n, 13n, 497n, { engin: 'wasm' }]],
])('both entries’ modPow refuse bad input with %s (%#)', (code, input) => {
  for (const { modPow } of [lean, whole]) expect(() => modPow(...input)).toThrow(refusal(code));
});

describe.each([
  ['modPow', (options) => lean.modPow(4n, 13n, 497n, options)],
  ['createModulus', (options) => lean.createModulus(497n, options).pow(4n, 13n)],
])('%s of /modexp', (_, power) => {
  test.each([
    ['design', chooseBases({ modulus: 497n })],
    ['observer', {}],
    ['secondExtension', 'kawamura'],
    ['secondExtension', 'shenoy-kumaresan'],
    ['reduction', reductionMethods['q-rns']],
    ...Object.keys(fixedDivisorReductions).flatMap((name) => [
      ['reduction', name],
      ['method', name],
    ]),
  ])('refuses the option %s, and names the entry that takes it (%#)', (option, value) => {
    const message = expect.stringMatching(/import this function from rns-toolkit$/);
    expect(() => power({ [option]: value })).toThrow(
      expect.objectContaining({ code: 'INVALID_ARGUMENT', option, message }),
    );
    expect(whole.modPow(4n, 13n, 497n, { [option]: value })).toBe(445n);
  });

  test('refuses such an option when it is misspelt', () => {
    expect(() => power({ obsrever: {} })).toThrow(refusal('INVALID_ARGUMENT'));
  });

  test.each([{ reduction: 'montgomery' }, { reduction: reductionMethods.montgomery }, { method: 'GET' }])(
    'accepts what changes nothing (%#)',
    (options) => expect(power(options)).toBe(445n),
  );
});

test('a changed copy of Montgomery’s method is not taken for the one that the engines run', () => {
  const reduction = { ...reductionMethods.montgomery };
  expect(() => lean.modPow(4n, 13n, 497n, { reduction })).toThrow(refusal('INVALID_ARGUMENT'));
  expect(() => whole.createModulus(497n, { reduction })).toThrow(refusal('INVALID_ARGUMENT'));
});
