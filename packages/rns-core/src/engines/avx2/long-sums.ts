/**
 * Makes room for sums that have more products than their program's headroom. The compiler never writes one, but a
 * program that is made by hand may, and rightly so if its values are small. Small values can still have large residues,
 * and a machine's channels only have room for as many products of the largest residues as its headroom says.
 */
import type { Instruction, Program } from '../../program/instructions';

/**
 * An equal program, in which each operand of such a sum is first replaced by its least residues. bounds.ts shows that
 * the longest sum of their products fits.
 */
export function withRoomForLongSums(program: Program): Program {
  function prepared(instruction: Instruction): Instruction[] {
    if (instruction.op !== 'reduce') return [instruction];
    const outputs = instruction.outputs.flatMap(({ field, products }) =>
      products.length <= program.headroom
        ? []
        : products.flat().map((target) => ({ target, field, terms: [[1, target] as const] })),
    );
    return outputs.length > 0 ? [{ op: 'combine', outputs }, instruction] : [instruction];
  }
  return { ...program, routines: program.routines.map((routine) => routine.flatMap(prepared)) };
}
