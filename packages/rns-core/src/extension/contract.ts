/**
 * Holds a variant to what its own plan promises. The expected residues are plain remainders of x + k·M, so the
 * check shares no code with any variant.
 */

import { type Base, createBase } from '../base/base';
import { chooseModuli } from '../base/choose-moduli';
import { fromCoefficients } from '../base/coefficients';
import { bigintArithmetic } from '../channel/bigint-arithmetic';
import { holds } from '../conditions';
import { bitLength, max } from '../integer/arithmetic';
import { seededRandom } from '../integer/seeded-random';
import { type ExtensionOptions, type PlannedExtension, planExtension } from './extension';
import type { ExtensionVariant } from './variant';

/** An input in the domain whose result is no x + k·M below the promised limit. */
export interface Breach {
  readonly from: readonly bigint[];
  readonly to: readonly bigint[];
  readonly x: bigint;
  /** The residues of x itself. */
  readonly expected: readonly bigint[];
  /** What came out, or the message of what was thrown. */
  readonly got: unknown;
}

const EXHAUSTIVE_LIMIT = 1n << 15n;

/** Large coefficients that end in ones give the greatest count, and lose most when they are cut short. */
function* hardestToEstimate(base: Base): Generator<bigint> {
  const width = bitLength(max(base.moduli));
  for (let ones = 0; ones < width; ones += Math.ceil(width / 64)) {
    const coefficients = base.moduli.map((m) => max([0n, ((m >> BigInt(ones)) << BigInt(ones)) - 1n]));
    const x = fromCoefficients(base, coefficients);
    // Changing one coefficient moves x next to 0, where an estimate has no slack.
    yield* [x, x % (base.range / base.moduli[0])];
  }
}

/** A small domain whole; of a large one, `count` values at each end, at halving distances from it, and anywhere. */
function* inputsBelow(limit: bigint, base: Base, count: number): Generator<bigint> {
  if (limit <= EXHAUSTIVE_LIMIT) {
    for (let x = 0n; x < limit; x++) yield x;
    return;
  }
  const random = seededRandom(0);
  const bits = bitLength(limit) - 1;
  for (let i = 0; i < count; i++) {
    for (const distance of [BigInt(i), random.bits(Math.max(0, bits - i))]) yield* [distance, limit - 1n - distance];
    yield random.below(limit);
  }
  for (const x of hardestToEstimate(base)) if (x < limit) yield x;
}

/** Runs the extension whether or not its conditions hold. `effort` is the number of inputs of each kind. */
export function findBreach(extension: PlannedExtension, effort: number): Breach | undefined {
  const { from, to, redundantModulus = 1n } = extension.setting;
  const extend = extension.bind(bigintArithmetic());
  const attempt = (x: bigint): unknown => {
    try {
      return extend(
        from.moduli.map((m) => x % m),
        extension.variant.usesRedundantResidue ? x % redundantModulus : undefined,
      );
    } catch (error) {
      return String(error);
    }
  };
  const isPromised = (x: bigint, got: unknown): boolean => {
    if (!Array.isArray(got) || got.length !== to.length) return false;
    for (let y = x; y < extension.outputLimit; y += from.range) if (to.every((m, j) => got[j] === y % m)) return true;
    return false;
  };
  for (const x of inputsBelow(extension.inputLimit, from, effort)) {
    const got = attempt(x);
    if (!isPromised(x, got)) return { from: from.moduli, to, x, expected: to.map((m) => x % m), got };
  }
  return undefined;
}

/** One modulus; odd and even; prime powers; descending; near a power of two and far from one. */
const SMALL_BASES = [
  [13n],
  [3n, 5n, 7n],
  [4n, 9n, 25n],
  [16n, 15n, 13n],
  [31n, 29n, 27n],
  [63n, 61n],
  [2n, 3n, 5n, 7n, 11n],
];

const LARGE_BASES = [
  { width: 16, bits: 256 },
  { width: 32, bits: 2048 },
  { width: 70, bits: 512 },
];

function* contractSettings(): Generator<ExtensionOptions> {
  const small = SMALL_BASES.map((moduli) => ({
    from: createBase(moduli),
    to: [17n, 19n, 23n, 8n],
    redundantModulus: 37n,
  }));
  const large = LARGE_BASES.map(({ width, bits }) => {
    const moduli = chooseModuli({ width, bits });
    return {
      from: createBase(moduli),
      to: chooseModuli({ width, count: 3, coprimeTo: moduli }),
      redundantModulus: 128n,
    };
  });
  for (const setting of [...small, ...large]) for (const exact of [true, false]) yield { ...setting, exact };
}

/** The first breach on the contract's bases, smallest first, and how many settings met the variant's conditions. */
export function checkContract(variant: ExtensionVariant): { readonly settingsRun: number; readonly breach?: Breach } {
  let settingsRun = 0;
  for (const setting of contractSettings()) {
    const extension = planExtension(variant, setting);
    if (!extension.conditions.every(holds)) continue;
    settingsRun++;
    const breach = findBreach(extension, 16);
    if (breach) return { settingsRun, breach };
  }
  return { settingsRun };
}
