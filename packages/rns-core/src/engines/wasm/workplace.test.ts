import { createModulus } from '@rns-toolkit/crypto';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { refusal } from '#testing/refusal';
import { Machine } from '../machine';
import { Workplace, workplace } from './workplace';

afterEach(() => vi.unstubAllGlobals());

const contents = () => Buffer.from(workplace().bytes);

describe.each(['kawamura', 'shenoy-kumaresan'])('with %s', (secondExtension) => {
  const options = { engine: 'wasm', secondExtension };
  const [p, q] = [3n ** 323n, 5n ** 220n * 2n + 1n];

  test.each([
    ['its set-up', (modulus) => new Machine([modulus, modulus - 2n], options)],
    ['a power', (modulus) => createModulus(modulus, options).pow(modulus / 7n, modulus / 11n)],
  ])('after %s, the memory is the same for every modulus of a size', (_, use) => {
    use(p);
    const afterFirst = contents();
    use(q);
    expect(contents().equals(afterFirst)).toBe(true);
  });

  test('bases that show a factor of the modulus do not stay in the memory', () => {
    const [factor] = new Machine([p], options).bases.moduliA;
    expect(createModulus(factor * (p / factor), options).mul(2n, 3n)).toBe(6n);
    expect(contents().some(Boolean)).toBe(false);
  });
});

test('340 live moduli of 17 sizes share one memory and 17 kernels, and all still work', () => {
  workplace();
  const made = { Memory: 0, Instance: 0 };
  const counting = (name) => ({
    value: new Proxy(WebAssembly[name], {
      construct(Class, args) {
        made[name]++;
        return new Class(...args);
      },
    }),
  });
  vi.stubGlobal(
    'WebAssembly',
    Object.create(WebAssembly, { Memory: counting('Memory'), Instance: counting('Instance') }),
  );
  const moduli = Array.from({ length: 340 }, (_, i) =>
    createModulus(2n ** BigInt(64 + 64 * (i % 17)) - BigInt(i), { engine: 'wasm' }),
  );
  expect(moduli.map((m) => m.mul(-2n, -3n))).toEqual(moduli.map(() => 6n));
  expect(made.Memory).toBe(0);
  expect(made.Instance).toBeLessThanOrEqual(17);
});

test('a memory that cannot grow gives a refusal', () => {
  const full = new Workplace();
  full.memory.grow = () => new WebAssembly.Memory({ initial: 0, maximum: 0 }).grow(1);
  expect(() => full.reserve(100)).toThrow(refusal('LIMIT_EXCEEDED', /refused 65536 bytes/));
});

test('a table of more than 64 MiB stays while small ones come, and gives way to another of its size', () => {
  const place = new Workplace();
  const [large, other] = [0, 1].map(() => new Uint8Array(65 * 2 ** 20));
  const [address] = place.settle(1, [large]);
  place.settle(1, [Uint8Array.of(1)]);
  expect(place.settle(1, [Uint8Array.of(2), large])[1]).toBe(address);
  expect(place.settle(1, [other])).toEqual([address]);
});
