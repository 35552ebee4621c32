/**
 * The design that the reference engine has unless it is given another: Bajard's extension, then Shenoy and Kumaresan's,
 * on moduli just below a power of two. It is what `chooseBases` and `planMontgomery` make by default, as a test holds.
 * It is stated here so that the fallback needs neither the planner nor the other extensions.
 */
import { baseOfCoprimes } from '../../base/base';
import { coprimeAmong, pseudoMersenne } from '../../base/choose-moduli';
import { crtExtension } from '../../extension/crt-sum';
import { leastRedundantModulus, redundantCount } from '../../extension/shenoy-kumaresan';
import { bitLength, max, product } from '../../integer/arithmetic';
import type { TextbookPlan } from '../../reduction/montgomery/textbook';
import type { KernelRequest } from '../engine';

/** A reduction costs about 2n² bigint operations whatever their width, so large moduli get wider channels. */
export const defaultWidth = (modulus: bigint): number => Math.max(64, Math.ceil(bitLength(modulus) / 12));

/** One plan for each working modulus. With n channels in a base, β is n + 1, and H·β²·p ≤ M and β·p ≤ N must hold. */
export function defaultPlans({ moduli, headroom }: KernelRequest): TextbookPlan[] {
  const p = max(moduli);
  const supply = coprimeAmong(pseudoMersenne(defaultWidth(p)), product(moduli));
  const [moduliA, moduliB]: bigint[][] = [[], []];
  let bound = 1n;
  do {
    for (const hand of [moduliA, moduliB]) hand.push(supply.next().value);
    bound++;
  } while (BigInt(headroom) * bound * bound * p > product(moduliA) || bound * p > product(moduliB));

  const [baseA, baseB] = [baseOfCoprimes(moduliA), baseOfCoprimes(moduliB)];
  const redundantModulus = leastRedundantModulus(baseB, baseA);
  const beyondA = [...moduliB, redundantModulus];
  const first = crtExtension({ from: baseA, to: beyondA, exact: false });
  const second = crtExtension({ from: baseB, to: moduliA, exact: true }, redundantCount(baseB, redundantModulus));
  return moduli.map((modulus) => ({ modulus, baseA, baseB, channels: [...moduliA, ...beyondA], bound, first, second }));
}
