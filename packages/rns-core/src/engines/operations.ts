import type { Instruction } from '../program/instructions';

/** Every kind of instruction. The fast engines number their opcodes in this order. */
export const OPERATIONS: readonly Instruction['op'][] = [
  'reduce',
  'combine',
  'copy',
  'select',
  'gather',
  'scatter',
  'load',
  'store',
  'invert',
  'read',
  'write',
  'call',
  'repeat',
  'branch',
];
