/** RNS Montgomery reduction in two bases (Bajard and Imbert, 2004) as a method. Its parts are in `montgomery/`. */
import type { ReductionMethod, ReductionPlan } from './method';
import { chooseBases } from './montgomery/choose-bases';
import { montgomeryForm } from './montgomery/form';
import { type MontgomeryPlan, planMontgomery } from './montgomery/plan';
import { runByEngines } from './on-engines';

/** The textbook or the folded form of a design whose bases are already chosen. */
export function montgomeryReduction(plan: MontgomeryPlan, folded = false): ReductionPlan {
  const { modulus, baseA, baseB, redundantModulus, channels, bound, conditions } = plan;
  return {
    modulus,
    radix: baseA.range,
    bases: { baseA, baseB, redundantModulus },
    channels,
    operandLimit: bound * modulus + 1n,
    outputLimit: bound * modulus,
    conditions,
    twoBases: { plan, folded },
    ...montgomeryForm(plan, folded),
  };
}

/** The default method, and the one that the engines run. */
export const montgomery: ReductionMethod = /* @__PURE__ */ runByEngines({
  name: 'montgomery',
  source: 'Bajard and Imbert, 2004',
  takes: [
    'baseA',
    'baseB',
    'redundantModulus',
    'coprimeTo',
    'family',
    'ringDegree',
    'first',
    'second',
    'firstTuning',
    'secondTuning',
    'headroom',
    'folded',
  ],
  outline:
    'The quotient goes from A to B by Bajard’s extension (first), and the result from B to A by Shenoy and Kumaresan’s (second)',
  plan: ({ folded, ...request }) => montgomeryReduction(planMontgomery(chooseBases(request)), folded),
});
