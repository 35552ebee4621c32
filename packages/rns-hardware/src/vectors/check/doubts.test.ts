import { createBase } from '@rns-toolkit/core';
import { describe, expect, test } from 'vitest';
import { createUnit } from '../../units/unit';
import { unitVectors } from '../../units/vectors';
import { createVectors } from '../operations/registry';
import { filesOf } from '../vectors.fixture';
import { checkOutput } from './check';
import { junitReport } from './junit';

const design = {
  modulus: 1009n,
  baseA: createBase([61n, 59n, 53n]),
  baseB: createBase([47n, 43n, 41n]),
  redundantModulus: 8n,
  count: 10,
};
const set = createVectors('montmul', design);
const files = filesOf(set, ['hex', 'rsp']);
const cases = [...set.cases()];

const check = (output, options?) => checkOutput(files['vectors.json'], output, options);
const busOf = (words) => words.reduceRight((bus, word) => (bus << 6n) | word, 0n);
const hex = (bus) => bus.toString(16).padStart(11, '0');
const wordsOf = (words, radix = 16) => words.map((word) => word.toString(radix).padStart(2, '0')).join(' ');
const logOf = (write, all = cases) => `${all.map(write).join('\n')}\n`;
const plain = ({ outputs }) => `result = ${wordsOf(outputs.result)}`;
const bare = ({ outputs }) => wordsOf(outputs.result);

const cores = {
  right: (bus) => bus,
  'wrong in one bit': (bus) => bus ^ 1n,
  'wrong in one case': (bus, index) => (index === 60 ? bus ^ 0x155_5555_5555n : bus),
  dead: () => 0n,
};

/** In a pattern, E is the expected bus, A is the core's, I is an input and N is the number of the case. */
function scoreboard(pattern, core) {
  const [head, row] = pattern.includes('§') ? pattern.split('§') : ['', pattern];
  const fill = ({ index, inputs, outputs }) => {
    const bus = busOf(outputs.result);
    const values = { E: hex(bus), A: hex(cores[core](bus, index)), I: hex(busOf(inputs.a)), N: index };
    return row.replace(/\b[EAIN]\b/g, (letter) => values[letter]);
  };
  return `${head}\n${logOf(fill)}`;
}
const verdicts = (pattern, names = Object.keys(cores)) =>
  Promise.all(names.map(async (core) => (await check(scoreboard(pattern, core))).verdict));

describe('a log with expected values', () => {
  test.each([
    'UVM_INFO @ 10: [SB] case=N expected result=E actual=A',
    'Expected result: E, got: A',
    'got=A, expected result=E',
    'exp result=E (got A)',
    'case N: golden result=E, dut result=A',
    'result: expected E, got A.',
    'result=A expected=E',
    'result=A (expected E)',
    'expected E result=A',
    'result=E (expected) result=A (actual)',
    '[REF] result=E\n[DUT] result=A',
    'case=N\nEXPECTED: result=E\nACTUAL: A',
    'expected_result=E actual_result=A',
    'ref/result=E dut/result=A',
    'Expected:\nresult=E\nGot:\nresult=A',
    'Expected:\nE\nGot:\nA',
    'case,golden/result[41:0],dut/result[41:0]§N,E,A',
    'Expected result;Actual result§E;A',
    'result,expected§A,E',
  ])('is judged by the core’s values: %j', async (pattern) => {
    expect(await verdicts(pattern)).toEqual(['pass', 'fail', 'fail', 'fail']);
  });

  test.each([
    'result=E actual=A',
    'result=E, got A',
    'result=E dut_out=A',
    'result=E\nobserved: A',
    'result=E\ndut_result=A',
    'E\nthe core: got A',
    'case,result,rtl§N,E,A',
  ])('does not pass if the core’s values stand beside them: %j', async (pattern) => {
    expect(await verdicts(pattern)).toEqual(['pass', 'none', 'none', 'none']);
  });

  test.each(['Soll result=E Ist=A', 'result=E vs A', 'result,board§E,A'])(
    'does not pass if a similar value has a name that does not tell: %j',
    async (pattern) => {
      expect(await verdicts(pattern, ['right', 'wrong in one bit', 'wrong in one case'])).toEqual([
        'pass',
        'none',
        'none',
      ]);
    },
  );

  test.each([
    ['expected result=E', /expected value/],
    ['result=E (expected)', /expected value/],
    ['golden_model/result[41:0]§E', /expected value/],
    ['--- Expected results\n== Expected results ==§E', /expected value/],
    ['case,expected result§N,E', /expected value/],
    ['expected=E actual=A', /expected value/],
    ['UVM_ERROR MISMATCH case=N result=E', /line 2 reports a failure/],
    ['E\ncase N failed', /line 3 reports a failure/],
    ['result,status§E,FAIL', /line 2 reports a failure/],
    ['E A', /that the set lacks/],
  ])('has no verdict if it shows no others: %j', async (pattern, reason) => {
    expect(await check(scoreboard(pattern, 'right'))).toMatchObject({
      verdict: 'none',
      passed: false,
      reason: expect.stringMatching(reason),
    });
  });

  test.each([
    'time=N0 op_a=I result=A ok',
    'result=A error=0 no mismatch',
    'result=A as expected, dut_ready=1',
    'MISMATCH expected=I result=A',
    'ref/tb.vhd:12:5:@10ns:(report note): result=A',
    'Loading the reference model\nUVM_ERROR : 0§result=A\ngot 86 results',
    'Test result: PASSED§result=A',
  ])('is not suspected where there are none: %j', async (pattern) => {
    expect(await verdicts(pattern, ['right', 'dead'])).toEqual(['pass', 'fail']);
  });
});

describe('a right core is not blamed', () => {
  const otherSeed = createVectors('montmul', { ...design, seed: 2n });
  const busLog = (write) => logOf((found) => write(busOf(found.outputs.result), found.index));
  test.each([
    ['an empty file', '', /no value of result/],
    ['a file of messages', 'VCD info: dumpfile opened\n', /line 1 is the first that was skipped/],
    ['the request', files['vectors.req'], /values of a, b, but none of result/],
    ['the inputs', files['inputs.hex'], /values of a, b, but none of result/],
    ['an unknown name', busLog((bus) => `z_out = ${hex(bus)}`), /no value of result/],
    ['unknown columns', `n,m,go,done,z\n${busLog((bus, i) => `${i},${i},0,1,${hex(bus)}`)}`, /which case each/],
    ['a spreadsheet’s numbers', `result\n${busLog((bus) => Number(bus).toExponential(3))}`, /line 2 has "0.000e\+0"/],
    ['a channel left out', logOf(({ outputs }) => `result = ${wordsOf(outputs.result.slice(0, 6))}`), /all the words/],
    ['a channel left out of bare words', logOf(({ outputs }) => wordsOf(outputs.result.slice(0, 6))), /which case/],
    [
      'words in cells of their own',
      `result\n${logOf(bare).replaceAll(' ', ',')}`.replace('result', 'result,'),
      /cells/,
    ],
    [
      'a cell of two lines',
      `n,note,result\n${logOf((found) => `0,ok,${bare(found)}`).replace('ok', '"b\nc"')}`,
      /quote/,
    ],
    ['a spreadsheet’s error', `result\n${logOf(bare).replace(/.*/, '#DIV/0!')}`, /line 2 has "#DIV/],
    [
      'a remark in a cell',
      `n,result\n${logOf((found) => `0,${found.index ? bare(found) : '1 moment'}`)}`,
      /"moment" where/,
    ],
    ['two runs', logOf(plain).repeat(2), /hold several runs/],
    ['a repeated line', logOf(plain, cases.toSpliced(9, 0, cases[9])), /1 case\(s\) that the set lacks/],
    ['a lost line', logOf(plain, cases.toSpliced(9, 1)), /which case each/],
    ['cases counted from 1', logOf((found) => `case=${found.index + 1} ${plain(found)}`), /that the set lacks/],
    ['a line in another form', logOf(bare).replace(/\n$/, ' last\n'), /line 66 seems to hold one/],
    ['a path that opens a comment', logOf(plain).replace('\n', '\nreading src/*.v\n'), /line 2 never ends/],
    ['another seed', logOf(plain, [...otherSeed.cases()]), /another seed/],
    ['other inputs', filesOf(otherSeed, ['rsp'])['vectors.rsp'], /gives case 56 another input a/],
  ])('for %s', async (_, output, reason) => {
    expect(await check(output)).toMatchObject({
      verdict: 'none',
      passed: false,
      reason: expect.stringMatching(reason),
    });
  });

  test('for hexadecimal words that were announced as decimal', async () => {
    expect((await check(logOf(plain), { decimal: true })).reason).toMatch(/leave out --decimal/);
  });

  test('for a bus without its leading zeros', async () => {
    expect((await check(busLog((bus) => `result = ${bus.toString(16)}`))).verdict).toBe('pass');
    expect(
      (
        await check(
          busLog((bus) => `result = ${bus}`),
          { decimal: true },
        )
      ).verdict,
    ).toBe('pass');
  });

  test('in the JUnit report', async () => {
    expect(junitReport(await check(''))).toMatch(/tests="1" failures="0" errors="1">.*<error message="it has no/s);
  });
});

describe('a wrong core still fails', () => {
  const noise = ({ index, outputs }) => outputs.result.map((_, i) => BigInt((index * 37 + i * i * 11 + 5) % 64));
  test.each([
    ['with zeros', logOf(() => '00 00 00 00 00 00 00')],
    ['with noise', logOf((found) => wordsOf(noise(found)))],
    ['with x in every bit', logOf(() => 'result = xxxxxxxxxxx')],
    ['with a result that comes one case late', logOf(plain, [cases[0], ...cases.slice(0, -1)])],
    ['if it gives an operand back', logOf(({ inputs }) => wordsOf(inputs.a))],
    ['if it stops', logOf(bare, cases.slice(0, 50))],
    ['if it skips a numbered case', logOf((found) => `case=${found.index} ${plain(found)}`, cases.toSpliced(2, 1))],
  ])('%s', async (_, output) => {
    expect(await check(output)).toMatchObject({ verdict: 'fail', reason: undefined, compared: ['result'] });
  });

  test('if its values are so small that they match any signal by chance', async () => {
    const unit = unitVectors(createUnit('multiply-triangle', { modulus: 5n }));
    const output = logOf(({ outputs }) => (outputs.result[0] + 1n) % 5n, [...unit.cases()]);
    expect((await checkOutput(filesOf(unit, [])['vectors.json'], output)).verdict).toBe('fail');
  });
});

test('a whole number does not pass in some cases of a log that gives the bus in the others', async () => {
  const write = ({ index, numbers, outputs }) => (index === 60 ? numbers.result : busOf(outputs.result)).toString(16);
  expect((await check(logOf((found) => `result = ${write(found)}`))).reason).toMatch(/only as a whole number/);
});

test('a word that was wrong is not overwritten by a later line', async () => {
  const output = logOf((found) => `case=${found.index} result[1]=3f ${plain(found)}`);
  await expect(check(output)).rejects.toThrow(/has result more than 1/);
});

test('a set whose steps have no round is refused, since nothing would be compared', async () => {
  const vectors = files['vectors.json'].replace('"rounds": 1', '"rounds": 0');
  await expect(checkOutput(vectors, '', { signals: ['scaled'] })).rejects.toThrow(/steps, but no round/);
});
