/**
 * What JavaScript and the kernel agree on for a run: the words of a program, and the state at the start of the memory.
 *
 * A routine is its length in bytes, and then its instructions. An instruction is its opcode, its length in bytes, and
 * its operands. The opcode is a position in ../operations.ts. Registers and fields are given by their addresses, and
 * routines by their distance from the first word.
 *
 *   reduce                   for each output: target, field, start of the sum, count, and that many pairs (x, y)
 *   combine                  for each output: target, 1 if it is plain, count, and that many pairs (coefficient, source)
 *   copy                     target, source
 *   select, gather, scatter  registers, store of the table, position of its first value there, width, entries
 *   load, store, invert      register, field
 *   read, write              registers, bytes
 *   call                     routine, times
 *   repeat                   routine
 *   branch                   count, and that many routines
 */
import { MAX_RESIDENT_TABLES } from '../../program/bounds';
import { STREAMS } from '../frame';

/** The bytes of an instruction before its operands. */
export const HEADER_BYTES = 8;

/** Stands for the start of a sum that is one product of at most m·2^32, and cannot be negative. */
export const LONE_PRODUCT = -1;

/** The addresses of the words that describe a run. JavaScript writes them before each job. */
export const STATE = {
  numberBytes: 0,
  /** How far the first job's digits lie from this job's, whose control digits must equal them. */
  toFirstJob: 4,
  /** For each stream, the address of its next byte and the address of its end. */
  streams: 8,
  /** For each store of values, its address and how many values it has: the registers, then each resident table. */
  stores: 8 + 8 * STREAMS.length,
  end: 8 + 8 * STREAMS.length + 8 * (1 + MAX_RESIDENT_TABLES),
} as const;

/** What only a run can find wrong. The kernel reports a failure by its position in this table. */
export const FAILURES = {
  pastStream: 'the program ran past the end of a stream',
  outOfDigits: 'the program ran out of digits',
  noEntry: 'a digit names no entry of its table',
  pastResident: 'the program read past its resident values',
  jobsDiffer: 'the jobs differ in a digit that counts or chooses routines',
} as const;
