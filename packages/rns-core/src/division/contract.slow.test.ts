import { describe, expect, test } from 'vitest';
import { chooseModuli } from '../base/choose-moduli';
import { everyPair } from '../magnitude/contract.fixture';
import { inBase } from '../magnitude/examples.fixture';
import { edgePairs, unfitFor, wrongDivisions } from './contract.fixture';
import { chooseDivisionBase } from './division';
import { divisionMethods } from './registry';

describe.each(Object.keys(divisionMethods))('%s', (method) => {
  test.each([false, true])('divides every pair of three moduli (signed: %s)', (signed) => {
    const bases = [
      [3, 5, 7],
      [5, 4, 3],
    ];
    for (const moduli of bases.filter((each) => !unfitFor(method, each))) {
      expect(wrongDivisions(moduli, { method, signed }, everyPair(moduli))).toEqual([]);
    }
  });
});

test.each(Object.keys(divisionMethods).filter((method) => method !== 'galois-field'))(
  '%s divides signed edges of the base chosen for 2048 bits',
  (method) => {
    const { moduli, range } = chooseDivisionBase(method, 1n << 2048n);
    expect(wrongDivisions(moduli, { method, signed: true }, edgePairs(range, 1), true)).toEqual([]);
  },
);

test.each(Object.keys(divisionMethods).filter((method) => method !== 'galois-field'))(
  '%s divides at the edges of 2048 bits on wide channels',
  (method) => {
    // The approximate divisor needs its own base.
    const { moduli, range } =
      method === 'approximate-divisor'
        ? chooseDivisionBase(method, 1n << 2048n)
        : inBase(chooseModuli({ width: 256, bits: 2048 })).base;
    expect(wrongDivisions(moduli, { method }, edgePairs(range, 1), true)).toEqual([]);
  },
);
