/** Exponentiation on a machine, from bytes to bytes. Arguments are trusted: the public functions check them. */
import type { Bytes, Program } from '@rns-toolkit/core';
import {
  type BareMachine,
  bitLength,
  bytesToNumber,
  engineCosts,
  numberToBytes,
  withScratch,
  writeNumber,
} from '@rns-toolkit/core/internal';
import {
  fixedDigitCount,
  fixedWindowDigits,
  groupedDigitCount,
  groupedWindowDigits,
  slidingWindowDigitsPublic,
} from '../scalars/windows';
import type { CheckedPower } from './operands';
import { fixedWindowProgram, slidingWindowProgram } from './programs';
import { groupedPowerProgram, singlePowerProgram, WINDOWS_PER_SCAN } from './single-program';

/** What a power needs of a machine, which a `Machine` has too. */
export type PowerMachine = Pick<
  BareMachine,
  'engine' | 'numberBytes' | 'jobsInStep' | 'fewestInStep' | 'run' | 'runEach'
>;

/** A power as an engine takes it. */
export interface PowerJob {
  /** Not negative, and no longer than the machine's numbers. */
  readonly base: bigint | Uint8Array;
  /** Big-endian. Only its length shows in the running time. */
  readonly exponent: Uint8Array;
}

/** The widest window that any exponent gets. */
export const MAX_WINDOW = 7;

function cheapestWindow(cost: (window: number) => number): number {
  let best = 1;
  for (let window = 2; window <= MAX_WINDOW; window++) if (cost(window) < cost(best)) best = window;
  return best;
}

/**
 * The cheapest window for a run that computes `powers` powers at once, each with a table of its own. Its cost, in
 * reductions, is the table's, and for each window a product and a scan.
 */
export function fixedWindowFor(exponentBits: number, { engine, numberBytes }: PowerMachine, powers: number): number {
  const entryCost = 1 / engineCosts(engine).entriesPerReduction(numberBytes, powers);
  return cheapestWindow((window) => (1 << window) + (exponentBits / window) * (1 + (1 << window) * entryCost));
}

/** Lends `use` the jobs with every exponent as bytes. Those that it makes of bigints are wiped afterwards. */
export function withExponentsAsBytes<Result>(jobs: readonly CheckedPower[], use: (jobs: PowerJob[]) => Result): Result {
  const length = jobs.reduce((total, { exponentBytes }) => total + exponentBytes, 0);
  return withScratch(length, (bytes) => {
    let end = 0;
    const asBytes = ({ base, exponent, exponentBytes }: CheckedPower): PowerJob => {
      if (typeof exponent !== 'bigint') return { base, exponent };
      end += exponentBytes;
      return { base, exponent: writeNumber(bytes.subarray(end - exponentBytes, end), exponent) };
    };
    return use(jobs.map(asBytes));
  });
}

const longestExponentBits = (jobs: readonly PowerJob[]): number =>
  8 * jobs.reduce((longest, { exponent }) => Math.max(longest, exponent.length), 0);

/** The powers of a few jobs on one fixed schedule, by one run of the program for the cheapest window. */
function powersInOneRun(
  machine: PowerMachine,
  jobs: readonly PowerJob[],
  programFor: (window: number) => Program,
): Bytes[] {
  const bits = longestExponentBits(jobs);
  const window = fixedWindowFor(bits, machine, jobs.length);
  const program = programFor(window);
  const count = fixedDigitCount(jobs.length, bits, window);
  return withScratch(4 * count, ({ buffer }) => {
    const exponents = jobs.map(({ exponent }) => exponent);
    const digits = fixedWindowDigits(exponents, bits, window, new Uint32Array(buffer, 0, count));
    return machine.run(program, { numbers: jobs.map(({ base }) => base), digits }).numbers;
  });
}

/** The powers of a few jobs. One program holds them all, so that their reductions overlap. */
export const interleavedPowers = (machine: PowerMachine, jobs: readonly PowerJob[]): Bytes[] =>
  powersInOneRun(machine, jobs, (window) => fixedWindowProgram(window, jobs.length));

/** The same powers, from a program for a single power. The machine runs it with one job in each lane of its vectors. */
export function powersInLanes(machine: PowerMachine, jobs: readonly PowerJob[]): Bytes[] {
  const bits = longestExponentBits(jobs);
  const window = fixedWindowFor(bits, machine, machine.jobsInStep);
  const count = groupedDigitCount(1, bits, window, WINDOWS_PER_SCAN);
  return withScratch(4 * count * jobs.length, ({ buffer }) => {
    const inputs = jobs.map(({ base, exponent }, i) => {
      const room = new Uint32Array(buffer, 4 * count * i, count);
      return { numbers: [base], digits: groupedWindowDigits([exponent], bits, window, WINDOWS_PER_SCAN, room) };
    });
    return machine.runEach(groupedPowerProgram(window), inputs).map(({ numbers }) => numbers[0]);
  });
}

/** One power, on the fixed schedule. */
export const secretPower = (machine: PowerMachine, job: PowerJob): Bytes =>
  powersInOneRun(machine, [job], singlePowerProgram)[0];

/** The same, from a caller's checked operands to a bigint. */
export const powerOf = (machine: PowerMachine, power: CheckedPower): bigint =>
  bytesToNumber(withExponentsAsBytes([power], ([job]) => secretPower(machine, job)));

/** The sliding windows of a positive exponent. */
export function schedulePublic(exponent: bigint): { readonly window: number; readonly digits: Uint32Array } {
  const bits = bitLength(exponent);
  // A short exponent, such as 65537, is usually sparse, and a table would not pay.
  const window = bits <= 32 ? 1 : cheapestWindow((width) => (1 << (width - 1)) + bits / (width + 1));
  return { window, digits: slidingWindowDigitsPublic(numberToBytes(exponent), bits, window) };
}

/** The power by sliding windows. The running time shows the exponent's bits, though not the base. */
export function powerPublic(machine: PowerMachine, base: bigint | Uint8Array, exponent: bigint): Bytes {
  if (exponent === 0n) return secretPower(machine, { base, exponent: new Uint8Array(0) });
  const { window, digits } = schedulePublic(exponent);
  return machine.run(slidingWindowProgram(window), { numbers: [base], digits }).numbers[0];
}
