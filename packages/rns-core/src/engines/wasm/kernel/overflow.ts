/** Emits the finding of k in r = Σ y_j·(N/b_j) − k·N: by Kawamura's estimate, unless there is a redundant channel. */
import { type Address, at, type I32, type I64, i32, i64 } from '../assembler/values';
import type { Layout } from '../layout';
import type { Scope } from './channels';

const RECIPROCAL_BITS = 52;

/**
 * Kawamura: Σ y_j/b_j is k + r/N with |r| ≤ N/3, so k is the nearest integer. Dividing by the limit L instead of
 * by each b_j, and doing that by a reciprocal, together lose less than 1/8 at the largest size.
 */
const kawamuraCount = ({ limit }: Layout, sumOfResidues: I64): I32 =>
  i32.wrap(
    i64.shiftRight(
      i64.mul(i64.add(sumOfResidues, Math.floor(limit / 2)), Math.floor(2 ** RECIPROCAL_BITS / limit)),
      RECIPROCAL_BITS,
    ),
  );

/** Where a register holds its redundant channel, if it has one. */
export const redundantResidue = (layout: Layout, register: I32): Address => at(register, 2 * layout.baseBytes);

/** k for a register's base B, given Σ y_j. */
export function overflowCount(scope: Scope, register: I32): (sumOfResidues: I64) => I32 {
  const count = scope.redundant?.count(scope, register);
  return (sumOfResidues) => count ?? kawamuraCount(scope.layout, sumOfResidues);
}
