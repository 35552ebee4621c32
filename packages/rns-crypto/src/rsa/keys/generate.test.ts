import { checkPrimeSync, sign } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { hex } from '#testing/bytes';
import { fastEngines } from '#testing/engines';
import { refusal } from '#testing/refusal';
import { rsa } from '../index';
import { numbersByOpenssl } from '../keys.fixture';

describe.each(fastEngines)('on %s', (engine) => {
  test.each([
    [512, undefined],
    [521, 3n],
    [767, 3n * 5n * 7n],
    [1024, 2n ** 256n - 1n],
  ])('a new key has exactly %i bits and true primes, and OpenSSL signs the same with it', (bits, e) => {
    const key = rsa.generateKey(bits, { e, engine });
    const pem = rsa.exportKey(key);
    const { n, p, q, e: exponent } = numbersByOpenssl(pem);
    expect([n.toString(2).length, exponent, key.engine]).toEqual([bits, e ?? 65_537n, engine]);
    expect([checkPrimeSync(p), checkPrimeSync(q), p * q]).toEqual([true, true, n]);
    const message = Uint8Array.of(1);
    expect(hex(rsa.sign(key, message, { scheme: 'pkcs1' }))).toBe(hex(sign('sha256', message, pem)));
  });
});

test('keys differ, and the default has 2048 bits', () => {
  expect(rsa.generateKey(512).n).not.toBe(rsa.generateKey(512).n);
  expect(rsa.generateKey().bits).toBe(2048);
});

test.each([
  ['OUT_OF_RANGE', [511]],
  ['OUT_OF_RANGE', [16_385]],
  ['INVALID_TYPE', ['2048']],
  ['INVALID_TYPE', [512, { e: 3 }]],
  ['INVALID_TYPE', [512, { onProgress: true }]],
  ['INVALID_KEY', [512, { e: 4n }]],
  ['INVALID_KEY', [512, { e: 1n }]],
  ['INVALID_KEY', [512, { e: 2n ** 256n + 1n }]],
])('bad arguments are refused as %s (%#)', (code, args) => {
  expect(() => rsa.generateKey(...args)).toThrow(refusal(code));
});
