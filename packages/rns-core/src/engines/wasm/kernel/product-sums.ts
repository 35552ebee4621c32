/** Emits t = Σ x·y, the sum of products of registers with which every reduction starts. */
import type { FunctionBody } from '../assembler/module';
import { type Address, at, type I32, i32, type V128, v128 } from '../assembler/values';
import { addProducts, type Column, forEachTile, type Scope, type Sums, signedProducts } from './channels';

/** Columns whose sums stay in the 16 vector registers of x86-64 while the products go by. */
const TILE_WIDTH = 4;

/** In an instruction, a product is two words: the addresses of the registers x and y. */
export const PRODUCT_BYTES = 8;

/** The products of one sum, which lie in the instruction from `first` up to `end`. There are none if all cancelled. */
export interface ProductList {
  readonly first: I32;
  readonly end: I32;
  /**
   * The rows of the bases' tables that the sum starts from: zeros, or a bias that keeps it from going negative.
   * It is absent for a lone product that is in [0, m·2^32), which is common and needs no loop or addition.
   */
  readonly start?: I32;
}

/** The addresses of one product's registers x and y. */
export const registersOf = (f: FunctionBody, product: Address): I32[] =>
  [0, 4].map((offset) => f.local(i32.load(at(product, offset))));

/** The vectors x and y of one product, for any column. Each is loaded only where it is used, which spares registers. */
function operandsOf(f: FunctionBody, product: Address, baseOffset: number): (column: Column) => [V128, V128] {
  const [x, y] = registersOf(f, product).map((register) => at(register, baseOffset));
  return ({ offset }) => [f.local(v128.load(at(x, offset))), f.local(v128.load(at(y, offset)))];
}

/** t for each column of the tile. */
function sumTile({ f, layout }: Scope, list: ProductList, baseOffset: number, tile: readonly Column[]): Sums[] {
  const { start } = list;
  if (!start) {
    const operands = operandsOf(f, at(list.first), baseOffset);
    return tile.map((column) => signedProducts(...operands(column), column).map((half) => f.local(half)));
  }
  const startOf = (offset: Address, half: number): V128 =>
    v128.load(at(at(start, baseOffset + 2 * layout.baseBytes * half), offset));
  const sums = tile.map(({ halves, offset }) =>
    Array.from({ length: halves }, (_, half) => f.local(startOf(offset, half))),
  );
  f.for(list.first, list.end, PRODUCT_BYTES, (product) => {
    const operands = operandsOf(f, product, baseOffset);
    for (const column of tile) addProducts(f, sums[column.index], ...operands(column));
  });
  return sums;
}

/** Computes t in one base, a few columns at a time, and hands each column's 64-bit sums to `use`, unreduced. */
export function forEachProductSum(
  scope: Scope,
  list: ProductList,
  base: 'A' | 'B',
  use: (column: Column, t: Sums) => void,
): void {
  const { f, layout } = scope;
  forEachTile(f, layout.channels, TILE_WIDTH, (tile) => {
    const sums = sumTile(scope, list, base === 'A' ? 0 : layout.baseBytes, tile);
    for (const column of tile) use(column, sums[column.index]);
  });
}
