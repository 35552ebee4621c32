import { checkPrimeSync } from 'node:crypto';
import { bitLength, type SeededRandom } from '@rns-toolkit/core/internal';
import { primeFrom } from '#testing/primes';

/** A whole number below `limit`. The limits here are far below 2^48, so it is as good as uniform. */
export const pick = (random: SeededRandom, limit: number) => Number(random.bits(48)) % limit;

export const oneOf = <Item>(random: SeededRandom, items: readonly Item[]) => items[pick(random, items.length)];

/** Marsaglia's xorshift. It gives 32 bits at a time, far faster than a generator on bigints. */
function wordsFrom(random: SeededRandom): () => number {
  let state = pick(random, 2 ** 32) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    // The product hides the linear relations between successive words.
    return Math.imul(state, 0x9e3779b1) ^ (state >>> 16);
  };
}

/** Exactly `bits` bits, in long runs of ones and zeros, which carry further than uniform bits ever do. */
export function withLongRuns(random: SeededRandom, bits: number): bigint {
  // A run ends at each bit with the probability 2^−rarity.
  const rarity = oneOf(random, [1, 3, 5, Math.max(1, Math.log2(bits) - 1)]);
  const nextWord = wordsFrom(random);
  const bytes = Buffer.alloc(4 * Math.ceil(bits / 32));
  let lastBit = 1;
  for (let start = 0; start < bytes.length; start += 4) {
    let word = start === 0 ? 2 ** 31 - 1 : -1;
    for (let i = 0; i < rarity && word !== 0; i++) word &= nextWord();
    // Each bit becomes the parity of the ends at and above it.
    for (let shift = 1; shift < 32; shift *= 2) word ^= word >>> shift;
    bytes.writeInt32BE(word ^ -lastBit, start);
    lastBit ^= word & 1;
  }
  return BigInt(`0x${bytes.toString('hex')}`) >> BigInt(8 * bytes.length - bits);
}

/** Mostly as long as the modulus; at times one of its neighbours, or tiny. */
export function operandBelow(random: SeededRandom, modulus: bigint): bigint {
  if (pick(random, 5) === 0) return oneOf(random, [0n, 1n, modulus - 1n, modulus / 2n]) % modulus;
  return withLongRuns(random, bitLength(modulus)) % modulus;
}

/** A search for a longer prime takes too long, so these Mersenne primes stand in for them. */
const LONGEST_SEARCH = 600;
const MERSENNE_EXPONENTS = [607, 1279, 2203, 3217];
const MERSENNE_PRIMES = MERSENNE_EXPONENTS.map((exponent) => 2n ** BigInt(exponent) - 1n);

/** Whether a program may invert modulo this. It knows the primes that `randomModulus` makes, and no longer ones. */
export const isOddPrime = (modulus: bigint): boolean =>
  MERSENNE_PRIMES.includes(modulus) ||
  (modulus > 2n && modulus >> BigInt(LONGEST_SEARCH) === 0n && checkPrimeSync(modulus));

/** A number in long runs, of `bits` bits. At times it is a prime of about that length instead. */
export function randomModulus(random: SeededRandom, bits: number): bigint {
  const start = withLongRuns(random, bits);
  if (pick(random, bits < 200 ? 2 : 4) > 0) return start;
  if (bits < LONGEST_SEARCH) return primeFrom(start | 1n);
  return MERSENNE_PRIMES[MERSENNE_EXPONENTS.findIndex((length) => length <= bits && bits < 1.2 * length)] ?? start;
}

/** Mostly few, and at times enough for two groups in step and a rest. */
export const randomJobCount = (random: SeededRandom): number => 1 + pick(random, oneOf(random, [1, 2, 9, 17]));
