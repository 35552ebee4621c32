/** Emits a reduction's first pass: the sum of products t, which gives the quotient in base A and a seed in base B. */
import { MAX_PRODUCTS } from '../../../program/bounds';
import type { FunctionBody } from '../assembler/module';
import { type Address, at, type I32, i32, i64x2, type V128, v128 } from '../assembler/values';
import { extensionBound, type Layout } from '../layout';
import {
  addProducts,
  type Column,
  forEachTile,
  halvesOf,
  highWords,
  lowWords,
  products,
  reduceLanes,
  type Sums,
  storeColumn,
} from './channels';
import { TILE_WIDTH } from './matrix';
import { redundantResidue, redundantResult } from './overflow';

/** What `scaled` stays below, as a multiple of m·2^32. */
const SCALED_BOUND = 2;

/** A row of factors f·2^32 is followed by one of f·2^64. */
const factorRow = (f: FunctionBody, layout: Layout, factors: Address, row: number): V128 =>
  f.local(v128.load(at(factors, row * layout.baseBytes)));

/** Congruent to t·f·2^32, from the two words of t with no reduction. */
function scaled(f: FunctionBody, layout: Layout, t: Sums, factors: Address): V128[] {
  const [low, high] = [lowWords, highWords].map((words, row) =>
    products(f.local(words(t)), factorRow(f, layout, factors, row), halvesOf(t)),
  );
  return low.map((product, half) => i64x2.add(product, high[half]));
}

/** A long column has no room for a seed from `scaled`, and gets one below m². */
const hasRoomForScaled = (layout: Layout): boolean => (extensionBound(layout) + SCALED_BOUND) * layout.limit <= 2 ** 32;

/** What a seed stays below, as a multiple of m·2^32. */
export const seedBound = (layout: Layout): number => (hasRoomForScaled(layout) ? SCALED_BOUND : layout.limit / 2 ** 32);

function seed(f: FunctionBody, layout: Layout, t: Sums, { offset }: Column, productCount: number): V128[] {
  const factors = at(offset, layout.productFactors);
  if (hasRoomForScaled(layout)) return scaled(f, layout, t, factors);
  const reduced = reduceLanes(f, layout, at(offset, layout.baseBytes), t, (productCount * layout.limit) / 2 ** 32);
  return products(f.local(reduced), factorRow(f, layout, factors, 1), halvesOf(t));
}

/** Where the halves of a column's seed wait for the second pass. */
export const seedsOf = (layout: Layout, pending: Address, { offset }: Column): Address[] =>
  [0, 1].map((half) => at(at(pending, layout.pending.seeds + half * layout.baseBytes), offset));

/** The products' pairs of registers lie from `first` up to `end`. There are none if all have cancelled. */
export function findQuotient(
  f: FunctionBody,
  layout: Layout,
  pending: Address,
  field: I32,
  first: I32,
  end: I32,
): void {
  const quotient = at(pending, layout.pending.quotient);
  const operandsAt = (pair: Address): I32[] => [0, 4].map((word) => f.local(i32.load(at(pair, word))));

  const forEachSum = (base: number, productCount: number, finish: (column: Column, t: Sums) => void): void =>
    forEachTile(f, layout.channels, TILE_WIDTH, (tile) => {
      const vectorsAt = (pair: Address): V128[][] => {
        const registers = operandsAt(pair);
        return tile.map(({ offset }) =>
          registers.map((register) => f.local(v128.load(at(at(register, base), offset)))),
        );
      };
      // A lone product needs no loop and no addition.
      const starts =
        productCount === 1
          ? vectorsAt(at(first)).map(([x, y], i) => products(x, y, tile[i]))
          : tile.map(({ halves }) => Array<V128>(halves).fill(v128.zero));
      const sums = starts.map((halves) => halves.map((half) => f.local(half)));
      if (productCount > 1) {
        f.for(first, end, 8, (pair) => {
          for (const [i, [x, y]] of vectorsAt(pair).entries()) addProducts(f, sums[i], x, y);
        });
      }
      for (const column of tile) finish(column, sums[column.index]);
    });

  /** For exactly one product, or for any number up to `productCount`. */
  const forProducts = (productCount: number) => (): void => {
    forEachSum(0, productCount, ({ offset }, t) => {
      const factors = at(at(field, layout.field.quotientFactors), offset);
      storeColumn(f, layout, quotient, offset, scaled(f, layout, t, factors), SCALED_BOUND);
    });
    forEachSum(layout.baseBytes, productCount, (column, t) => {
      const places = seedsOf(layout, pending, column);
      for (const [half, sum] of seed(f, layout, t, column, productCount).entries()) f.do(v128.store(places[half], sum));
    });
  };
  f.if(i32.ne(i32.add(first, 8), end), forProducts(MAX_PRODUCTS), forProducts(1));

  if (layout.hasRedundant) {
    const t = f.local(i32.const(0));
    f.for(first, end, 8, (pair) => {
      const [x, y] = operandsAt(pair).map((register) => i32.load(redundantResidue(layout, register)));
      t.set(i32.add(t, i32.mul(x, y)));
    });
    f.do(i32.store(at(pending, layout.pending.redundant), redundantResult(f, layout, t, quotient, field)));
  }
}
