import { assertBigints, assertInteger, assertOneOf, refusalOf } from '../arguments';
import { RnsError } from '../errors';
import { bitLength, gcd } from '../integer/arithmetic';
import { primesBelow } from '../integer/primes';
import { assertOperandBits, MAX_MODULUS_BITS, MAX_OPERAND_BITS } from '../limits';
import { type OptionNames, readOptions, sameAs } from '../options';
import { boundedProduct } from './base';
import { nttPrimes } from './ntt-primes';

/** Candidates 2^w − c with rising c, from 2^w − 1 down to 2^(w−1) + 1. Odd, so that 2^w stays free. */
export function* pseudoMersenne(width: number): Generator<bigint> {
  const top = 1n << BigInt(width);
  for (let candidate = top - 1n; candidate > top / 2n; candidate -= 2n) yield candidate;
}

/** 3, 5, 7, … below 2^w. Starting at 3 leaves powers of two for a redundant channel. */
function* consecutivePrimes(width: number): Generator<bigint> {
  // The primes below 2^20 multiply to more than the largest operand.
  for (const prime of primesBelow(2 ** Math.min(width, 20)).slice(1)) yield BigInt(prime);
}

/** 2^w, then 2^n + 1 and 2^n − 1 for n from w down. The first three are the classic set. */
function* nearPowersOfTwo(width: number): Generator<bigint> {
  yield 1n << BigInt(width);
  for (let n = BigInt(width); n > 1n; n--) yield* [(1n << n) + 1n, (1n << n) - 1n];
}

const families = {
  'pseudo-mersenne': pseudoMersenne,
  primes: consecutivePrimes,
  'near-power-of-two': nearPowersOfTwo,
  ntt: nttPrimes,
};

export type ModuliFamily = keyof typeof families;

/** The names of the families of moduli. */
export const MODULI_FAMILIES = /* @__PURE__ */ Object.keys(families) as readonly ModuliFamily[];

/** Where moduli are taken from, when they are chosen for the caller. */
export interface FamilyChoice {
  /** The family that the moduli are taken from. The default is `pseudo-mersenne`, whose members are 2^w − c. */
  readonly family?: ModuliFamily;
  /**
   * For the family `ntt` alone: a power of two N, so that each prime is 1 modulo 2N. On channels of w bits the default
   * is 2^(⌊w/2⌋ − 2), and at most 65,536.
   */
  readonly ringDegree?: number;
}

/** The names of the options that choose a family. */
export const FAMILY_OPTIONS: OptionNames<FamilyChoice> = { family: true, ringDegree: true };

/** What `chooseModuli` takes. At least one of `bits` and `count` is needed. */
export interface ModuliRequest extends FamilyChoice {
  /** The number w of bits in a channel, which is 32 by default. 2^w and 2^w + 1 count as w bits. */
  readonly width?: number;
  /** The product must reach 2^bits. */
  readonly bits?: number;
  /** The least number of moduli. */
  readonly count?: number;
  /** Numbers with which no modulus may share a factor. */
  readonly coprimeTo?: readonly bigint[];
}

/** Refuses a list `coprimeTo` to which no modulus could be coprime. */
export function assertCoprimeTo(coprimeTo: readonly bigint[]): void {
  assertBigints(coprimeTo, 'coprimeTo');
  if (coprimeTo.includes(0n)) {
    throw new RnsError('OUT_OF_RANGE', 'coprimeTo must not hold 0, to which no modulus is coprime');
  }
}

/** The candidates that are coprime to `taken` and to each other, taken greedily. */
export function* coprimeAmong(candidates: Iterable<bigint>, taken: bigint): Generator<bigint> {
  for (const candidate of candidates) {
    if (gcd(taken, candidate) !== 1n) continue;
    taken *= candidate;
    yield candidate;
  }
}

/** The members of a family that are coprime to each other and to `coprimeTo`, taken greedily. */
export function* coprimeModuli({
  family = 'pseudo-mersenne',
  ringDegree,
  width = 32,
  coprimeTo = [],
}: ModuliRequest): Generator<bigint> {
  assertOneOf(family, 'family of moduli', MODULI_FAMILIES);
  if (ringDegree !== undefined && family !== 'ntt') {
    throw refusalOf('ringDegree', 'INVALID_ARGUMENT', `is only for the family ntt, and the family is ${family}`);
  }
  assertInteger(width, 'width', 2, MAX_MODULUS_BITS);
  assertCoprimeTo(coprimeTo);
  const taken = boundedProduct(coprimeTo, 'the product of coprimeTo');
  yield* coprimeAmong(families[family](width, ringDegree), taken);
}

/** What libraries for homomorphic encryption call the degree of the ring. */
const DEGREE_ALIASES = /* @__PURE__ */ Object.fromEntries(
  ['degree', 'polyModulusDegree', 'ringDimension'].map((name) => [name, sameAs('ringDegree')]),
);

/** One more prime than this takes the product of the least ones past the largest operand. */
const MAX_CHANNELS = 58_616;

/**
 * Chooses pairwise coprime moduli. It takes the members of a family in order, until their product reaches 2^`bits` and
 * there are at least `count` of them.
 *
 * @throws {RnsError} `OUT_OF_RANGE` if the family has too few moduli of that width, and `INVALID_ARGUMENT` if the
 * request has neither `bits` nor `count`.
 * @example
 * chooseModuli({ width: 8, count: 3 }); // [255n, 253n, 251n]
 */
export function chooseModuli(request: ModuliRequest): bigint[] {
  request = readOptions(
    request,
    {
      takes: { ...FAMILY_OPTIONS, width: true, bits: true, count: true, coprimeTo: true },
      foreign: request?.family === 'ntt' ? DEGREE_ALIASES : {},
    },
    'request',
  );
  const { bits = 0, count = 0, width = 32, family = 'pseudo-mersenne' } = request;
  assertInteger(bits, 'bits', 0, MAX_OPERAND_BITS - 1);
  assertInteger(count, 'count', 0, MAX_CHANNELS);
  assertInteger(width, 'width', 2, MAX_MODULUS_BITS);
  if (family === 'pseudo-mersenne' || family === 'ntt') {
    assertOperandBits(count * (width - 1), 'the product of the moduli');
  }
  if (bits === 0 && count === 0) throw new RnsError('INVALID_ARGUMENT', 'choosing moduli needs bits or count');

  const moduli: bigint[] = [];
  let range = 1n;
  for (const modulus of coprimeModuli(request)) {
    moduli.push(modulus);
    range *= modulus;
    if (range >> BigInt(MAX_OPERAND_BITS) > 0n) {
      throw new RnsError(
        'LIMIT_EXCEEDED',
        `the product of the moduli would pass the limit of ${MAX_OPERAND_BITS} bits`,
      );
    }
    if (moduli.length >= count && range >> BigInt(bits) > 0n) return moduli;
  }
  throw new RnsError(
    'OUT_OF_RANGE',
    `too few coprime ${family} moduli of ${width} bits: the ${moduli.length} found cover ${bitLength(range) - 1} bits, ` +
      `and ${moduli.length < count ? `${count} moduli` : `${bits} bits`} are needed; use wider channels`,
  );
}
