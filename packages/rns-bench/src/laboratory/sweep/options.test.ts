import { expect, test } from 'vitest';
import { refusal } from '#testing/refusal';
import { benchExtensions } from './extensions';
import { benchMontgomery } from './montgomery';
import { QUICK } from './sweep.fixture';

const SMALL = { ...QUICK, bits: [16], samples: 2 };
const extensions = (options) => benchExtensions({ ...SMALL, variants: ['bajard'], ...options });
const reductions = (options) => benchMontgomery({ ...SMALL, first: [], second: [], exponentBits: 2, ...options });

test.each([
  [{ exact: 'no' }, extensions],
  [{ tuning: 'precision=3' }, extensions],
  [{ command: ['rns'] }, extensions],
  [{ onProgress: true }, extensions],
  [{ singleBase: 'qfs' }, reductions],
])('%o is refused at once, and not when the finished sweep is stored', async (options, sweep) => {
  await expect(sweep(options)).rejects.toThrow(refusal('INVALID_TYPE', new RegExp(Object.keys(options)[0])));
});

test('a reduction that is named twice has one row, so that it does not compete with itself', async () => {
  expect((await reductions({ singleBase: ['qfs', 'qfs'] })).rows.map(({ name }) => name)).toEqual(['qfs']);
});
