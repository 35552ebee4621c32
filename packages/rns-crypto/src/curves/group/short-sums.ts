/** What the parts of Pippenger's method share. */
import type { HeldValues, Machine } from '@rns-toolkit/core';
import type { GroupLaw } from './law';

/** What a long sum needs of its group. */
export interface ShortSums {
  readonly law: GroupLaw;
  readonly machine: () => Machine;
  readonly zero: () => HeldValues;
  equals(a: HeldValues, b: HeldValues): boolean;
  add(a: HeldValues, b: HeldValues): HeldValues;
  subtract(a: HeldValues, b: HeldValues): HeldValues;
  sumOfMultiplesPublic(points: readonly HeldValues[], scalars: readonly bigint[], allInSubgroup: boolean): HeldValues;
}

/** The rows that a long sum's programs declare for a resident table. A machine keeps 1 GiB at most, which is fewer. */
export const MOST_ROWS = 2 ** 26;
