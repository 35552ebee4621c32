/**
 * The program for one power on a fixed schedule, written out as instructions. It is exactly what the compiler makes of
 * the formula in programs.ts, as a test holds. A single power so neither waits for the compiler nor has it in its bundle.
 */
import type { Instruction, Program, ReduceOutput } from '@rns-toolkit/core';
import { MAX_OUTPUTS } from '@rns-toolkit/core/internal';

const product = (target: number, x: number, y: number): ReduceOutput => ({ target, field: 0, products: [[x, y]] });

const multiply = (target: number, x: number, y: number): Instruction => ({
  op: 'reduce',
  outputs: [product(target, x, y)],
});

/** Makes x^2 … x^(entries − 1), each from two halves. Every round doubles the powers that are known. */
function tableRounds(entries: number, power: (exponent: number) => number): Instruction[] {
  const rounds: Instruction[] = [];
  for (let known = 1; known < entries - 1; known *= 2) {
    const outputs: ReduceOutput[] = [];
    for (let e = known + 1; e <= 2 * known && e < entries; e++) {
      outputs.push(product(power(e), power(e >> 1), power(e - (e >> 1))));
    }
    while (outputs.length > 0) rounds.push({ op: 'reduce', outputs: outputs.splice(0, MAX_OUTPUTS) });
  }
  return rounds;
}

function writeProgram(window: number): Program {
  const entries = 2 ** window;
  // The registers. The three constants are M², M and 1, of which M stands for 1 in Montgomery form.
  const [x, radixSquared, table] = [0, 1, 2];
  const [factor, radix, result, one] = [0, 1, 2, 3].map((offset) => table + entries + offset);
  const select = (registers: number): Instruction => ({ op: 'select', registers, width: 1, table, entries });

  const squarings = Array.from({ length: window }, () => multiply(x, x, x));
  const nextWindow = [select(factor), ...squarings, multiply(x, x, factor)];
  const whole: Instruction[] = [
    ...[radixSquared, radix, one].map((registers): Instruction => ({ op: 'read', registers, count: 1 })),
    { op: 'load', register: x, field: 0 },
    multiply(x, x, radixSquared),
    ...tableRounds(entries, (exponent) => (exponent === 1 ? x : table + exponent)),
    { op: 'copy', target: table, source: radix },
    { op: 'copy', target: table + 1, source: x },
    select(x),
    { op: 'repeat', routine: 0 },
    multiply(result, x, one),
    { op: 'store', register: result, field: 0 },
  ];
  return {
    routines: [nextWindow, whole],
    constants: ([2, 1, 0] as const).map((radixPower) => ({ field: 0, value: 1n, radixPower })),
    registerCount: one + 1,
    fieldCount: 1,
    headroom: 1,
    storeCount: 1,
    writeCount: 0,
    residentTables: 0,
  };
}

const programs: Program[] = [];

/** Loads a base, and stores its power. It consumes the digits that `fixedWindowDigits` makes. */
export const singlePowerProgram = (window: number): Program => (programs[window] ??= writeProgram(window));
