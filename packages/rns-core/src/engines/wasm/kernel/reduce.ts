/** Emits the reduce instruction, in the folded form of lane-bases.ts. */
import { type Address, at, type I64, i32, i64, v128 } from '../assembler/values';
import { COMMON_ROWS } from '../layout';
import { extensionBound } from '../shape';
import { type Scope, storeColumn } from './channels';
import { multiplyMatrix } from './matrix';
import { overflowCount } from './overflow';
import { PRODUCT_BYTES } from './product-sums';
import { productSharePlaces } from './quotient';

/** Second pass: the result in base B. Each sum starts from the product's share, and gains the quotient's. */
function extendToB(scope: Scope, pending: Address): void {
  const { f, layout } = scope;
  const target = f.local(i32.load(at(pending, layout.pending.target)));
  multiplyMatrix(f, {
    factors: at(pending, layout.pending.quotient),
    matrix: layout.field.firstMatrix,
    origin: f.local(i32.load(at(pending, layout.pending.field))),
    initialSums: (column) => productSharePlaces(layout, pending, column),
    finish: ({ offset }, sums) =>
      f.do(v128.store(at(at(target, layout.baseBytes), offset), scope.steps.resultInB(scope, offset, sums))),
  });
  scope.redundant?.storeResult(scope, target, pending);
}

/**
 * Third pass: the result in base A. Let N′ be N without its first two moduli. Then r = Σ y_j·(N/b_j) − k·N gives
 *
 *   r/N′ = W + Σ_(j ≥ 2) y_j·(b₀b₁/b_j − b₀),   where W = b₀·Σ y_j − y₀·(b₀ − b₁) − k·b₀b₁
 *
 * Base A holds r/N′, divided by the 2^32 of the lane reduction. W is the same in every lane, so the matrix needs no row
 * for k, y₀ or y₁. Each b₀b₁/b_j is near b₀, so |W| < L²/2. With a bias of m·L/2, it takes the room of those two rows.
 */
function extendToA(scope: Scope, pending: Address): void {
  const { f, layout, tables } = scope;
  const target = f.local(i32.load(at(pending, layout.pending.target)));
  const overflow = overflowCount(scope, target);
  function commonTerm(sumOfOthers: I64): I64 {
    const [y0, y1, b0, b1] = [at(target), at(tables, layout.moduli)].flatMap((row) =>
      [0, 4].map((offset) => f.local(i64.load32(at(row, layout.baseBytes + offset)))),
    );
    const sum = f.local(i64.add(sumOfOthers, i64.add(y0, y1)));
    const withoutOverflow = i64.sub(i64.mul(b0, sum), i64.mul(y0, i64.sub(b0, b1)));
    return i64.sub(withoutOverflow, i64.mul(i64.extend(overflow(sum)), i64.mul(b0, b1)));
  }
  multiplyMatrix(f, {
    factors: at(target, layout.baseBytes + 4 * COMMON_ROWS),
    matrix: layout.secondMatrix,
    origin: tables,
    addend: commonTerm,
    finish: ({ offset }, sums) => storeColumn(scope, target, offset, sums, extensionBound(layout)),
  });
}

/**
 * reduce(tables, words, end), for the outputs that lie between those two addresses. It makes three passes over them,
 * which keeps independent work in the processor's view.
 */
export function emitReduce(scope: Scope): void {
  const { f, layout } = scope;
  const [words, end] = [f.parameter(), f.parameter()];
  const next = f.local(i32.const(layout.pendingOutputs));
  f.while(i32.ne(words, end), () => {
    const [target, field, start, count] = [0, 4, 8, 12].map((offset) => f.local(i32.load(at(words, offset))));
    f.do(i32.store(at(next, layout.pending.target), target));
    f.do(i32.store(at(next, layout.pending.field), field));
    const first = f.local(i32.add(words, 16));
    words.set(i32.add(first, i32.mul(count, PRODUCT_BYTES)));
    const output = { first, end: words, start, field, pending: at(next) };
    scope.steps.firstPass(scope, output);
    scope.redundant?.findResult(scope, output);
    next.set(i32.add(next, layout.pending.bytes));
  });
  for (const pass of [extendToB, extendToA]) {
    f.for(layout.pendingOutputs, next, layout.pending.bytes, (pending) => pass(scope, pending));
  }
}
