/**
 * What every way of multiplying modulo p has in common. A number is held in a register, which is a list of words, and
 * a method multiplies two registers and reduces the product far enough for it to be multiplied again.
 */
import type { Base } from '../base/base';
import type { ChannelArithmetic } from '../channel/arithmetic';
import type { Words } from '../channel/channels';
import type { StepDescription, TableDescription } from '../channel/description';
import type { RangeCondition } from '../conditions';
import type { CrtConstants } from '../extension/crt-sum';
import type { BasesRequest } from './montgomery/choose-bases';
import type { MontgomeryPlan } from './montgomery/plan';

/** The modulus, and the choices that a caller may make. A method takes `width`, and those others that it lists. */
export interface ReductionRequest extends BasesRequest {
  /** Whether to merge the constants of consecutive steps. */
  readonly folded?: boolean;
  /** How many channels check for faults, which is 1 by default, or their moduli. */
  readonly checkChannels?: number | readonly bigint[];
  /** Makes a method's random choices repeatable. Without it they come from `crypto.getRandomValues`. */
  readonly seed?: number;
}

/** The choices of a request, apart from the modulus. */
export type ReductionSettings = Omit<ReductionRequest, 'modulus'>;

/** The moduli that a method works in. */
export interface ReductionBases {
  /** The first base. In Montgomery's methods, its range is the radix. */
  readonly baseA: Base;
  /** The second base, if the method has one. */
  readonly baseB?: Base;
  /** The modulus of the redundant channel, if there is one. */
  readonly redundantModulus?: bigint;
}

/** What one multiplication computes and stores, for hardware vectors. */
export interface ReductionDescription {
  /** What the result is, in a sentence or two of ASCII. */
  readonly summary: string;
  /** The steps, in the order in which they are reported. */
  readonly steps: readonly StepDescription[];
  /** The tables of constants. */
  readonly tables: readonly TableDescription[];
  /** Sizes and choices, which the generated headers declare as constants. */
  readonly parameters?: Readonly<Record<string, number | string>>;
}

/** A method fitted to one modulus: what it promises, as data, and the code that does it. */
export interface ReductionPlan {
  /** The working modulus p. */
  readonly modulus: bigint;
  /**
   * The Montgomery radix R: the product of x and y is congruent to x·y/R modulo p. It is 1 for a method that has no
   * Montgomery form.
   */
  readonly radix: bigint;
  /** The bases that were given or chosen. */
  readonly bases: ReductionBases;
  /** The modulus of each word of a register. A modulus appears again if a register has several words for it. */
  readonly channels: readonly bigint[];
  /** Every number from 0 to just below this is a valid operand, and so is every result. It is at least 2, and at least p. */
  readonly operandLimit: bigint;
  /** The magnitude of every result is below this. */
  readonly outputLimit: bigint;
  /** The two limits are promised only while all of these hold. */
  readonly conditions: readonly RangeCondition[];
  /** Every choice that was made, written out, so that a request with these gives the same plan. `rns params` saves it. */
  readonly settings?: ReductionSettings;
  /** True if a result's register may differ from the one that `toRegister` gives for the same number. */
  readonly redundantForm?: boolean;
  /**
   * Present if the method finds Montgomery's quotient in base A, and the result in base B. Vectors then have directed
   * cases for both extensions, and Montgomery's steps and tables unless `describe` gives others.
   */
  readonly twoBases?: {
    /** The two bases and the two extensions. */
    readonly plan: MontgomeryPlan;
    /** Whether the constants of consecutive steps are merged. */
    readonly folded: boolean;
    /** Returns the scales and the weights of a method that holds base A scaled too. */
    scaled?(): {
      /** The factor in each word of a register. */
      readonly scales: readonly bigint[];
      /** The weights of the second extension. */
      readonly second: CrtConstants;
    };
  };

  /** Returns the register that holds x itself, which is not multiplied by R. */
  toRegister(x: bigint): Words<bigint>;
  /** Returns the number that a register holds, which is neither divided by R nor reduced modulo p. */
  fromRegister(register: Words<bigint>): bigint;
  /** Computes the constants, and returns the multiplication on that arithmetic's words. */
  bind<Word>(arithmetic: ChannelArithmetic<Word>): (x: Words<Word>, y: Words<Word>) => Words<Word>;
  /** Brings a result into [0, p) without leaving the residues. If it is absent, that is done as the result is read. */
  bindFinalReduction?<Word>(arithmetic: ChannelArithmetic<Word>): (x: Words<Word>) => Words<Word>;
  /** Returns the fastest arithmetic on which the plan is exact. Bigints are used if it is absent. */
  fastestArithmetic?(): ChannelArithmetic<unknown>;
  /** Returns the steps and the tables that hardware vectors should hold. */
  describe?(): ReductionDescription;
}

/** One way of multiplying modulo p. */
export interface ReductionMethod {
  /** The name by which reports and errors call the method. */
  readonly name: string;
  /** The authors and the year of the method. */
  readonly source: string;
  /** The fields of a request that it reads, besides `modulus` and `width`. Any other is refused. */
  readonly takes: readonly (keyof ReductionRequest)[];
  /** A sentence on how it works by default, for `rns modexp --explain`, with no full stop. */
  readonly outline?: string;
  /** For a method that serves only special moduli, finds one of about this many bits, or more if its channels need that. */
  modulusFor?(bits: number, width?: number): bigint;
  /** Chooses the bases that the request leaves open. Refuses a modulus that the method cannot serve. */
  plan(request: ReductionRequest): ReductionPlan;
}
