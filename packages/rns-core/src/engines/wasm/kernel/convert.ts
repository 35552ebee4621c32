/** Emits the conversions between residues and the 24-bit limbs at `layout.limbs`. Nothing in them depends on a value. */
import type { FunctionBody } from '../assembler/module';
import { type Address, at, type I32, type I64, i32, i64, pointerTo, v128 } from '../assembler/values';
import { type Layout, LIMB_BITS, VECTOR } from '../layout';
import { storeColumn } from './channels';
import { multiplyMatrix } from './matrix';
import { overflowCount, redundantResidue } from './overflow';

const LIMB_MASK = 2 ** LIMB_BITS - 1;

/** load(target). */
export function emitLoad(f: FunctionBody, layout: Layout): void {
  const target = f.parameter();
  for (const [base, matrix] of layout.loadMatrices.entries()) {
    const bound = matrix.rows * 2 ** (LIMB_BITS - 32);
    multiplyMatrix(f, {
      factors: at(layout.limbs),
      matrix,
      finish: ({ offset }, sums) => storeColumn(f, layout, target, at(offset, base * layout.baseBytes), sums, bound),
    });
  }
  if (layout.hasRedundant) {
    const lowWord = i32.add(i32.load(at(layout.limbs)), i32.mul(i32.load(at(layout.limbs, 4)), 2 ** LIMB_BITS));
    f.do(i32.store(redundantResidue(layout, target), lowWord));
  }
}

/** Writes the limbs of Σ term_i·2^(24·i) if `keep`, and returns the signed carry out of the last. */
function carryThrough(f: FunctionBody, layout: Layout, term: (limb: Address) => I64, keep: boolean): I64 {
  const carry = f.local(i64.const(0));
  f.for(0, 4 * layout.limbCount, 4, (limb) => {
    carry.set(i64.add(carry, term(limb)));
    if (keep) f.do(i64.store32(at(layout.limbs, limb), i64.and(carry, LIMB_MASK)));
    carry.set(i64.shiftRightSigned(carry, LIMB_BITS));
  });
  return carry;
}

/** Subtracts factor·p from the limbs, unless that would leave them negative. */
function subtractIfNoBorrow(f: FunctionBody, layout: Layout, field: I32, factor: I64): void {
  const less = (times: I64) => (limb: Address) =>
    i64.sub(i64.load32(at(layout.limbs, limb)), i64.mul(i64.load32(at(at(field, layout.field.limbs), limb)), times));
  const borrow = i64.shiftRight(carryThrough(f, layout, less(factor), false), 63);
  carryThrough(f, layout, less(f.local(i64.and(factor, i64.sub(borrow, 1)))), true);
}

/** store(source, field): the CRT sum of base B over the integers, which is in [0, (n + 1)·p), brought below p. */
export function emitStore(f: FunctionBody, layout: Layout): void {
  const [source, field] = [f.parameter(), f.parameter()];
  const sumOf = (limb: Address): Address => at(i32.mul(pointerTo(limb), 2), layout.limbSums);
  multiplyMatrix(f, {
    factors: at(source, layout.baseBytes),
    matrix: layout.storeMatrix,
    lastFactor: overflowCount(f, layout, source),
    finish({ offset }, sums) {
      for (const [half, sum] of sums.entries()) f.do(v128.store(at(sumOf(offset), half * VECTOR), sum));
    },
  });
  carryThrough(f, layout, (limb) => i64.load(sumOf(limb)), true);

  const steps = Math.ceil(Math.log2(layout.channels + 1));
  const factor = f.local(i64.const(2 ** steps));
  f.for(0, steps, 1, () => {
    factor.set(i64.shiftRight(factor, 1));
    subtractIfNoBorrow(f, layout, field, factor);
  });
}
