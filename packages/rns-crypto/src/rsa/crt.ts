/** The private operation: two runs of the engine, from bytes to bytes, with no bigint on the way. */
import { type Bytes, type EngineOptions, Machine, type Program, RnsError, type RunInput } from '@rns-toolkit/core';
import { bitLength, lazy, max, numberToBytes } from '@rns-toolkit/core/internal';
import { chunks } from '../bytes/chunks';
import { equalBytes } from '../bytes/constant-time';
import { type MarkSecret, withSecrets } from '../bytes/wiping';
import { BatchJobError } from '../each';
import { fillsLanes } from '../modexp/passes';
import { fixedWindowFor, schedulePublic } from '../modexp/power';
import { WINDOWS_PER_SCAN } from '../modexp/single-program';
import { groupedWindowDigits } from '../scalars/windows';
import { blindingFactors } from './blinding';
import type { PrivateNumbers } from './numbers';
import { HEADROOM, halvesProgram, holdProgram, recombineProgram } from './programs';

/** Raises blocks to d. Each is blinded by factors of its own, and each result is checked before it leaves. */
export interface PrivateOperation {
  one(block: Uint8Array): Bytes;
  /** A result that fails its check is reported as an item of the list `name`, and then no result leaves. */
  each(blocks: readonly Uint8Array[], name: string): Bytes[];
}

/** Even where jobs do not run in step, so many share a run, since a run's results then share one buffer. */
const LEAST_PER_RUN = 8;

/** The numbers that each job stores. */
function storedBy(machine: Machine, program: Program, jobs: readonly RunInput[]): Bytes[][] {
  const outputs = jobs.length === 1 ? [machine.run(program, jobs[0])] : machine.runEach(program, jobs);
  return outputs.map(({ numbers }) => numbers);
}

/** On the machine for p and q, gives each block's power modulo p and modulo q. */
function prepareHalves(
  { e, p, q, dp, dq }: PrivateNumbers,
  machine: Machine,
): (blocks: readonly Uint8Array[], secret: MarkSecret) => Bytes[][] {
  // The machine's numbers are as long as the longer prime, so two of them hold a block.
  const half = machine.numberBytes;
  const weights = [p, q].map((prime) => (1n << BigInt(8 * half)) % prime);
  const held = [machine.run(holdProgram([0, 1]), { numbers: weights }).held];
  const [forP, forQ] = [p, q].map((prime) => blindingFactors(prime, half));

  const bits = bitLength(max([p, q]));
  const exponents = [dp, dq].map((exponent) => numberToBytes(exponent - 1n, half));
  const blinding = schedulePublic(e - 1n);
  function scheduleFor(jobs: number, perScan: number): { program: Program; digits: Uint32Array } {
    const window = fixedWindowFor(bits, machine, 2 * jobs);
    const digits = Uint32Array.from([...blinding.digits, ...groupedWindowDigits(exponents, bits, window, perScan)]);
    return { program: halvesProgram(blinding.window, window, perScan), digits };
  }
  // Jobs in lanes have larger tables, so a smaller window may suit them.
  const alone = lazy(() => scheduleFor(1, 1));
  const inLanes = lazy(() => scheduleFor(machine.jobsInStep, WINDOWS_PER_SCAN));

  return (blocks, secret) => {
    const { program, digits } = fillsLanes(machine, blocks.length) ? inLanes() : alone();
    const jobs = blocks.map((block) => {
      const [high, low] = [block.subarray(0, -half), block.subarray(-half)];
      return { numbers: [high, high, low, low, secret(forP()), secret(forQ())], held, digits };
    });
    return storedBy(machine, program, jobs).map((halves) => halves.map(secret));
  };
}

const faultDetected = (): RnsError =>
  new RnsError(
    'FAULT_DETECTED',
    'the private operation failed its check and gave no result: the machine made an error, or p or q is not prime',
  );

/** Prepares x^d mod n from its halves modulo p and q. `whole` is the machine for n. */
export function prepareCrt(key: PrivateNumbers, whole: Machine, options: EngineOptions): PrivateOperation {
  const { n, e, p, q, qi } = key;
  const primes = new Machine([p, q], { ...options, headroom: HEADROOM });
  const halvesOf = prepareHalves(key, primes);
  const held = [whole.run(holdProgram([0, 0]), { numbers: [q * qi, n + 1n - q * qi] }).held];
  const { window, digits } = schedulePublic(e);
  const program = recombineProgram(window);

  /** Each block's result, or undefined where it fails its check. */
  const checkedResults = (blocks: readonly Uint8Array[]): (Bytes | undefined)[] =>
    withSecrets((secret) => {
      const jobs = halvesOf(blocks, secret).map((numbers) => ({ numbers, held, digits }));
      return storedBy(whole, program, jobs).map(([result, check], i) => {
        if (equalBytes(secret(check), blocks[i])) return result;
        // A result that is right modulo only one prime gives that prime away (Boneh, DeMillo and Lipton, 1997).
        secret(result);
        return undefined;
      });
    });

  return {
    one(block) {
      const [result] = checkedResults([block]);
      if (!result) throw faultDetected();
      return result;
    },
    each: (blocks, name) =>
      chunks(blocks, Math.max(LEAST_PER_RUN, primes.jobsInStep))
        .flatMap(checkedResults)
        .map((result, index) => {
          if (!result) throw new BatchJobError(index, faultDetected(), name);
          // The results of one run share a buffer, and a caller may well use the whole buffer of a signature.
          return result.slice();
        }),
  };
}
