/** A program as the words that format.ts describes, with the places that it takes in the memory. */
import { invalidProgram } from '../../program/bounds';
import type { Instruction, Program } from '../../program/instructions';
import { usageOf } from '../../program/usage';
import { OPERATIONS } from '../operations';
import { LONE_PRODUCT, STATE } from './format';
import type { LaneBounds } from './lane-bounds';
import type { Layout } from './layout';

/** A program that is ready for one kernel. It serves every working modulus of that size. */
export interface EncodedProgram {
  /** The words are public, so they may stay in the memory. */
  readonly words: Uint8Array;
  /** Where the last routine lies in them. */
  readonly entry: number;
  /** The addresses of the working moduli's tables, of the registers that follow them, and of the registers' end. */
  readonly fields: number;
  readonly registers: number;
  readonly end: number;
}

/**
 * Takes a program that is known to be sound. It gets only the scratch space that it needs, since each run wipes that.
 * Without `bounds` it is for a kernel that has no formulas, and must be a chain of products.
 */
export function encodeProgram(program: Program, layout: Layout, bounds?: LaneBounds): EncodedProgram {
  const { outputs, fieldCount, onlyMultiplies } = usageOf(program);
  if (!bounds && !onlyMultiplies) throw invalidProgram('this machine only multiplies');
  const fields = layout.pendingOutputs + outputs * layout.pending.bytes;
  const field = (index: number): number => fields + index * layout.field.bytes;
  const registers = field(fieldCount);
  const register = (index: number): number => registers + index * layout.registerBytes;
  const words: number[] = [];
  const routines: number[] = [];

  function writeOperands(instruction: Instruction): void {
    switch (instruction.op) {
      case 'reduce':
        for (const output of instruction.outputs) {
          words.push(
            register(output.target),
            field(output.field),
            bounds?.starts.get(output) ?? LONE_PRODUCT,
            output.products.length,
          );
          for (const product of output.products) words.push(register(product[0]), register(product[1]));
        }
        break;
      case 'combine':
        for (const output of instruction.outputs) {
          words.push(register(output.target), Number(bounds?.plain.has(output)), output.terms.length);
          for (const term of output.terms) words.push(term[0], register(term[1]));
        }
        break;
      case 'copy':
        words.push(register(instruction.target), register(instruction.source));
        break;
      case 'select':
      case 'gather':
      case 'scatter': {
        const { table, width, entries, resident = -1 } = instruction;
        words.push(register(instruction.registers), STATE.stores + 8 * (1 + resident), table, width, entries);
        break;
      }
      case 'load':
      case 'store':
      case 'invert':
        words.push(register(instruction.register), field(instruction.field));
        break;
      case 'read':
      case 'write':
        words.push(register(instruction.registers), instruction.count * layout.registerBytes);
        break;
      case 'call':
        words.push(routines[instruction.routine], instruction.times);
        break;
      case 'repeat':
        words.push(routines[instruction.routine]);
        break;
      case 'branch':
        words.push(instruction.routines.length);
        for (const routine of instruction.routines) words.push(routines[routine]);
    }
  }

  for (const instructions of program.routines) {
    const routineStart = words.push(0) - 1;
    routines.push(4 * routineStart);
    for (const instruction of instructions) {
      const start = words.length;
      words.push(OPERATIONS.indexOf(instruction.op), 0);
      writeOperands(instruction);
      words[start + 1] = 4 * (words.length - start);
    }
    words[routineStart] = 4 * (words.length - routineStart);
  }
  return {
    words: new Uint8Array(new Uint32Array(words).buffer),
    entry: routines[routines.length - 1],
    fields,
    registers,
    end: register(program.registerCount),
  };
}
