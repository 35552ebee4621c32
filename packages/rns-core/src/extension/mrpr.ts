/**
 * Mixed-radix partial reconstruction (Phatak and Houston, 2016, Algorithm 3): exact for every x in [0, M), in any
 * base, in a fixed number of steps and with no redundant residue.
 *
 * The terms ξ_i·(M/m_i) are added in mixed radix, and k is the carry out of the top column, found by lookahead.
 * A column passes on at most one late carry only if the j-th radix is at least j, so the radices are taken in
 * ascending order, whatever the order of the base.
 */
import { assertMatrixFits } from '../base/base';
import type { ChannelArithmetic } from '../channel/arithmetic';
import { crtExtension } from './crt-sum';
import { lookUpOrCompute, usesTables } from './fractions';
import type { ExtensionVariant } from './variant';

/** The bit that a run of columns carries out, for a carry in of 0 and of 1. */
type CarryMap<Word> = readonly [Word, Word];

/**
 * Digits i and up of ξ·(M/m_i), as functions of ξ; those below are zero. They are the digits of the fraction ξ/m_i:
 * with S the product of the radices above j, digit j is ⌊m_j·(ξ·S mod m_i)/m_i⌋.
 */
function bindDigits<Word>(
  arithmetic: ChannelArithmetic<Word>,
  radices: readonly bigint[],
  i: number,
  tables: boolean,
): ((xi: Word) => Word)[] {
  const own = radices[i];
  const above = radices.map(() => 1n);
  for (let j = radices.length - 1; j > i; j--) above[j - 1] = (above[j] * radices[j]) % own;
  return radices.slice(i).map((radix, offset) =>
    lookUpOrCompute(arithmetic, tables, {
      size: own,
      limit: radix,
      bind({ constant, multiply, divide }) {
        const [modulus, factor, scale] = [own, above[i + offset], radix].map(constant);
        return (xi) => divide(multiply(xi, factor, modulus), modulus, scale);
      },
    }),
  );
}

/**
 * Composes the maps pairwise, and gives the carry out of them all. An odd map out goes up as it is: the all-zero
 * columns with which the paper's Theorem 5 pads the top would swallow the carry.
 */
function lookAhead<Word>({ select, step }: ChannelArithmetic<Word>, maps: readonly CarryMap<Word>[]): Word {
  let level = maps;
  step('lookahead', level.flat() as Word[]);
  while (level.length > 1) {
    const merged: CarryMap<Word>[] = [];
    for (let j = 0; j < level.length; j += 2) {
      const [lower, upper] = [level[j], level[j + 1]];
      merged.push(upper ? [select(lower[0], upper[1], upper[0]), select(lower[1], upper[1], upper[0])] : lower);
    }
    level = merged;
    step('lookahead', level.flat() as Word[]);
  }
  return level[0][0];
}

export const mrpr: ExtensionVariant = {
  name: 'mrpr',
  source: 'Phatak and Houston, 2016',
  usesRedundantResidue: false,
  plan(setting) {
    const { moduli, range } = setting.from;
    // Each of the n²/2 digits has a function of its own, which is as large as eight constants.
    assertMatrixFits(4 * moduli.length, moduli);
    const radices = moduli.toSorted((a, b) => (a < b ? -1 : 1));
    const channels = radices.map((radix) => moduli.indexOf(radix));
    const tableSizes = radices.map((radix, i) => radix * BigInt(radices.length - i));
    const tables = usesTables(setting, tableSizes);
    return {
      inputLimit: range,
      outputLimit: range,
      tuning: { tables },
      conditions: [],
      ...crtExtension(setting, <Word>(arithmetic: ChannelArithmetic<Word>) => {
        const { constant, sum, divide, reduce, less, step } = arithmetic;
        const digitsOf = radices.map((_, i) => bindDigits(arithmetic, radices, i, tables));
        const columnModuli = radices.map(constant);
        const thresholds = radices.map((radix) => [radix - 1n, radix - 2n].map(constant));

        return (coefficients: readonly Word[]) => {
          const columns = radices.map((_, j) => {
            const digits: Word[] = [];
            for (let i = 0; i <= j; i++) digits.push(digitsOf[i][j - i](coefficients[channels[i]]));
            return sum(digits);
          });
          step('columns', columns);
          const carries = columns.map((column, j) => divide(column, columnModuli[j]));
          step('carries', carries);
          const digits = columns.map((column, j) => reduce(column, columnModuli[j]));
          step('digits', digits, radices);
          const maps = digits.map((digit, j): CarryMap<Word> => {
            const total = j === 0 ? digit : sum([digit, carries[j - 1]]);
            return [less(thresholds[j][0], total), less(thresholds[j][1], total)];
          });
          return sum([carries[carries.length - 1], lookAhead(arithmetic, maps)]);
        };
      }),
    };
  },
};
