import { describe, expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { createBase } from '../base/base';
import { chooseModuli } from '../base/choose-moduli';
import { holds } from '../conditions';
import { checkContract, findBreach } from './contract';
import { createExtension, planExtension } from './extension';
import { extensionVariants } from './registry';

const { bajard, kawamura, 'mixed-radix': mixedRadix } = extensionVariants;

describe.each(Object.values(extensionVariants))('$name', (variant) => {
  test('keeps its promise on every input of small bases, and at the ends of large ones', () => {
    // These two need moduli close to 2^r, and three of the small bases are too far from one.
    const isPicky = ['kawamura', 'hierarchical'].includes(variant.name);
    expect(checkContract(variant)).toEqual({ settingsRun: isPicky ? 14 : 20 });
  });

  test('keeps it under every tuning whose conditions hold, and refuses the others', () => {
    const setting = { from: createBase([15n, 13n, 7n]), to: [17n, 19n], redundantModulus: 4n };
    const tunings = [1, 2, 3, 4].flatMap((precision) => [0, 0.5].map((offset) => ({ precision, offset, phi: 4 })));
    const seen = new Set();
    for (const tuning of [...tunings, { tables: false }]) {
      const options = { ...setting, ...tuning };
      const extension = planExtension(variant, options);
      const key = JSON.stringify(extension.tuning);
      if (seen.has(key)) continue;
      seen.add(key);
      if (extension.conditions.every(holds)) expect(findBreach(extension, 0)).toBeUndefined();
      else expect(() => createExtension(variant, options)).toThrow(refusal('RANGE_CONDITION', /needs/));
    }
  });
});

test('each variant promises what the manual says', () => {
  const from = createBase(chooseModuli({ width: 16, count: 8 }));
  const promise = (variant, exact) => {
    const { inputLimit, overshoot } = planExtension(variant, { from, to: [4n], redundantModulus: 8n, exact });
    return [Number((1000n * inputLimit) / from.range) / 1000, overshoot];
  };
  const promises = Object.values(extensionVariants).map((v) => [v.name, [...promise(v, true), ...promise(v, false)]]);
  expect(Object.fromEntries(promises)).toEqual({
    'mixed-radix': [1, 0, 1, 0],
    bajard: [1, 7, 1, 7],
    'shenoy-kumaresan': [1, 0, 1, 0],
    kawamura: [0.5, 0, 1, 1],
    posch: [1, 1, 1, 1],
    'floating-point': [0.999, 0, 1, 1],
    'hung-parhami': [0.5, 0, 0.5, 0],
    rppr: [1, 0, 1, 0],
    'rppr-iterative': [1, 0, 1, 0],
    mrpr: [1, 0, 1, 0],
    hierarchical: [0.5, 0, 1, 1],
  });
});

describe('the contract catches a variant that', () => {
  const altered = (variant, change) => ({
    ...variant,
    plan: (setting) => ({ ...variant.plan(setting), ...change(setting) }),
  });

  test('overshoots more than it says', () => {
    const { breach } = checkContract(altered(bajard, ({ from }) => ({ outputLimit: from.range })));
    // 1 = 2·35 + 1·21 + 1·15 − 105.
    expect(breach).toMatchObject({ from: [3n, 5n, 7n], x: 1n, got: [106n % 17n, 106n % 19n, 106n % 23n, 106n % 8n] });
  });

  test('claims too wide a domain', () => {
    const wide = altered(kawamura, ({ from }) => ({ inputLimit: from.range, outputLimit: from.range }));
    expect(checkContract(wide).breach).toBeDefined();
  });

  test('is wrong only for the last value of a large base', () => {
    const spoiled = altered(mixedRadix, (setting) => ({
      bind(arithmetic) {
        const { moduli } = setting.from;
        const extend = mixedRadix.plan(setting).bind(arithmetic);
        const isLast = (residues) => moduli.length > 60 && residues.every((residue, i) => residue === moduli[i] - 1n);
        return (residues) => extend(isLast(residues) ? residues.with(0, 0n) : residues);
      },
    }));
    expect(checkContract(spoiled).breach?.from).toHaveLength(65);
  });

  test('throws', () => {
    const { breach } = checkContract(altered(bajard, () => ({ bind: () => () => 1n / 0n })));
    expect(breach?.got).toMatch(/Division by zero/);
  });
});
