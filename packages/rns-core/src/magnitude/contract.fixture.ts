import { modulo } from '#testing/oracles';
import { asSigned, edgeValues, inBase } from './examples.fixture';
import { createMagnitude } from './magnitude';
import { magnitudeMethods } from './registry';

const signOf = (x: bigint) => Number(x > 0n) - Number(x < 0n);

/** Every method, and the one that can take another extension with that too. */
export const CHOICES = [
  ...Object.keys(magnitudeMethods).map((method) => ({ method })),
  { method: 'phatak-houston', extension: 'mrpr' },
];

/** The bases that a method must refuse. */
export const refuses = (method: string, moduli: readonly (number | bigint)[]) =>
  method === (moduli.some((m) => BigInt(m) % 2n === 0n) ? 'lu-chiang' : 'debnath');

/** The questions about these pairs from [0, M) that the method answers otherwise than bigint does. */
export function wrongAnswers(moduli, options, pairs: Iterable<readonly bigint[]>) {
  const { base, of } = inBase(moduli);
  const { range } = base;
  const magnitude = createMagnitude(base, options);
  const read = (x: bigint) => (options.signed ? asSigned(x, range) : x);
  const outside = (x: bigint) => x !== read(((x % range) + range) % range);
  const wrong = [];
  const asked = new Set();
  for (const [a, b] of pairs) {
    const [x, y] = [read(a), read(b)];
    const check = (question, expected) => {
      if (magnitude[question](of(x), of(y)) !== expected) wrong.push(`${question}(${x}, ${y}) in ${moduli}`);
    };
    if (!asked.has(a)) {
      asked.add(a);
      check('sign', signOf(asSigned(a, range)));
      check('parity', Number(x & 1n));
    }
    check('compare', signOf(x - y));
    check('addOverflows', outside(x + y));
    check('subtractOverflows', outside(x - y));
    check('multiplyOverflows', outside(x * y));
    if (options.signed && y >= 0n) check('exceeds', x > y || -x > y);
  }
  return wrong;
}

export function* everyPair(moduli: readonly number[]) {
  const range = BigInt(moduli.reduce((a, b) => a * b));
  for (let y = 0n; y < range; y++) for (let x = 0n; x < range; x++) yield [x, y];
}

/** Each edge value beside its neighbour, another edge, and the factors whose product with it is next to M/2 or M. */
export function edgePairs(range: bigint) {
  const values = edgeValues(range, 3);
  return values.flatMap((x, i) => {
    const size = 2n * x < range ? x : range - x;
    const limit = i % 2 ? range : range / 2n;
    const partners = [x + 1n, values[(5 * i + 3) % values.length], limit / (size || 1n) + BigInt(i % 3 === 0)];
    return partners.map((y) => [x, modulo(y, range)]);
  });
}
