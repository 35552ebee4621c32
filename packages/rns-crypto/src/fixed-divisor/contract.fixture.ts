import { seededRandom } from '@rns-toolkit/core/internal';
import type { Divider } from './divider';

export const METHODS = ['qfs', 'qfs-tables', 'crt-table', 'reciprocal'] as const;

/** The dividends for which the divider disagrees with bigint. */
export const wrongDividends = ({ divmod, divisor }: Divider, dividends: readonly bigint[]) =>
  dividends.filter((x) => {
    const { quotient, remainder } = divmod(x);
    return quotient !== x / divisor || remainder !== x % divisor;
  });

/** 0, 1, the middle and the top of the range, and the neighbours of small, large and seeded multiples of D. */
export function edgeDividends({ divisor, maxDividend }: Divider, seeded = 3) {
  const random = seededRandom(maxDividend);
  const most = maxDividend / divisor;
  const multiples = [0n, 1n, 2n, most, ...Array.from({ length: seeded }, () => random.below(most + 1n))];
  return [
    ...multiples.flatMap((k) => [k * divisor - 1n, k * divisor, k * divisor + 1n]),
    ...[maxDividend / 2n, maxDividend / 2n + 1n, maxDividend - 1n, maxDividend],
    ...Array.from({ length: seeded }, () => random.below(maxDividend + 1n)),
  ].filter((x) => x >= 0n && x <= maxDividend);
}

export const seededDivisor = (bits: number) => seededRandom(bits).ofLength(bits);
