import type { ProgramBuilder, Routine, Table, Variable } from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import type { Coordinates, Formulas, GroupLaw } from './law';

/**
 * A routine that replaces `point` by `negated` if the next digit is 1. With `select` the digit may be secret.
 * Coordinates that a negation leaves as they are take no part in the choice.
 */
export function signRoutine(
  builder: ProgramBuilder,
  point: readonly Variable[],
  negated: Coordinates,
  access: 'select' | 'gatherPublic' = 'select',
): Routine {
  const changed = [...point.keys()].filter((i) => negated[i] !== point[i]);
  const [start, end] = [changed[0], changed[changed.length - 1] + 1];
  const bothSigns = builder.table(2, end - start);
  return builder.routine(() => {
    builder.assign(bothSigns.flat(), [...point.slice(start, end), ...negated.slice(start, end)]);
    builder[access](point.slice(start, end), bothSigns);
  });
}

/** A running sum in a program that is being recorded. Each formula is compiled once, when it is first needed. */
export class Accumulator {
  readonly formulas: Formulas;
  readonly sum: readonly Variable[];
  readonly addend: readonly Variable[];
  /** A doubling that only another doubling may follow. It sets X, Y and Z, since no doubling reads anything else. */
  readonly innerDoubling: () => Routine;
  readonly #doubling = lazy(() => this.#builder.routine(() => this.set(this.formulas.double(this.sum))));
  readonly #addition = lazy(() => this.#builder.routine(() => this.set(this.formulas.add(this.sum, this.addend))));
  readonly #sign = lazy(() => signRoutine(this.#builder, this.addend, this.formulas.negate(this.addend)));
  readonly #builder: ProgramBuilder;

  constructor(builder: ProgramBuilder, law: GroupLaw) {
    this.#builder = builder;
    this.formulas = law.formulas(builder);
    [this.sum, this.addend] = builder.table(2, law.width);
    const xyz = (point: Coordinates): Coordinates => point.slice(0, 3 * law.degree);
    const doubleXyz = (): void => builder.assign(xyz(this.sum) as Variable[], xyz(this.formulas.double(this.sum)));
    this.innerDoubling = law.width === 3 * law.degree ? this.#doubling : lazy(() => builder.routine(doubleXyz));
  }

  set(point: Coordinates): void {
    this.#builder.assign(this.sum, point);
  }

  copyTo(target: readonly Variable[]): void {
    this.#builder.assign(target, this.sum);
  }

  /** Doubles the sum once, or more often. */
  double(times = 1): void {
    if (times > 1) this.#builder.call(this.innerDoubling(), times - 1);
    this.#builder.call(this.#doubling());
  }

  /** Adds `point`, or the addend as it is. */
  add(point?: Coordinates): void {
    if (point) this.#builder.assign(this.addend, point);
    this.#builder.call(this.#addition());
  }

  /** Negates the addend if the next digit is 1. */
  applySign(): void {
    this.#builder.call(this.#sign());
  }

  /** addend = ±table[i], by two secret digits: i, then 1 for minus. */
  selectSigned(table: Table): void {
    this.#builder.select(this.addend, table);
    this.applySign();
  }
}
