import { createHash } from 'node:crypto';
import { Machine } from '@rns-toolkit/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { hex, toBlock, toNumber } from '#testing/bytes';
import { allEngines, engineSettings, fastEngines } from '#testing/engines';
import { bigintPow, everyValueBelow } from '#testing/oracles';
import { refusal } from '#testing/refusal';
import { rsa } from './index';
import { numbersByOpenssl, openssl, primeOf } from './keys.fixture';

afterEach(() => vi.restoreAllMocks());

describe.each(engineSettings)('%o', (options) => {
  test.each([
    [3n, 5n, 3n, 3n],
    [11n, 3n, 7n, 3n],
    [5n, 17n, 3n, 11n],
  ])('every block of the toy key %i·%i, multiples of a prime included, equals bigint', (p, q, e, d) => {
    const key = rsa.importKey({ p, q, e }, options);
    const values = everyValueBelow(p * q);
    const through = (operation) => values.map((x) => toNumber(operation(key, toBlock(x, key.bits))));
    expect(through(rsa.publicOperation)).toEqual(values.map((x) => x ** e % (p * q)));
    expect(through(rsa.privateOperation)).toEqual(values.map((x) => x ** d % (p * q)));
  });

  test.each([
    [256, 256],
    [257, 255],
    [130, 400],
    [500, 12],
  ])('primes of %i and %i bits give cube roots, at the bounds too', (pBits, qBits) => {
    const [p, q] = [primeOf(pBits), primeOf(qBits)];
    const n = p * q;
    const key = rsa.importKey({ p, q, e: 3n }, options);
    for (const root of [0n, 1n, 2n, p, q, p - 1n, q - 1n, n - p, n / 3n, n - 1n]) {
      expect(hex(rsa.privateOperation(key, toBlock(root ** 3n % n, key.bits)))).toBe(hex(toBlock(root, key.bits)));
    }
  });
});

test.each(fastEngines)('an exponent e as long as the modulus works on %s', (engine) => {
  const { n, e, d } = numbersByOpenssl(openssl.keys[1031]);
  const key = rsa.importKey({ n, e: d, d: e }, { engine });
  expect(toNumber(rsa.privateOperation(key, toBlock(n / 7n, 1031)))).toBe(bigintPow(n / 7n, e, n));
});

test('a block of the wrong length, type or size is refused, and so is a public key', () => {
  const key = rsa.importKey(openssl.keys[1025]);
  for (const operation of [rsa.publicOperation, rsa.privateOperation]) {
    expect(() => operation(key, toBlock(key.n, 1025))).toThrow(refusal('OUT_OF_RANGE'));
    expect(() => operation(key, new Uint8Array(128))).toThrow(refusal('INVALID_LENGTH'));
    expect(() => operation(key, 5n)).toThrow(refusal('INVALID_TYPE'));
    expect(() => operation(openssl.keys[1025], new Uint8Array(129))).toThrow(refusal('INVALID_TYPE', /importKey/));
  }
  expect(() => rsa.privateOperation(rsa.getPublicKey(key), new Uint8Array(129))).toThrow(refusal('INVALID_KEY'));
});

test('a call runs on the engine that it names, and otherwise on the key’s', () => {
  const run = vi.spyOn(Machine.prototype, 'run');
  const key = rsa.importKey({ p: 61n, q: 53n, e: 17n }, { engine: 'reference' });
  for (const engine of [undefined, ...allEngines]) {
    run.mockClear();
    rsa.privateOperation(key, Uint8Array.of(0, 65), { engine });
    expect(new Set(run.mock.contexts.map((machine) => machine.engine))).toEqual(new Set([engine ?? 'reference']));
  }
});

describe.each(fastEngines)('a fault on %s', (engine) => {
  const message = Uint8Array.of(1, 2, 3);
  const { run } = Machine.prototype;
  const flipped = (values, index) => values.map((value, i) => (i === index ? value ^ 1 : value));
  const withNumber = (input, index) => ({
    ...input,
    numbers: input.numbers.with(index, flipped(input.numbers[index], 5)),
  });

  test.each([
    ['the exponent for p', 2, (input) => ({ ...input, digits: flipped(input.digits, input.digits.length - 2) })],
    ['the exponent for q', 2, (input) => ({ ...input, digits: flipped(input.digits, input.digits.length - 1) })],
    ['the base for q', 2, (input) => withNumber(input, 3)],
    ['the result for p', 1, (input) => withNumber(input, 0)],
    ['the result for q', 1, (input) => withNumber(input, 1)],
  ])('in %s gives an error and no signature or message, and does not last', (_, fieldCount, corrupt) => {
    const key = rsa.importKey(openssl.keys[2048], { engine });
    const [signature, ciphertext] = [rsa.sign(key, message, { scheme: 'pkcs1' }), rsa.encrypt(key, message)];
    vi.spyOn(Machine.prototype, 'run').mockImplementation(function (program, input) {
      return run.call(this, program, this.moduli.length === fieldCount ? corrupt(input) : input);
    });
    expect(() => rsa.sign(key, message)).toThrow(refusal('FAULT_DETECTED'));
    expect(() => rsa.decrypt(key, ciphertext)).toThrow(refusal('FAULT_DETECTED'));
    vi.restoreAllMocks();
    expect(rsa.sign(key, message, { scheme: 'pkcs1' })).toEqual(signature);
  });
});

describe('under the reference engine’s observer', () => {
  /** A digest of what `listener` hears during each of two private operations on one block. */
  function traces(numbers, listeners) {
    let hash = createHash('sha256');
    const record = (...event) =>
      hash.update(JSON.stringify(event, (_, item) => (typeof item === 'bigint' ? `${item}` : item)));
    const key = rsa.importKey(numbers, { observer: Object.fromEntries(listeners.map((name) => [name, record])) });
    const [, ...afterSetUp] = [0, 1, 2].map(() => {
      hash = createHash('sha256');
      rsa.privateOperation(key, toBlock(12_345n, key.bits));
      return hash.digest('hex');
    });
    return afterSetUp;
  }
  const newKey = () => ({ p: primeOf(72), q: primeOf(72), e: 3n });

  test('instructions and addresses are the same for all keys of one size', () => {
    const all = [newKey(), newKey(), newKey()].flatMap((numbers) => traces(numbers, ['instruction', 'access']));
    expect(new Set(all).size).toBe(1);
  });

  test('the secret exponent meets other values on every call', () => {
    let [seen, inWindows] = [new Set(), false];
    const instruction = ({ op }) => {
      if (op === 'select' || op === 'store') inWindows = op === 'select';
    };
    const step = ({ name, values }) => name === 'result' && inWindows && seen.add(`${values}`);
    const key = rsa.importKey(newKey(), { observer: { instruction, step } });
    const [first, second] = [0, 1].map(() => {
      seen = new Set();
      rsa.privateOperation(key, toBlock(12_345n, key.bits));
      return seen;
    });
    // Only the powers of 1 under leading zero windows, and the unblinded results, may come again.
    expect(first.size).toBeGreaterThan(150);
    expect([...first].filter((value) => second.has(value)).length).toBeLessThan(first.size / 4);
  });
});
