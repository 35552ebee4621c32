/** The RNS FIR filter of Pontarelli, Cardarilli, Re and Salsano (4.2), in transposed form, from channel units. */
import { modInverse, RnsError } from 'rns-toolkit/crypto';
import { createUnit } from 'rns-toolkit/hardware';

const resultOf = (unit, inputs) => unit.evaluate(inputs).outputs.result;

const isPowerOfTwo = (m) => (m & (m - 1n)) === 0n;

/** A tap has its units, and gives its next register from the sample and the register before it. */
const BARE_DELAY = { units: [], next: (_, before) => before };

/**
 * Each register is held divided by the next coefficient, so a tap is ratio·(x + before): one adder and one table.
 * A coefficient that is 0 in this channel has no inverse, which the paper overlooks. Its tap is a bare delay.
 */
function foldedTaps(modulus, chain) {
  const isLive = (coefficient) => coefficient % modulus !== 0n;
  return chain.map((coefficient, j) => {
    if (!isLive(coefficient)) return BARE_DELAY;
    const ratio = coefficient * modInverse(chain.slice(j + 1).find(isLive) ?? 1n, modulus);
    const tap = createUnit('multiply-constant', { modulus, constant: ratio, variant: 'folded-tap' });
    return { units: [tap], next: (x, y) => resultOf(tap, { x, y }) };
  });
}

/** coefficient·x + before, by a multiplier and a modular adder. */
function plainTaps(modulus, chain, multiplierFor) {
  const adder = createUnit(isPowerOfTwo(modulus) ? 'add-general' : 'add-rom', { modulus });
  return chain.map((coefficient) => {
    const multiplier = multiplierFor(coefficient);
    const y = ((coefficient % modulus) + modulus) % modulus;
    return {
      units: [multiplier, adder],
      next: (x, before) => resultOf(adder, { x: resultOf(multiplier, { x, y }), y: before }),
    };
  });
}

function tapsOf(modulus, chain, loadable) {
  if (loadable) {
    const multiplier = createUnit(isPowerOfTwo(modulus) ? 'multiply-quarter-squares' : 'multiply-index', { modulus });
    return plainTaps(modulus, chain, () => multiplier);
  }
  if (!isPowerOfTwo(modulus)) return foldedTaps(modulus, chain);
  return plainTaps(modulus, chain, (constant) => createUnit('multiply-constant', { modulus, constant }));
}

/**
 * `moduli` are a power of two and primes. Samples are signed words of `sampleBits` bits. With `loadable`, no ROM
 * depends on the coefficients. `step` takes one sample, and gives Σ coefficients[k]·(the sample k steps ago).
 */
export function createFilter({ moduli, coefficients, sampleBits, loadable = false }) {
  const input = createUnit('convert-forward', { moduli, split: 5, variant: 'sum-table' });
  const output = createUnit('convert-reverse', { moduli, variant: 'replace-top' });
  const { range } = output.parameters;
  const sampleLimit = 1n << BigInt(sampleBits - 1);
  const peak = coefficients.reduce((sum, h) => sum + (h < 0n ? -h : h), 0n) * sampleLimit;
  if (2n * (peak > sampleLimit ? peak : sampleLimit) >= range) {
    throw new RnsError('RANGE_CONDITION', `outputs reach ±${peak}, which the range ${range} does not hold`);
  }

  // The chain starts at the last coefficient, whose product is delayed the longest.
  const taps = moduli.map((modulus) => tapsOf(modulus, coefficients.toReversed(), loadable));
  let registers = moduli.map(() => coefficients.map(() => 0n));
  return {
    converters: [input, output],
    taps,
    step(sample) {
      if (sample < -sampleLimit || sample >= sampleLimit) {
        throw new RnsError('OUT_OF_RANGE', `a sample must fit ${sampleBits} signed bits`);
      }
      const residues = Object.values(input.evaluate({ z: sample < 0n ? sample + range : sample }).outputs);
      registers = registers.map((before, i) => taps[i].map((tap, j) => tap.next(residues[i], before[j - 1] ?? 0n)));
      const y = resultOf(output, Object.fromEntries(registers.map((chain, i) => [`x${i + 1}`, chain.at(-1)])));
      return 2n * y < range ? y : y - range;
    },
  };
}
