import { assertBigint, assertBigints, wrongType } from '../arguments';
import { RnsError } from '../errors';
import { bitLength, gcd, inverse, product } from '../integer/arithmetic';
import { assertBigintTable, assertModulus, assertOperand, assertOperandBits } from '../limits';

/** Pairwise coprime moduli m_i, in the caller's order, with the constants of the Chinese remainder theorem. */
export interface Base {
  /** The moduli m_i. Each one defines a channel, which holds one residue of a number. */
  readonly moduli: readonly bigint[];
  /** The product M of the moduli. Residues stand for one number in [0, M). */
  readonly range: bigint;
  /** The constant (M/m_i)⁻¹ mod m_i for each channel. */
  readonly crtInverses: readonly bigint[];
}

/** One residue for each modulus of a base. */
export type Residues = readonly bigint[];

export function assertCoprime(modulus: bigint, others: readonly bigint[]): void {
  const other = others.find((candidate) => gcd(candidate, modulus) !== 1n);
  if (other !== undefined) {
    throw new RnsError(
      'NOT_COPRIME',
      `moduli must be pairwise coprime, but ${modulus} and ${other} share the factor ${gcd(modulus, other)}`,
    );
  }
}

export function assertChannelModulus(modulus: unknown, name: string): asserts modulus is bigint {
  assertBigint(modulus, name);
  if (modulus < 2n) {
    throw new RnsError(
      'OUT_OF_RANGE',
      `${name} must be at least 2, got ${modulus < 0n ? 'a negative number' : modulus}`,
    );
  }
  assertModulus(modulus, name);
}

/** The product, refused before it is computed if it is plainly longer than an operand. */
export function boundedProduct(factors: readonly bigint[], name: string): bigint {
  let leastBits = 1;
  for (const factor of factors) {
    assertOperand(factor, name);
    leastBits += bitLength(factor) - 1;
    assertOperandBits(leastBits, name);
  }
  return product(factors);
}

/** Each (M/m_i) mod m_i. `outside` is the product of the moduli in the other branches of this tree. */
function cofactors(moduli: readonly bigint[], outside = 1n): bigint[] {
  if (moduli.length === 1) return [outside];
  const half = moduli.length >> 1;
  const [low, high] = [moduli.slice(0, half), moduli.slice(half)];
  const [lowRange, highRange] = [product(low), product(high)];
  return [...cofactors(low, (outside * highRange) % lowRange), ...cofactors(high, (outside * lowRange) % highRange)];
}

/** The base of moduli that are known to be pairwise coprime. A caller may bring their product and their cofactors. */
export const baseOfCoprimes = (
  moduli: readonly bigint[],
  range = product(moduli),
  others = cofactors(moduli),
): Base => ({
  moduli: [...moduli],
  range,
  crtInverses: moduli.map((modulus, i) => inverse(others[i], modulus)),
});

/**
 * Makes a base, in which a number below the product of the moduli is held as one residue for each modulus.
 *
 * @param moduli - Pairwise coprime numbers of at least 2, in the order that the residues will have.
 * @throws {RnsError} `NOT_COPRIME` if two of them share a factor, `INVALID_LENGTH` if there is none, and
 * `LIMIT_EXCEEDED` if one has more than 16,384 bits or their product has more than 2^20.
 * @example
 * const base = createBase([3n, 5n, 7n]);
 * toResidues(base, 52n); // [1n, 2n, 3n]
 */
export function createBase(moduli: readonly bigint[]): Base {
  assertBigints(moduli, 'moduli');
  if (moduli.length === 0) throw new RnsError('INVALID_LENGTH', 'a base needs at least one modulus, got none');
  for (const modulus of moduli) assertChannelModulus(modulus, 'each modulus');

  const range = boundedProduct(moduli, 'the product of the moduli');
  assertOperand(range, 'the product of the moduli');
  const others = cofactors(moduli);
  for (const [i, modulus] of moduli.entries()) {
    if (gcd(others[i], modulus) !== 1n) assertCoprime(modulus, moduli.toSpliced(i, 1));
  }
  return baseOfCoprimes(moduli, range, others);
}

/** For a matrix with `count` residues of each of these moduli. */
export function assertMatrixFits(count: number, moduli: readonly bigint[]): void {
  const meanBits = moduli.reduce((bits, modulus) => bits + bitLength(modulus), 0) / moduli.length;
  assertBigintTable(count * moduli.length, meanBits, `the constants for ${moduli.length} channels`);
}

export function assertBase(base: unknown, name = 'base'): asserts base is Base {
  if (!Array.isArray((base as Base | undefined)?.crtInverses)) throw wrongType(name, 'a base from createBase', base);
}

export function assertResidues(base: Base, residues: unknown, name = 'residues'): asserts residues is Residues {
  assertBase(base);
  assertBigints(residues, name);
  if (residues.length !== base.moduli.length) {
    throw new RnsError(
      'INVALID_LENGTH',
      `${name} must hold ${base.moduli.length} values, one for each modulus, got ${residues.length}`,
    );
  }
  const channel = residues.findIndex((residue, i) => residue < 0n || residue >= base.moduli[i]);
  if (channel >= 0) {
    throw new RnsError('OUT_OF_RANGE', `${name}[${channel}] must be in [0, ${base.moduli[channel]})`);
  }
}
