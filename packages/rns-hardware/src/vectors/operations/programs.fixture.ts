import { expect } from 'vitest';
import { bigintInverse, crtSumOf, modulo } from '#testing/oracles';
import { moduliIn, residuesOf, tableOf } from '../vectors.fixture';

/** Runs program.txt on whole numbers, as its legend says, with Bajard's extension. It must give every word. */
export function expectListingToGive(set, { numbers, inputs, steps, outputs }, digits = []) {
  const { p, M } = set.quantities;
  const [all, inA] = [moduliIn(set), moduliIn(set, 'a')];
  const routines = set.attachments['program.txt'].text
    .split('\n\n')
    .slice(1)
    .map((text) =>
      text
        .trim()
        .split(/\n\s+(?![\s&])/)
        .slice(1),
    );
  const wholeNumber = (row) => inA.reduce((sum, m, i) => sum + row[i] * (M / m) * bigintInverse(M / m, m), 0n) % M;
  const constants = tableOf(set, 'programConstants').map(wholeNumber);
  const loads = Object.keys(inputs).map((name) => numbers[name]);
  const negatedInverse = bigintInverse(-p, M);
  const [registers, reductions, stored, stream] = [new Map(), [], [], [...digits].map(Number)];
  const factor = (text) =>
    ({ p, bound: BigInt(set.parameters.bound) })[text] ??
    (text[0] === 'r' ? (registers.get(text) ?? 0n) : BigInt(text));
  const sum = (text) =>
    text.split(' + ').reduce((total, term) => total + term.split('*').reduce((x, y) => x * factor(y), 1n), 0n);

  const execute = (line) => {
    const run = /^run routine (\d+)(?:, (\w+) times)?$/.exec(line);
    const row = /^r(\d+)(?:\.\.r(\d+))? = row digit of r(\d+)/.exec(line);
    if (run) {
      const times = run[2] === 'digit' ? stream.shift() : Number(run[2] ?? 1);
      for (let i = 0; i < times; i++) routines[run[1]].forEach(execute);
    } else if (row) {
      const [target, last, table] = [row[1], row[2] ?? row[1], row[3]].map(Number);
      const start = table + stream.shift() * (last - target + 1);
      for (let i = 0; i <= last - target; i++) registers.set(`r${target + i}`, factor(`r${start + i}`));
    } else if (line.startsWith('output ')) stored.push(factor(line.slice(7)));
    else {
      const assignments = line.split(/\n\s+& /).map((part) => {
        const [target, value] = part.split(' = ');
        if (value === 'input' || value === 'constant') return [target, (value === 'input' ? loads : constants).shift()];
        if (!value.startsWith('reduce(')) return [target, sum(value)];
        const t = sum(value.slice(7, -1));
        reductions.push((t + crtSumOf(modulo(t * negatedInverse, M), inA).sum * p) / M);
        return [target, reductions.at(-1)];
      });
      for (const [target, value] of assignments) registers.set(target, value);
    }
  };
  routines.at(-1).forEach(execute);
  expect(Object.values(outputs)).toEqual(stored.map((x) => residuesOf(x, all)));
  expect(steps.map(({ reduction }) => reduction)).toEqual(reductions.map((x) => residuesOf(x, all)));
}

/** The outputs as numbers modulo p, after a check that they are the numbers whose residues the case holds. */
export function reducedOutputs(set, { numbers, outputs }) {
  return Object.entries(outputs).map(([name, words]) => {
    expect(words).toEqual(residuesOf(numbers[name], moduliIn(set)));
    return numbers[name] % set.quantities.p;
  });
}

export const toFp12 = (numbers) => {
  const fp2 = (i) => ({ c0: numbers[i], c1: numbers[i + 1] });
  const fp6 = (i) => ({ c0: fp2(i), c1: fp2(i + 2), c2: fp2(i + 4) });
  return { c0: fp6(0), c1: fp6(6) };
};
