/** Causes that show in the number that all the words of a signal stand for. */
import { abs, bitLength, gcd, inverse, mod } from '@rns-toolkit/core/internal';
import { showWindow } from '../../meaning/rule';
import { type Detector, type Evidence, FITTED, guessesAllowed, type Hypothesis } from './evidence';

/** The number is congruent to the right one, but lies outside the bound of a check by meaning. */
export const outOfBound: Detector = (_, { window, isByMeaning }) =>
  window && isByMeaning
    ? {
        kind: 'out-of-bound',
        message: `right modulo ${window.name}, but outside ${showWindow(window)}`,
        fits: ({ numbers }) =>
          numbers !== undefined &&
          (numbers.got - numbers.expected) % window.modulus === 0n &&
          (numbers.got < window.least || numbers.got >= window.bound),
      }
    : undefined;

const MEANINGS: Readonly<Record<string, string>> = {
  p: 'the same value modulo p, from a final subtraction or another overflow count in the first extension',
  M: 'the overflow count of an extension from base A is wrong',
  N: 'the overflow count of an extension from base B is wrong',
};

/** The small k for which the value is off by k times the quantity, if there is one. */
function multipleOf(quantity: bigint, { expected, got, wrong, moduli, names, numbers }: Evidence): bigint | undefined {
  const fits = (offset: bigint): boolean => {
    if (!moduli) return wrong.every((i) => got[i] - expected[i] === offset);
    // An extension does not write the redundant channel, so that one may be right.
    const counts = (i: number): boolean => names[i] !== 'r' || wrong.includes(i);
    return moduli.every((m, i) => !counts(i) || mod(expected[i] + offset, m) === got[i]);
  };
  const difference = numbers ? numbers.got - numbers.expected : 0n;
  if (moduli && difference !== 0n && difference % quantity === 0n) return difference / quantity;
  const greatest = Math.max(expected.length + 2, 64 / expected.length);
  const greatestRare = moduli ? guessesAllowed(moduli) / 2n : greatest;
  for (let size = 1n; size <= greatest && size <= greatestRare; size++) {
    const factor = [size, -size].find((k) => fits(k * quantity));
    if (factor !== undefined) return factor;
  }
  return undefined;
}

/** The value is off by a small multiple of p, M or N: the same one in all cases, or not. */
export const offByMultiple: Detector = (example, { set }) =>
  [...set.quantities].flatMap(([name, quantity]) => {
    const factor = quantity > 0n ? multipleOf(quantity, example) : undefined;
    if (factor === undefined) return [];
    const guess = (amount: string, holds: (k?: bigint) => boolean): Hypothesis => ({
      kind: 'off-by-multiple',
      message: [`off by ${amount}`, MEANINGS[name] ?? []].flat().join(': '),
      fits: (evidence) => holds(multipleOf(quantity, evidence)),
    });
    const amount = `${abs(factor) > 1n ? `${abs(factor)}·` : ''}${name} (too ${factor > 0n ? 'high' : 'low'})`;
    return [guess(amount, (k) => k === factor), guess(`a multiple of ${name}`, (k) => k !== undefined)];
  });

/** The number is the right one times a constant modulo p, as when it has not left Montgomery form. */
export const wrongFactor: Detector = ({ numbers }, { set, window }) => {
  if (!numbers || !window || gcd(numbers.expected, window.modulus) !== 1n) return undefined;
  const { modulus, name } = window;
  const factor = mod(numbers.got * inverse(numbers.expected, modulus), modulus);
  if (factor <= 1n) return undefined;
  const fits: Hypothesis['fits'] = ({ numbers: other }) =>
    other !== undefined && (other.expected * factor - other.got) % modulus === 0n;
  if (factor === modulus - 1n)
    return { kind: 'negated', message: `negated modulo ${name}: the number has the other sign`, fits, bitsNeeded: 8 };
  const radix = set.quantities.get('M') ?? 0n;
  const powers = { M: radix - factor, '1/M': radix * factor - 1n };
  const [power] = Object.entries(powers).find(([, rest]) => rest % modulus === 0n) ?? [];
  const shown = power ?? (bitLength(factor) > 64 ? 'a constant' : `the constant ${factor}`);
  const advice = power ? 'it enters or leaves Montgomery form once too often' : 'the Montgomery radix may be another';
  return { kind: 'times-constant', message: `times ${shown} modulo ${name}: ${advice}`, fits, bitsNeeded: FITTED };
};
