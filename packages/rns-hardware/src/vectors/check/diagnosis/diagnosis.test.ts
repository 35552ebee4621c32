import { expect, test } from 'vitest';
import { modulo } from '#testing/oracles';
import { residuesOf } from '../../vectors.fixture';
import { benchFor, hexWords } from '../check.fixture';
import { describeCheck } from '../report';

const { check, log, cases, moduli, set } = benchFor('montmul', { count: 30 });
const { p, M } = set.quantities;
const results = (change) => log((found) => `result = ${hexWords(change(found.outputs.result, found))}`);
const near = ({ index }, distance) => cases[index - distance] ?? cases[index];
const noise = (words, { index }) => words.map((_, i) => (7n ** BigInt(index * 7 + i + 40) % 1_000_003n) % moduli[i]);

test.each([
  ['constant', /are 0/, (words) => words.map(() => 0n)],
  ['constant', /the same/, (words) => words.with(3, 5n)],
  ['negated', /^negated:/, (words) => words.map((word, i) => modulo(-word, moduli[i]))],
  ['negated', /modulo p/, (_, { numbers }) => residuesOf(modulo(-numbers.result, p), moduli)],
  ['times-constant', /\(3 in a1\)/, (words) => words.with(1, (words[1] * 3n) % 59n)],
  ['times-constant', /^times M modulo p/, (_, { numbers }) => residuesOf((numbers.result * M) % p, moduli)],
  ['lag', /3 case\(s\) before/, (_, found) => near(found, 3).outputs.result],
  ['lag', /1 case\(s\) after/, (_, found) => near(found, -1).outputs.result],
  ['lag', /2 case\(s\) before/, (_, found) => residuesOf(near(found, 2).numbers.result % p, moduli)],
  ['some-channels', /only base A/, (words, found) => [...noise(words, found).slice(0, 3), ...words.slice(3)]],
])('%s is named: %s', async (kind, message, change) => {
  expect((await check(results(change))).causes).toMatchObject([{ kind, message: expect.stringMatching(message) }]);
});

test('no cause is named that fits only a few of the wrong cases', async () => {
  const change = (words, found) => (found.index < 10 ? words.toReversed() : noise(words, found));
  expect(await check(results(change))).toMatchObject({ verdict: 'fail', causes: [], firstMismatch: { causes: [] } });
});

test('the report leads with the commonest step, not with the first case', async () => {
  const step = ({ index, steps: [{ quotient }] }) =>
    index === 0 ? `quotient = ${hexWords(quotient.with(0, quotient[0] + 61n))}` : 'product = 1 2 3 4 5 6 7';
  const result = await check(
    log((found) => `case=${found.index}\n${step(found)}\nresult = ${hexWords(found.outputs.result)}`),
  );
  expect(describeCheck(result)).toMatch(
    /29 in product \(29 constant\), 1 in quotient\n {2}case {6}1 .*likely {4}constant/s,
  );
  expect(result.firstMismatch).toMatchObject({ case: 0, step: 'quotient' });
});

test('a count that is negated in the redundant channel is named', async () => {
  const bench = benchFor('extend', { reverse: true, redundantModulus: 7n });
  const write = ({ steps: [step] }) => `second.overflow = ${modulo(-step['second.overflow'][0], 7n) % 4n}`;
  const { causes } = await bench.check(bench.log(write), { signals: ['second.overflow'] });
  expect(causes).toMatchObject([{ kind: 'negated' }]);
});

test('a step that takes an earlier one from the next case is named', async () => {
  const radixInverse = (m) => [...Array(Number(m)).keys()].map(BigInt).find((x) => (x * M) % m === 1n);
  const write = (found) => {
    const [[own], [next]] = [found.steps, near(found, -1).steps];
    const scaled = moduli
      .slice(3)
      .map((m, j) => ((next.product[3 + j] + own['first.extended'][j] * p) * radixInverse(m)) % m);
    return `scaled = ${hexWords(scaled)}`;
  };
  const { causes } = await check(log(write), { signals: ['scaled'] });
  expect(causes[0].message).toMatch(/^misaligned: it is computed from the product of 1 case\(s\) after/);
});

test('an error in one small channel is not called a multiple of Q, as every error there is', async () => {
  const rounding = { conversion: 'hps-simple', modulus: undefined, plainModulus: 17n, count: 30 };
  const { check, log } = benchFor('rescaling', rounding);
  const causesOf = async (error) =>
    (await check(log(({ index, outputs }) => `result = ${hexWords([(outputs.result[0] + error(index)) % 17n])}`)))
      .causes;
  expect(await causesOf((index) => 1n + (BigInt(index) ** 3n % 11n))).toEqual([]);
  expect(await causesOf(() => 1n)).toMatchObject([{ kind: 'plus-constant' }]);
});
