import { allocating } from '../../allocating';
import { writeNumber } from '../../integer/bytes';
import { invalidProgram } from '../../program/bounds';
import type { Program } from '../../program/instructions';
import type { KernelRequest, Runner } from '../engine';
import { type LaneBases, type LaneModuli, laneBases } from '../lane-bases';
import { type EncodedProgram, encodeProgram } from './encode';
import { STATE } from './format';
import { runJobs, streamBytes } from './jobs';
import { instantiateKernel, type KernelExports } from './kernel/kernel';
import { loneProductSteps } from './kernel/quotient';
import type { FormulaCode, KernelParts, LaneSteps } from './kernel/scope';
import type { LaneBounds } from './lane-bounds';
import { type Layout, layoutFor, type Matrix, vectorsFor } from './layout';
import { writeBases } from './tables';
import { workplace } from './workplace';

/** What an instance needs to run any program, and not only the toolkit's own powers. formulas.ts gathers it. */
export interface Formulas extends FormulaCode {
  checkedCopy(program: Program): Program;
  boundLanes(program: Program, layout: Layout): LaneBounds;
  laneStepsFor(layout: Layout): LaneSteps;
  inversionBytes(length: number): number;
}

/** The optional code of one instance. */
export interface InstanceParts extends Pick<KernelParts, 'redundant'> {
  readonly formulas?: Formulas;
}

const placeOf = ({ start, lanes, rows, height }: Matrix): [number, number, number, number] => [
  start,
  vectorsFor(lanes),
  rows,
  height,
];

/**
 * The compiled kernel for one pair of bases, shared by all working moduli of that size.
 *
 * Each working modulus owns its tables as an ordinary array. They are copied into the workplace for a run and wiped
 * after it, so nothing of a secret modulus outlives its machine.
 */
export class KernelInstance {
  readonly layout: Layout;
  readonly bases: LaneBases;
  /** The tables of the bases. They stay in the workplace between runs, unless the bases are secret. */
  readonly tables: Uint8Array;
  readonly #basesAreSecret: boolean;
  readonly #formulas?: Formulas;
  readonly #workplace = workplace();
  readonly #kernel: KernelExports;
  readonly #programs = new WeakMap<Program, EncodedProgram>();

  constructor(moduli: LaneModuli, parts: InstanceParts) {
    const { formulas, redundant } = parts;
    const layout = layoutFor(moduli.moduliA.length, moduli.limit, redundant !== undefined, formulas?.inversionBytes);
    this.layout = layout;
    this.#formulas = formulas;
    this.bases = laneBases(moduli);
    this.#basesAreSecret = moduli.sharedKey === undefined;
    const steps = formulas?.laneStepsFor(layout) ?? loneProductSteps;
    this.#kernel = instantiateKernel(layout, { ...parts, steps }, this.#workplace.memory);
    this.#workplace.reserve(layout.tableBytes);
    try {
      writeBases(this.#workplace.memory.buffer, layout, this.bases);
      steps.writeTables?.(this.#workplace.memory.buffer, layout, this.bases);
      for (const matrix of [layout.storeMatrix, ...layout.loadMatrices]) this.#kernel.correct(...placeOf(matrix));
      this.#kernel.centre(...placeOf(layout.secondMatrix), layout.moduli, Math.floor(layout.limit / 2));
      this.tables = this.#copyOut(0, layout.tableBytes);
    } finally {
      this.#wipeUpTo(layout.tableBytes);
    }
  }

  /** The tables of the request's working moduli, for `prepare`. `inverses` has each one's inverses in base A. */
  prepareFields({ moduli, numberBytes }: KernelRequest, inverses: readonly (readonly bigint[])[]): Uint8Array {
    const { field, pendingOutputs: first, registerBytes } = this.layout;
    const register = first + moduli.length * field.bytes;
    const [tables] = this.#workplace.settle(register + registerBytes, [this.tables]);
    const { bytes, words } = this.#workplace;
    try {
      words[STATE.numberBytes / 4] = numberBytes;
      for (const [index, p] of moduli.entries()) {
        const start = first + index * field.bytes;
        writeNumber(bytes, p, start + field.modulus, start + field.modulus + numberBytes);
        words.set(inverses[index].map(Number), (start + field.quotientFactors) / 4);
        this.#kernel.completeField(tables, start, register);
      }
      return this.#copyOut(first, register);
    } finally {
      this.#wipeUpTo(register + registerBytes);
    }
  }

  /** Readies the program to run modulo the working moduli that `allFields` was prepared for. */
  prepare(program: Program, constants: Uint8Array, allFields: Uint8Array): Runner {
    const encoded = this.#programs.get(program) ?? this.#encode(program);
    const fieldBytes = encoded.registers - encoded.fields;
    if (fieldBytes > allFields.length) throw invalidProgram('a field is out of range: the machine has too few moduli');
    const fields = fieldBytes < allFields.length ? allFields.subarray(0, fieldBytes) : allFields;
    const [place, kernel, { registerBytes }] = [this.#workplace, this.#kernel, this.layout];

    return (frame, resident) => {
      const end = encoded.end + streamBytes(frame, constants);
      const addresses = place.settle(end, [this.tables, encoded.words, ...resident]);
      try {
        place.bytes.set(fields, encoded.fields);
        describeStore(place.words, 0, encoded.registers, (encoded.end - encoded.registers) / registerBytes);
        for (let i = 0; i < resident.length; i++) {
          describeStore(place.words, 1 + i, addresses[2 + i], Math.floor(resident[i].length / registerBytes));
        }
        runJobs(place, frame, constants, encoded, () => kernel.follow(addresses[0], addresses[1], encoded.entry, 1));
      } finally {
        this.#wipeUpTo(end);
      }
    };
  }

  /** This wipes secrets, and gives the next run the zeros that a program starts with. */
  #wipeUpTo(end: number): void {
    this.#workplace.bytes.fill(0, 0, end);
    if (this.#basesAreSecret) this.#workplace.dropResident();
  }

  #copyOut(start: number, end: number): Uint8Array {
    return allocating(end - start, () => this.#workplace.bytes.slice(start, end));
  }

  #encode(program: Program): EncodedProgram {
    const sound = this.#formulas?.checkedCopy(program) ?? program;
    const encoded = encodeProgram(sound, this.layout, this.#formulas?.boundLanes(sound, this.layout));
    this.#programs.set(program, encoded);
    return encoded;
  }
}

/** Tells the kernel where a store of values lies, and how many it has. */
function describeStore(words: Uint32Array, store: number, address: number, count: number): void {
  words[STATE.stores / 4 + 2 * store] = address;
  words[STATE.stores / 4 + 2 * store + 1] = count;
}
