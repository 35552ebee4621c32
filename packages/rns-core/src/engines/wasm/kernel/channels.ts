/** Emits arithmetic on four channels at a time. Its results are in [0, m), where m is the channel's modulus. */
import type { FunctionBody, Local } from '../assembler/module';
import { type Address, at, type I32, i32x4, i64x2, type V128, v128 } from '../assembler/values';
import { halvings, LANES, VECTOR, vectorsFor } from '../layout';
import type { Scope } from './scope';

export type { Scope };

/** The vector that lies `offset` bytes into this row of the bases' tables. */
export const tableVector = ({ tables }: Scope, row: number, offset: Address): V128 =>
  v128.load(at(at(tables, row), offset));

/** One vector of a tile. */
export interface Column {
  /** Its place in the tile. */
  readonly index: number;
  /** Its distance in bytes from the first vector of all. */
  readonly offset: Address;
  /** 1 when only its lower two lanes are channels, which saves half of its products. */
  readonly halves: 1 | 2;
}

/**
 * Covers `lanes` lanes with tiles of at most `maxWidth` vectors: a loop over the equal ones, then the last. With
 * `firstApart`, the first tile comes before that loop, and so can do work for all.
 */
export function forEachTile(
  f: FunctionBody,
  lanes: number,
  maxWidth: number,
  body: (tile: Column[]) => void,
  { firstApart = false } = {},
): void {
  const vectors = vectorsFor(lanes);
  const width = Math.ceil(vectors / Math.ceil(vectors / maxWidth));
  const tile = (first: Address, tileLanes = width * LANES): Column[] =>
    Array.from({ length: vectorsFor(tileLanes) }, (_, index) => ({
      index,
      offset: at(first, index * VECTOR),
      halves: tileLanes - index * LANES < LANES ? 1 : 2,
    }));
  const end = Math.floor(lanes / (width * LANES)) * width;
  const start = firstApart && end > 0 ? width : 0;
  if (start > 0) body(tile(at(0)));
  if (end - start === width) body(tile(at(start * VECTOR)));
  else if (end > start) f.for(start * VECTOR, end * VECTOR, width * VECTOR, (first) => body(tile(first)));
  if (end < vectors) body(tile(at(end * VECTOR), lanes - end * LANES));
}

/** The 64-bit sums of a column, two to a half. */
export type Sums = readonly Local<'v128'>[];

export const products = (x: V128, y: V128, { halves }: Pick<Column, 'halves'>): V128[] =>
  i64x2.widenedProducts.slice(0, halves).map((multiply) => multiply(x, y));

/** The 64-bit products of two vectors of signed words, as one vector for each half. */
export const signedProducts = (x: V128, y: V128, { halves }: Pick<Column, 'halves'>): V128[] =>
  i64x2.signedWidenedProducts.slice(0, halves).map((multiply) => multiply(x, y));

/** Adds the products of two vectors of signed words. */
export function addProducts(f: FunctionBody, sums: Sums, x: V128, y: V128): void {
  const [left, right] = [f.local(x), f.local(y)];
  for (const [half, sum] of sums.entries()) sum.set(i64x2.add(sum, i64x2.signedWidenedProducts[half](left, right)));
}

export const halvesOf = ({ length }: readonly V128[]): Pick<Column, 'halves'> => ({ halves: length as 1 | 2 });

export const lowWords = ([first, second = first]: readonly V128[]): V128 => i32x4.shuffle(first, second, [0, 2, 4, 6]);
export const highWords = ([first, second = first]: readonly V128[]): V128 => i32x4.shuffle(first, second, [1, 3, 5, 7]);

/** The words of one half of a vector, each times 2^32, as the two 64-bit numbers of that half. */
export const inHighWords = (x: V128, half: number): V128 => i32x4.shuffle(x, v128.zero, [4, 2 * half, 4, 2 * half + 1]);

/**
 * Montgomery reduction in the vector at `offset` of a register: sum·2^−32 mod m, for a sum below `bound`·m·2^32.
 * q·m has the same low word as the sum, so the difference of the high words is exact. The sum's high word is brought
 * below m while q·m is on its way, which keeps the chain of dependent instructions short.
 */
export function reduceLanes(scope: Scope, offset: Address, sums: readonly V128[], bound: number): V128 {
  const { f, layout } = scope;
  const held = sums.map((sum) => f.local(sum));
  const doubledModulus = (times: number): V128 =>
    tableVector(scope, layout.moduli + 2 * layout.baseBytes * times, offset);
  const modulus = f.local(doubledModulus(0));
  const q = f.local(i32x4.mul(lowWords(held), tableVector(scope, layout.moduliInverses, offset)));
  const multiples = products(q, modulus, halvesOf(sums)).map((product) => f.local(product));
  const high = f.local(highWords(held));
  // Each step halves the bound: a subtraction that goes negative wraps, and loses the unsigned comparison.
  for (let bit = halvings(bound) - 1; bit >= 0; bit--) {
    high.set(i32x4.min(high, i32x4.sub(high, bit === 0 ? modulus : doubledModulus(bit))));
  }
  return addIfNegative(f, i32x4.sub(high, highWords(multiples)), modulus);
}

/** x mod m, for x in (−m, m). */
export function addIfNegative(f: FunctionBody, x: V128, modulus: V128): V128 {
  const held = f.local(x);
  return i32x4.min(held, i32x4.add(held, modulus));
}

/** Reduces a column's sums, and stores them at this offset of a register. */
export function storeColumn(
  scope: Scope,
  register: Address | I32,
  offset: Address,
  sums: readonly V128[],
  bound: number,
): void {
  scope.f.do(v128.store(at(register, offset), reduceLanes(scope, offset, sums, bound)));
}
