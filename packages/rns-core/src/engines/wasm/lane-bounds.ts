/**
 * Finds the combinations that need no reduction in their lanes, and so cost only their additions.
 *
 * A register's lanes are in [0, m). A combination Σ c·x that is left unreduced lies between −below·m and above·m, where
 * `above` is the sum of its positive coefficients and `below` that of its negative ones. It may stay so if
 *
 *   1. it fits a signed word:  max(below, above)·L ≤ 2^31, where L is the limit of the moduli;
 *   2. nothing but products reads it, as ../sum-readers.ts finds;
 *   3. every sum of products that reads it fits the kernel's first pass. On narrow channels that takes a signed number
 *      of a bounded size. On wide ones it takes an unsigned 64-bit number, which may start from a bias.
 */
import { MAX_PRODUCTS } from '../../program/bounds';
import type { CombineOutput, Program, ReduceOutput } from '../../program/instructions';
import { type Reduction, type Sum, SumReaders } from '../sum-readers';
import { LONE_PRODUCT } from './format';
import type { Layout } from './layout';
import { extensionBound } from './shape';

/** A lane's value lies in [−below, above], in units of m for an operand and of m² for a sum of products. */
interface Span {
  readonly below: number;
  readonly above: number;
}

const REDUCED: Span = { below: 0, above: 1 };

const magnitude = ({ below, above }: Span): number => Math.max(below, above);

/** How many times m² an unsigned 64-bit number holds, for moduli below `limit`. */
export const sumCapacity = (limit: number): number => Math.floor((2 ** 32 / limit) ** 2);

/** A sum that could be negative starts from this many times m². */
export const sumBias = (limit: number): number => Math.floor(sumCapacity(limit) / 2);

/**
 * How many times m² a sum of products may be on narrow channels, with either sign. In kernel/narrow-sums.ts, that sum
 * and a column of the first matrix make s, which must keep |s|/2^32 + m/2 ≤ ⌊2^31/L⌋·m.
 */
export const narrowCapacity = (layout: Layout): number =>
  Math.floor(((Math.floor(2 ** 31 / layout.limit) - 1 / 2 - extensionBound(layout)) * 2 ** 32) / layout.limit);

/** Channels count as narrow if the longest sum of products has room in that form. */
export const isNarrow = (layout: Layout): boolean => narrowCapacity(layout) >= MAX_PRODUCTS;

/** The test of whether a sum of products fits the first pass. */
function sumTest(layout: Layout): (span: Span) => boolean {
  if (isNarrow(layout)) {
    const capacity = narrowCapacity(layout);
    return (span) => magnitude(span) <= capacity;
  }
  const [bias, capacity] = [sumBias(layout.limit), sumCapacity(layout.limit)];
  return ({ below, above }) => (below > 0 ? below <= bias && bias + above <= capacity : above <= capacity);
}

/** Where a sum of products starts on wide channels: with its lone product, from zeros, or from the bias. */
function startOf(layout: Layout, { products }: ReduceOutput, { below, above }: Span): number {
  if (below > 0) return layout.sumBias;
  return products.length === 1 && above * layout.limit <= 2 ** 32 ? LONE_PRODUCT : layout.sumZeros;
}

function spanOf({ terms }: CombineOutput): Span {
  let [below, above] = [0, 0];
  for (const term of terms) {
    if (term[0] < 0) below -= term[0];
    else above += term[0];
  }
  return { below, above };
}

/** What `boundLanes` decides for a program. */
export interface LaneBounds {
  /** The combinations that are left unreduced. */
  readonly plain: ReadonlySet<CombineOutput>;
  /** Where each sum of products starts, as its instruction says it. */
  readonly starts: ReadonlyMap<ReduceOutput, number>;
}

/** Leaves as many combinations unreduced as it can. No output object may occur twice in the program. */
export function boundLanes(program: Program, layout: Layout): LaneBounds {
  const { limit } = layout;
  const fits = sumTest(layout);
  const { sums, reductions } = new SumReaders(program);
  const plain = new Map<Sum | undefined, Span>();
  for (const sum of sums) {
    const span = spanOf(sum.output);
    if (sum.isPlain && sum.output.terms.length > 0 && magnitude(span) * limit <= 2 ** 31) plain.set(sum, span);
  }
  const operandSpan = (operand: Sum | undefined): Span => plain.get(operand) ?? REDUCED;

  function productsSpan({ operands }: Reduction): Span {
    let [below, above] = [0, 0];
    for (const pair of operands) {
      const x = operandSpan(pair[0]);
      const y = operandSpan(pair[1]);
      below += Math.max(x.above * y.below, x.below * y.above);
      above += Math.max(x.above * y.above, x.below * y.below);
    }
    return { below, above };
  }
  /** Tells whether there was one. A sum of mere residues needs no more, since kernel/wide-sums.ts makes room for it. */
  function reduceLargestOperand({ operands }: Reduction): boolean {
    const candidates = operands.flat().filter((operand) => plain.has(operand));
    const larger = (x: Sum | undefined, y: Sum | undefined): Sum | undefined =>
      magnitude(operandSpan(y)) > magnitude(operandSpan(x)) ? y : x;
    return candidates.length > 0 && plain.delete(candidates.reduce(larger));
  }

  // Reducing an operand can move a product from one side of zero to the other, so every sum is looked at again.
  const starts = new Map<ReduceOutput, number>();
  let countBefore: number;
  do {
    countBefore = plain.size;
    for (const reduction of reductions) {
      let span = productsSpan(reduction);
      while (!fits(span) && reduceLargestOperand(reduction)) span = productsSpan(reduction);
      starts.set(reduction.output, startOf(layout, reduction.output, span));
    }
  } while (plain.size < countBefore);
  return { plain: new Set(sums.filter((sum) => plain.has(sum)).map(({ output }) => output)), starts };
}
