/**
 * The program for one power on a fixed schedule, written out as instructions. It is exactly what the compiler makes of
 * the formula in programs.ts, as a test holds. A single power so neither waits for the compiler nor has it in its bundle.
 */
import type { Instruction, Program, ReduceOutput } from '@rns-toolkit/core';
import { MAX_OUTPUTS } from '@rns-toolkit/core/internal';

/** The register that holds the base, and then the power so far. */
const RUNNING_POWER = 0;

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
  const [x, radixSquared, table] = [RUNNING_POWER, 1, 2];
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

/** How many windows of jobs in lanes have their factors selected together. The avx512 kernel finds four in one scan. */
export const WINDOWS_PER_SCAN = 4;

/** Adds a loop over groups of windows after the loop over single ones. The group's factors get new registers. */
function withGroups(single: Program): Program {
  const [[select, ...products], whole] = single.routines;
  const factors = Array.from({ length: WINDOWS_PER_SCAN }, (_, i) => single.registerCount + i);
  const nextGroup = [
    ...factors.map((registers) => ({ ...select, registers })),
    ...factors.flatMap((factor) => products.with(-1, multiply(RUNNING_POWER, RUNNING_POWER, factor))),
  ];
  const bothLoops = whole.flatMap((step): Instruction[] =>
    step.op === 'repeat' ? [step, { ...step, routine: 1 }] : [step],
  );
  return {
    ...single,
    routines: [single.routines[0], nextGroup, bothLoops],
    registerCount: single.registerCount + WINDOWS_PER_SCAN,
  };
}

const groupedPrograms: Program[] = [];

/** The same power for jobs in lanes. It consumes the digits that `groupedWindowDigits` makes for WINDOWS_PER_SCAN. */
export const groupedPowerProgram = (window: number): Program =>
  (groupedPrograms[window] ??= withGroups(singlePowerProgram(window)));
