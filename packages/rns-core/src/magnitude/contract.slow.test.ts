import { describe, expect, test } from 'vitest';
import { chooseModuli } from '../base/choose-moduli';
import { CHOICES, edgePairs, everyPair, refuses, wrongAnswers } from './contract.fixture';
import { asSigned, edgeValues, inBase } from './examples.fixture';
import { createMagnitude } from './magnitude';
import { magnitudeMethods } from './registry';

describe.each(Object.keys(magnitudeMethods))('%s', (method) => {
  test.each([false, true])('answers for every pair of three moduli (signed: %s)', (signed) => {
    const bases = [
      [3, 5, 7],
      [2, 11, 5],
    ];
    for (const moduli of bases.filter((each) => !refuses(method, each))) {
      expect(wrongAnswers(moduli, { method, signed }, everyPair(moduli))).toEqual([]);
    }
  });

  test('answers at the edges of 2048 bits on 32-bit channels', () => {
    const moduli = [...chooseModuli({ bits: 2048 }), ...(method === 'debnath' ? [1n << 32n] : [])];
    const values = edgeValues(inBase(moduli).base.range, 3);
    const pairs = values.map((x, i) => [x, values[(5 * i + 3) % values.length]]);
    for (const signed of [false, true]) expect(wrongAnswers(moduli, { method, signed }, pairs)).toEqual([]);
  });
});

test.each(CHOICES)('%o answers at the edges of 2048 bits on wide channels', (choice) => {
  const moduli = [...chooseModuli({ width: 256, bits: 2048 }), ...(choice.method === 'debnath' ? [64n] : [])];
  const pairs = edgePairs(inBase(moduli).base.range).filter((_, i) => i % 4 === 0);
  expect(wrongAnswers(moduli, { ...choice, signed: true }, pairs)).toEqual([]);
});

test.each([[[16, 15]], [[2, 3, 13]], [[9, 16]]])('Debnath’s groups judge every product in %j', (moduli) => {
  const { base, of } = inBase(moduli);
  const { multiplyOverflows } = createMagnitude(base, { method: 'debnath', signed: true });
  const isWrong = (pair) => {
    const [x, y] = pair.map((value) => asSigned(value, base.range));
    return multiplyOverflows(of(x), of(y)) !== (x * y !== asSigned(x * y, base.range));
  };
  expect([...everyPair(moduli)].filter(isWrong)).toEqual([]);
});
