/** Exponentiation as programs. They do not depend on the modulus, so each is compiled once. */
import {
  compileProgram,
  type Expression,
  type Program,
  type ProgramBuilder,
  type Routine,
  type Variable,
} from '@rns-toolkit/core';
import { BoundedCache } from '@rns-toolkit/core/internal';

const programs = /* @__PURE__ */ new BoundedCache<string, Program>(64);

/** The program that `body` records, compiled once for each key. */
export const cachedProgram = (key: string, body: (builder: ProgramBuilder) => void): Program =>
  programs.get(key, () => compileProgram(body));

/** x^0 … x^(count − 1), each from two halves, so that they take only lg(count) rounds of reductions. */
function powersOf(x: Expression, one: Expression, count: number): Expression[] {
  const powers = [one, x];
  for (let i = 2; i < count; i++) powers.push(powers[i >> 1].mul(powers[i - (i >> 1)]));
  return powers;
}

/**
 * Records results[i] = bases[i]^e_i on a fixed schedule, all in step, so that their reductions overlap.
 * It consumes the digits that `fixedWindowDigits` makes.
 *
 * With `perScan` above 1, it selects the factors of that many windows one after the other, so that an engine can find
 * them in one scan of the table. Then it consumes the digits that `groupedWindowDigits` makes.
 */
export function recordFixedWindowPower(
  builder: ProgramBuilder,
  results: readonly Variable[],
  bases: readonly Expression[],
  window: number,
  perScan = 1,
): void {
  const fields = results.map(({ field }) => field.index);
  const tables = fields.map((field) => builder.table(2 ** window, 1, field));
  const factors = fields.map((field) => builder.variables(perScan, field));
  const replaceResults = (value: (x: Variable, i: number) => Expression): void =>
    builder.assign(results, results.map(value));
  const nextWindows = (count: number): Routine =>
    builder.routine(() => {
      for (const [i, table] of tables.entries()) {
        for (const factor of factors[i].slice(0, count)) builder.select([factor], table);
      }
      for (let turn = 0; turn < count; turn++) {
        for (let bit = 0; bit < window; bit++) replaceResults((x) => x.square());
        replaceResults((x, i) => x.mul(factors[i][turn]));
      }
    });

  builder.assign(
    tables.flat(2),
    bases.flatMap((base, i) => powersOf(base, builder.constant(1n, fields[i]), 2 ** window)),
  );
  for (const [i, result] of results.entries()) builder.select([result], tables[i]);
  builder.repeatPublic(nextWindows(1));
  if (perScan > 1) builder.repeatPublic(nextWindows(perScan));
}

/** Loads `count` bases, and stores their powers. single-program.ts writes out what this compiles to for one base. */
export const fixedWindowProgram = (window: number, count: number): Program =>
  cachedProgram(`fixed ${window} ${count}`, (builder) => {
    const values = builder.variables(count);
    builder.load(values);
    recordFixedWindowPower(builder, values, values, window);
    builder.store(values);
  });

/** x, x³, x⁵, …: `count` of them. */
function oddPowersOf(x: Expression, count: number): Expression[] {
  const [powers, square] = [[x], x.square()];
  while (powers.length < count) powers.push(powers[powers.length - 1].mul(square));
  return powers;
}

/**
 * Records results[i] = bases[i]^e for one public e, all in step. The results must be consecutive variables.
 * It consumes the digits that `slidingWindowDigitsPublic` makes.
 */
export function recordSlidingWindowPower(
  builder: ProgramBuilder,
  results: readonly Variable[],
  bases: readonly Expression[],
  window: number,
): void {
  const newRow = (): Variable[] => results.flatMap(({ field }) => builder.variables(1, field.index));
  const factors = newRow();
  const table = Array.from({ length: 2 ** (window - 1) }, newRow);
  const columns = bases.map((base) => oddPowersOf(base, table.length));
  builder.assign(
    table.flat(),
    table.flatMap((_, row) => columns.map((column) => column[row])),
  );

  const square = builder.routine(() =>
    builder.assign(
      results,
      results.map((x) => x.square()),
    ),
  );
  const nextWindow = builder.routine(() => {
    builder.repeatPublic(square);
    builder.gatherPublic(factors, table);
    builder.assign(
      results,
      results.map((x, i) => x.mul(factors[i])),
    );
  });
  builder.gatherPublic(results, table);
  builder.repeatPublic(nextWindow);
  builder.repeatPublic(square);
}

/** Loads a base and stores its power. */
export const slidingWindowProgram = (window: number): Program =>
  cachedProgram(`sliding ${window}`, (builder) => {
    const values = builder.variables(1);
    builder.load(values);
    recordSlidingWindowPower(builder, values, values, window);
    builder.store(values);
  });

/** Loads two numbers and stores their product. */
export const productProgram = (): Program =>
  cachedProgram('product', (builder) => {
    const [x, y] = builder.variables(2);
    builder.load([x, y]);
    builder.store([x.mul(y)]);
  });
