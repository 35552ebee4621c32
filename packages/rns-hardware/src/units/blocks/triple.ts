/** Conversions for the moduli N − 1, N and N + 1, where N = 2^n. */
import { join, rotatedUp, shiftedUp, type Wire } from '../circuit/wire';
import { tree } from './modular';
import { addEndAround, addWeighted, singleZero, subtractWeighted } from './special-moduli';

/** Residues modulo N − 1, N and N + 1, on n, n and n + 1 bits. */
export type Triple = readonly [Wire, Wire, Wire];

const digit = (x: Wire, n: number, place: number): Wire => x.bits(place * n, (place + 1) * n).resized(n);

/** With x = A·N² + B·N + C, the residues are A + B + C, C and A − B + C. An x of 2n bits needs no adder for A. */
export const RESIDUE_OF: readonly ((x: Wire, n: number) => Wire)[] = [
  (x, n) => {
    const low = addEndAround(digit(x, n, 0), digit(x, n, 1));
    return singleZero(x.width > 2 * n ? addEndAround(low, digit(x, n, 2)) : low);
  },
  (x, n) => digit(x, n, 0),
  (x, n) => {
    const low = subtractWeighted(digit(x, n, 0), digit(x, n, 1));
    return x.width > 2 * n ? addWeighted(low, digit(x, n, 2).resized(n + 1)) : low;
  },
];

/** Pilipovic and others, 3.2: modulo N² − 1 a complement negates, and a rotation multiplies by a power of two. */
export function rotationTerms([x1, x2, x3]: Triple): Record<'v1' | 'v21' | 'v22' | 'v3', Wire> {
  const n = x2.width;
  return {
    v1: shiftedUp(x2, n).not(),
    v21: rotatedUp(x3.resized(2 * n), n - 1),
    v22: rotatedUp(x3.resized(2 * n), 2 * n - 1).not(),
    v3: rotatedUp(join(x1, x1), n - 1),
  };
}

/** ⌊x/N⌋, with all ones for some zeros. */
export const sumOfTerms = (terms: Readonly<Record<string, Wire>>): Wire =>
  tree(Object.values(terms), ([a, b]) => addEndAround(a, b));
