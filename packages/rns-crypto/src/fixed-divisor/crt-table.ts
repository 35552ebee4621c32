/**
 * Hung and Parhami's CRT method (1994, section 4): exact for X in [0, M/2] and a D coprime to M.
 *
 * The remainder comes first, from the coarse stage and a short division. X − R is then a multiple of D, which each
 * channel divides by itself.
 */
import { RnsError } from '@rns-toolkit/core';
import { bindChannelwise, gcd, inverse } from '@rns-toolkit/core/internal';
import { crtReduction } from './crt-reduction';
import type { FixedDivisorMethod } from './method';
import { bindShortDivision } from './short-division';

/** The exact division that follows this coarse stage. */
const finishing = (coarse: typeof crtReduction): FixedDivisorMethod => ({
  family: coarse.family,
  coprime: true,
  leastRange: coarse.leastRange,
  plan(setting) {
    const plan = coarse.plan(setting);
    const { divisor, channels } = plan;
    const sharing = channels.find((m) => gcd(divisor, m) !== 1n);
    if (sharing !== undefined) {
      throw new RnsError(
        'NOT_COPRIME',
        `crt-table needs a divisor coprime to every modulus, but it shares a factor with ${sharing}`,
      );
    }
    return {
      ...plan,
      bind(arithmetic) {
        const reduce = plan.bindReduction(arithmetic);
        const divideShort = bindShortDivision(arithmetic, plan, plan.outputLimit);
        const { subtract, multiply } = bindChannelwise(arithmetic, channels);
        const inverses = arithmetic.constants(channels.map((m) => inverse(divisor, m)));
        return {
          divmod(x) {
            const { remainder } = divideShort(reduce(x));
            arithmetic.step('remainder', remainder, channels);
            const quotient = multiply(subtract(x, remainder), inverses);
            arithmetic.step('quotient', quotient, channels);
            return { quotient, remainder };
          },
        };
      },
    };
  },
});

/** It is made by a call that is marked as pure, so that a bundle which does not use it can leave it out. */
export const crtTable: FixedDivisorMethod = /* @__PURE__ */ finishing(crtReduction);
