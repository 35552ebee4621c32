/** Parts for the moduli N − 1 and N + 1, where N = 2^n (Ananda Mohan, 2016, 2.2 and 2.3). */
import { constant, isAllOnes, join, type Operand, select, type Wire } from '../circuit/wire';
import { carrySave, powerOfTwo } from './modular';

/** (a + b) mod (N − 1) of n-bit words. The result may be all ones, a second zero. */
export function addEndAround(a: Wire, b: Wire): Wire {
  const sum = a.plus(b, a.width + 1);
  return sum.bits(0, a.width).plus(sum.top, a.width);
}

export const singleZero = (word: Wire): Wire => select(isAllOnes(word), 0n, word);

export interface DiminishedSum {
  /** a + b, with its carry. */
  readonly raw: Wire;
  /** (a + b + 1) mod (N + 1), on n + 1 bits. It is N just when a and b are complements. */
  readonly sum: Wire;
}

export function addInvertedEndAround(a: Wire, b: Wire): DiminishedSum {
  const raw = a.plus(b, a.width + 1);
  return { raw, sum: join(isAllOnes(a.xor(b)), raw.bits(0, a.width).plus(raw.top.not(), a.width)) };
}

/** (a + b + c + 2) mod (N + 1) of n-bit words: each of the two inverted carries adds 1. */
function addThree(a: Wire, b: Wire, c: Operand): Wire {
  const { sum, carries } = carrySave(a, b, c);
  return addInvertedEndAround(sum, join(carries.bits(0, a.width - 1), carries.top.not())).sum;
}

/** D ≡ −2 − a_n − b_n, which stands in for the top bits of a and b, and cancels the 2 of `addThree`. */
export function topBitsCorrection(a: Wire, b: Wire): Wire {
  const n = a.width - 1;
  return join(constant(powerOfTwo(n - 2) - 1n, n - 2), a.top.and(b.top).not(), a.top.xor(b.top).not());
}

/** (a + b) mod (N + 1), for a and b in [0, N] on n + 1 bits (Vergos and Efstathiou). */
export function addWeighted(a: Wire, b: Wire, correction = topBitsCorrection(a, b)): Wire {
  const n = a.width - 1;
  return addThree(a.bits(0, n), b.bits(0, n), correction);
}

/** (a − b) mod (N + 1) of n-bit words, as the complement of b is N − 1 − b ≡ −b − 2. */
export const subtractWeighted = (a: Wire, b: Wire): Wire => addThree(a, b.not(), 0n);
