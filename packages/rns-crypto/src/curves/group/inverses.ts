import type { ProgramBuilder } from '@rns-toolkit/core';
import { hold } from '../../field/variables';
import type { CoordinateArithmetic, Coordinates } from './law';

/**
 * Records the inverses of a few values, with one inversion and three products for each further value (Montgomery's
 * trick). If any value is 0, all the results are.
 */
export function recordInverses(
  builder: ProgramBuilder,
  { multiply, invert }: Pick<CoordinateArithmetic, 'multiply' | 'invert'>,
  values: readonly Coordinates[],
): Coordinates[] {
  const products = [values[0]];
  for (let i = 1; i < values.length; i++) products[i] = hold(builder, multiply(products[i - 1], values[i]));
  // Entry i is first the inverse of product i, and then that of value i.
  const inverses = values.map(({ length }) => builder.variables(length));
  builder.assign(inverses[values.length - 1], invert(products[values.length - 1]));
  for (let i = values.length - 1; i > 0; i--) {
    builder.assign(
      [...inverses[i - 1], ...inverses[i]],
      [...multiply(inverses[i], values[i]), ...multiply(inverses[i], products[i - 1])],
    );
  }
  return inverses;
}
