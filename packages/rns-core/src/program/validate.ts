/** Checks a program once, so that an engine can follow it without a second look. It may have been made by hand. */
import {
  assertProductCount,
  assertWeight,
  invalidProgram,
  MAX_FIELDS,
  MAX_OUTPUTS,
  MAX_RESIDENT_TABLES,
} from './bounds';
import type { CombineOutput, Instruction, Program, ReduceOutput, TableAccess } from './instructions';

const WORD_LIMIT = 2 ** 32;

/** The value, if it is a whole number from 0 up to but not including `limit`. */
function below(value: number, limit: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value < limit) return value;
  throw invalidProgram(`${name} is out of range: expected a whole number below ${limit}, got ${String(value)}`);
}

/** A new array of what `copy` makes of each item. */
function copyEach<Item>(items: readonly Item[], name: string, copy: (item: Item, index: number) => Item): Item[] {
  if (!Array.isArray(items)) throw invalidProgram(`${name} must be an array`);
  return Array.from(items, (item, index) => {
    if (item === undefined || item === null) throw invalidProgram(`${name} must not hold ${item}`);
    return copy(item, index);
  });
}

/** Copies instructions, and checks each against the program's sizes. */
class Checker {
  readonly #registerCount: number;
  readonly #residentTables: number;

  constructor(registerCount: number, residentTables: number) {
    this.#registerCount = registerCount;
    this.#residentTables = residentTables;
  }

  /** `routine` is the position of the routine that holds it. */
  instruction(given: Instruction, routine: number): Instruction {
    const callee = (index: number): number => below(index, routine, 'a routine, which must be an earlier one,');
    const copy = { ...given };
    switch (copy.op) {
      case 'reduce': {
        const outputs = copyEach(copy.outputs, 'the outputs', (output) => this.#reduceOutput(output));
        below(outputs.length, MAX_OUTPUTS + 1, 'the number of outputs');
        return { op: copy.op, outputs };
      }
      case 'combine':
        return { op: copy.op, outputs: copyEach(copy.outputs, 'the outputs', (output) => this.#combineOutput(output)) };
      case 'copy':
        return { op: copy.op, target: this.#register(copy.target), source: this.#register(copy.source) };
      case 'select':
      case 'gather':
      case 'scatter':
        return this.#tableAccess(copy);
      case 'load':
      case 'store':
      case 'invert':
        return {
          op: copy.op,
          register: this.#register(copy.register),
          field: below(copy.field, MAX_FIELDS, 'a field'),
        };
      case 'read':
      case 'write':
        this.#span(copy.registers, copy.count);
        return copy;
      case 'call':
        return { op: copy.op, routine: callee(copy.routine), times: below(copy.times, WORD_LIMIT, 'a count of calls') };
      case 'repeat':
        return { op: copy.op, routine: callee(copy.routine) };
      case 'branch':
        return { op: copy.op, routines: copyEach(copy.routines, 'the routines of a branch', callee) };
      default:
        throw invalidProgram(`the instruction ${String((copy as Instruction).op)} is unknown`);
    }
  }

  #register(register: number): number {
    return below(register, this.#registerCount, 'a register');
  }

  #span(first: number, count: number, available = this.#registerCount): void {
    below(count, available + 1, 'a count of registers');
    below(first, available - count + 1, 'a register');
  }

  #reduceOutput({ target, field, products: given }: ReduceOutput): ReduceOutput {
    const products = copyEach(
      given,
      'the products',
      (pair) => [this.#register(pair[0]), this.#register(pair[1])] as const,
    );
    assertProductCount(products.length);
    return { target: this.#register(target), field: below(field, MAX_FIELDS, 'a field'), products };
  }

  #combineOutput({ target, field, terms: given }: CombineOutput): CombineOutput {
    const terms = copyEach(given, 'the terms', (term) => [term[0], this.#register(term[1])] as const);
    const coefficients = terms.map((term) => term[0]);
    if (!coefficients.every(Number.isInteger)) throw invalidProgram('a coefficient must be a whole number');
    assertWeight(coefficients.reduce((weight, coefficient) => weight + Math.abs(coefficient), 0));
    return { target: this.#register(target), field, terms };
  }

  #tableAccess(access: TableAccess): TableAccess {
    const { op, registers, width, table, entries, resident } = access;
    this.#span(registers, width);
    const values = width * below(entries, WORD_LIMIT, 'a count of entries');
    if (resident === undefined) {
      this.#span(table, values);
      return access;
    }
    if (op === 'scatter') throw invalidProgram('a resident table cannot be written');
    below(resident, this.#residentTables, 'a resident table');
    this.#span(table, values, WORD_LIMIT - 1);
    return access;
  }
}

/**
 * A copy of the program's instructions that no getter or later change can reach, and in which no object occurs twice.
 *
 * @throws {RnsError} `INVALID_PROGRAM` if an instruction is unknown, passes a limit of bounds.ts, or names a register,
 *   routine or table that the program does not have.
 */
export function checkedCopy(program: Program): Program {
  const copy = { ...program };
  const registerCount = below(program.registerCount, WORD_LIMIT, 'the number of registers');
  const residentTables = below(program.residentTables ?? 0, MAX_RESIDENT_TABLES + 1, 'the number of resident tables');
  const checker = new Checker(registerCount, residentTables);
  const routines = copyEach(program.routines, 'the routines', (instructions, routine) =>
    copyEach(instructions, 'a routine', (instruction) => checker.instruction(instruction, routine)),
  );
  if (routines.length === 0) throw invalidProgram('a program needs at least one routine');
  return { ...copy, registerCount, residentTables, routines };
}
