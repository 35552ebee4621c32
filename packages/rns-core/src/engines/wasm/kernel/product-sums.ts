/** Emits t = Σ x·y, the sum of products of registers with which every reduction starts. */
import type { FunctionBody } from '../assembler/module';
import { type Address, at, type I32, i32, type V128, v128 } from '../assembler/values';
import { addProducts, type Column, forEachTile, type Scope, type Sums, signedProducts } from './channels';

/** Columns whose sums stay in the 16 vector registers of x86-64 while the products go by. */
const TILE_WIDTH = 4;

/** In an instruction, a product is two words: the addresses of the registers x and y. */
export const PRODUCT_BYTES = 8;

/** Emits t for each column of a tile. The base lies `baseOffset` bytes into each register. */
export type TileSum = (baseOffset: number, tile: readonly Column[]) => Sums[];

/** The addresses of one product's registers x and y. */
export const registersOf = (f: FunctionBody, product: Address): I32[] =>
  [0, 4].map((offset) => f.local(i32.load(at(product, offset))));

/** The vectors x and y of one product, for any column. Each is loaded only where it is used, which spares registers. */
function operandsOf(f: FunctionBody, product: Address, baseOffset: number): (column: Column) => [V128, V128] {
  const [x, y] = registersOf(f, product).map((register) => at(register, baseOffset));
  return ({ offset }) => [f.local(v128.load(at(x, offset))), f.local(v128.load(at(y, offset)))];
}

/** The single product that lies at this place of the instruction. */
export const oneProduct =
  (f: FunctionBody, product: I32): TileSum =>
  (baseOffset, tile) => {
    const operands = operandsOf(f, at(product), baseOffset);
    return tile.map((column) => signedProducts(...operands(column), column).map((half) => f.local(half)));
  };

/** Adds the product at this place of the instruction to the sums of a tile. */
export function addProduct(
  f: FunctionBody,
  product: Address,
  baseOffset: number,
  tile: readonly Column[],
  sums: Sums[],
): void {
  const operands = operandsOf(f, product, baseOffset);
  for (const column of tile) addProducts(f, sums[column.index], ...operands(column));
}

/** Computes t in one base, a few columns at a time, and hands each column's 64-bit sums to `use`, unreduced. */
export function forEachProductSum(
  { f, layout }: Scope,
  sum: TileSum,
  base: 'A' | 'B',
  use: (column: Column, t: Sums) => void,
): void {
  forEachTile(f, layout.channels, TILE_WIDTH, (tile) => {
    const sums = sum(base === 'A' ? 0 : layout.baseBytes, tile);
    f.interleave(tile, (column) => use(column, sums[column.index]));
  });
}
