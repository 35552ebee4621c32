import type { Program } from './instructions';

/** What a program's instructions really use. */
export interface Usage {
  /** The most outputs of one reduction. */
  readonly outputs: number;
  /** How many working moduli. */
  readonly fieldCount: number;
  /** Whether all its arithmetic is the reduction of single products, as in a power. */
  readonly onlyMultiplies: boolean;
}

/** Reads the usage off the instructions, whatever the program says of itself. */
export function usageOf({ routines }: Program): Usage {
  let [outputs, lastField, onlyMultiplies] = [0, -1, true];
  for (const instruction of routines.flat()) {
    if ('field' in instruction) lastField = Math.max(lastField, instruction.field);
    if (instruction.op === 'combine' || instruction.op === 'invert') onlyMultiplies = false;
    if (instruction.op !== 'reduce') continue;
    outputs = Math.max(outputs, instruction.outputs.length);
    for (const { field, products } of instruction.outputs) {
      lastField = Math.max(lastField, field);
      if (products.length !== 1) onlyMultiplies = false;
    }
  }
  return { outputs, fieldCount: lastField + 1, onlyMultiplies };
}
