import type { Observer } from '../channel/observer';
import type { Instruction, Program } from '../program/instructions';
import type { MontgomeryDesign } from '../reduction/montgomery/plan';
import type { Frame } from './frame';

/** What the reference engine tells of a run. */
export interface MachineObserver {
  /** Is called before each instruction. */
  readonly instruction?: (instruction: Instruction) => void;
  /** Is told of each access to a register. */
  readonly access?: (kind: 'read' | 'write', register: number) => void;
  /** Is told each intermediate value of a reduction. */
  readonly step?: Observer;
}

/** The options that only some engines take. Giving one chooses such an engine. */
export interface KernelOptions {
  /** The extension from base B back to base A, which is `kawamura` by default. Only the engine `wasm` takes it. */
  readonly secondExtension?: 'kawamura' | 'shenoy-kumaresan';
  /** Your own bases and extensions. Only the engine `reference` takes them. */
  readonly design?: MontgomeryDesign;
  /** Functions that watch a run. Only the engine `reference` takes them. */
  readonly observer?: MachineObserver;
}

/** What a machine asks of its engine. */
export interface KernelRequest extends KernelOptions {
  readonly moduli: readonly bigint[];
  readonly headroom: number;
  /** The length of every number that is loaded or stored. */
  readonly numberBytes: number;
}

/**
 * Runs a program for every job of the frame, with these resident tables. It leaves no register's value behind,
 * whether it returns or throws.
 */
export type Runner = (frame: Frame, resident: readonly Uint8Array[]) => void;

/** An engine set up for some working moduli. */
export interface Kernel {
  readonly moduliA: readonly bigint[];
  readonly moduliB: readonly bigint[];
  /** M, the product of base A. */
  readonly radix: bigint;
  readonly registerBytes: number;
  /** How many jobs it runs at once, and the fewest that it does so for. Absent if it takes them one after the other. */
  inStep?(): { readonly most: number; readonly fewest: number };
  /** Zeros for the machine to fill with resident values. They do not change after that. */
  allocateResident(length: number): Uint8Array;
  /** `constants` are the program's constants as held values. They come first in every job's held input. */
  prepare(program: Program, constants: Uint8Array): Runner;
}

/** Rough measurements, by which callers plan their work. An error of a factor of two does little harm. */
export interface EngineCosts {
  /** The time that an exponentiation takes for each bit of its exponent. */
  nanosecondsPerExponentBit(modulusBits: number): number;
  /** How many entries `select` scans in the time of one reduction, when a run has this many tables. */
  entriesPerReduction(numberBytes: number, tables: number): number;
  /** What `Machine.jobsInStep` is at most sizes, for callers that have no machine yet. Absent if that is 1. */
  readonly jobsInStep?: number;
}

/** One way to run programs. It says all that other code may know of it, and registry.ts lists it. */
export interface Engine<Name extends string = string, Parts = object> {
  readonly name: Name;
  /** The options that it takes. */
  readonly options: readonly (keyof KernelOptions)[];
  readonly costs: EngineCosts;
  /** True if it is built to be read and observed. Benchmarks then time it only on request, or for want of another. */
  readonly isSlow?: boolean;
  /** Why it cannot run here, or undefined if it can. */
  obstacle(): string | undefined;
  /** Is called only if there is no obstacle. `parts` brings the optional code that the caller needs; see parts.ts. */
  createKernel(request: KernelRequest, parts: Parts): Kernel;
}
