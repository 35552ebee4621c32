import { expect, test } from 'vitest';
import { fastEngines } from '#testing/engines';
import { refusal } from '#testing/refusal';
import { benchMany } from './many';

test('for every task the engines and the peer agree, and are timed', async () => {
  const { races } = await benchMany({ bits: [1024], points: 100, seconds: 0.001 });
  expect(races.map(({ title, timings }) => [title, timings.map(({ name }) => name)])).toEqual([
    ['16 powers, 1024 bits', [...fastEngines, 'OpenSSL']],
    ['16 RSA signatures, 1024 bits', [...fastEngines, 'node:crypto']],
    ['64 P-256 verifications', [...fastEngines, 'node:crypto']],
    ['100 multiples in G1 of BLS12-381', [...fastEngines, 'mcl-wasm']],
  ]);
});

test('a long sum agrees with its pieces, is timed against them, and reports its memory', async () => {
  const { races, peakBytes } = await benchMany({ tasks: ['scaling'], points: 16_400, seconds: 0.001 });
  expect(races.map(({ title, baselines, timings }) => [title, baselines, timings.map(({ name }) => name)])).toEqual([
    [`16400 multiples on ${fastEngines[0]}`, ['sums of 16384'], ['one sum', 'sums of 16384']],
  ]);
  expect(peakBytes).toBeGreaterThan(16_400 * 1000);
});

test.each([
  [{ tasks: ['pairings'] }, 'UNKNOWN_NAME'],
  [{ tasks: [] }, 'INVALID_ARGUMENT'],
  [{ bits: 2048 }, 'INVALID_TYPE'],
  [{ bits: [512] }, 'OUT_OF_RANGE'],
  [{ points: 0 }, 'OUT_OF_RANGE'],
])('%o is refused before anything is timed', async (options, code) => {
  await expect(benchMany({ ...options, onProgress: () => expect.unreachable() })).rejects.toThrow(refusal(code));
});
