/** What the functions that emit a kernel are given. */
import type { LaneBases } from '../../lane-bases';
import type { FunctionBody, Local } from '../assembler/module';
import type { Address, I32, V128 } from '../assembler/values';
import type { Layout } from '../layout';

/** The function that is being emitted, and what all its parts need. */
export interface Scope extends KernelParts {
  readonly f: FunctionBody;
  readonly layout: Layout;
  /** Where the tables of the bases lie during this run. */
  readonly tables: I32;
}

/** The code that only some kernels have. It is handed in, so that a bundle which has no use for it leaves it out. */
export interface KernelParts {
  readonly steps: LaneSteps;
  /** Without it, the kernel has no `combine` and no `invert`, and each of its reductions takes a single product. */
  readonly formulas?: FormulaCode;
  /** Without it, the second extension is Kawamura's. */
  readonly redundant?: RedundantChannel;
}

/** One output of a `reduce` instruction, while the first pass works on it. */
export interface PendingOutput {
  /** Its products lie in the instruction from `first` up to `end`. There are none if all cancelled. */
  readonly first: I32;
  readonly end: I32;
  /** The rows of the bases' tables that an unsigned sum starts from, or LONE_PRODUCT. */
  readonly start: I32;
  /** Where the tables of its working modulus lie. */
  readonly field: I32;
  /** Where the pass leaves its results for the second one. */
  readonly pending: Address;
}

/** One form of the work that a reduction does within the lanes, before and after its first matrix. */
export interface LaneSteps {
  /** Emits the first pass, which stores the quotient ξ, and what the second pass's sums start from. */
  firstPass(scope: Scope, output: PendingOutput): void;
  /** The result in one vector of base B, from the second pass's sums. */
  resultInB(scope: Scope, offset: Address, sums: readonly Local<'v128'>[]): V128;
  /** Adds what the form needs to the tables of the bases, which lie at the start of the buffer. */
  writeTables?(buffer: ArrayBuffer, layout: Layout, bases: LaneBases): void;
  /** Emits the same for the finished tables of a working modulus. */
  completeField?(scope: Scope, field: I32): void;
}

/** The instructions that a power does not use. ../formulas.ts gathers them. */
export interface FormulaCode {
  emitCombine(scope: Scope): void;
  /** Emits the inversion of a register, which calls `invert`. */
  emitInvert(scope: Scope, register: I32, field: I32): void;
  /** The function that the kernel imports to invert a number. */
  invert(x: number, p: number, length: number): void;
}

/** The steps that a redundant channel adds. redundant.ts emits them. */
export interface RedundantChannel {
  /** Fills the channel from the limbs of a number that is being loaded. */
  load(scope: Scope, target: I32): void;
  /** Stores one vector of the field's p·a_i⁻¹, from a register that holds p. */
  storeWeights(scope: Scope, field: I32, register: I32, offset: Address): void;
  /** Finds a reduction's whole result in the channel, once the quotient is known. */
  findResult(scope: Scope, output: PendingOutput): void;
  /** Moves that result into the target, once no output can still read the old value. */
  storeResult(scope: Scope, target: I32, pending: Address): void;
  /** The overflow count k of a register's base B. */
  count(scope: Scope, register: I32): I32;
}
