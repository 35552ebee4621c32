import { expect, test } from 'vitest';
import { max } from '../../integer/arithmetic';
import { chooseBases } from '../../reduction/montgomery/choose-bases';
import { defaultPlans, defaultWidth } from './default-design';
import { planDesign } from './design';

const TOP = 2n ** 64n;
const outline = ({ modulus, baseA, baseB, channels, bound }) => ({ modulus, baseA, baseB, channels, bound });

/** Moduli on both sides of the greatest that n channels hold, for each of the two range conditions. */
function atTheBounds(headroom) {
  return [1, 2, 3].flatMap((n) => {
    const [{ baseA, baseB, bound }] = defaultPlans({ moduli: [TOP ** BigInt(n - 1) + 2n], headroom });
    const limits = [baseA.range / (BigInt(headroom) * bound * bound), baseB.range / bound];
    return limits.flatMap((limit) => [-1n, 0n, 1n, 2n].map((step) => [limit + step]));
  });
}

test.each([1, 3, 48, 2 ** 26])('the default design is the one that the planner chooses, at headroom %i', (headroom) => {
  const sharingFactors = [[TOP - 1n], [(TOP - 3n) * (TOP - 5n), 3n], [7n, (TOP - 1n) ** 3n]];
  for (const moduli of [[1n], [2n], [2n ** 1000n + 1n], ...sharingFactors, ...atTheBounds(headroom)]) {
    const modulus = max(moduli);
    const design = chooseBases({ modulus, headroom, coprimeTo: moduli, width: defaultWidth(modulus) });
    const request = { moduli, headroom };
    expect(defaultPlans(request).map(outline)).toEqual(planDesign(design, request).map(outline));
  }
});
