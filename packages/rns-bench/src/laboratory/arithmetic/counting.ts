/**
 * Channels that count what is done to them. The convention:
 *
 * - a multiplication is one product of two operands; an addition is one sum, difference, comparison or selection;
 * - a reduction is one remainder or quotient of a long value. A modular sum needs none, and a dot product one;
 * - a lookup reads one table entry; shifts and branches are free;
 * - depth is the longest chain of dependent operations, each taking one step, with sums as binary trees. All that
 *   follows a branch depends on it;
 * - constants are the significant bits of each stored word and the entries of each table, without the moduli.
 *
 * Those counts ignore how wide an operand is. So each word also carries the bits that its greatest possible value
 * needs, from which `prices.ts` gives the word products and the bit operations.
 */
import type { ChannelArithmetic } from '@rns-toolkit/core';
import { bigintArithmetic, bitLength } from '@rns-toolkit/core/internal';
import { bitsInReduction, type Divisor, describeDivisor, productsInReduction, wordsIn } from './prices';

/** The work of a run or of one step. The optional counts are absent from sweeps that the first release stored. */
export interface OperationCounts {
  /** The products of two operands of any width. */
  readonly multiplications: number;
  /** The sums, differences, comparisons and selections. */
  readonly additions: number;
  /** The remainders and quotients of long values. A dot product has one, and a modular sum none. */
  readonly reductions: number;
  /** The reads of a table entry. */
  readonly lookups: number;
  /** The longest chain of dependent operations. For a step, it is what the step adds to the depth reached before it. */
  readonly depth: number;
  /** Products of two words of the channel's width. A wider operand takes several. */
  readonly wordProducts?: number;
  /** How many of the reductions are by 2^w − c with c below 2^(w/2). The others are general. */
  readonly specialReductions?: number;
  /** All the work, in single bits of schoolbook arithmetic. */
  readonly bitOperations?: number;
}

/** The work of one step. */
export interface StepCounts extends OperationCounts {
  /** The name of the step. */
  readonly name: string;
}

/** The mean work of one run, and what the method stores. */
export interface Cost extends OperationCounts {
  /** The significant bits of every stored word and table entry, without the moduli. */
  readonly constantBits: number;
  /** The same counts, step by step. */
  readonly steps: readonly StepCounts[];
}

export interface CountedWord {
  readonly value: bigint;
  readonly depth: number;
  /** The width of the wires that would carry it, whatever its value is this time. */
  readonly bits: number;
}

export interface Counter {
  readonly arithmetic: ChannelArithmetic<CountedWord>;
  /** Runs `work` on each input, and gives the mean cost of one run. Make each run's words with `arithmetic.word`. */
  measure<Input>(inputs: readonly Input[], work: (input: Input) => unknown): Cost;
}

/** The counts that take no notice of an operand's width. */
export const COUNT_NAMES = ['multiplications', 'additions', 'reductions', 'lookups', 'depth'] as const;

/** The counts that depend on the widths of the operands. */
export const WIDTH_COUNT_NAMES = ['wordProducts', 'specialReductions', 'bitOperations'] as const;

const ALL_NAMES = [...COUNT_NAMES, ...WIDTH_COUNT_NAMES];

type Tally = Record<(typeof ALL_NAMES)[number], number>;

const tally = (count: (name: keyof Tally) => number): Tally =>
  Object.fromEntries(ALL_NAMES.map((name) => [name, count(name)])) as Tally;

const NO_WORK = tally(() => 0);

const DOUBLE_BITS = 64;
const SIGNIFICAND_BITS = 53;

const treeDepth = (terms: number): number => (terms > 1 ? 32 - Math.clz32(terms - 1) : 0);

const valuesOf = (words: readonly CountedWord[]): bigint[] => words.map(({ value }) => value);

const widest = (words: readonly CountedWord[]): number => words.reduce((most, { bits }) => Math.max(most, bits), 0);

/** A counter for channels of `width` bits. */
export function createCounter(width = 32): Counter {
  const plain = bigintArithmetic();
  const wordLimit = 1n << BigInt(width);
  const stored: CountedWord[] = [];
  const divisors = new Map<CountedWord, Divisor>();
  let tableBits = 0;
  let steps = new Map<string, Tally>();
  let open = { ...NO_WORK };
  let [deepest, lastBranch] = [0, 0];
  let isMeasuring = false;
  /** Work outside a measurement is set-up. Its results are constants, and count as stored once a run uses them. */
  const precomputed = new Set<CountedWord>();

  function result(value: bigint, bits: number, delay: number, operands: readonly CountedWord[]): CountedWord {
    if (!isMeasuring) {
      const word = { value, depth: 0, bits: bitLength(value) };
      precomputed.add(word);
      return word;
    }
    if (precomputed.size > 0) stored.push(...operands.filter((operand) => precomputed.delete(operand)));
    let depth = lastBranch;
    for (const operand of operands) depth = Math.max(depth, operand.depth);
    depth += delay;
    open.depth += Math.max(0, depth - deepest);
    deepest = Math.max(deepest, depth);
    return { value, depth, bits };
  }

  function countAdditions(count: number, bits: number): void {
    open.additions += count;
    open.bitOperations += count * bits;
  }

  function countProduct(xBits: number, yBits: number): void {
    open.multiplications++;
    open.wordProducts += wordsIn(xBits, width) * wordsIn(yBits, width);
    open.bitOperations += xBits * yBits;
  }

  /** Charges for bringing `bits` bits below the modulus, and remembers that the modulus is no constant. */
  function payToReduce(bits: number, modulus: CountedWord): Divisor {
    const divisor = divisors.get(modulus) ?? describeDivisor(modulus.value);
    divisors.set(modulus, divisor);
    open.wordProducts += productsInReduction(bits, divisor, width);
    open.bitOperations += bitsInReduction(bits, divisor);
    return divisor;
  }

  function countReduction(x: CountedWord, modulus: CountedWord): Divisor {
    const divisor = payToReduce(x.bits, modulus);
    open.reductions++;
    if (divisor.foldBits !== undefined) open.specialReductions++;
    return divisor;
  }

  /** A sum of two residues ends with one conditional subtraction. Wider operands pay for as many as they need. */
  const modularSum = (name: 'add' | 'subtract') => (x: CountedWord, y: CountedWord, modulus: CountedWord) => {
    const bits = Math.max(x.bits, y.bits);
    countAdditions(1, bits);
    return result(plain[name](x.value, y.value, modulus.value), payToReduce(bits, modulus).bits, 1, [x, y]);
  };

  function product(x: CountedWord, y: CountedWord): CountedWord {
    countProduct(x.bits, y.bits);
    return result(x.value * y.value, x.bits + y.bits, 1, [x, y]);
  }

  function weightedSum(xs: readonly CountedWord[], ys: readonly CountedWord[]): CountedWord {
    let termBits = 0;
    for (let i = 0; i < xs.length; i++) {
      countProduct(xs[i].bits, ys[i].bits);
      termBits = Math.max(termBits, xs[i].bits + ys[i].bits);
    }
    const levels = treeDepth(xs.length);
    countAdditions(xs.length - 1, termBits + levels);
    return result(plain.weightedSum(valuesOf(xs), valuesOf(ys)), termBits + levels, 1 + levels, xs.concat(ys));
  }

  function constant(value: bigint): CountedWord {
    const word = { value, depth: 0, bits: bitLength(value) };
    stored.push(word);
    return word;
  }

  function step(name: string): void {
    const total = steps.get(name);
    if (total) for (const count of ALL_NAMES) total[count] += open[count];
    else steps.set(name, open);
    open = { ...NO_WORK };
  }

  const reduce = (x: CountedWord, modulus: CountedWord): CountedWord =>
    result(x.value % modulus.value, countReduction(x, modulus).bits, 1, [x]);

  const arithmetic: ChannelArithmetic<CountedWord> = {
    constant,
    constants: (values) => values.map(constant),
    word: (value) => ({ value, depth: 0, bits: value < wordLimit ? width : width * wordsIn(bitLength(value), width) }),
    value(word) {
      // An algorithm reads a value in order to branch on it.
      lastBranch = Math.max(lastBranch, word.depth);
      return word.value;
    },
    add: modularSum('add'),
    subtract: modularSum('subtract'),
    multiply: (x, y, modulus) => reduce(product(x, y), modulus),
    reduce,
    dot: (xs, ys, modulus) => reduce(weightedSum(xs, ys), modulus),
    sum(terms) {
      const levels = treeDepth(terms.length);
      const bits = widest(terms) + levels;
      countAdditions(Math.max(0, terms.length - 1), bits);
      return result(plain.sum(valuesOf(terms)), bits, levels, terms);
    },
    weightedSum,
    shiftRight: (x, bits) => result(plain.shiftRight(x.value, bits), Math.max(1, x.bits - bits), 0, [x]),
    divide(x, divisor, factor) {
      const dividend = factor ? product(x, factor) : x;
      const bits = Math.max(1, dividend.bits - countReduction(dividend, divisor).bits + 1);
      return result(dividend.value / divisor.value, bits, 1, [dividend]);
    },
    less(x, y) {
      countAdditions(1, widest([x, y]));
      return result(plain.less(x.value, y.value), 1, 1, [x, y]);
    },
    select(test, ifNonzero, ifZero) {
      const bits = widest([ifNonzero, ifZero]);
      countAdditions(1, bits);
      return result(plain.select(test.value, ifNonzero.value, ifZero.value), bits, 1, [test, ifNonzero, ifZero]);
    },
    branch: (word) => arithmetic.value(word) !== 0n,
    table(size, bits, entry) {
      tableBits += Number(size) * bits;
      return (index) => {
        open.lookups++;
        open.bitOperations += bits;
        return result(entry(index.value), bits, 1, [index]);
      };
    },
    floatingSum(start, weights) {
      tableBits += DOUBLE_BITS * (weights.length + 1);
      const total = plain.floatingSum(start, weights);
      return (xs) => {
        for (const { bits } of xs) countProduct(Math.min(bits, SIGNIFICAND_BITS), SIGNIFICAND_BITS);
        countAdditions(xs.length, SIGNIFICAND_BITS);
        const most = xs.reduce((sum, { bits }, i) => sum + 2 ** bits * Math.abs(weights[i]), Math.abs(start));
        const bits = Math.min(SIGNIFICAND_BITS, Math.ceil(Math.log2(most + 1)));
        return result(total(valuesOf(xs)), bits, 1 + treeDepth(xs.length + 1), xs);
      };
    },
    step,
  };

  return {
    arithmetic,
    measure(inputs, work) {
      [steps, open, isMeasuring] = [new Map(), { ...NO_WORK }, true];
      for (const input of inputs) {
        [deepest, lastBranch] = [0, 0];
        work(input);
        if (COUNT_NAMES.some((count) => open[count] > 0)) step('rest');
      }
      isMeasuring = false;
      const totals = [...steps.values()];
      return {
        ...tally((count) => totals.reduce((sum, total) => sum + total[count], 0) / inputs.length),
        constantBits: stored.reduce((bits, word) => bits + (divisors.has(word) ? 0 : word.bits), tableBits),
        steps: [...steps].map(([name, total]) => ({ name, ...tally((count) => total[count] / inputs.length) })),
      };
    },
  };
}
