import { bitLength } from './arithmetic';

/** Reproducible numbers for experiments and vectors. Never for keys. */
export interface SeededRandom {
  /** Uniform in [0, 2^count). */
  bits(count: number): bigint;
  /** Uniform among the numbers of exactly `count` bits. */
  ofLength(count: number): bigint;
  /** Uniform in [0, limit). */
  below(limit: bigint): bigint;
}

const GOLDEN_GAMMA = 0x9e3779b97f4a7c15n;

function mix(state: bigint): bigint {
  let z = BigInt.asUintN(64, state);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/**
 * SplitMix64 (Steele, Lea and Flood, 2014). Each `stream` of a seed starts elsewhere, so that case i of a run
 * can be made without the cases before it.
 */
export function seededRandom(seed: bigint | number, stream = 0): SeededRandom {
  let state = BigInt(seed) ^ mix(BigInt(stream));
  const bits = (count: number): bigint => {
    let value = 0n;
    for (let made = 0; made < count; made += 64) {
      state = BigInt.asUintN(64, state + GOLDEN_GAMMA);
      value = (value << 64n) | mix(state);
    }
    return BigInt.asUintN(count, value);
  };
  const below = (limit: bigint): bigint => {
    const count = bitLength(limit - 1n);
    let value = bits(count);
    while (value >= limit) value = bits(count);
    return value;
  };
  return { bits, below, ofLength: (count) => bits(count) | (1n << BigInt(count - 1)) };
}
