/** A 16-tap low-pass filter on 8-bit samples, with the moduli of the paper's smallest design. */
import { createFilter } from './filter.mjs';

const half = [-2n, -5n, 0n, 16n, 46n, 87n, 116n, 127n];
const filter = createFilter({
  moduli: [64n, 31n, 29n, 23n],
  coefficients: [...half, ...half.toReversed()],
  sampleBits: 8,
});

const response = Array.from({ length: 16 }, () => filter.step(-100n));
console.log(`response to a step of -100: ${response.join(' ')}`);

const tableBits = (units) => units.reduce((bits, { cost }) => bits + cost.tableBits, 0);
const tapUnits = filter.taps.flat().flatMap(({ units }) => units);
console.log(`table bits: ${tableBits(tapUnits)} in the taps, ${tableBits(filter.converters)} in the converters`);
