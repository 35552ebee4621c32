/** The sweep that compares base extensions. */
import {
  type Base,
  chooseModuli,
  createBase,
  type ExtensionName,
  type ExtensionTuning,
  type PlannedExtension,
  planExtension,
  RnsError,
} from '@rns-toolkit/core';
import {
  assertBoolean,
  assertConditions,
  assertObject,
  bitLength,
  leastRedundantModulus,
  noEngine,
  readOptions,
} from '@rns-toolkit/core/internal';
import { extensionTrial, formatTuning } from './extension-trial';
import { checkedDesign, type OwnBases, ownBases, SWEEP_OPTIONS, type SweepOptions } from './options';
import { assertFitToMeasure, checkedPlugins, chosenVariants } from './plugins';
import type { ExtensionFigures, ExtensionsSweep } from './results';
import { blaming, type Entry, orReason, runSweep } from './run';
import { asSaved, basesOfPair, planSaved } from './saved';

/** The options of `benchExtensions`. */
export interface ExtensionsSweepOptions extends SweepOptions {
  /** The built-in variants to measure, which are all of them by default. Plugins always run. */
  readonly variants?: readonly ExtensionName[];
  /** Tune each variant for an exact result, if need be on a part of [0, M). By default each takes all that it can. */
  readonly exact?: boolean;
  /** Given to every variant, in place of its defaults. */
  readonly tuning?: ExtensionTuning;
}

/** Wider channels than this cannot help a family that has run short of moduli. */
const MOST_WIDENING = 61;

/** The fewest moduli of the family that reach 2^bits, and as many again to extend to. */
function basesFor(bits: number, width: number, own: OwnBases, options: SweepOptions): { from: Base; to: Base } {
  const { redundantModulus = 1n, family, ringDegree } = options;
  const choice = { family, ringDegree, width };
  const from =
    own.baseA ?? createBase(chooseModuli({ ...choice, bits, coprimeTo: [redundantModulus, own.baseB?.range ?? 1n] }));
  const request = { ...choice, count: from.moduli.length, coprimeTo: [redundantModulus, from.range] };
  try {
    return { from, to: own.baseB ?? createBase(chooseModuli(request)) };
  } catch (error) {
    if (!(error instanceof RnsError && error.code === 'OUT_OF_RANGE')) throw error;
    // The caller's narrow moduli may have used up their width.
    if (own.baseA && width < MOST_WIDENING) return basesFor(bits, width + 1, own, options);
    const message = `too few coprime moduli of ${width} bits for two bases of ${request.count}; use wider channels`;
    throw new RnsError(error.code, message);
  }
}

/**
 * Measures the cost, the accuracy and the time of each base extension from base A to base B, at each size and width. A
 * variant that cannot run at a setting gets a row that says why. `renderSweep` makes a report of the result.
 *
 * @example
 * const sweep = await benchExtensions({ bits: [256], widths: [32], variants: ['kawamura'], seconds: 0 });
 * sweep.rows[0].figures.cost.multiplications; // 99
 */
export async function benchExtensions(options: ExtensionsSweepOptions = {}): Promise<ExtensionsSweep> {
  options = readOptions(options, {
    takes: { ...SWEEP_OPTIONS, variants: true, exact: true, tuning: true },
    foreign: {
      // A list is the `second` of `benchMontgomery`, in an object that serves both experiments.
      second: (value) => (Array.isArray(value) ? {} : 'did you mean seconds?'),
      engine: noEngine,
    },
  });
  const saved = planSaved(options);
  const pair = saved?.plan.twoBases?.plan;
  if (saved && !pair) {
    throw new RnsError('INVALID_ARGUMENT', `${saved.method.name} has no pair of extensions; use bench montgomery`);
  }
  if (pair) options = { ...options, ...basesOfPair(pair) };
  const own = ownBases(options);
  if (own.baseA && options.bits)
    throw new RnsError('INVALID_ARGUMENT', 'your own base A fixes the size, so give no bits');
  const { exact = false, tuning = {} } = options;
  assertBoolean(exact, 'exact');
  assertObject(tuning, 'tuning');
  const common = checkedDesign(options, {
    bits: own.baseA && [bitLength(own.baseA.range) - 1],
    widths: own.width ? [own.width] : [16, 28, 32],
    samples: 1000,
    seconds: 0.1,
  });
  const { extensions, reductions } = checkedPlugins(options.plugins);
  if (reductions.length > 0) {
    throw new RnsError('INVALID_ARGUMENT', `${reductions[0].name} is a whole reduction; use bench montgomery`);
  }
  const variants = chosenVariants(options.variants, extensions);
  if (variants.length === 0) throw new RnsError('INVALID_LENGTH', 'there is no variant to run');
  const design = {
    ...common,
    saved: saved?.description,
    variants: variants.map(({ name }) => name),
    exact,
    tuning: formatTuning(tuning),
  };

  const entries = design.settings.map(({ bits, width }) => {
    const { from, to } = basesFor(bits, width, own, options);
    const { redundantModulus = leastRedundantModulus(from, to) } = options;
    const setting = { ...tuning, from, to, redundantModulus, exact };
    // A tuning that no variant could take is refused, not noted in every row.
    planExtension('bajard', setting);
    const entry = (name: string, plan: () => PlannedExtension): Entry<ExtensionFigures> => ({
      name,
      trial: orReason(() => {
        const extension = blaming(name, plan);
        assertConditions('it', extension.conditions);
        assertFitToMeasure(extension);
        return extensionTrial(extension, width, design);
      }),
    });
    const savedEntries = (['first', 'second'] as const).flatMap((place) =>
      pair ? entry(asSaved(`${pair[place].variant.name}, ${place}`), () => pair[place]) : [],
    );
    return [...savedEntries, ...variants.map((variant) => entry(variant.name, () => planExtension(variant, setting)))];
  });
  return runSweep('extensions', design, entries, options);
}
