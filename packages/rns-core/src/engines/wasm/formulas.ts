/**
 * All that the engine needs beyond a chain of products: for sums, for inversions, and for programs that a caller made.
 * Exponentiation runs without this file, so what only curves and pairings use should be reached from here alone.
 */
import { checkedCopy } from '../../program/validate';
import { at, type I32, i32 } from './assembler/values';
import { STATE } from './format';
import type { Formulas } from './instance';
import { inversionBytes, invertInWorkplace } from './inversion';
import { emitCombine } from './kernel/combine';
import { narrowSumSteps } from './kernel/narrow-sums';
import type { Scope } from './kernel/scope';
import { wideSumSteps } from './kernel/wide-sums';
import { boundLanes, isNarrow } from './lane-bounds';

/** An inversion is a store, work on the number, and a load. */
function emitInvert({ f, layout, tables }: Scope, register: I32, field: I32): void {
  const number = i32.const(layout.inversion);
  f.call('store', tables, register, field, number);
  f.call('invert', number, i32.add(field, layout.field.modulus), i32.load(at(STATE.numberBytes)));
  f.call('load', tables, register, number);
}

/** With these, the engine runs any program. */
export const wasmFormulas: Formulas = {
  checkedCopy,
  boundLanes,
  laneStepsFor: (layout) => (isNarrow(layout) ? narrowSumSteps : wideSumSteps),
  emitCombine,
  emitInvert,
  invert: invertInWorkplace,
  inversionBytes,
};
