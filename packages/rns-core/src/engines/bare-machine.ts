/**
 * The layer under `Machine`, which sets an engine up and passes jobs through it. It trusts its arguments and its
 * programs. Exponentiation runs on it directly, and so needs none of the code that other people's programs do.
 */
import { lazy } from '../cache';
import { max, mod } from '../integer/arithmetic';
import { byteLength } from '../integer/bytes';
import type { Instruction, Program } from '../program/instructions';
import { chooseEngine, type EngineOptions } from './choice';
import type { Kernel, Runner } from './engine';
import { borrowFrame, type Frame, returnFrame } from './frame';
import {
  allResults,
  type Job,
  NO_BYTES,
  NOTHING,
  type OutputLengths,
  placeJobs,
  type Result,
  soleResult,
} from './jobs';
import type { EngineName, EngineParts } from './registry';

/** A program as one machine runs it. */
export interface PreparedProgram extends OutputLengths {
  /** Its first call converts the program's constants, in a run that an observer sees. */
  readonly runner: () => Runner;
  readonly residentTables: number;
}

/** A job that brings no held values. */
type NumbersJob = Omit<Job, 'held'>;

const constantLoaders = /* @__PURE__ */ new WeakMap<Program, Program>();

/** The program that turns a program's constants into held values, as they are. */
function constantLoader(program: Program): Program {
  const count = program.constants.length;
  const loads = program.constants.map(({ field }, register): Instruction => ({ op: 'load', register, field }));
  const routines = [[...loads, { op: 'write', registers: 0, count } as const]];
  return {
    ...program,
    routines,
    constants: [],
    registerCount: count,
    storeCount: 0,
    writeCount: count,
    residentTables: 0,
  };
}

/** Runs the jobs in a borrowed frame, and gives what `collect` takes from it. Held values belong to `owner`. */
export function runJobs<Owner extends { readonly numberBytes: number }, Output>(
  prepared: PreparedProgram,
  jobs: readonly Job[],
  owner: Owner,
  resident: readonly Uint8Array[],
  collect: (frame: Frame, owner: Owner) => Output,
): Output {
  const frame = borrowFrame();
  try {
    placeJobs(frame, jobs, owner, prepared);
    // The input is copied first, since an observer may start a call that reuses the caller's arrays.
    prepared.runner()(frame, resident);
    return collect(frame, owner);
  } finally {
    returnFrame(frame);
  }
}

/** An engine that has been set up for some working moduli. Its members mean what those of `Machine` do. */
export class BareMachine {
  readonly engine: EngineName;
  readonly moduli: readonly bigint[];
  readonly numberBytes: number;
  readonly kernel: Kernel;
  readonly #programs = new WeakMap<Program, PreparedProgram>();

  /** `parts` must hold the code that the options and the programs need; see parts.ts. */
  constructor(moduli: readonly bigint[], options: EngineOptions & { readonly headroom?: number }, parts: EngineParts) {
    const engine = chooseEngine(options);
    const numberBytes = byteLength(max(moduli));
    this.engine = engine.name;
    this.moduli = moduli;
    this.numberBytes = numberBytes;
    this.kernel = engine.createKernel({ headroom: 1, ...options, moduli, numberBytes }, parts);
  }

  get jobsInStep(): number {
    return this.kernel.inStep?.().most ?? 1;
  }

  get fewestInStep(): number {
    return this.kernel.inStep?.().fewest ?? 1;
  }

  run(program: Program, job: NumbersJob): Result<unknown> {
    return runJobs(this.prepared(program), [job], this, NOTHING, soleResult);
  }

  /** There must be at least one job. */
  runEach(program: Program, jobs: readonly NumbersJob[]): Result<unknown>[] {
    return runJobs(this.prepared(program), jobs, this, NOTHING, allResults);
  }

  /** What `runJobs` takes. The engine gets the program, with its constants, when it first runs. */
  prepared(program: Program): PreparedProgram {
    return this.#programs.get(program) ?? this.#prepare(program);
  }

  #prepare(program: Program): PreparedProgram {
    const prepared = {
      runner: lazy(() => this.kernel.prepare(program, this.#constantsOf(program))),
      heldBytes: program.writeCount * this.kernel.registerBytes,
      storedBytes: program.storeCount * this.numberBytes,
      residentTables: program.residentTables ?? 0,
    };
    this.#programs.set(program, prepared);
    return prepared;
  }

  #constantsOf(program: Program): Uint8Array {
    if (program.constants.length === 0) return NO_BYTES;
    const numbers = program.constants.map(({ field, value, radixPower }) =>
      mod(value * (this.kernel.radix % this.moduli[field]) ** BigInt(radixPower), this.moduli[field]),
    );
    const loader = constantLoaders.get(program) ?? constantLoader(program);
    constantLoaders.set(program, loader);
    return this.run(loader, { numbers }).held.bytes;
  }
}
