/** The reductions of rns-core. Those that divide by the modulus are in rns-crypto, which adds them to this list. */
import { faultDetecting } from './fault-detecting';
import type { ReductionMethod } from './method';
import { montgomery } from './montgomery-method';
import { oneBaseMontgomery } from './one-base-montgomery';
import { qRns, qRnsDouble } from './q-rns';
import { randomBases } from './random-bases';
import { hpr, sbmm } from './sbmm';

/**
 * Each way of multiplying modulo a number, by its name. `planReduction` and the main entry's `modPow` take any of them.
 *
 * @example
 * modPow(4n, 13n, 497n, { reduction: reductionMethods['q-rns'] }); // 445n
 */
export const reductionMethods = {
  /** Montgomery's reduction in two bases, which is the one that the engines run. */
  montgomery,
  /** Montgomery's reduction with base A scaled by square roots, which saves one product for each of its channels. */
  'q-rns': qRns,
  /** The form of `q-rns` in which both bases are scaled by square roots. */
  'q-rns-double': qRnsDouble,
  /** Montgomery's reduction with no second base, on two words for each channel. */
  'one-base-montgomery': oneBaseMontgomery,
  /** Multiplication of numbers of two digits, for a modulus M² − c with a small c. */
  sbmm,
  /** Multiplication of numbers of four digits, for a modulus M⁴ − c with a small c. */
  hpr,
  /** Montgomery's reduction with check channels. It throws `FAULT_DETECTED` when they disagree. */
  'fault-detecting': faultDetecting,
  /** Montgomery's reduction on bases that are drawn at random, so that the radix masks every value. */
  'random-bases': randomBases,
} as const satisfies Record<string, ReductionMethod>;
