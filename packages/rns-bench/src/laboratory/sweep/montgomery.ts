/** The sweep that compares modular multiplications: each pair of extensions, and each other reduction. */
import {
  type BasesRequest,
  type ExtensionName,
  type ExtensionVariant,
  type MontgomeryParameters,
  type MontgomeryPlan,
  planMontgomery,
  type ReductionMethod,
  type ReductionPlan,
  RnsError,
} from '@rns-toolkit/core';
import {
  assertArray,
  assertConditions,
  assertInteger,
  assertModulus,
  assertOneOf,
  bitLength,
  channelWidth,
  completeBases,
  fitReduction,
  gcd,
  MAX_MODULUS_BITS,
  min,
  montgomeryReduction,
  noEngine,
  readOptions,
  reductionMethods,
  seededRandom,
  unfoldable,
} from '@rns-toolkit/core/internal';
import { type ReductionName, reductionNames, resolveReduction } from '@rns-toolkit/crypto/internal/modexp';
import { checkedDesign, checkedList, type OwnBases, ownBases, SWEEP_OPTIONS, type SweepOptions } from './options';
import { assertFitToMeasure, checkedPlugins, chosenVariants, isBuiltIn } from './plugins';
import { assertReductionKeepsPromise } from './reduction-plugins';
import { reductionTrial } from './reduction-trial';
import type { MontgomerySweep, ReductionFigures, ReductionsDesign } from './results';
import { blaming, type Entry, orReason, runSweep } from './run';
import { asSaved, basesOfPair, type PlannedDesign, planSaved } from './saved';

/** The options of `benchMontgomery`. */
export interface MontgomerySweepOptions extends SweepOptions {
  /** The extensions to try from base A to base B, which are all by default. Plugins always take both places. */
  readonly first?: readonly ExtensionName[];
  /** The extensions to try from base B to base A, which are all by default. */
  readonly second?: readonly ExtensionName[];
  /** The reductions to set beside Montgomery's, which are all of them by default. Plugins always run. */
  readonly singleBase?: readonly Exclude<ReductionName, 'montgomery'>[];
  /** Your own working modulus p, in place of a seeded one of each size. */
  readonly modulus?: bigint;
  /** The length of the exponent, which is 32 bits by default. */
  readonly exponentBits?: number;
  /** The numbers of parallel channel units to estimate cycles for, which are 1, 8 and 64 by default. */
  readonly units?: readonly number[];
}

/** The modulus and the width of one setting, with any moduli of the caller's own. */
type Setting = BasesRequest & { readonly width: number };

/** It can take either place, in any base, and asks least of the range. */
const NEUTRAL = 'mixed-radix';

const pairName = (first: string, second: string, folded = false): string =>
  `${first} → ${second}${folded ? ', folded' : ''}`;

/** Montgomery's method has a row for each pair of extensions. Each of these has one row, with its own defaults. */
const otherReductions = (): ReductionName[] =>
  reductionNames().filter((name) => resolveReduction(name) !== reductionMethods.montgomery);

const basesOf = ({ baseA, baseB }: OwnBases) => [baseA, baseB].filter((base) => base !== undefined);

/** The size of p that the caller's bases hold even after Bajard's extension, which needs (n + 1)²·p ≤ M. */
function bitsThatFit(own: OwnBases): number[] | undefined {
  const limits = basesOf(own).map(({ range, moduli }) => range / BigInt(moduli.length + 1) ** 2n);
  return limits.length === 0 ? undefined : [Math.max(2, bitLength(min(limits)) - 1)];
}

/** The first number from a seeded one of that size that is odd and coprime to the caller's moduli. */
function seededModulus(bits: number, seed: number, own: OwnBases): bigint {
  let modulus = seededRandom(seed, bits).ofLength(bits) | 1n;
  while (basesOf(own).some(({ range }) => gcd(range, modulus) !== 1n)) modulus += 2n;
  return modulus;
}

/** Why no base would let a variant take this place, if none would. */
function unfitFor(
  place: 'first' | 'second',
  variant: ExtensionVariant,
  sample: MontgomeryParameters,
): string | undefined {
  try {
    blaming(variant.name, () => planMontgomery({ ...sample, [place]: variant }));
    return undefined;
  } catch (error) {
    if (error instanceof RnsError && error.code === 'INVALID_ARGUMENT' && !error.cause) return error.message;
    throw error;
  }
}

/** The textbook form and the folded one, of the design that `choose` gives. */
function pairEntries(
  [first, second]: readonly string[],
  choose: () => MontgomeryPlan,
  width: number,
  design: ReductionsDesign,
): Entry<ReductionFigures>[] {
  const plan = orReason(() => {
    const planned = blaming(pairName(first, second), choose);
    assertConditions('it', planned.conditions);
    return planned;
  });
  if (typeof plan === 'string') return [{ name: pairName(first, second), trial: plan }];
  assertFitToMeasure(plan.first);
  assertFitToMeasure(plan.second);
  return (unfoldable(plan) ? [false] : [false, true]).map((folded) => {
    const name = pairName(first, second, folded);
    const multiplier = { name, plan: montgomeryReduction(plan, folded), width, extensions: [first, second] };
    return { name, trial: reductionTrial(multiplier, design) };
  });
}

/** The row of a whole reduction, with the plan that `choose` gives. */
function methodEntry(
  method: ReductionMethod,
  choose: () => ReductionPlan,
  { modulus, width }: Setting,
  design: ReductionsDesign,
): Entry<ReductionFigures> {
  const { name } = method;
  const plan = orReason(() => {
    const planned = choose();
    assertConditions(`the reduction ${name}`, planned.conditions);
    return planned;
  });
  if (typeof plan === 'string') return { name, trial: plan };
  if (!isBuiltIn(method)) assertReductionKeepsPromise(name, plan);
  const specialModulus = method.modulusFor !== undefined;
  const remark = plan.modulus === modulus ? undefined : `on a special modulus of ${bitLength(plan.modulus)} bits`;
  return { name, remark, trial: reductionTrial({ name, plan, width, extensions: [], specialModulus }, design) };
}

/** A method with its own defaults. One for special moduli may replace a seeded modulus, but not the caller's own. */
function defaultPlan(method: ReductionMethod, setting: Setting, design: ReductionsDesign): ReductionPlan {
  const { modulus, width, family, ringDegree } = setting;
  if (family !== undefined && !method.takes.includes('family')) {
    throw new RnsError('UNSUPPORTED', 'it chooses its own moduli, and takes no family');
  }
  const special = design.modulus === undefined ? method.modulusFor?.(bitLength(modulus), width) : undefined;
  const seed = method.takes.includes('seed') ? design.seed : undefined;
  return fitReduction(method, { modulus: special ?? modulus, width, family, ringDegree, seed });
}

/** The pair of extensions of a saved design, if its reduction is Montgomery's own. */
const savedPair = (saved?: PlannedDesign): MontgomeryPlan | undefined =>
  saved?.method === reductionMethods.montgomery ? saved.plan.twoBases?.plan : undefined;

function savedEntries(saved: PlannedDesign, request: Setting, design: ReductionsDesign): Entry<ReductionFigures>[] {
  const pair = savedPair(saved);
  const entries = pair
    ? pairEntries([pair.first.variant.name, pair.second.variant.name], () => pair, request.width, design)
    : [methodEntry(saved.method, () => saved.plan, request, design)];
  return entries.map((entry) => ({ ...entry, name: asSaved(entry.name) }));
}

/** The options that put the other rows at the setting of a saved design. Only Montgomery's bases suit every pair. */
function settingOf(saved: PlannedDesign): MontgomerySweepOptions {
  const { modulus, bases } = saved.plan;
  const pair = savedPair(saved);
  return { modulus, ...(pair ? basesOfPair(pair) : { widths: [Math.max(2, channelWidth(bases.baseA.moduli))] }) };
}

function settingEntries(
  request: Setting,
  [forFirst, forSecond]: readonly (readonly ExtensionVariant[])[],
  methods: readonly ReductionMethod[],
  design: ReductionsDesign,
): Entry<ReductionFigures>[] {
  // If even this fails, the setting is impossible and the sweep is refused.
  const sample = completeBases({ ...request, first: NEUTRAL, second: NEUTRAL });
  assertConditions('every Montgomery reduction', planMontgomery(sample).conditions);

  const unfit: Entry<ReductionFigures>[] = [];
  const fit = (place: 'first' | 'second') => (variant: ExtensionVariant) => {
    const reason = unfitFor(place, variant, sample);
    const name = place === 'first' ? pairName(variant.name, 'any') : pairName('any', variant.name);
    if (reason) unfit.push({ name, trial: reason });
    return !reason;
  };
  const [fitFirsts, fitSeconds] = [forFirst.filter(fit('first')), forSecond.filter(fit('second'))];
  return [
    ...fitFirsts.flatMap((first) =>
      fitSeconds.flatMap((second) => {
        const choose = (): MontgomeryPlan => planMontgomery(completeBases({ ...request, first, second }));
        return pairEntries([first.name, second.name], choose, request.width, design);
      }),
    ),
    ...methods.map((method) => methodEntry(method, () => defaultPlan(method, request, design), request, design)),
    ...unfit,
  ];
}

/**
 * Measures the cost, the accuracy, the time and the estimated cycles of a modular multiplication and of an
 * exponentiation. It runs each valid pair of extensions on its own smallest bases, with and without folded constants,
 * and each other reduction. `renderSweep` makes a report of the result.
 *
 * @throws {RnsError} `CHECK_FAILED` if a result differs from bigint's.
 */
export async function benchMontgomery(options: MontgomerySweepOptions = {}): Promise<MontgomerySweep> {
  options = readOptions(options, {
    takes: {
      ...SWEEP_OPTIONS,
      first: true,
      second: true,
      singleBase: true,
      modulus: true,
      exponentBits: true,
      units: true,
    },
    foreign: { engine: noEngine },
  });
  const saved = planSaved(options);
  if (saved) options = { ...options, ...settingOf(saved) };
  const own = ownBases(options);
  const { modulus, redundantModulus, family, ringDegree, exponentBits = 32, singleBase = otherReductions() } = options;
  if (modulus !== undefined) {
    assertModulus(modulus);
    if (options.bits) throw new RnsError('INVALID_ARGUMENT', 'your own modulus fixes the size, so give no bits');
  }
  const common = checkedDesign(options, {
    bits: modulus === undefined ? bitsThatFit(own) : [bitLength(modulus)],
    widths: [own.width ?? 32],
    samples: 100,
    seconds: 0.02,
  });
  assertInteger(exponentBits, 'exponentBits', 2, MAX_MODULUS_BITS);
  const units = checkedList(options.units ?? [1, 8, 64], 'units', 1, 2 ** 20);
  const plugins = checkedPlugins(options.plugins);
  const pluginNames = plugins.reductions.map(({ name }) => name);
  assertArray(singleBase, 'singleBase');
  for (const name of singleBase) assertOneOf(name, 'single-base reduction', [...otherReductions(), ...pluginNames]);
  const builtIn = [...new Set(singleBase)]
    .filter((name) => !pluginNames.includes(name))
    .map((name) => resolveReduction(name));
  const methods = [...builtIn, ...plugins.reductions];
  const candidates = [options.first, options.second].map((names) => chosenVariants(names, plugins.extensions));
  const [first, second] = candidates.map((variants) => variants.map(({ name }) => name));
  if (first.length * second.length + methods.length === 0 && !saved) {
    throw new RnsError('INVALID_LENGTH', 'there is no reduction to run');
  }
  const design = {
    ...common,
    saved: saved?.description,
    first,
    second,
    singleBase: methods.map(({ name }) => name),
    modulus: modulus?.toString(),
    exponentBits,
    units,
  };

  const entries = design.settings.map(({ bits, width }) => {
    const request = {
      ...own,
      family,
      ringDegree,
      width,
      redundantModulus,
      modulus: modulus ?? seededModulus(bits, design.seed, own),
    };
    return [
      ...(saved ? savedEntries(saved, request, design) : []),
      ...settingEntries(request, candidates, methods, design),
    ];
  });
  return runSweep('montgomery', design, entries, options);
}
