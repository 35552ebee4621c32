/** What every reducer has: z below `inputRange` in, and z mod p out. */
import { assertInteger } from '@rns-toolkit/core/internal';
import { powerOfTwo, widthBelow } from '../blocks/modular';
import type { Dividend } from '../blocks/tables';
import type { Circuit } from '../circuit/circuit';
import type { Wire } from '../circuit/wire';
import { type Design, everyValueOf } from '../design';
import { inputRangeOf, required, type UnitOptions } from '../options';

interface Reducer extends Omit<Design, 'draw' | 'takes'> {
  readonly takes?: Design['takes'];
  reduce(circuit: Circuit, dividend: Dividend, options: UnitOptions): Wire;
}

/** By default, the range of a product of two residues. */
const rangeOf = (options: UnitOptions): bigint =>
  inputRangeOf(options, powerOfTwo(2 * widthBelow(required(options, 'modulus'))));

export const inputBitsOf = (options: UnitOptions): number => widthBelow(rangeOf(options));

/** A table with more address bits is far past the limit, which bounds every search. */
export const MAX_ADDRESS_BITS = 32;

export const everySplit = (options: UnitOptions, least = 0): UnitOptions[] =>
  everyValueOf('split', least, Math.min(MAX_ADDRESS_BITS, inputBitsOf(options)));

export function splitOf(options: UnitOptions, { z }: Dividend, least = 0): number {
  assertInteger(options.split, 'split', least, z.width);
  return options.split;
}

export const reducer = ({ reduce, takes = [], ...design }: Reducer): Design => ({
  ...design,
  takes: ['modulus', 'inputBits', 'inputRange', ...takes],
  draw(circuit, options) {
    const [m, range] = [required(options, 'modulus'), rangeOf(options)];
    const z = circuit.input('z', 'the number to reduce', range);
    circuit.declare({ inputBits: z.width });
    circuit.output('result', 'z mod p', reduce(circuit, { z, range, m }, options));

    const lastMultiple = range - 1n - ((range - 1n) % m);
    const edges = { 'z = p - 1': m - 1n, 'z = p': m, 'z is the last multiple of p': lastMultiple };
    for (const [name, value] of Object.entries(edges)) circuit.aim(name, z.equals(value));
    for (const value of [...Object.values(edges), lastMultiple - 1n]) circuit.hint(value);
  },
});
