/** The options that all experiments take. Everything is checked here, before any run starts. */
import {
  type Base,
  createBase,
  type ExtensionVariant,
  type ReductionMethod,
  type ReductionRequest,
  RnsError,
} from '@rns-toolkit/core';
import {
  assertChannelModulus,
  assertCoprime,
  assertInteger,
  assertOptionalFunction,
  channelWidth,
  FAMILY_OPTIONS,
  type FamilyChoice,
  MAX_MODULUS_BITS,
  type OptionNames,
  wrongType,
} from '@rns-toolkit/core/internal';
import type { ReductionName } from '@rns-toolkit/crypto/internal/modexp';
import type { Shard, SweepDesign } from './results';

/** What `rns params` saves: a modulus, a reduction, which is Montgomery's by default, and the choices for it. */
export interface SavedDesign extends ReductionRequest {
  /** The reduction, by name or as an object. It is Montgomery's by default. */
  readonly reduction?: ReductionName | ReductionMethod;
}

/** The options that every sweep takes. */
export interface SweepOptions extends FamilyChoice {
  /** The sizes to try, of M for extensions and of p for reductions. They are 256, 1024 and 2048 bits by default. */
  readonly bits?: readonly number[];
  /** The widths of a channel to try, in bits. */
  readonly widths?: readonly number[];
  /** Your own moduli for base A, in place of those that a width gives. */
  readonly baseA?: readonly bigint[];
  /** Your own moduli for base B. */
  readonly baseB?: readonly bigint[];
  /** Your own modulus for the redundant channel. */
  readonly redundantModulus?: bigint;
  /** The caller's own extensions and, for `benchMontgomery`, whole reductions. Each is held to its contract first. */
  readonly plugins?: readonly (ExtensionVariant | ReductionMethod)[];
  /** A design that gets rows of its own, exactly as it is. The other rows take its modulus and its bases. */
  readonly saved?: SavedDesign;
  /** The name of the row that the report states the others against. */
  readonly baseline?: string;
  /** The seed of the inputs, which is 1 by default. The same seed gives the same counts and accuracy. */
  readonly seed?: number;
  /** How many uniform inputs the accuracy is measured on. A quarter as many are taken next to each end. */
  readonly samples?: number;
  /** The time that is spent on timing each row. 0 leaves timing out. */
  readonly seconds?: number;
  /** Runs only one part of the sweep. `mergeSweeps` joins the parts. */
  readonly shard?: Shard;
  /** The command that started the sweep, which is recorded in the results. */
  readonly command?: string;
  /** Is told how many rows are done, and how many there are in all. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The names of the options that all experiments take. */
export const SWEEP_OPTIONS: OptionNames<SweepOptions> = {
  ...FAMILY_OPTIONS,
  bits: true,
  widths: true,
  baseA: true,
  baseB: true,
  redundantModulus: true,
  plugins: true,
  saved: true,
  baseline: true,
  seed: true,
  samples: true,
  seconds: true,
  shard: true,
  command: true,
  onProgress: true,
};

const MOST_WIDTH = 1024;
const MOST_SAMPLES = 1_000_000;

/** Checks a list of whole numbers from `least` to `most`, and returns it without repeats. */
export function checkedList(values: readonly number[], name: string, least: number, most: number): number[] {
  if (!Array.isArray(values)) throw wrongType(name, 'an array of numbers', values);
  if (values.length === 0) throw new RnsError('INVALID_LENGTH', `${name} is empty`);
  for (const value of values) assertInteger(value, `each of ${name}`, least, most);
  return [...new Set(values)];
}

/** The bases that the caller gave. */
export interface OwnBases {
  readonly baseA?: Base;
  readonly baseB?: Base;
  /** Of the widest modulus; absent when the caller gave none. */
  readonly width?: number;
}

/** Reads the caller's own moduli, and refuses any that share a factor. */
export function ownBases(options: SweepOptions): OwnBases {
  const { redundantModulus } = options;
  if (redundantModulus !== undefined) assertChannelModulus(redundantModulus, 'redundantModulus');
  const [baseA, baseB] = [options.baseA, options.baseB].map((moduli) => moduli && createBase(moduli));
  const own = [baseA, baseB].filter((base) => base !== undefined);
  if (own.length === 0) return {};
  if (options.widths) throw new RnsError('INVALID_ARGUMENT', 'your own moduli fix the width, so give no widths');
  for (const b of baseB?.moduli ?? []) assertCoprime(b, baseA?.moduli ?? []);
  if (redundantModulus !== undefined)
    assertCoprime(
      redundantModulus,
      own.flatMap(({ moduli }) => moduli),
    );
  return { baseA, baseB, width: Math.max(2, ...own.map(({ moduli }) => channelWidth(moduli))) };
}

/** Checks the options, and returns the part of a design that all experiments have. */
export function checkedDesign(
  options: SweepOptions,
  defaults: Required<Pick<SweepOptions, 'widths' | 'samples' | 'seconds'>> & Pick<SweepOptions, 'bits'>,
): SweepDesign {
  const { seed = 1, samples = defaults.samples, seconds = defaults.seconds, shard, redundantModulus } = options;
  const sizes = checkedList(options.bits ?? defaults.bits ?? [256, 1024, 2048], 'bits', 1, MAX_MODULUS_BITS);
  const widths = checkedList(options.widths ?? defaults.widths, 'widths', 2, MOST_WIDTH);
  assertInteger(seed, 'seed', 0);
  assertInteger(samples, 'samples', 2, MOST_SAMPLES);
  if (!(typeof seconds === 'number' && seconds >= 0 && seconds <= 3600)) {
    throw new RnsError('OUT_OF_RANGE', `seconds must be from 0 to 3600, got ${seconds}`);
  }
  if (typeof (options.command ?? '') !== 'string') throw wrongType('command', 'a string', options.command);
  assertOptionalFunction(options.onProgress, 'onProgress');
  if (shard !== undefined) {
    assertInteger(shard?.count, 'the number of shards', 1);
    assertInteger(shard.index, 'the shard', 1, shard.count);
  }
  return {
    seed,
    samples,
    seconds,
    settings: sizes.flatMap((bits) => widths.map((width) => ({ bits, width }))),
    baseA: options.baseA?.map(String),
    baseB: options.baseB?.map(String),
    redundantModulus: redundantModulus?.toString(),
    family: options.family,
    ringDegree: options.ringDegree,
  };
}
