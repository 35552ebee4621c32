import type { Bytes } from '../arguments';
import { assertTableBytes } from '../limits';
import type { Program } from '../program/instructions';
import { type Frame, HELD_OUT, NUMBERS_OUT } from './frame';
import { NO_BYTES } from './jobs';
import {
  type HeldValues,
  innardsOf,
  type JobInput,
  type Machine,
  type MachineInnards,
  type ResidentValues,
  type SharedInput,
} from './machine';

/**
 * Resident values that runs write directly, in memory that is used again. It spares the copies that `Machine.keep`
 * makes. That matters for very long tables, since each few dozen megabytes of new arrays make V8 collect its whole heap.
 * Its arguments are trusted, and its values are never wiped, so they must be public.
 */
export class ResidentBuffer {
  readonly #machine: MachineInnards;
  #room: Uint8Array = NO_BYTES;
  #length = 0;

  constructor(machine: Machine) {
    this.#machine = innardsOf(machine);
  }

  /** Starts again with room for `count` values. What `values` gave before must not be used any more. */
  restart(count: number): void {
    const { kernel } = this.#machine;
    this.#length = count * kernel.registerBytes;
    assertTableBytes(this.#length, 'the resident values');
    if (this.#length > this.#room.length) this.#room = kernel.allocateResident(this.#length);
  }

  /** Copies held values in, from value `index` on. */
  set(index: number, { bytes }: HeldValues): void {
    this.#room.set(bytes, index * this.#machine.kernel.registerBytes);
  }

  /**
   * Runs at least one job, and puts what the jobs write one after the other from value `index` on. It gives the numbers
   * that each job stores, joined in one array.
   */
  runEach(index: number, program: Program, jobs: readonly JobInput[], shared: SharedInput = {}): Bytes[] {
    const collect = (frame: Frame): Bytes[] => {
      const written = frame.bytes.subarray(frame.start(HELD_OUT, 0), frame.start(HELD_OUT, jobs.length));
      this.#room.set(written, index * this.#machine.kernel.registerBytes);
      return jobs.map((_, job) => frame.bytes.slice(frame.start(NUMBERS_OUT, job), frame.start(NUMBERS_OUT, job + 1)));
    };
    return this.#machine.runJobs(program, jobs, shared, collect);
  }

  /** The values as they are now. An engine that keeps a copy knows them by their view, so each call makes a new one. */
  values(): ResidentValues {
    return this.#machine.asResident(this.#room.subarray(0, this.#length));
  }
}
