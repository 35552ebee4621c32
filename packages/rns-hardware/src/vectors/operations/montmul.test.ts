import { createBase, createMontgomery, extensionVariants } from '@rns-toolkit/core';
import { describe, expect, test } from 'vitest';
import { bigintInverse, crtSumOf, everyValueBelow, modulo, productOf } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { filesOf, moduliIn, ownDesign, P256, residuesOf, tableOf } from '../vectors.fixture';
import { createVectors } from './registry';

const caseOf = (set, corner) => [...set.cases()].find((found) => found.corner === corner);

/** Kawamura's estimate, from its definition. */
function estimateOf(set, role, coefficients, offset) {
  const [width, precision] = ['SourceWidth', 'Precision'].map((name) => BigInt(set.parameters[role + name]));
  const estimate = coefficients.reduce(
    (sum, xi) => sum + (xi >> (width - precision)),
    offset ? 1n << (precision - 1n) : 0n,
  );
  return { estimate, overflow: estimate >> precision };
}

/** Every step from whole numbers. */
function expectedSteps(set, a, b) {
  const { p, M } = set.quantities;
  const [all, inA, inB, beyondA] = ['abr', 'a', 'b', 'br'].map((letters) => moduliIn(set, letters));
  const q = modulo(-a * b * bigintInverse(p, M), M);
  const first = crtSumOf(q, inA);
  const low = set.parameters.firstExtension === 'kawamura' && estimateOf(set, 'first', first.coefficients, false);
  const extended = first.sum - (low ? low.overflow * M : 0n);
  const result = (a * b + extended * p) / M;
  const second = crtSumOf(result, inB);
  const steps = {
    product: residuesOf(a * b, all),
    quotient: residuesOf(q, inA),
    'first.coefficients': first.coefficients,
    ...(low && { 'first.estimate': [low.estimate], 'first.overflow': [low.overflow] }),
    'first.extended': residuesOf(extended, beyondA),
    scaled: residuesOf(result, beyondA),
    'second.coefficients': second.coefficients,
    ...(set.parameters.secondExtension === 'kawamura' && {
      'second.estimate': [estimateOf(set, 'second', second.coefficients, true).estimate],
    }),
    'second.overflow': [second.overflow],
    'second.extended': residuesOf(result, inA),
  };
  return { result, steps };
}

describe('montmul', () => {
  test.each([
    ['P-256', { modulus: P256 }],
    ['two estimates', { modulus: 2n ** 127n - 1n, width: 17, first: 'kawamura', second: 'kawamura' }],
    ['the user’s own moduli', ownDesign],
    ['wide channels and an even modulus', { modulus: 10n ** 70n, width: 130 }],
    ['the modulus 1', { modulus: 1n, width: 5 }],
    ['the modulus 2', { modulus: 2n, width: 8, second: 'kawamura' }],
  ])('every word is what bigint gives, for %s', (_, design) => {
    const set = createVectors('montmul', { ...design, count: 20 });
    const all = moduliIn(set);
    for (const { numbers, inputs, steps, outputs } of set.cases()) {
      const expected = expectedSteps(set, numbers.a, numbers.b);
      expect({ result: numbers.result, inputs, steps, outputs }).toEqual({
        result: expected.result,
        inputs: { a: residuesOf(numbers.a, all), b: residuesOf(numbers.b, all) },
        steps: [expected.steps],
        outputs: { result: residuesOf(expected.result, all) },
      });
    }
  });

  const names = Object.keys(extensionVariants);
  test.each([
    ...names.filter((name) => !['shenoy-kumaresan', 'rppr', 'hung-parhami'].includes(name)).map((first) => ({ first })),
    ...names.filter((name) => !['bajard', 'posch'].includes(name)).map((second) => ({ second })),
    { second: 'posch', secondTuning: { offset: 0.25 } },
  ])('every extension gives Montgomery products and fits its widths: %o', (pair) => {
    const set = createVectors('montmul', { modulus: 2n ** 31n - 1n, width: 12, count: 10, ...pair });
    const { p, M } = set.quantities;
    const wrong = [...set.cases()].filter(({ numbers: { a, b, result } }) => (result * M - a * b) % p !== 0n);
    expect(wrong).toEqual([]);
    expect(JSON.parse(filesOf(set, ['hex'])['vectors.json']).cases).toHaveLength(set.caseCount);
  });

  test('a folded core gives the same numbers, from the folded constants alone', () => {
    const set = createVectors('montmul', { ...ownDesign, folded: true, count: 10 });
    const all = moduliIn(set);
    const [scales, quotientFactors, productFactors] = ['scales', 'quotientFactors', 'productFactors'].map((name) =>
      tableOf(set, `folded.${name}`).flat(),
    );
    const scaled = (x) => all.map((m, i) => (x * scales[i]) % m);
    for (const { numbers, inputs, outputs } of set.cases()) {
      expect(numbers.result).toBe(expectedSteps(set, numbers.a, numbers.b).result);
      expect([inputs.a, outputs.result]).toEqual([scaled(numbers.a), scaled(numbers.result)]);
      const t = all.map((m, i) => (inputs.a[i] * inputs.b[i]) % m);
      const xi = quotientFactors.map((factor, i) => (t[i] * factor) % all[i]);
      const beyondA = tableOf(set, 'folded.matrix').map(
        (row, j) => row.reduce((sum, weight, i) => sum + weight * xi[i], t[3 + j] * productFactors[j]) % all[3 + j],
      );
      expect(outputs.result.slice(3)).toEqual(beyondA);
    }
  });

  test('the textbook constants are what their descriptions say', () => {
    const set = createVectors('montmul', { ...ownDesign, directed: false });
    const { p, M, N } = set.quantities;
    const [all, inA, inB, beyondA] = ['abr', 'a', 'b', 'br'].map((letters) => moduliIn(set, letters));
    const expected = {
      moduli: [251n, 65_521n, 1024n, 8191n, 509n, 127n, 5n],
      rangeA: [productOf(inA)],
      rangeB: [productOf(inB)],
      negatedInverses: inA.map((m) => bigintInverse(-p, m)),
      modulusResidues: residuesOf(p, beyondA),
      radixInverses: beyondA.map((m) => bigintInverse(M, m)),
      montgomeryOne: residuesOf(M % p, all),
      radixSquared: residuesOf((M * M) % p, all),
      'first.crtInverses': inA.map((m) => bigintInverse(M / m, m)),
      'first.matrix': beyondA.flatMap((target) => inA.map((m) => (M / m) % target)),
      'first.corrections': residuesOf(-M, beyondA),
      'second.crtInverses': inB.map((m) => bigintInverse(N / m, m)),
      'second.matrix': inA.flatMap((target) => inB.map((m) => (N / m) % target)),
      'second.overflowWeights': inB.map((m) => bigintInverse(m, 5n)),
      'second.redundantWeight': [bigintInverse(-N, 5n)],
      'second.redundantCofactors': inB.map((m) => (N / m) % 5n),
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, tableOf(set, name).flat()]))).toEqual(
      expected,
    );
  });

  test('a broken range condition is refused by name', () => {
    expect(() => createVectors('montmul', { ...ownDesign, modulus: 2n ** 33n + 1n })).toThrow(
      refusal('RANGE_CONDITION', /β²·p/),
    );
    expect(() => createVectors('montmul', {})).toThrow(refusal('INVALID_ARGUMENT', /modulus is missing/));
    expect(() => createVectors('montmul', { ...ownDesign, window: 2 })).toThrow(refusal('INVALID_ARGUMENT', /window/));
  });
});

describe('its directed cases', () => {
  const set = createVectors('montmul', { modulus: P256, width: 24, first: 'kawamura', second: 'kawamura', count: 1 });

  test('come first, and each has the index that the coverage table gives', () => {
    const corners = [...set.cases()].map(({ corner }) => corner);
    const listed = set.coverage.filter((entry) => entry.case !== undefined);
    expect(corners).toEqual([...listed.map(({ corner }) => corner), 'random']);
    expect(listed.map((entry) => entry.case)).toEqual([...listed.keys()]);
    expect(set.coverage.filter(({ status }) => status === 'missed')).toEqual([]);
  });

  test('put 0 and m − 1 into every channel, beside other residues that are not 0', () => {
    const cases = [...set.cases()];
    for (const pick of [({ inputs }) => inputs.a, ({ inputs }) => inputs.b, ({ outputs }) => outputs.result]) {
      const seen = cases.map(pick).filter((words) => words.filter((word) => word > 1n).length > 2);
      const lacking = set.channels.filter(
        ({ modulus }, i) => ![0n, modulus - 1n].every((x) => seen.some((words) => words[i] === x)),
      );
      expect(lacking).toEqual([]);
    }
  });

  test('reach the ends of the overflow counts and both sides of a rounding boundary', () => {
    const step = (corner, name) => caseOf(set, corner).steps[0][name][0];
    expect(step('second extension: least overflow count', 'second.overflow')).toBe(0n);
    expect(step('second extension: greatest overflow count', 'second.overflow')).toBe(10n);
    expect(step('first extension: greatest overflow count', 'first.overflow')).toBe(10n);
    expect(step('first extension: estimate just above a rounding boundary', 'first.estimate') % 32n).toBe(0n);
    expect(step('first extension: estimate just below a rounding boundary', 'first.estimate') % 32n).toBe(31n);
  });

  test('serve several channels each in a large base', () => {
    const large = createVectors('montmul', { modulus: 2n ** 400n + 1n, width: 16, count: 0 });
    expect(large.coverage.filter(({ status }) => status === 'missed')).toEqual([]);
    expect(large.coverage.map(({ corner }) => corner)).toContain('the result is m - 1 in a0, b22');
  });

  test.each(['kawamura', 'posch'])('what is called impossible happens for no pair of operands: %s second', (second) => {
    const design = {
      modulus: 37n,
      baseA: createBase([29n, 31n]),
      baseB: createBase([63n, 64n]),
      second,
      secondTuning: { precision: 4, offset: 0.5 },
    };
    const small = createVectors('montmul', { ...design, count: 0 });
    const [, lowest, highest] = /within (\d+)\/16 to (\d+)\/16/.exec(
      small.coverage.find(({ status }) => status === 'impossible').note,
    );
    const fractions = new Set<number>();
    const dropped = BigInt(small.parameters.secondFractionBits) - 4n;
    const observer = ({ name, values }) =>
      name === 'second.estimate' && fractions.add(Number((values[0] >> dropped) % 16n));
    const { multiply, toRegister, bound } = createMontgomery({ ...design, observer });
    const registers = everyValueBelow(bound * 37n + 1n).map(toRegister);
    for (const a of registers) for (const b of registers) multiply(a, b);
    expect(fractions.size).toBeGreaterThan(0);
    expect(Math.min(...fractions)).toBeGreaterThanOrEqual(Number(lowest));
    expect(Math.max(...fractions)).toBeLessThanOrEqual(Number(highest));
  });
});
