import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { createVectors } from '../operations/registry';
import { filesOf, moduliIn, ownDesign, residuesOf } from '../vectors.fixture';
import { checkOutput } from './check';
import { junitReport } from './junit';
import { describeCheck } from './report';

const set = createVectors('montmul', { ...ownDesign, count: 6 });
const files = filesOf(set, ['hex', 'rsp']);
const cases = [...set.cases()];
const moduli = moduliIn(set);
const names = set.channels.map(({ name }) => name);
const target = cases.length - 3;

const check = (output, options?) => checkOutput(files['vectors.json'], output, options);
const hex = (word) => (typeof word === 'string' ? word : word.toString(16).padStart(4, '0'));
const spaced = (words) => words.map(hex).join(' ');
const packed = (words) => words.map(hex).reverse().join('');

/** Each takes the cases, with words that may have been spoiled. */
const lines =
  (write, head = []) =>
  (all) =>
    `${[...head, ...all.flatMap(write)].join('\n')}\n`;
const resultWriters = {
  'a line of words for each case': lines(({ outputs }) => spaced(outputs.result)),
  '$writememh with addresses and comments': lines(
    ({ index, outputs }) => [`@${(7 * index).toString(16)} // case`, ...outputs.result.map(hex)],
    ['/* a dump', 'of 12 words */'],
  ),
  'a packed bus among messages': lines(({ outputs }) => packed(outputs.result), ['VCD info: dumpfile opened']),
  'ModelSim’s transcript': lines(({ outputs }) => `# ${spaced(outputs.result).toUpperCase()}`, ['# run -all']),
  '0x words with commas and CRLF': lines(
    ({ outputs }) => `${outputs.result.map((word) => `0x${word.toString(16)}`).join(', ')}\r`,
  ),
  'a coloured log from a serial port': lines(
    ({ index, outputs }) => `\x1b[1;32mcase=${index}.0 result=${spaced(outputs.result)}\x1b[0m\0`,
  ),
  'Verilog literals': lines(({ outputs }) => outputs.result.map((word) => `16'b${word.toString(2)}`).join(' ')),
  'inputs, steps and outputs in a row': lines(({ inputs, steps, outputs }) =>
    spaced([inputs, ...steps, outputs].flatMap(Object.values).flat()),
  ),
  '.rsp': lines(
    ({ index, outputs }) => ['', `COUNT = ${index}`, `Result = ${spaced(outputs.result)}`],
    ['# CAVS', '[mod = 20]'],
  ),
  '$display with names': lines(
    ({ index, inputs, outputs }) =>
      `case ${index}: time=${index}0 a=${packed(inputs.a)} result=${packed(outputs.result)} ok`,
  ),
  'a named word on each line': lines(({ outputs }) => outputs.result.map((word, i) => `result[${i}] = ${hex(word)}`)),
  'CSV with a column for each channel': lines(
    ({ index, corner, outputs }) => [index, `"${corner}"`, ...outputs.result.map(hex).reverse()].join(','),
    ['Run of 3 May', ['Case', 'Corner', ...names.map((name) => `Result_${name}`).reverse()].join(',')],
  ),
  'CSV of a logic analyser': lines(
    ({ outputs }) => `0;${packed(outputs.result)}`,
    ['TRIGGER;top/result[111:0]', 'Radix - UNSIGNED;HEX'],
  ),
};

const withResult = (change, chosen = ({ index }) => index === target) =>
  cases.map((found) =>
    chosen(found) ? { ...found, outputs: { result: change(found.outputs.result, found) } } : found,
  );
const checkWords = (all) => check(resultWriters['a line of words for each case'](all));

describe.each(Object.entries(resultWriters))('%s', (_, write) => {
  test('passes when it is right', async () => {
    expect(await check(write(cases))).toMatchObject({ passed: true, cases: cases.length, wrong: 0, causes: [] });
  });

  test('shows the case and the channel of one wrong word', async () => {
    const expected = cases[target].outputs.result[4];
    expect(await check(write(withResult((words) => words.with(4, expected ^ 6n))))).toMatchObject({
      passed: false,
      wrong: 1,
      firstMismatch: { case: target, step: 'result', channel: 'b1', modulus: 509n, expected, got: expected ^ 6n },
    });
  });

  test('fails when it is cut short', async () => {
    const result = await check(write(cases.slice(0, target)));
    expect(result).toMatchObject({ passed: false, wrong: 0, missing: 3, firstMismatch: { case: target } });
    expect(result.causes.map(({ kind }) => kind)).toEqual(['cut-short']);
  });
});

describe('a check', () => {
  test('names the earliest wrong step, whatever the order of the file', async () => {
    const write = lines(({ index, steps: [step], outputs }) => {
      const spoil = (words) => spaced(index === target ? words.with(1, words[1] ^ 3n) : words);
      return [
        `result = ${spoil(outputs.result)}`,
        `scaled = ${spoil(step.scaled)}`,
        `quotient = ${spaced(step.quotient)}`,
      ];
    });
    expect((await check(write(cases))).firstMismatch).toMatchObject({
      step: 'scaled',
      channel: 'b1',
      line: 3 * target + 2,
    });
  });

  test('names the round of a long operation', async () => {
    const long = filesOf(createVectors('modexp', { ...ownDesign, count: 1 }), ['rsp']);
    let seen = 0;
    const output = long['vectors.rsp'].replace(/(?<=^ {2}scaled = )\w+/gm, (word) => (seen++ === 5 ? 'ffff' : word));
    const { firstMismatch } = await checkOutput(long['vectors.json'], output);
    expect(firstMismatch).toMatchObject({ case: 0, step: 'scaled', round: 5, channel: 'b0' });
  });

  test('reads the set’s own files, and takes no inputs for answers', async () => {
    expect((await check(files['vectors.rsp'])).passed).toBe(true);
    expect((await check(files['outputs.hex'])).passed).toBe(true);
    expect((await check(files['steps.hex'], { signals: set.steps.map(({ name }) => name) })).passed).toBe(true);
    for (const output of [files['vectors.req'], files['inputs.hex'], ''])
      expect((await check(output)).passed).toBe(false);
    await expect(check(files['inputs.hex'], { signals: ['a', 'b'] })).rejects.toThrow(refusal('INVALID_ARGUMENT'));
  });

  test('takes a whole number for its residues, but not a packed bus for a whole number', async () => {
    const write = (offset) => lines(({ numbers }) => `0x${(numbers.result + offset).toString(16)}`, ['result'])(cases);
    expect((await check(write(0n))).passed).toBe(true);
    expect((await check(write(ownDesign.modulus))).causes[0].message).toMatch(/^off by p/);
    const padded = lines(({ numbers }) => numbers.result.toString(16).padStart(28, '0'), ['result'])(cases);
    expect((await check(padded)).passed).toBe(false);
  });

  test('reads a shard by the numbers of the whole run', async () => {
    const shard = filesOf(createVectors('montmul', { ...ownDesign, shard: { index: 2, count: 3 } }), ['hex', 'rsp']);
    for (const name of ['vectors.rsp', 'outputs.hex'])
      expect((await checkOutput(shard['vectors.json'], shard[name])).passed).toBe(true);
  });

  test('fails on surplus cases, but not on memory that was never written', async () => {
    expect(await check(`${files['outputs.hex']}0 0 0 0 0 0 0\n`)).toMatchObject({ passed: false, surplus: 1 });
    expect((await check(files['outputs.hex'] + 'xxxx\n'.repeat(30))).passed).toBe(true);
  });

  test('counts the cases that an address skips as missing', async () => {
    const output = resultWriters['$writememh with addresses and comments'](cases.toSpliced(5, 2));
    expect(await check(output)).toMatchObject({
      missing: 2,
      wrong: 0,
      firstMismatch: { case: 5 },
      causes: [{ kind: 'missing' }],
    });
  });

  test.each([
    ['COUNT = 2\nCOUNT = 1\nresult = 0', /^output:2: case 1 follows case 2/],
    ['0 0\n@1 0', /^output:2: the address @1 goes back/],
    ['result = 0 0 0 0 0 0 0 0', /^output:1: result has 8 words/],
    ['COUNT = 0\nresult = 0\nresult = 0', /^output:3: case 0 has result more than 1/],
  ])('refuses %j with its line', async (output, message) => {
    await expect(check(output)).rejects.toThrow(refusal('INVALID_ENCODING', message));
  });
});

describe('likely causes', () => {
  const { p, M, N } = set.quantities;
  const plus =
    (offset) =>
    (_, { numbers }) =>
      residuesOf(numbers.result + offset, moduli);
  test.each([
    [/^reversed channel order:/, (words) => words.toReversed()],
    [/^reversed channel order:/, (words) => [...words.slice(0, 6).reverse(), words[6]]],
    [/^reversed channel order within each base/, (words) => [2, 1, 0, 5, 4, 3, 6].map((i) => words[i])],
    [/^a1 and b0 are swapped/, (words) => words.with(1, words[3]).with(3, words[1])],
    [/another order/, (words) => [words[6], ...words.slice(0, 6)]],
    [/^off by M \(too high/, plus(M)],
    [/^off by 2·p \(too low/, plus(-2n * p)],
    [/^off by N/, (words, found) => plus(N)(words, found).with(6, words[6])],
    [/^not reduced/, (words) => words.with(0, words[0] + 251n)],
    [/^x or z bits/, (words) => words.with(2, '0z1f')],
    [/^x or z bits/, (words) => words.with(0, hex(words[0]).replace('00', '0x'))],
    [/^stale/, (_, { index }) => cases[index - 1].outputs.result],
    [/^only bit 7 differs/, (words) => words.with(3, words[3] ^ 128n)],
    [/--decimal/, (words) => words.map(String)],
  ])('%s', async (message, change) => {
    expect((await checkWords(withResult(change))).causes[0].message).toMatch(message);
  });

  test('a fault in every case is still recognised', async () => {
    const kindOf = async (change) => (await checkWords(withResult(change, () => true))).causes[0].kind;
    expect(await kindOf((words) => words.toReversed())).toBe('reversed-order');
    expect(await kindOf(plus(p))).toBe('off-by-multiple');
  });

  test('none is offered for an unrelated value', async () => {
    expect((await checkWords(withResult(plus(123_456_789n)))).causes).toEqual([]);
  });

  test('decimal words pass when they are announced', async () => {
    expect((await check(lines(({ outputs }) => outputs.result.join(' '))(cases), { decimal: true })).passed).toBe(true);
  });
});

describe('the stored set', () => {
  const vectors = files['vectors.json'];
  const checkWith = (text) => checkOutput(text, files['outputs.hex']);

  test('of format version 1 still opens', async () => {
    const stored = readFileSync(new URL('version-1.fixture.txt', import.meta.url), 'utf8');
    const output = lines(({ outputs }) => outputs.result.join(' '))(JSON.parse(stored).cases);
    expect(await checkOutput(stored, output)).toMatchObject({ passed: true, cases: 2 });
  });

  test('may have been laid out anew', async () => {
    for (const indent of [0, 2])
      expect((await checkWith(JSON.stringify(JSON.parse(vectors), null, indent))).passed).toBe(true);
  });

  test('is refused if it is unfinished, lacks a case or is newer', async () => {
    const lastCase = vectors.lastIndexOf(',\n{"index"');
    const damaged = [
      vectors.slice(0, -3),
      vectors.slice(0, lastCase),
      `${vectors.slice(0, lastCase)}\n]}`,
      vectors.slice(0, 300),
    ];
    for (const text of damaged)
      await expect(checkWith(text)).rejects.toThrow(refusal('INVALID_ENCODING', /unfinished/));
    await expect(checkWith(vectors.replace('"formatVersion": 1', '"formatVersion": 2'))).rejects.toThrow(
      refusal('UNSUPPORTED', /upgrade/),
    );
  });
});

test('the JUnit report has a test for each corner, and keeps text as text', async () => {
  const vectors = files['vectors.json'].replaceAll('"random"', '"<b>&\\u0000"');
  const output = resultWriters['.rsp'](withResult((words) => words.toReversed()));
  const report = junitReport(await checkOutput(vectors, output));
  expect(report).toContain(`<testsuites tests="${set.directedCount + 2}" failures="1">`);
  expect(report).toContain('name="&#60;b&#62;&#38;?"><failure message="1 of 6 failed, first in step result">');
});

test('what would not fit in memory is refused', async () => {
  await expect(check('', { heapBytes: 1000 })).rejects.toThrow(refusal('LIMIT_EXCEEDED', /max-old-space-size/));
  const endless = 'result=0 '.repeat(70_000);
  await expect(check(endless)).rejects.toThrow(refusal('LIMIT_EXCEEDED', /output:1: the line holds more than/));
});

test('any damage to either file ends in a report or a refusal', async () => {
  const tiny = filesOf(createVectors('montmul', { ...ownDesign, directed: false, count: 2 }), ['hex', 'rsp']);
  const outputs = [tiny['vectors.rsp'], ...Object.values(resultWriters).map((write) => write(cases.slice(0, 3)))];
  const piece = fc.constantFrom(
    '',
    '\n',
    '@',
    '@ffffffffffff',
    '=',
    ',',
    '"',
    '/*',
    '#',
    'x',
    '0x',
    "'d",
    '[',
    '0',
    '9e9',
    'null',
    '{}',
    'case 9',
    'result',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.oneof(piece, fc.string())), { maxLength: 4 });
  const edit = (text, list) =>
    list.reduce(
      (edited, [at, cut, added]) =>
        edited.slice(0, at % edited.length) + added + edited.slice((at % edited.length) + cut),
      text,
    );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...outputs),
      edits,
      edits,
      fc.boolean(),
      async (output, inOutput, inVectors, both) => {
        try {
          const result = await checkOutput(edit(tiny['vectors.json'], both ? inVectors : []), edit(output, inOutput));
          expect(describeCheck(result)).toMatch(/^(PASS|FAIL)/);
        } catch (error) {
          expect(error).toMatchObject({ name: 'RnsError' });
        }
      },
    ),
    { numRuns: 300 },
  );
});
