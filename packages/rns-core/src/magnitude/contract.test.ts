import { describe, expect, test } from 'vitest';
import { everyValueBelow } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { chooseModuli } from '../base/choose-moduli';
import { CHOICES, edgePairs, everyPair, refuses, wrongAnswers } from './contract.fixture';
import { asSigned, inBase, recorder } from './examples.fixture';
import { createMagnitude } from './magnitude';

describe.each(CHOICES)('%o', (choice) => {
  test.each([false, true])('answers for every pair of small bases, or refuses the base (signed: %s)', (signed) => {
    for (const moduli of [[2], [3], [13], [16], [4, 7], [5, 3], [5, 3, 2], [3, 11]]) {
      const answer = () => wrongAnswers(moduli, { ...choice, signed }, everyPair(moduli));
      if (refuses(choice.method, moduli)) expect(answer).toThrow(refusal('RANGE_CONDITION', /odd|even/));
      else expect(answer()).toEqual([]);
    }
  });

  test('gives the sign and parity of every value of larger bases', () => {
    const bases = [
      [3, 5, 7, 11],
      [13, 11, 7, 3],
      [2, 3, 5, 7, 11],
      [15, 16, 7],
    ];
    for (const moduli of bases.filter((each) => !refuses(choice.method, each))) {
      const { base, of } = inBase(moduli);
      const { sign, parity } = createMagnitude(base, choice);
      const isWrong = (x) =>
        sign(of(x)) !== Math.sign(Number(asSigned(x, base.range))) || parity(of(x)) !== Number(x % 2n);
      expect(everyValueBelow(base.range).filter(isWrong)).toEqual([]);
    }
  });

  test.each([
    { family: 'primes', bits: 64 },
    { width: 32, bits: 256 },
  ])('answers at the edges of %o', (request) => {
    const odd = chooseModuli(request);
    for (const moduli of [odd, odd.toSpliced(1, 0, 64n)].filter((each) => !refuses(choice.method, each))) {
      const pairs = edgePairs(inBase(moduli).base.range);
      for (const signed of [false, true]) expect(wrongAnswers(moduli, { ...choice, signed }, pairs)).toEqual([]);
    }
  });

  test('reports its steps', () => {
    const { base, of } = inBase(choice.method === 'debnath' ? [4, 5, 7] : [3, 5, 7]);
    const { observer, steps } = recorder();
    createMagnitude(base, { ...choice, observer }).sign(of(-1));
    expect(steps.length).toBeGreaterThan(0);
  });
});
