import { expect, test } from 'vitest';
import { benchFor, busOf } from './check.fixture';

const { check, cases } = benchFor('montmul');
const digits = (value, radix, length = 0) => value.toString(radix).padStart(length, '0');
const bus = (words) => digits(busOf(words), 16, 11);
const spaced = (words, radix = 16, length = 2) => words.map((word) => digits(word, radix, length)).join(' ');
const IDLE = '0'.repeat(11);
const PROBES = 'Sample in Buffer,TRIGGER';

/** For each format: its head, the text of case i with the result w and the inputs a and b, and any options. */
const formats = {
  $writememb: ['// 0x00000000', (w) => spaced(w, 2, 6).replaceAll(' ', '\n')],
  '%b of a bus': ['', (w) => `result = ${digits(busOf(w), 2, 42)}`],
  '%o of words': ['', (w) => `result = ${spaced(w, 8)}`],
  '%d beside %h': ['', (w, _, { a }) => `a=${bus(a)} result=${busOf(w)}`],
  'a time column': ['', (w, i) => `${1000 * i} ${spaced(w)}`],
  'times with a unit': ['', (w, i) => `@ ${i}.5 ns: ${bus(w)}`],
  'times with a colon': ['', (w, i) => `${100 * i}: ${bus(w)}`],
  'ModelSim’s decimal addresses': ['// format=mti addressradix=d dataradix=u', (w, i) => `${7 * i}: ${spaced(w, 10)}`],
  'a transcript with ModelSim’s commands in it': ['Reading pref.tcl\nVSIM 1> run -all', (w) => `# result = ${bus(w)}`],
  'a strobe as a literal': [
    '',
    (w) => `done=1'b0 result=${IDLE}\ndone=0x0 result=${IDLE}\ndone=z result=${IDLE}\ndone=1'b1 result=${bus(w)}`,
  ],
  'hexadecimal addresses that look like names': ['', (w, i) => `${digits(i, 16)}: ${bus(w)}`],
  'a hierarchical name': ['', (w) => `tb.u[0].core.result[41:0] = ${bus(w)}`],
  'a hierarchical scoreboard': ['', (w) => `tb.ref.result=${IDLE} tb.dut.result=${bus(w)}`],
  'another name': ['', (w) => `z = ${bus(w)}`, { signals: ['result=z'] }],
  $monitor: ['', (w) => `done=0 result=${IDLE}\ndone=1 result=${bus(w)}`],
  'columns parted by blanks': ['time  done  /tb/result', (w, i) => `${i}0  0  ${IDLE}\n${i}5  1  ${bus(w)}`],
  'a radix for each column': [
    `${PROBES},u/a[41:0],u/result[41:0]\nRadix - UNSIGNED,UNSIGNED,BINARY,SIGNED`,
    (w, i, { a }) => `${i},0,${digits(busOf(a), 2, 42)},${BigInt.asIntN(42, busOf(w))}`,
  ],
  'probes with other names': [
    `${PROBES},x_in[41:0],y_in[41:0],z[41:0],z_gold[41:0]`,
    (w, i, { a, b }) => `${i},0,${bus(a)},${bus(b)},${bus(w)},${IDLE}`,
  ],
  'a bus beside its bits': ['core:u|result[41..0],core:u|result[0]', (w) => `${bus(w)},${w[0] & 1n}`],
  'a done that stays high': ['done,result', (w) => `0,${IDLE}\n1,${bus(w)}\n1,${bus(w)}`],
  'a handshake, with the inputs some cycles before': [
    'in_valid,a,out_valid,out_ready,result',
    (w, _, { a }) => `1,${bus(a)},0,1,${IDLE}\n0,${IDLE},1,0,${bus(w)}\n0,${IDLE},1,1,${bus(w)}`,
  ],
  'a strobe with another name': ['fin,result', (w) => `0,${IDLE}\n1,${bus(w)}`, { valid: 'fin' }],
};

const textOf = ([head, write], change) =>
  [head, ...cases.map(({ index, inputs, outputs }) => write(change(outputs.result, index), index, inputs))].join('\n');

test.each(Object.entries(formats))('%s: passes when right, and shows one wrong word', async (_, format) => {
  const spoiled = (words, index) => (index === 11 ? words.with(4, words[4] ^ 2n) : words);
  expect(
    await check(
      textOf(format, (words) => words),
      format[2],
    ),
  ).toMatchObject({ verdict: 'pass', reason: undefined });
  expect(await check(textOf(format, spoiled), format[2])).toMatchObject({
    verdict: 'fail',
    wrong: 1,
    firstMismatch: { case: 11, channel: 'b1' },
  });
});

test.each(['$writememb', '%d beside %h', 'a time column', 'probes with other names'])(
  '%s: is still understood when every case is wrong',
  async (name) => {
    const { verdict, causes } = await check(textOf(formats[name], (words) => words.toReversed()));
    expect([verdict, causes[0].kind]).toEqual(['fail', 'reversed-order']);
  },
);

test.each([
  [
    'two probes that could be the result',
    ['z[41:0],y[41:0]', (w) => `${bus(w)},${bus(w.toReversed())}`],
    /--signals result=NAME/,
  ],
  [
    'a probe of the right width with unrelated values',
    ['n,z[41:0]', (_, i) => `0,${digits(7n ** BigInt(i + 30) % 2n ** 42n, 16, 11)}`],
    /has the width/,
  ],
  ['a dead core’s zeros before the expected values', ['', (w) => `0 ${bus(w)}`], /not clear which case/],
  ['a valid column that is never 1', ['valid,result', (w) => `0,${bus(w)}`], /no value of result/],
])('there is no verdict on %s', async (_, format, reason) => {
  expect(await check(textOf(format, (words) => words))).toMatchObject({
    verdict: 'none',
    reason: expect.stringMatching(reason),
  });
});

test('a memory that is listed from its top is refused', async () => {
  const text = cases.map(({ index, outputs }) => `${index}: ${bus(outputs.result)}`).reverse();
  await expect(check(text.join('\n'))).rejects.toThrow(/addresses must rise/);
});

test('addresses without a letter are hexadecimal if that keeps them in step', async () => {
  const words = cases.flatMap(({ outputs }) => outputs.result);
  const line = (i) => `${digits(8 * i, 16)}: ${spaced(words.slice(8 * i, 8 * i + 8))}`;
  expect((await check(Array.from({ length: 18 }, (_, i) => line(i)).join('\n'))).verdict).toBe('pass');
});
