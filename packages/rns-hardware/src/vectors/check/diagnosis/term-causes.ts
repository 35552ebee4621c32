/**
 * Causes that tie the error to a value from which the wrong one is computed. Nearly every step is a sum of earlier
 * words times constants, so a fault in one term makes the error a fixed multiple of that term's word.
 */
import { gcd, inverse, mod } from '@rns-toolkit/core/internal';
import { lengthOf, signalsOf, type VectorSignal } from '../../set/layout';
import { storedNumber, storedWords } from '../stored-set';
import {
  type Detector,
  type Evidence,
  FITTED,
  guessesAllowed,
  type Hypothesis,
  type Inquiry,
  proportion,
  type Term,
} from './evidence';
import { everyWrongWord } from './word-causes';

/** The distances of the neighbouring cases from which a misaligned register may bring its value. */
export const NEIGHBOURS = [1, -1, 2, -2] as const;

/** The right value of a word, in the case itself or in a neighbour. */
function wordAt({ neighbours }: Evidence, signal: VectorSignal, word: number, distance = 0): bigint | undefined {
  const stored = neighbours.get(distance);
  return stored && storedNumber(storedWords(stored, signal, 0)[word]);
}

const errorOf = ({ got, expected }: Evidence, i: number): bigint => got[i] - expected[i];

const misaligned = (name: string, distance: number, fits: Hypothesis['fits']): Hypothesis => ({
  kind: 'misaligned',
  message:
    `misaligned: it is computed from the ${name} of ${Math.abs(distance)} case(s) ${distance > 0 ? 'before' : 'after'}, ` +
    `so that register is ${distance > 0 ? 'stale, or delayed too long' : 'overwritten, or not delayed long enough'}`,
  fits,
  bitsNeeded: FITTED,
});

/** A word that goes into every channel, or a signal of which each channel takes its own word. */
interface Source {
  readonly name: string;
  readonly signal: VectorSignal;
  wordFor(channel: number): number;
  /** The weight that it should have in a CRT sum, if it is a term of one. */
  readonly weight?: bigint;
}

function sourcesOf({ set, signal: target }: Inquiry): Source[] {
  const signals = set.rounds > 1 ? set.steps : signalsOf(set);
  const earlier = signals.slice(0, Math.max(0, signals.indexOf(target))).reverse();
  return earlier.flatMap((signal): Source[] => {
    const { name, words } = signal;
    const range = set.quantities.get(name.startsWith('second.') ? 'N' : 'M') ?? 0n;
    if (typeof words === 'number')
      return name.endsWith('overflow') ? [{ name, signal, wordFor: () => 0, weight: -range }] : [];
    const places = (target.words as readonly string[]).map((channel) => words.indexOf(channel));
    if (!places.includes(-1)) return [{ name, signal, wordFor: (i) => places[i] }];
    return (/coefficients$|digits$/.test(name) ? words : []).map((channel, word) => ({
      name: `${name} in ${channel}`,
      signal,
      wordFor: () => word,
      weight: range / (set.moduli.get(channel) as bigint),
    }));
  });
}

/** What has happened to a term, if the error is `factors` times its word. */
function fateOf({ weight }: Source, factors: readonly bigint[], { moduli = [], names }: Evidence): string {
  if (weight === undefined) return 'has a wrong weight, or is left over in an accumulator that was not cleared';
  const spoiled = [...factors.keys()].filter((i) => factors[i] !== 0n);
  const fates = { 'is left out': -1n, 'has the wrong sign': -2n, 'is added twice': 1n };
  const [fate = 'has a wrong constant'] =
    Object.entries(fates).find(([, k]) => spoiled.every((i) => mod(k * weight, moduli[i]) === factors[i])) ?? [];
  return spoiled.length === 1 ? `${fate} in channel ${names[spoiled[0]]}` : fate;
}

/** One term of a sum has a wrong weight, or takes its word from a neighbouring case. */
export const wrongTerm: Detector = (example, inquiry) => {
  const { moduli, wrong } = example;
  const { cases } = inquiry;
  if (!moduli || cases.length < 2) return undefined;
  const [i, other] = [wrong[0], cases[1]];
  // Two cases and one channel rule out nearly every source, at the cost of two products.
  const isPromising = (term: Term): boolean => {
    const [x, y] = [term(example, i), term(other, i)];
    return !!x && y !== undefined && (errorOf(example, i) * y - errorOf(other, i) * x) % moduli[i] === 0n;
  };
  return sourcesOf(inquiry).flatMap((source) =>
    [0, ...NEIGHBOURS].flatMap((distance): Hypothesis[] => {
      const term: Term = (evidence, channel) => {
        const [own, near] = [0, distance].map((at) => wordAt(evidence, source.signal, source.wordFor(channel), at));
        return distance === 0 || near === undefined ? near : near - (own as bigint);
      };
      if (!isPromising(term)) return [];
      const { factors, fits } = proportion(cases, term, errorOf);
      if (distance !== 0) return [misaligned(source.name, distance, fits)];
      const message = `one term is wrong: that of ${source.name} ${fateOf(source, factors, example)}`;
      return [{ kind: 'wrong-term', message, fits, bitsNeeded: FITTED }];
    }),
  );
};

/** The product is that of an operand with one bit changed, or of an operand of a neighbouring case. */
export const wrongOperand: Detector = (example, { set, signal }) => {
  const { moduli } = example;
  const isProduct = signal.name === 'product' && set.operation === 'montmul';
  if (!moduli || !isProduct || set.inputs.some(({ words }) => lengthOf(words) !== moduli.length)) return undefined;
  return set.inputs.flatMap((operand) => {
    const partner = set.inputs.find((input) => input !== operand) ?? operand;
    const multiplies = (changed: Term) => (evidence: Evidence) =>
      evidence.wrong.every((i) => {
        const word = changed(evidence, i);
        return word !== undefined && (word * (wordAt(evidence, partner, i) as bigint)) % moduli[i] === evidence.got[i];
      });
    const withBit = (bit: number): Hypothesis => ({
      kind: 'operand-bit',
      message: `bit ${bit} of the words of ${operand.name} does not reach the multiplier: it may be stuck or not connected`,
      fits: multiplies((evidence, i) => (wordAt(evidence, operand, i) as bigint) ^ (1n << BigInt(bit))),
      bitsNeeded: FITTED,
    });
    const fromCase = (distance: number): Hypothesis =>
      misaligned(
        `operand ${operand.name}`,
        distance,
        multiplies((evidence, i) => wordAt(evidence, operand, i, distance)),
      );
    return [...Array.from({ length: operand.width }, (_, bit) => withBit(bit)), ...NEIGHBOURS.map(fromCase)];
  });
};

/** Shenoy and Kumaresan's count, k = (Σ ξ_i·N/m_i − x_r)·N⁻¹ mod m_r, has taken x_r from a neighbouring case. */
export const misalignedRedundant: Detector = (_, { set, signal }) => {
  const [m, range] = [set.moduli.get('r'), set.quantities.get('N')];
  const source = signalsOf(set).find(({ name }) => name === (set.operation === 'extend' ? 'x' : 'scaled'));
  const word = typeof source?.words === 'object' ? source.words.indexOf('r') : -1;
  if (signal.name !== 'second.overflow' || !source || word < 0 || !m || !range || gcd(range, m) !== 1n)
    return undefined;
  return NEIGHBOURS.map((distance) =>
    misaligned('redundant residue', distance, (evidence) => {
      const [own, near] = [0, distance].map((at) => wordAt(evidence, source, word, at));
      if (own === undefined || near === undefined) return false;
      const count = mod(evidence.expected[0] + (own - near) * inverse(range, m), m);
      return evidence.got[0] === BigInt.asUintN(signal.width, count);
    }),
  );
};

/** A sum of this many bits more than a product has is longer than any accumulator. */
const MAX_GUARD_BITS = 12;

/** A sum has lost the carry out of its accumulator before it was reduced. */
export const lostCarry: Detector = ({ moduli }, { signal: { width }, cases }) => {
  const guesses = width + MAX_GUARD_BITS;
  const spoiled = moduli?.filter((_, i) => cases.some(({ wrong }) => wrong.includes(i))) ?? [];
  if (!moduli || guesses > guessesAllowed(spoiled)) return undefined;
  return Array.from({ length: guesses }, (_, above): Hypothesis => {
    const bit = 2 * width + MAX_GUARD_BITS - 1 - above;
    return {
      kind: 'lost-carry',
      message: `2^${bit} is lost before the reduction: an accumulator of ${bit} bits is too short for its sum`,
      fits: everyWrongWord((got, expected, i) => got === mod(expected - (1n << BigInt(bit)), moduli[i])),
      bitsNeeded: FITTED,
    };
  });
};

/** A fixed-point estimate is low by no more than one unit for each of its terms. */
export const truncated: Detector = (_, { set, signal }) =>
  signal.name.endsWith('estimate')
    ? {
        kind: 'truncated',
        message: 'always a little too low: its terms keep too few bits',
        fits: everyWrongWord((got, expected) => got < expected && expected - got <= set.moduli.size / 2 + 1),
        bitsNeeded: FITTED,
      }
    : undefined;
