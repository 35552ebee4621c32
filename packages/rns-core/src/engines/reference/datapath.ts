/**
 * The machine as the papers describe it: one bigint for each channel, textbook constants, and no negative values.
 * It is written to be read and observed. It is neither fast nor constant-time.
 */
import type { Residues } from '../../base/base';
import { coefficientsOfResidues, fromCoefficients } from '../../base/coefficients';
import { residuesModulo } from '../../base/convert';
import { bigintArithmetic } from '../../channel/bigint-arithmetic';
import { max, mod, sum } from '../../integer/arithmetic';
import { byteLength, bytesToNumber, numberToBytes } from '../../integer/bytes';
import type { Combine, CombineOutput, Instruction, Reduce, TableAccess } from '../../program/instructions';
import { bindReduction, type Reduce as Reduction, type TextbookPlan } from '../../reduction/montgomery/textbook';
import type { MachineObserver } from '../engine';
import type { Datapath } from './interpreter';

export class ReferenceDatapath implements Datapath {
  readonly registerBytes: number;
  readonly announce?: (instruction: Instruction) => void;
  readonly #plans: readonly TextbookPlan[];
  readonly #reductions: readonly Reduction<bigint>[];
  readonly #channels: readonly bigint[];
  readonly #residueBytes: number;
  readonly #observer: MachineObserver;
  #registers = new Map<number, Residues>();
  #resident: readonly Uint8Array[] = [];

  /** One plan for each field, all on the same channels. */
  constructor(plans: readonly TextbookPlan[], observer: MachineObserver) {
    this.#plans = plans;
    this.#reductions = plans.map((plan) => bindReduction(plan, bigintArithmetic(observer.step)));
    this.#channels = plans[0].channels;
    this.#residueBytes = byteLength(max(this.#channels));
    this.#observer = observer;
    this.registerBytes = this.#residueBytes * this.#channels.length;
    this.announce = observer.instruction;
  }

  reduce({ outputs }: Reduce): void {
    const operands = outputs.map(({ products }) => ({
      xs: products.map(([x]) => this.#get(x)),
      ys: products.map(([, y]) => this.#get(y)),
    }));
    for (const [i, { target, field }] of outputs.entries()) {
      this.#set(target, this.#reductions[field](operands[i].xs, operands[i].ys), 'result');
    }
  }

  combine({ outputs }: Combine): void {
    for (const output of outputs) this.#combine(output);
  }

  select(access: TableAccess, secretDigit: number): void {
    for (let column = 0; column < access.width; column++) {
      const candidates = Array.from({ length: access.entries }, (_, entry) => this.#cell(access, entry, column));
      this.#set(access.registers + column, candidates[secretDigit]);
    }
  }

  gather(access: TableAccess, digit: number): void {
    for (let column = 0; column < access.width; column++) {
      this.#set(access.registers + column, this.#cell(access, digit, column));
    }
  }

  copy(target: number, source: number, count: number): void {
    for (let i = 0; i < count; i++) this.#set(target + i, this.#get(source + i));
  }

  load(register: number, field: number, number: Uint8Array): void {
    // The caller's bases are sized for p, and need not hold all that its bytes can.
    this.#set(register, residuesModulo(bytesToNumber(number) % this.#plans[field].modulus, this.#channels), 'loaded');
  }

  store(register: number, field: number, number: Uint8Array): void {
    const { baseA, baseB, modulus } = this.#plans[field];
    const inB = this.#get(register).slice(baseA.moduli.length, baseA.moduli.length + baseB.moduli.length);
    const value = fromCoefficients(baseB, coefficientsOfResidues(baseB, inB));
    number.set(numberToBytes(value % modulus, number.length));
  }

  /**
   * Fermat's x^(p − 2), so that the value never leaves its residues. Each reduction divides by M, so the chain ends at
   * x^(p − 2)·M^(3 − p), which is M²/x. Two more reductions remove the M².
   */
  invert(register: number, field: number): void {
    const multiply = (x: Residues, y: Residues): Residues => this.#reductions[field]([x], [y]);
    const [x, one] = [this.#get(register), this.#channels.map(() => 1n)];
    let power = x;
    for (const bit of max([this.#plans[field].modulus - 2n, 1n])
      .toString(2)
      .slice(1)) {
      power = multiply(power, power);
      if (bit === '1') power = multiply(power, x);
    }
    this.#set(register, multiply(multiply(power, one), one), 'inverse');
  }

  read(registers: number, held: Uint8Array): void {
    for (let i = 0; i < held.length / this.registerBytes; i++) this.#set(registers + i, this.#heldValue(held, i));
  }

  write(registers: number, held: Uint8Array): void {
    for (let i = 0; i < held.length / this.registerBytes; i++) {
      for (const [channel, residue] of this.#get(registers + i).entries()) {
        this.#heldResidue(held, i, channel).set(numberToBytes(residue, this.#residueBytes));
      }
    }
  }

  /** Gives `run` registers of its own, and drops them afterwards. An observer may start a run within a run. */
  withFreshRegisters(resident: readonly Uint8Array[], run: () => void): void {
    const interrupted = [this.#registers, this.#resident] as const;
    [this.#registers, this.#resident] = [new Map(), resident];
    try {
      run();
    } finally {
      [this.#registers, this.#resident] = interrupted;
    }
  }

  /** −x is computed as β·p − x, which is congruent to it and not negative. */
  #combine({ target, field, terms }: CombineOutput): void {
    const { bound, modulus } = this.#plans[field];
    const offset = bound * modulus * sum(terms.map(([coefficient]) => BigInt(Math.max(0, -coefficient))));
    const sources = terms.map(([coefficient, source]) => [BigInt(coefficient), this.#get(source)] as const);
    const residues = this.#channels.map((m, channel) => mod(offset + sum(sources.map(([c, x]) => c * x[channel])), m));
    this.#set(target, residues, 'combination');
  }

  #cell({ table, width, resident }: TableAccess, entry: number, column: number): Residues {
    const index = table + entry * width + column;
    return resident === undefined ? this.#get(index) : this.#heldValue(this.#resident[resident], index);
  }

  #heldValue(held: Uint8Array, index: number): Residues {
    return this.#channels.map((_, channel) => bytesToNumber(this.#heldResidue(held, index, channel)));
  }

  #heldResidue(held: Uint8Array, register: number, channel: number): Uint8Array {
    const start = register * this.registerBytes + channel * this.#residueBytes;
    return held.subarray(start, start + this.#residueBytes);
  }

  #get(register: number): Residues {
    this.#observer.access?.('read', register);
    return this.#registers.get(register) ?? this.#channels.map(() => 0n);
  }

  #set(register: number, values: Residues, step?: string): void {
    if (step) this.#observer.step?.({ name: step, values, moduli: this.#channels });
    this.#observer.access?.('write', register);
    this.#registers.set(register, values);
  }
}
