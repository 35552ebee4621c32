/** Emits the reduce instruction, in the folded form of lane-bases.ts. */
import { type Address, at, i32, i64, v128 } from '../assembler/values';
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

/** Third pass: the result in base A. The lane reduction divides by 2^32, so k goes into the high word. */
function extendToA(scope: Scope, pending: Address): void {
  const { f, layout, tables } = scope;
  const target = f.local(i32.load(at(pending, layout.pending.target)));
  const overflow = overflowCount(scope, target);
  multiplyMatrix(f, {
    factors: at(target, layout.baseBytes),
    matrix: layout.secondMatrix,
    origin: tables,
    addend: (factorSum) => i64.mul(i64.extend(overflow(factorSum)), 2 ** 32),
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
