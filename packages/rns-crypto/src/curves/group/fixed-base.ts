/**
 * A fixed point P of prime order n times a scalar, with no doubling at all. The scalar is written in odd digits d_j
 * of six bits, and a table that stays in the engine holds every |d|·2^(6j)·P in affine form. For P-256 that makes
 * 43 windows of 32 entries, and 42 additions.
 *
 * The windows are added from the lowest up. The sum before window j is s·P with |s| < 2^(6j) ≤ |d_j|·2^(6j), so s and
 * d_j·2^(6j) differ, and by less than 2^(6j+6). That is below n in every window but the top one. So only the last
 * addition can meet two equal points, and only it needs the complete formula.
 *
 * A law without any exceptional case can also have a table for a point outside the subgroup. The digits of an even
 * scalar k spell k − n, so n·P must then be added to the result.
 */
import {
  compileProgram,
  type HeldValues,
  type Machine,
  type Program,
  type ProgramBuilder,
  type ResidentValues,
} from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import { hold, received } from '../../field/variables';
import { oddRecoding } from '../../scalars/odd-digits';
import type { Recoding } from '../../scalars/windows';
import { Accumulator, signRoutine } from './accumulator';
import type { Coordinates, GroupLaw } from './law';

/** Wider windows save additions, but a secret digit has to read all of its window's entries. */
const WIDTH = 6;
const ENTRIES = 32;

type TableAccess = 'select' | 'gatherPublic';

/** The tables of one group's points, and the multiplication that reads them. */
export interface FixedBaseMethod extends Recoding {
  /** The table of a point of order n, or of any point if the law `hasNoExceptions`. */
  table(machine: Machine, point: HeldValues): ResidentValues;
  /** Declares a resident table, and records the multiple of its point. Only `select` hides the scalar. */
  record(builder: ProgramBuilder, access: TableAccess): Coordinates;
  /** The same for several scalars, which share their rounds and find each window's entries in the cache. */
  recordEach(builder: ProgramBuilder, access: TableAccess, count: number): Coordinates[];
  /** The recoding of that many scalars for `recordEach`. */
  recodingOfEach(count: number): Recoding<readonly Uint8Array[]>;
}

/**
 * Reads a point, and writes its table. A window's entries share one inversion (Montgomery's trick): they are computed
 * from the largest down, each beside the product of the Z's before it, and made affine in the opposite order.
 */
const tableProgram = (law: GroupLaw, windows: number): Program =>
  compileProgram((builder) => {
    const { width, degree } = law;
    const accumulator = new Accumulator(builder, law);
    const { negate, coordinates, toEntry } = accumulator.formulas;
    const coordinateOf = (point: Coordinates, index: number): Coordinates =>
      point.slice(index * degree, (index + 1) * degree);
    const power = received(builder, width);
    const product = builder.variables(degree);
    const rows = builder.table(ENTRIES, width + degree);
    const row = builder.variables(width + degree);

    const keepEntry = builder.routine(() => {
      const z = coordinateOf(accumulator.sum, 2);
      builder.assign([...row, ...product], [...accumulator.sum, ...product, ...coordinates.multiply(product, z)]);
      builder.scatterPublic(rows, row);
      accumulator.add();
    });
    const writeEntry = builder.routine(() => {
      builder.gatherPublic(row, rows);
      const inverse = coordinates.multiply(product, row.slice(width));
      const entry = toEntry([0, 1].flatMap((index) => coordinates.multiply(coordinateOf(row, index), inverse)));
      const written = builder.variables(law.entryWidth);
      builder.assign([...written, ...product], [...entry, ...coordinates.multiply(product, coordinateOf(row, 2))]);
      builder.write(written);
    });
    const nextWindow = builder.routine(() => {
      // With B the window's power of P, the sum starts at 64·B − B and goes down in steps of 2·B.
      accumulator.set(power);
      accumulator.double();
      const step = hold(builder, negate(accumulator.sum));
      accumulator.double(WIDTH - 1);
      builder.assign([...accumulator.addend, ...power], [...negate(power), ...accumulator.sum]);
      accumulator.add();
      builder.assign([...accumulator.addend, ...product], [...step, ...coordinates.one]);
      builder.call(keepEntry, ENTRIES);
      builder.assign(product, coordinates.invert(product));
      builder.call(writeEntry, ENTRIES);
    });
    builder.call(nextWindow, windows);
  });

/** For an order above 64, so that no entry of a point of order n is the neutral point. */
export function fixedBaseMethod(law: GroupLaw): FixedBaseMethod {
  const recoding = oddRecoding(law.order, WIDTH, 'lowest first');
  const windows = recoding.digitCount / 2;
  const program = lazy(() => tableProgram(law, windows));

  function table(machine: Machine, point: HeldValues): ResidentValues {
    const upAndDown = (i: number): number => Math.min(i, 2 * ENTRIES - 1 - i);
    const digits = Uint32Array.from({ length: 2 * ENTRIES * windows }, (_, i) => upAndDown(i % (2 * ENTRIES)));
    return machine.keep([machine.run(program(), { held: [point], digits }).held]);
  }

  function recordEach(builder: ProgramBuilder, access: TableAccess, count: number): Coordinates[] {
    const { add, addOtherEntry, negateEntry, fromAffine } = law.formulas(builder);
    const rows = builder.residentTable(windows * ENTRIES, law.entryWidth);
    const [sums, entries] = [builder.table(count, law.width), builder.table(count, law.entryWidth)];
    const entriesAsPoints = entries.map((entry) => fromAffine(entry.slice(0, 2 * law.degree)));
    const signs = entries.map((entry) => signRoutine(builder, entry, negateEntry(entry)));
    const setSums = (next: (sum: Coordinates, i: number) => Coordinates): void =>
      builder.assign(sums.flat(), sums.flatMap(next));
    const addition = builder.routine(() => setSums((sum, i) => addOtherEntry(sum, entries[i])));
    for (let window = 0; window < windows; window++) {
      for (let i = 0; i < count; i++) {
        builder[access](entries[i], rows.slice(window * ENTRIES, (window + 1) * ENTRIES));
        builder.call(signs[i]);
      }
      if (window === 0) setSums((_, i) => entriesAsPoints[i]);
      else if (window < windows - 1) builder.call(addition);
      else setSums((sum, i) => add(sum, hold(builder, entriesAsPoints[i])));
    }
    return sums;
  }

  const recodingOfEach = (count: number): Recoding<readonly Uint8Array[]> => ({
    digitCount: count * recoding.digitCount,
    writeDigits(scalars, digits) {
      for (let i = 0; i < count; i++) recoding.writeDigits(scalars[i], digits, i, count);
    },
  });

  const record = (builder: ProgramBuilder, access: TableAccess): Coordinates => recordEach(builder, access, 1)[0];
  return { ...recoding, table, record, recordEach, recodingOfEach };
}
