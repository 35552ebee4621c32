/** Emits the conversions between residues and big-endian bytes, by way of limbs. Nothing in them depends on a value. */

import { LIMB_BITS } from '../../word-lanes';
import { type Address, at, type I32, type I64, i32, i64, pointerTo, v128 } from '../assembler/values';
import { STATE } from '../format';
import { VECTOR } from '../layout';
import { type Scope, storeColumn } from './channels';
import { multiplyMatrix } from './matrix';
import { overflowCount } from './overflow';

const LIMB_MASK = 2 ** LIMB_BITS - 1;

/** ⌊i/3⌋, for i below 2^16. */
const third = (i: I32): I32 => i32.shiftRight(i32.mul(i, Math.ceil(2 ** 17 / 3)), 17);

/** Visits a number's bytes, each with its place in the limbs. A limb is three bytes of a little-endian word. */
function forEachByte({ f, layout }: Scope, number: I32, body: (inNumber: Address, inLimbs: Address) => void): void {
  const length = f.local(i32.load(at(STATE.numberBytes)));
  const lowest = f.local(i32.sub(i32.add(number, length), 1));
  f.for(0, length, 1, ({ base: i }) => body(at(i32.sub(lowest, i)), at(i32.add(i, third(i)), layout.limbs)));
}

/** load(tables, target, number). */
export function emitLoad(scope: Scope): void {
  const { f, layout, tables } = scope;
  const [target, number] = [f.parameter(), f.parameter()];
  f.for(layout.limbs, layout.limbSums, VECTOR, (place) => f.do(v128.store(place, v128.zero)));
  forEachByte(scope, number, (inNumber, inLimbs) => f.do(i32.store8(inLimbs, i32.load8(inNumber))));
  // Both bases share this code. Their matrices differ only in where they start.
  const [matrix, next] = layout.loadMatrices;
  const bound = matrix.rows * 2 ** (LIMB_BITS - 32);
  f.for(0, 2, 1, ({ base }) => {
    const first = at(f.local(i32.mul(base, layout.baseBytes)));
    multiplyMatrix(f, {
      factors: at(layout.limbs),
      matrix,
      origin: f.local(i32.add(tables, i32.mul(base, next.start - matrix.start))),
      finish: ({ offset }, sums) => storeColumn(scope, target, at(first, offset), sums, bound),
    });
  });
  scope.redundant?.load(scope, target);
}

/** Writes the limbs of Σ term_i·2^(24·i) if `keep`, and returns the signed carry out of the last. */
function carryThrough({ f, layout }: Scope, term: (limb: Address) => I64, keep: boolean): I64 {
  const carry = f.local(i64.const(0));
  f.for(0, 4 * layout.limbCount, 4, (limb) => {
    carry.set(i64.add(carry, term(limb)));
    if (keep) f.do(i64.store32(at(layout.limbs, limb), i64.and(carry, LIMB_MASK)));
    carry.set(i64.shiftRightSigned(carry, LIMB_BITS));
  });
  return carry;
}

/** Subtracts factor·p from the limbs, unless that would leave them negative. */
function subtractIfNoBorrow(scope: Scope, field: I32, factor: I64): void {
  const { f, layout } = scope;
  const less = (times: I64) => (limb: Address) =>
    i64.sub(i64.load32(at(layout.limbs, limb)), i64.mul(i64.load32(at(at(field, layout.field.limbs), limb)), times));
  const borrow = i64.shiftRight(carryThrough(scope, less(factor), false), 63);
  carryThrough(scope, less(f.local(i64.and(factor, i64.sub(borrow, 1)))), true);
}

/** store(tables, source, field, number): the CRT sum of base B, which is in [0, (n + 1)·p), brought below p. */
export function emitStore(scope: Scope): void {
  const { f, layout, tables } = scope;
  const [source, field, number] = [f.parameter(), f.parameter(), f.parameter()];
  const sumOf = (limb: Address): Address => at(i32.mul(pointerTo(limb), 2), layout.limbSums);
  multiplyMatrix(f, {
    factors: at(source, layout.baseBytes),
    matrix: layout.storeMatrix,
    origin: tables,
    lastFactor: overflowCount(scope, source),
    finish({ offset }, sums) {
      for (const [half, sum] of sums.entries()) f.do(v128.store(at(sumOf(offset), half * VECTOR), sum));
    },
  });
  carryThrough(scope, (limb) => i64.load(sumOf(limb)), true);

  const steps = Math.ceil(Math.log2(layout.channels + 1));
  const factor = f.local(i64.const(2 ** steps));
  f.for(0, steps, 1, () => {
    factor.set(i64.shiftRight(factor, 1));
    subtractIfNoBorrow(scope, field, factor);
  });
  forEachByte(scope, number, (inNumber, inLimbs) => f.do(i32.store8(inNumber, i32.load8(inLimbs))));
}
