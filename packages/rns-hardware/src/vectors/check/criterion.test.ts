import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRoot } from '#testing/cli';
import { modulo } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { createUnit } from '../../units/unit';
import { unitVectors } from '../../units/vectors';
import { filesOf, residuesOf } from '../vectors.fixture';
import { checkOutput } from './check';
import { benchFor, busOf, hexWords } from './check.fixture';

const p = 1009n;
const { check, log, moduli, cases } = benchFor('montmul');
const centred = (words) => words.map((word, i) => (2n * word > moduli[i] ? word - moduli[i] : word));
const lazy = (words) => words.map((word, i) => word + moduli[i]);
const times64 = (words) => words.map((word, i) => (moduli[i] % 2n ? (word * 64n) % moduli[i] : word));
const of = (x) => residuesOf(x, moduli);

/** Each core gives its text for the number x, and needs these flags. */
const cores = {
  'reduces fully': [(x) => hexWords(of(x % p)), '--modulo'],
  'gives the whole number': [(x) => (x % p).toString(16), '--modulo'],
  'leaves its words unreduced': [(x) => hexWords(lazy(of(x))), '--modulo'],
  'packs wider words': [
    (x) =>
      busOf(lazy(of(x)), 7n)
        .toString(16)
        .padStart(13, '0'),
    '--modulo --word-bits 7',
  ],
  'has a looser bound': [(x) => hexWords(of((x % p) + 5n * p)), '--modulo --bound 6p'],
  'gives negative numbers': [(x) => hexWords(of((x % p) - p)), '--modulo --bound=-p..4p'],
  'has signed words': [(x) => hexWords(centred(of(x)).map((word) => BigInt.asUintN(6, word))), '--signed'],
  'prints signed words in decimal': [(x) => centred(of(x % p)).join(' '), '--modulo --signed'],
  'scales its odd channels': [(x) => hexWords(times64(of(x))), '--scale 2^6'],
};

describe.each(Object.entries(cores))('a core that %s', (_, [write, flags]) => {
  test('fails by default, passes with the advised options, and then still fails when it is wrong', async () => {
    const text = (error) =>
      log(({ index, numbers }) => `result = ${write(numbers.result + (index === 7 ? error : 0n))}`);
    const { verdict, advice } = await check(text(0n));
    expect({ verdict, ...advice }).toMatchObject({ verdict: 'fail', flags, stillWrong: 0 });
    expect(await check(text(0n), advice.options)).toMatchObject({ verdict: 'pass', compared: ['result'] });
    expect(await check(text(1n), advice.options)).toMatchObject({
      verdict: 'fail',
      wrong: 1,
      firstMismatch: { case: 7 },
    });
  });
});

describe('a check by meaning', () => {
  const {
    check: checkOne,
    cases: [one],
  } = benchFor('montmul', { count: 1 });
  const passes = async (words, options = {}) =>
    (await checkOne(`result = ${hexWords(words)}`, { modulo: true, radix: 16, ...options })).passed;
  const x = one.numbers.result % p;

  test('accepts just the congruent numbers within the bound', async () => {
    const ks = [-1n, 0n, 1n, 3n, 4n];
    expect(await Promise.all(ks.map((k) => passes(of(x + k * p))))).toEqual([false, true, true, true, false]);
    expect(await passes(of(x + p), { bound: x + p })).toBe(false);
    expect(await passes(of(x + p), { bound: x + p + 1n })).toBe(true);
  });

  test('refuses channels that disagree, though each is of a right number, and names the odd one', async () => {
    for (const [i, name] of ['a0', 'a1', 'a2', 'b0', 'b1', 'b2', 'r'].entries()) {
      const words = of(x + p).with(i, of(x)[i]);
      const { firstMismatch } = await checkOne(`result = ${hexWords(words)}`, { modulo: true });
      expect(firstMismatch.wrongChannels).toEqual([name]);
    }
  });

  test('tells a faulty core from a sound one of the same design, even without the option', async () => {
    const text = log(({ index, numbers }) => hexWords(of((numbers.result % p) + (index < 2 ? 1n : 0n))));
    expect((await check(text)).advice).toMatchObject({ flags: '--modulo', stillWrong: 2 });
  });

  test('does not claim to have compared the steps', async () => {
    const text = log(({ outputs }) => `quotient = 1 2 3\nresult = ${hexWords(outputs.result)}`);
    expect(await check(text, { modulo: true })).toMatchObject({ passed: true, compared: ['result'] });
    await expect(check(text, { modulo: true, signals: ['quotient'] })).rejects.toThrow(refusal('INVALID_ARGUMENT'));
  });

  test.each([
    [{ bound: p - 1n }, 'OUT_OF_RANGE'],
    [{ bound: 2n ** 40n }, 'OUT_OF_RANGE'],
    [{ scale: 0n }, 'NOT_COPRIME'],
    [{ scale: [1n, 1n, 1n, 1n, 1n, 1n, 2n] }, 'NOT_COPRIME'],
    [{ scale: [1n, 1n] }, 'INVALID_ARGUMENT'],
    [{ modulo: false, bound: p }, 'INVALID_ARGUMENT'],
  ])('refuses the options %o', async (options, code) => {
    await expect(check('', options)).rejects.toThrow(refusal(code));
  });
});

describe('by meaning', () => {
  const verdicts = (bench, ...writers) =>
    Promise.all(writers.map(async (write) => (await bench.check(bench.log(write), { modulo: true })).verdict));
  const resultOf = (bench, numberOf) => (found) =>
    `result = ${hexWords(residuesOf(numberOf(found.numbers), bench.moduli))}`;

  test('a folded set keeps its own scales', async () => {
    const bench = benchFor('montmul', { folded: true });
    const scales = bench.set.tables.find(({ name }) => name === 'folded.scales');
    const scaled = ({ numbers }) => hexWords(moduli.map((m, i) => ((numbers.result % p) * scales.word(i, 0)) % m));
    expect(
      await verdicts(
        bench,
        scaled,
        resultOf(bench, ({ result }) => result),
      ),
    ).toEqual(['pass', 'fail']);
  });

  test('a power may be fully reduced, but not left in Montgomery form', async () => {
    const bench = benchFor('modexp', { exponentBits: 3, count: 8, trace: 'none' });
    const inForm = resultOf(bench, ({ result }) => (result * bench.set.quantities.M) % p);
    expect(
      await verdicts(
        bench,
        resultOf(bench, ({ result }) => result % p),
      ),
    ).toEqual(['pass']);
    expect((await bench.check(bench.log(inForm), { modulo: true })).causes[0].message).toMatch(/^times M modulo p/);
  });

  test('an extension may overshoot only as far as the set’s may', async () => {
    const [first, second] = [false, true].map((reverse) => benchFor('extend', { reverse }));
    const plus = (bench, k) => resultOf(bench, ({ x }) => x + k * (bench.set.quantities.M ?? bench.set.quantities.N));
    expect(await verdicts(first, ...[0n, 2n, 3n].map((k) => plus(first, k)))).toEqual(['pass', 'pass', 'fail']);
    expect(await verdicts(second, plus(second, 0n), plus(second, 1n))).toEqual(['pass', 'fail']);
  });

  test.each([false, true])('a converter may reduce modulo p (signed: %s)', async (signed) => {
    const [forward, reverse] = [false, true].map((back) => benchFor('convert', { reverse: back, signed }));
    const number = ([{ width }], bits) => (signed ? BigInt.asIntN(width, bits) : bits);
    const into = (error) => resultOf(forward, ({ x }) => modulo(number(forward.set.inputs, x), p) + error);
    const from =
      (error) =>
      ({ numbers }) =>
        `result = 0x${(modulo(number(reverse.set.outputs, numbers.result), p) + error).toString(16)}`;
    expect(await verdicts(forward, into(0n), into(1n))).toEqual(['pass', 'fail']);
    expect(await verdicts(reverse, from(0n), from(1n))).toEqual(['pass', 'fail']);
  });

  test('a quotient and a flag must go with the remainder', async () => {
    const bench = benchFor('qfs', { modulus: 209n, baseA: undefined, baseB: undefined, redundantModulus: undefined });
    const write =
      (low, lowRemainder, flag) =>
      ({ numbers: { x } }) =>
        `quotient = ${hexWords(residuesOf(x / 209n - low, bench.moduli))}\n` +
        `remainder = ${hexWords(residuesOf((x % 209n) + 209n * lowRemainder, bench.moduli))}\nexact = ${flag}`;
    expect(await verdicts(bench, write(0n, 0n, 1), write(1n, 1n, 0))).toEqual(['pass', 'pass']);
    const wrong = [write(1n, 0n, 1), write(1n, 1n, 1), write(0n, 0n, 0), write(2n, 2n, 0)];
    expect(await verdicts(bench, ...wrong)).toEqual(['fail', 'fail', 'fail', 'fail']);
  });

  test('a unit’s word may be unreduced', async () => {
    const unit = unitVectors(createUnit('reduce-split', { modulus: 9n, inputBits: 8 }), { count: 10 });
    const passesWith = async (extra) => {
      const text = [...unit.cases()].map(({ outputs: { result } }) =>
        hexWords([result[0] + (result[0] < 7n ? extra : 0n)]),
      );
      return (await checkOutput(filesOf(unit, [])['vectors.json'], text.join('\n'), { modulo: true })).passed;
    };
    expect([await passesWith(9n), await passesWith(8n)]).toEqual([true, false]);
  });

  test.each([
    ['redundant-add', 13n, (word) => BigInt.asUintN(5, modulo(BigInt.asIntN(5, word), 13n) - 13n)],
    ['add-mersenne', 15n, (word) => word || 15n],
  ])('%s may give another word for the same residue', async (name, modulus, otherWord) => {
    const unit = unitVectors(createUnit(name, { modulus }), { count: 10 });
    const passesWith = async (change, modulo) => {
      const text = [...unit.cases()].map(({ outputs }) => `result = 0x${hexWords(outputs.result.map(change))}`);
      return (await checkOutput(filesOf(unit, [])['vectors.json'], text.join('\n'), { modulo })).passed;
    };
    const verdicts = [passesWith(otherWord, false), passesWith(otherWord, true), passesWith((word) => word ^ 1n, true)];
    expect(await Promise.all(verdicts)).toEqual([false, true, false]);
  });

  test.each(['montmul', 'convert', 'extend', 'modexp', 'qfs', 'unit'])(
    'the stored set %s of version 1 is checked',
    async (name) => {
      const [vectors, outputs] = ['vectors.json', 'outputs.hex'].map((file) =>
        readFileSync(join(projectRoot, 'test-vectors/stored/v1', name, file), 'utf8'),
      );
      const wrong = outputs.replace(/(?<=^[\da-f]*)[\da-f](?= |$)/m, (digit) => (digit === '0' ? '1' : '0'));
      expect((await checkOutput(vectors, outputs, { modulo: true })).verdict).toBe('pass');
      expect((await checkOutput(vectors, wrong, { modulo: true })).verdict).toBe('fail');
    },
  );
});

describe('with its own inputs', () => {
  const other = benchFor('montmul', { seed: 2n, count: 30 });
  const writers = {
    words: ({ inputs: { a, b } }, result) => `a = ${hexWords(a)}\nb = ${hexWords(b)}\nresult = ${hexWords(result)}`,
    'bare words': ({ inputs: { a, b } }, result) => hexWords([...a, ...b, ...result]),
    'whole numbers': ({ numbers: { a, b } }, result) => `a=${a} b=${b} result=${busOf(result)}`,
  };

  test.each(Object.entries(writers))('a log of %s is held to their answers', async (_, write) => {
    const text = (error) =>
      other.log((found) => write(found, of(found.numbers.result + (found.index === 25 ? error : 0n))));
    expect(await check(text(0n), { ownInputs: true })).toMatchObject({ verdict: 'pass', cases: 30 });
    expect(await check(text(1n), { ownInputs: true })).toMatchObject({ verdict: 'fail', wrong: 1 });
    expect((await check(text(0n))).verdict).toBe('none');
  });

  const piped = (isAnswered) => [
    'in_valid,a,b,out_valid,result',
    ({ index, numbers: { a, b, result } }) => `1,${a},${b},0,0\n0,0,0,${+isAnswered(index)},${result}`,
  ];
  const marked = (rowsOf) => ['valid,a,b,result', ({ index, numbers }) => rowsOf(index, numbers)];
  const row = (valid, { a, b, result }) => `${valid},${a},${b},${result}`;

  test.each([
    ['ends with a case in flight', piped((i) => i < 29), undefined],
    ['has a done that stays high', marked((_, n) => [0, 1, 1].map((valid) => row(valid, n)).join('\n')), undefined],
    ['has an unknown valid before its first result', marked((i, n) => row(i < 2 ? 'x' : 1, n)), undefined],
    ['shows a core that stops', piped((i) => i < 2), 'the inputs on line 6 get no result'],
    ['has a valid that turns unknown', marked((i, n) => row(i < 2 ? 1 : 'x', n)), 'line 4 has new values'],
    [
      'repeats a result for new inputs',
      marked((_, n) => [row(0, n), row(1, n), row(1, { ...n, a: 5n })].join('\n')),
      'line 4 has new values',
    ],
  ])('a capture that %s passes only if it can have lost no case', async (_, [head, write], reason) => {
    const found = await check(`${head}\n${other.log(write)}`, { ownInputs: true, radix: 10 });
    expect(found).toMatchObject(
      reason ? { verdict: 'none', reason: expect.stringContaining(reason) } : { verdict: 'pass' },
    );
  });

  test('a log without valid inputs has no verdict', async () => {
    const result = `result = ${hexWords(cases[0].outputs.result)}`;
    expect((await check('', { ownInputs: true })).verdict).toBe('none');
    for (const text of [result, `a = 1 2 3 4 5 6 7\nb = 1 1 1 1 1 1 1\n${result}`])
      await expect(check(text, { ownInputs: true })).rejects.toThrow(/^output:1: /);
  });
});

test('advice that comes after many right cases still accepts those', async () => {
  const { check, log, moduli } = benchFor('montmul', { count: 260, trace: 'none' });
  const p = 1009n;
  const text = log(({ index, numbers }) => {
    const x = (numbers.result % p) + (index === 259 ? 2n * p : -p);
    return `result = ${hexWords(moduli.map((m) => ((x % m) + m) % m))}`;
  });
  const { wrong, advice } = await check(text, { least: -p, bound: p });
  expect([wrong, advice.stillWrong]).toEqual([1, 0]);
  expect((await check(text, advice.options)).verdict).toBe('pass');
});
