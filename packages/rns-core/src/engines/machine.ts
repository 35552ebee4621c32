import {
  assertArray,
  assertBigints,
  assertBytes,
  assertInteger,
  assertObject,
  type ByteSource,
  type Bytes,
} from '../arguments';
import { RnsError } from '../errors';
import { assertModulus, assertTableBytes } from '../limits';
import { readOptions } from '../options';
import { invalidProgram, MAX_FIELDS } from '../program/bounds';
import type { Program } from '../program/instructions';
import { BareMachine, type PreparedProgram, runJobs } from './bare-machine';
import type { EngineOptions } from './choice';
import type { Kernel } from './engine';
import type { Frame } from './frame';
import { invertedFields } from './inverted-fields';
import { allResults, heldLength, isCount, NOTHING, placeHeld, soleResult } from './jobs';
import { withEngineOptions } from './options';
import { ALL_PARTS } from './parts';
import type { EngineName } from './registry';

/** The engine of a machine, and the room that its programs need. */
export interface MachineOptions extends EngineOptions {
  /** The greatest `headroom` among the programs to be run, which is 1 by default. */
  readonly headroom?: number;
}

/** Values kept as residues between runs. Only the machine that wrote them can read them. */
export interface HeldValues {
  /** The machine that wrote the values. */
  readonly machine: Machine;
  /** The residues, in the engine's own layout. If they are secret, they are yours to wipe. */
  readonly bytes: Uint8Array;
}

/** Public values that stay in the engine between runs. `Machine.keep` makes them, and a resident table reads them. */
export interface ResidentValues {
  /** The machine that keeps the values. */
  readonly machine: Machine;
  /** How many values there are. */
  readonly count: number;
}

/** The streams of one job. */
export interface JobInput {
  /**
   * The numbers that `load` takes. None may be negative or longer than `numberBytes`. Give secrets as big-endian bytes.
   */
  readonly numbers?: readonly (bigint | ByteSource)[];
  /** The values that `read` takes, one after the other. */
  readonly held?: readonly HeldValues[];
  /** The digits that `select` and the other instructions with a choice take. */
  readonly digits?: Uint32Array;
}

/** What all jobs of a run have in common. */
export interface SharedInput {
  /** The values of each resident table, in the order in which the program declares them. */
  readonly resident?: readonly ResidentValues[];
}

/** All the input of a run that has one job. */
export interface RunInput extends JobInput, SharedInput {}

/** What one run of a program gives. */
export interface RunOutput {
  /** The numbers that `store` wrote, as big-endian bytes. Each is `numberBytes` long. */
  readonly numbers: Bytes[];
  /** The values that `write` wrote, still as residues. */
  readonly held: HeldValues;
}

const residentBytes = /* @__PURE__ */ new WeakMap<ResidentValues, Uint8Array>();

/** The private parts of a machine that resident-buffer.ts builds on. */
export interface MachineInnards {
  readonly kernel: Kernel;
  runJobs<Output>(
    program: Program,
    jobs: readonly JobInput[],
    shared: SharedInput,
    collect: (frame: Frame) => Output,
  ): Output;
  asResident(bytes: Uint8Array): ResidentValues;
}

const innards = /* @__PURE__ */ new WeakMap<Machine, MachineInnards>();

/** It is no method, so that it does not become part of the public class. */
export const innardsOf = (machine: Machine): MachineInnards => innards.get(machine) as MachineInnards;

/**
 * An engine that has been set up for one or more working moduli, and runs the programs that `compileProgram` makes.
 * Programs call those moduli the fields 0, 1 and so on.
 *
 * @example
 * const square = compileProgram((builder) => {
 *   const [x] = builder.variables(1);
 *   builder.load([x]);
 *   builder.store([x.square()]);
 * });
 * new Machine([251n]).run(square, { numbers: [20n] }).numbers[0][0]; // 149
 */
export class Machine {
  /** The name of the engine that was chosen. */
  readonly engine: EngineName;
  /** The working moduli, in the order of their fields. */
  readonly moduli: readonly bigint[];
  /** The greatest `headroom` that a program may have to run here. */
  readonly headroom: number;
  /** The length in bytes of the largest modulus, and so of every number that is stored. */
  readonly numberBytes: number;
  readonly #bare: BareMachine;
  readonly #programs = new WeakMap<Program, PreparedProgram>();

  /**
   * Chooses an engine, and builds its tables for these moduli.
   *
   * @param moduli - Positive numbers of up to 16,384 bits each.
   * @throws {RnsError} `ENGINE_UNAVAILABLE` if the engine that was asked for cannot run here.
   */
  constructor(moduli: readonly bigint[], options: MachineOptions = {}) {
    options = readOptions(options, withEngineOptions<MachineOptions>({ headroom: true }));
    const { headroom = 1 } = options;
    assertBigints(moduli, 'moduli');
    assertInteger(moduli.length, 'the number of moduli', 1, MAX_FIELDS);
    for (const modulus of moduli) assertModulus(modulus);
    assertInteger(headroom, 'headroom', 1, 2 ** 26);
    this.moduli = [...moduli];
    this.headroom = headroom;
    this.#bare = new BareMachine(this.moduli, options, ALL_PARTS);
    this.engine = this.#bare.engine;
    this.numberBytes = this.#bare.numberBytes;
    innards.set(this, {
      kernel: this.#bare.kernel,
      runJobs: this.#runJobs.bind(this),
      asResident: this.#asResident.bind(this),
    });
  }

  /** The moduli of the channels that the engine chose. */
  get bases(): {
    /** The moduli of base A, whose product is the Montgomery radix. */
    readonly moduliA: readonly bigint[];
    /** The moduli of base B. */
    readonly moduliB: readonly bigint[];
  } {
    return { moduliA: [...this.#bare.kernel.moduliA], moduliB: [...this.#bare.kernel.moduliB] };
  }

  /** How many jobs `runEach` computes at once. It is 1 if the engine takes them one after the other. */
  get jobsInStep(): number {
    return this.#bare.jobsInStep;
  }

  /** `runEach` takes fewer jobs than this one after the other, since most lanes would be idle. */
  get fewestInStep(): number {
    return this.#bare.fewestInStep;
  }

  /**
   * Runs the program once. Its registers start as zero, and are wiped afterwards.
   *
   * @throws {RnsError} `INVALID_PROGRAM` if the program needs more headroom or more moduli than the machine has.
   */
  run(program: Program, input: RunInput = {}): RunOutput {
    return this.#runJobs(program, [input], input, soleResult);
  }

  /**
   * Gives what `run` gives for each job. An engine that can computes several at once, so the jobs must follow one
   * path: they bring equally many numbers, held values and digits, and the same digits for `repeatPublic` and
   * `branchPublic`. The digits that name rows of a table are each job's own. The results of one call may be views
   * of one buffer.
   *
   * @throws {RnsError} `INVALID_ARGUMENT` if the lengths differ, and `INVALID_PROGRAM` if the paths do.
   */
  runEach(program: Program, jobs: readonly JobInput[], shared: SharedInput = {}): RunOutput[] {
    assertArray(jobs, 'jobs');
    assertObject(shared, 'the shared input');
    for (const [index, job] of jobs.entries()) {
      assertObject(job, `job ${index}`);
      if ((job as RunInput).resident !== undefined) {
        throw new RnsError('INVALID_ARGUMENT', 'all jobs share their resident values; give them after the jobs');
      }
    }
    return jobs.length === 0 ? [] : this.#runJobs(program, jobs, shared, allResults);
  }

  /**
   * Copies held values, one after the other, into the engine. Runs then read them in place, however many they are.
   * They are never wiped, so they must be public.
   */
  keep(held: readonly HeldValues[]): ResidentValues {
    assertArray(held, 'held');
    for (const values of held) assertBytes(values?.bytes, 'the bytes of held values');
    const length = heldLength(held);
    assertTableBytes(length, 'the resident values');
    const bytes = this.#bare.kernel.allocateResident(length);
    placeHeld(bytes, 0, held, this);
    return this.#asResident(bytes);
  }

  /** Returns the held values from `start` up to but not including `end`. They share their memory with `held`. */
  slice(held: HeldValues, start: number, end: number): HeldValues {
    const { registerBytes } = this.#bare.kernel;
    return { machine: held.machine, bytes: held.bytes.subarray(start * registerBytes, end * registerBytes) };
  }

  #asResident(bytes: Uint8Array): ResidentValues {
    const resident = Object.freeze({
      machine: this,
      count: Math.floor(bytes.length / this.#bare.kernel.registerBytes),
    });
    residentBytes.set(resident, bytes);
    return resident;
  }

  #runJobs<Output>(
    program: Program,
    jobs: readonly JobInput[],
    shared: SharedInput,
    collect: (frame: Frame, machine: Machine) => Output,
  ): Output {
    const prepared = this.#programs.get(program) ?? this.#prepare(program);
    const resident = this.#residentFor(prepared, shared);
    return runJobs(prepared, jobs, this, resident, collect);
  }

  /** Checks that the program fits this machine. */
  #prepare(program: Program): PreparedProgram {
    if (program.headroom > this.headroom) {
      throw invalidProgram(`the program could overflow: it needs headroom ${program.headroom}, not ${this.headroom}`);
    }
    if (program.fieldCount > this.moduli.length) {
      throw invalidProgram(`the program needs ${program.fieldCount} moduli, and the machine has ${this.moduli.length}`);
    }
    if (invertedFields(program).some((field) => this.moduli[field] !== undefined && this.moduli[field] % 2n === 0n)) {
      throw invalidProgram('the program inverts, which needs an odd prime, and the modulus is even');
    }
    for (const name of ['storeCount', 'writeCount'] as const) {
      if (!isCount(program[name])) throw invalidProgram(`the program's ${name} must be a whole number of at least 0`);
    }
    const prepared = this.#bare.prepared(program);
    this.#programs.set(program, prepared);
    return prepared;
  }

  #residentFor({ residentTables }: PreparedProgram, { resident = NOTHING }: SharedInput): readonly Uint8Array[] {
    if (resident.length !== residentTables) {
      throw invalidProgram(`the program has ${residentTables} resident tables, and got values for ${resident.length}`);
    }
    if (residentTables === 0) return NOTHING;
    const tables: Uint8Array[] = [];
    for (let i = 0; i < residentTables; i++) {
      const bytes = residentBytes.get(resident[i]);
      if (!bytes || resident[i].machine !== this) {
        throw new RnsError('INVALID_ARGUMENT', 'resident values must come from keep() of the machine that reads them');
      }
      tables.push(bytes);
    }
    return tables;
  }
}
