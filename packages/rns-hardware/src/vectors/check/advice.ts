/**
 * Finds the options under which a failing output would pass, or nearly. A core may be right and still differ from the
 * set by design. The form of its words is guessed from the first cases, and then tried on all of them.
 */
import { RnsError } from '@rns-toolkit/core';
import { inverse, max, min, mod, product } from '@rns-toolkit/core/internal';
import { type Rule, showMultiple } from '../meaning/rule';
import { sumOverCase } from '../set/case-size';
import { lengthOf } from '../set/layout';
import { createCriterion, isByMeaning, type MeaningOptions } from './criterion';
import { spread } from './diagnosis/evidence';
import { firstDifference, type Judging, judgingBy } from './mismatch';
import type { OutputMeanings } from './output-numbers';
import type { ReadCase } from './readings';
import type { StoredCase, StoredSet } from './stored-set';
import { channelBits, type WordOptions } from './word-form';

/** Options under which most of the wrong cases are right. */
export interface Advice {
  /** The options, as `checkOutput` takes them. */
  readonly options: MeaningOptions;
  /** The same, as `rns check` takes them. */
  readonly flags: string;
  /** How many cases are wrong even so. */
  readonly stillWrong: number;
}

interface SeenCase {
  readonly stored: StoredCase;
  readonly read: ReadCase;
  readonly isWrong: boolean;
}

interface Trial {
  readonly options: MeaningOptions;
  readonly judging: Judging;
  wrong: number;
}

/** The form is guessed once this many cases, or words, have been seen, from so many of those cases. */
const MAX_WAITING = 256;
const MAX_WAITING_WORDS = 2 ** 17;
const PROBES = 24;

/** A form is dropped if this many probes are wrong before one is right. */
const HOPELESS = 6;

/** The loosest trial widens the bound by this many times p on each side. */
const SLACK = 64n;

/** The scales that cores use: a Montgomery radix in each channel, or the CRT inverses of a base. */
function usualScales(set: StoredSet, bits: number): WordOptions['scale'][] {
  const channels = [...set.moduli];
  const cofactorsOf = (letters: string): bigint[] =>
    channels.map(([name, m]) => {
      const base = channels.filter(([other]) => letters.includes(name[0]) && other[0] === name[0] && other !== name);
      return mod(product(base.map(([, other]) => other % m)), m);
    });
  const inverted = (scales: bigint[]): bigint[] => scales.map((scale, i) => inverse(scale, channels[i][1]));
  const crtScales = set.parameters.form === 'folded' ? [cofactorsOf('b')] : ['b', 'ab'].map(cofactorsOf).map(inverted);
  return [1n << BigInt(bits), ...crtScales];
}

/** The forms of words to try, the simplest first. */
function formsFor(set: StoredSet, given: WordOptions, { read }: SeenCase): WordOptions[] {
  const bits = channelBits(set);
  const reading = read.readings.get(set.outputs[0])?.[0];
  const digits = reading?.tokens[0]?.replace(/^0x|^\d*'h/, '').length ?? 0;
  const printedBits = Math.floor((4 * digits) / (reading?.joined ? lengthOf(set.outputs[0].words) : 1));
  const sizes = new Set([undefined, given.wordBits, bits + 1, bits + 2, printedBits > bits ? printedBits : undefined]);
  return [...sizes].flatMap((wordBits) =>
    [...new Set([undefined, given.scale, ...usualScales(set, wordBits ?? bits)])].flatMap((scale) =>
      [undefined, true].map((signed) => ({ signed, scale, wordBits })),
    ),
  );
}

/** How many of the probes are wrong. It is infinite once that is `enough`, or if the first few are all wrong. */
function wrongProbes(judging: Judging | undefined, probes: readonly SeenCase[], enough: number): number {
  let wrong = 0;
  for (const [i, { stored, read }] of probes.entries()) {
    if (!judging || firstDifference(judging, stored, read)) wrong++;
    if (wrong >= enough || (wrong === HOPELESS && i < HOPELESS)) return Number.POSITIVE_INFINITY;
  }
  return wrong;
}

function flagsOf({ modulo, least, bound, signed, scale, wordBits }: MeaningOptions, rule?: Rule): string {
  const [from, to] = [least, bound].map((x) => x && rule && showMultiple(x, rule));
  const shownScale =
    typeof scale === 'bigint' && /^10+$/.test(scale.toString(2)) ? `2^${scale.toString(2).length - 1}` : scale;
  const flags = [
    modulo && '--modulo',
    to && (from ? `--bound=${from}..${to}` : `--bound ${to}`),
    signed && '--signed',
    shownScale && `--scale ${shownScale}`,
    wordBits && `--word-bits ${wordBits}`,
  ];
  return flags.filter(Boolean).join(' ');
}

/** Sees every complete case in order, and then gives its advice. */
export class Advisor {
  readonly #judging: Judging;
  readonly #meanings: OutputMeanings;
  readonly #given: MeaningOptions;
  readonly #rule?: Rule;
  /** The least and the greatest number that the user's own bound allows, as far as it states them. */
  readonly #givenEnds: readonly bigint[];
  readonly #patience: number;
  #waiting: SeenCase[] = [];
  /** So many cases were right that the form of the words must be the given one. */
  #hasGivenForm = false;
  /** For one form of words, from the strictest to the loosest. Absent until the form has been guessed. */
  #trials?: Trial[];
  /** The least and the greatest number that was accepted. */
  #extremes = [0n];

  constructor(judging: Judging, meanings: OutputMeanings, given: MeaningOptions) {
    this.#judging = judging;
    this.#meanings = meanings;
    this.#given = given;
    this.#givenEnds = [given.least, given.bound && given.bound - 1n].filter((end) => end !== undefined);
    this.#rule = [...meanings.values()].find(({ rule }) => rule)?.rule;
    this.#patience = Math.min(MAX_WAITING, MAX_WAITING_WORDS / sumOverCase(judging.set));
  }

  /** Takes the next case, and whether it is wrong under the given options. */
  see(seen: SeenCase): void {
    if (this.#trials) this.#tryOn(seen);
    else if (this.#waiting.push(seen) >= this.#patience) this.#begin();
  }

  /** The advice for an output with so many wrong cases, if some options accept most of those. */
  advice(wrong: number): Advice | undefined {
    if (!this.#trials) this.#begin();
    const fewest = Math.min(...(this.#trials ?? []).map((trial) => trial.wrong));
    let options = this.#trials?.find((trial) => trial.wrong === fewest)?.options;
    if (!options || 2 * fewest >= wrong) return undefined;
    if (options.bound !== undefined) {
      const { modulus } = this.#rule as Rule;
      const [least, most] = [min(this.#extremes), max(this.#extremes)].map((x) => x - mod(x, modulus));
      options = { ...options, least, bound: max([most + modulus, this.#rule?.bound ?? 0n]) };
    }
    return { options, flags: flagsOf(options, this.#rule), stillWrong: fewest };
  }

  #trialsOf(form: WordOptions): Trial[] {
    const rule = this.#rule;
    const levels: MeaningOptions[] = isByMeaning(this.#given) ? [] : [{}];
    // The right cases that were passed over may need the user's bound, so the set's own cannot be advised.
    if (!this.#hasGivenForm || this.#givenEnds.length === 0) levels.push({ modulo: true });
    if (rule?.name === 'p') {
      const slack = SLACK * rule.modulus;
      levels.push({ modulo: true, least: rule.least - slack, bound: (rule.bound ?? 0n) + slack });
    }
    return levels.flatMap((level) => {
      const options = { ...level, ...form };
      try {
        const judging = judgingBy(this.#judging, createCriterion(this.#judging.set, this.#meanings, options, false));
        return judging.required.some((signal) => !judging.set.inputs.includes(signal))
          ? { options, judging, wrong: 0 }
          : [];
      } catch (error) {
        // Options that this set refuses are no advice.
        if (error instanceof RnsError) return [];
        throw error;
      }
    });
  }

  #begin(): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    if (!waiting.some(({ isWrong }) => isWrong)) {
      this.#hasGivenForm = true;
      this.#extremes = [0n, ...this.#givenEnds];
      return;
    }
    const { set } = this.#judging;
    const { signed, scale, wordBits } = this.#given;
    const given = { signed, scale, wordBits };
    const probes = spread(waiting, PROBES);
    let fewest = Number.POSITIVE_INFINITY;
    this.#trials = [];
    for (const form of this.#hasGivenForm ? [given] : [given, ...formsFor(set, given, probes[0])]) {
      const trials = this.#trialsOf(form);
      const wrong = wrongProbes(trials.at(-1)?.judging, probes, fewest);
      if (wrong < fewest) [this.#trials, fewest] = [trials, wrong];
      if (fewest === 0) break;
    }
    for (const seen of waiting) this.#tryOn(seen);
  }

  #tryOn({ stored, read, isWrong }: SeenCase): void {
    if (!isWrong && this.#hasGivenForm) return;
    for (const trial of this.#trials ?? []) {
      const { judging } = trial;
      const difference = firstDifference(judging, stored, read, (signal, { number }) => {
        if (number === undefined || !judging.criterion.windows.has(signal)) return;
        const numbers = [...this.#extremes, number];
        this.#extremes = [min(numbers), max(numbers)];
      });
      // What a stricter trial accepts, the looser ones do too.
      if (!difference) return;
      trial.wrong++;
    }
  }
}
