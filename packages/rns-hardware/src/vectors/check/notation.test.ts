import { describe, expect, test } from 'vitest';
import { benchFor, busOf, hexWords } from './check.fixture';

describe('a whole number that is as long as its bus', () => {
  const rescaling = { modulus: undefined, conversion: 'rescale', count: 12 };
  const { set, check, log } = benchFor('rescaling', rescaling);
  const busDigits = ({ words }, radix) => Math.ceil((6 * words.length) / Math.log2(radix));
  const padded = (radix) => (x, signal) => x.toString(radix).padStart(busDigits(signal, radix), '0');
  const ways = { '%0h': (x) => x.toString(16), '%h': padded(16), '%b': padded(2), '%0d': String };

  /** The log of a core whose result is 1 too high in case `wrongCase`. */
  const logOf = (write, form, wrongCase = -1) =>
    log(({ index, numbers, inputs, outputs }) => {
      const [x, result] =
        form === 'bus' ? [inputs.x, outputs.result].map((words) => busOf(words)) : [numbers.x, numbers.result];
      return `x=${write(x, set.inputs[0])} result=${write(result + BigInt(index === wrongCase), set.outputs[0])}`;
    });

  test.each(Object.keys(ways))('is told from the bus when both are printed with %s', async (way) => {
    for (const form of ['number', 'bus']) {
      for (const ownInputs of [false, true]) {
        const [right, wrong] = [logOf(ways[way], form), logOf(ways[way], form, 7)];
        expect(await check(right, { ownInputs })).toMatchObject({ verdict: 'pass', reason: undefined });
        expect(await check(wrong, { ownInputs })).toMatchObject({ verdict: 'fail', wrong: 1 });
      }
    }
  });

  test('is named in the report', async () => {
    expect((await check(logOf(ways['%h'], 'number'))).readAs).toMatch(/result as a whole number/);
  });

  test.each(['extend', 'qfs'])('may be the input of %s', async (operation) => {
    const { check, log } = benchFor(operation, { count: 8 });
    const named = ([name, words]) => `${name} = ${hexWords(words)}`;
    const text = log(
      ({ numbers, outputs }) => `x = ${numbers.x.toString(16)}\n${Object.entries(outputs).map(named).join('\n')}`,
    );
    for (const ownInputs of [false, true]) expect((await check(text, { ownInputs })).verdict).toBe('pass');
  });
});

describe('each signal has its own notation', () => {
  const { check, log } = benchFor('montmul');
  const decimalInputs = ({ inputs }) => `a = ${inputs.a.join(' ')}\nb = ${inputs.b.join(' ')}`;

  test('0x before a short bus is no unknown digit, however few of the file’s words have it', async () => {
    const write = (found) => `${decimalInputs(found)}\nresult = 0x${busOf(found.outputs.result).toString(16)}`;
    expect(await check(log(write))).toMatchObject({ verdict: 'pass', reason: undefined });
  });

  test('an unknown digit is no prefix, however many of the file’s words have one', async () => {
    const prefixed = (words) => words.map((word) => `0x${word.toString(16)}`).join(' ');
    const write = ({ inputs, outputs }) => {
      const bus = busOf(outputs.result).toString(16).padStart(11, '0');
      return `a = ${prefixed(inputs.a)}\nresult = ${bus.replace(/^00/, '0x')}`;
    };
    expect(await check(log(write))).toMatchObject({ verdict: 'fail', causes: [{ kind: 'unknown-bits' }] });
  });

  test('a count in decimal that is seldom above 9 does not fail the core', async () => {
    const wide = {
      modulus: 2n ** 168n - 3n,
      width: 10,
      baseA: undefined,
      baseB: undefined,
      redundantModulus: undefined,
    };
    const { check, log } = benchFor('montmul', { ...wide, count: 10 });
    const write = (radix, error) => (found) =>
      `second.overflow = ${(found.steps[0]['second.overflow'][0] + error).toString(radix)}\n` +
      `result = ${hexWords(found.outputs.result)}`;
    expect((await check(log(write(10, 0n)))).reason).toMatch(/second.overflow is right if read as decimal/);
    expect((await check(log(write(10, 1n)))).verdict).toBe('fail');
  });
});
