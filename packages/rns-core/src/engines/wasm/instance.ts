import { assertTableBytes } from '../../limits';
import type { Program } from '../../program/instructions';
import { encodeArithmetic } from '../bytecode';
import type { Streams } from '../engine';
import { type Datapath, type LinkedProgram, link } from '../interpreter';
import type { LaneBases } from '../lane-bases';
import { instantiateKernel, type KernelExports } from './kernel/kernel';
import { type Layout, type Matrix, vectorsFor } from './layout';
import { writeBases, writeField } from './tables';

const PAGE_BYTES = 65_536;
const MAX_FIELDS = 2;

const placeOf = ({ start, lanes, rows, height }: Matrix, origin = 0): [number, number, number, number] => [
  origin + start,
  vectorsFor(lanes),
  rows,
  height,
];

interface PlacedProgram {
  readonly run: LinkedProgram;
  /** Its arithmetic instructions, which follow its registers in memory. */
  readonly words: Uint32Array;
  readonly wordsAddress: number;
}

/**
 * The compiled kernel for one pair of bases, shared by all working moduli of that size. Its memory is only a
 * workplace: each modulus owns its tables as an ordinary array, so none has to be freed.
 */
export class KernelInstance {
  readonly layout: Layout;
  readonly bases: LaneBases;
  readonly #kernel: KernelExports;
  readonly #registers: number;
  readonly #programs = new WeakMap<Program, PlacedProgram>();
  #residentFields: Uint8Array | undefined;
  #bytes = new Uint8Array(0);
  #words = new Uint32Array(0);

  constructor(layout: Layout, bases: LaneBases) {
    this.layout = layout;
    this.bases = bases;
    this.#kernel = instantiateKernel(layout);
    this.#registers = this.#field(MAX_FIELDS);
    this.#reserve(this.#registers);
    writeBases(this.#kernel.memory.buffer, layout, bases);
    for (const matrix of [layout.storeMatrix, ...layout.loadMatrices]) this.#kernel.correct(...placeOf(matrix));
    this.#kernel.centre(...placeOf(layout.secondMatrix), layout.moduli);
  }

  /** The tables of these working moduli, for `run`. */
  prepareFields(moduli: readonly bigint[], inverses: readonly (readonly bigint[])[]): Uint8Array {
    for (const [index, p] of moduli.entries()) {
      const field = this.#field(index);
      writeField(this.#words.subarray(field / 4), this.layout, this.bases, p, inverses[index]);
      this.#kernel.fold(field);
      this.#kernel.centre(...placeOf(this.layout.field.firstMatrix, field), this.layout.moduli + this.layout.baseBytes);
    }
    this.#residentFields = this.#bytes.slice(this.#field(0), this.#field(moduli.length));
    return this.#residentFields;
  }

  run(program: Program, fields: Uint8Array, streams: Streams, numberBytes: number): void {
    const { run, words, wordsAddress } = this.#programs.get(program) ?? this.#place(program);
    if (this.#residentFields !== fields) this.#bytes.set(fields, this.#field(0));
    this.#residentFields = fields;
    this.#words.set(words, wordsAddress / 4);
    try {
      run(streams, numberBytes);
    } finally {
      // This wipes secrets, and gives the next run the zeros that a program starts with.
      this.#bytes.fill(0, this.layout.scratch, this.layout.fields);
      this.#bytes.fill(0, this.#registers, wordsAddress + words.byteLength);
    }
  }

  #place(program: Program): PlacedProgram {
    const { arithmetic, select, copy, load, store } = this.#kernel;
    const { registerBytes } = this.layout;
    const register = (index: number): number => this.#registers + index * registerBytes;
    const field = (index: number): number => this.#field(index);
    const wordsAddress = register(program.registerCount);
    const words: number[] = [];
    const datapath: Datapath = {
      registerBytes,
      arithmetic(instructions) {
        const [address, count] = [wordsAddress + 4 * words.length, instructions.length];
        for (const instruction of instructions) {
          words.push(Number(instruction.op === 'reduce'), ...encodeArithmetic(instruction, { register, field }));
        }
        return () => arithmetic(address, count);
      },
      select: ({ registers, width, table, entries }, digit) =>
        select(register(registers), register(table), width * registerBytes, entries, digit),
      copy: (target, source, count) => copy(register(target), register(source), count * registerBytes),
      load: (target, _field, number) => {
        this.#numberToLimbs(number);
        load(register(target));
      },
      store: (source, index, number) => {
        store(register(source), field(index));
        this.#limbsToNumber(number);
      },
      read: (first, held) => this.#bytes.set(held, register(first)),
      write: (first, held) => held.set(this.#bytes.subarray(register(first), register(first) + held.length)),
    };
    const placed = { run: link(program, datapath), words: Uint32Array.from(words), wordsAddress };
    this.#reserve(wordsAddress + placed.words.byteLength);
    this.#programs.set(program, placed);
    return placed;
  }

  /** A limb is three bytes of a little-endian word, so byte i of the number, from its end, has a fixed place. */
  #limbByte(i: number): number {
    return this.layout.limbs + i + ((i / 3) | 0);
  }

  #numberToLimbs(number: Uint8Array): void {
    this.#bytes.fill(0, this.layout.limbs, this.layout.limbSums);
    for (let i = 0; i < number.length; i++) this.#bytes[this.#limbByte(i)] = number[number.length - 1 - i];
  }

  #limbsToNumber(number: Uint8Array): void {
    for (let i = 0; i < number.length; i++) number[number.length - 1 - i] = this.#bytes[this.#limbByte(i)];
  }

  #field(index: number): number {
    return this.layout.fields + index * this.layout.field.bytes;
  }

  #reserve(size: number): void {
    if (size <= this.#bytes.length) return;
    assertTableBytes(size, 'the program’s registers');
    const { memory } = this.#kernel;
    memory.grow(Math.ceil((size - this.#bytes.length) / PAGE_BYTES));
    this.#bytes = new Uint8Array(memory.buffer);
    this.#words = new Uint32Array(memory.buffer);
  }
}
