import type { ProgramBuilder } from '@rns-toolkit/core';
import { hold } from '../../field/variables';
import type { Extension } from './extension';
import { Fp2 } from './fp2';

export const POWER_WINDOW = 4;

/**
 * base^e on a fixed schedule. It consumes the digits that `fixedWindowDigits` makes of e for POWER_WINDOW.
 * A product in Fp12 is long, so it is recorded once and called, where `recordFixedWindowPower` writes each one out.
 */
export function recordTowerPower(builder: ProgramBuilder, base: Extension): Extension {
  const factor = hold(builder, base.parts);
  const result = builder.variables(factor.length);
  const table = builder.table(2 ** POWER_WINDOW, factor.length);
  const [x, y] = [result, factor].map((parts) => base.with(Fp2.list(parts)));
  const square = builder.routine(() => builder.assign(result, x.square().parts));
  const multiply = builder.routine(() => builder.assign(result, y.mul(x).parts));

  builder.assign([result[0]], [builder.constant(1n)]);
  for (const [i, row] of table.entries()) {
    if (i > 0) builder.call(multiply);
    builder.assign(row, result);
  }
  builder.select(result, table);
  const nextWindow = builder.routine(() => {
    builder.call(square, POWER_WINDOW);
    builder.select(factor, table);
    builder.call(multiply);
  });
  builder.repeatPublic(nextWindow);
  return x;
}
