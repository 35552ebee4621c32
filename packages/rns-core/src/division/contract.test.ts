import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { everyPair } from '../magnitude/contract.fixture';
import { inBase, recorder } from '../magnitude/examples.fixture';
import { edgePairs, unfitFor, wrongDivisions } from './contract.fixture';
import { chooseDivisionBase, divmod } from './division';
import { divisionMethods } from './registry';

describe.each(Object.keys(divisionMethods))('%s', (method) => {
  test.each([false, true])('divides every pair of small bases, or refuses rightly (signed: %s)', (signed) => {
    for (const moduli of [[2], [3], [13], [16], [2, 11], [7, 4], [3, 11], [5, 3], [5, 3, 2], [2, 3, 7]]) {
      const divide = () => wrongDivisions(moduli, { method, signed }, everyPair(moduli));
      const unfit = unfitFor(method, moduli);
      if (unfit) expect(divide).toThrow(refusal('RANGE_CONDITION', unfit));
      else expect(divide()).toEqual([]);
    }
  });

  const sizes = method === 'galois-field' ? [1, 8, 16, 19] : [1, 19, 64, 256];
  test.each(sizes)('divides at the edges of the base chosen for %i bits', (bits) => {
    const largest = (1n << BigInt(bits)) - 1n;
    const { moduli, range } = chooseDivisionBase(method, largest);
    expect(range).toBeGreaterThan(largest);
    for (const signed of [false, true]) {
      expect(wrongDivisions(moduli, { method, signed }, edgePairs(range, 3), true)).toEqual([]);
    }
  });

  test('reports the quotient and the remainder as they grow', () => {
    const { base, of } = inBase(chooseDivisionBase(method, 1000n).moduli);
    const { observer, seen } = recorder();
    divmod(base, of(1000), of(37), { method, observer });
    expect([seen('quotient').at(-1), seen('remainder').at(-1)]).toEqual([of(27), of(1)]);
  });
});
