import { assertSound } from '../../reduction/montgomery/montgomery';
import { type MontgomeryDesign, type MontgomeryPlan, planMontgomery } from '../../reduction/montgomery/plan';
import type { KernelRequest } from '../engine';

/** Plans the option `design` for each working modulus, and refuses one that breaks a range condition. */
export function planDesign(design: MontgomeryDesign, { moduli, headroom }: KernelRequest): MontgomeryPlan[] {
  const plans = moduli.map((modulus) => planMontgomery({ ...design, modulus, headroom }));
  plans.forEach(assertSound);
  return plans;
}
