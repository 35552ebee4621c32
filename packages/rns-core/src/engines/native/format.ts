/**
 * What TypeScript and C must agree on for every native kernel. It is stated only here: the build writes it out as C
 * headers (scripts/native-headers.mjs).
 *
 * A program is a list of 32-bit words: its number of registers, its number of routines, the offset of each routine,
 * and then the routines. The last routine is the entry point. A routine is a list of instructions that ends with
 * `return`, and an instruction is an opcode followed by its operands.
 */
import { MAX_OUTPUTS, MAX_PRODUCTS, MAX_RESIDENT_TABLES, MAX_WEIGHT } from '../../program/bounds';
import { DIVSTEPS_DENOMINATOR, DIVSTEPS_NUMERATOR } from '../divsteps';
import { FRAME_JOBS, FRAME_LENGTHS, FRAME_NUMBER_BYTES, FRAME_WORDS } from '../frame';
import { OPERATIONS } from '../operations';

export { STREAMS } from '../frame';

/** An instruction's opcode is its position in this list. A `sum` is a combination that needs no reduction. */
export const OPCODES: readonly string[] = /* @__PURE__ */ ['return'].concat(
  /* @__PURE__ */ OPERATIONS.flatMap((op) => (op === 'combine' ? [op, 'sum'] : op)),
);

/**
 * The operands, in order, for each kind of instruction that has a fixed number. `resident` is 0 for a table in
 * registers, and otherwise one more than the resident table's index. The other instructions start with a count:
 *
 *   reduce:        outputs, then for each: target, field, products, (x, y)…
 *   combine, sum:  outputs, then for each: target, terms, (coefficient, source)…
 *   branch:        routines, then each routine
 */
export const OPERANDS = {
  copy: ['target', 'source'],
  access: ['registers', 'width', 'table', 'entries', 'resident'],
  conversion: ['register', 'field'],
  transfer: ['registers', 'count'],
  call: ['routine', 'times'],
  repeat: ['routine'],
} as const;

/** The limits that the addon checks a program against, the places in a frame's header, and the counts of an inversion. */
export const CONSTANTS = {
  MAX_WEIGHT,
  MAX_PRODUCTS,
  MAX_OUTPUTS,
  MAX_RESIDENT_TABLES,
  FRAME_JOBS,
  FRAME_NUMBER_BYTES,
  FRAME_LENGTHS,
  FRAME_WORDS,
  DIVSTEPS_NUMERATOR,
  DIVSTEPS_DENOMINATOR,
};

/** The height of one section of a table: `fixed + perChannel·n` rows, for bases of n channels. */
export interface Section {
  readonly fixed?: number;
  readonly perChannel?: number;
}

/** The sections of a table, in the order in which they lie in memory. */
export type TableLayout<Name extends string = string> = Readonly<Record<Name, Section>>;

/** How many rows these sections have together. */
export const rowsIn = (sections: readonly Section[], channels: number): number =>
  sections.reduce((rows, { fixed = 0, perChannel = 0 }) => rows + fixed + perChannel * channels, 0);

/** The sections that lie before the one of this name. */
export const sectionsBefore = <Name extends string>(table: TableLayout<Name>, name: Name): Section[] =>
  Object.values<Section>(table).slice(0, Object.keys(table).indexOf(name));

/** What the build needs to know of the kernel in native/NAME. `kernelLayout` in engines/NAME/layout.ts gives it. */
export interface KernelLayout {
  /** As GCC and Clang name them. The kernel is compiled for these features, and runs only on a CPU that has them all. */
  readonly cpuFeatures: readonly string[];
  /** Each becomes a C constant, or a constant array, of the same name. */
  readonly constants: Readonly<Record<string, number | readonly number[]>>;
  /** The table `bases` gives the macros BASES_ROWS(n) and, for its section `firstMatrix`, BASES_FIRST_MATRIX(n). */
  readonly tables: Readonly<Record<string, TableLayout>>;
}
