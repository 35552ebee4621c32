import { seededRandom } from '@rns-toolkit/core/internal';
import { expect, test } from 'vitest';
import { bls12_381, bn254, secp256k1 } from '../index';
import { LIMB_BITS, packScalars } from './packed';
import { windowSorter } from './sorted-windows';
import { scalarSplitter } from './split';

function valuesOf({ count, limbs }) {
  const joined = (i) => limbs.reduceRight((value, limb) => (value << BigInt(LIMB_BITS)) | BigInt(limb[i]), 0n);
  return Array.from({ length: count }, (_, i) => BigInt.asIntN(LIMB_BITS * limbs.length, joined(i)));
}

/** Every power of two below the limit, its neighbours, their distances from the limit, and some random numbers. */
function scalarsBelow(limit) {
  const random = seededRandom(1);
  const edges = [];
  for (let power = 1n; power < limit; power *= 2n)
    edges.push(power - 1n, power, limit - power, limit / 2n + power / 2n);
  return [...edges.filter((k) => k < limit), ...Array.from({ length: 200 }, () => random.below(limit))];
}

const LAWS = { secp256k1, G1: bls12_381.G1, bn254: bn254.G1 };

test.each([0, 1, 23, 24, 25, 63, 64, 65, 521])('scalars of %i bits are packed as they are', (bits) => {
  const scalars = [0n, 2n ** BigInt(bits) - 1n, 2n ** BigInt(bits) / 3n];
  const packed = packScalars(scalars);
  expect([packed.bits, valuesOf(packed)]).toEqual([bits, scalars]);
});

test.each(Object.entries(LAWS))('the halves on %s make up their scalar, and are short', (_, { Point }) => {
  const { order, lambda } = Point.group.law;
  const [splitter, scalars] = [scalarSplitter(order, lambda), scalarsBelow(order)];
  const packed = packScalars(scalars, splitter);
  const halves = valuesOf(packed);
  expect(scalars.filter((k, i) => (halves[i] + lambda * halves[scalars.length + i] - k) % order !== 0n)).toEqual([]);
  expect(packed.bits).toBeLessThanOrEqual(splitter.bits);
  const fit = (bits) => halves.every((half) => BigInt.asIntN(bits + 1, half) === half);
  expect([fit(packed.bits), fit(packed.bits - 1)]).toEqual([true, false]);
});

test('the longest halves that are split are exact, and longer ones are not split', () => {
  // With n = λ² + λ + 1, the lattice has the basis (λ, −1), (1, λ + 1). Limbs that are all ones make the largest sums.
  for (const [bits, parts] of [
    [358n, 2],
    [800n, 1],
  ]) {
    const lambda = 2n ** bits - 3n;
    const order = lambda * lambda + lambda + 1n;
    const scalars = [order - 1n, 2n ** (2n * bits - 1n) - 1n, order / 3n];
    const values = valuesOf(packScalars(scalars, scalarSplitter(order, lambda)));
    expect(values).toHaveLength(3 * parts);
    expect(scalars.map((k, i) => (values[i] + lambda * (values[3 + i] ?? 0n) - k) % order)).toEqual([0n, 0n, 0n]);
  }
});

test.each([1, 5, 8, 12, 16, 17])('sorted windows of %i bits add up to the scalars', (width) => {
  const { order, lambda } = bls12_381.G1.Point.group.law;
  const packed = packScalars(scalarsBelow(order).slice(-260), scalarSplitter(order, lambda));
  const sorted = windowSorter(packed, width);
  const sums = Array(packed.count).fill(0n);
  for (let index = 0; index * width <= packed.bits; index++) {
    const { terms, ends } = sorted(index);
    for (let magnitude = 1; magnitude < ends.length - 1; magnitude++) {
      for (let place = ends[magnitude + 1]; place < ends[magnitude]; place++) {
        sums[terms[place] >> 1] += BigInt(terms[place] & 1 ? -magnitude : magnitude) << BigInt(index * width);
      }
    }
  }
  expect(sums).toEqual(valuesOf(packed));
});
