/** The contract of every reduction. It is tested here because only this package has the whole list. */
import {
  bigintArithmetic,
  checkedResult,
  isEngineReduction,
  planReduction,
  seededRandom,
} from '@rns-toolkit/core/internal';
import { describe, expect, test } from 'vitest';
import { bigintPow, everyValueBelow } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { createChannelModulus } from './channel-power';
import { modPow } from './mod-pow';
import { reductionNames, resolveReduction } from './reductions';

/** The pairs whose product is not a whole register, below the limit and congruent to x·y/R. */
function wrongPairs(plan, operands) {
  const multiply = plan.bind(bigintArithmetic());
  const isWrong = ([x, y]) => {
    const result = checkedResult(plan, multiply(plan.toRegister(x), plan.toRegister(y)));
    return result === undefined || (result * plan.radix - x * y) % plan.modulus !== 0n;
  };
  return operands.flatMap((x) => operands.map((y) => [x, y])).filter(isWrong);
}

describe.each(reductionNames())('the reduction %s', (name) => {
  const method = resolveReduction(name);
  const planFor = (modulus, width) =>
    planReduction(method, { modulus: method.modulusFor?.(modulus.toString(2).length, width) ?? modulus, width });

  test('is listed under its own name', () => {
    expect(method.name).toBe(name);
  });

  test.each([2n, 13n, 24n])('multiplies every pair of small operands, and the largest, modulo %i', (modulus) => {
    const plan = planFor(modulus, 6);
    // A method for special moduli has the same long one each time. Its digits are tried in rns-core.
    const most = method.modulusFor ? 8n : 64n;
    const small = everyValueBelow(plan.operandLimit < most ? plan.operandLimit : most);
    expect(wrongPairs(plan, [...small, plan.operandLimit - 1n])).toEqual([]);
  });

  test.each([16, 32, 70])('multiplies at the edges of a long modulus, on channels of %i bits', (width) => {
    const plan = planFor(2n ** 255n - 19n, width);
    const { modulus, operandLimit, outputLimit } = plan;
    const random = seededRandom(width);
    const edges = [0n, 1n, modulus - 1n, operandLimit - 1n, random.below(operandLimit), random.below(modulus)];
    expect(outputLimit <= operandLimit).toBe(true);
    expect(edges.map((x) => plan.fromRegister(plan.toRegister(x)))).toEqual(edges);
    expect(wrongPairs(plan, edges)).toEqual([]);
  });

  test.each([497n, 2n ** 64n, 2n ** 127n - 1n])('chains its results into powers modulo %i', (modulus) => {
    const plan = planFor(modulus);
    const { pow } = createChannelModulus(plan);
    for (const base of [0n, 3n, plan.modulus - 1n]) {
      for (const exponent of [0n, 1n, 65_537n])
        expect(pow(base, exponent)).toBe(bigintPow(base, exponent, plan.modulus));
    }
  });

  test('gives modPow its power as an object', () => {
    const { modulus } = planFor(497n);
    expect(modPow(4n, 13n, modulus, { reduction: method })).toBe(4n ** 13n % modulus);
  });

  test('refuses a choice that it does not take', () => {
    const choice = method.takes.includes('seed') ? 'headroom' : 'seed';
    expect(() => planReduction(method, { modulus: 497n, [choice]: 2 })).toThrow(
      refusal('INVALID_ARGUMENT', new RegExp(choice)),
    );
  });
});

test('only Montgomery’s reduction is handed to the engines', () => {
  expect(reductionNames().filter((name) => isEngineReduction(resolveReduction(name)))).toEqual(['montgomery']);
});

test.each(['barrett', 'toString', ''])('the name %j is refused, and no other method runs in its place', (name) => {
  expect(() => resolveReduction(name)).toThrow(refusal('UNKNOWN_NAME'));
});

test('modPow says how to pass a reduction that it does not know by name, and refuses what is no method', () => {
  expect(() => modPow(4n, 13n, 497n, { reduction: 'q-rns' })).toThrow(
    refusal('UNKNOWN_NAME', /reductionMethods\['q-rns'\]/),
  );
  for (const reduction of [{ name: 'q-rns' }, 7])
    expect(() => modPow(4n, 13n, 497n, { reduction })).toThrow(refusal('INVALID_TYPE'));
});

test('a result is refused if one word is wrong, even in a channel that is not read', () => {
  const plan = planReduction(resolveReduction('montgomery'), { modulus: 497n });
  expect(checkedResult(plan, plan.toRegister(5n))).toBe(5n);
  expect(checkedResult(plan, plan.toRegister(5n).with(0, 6n))).toBeUndefined();
  expect(checkedResult(plan, plan.toRegister(plan.outputLimit))).toBeUndefined();
});
