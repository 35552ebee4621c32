import type { Expression, ProgramBuilder, Routine, Variable } from '@rns-toolkit/core';
import { hold } from '../../field/variables';

/** One way to hold the elements of Fp12's cyclotomic subgroup in registers, and its formulas. */
export interface Form<Value> {
  /** How many registers a value takes. */
  readonly width: number;
  fromParts(parts: readonly Expression[]): Value;
  partsOf(value: Value): readonly Expression[];
  square(value: Value): Value;
  multiply(x: Value, y: Value): Value;
}

/**
 * Records arithmetic in Fp12 on one running `product`. Every multiplication goes through `operand`, so the program
 * holds the 144 products of that formula only once.
 */
export class Fp12Accumulator<Value> {
  readonly product: Value;
  readonly operand: Value;
  readonly #builder: ProgramBuilder;
  readonly #form: Form<Value>;
  readonly #productVariables: readonly Variable[];
  readonly #operandVariables: readonly Variable[];
  readonly #multiply: Routine;
  readonly #square: Routine;

  constructor(builder: ProgramBuilder, form: Form<Value>) {
    this.#builder = builder;
    this.#form = form;
    [this.#productVariables, this.#operandVariables] = builder.table(2, form.width);
    this.product = form.fromParts(this.#productVariables);
    this.operand = form.fromParts(this.#operandVariables);
    this.#multiply = this.update((product) => form.multiply(this.operand, product));
    this.#square = this.update(form.square);
  }

  setProduct(value: Value): void {
    this.#builder.assign(this.#productVariables, this.#form.partsOf(value));
  }

  setOperand(value: Value): void {
    this.#builder.assign(this.#operandVariables, this.#form.partsOf(value));
  }

  /** A copy of the product as it is now. */
  save(): Value {
    return this.#form.fromParts(hold(this.#builder, this.#productVariables));
  }

  /** The routine that replaces the product by a formula of it. */
  update(formula: (product: Value) => Value): Routine {
    return this.#builder.routine(() => this.setProduct(formula(this.product)));
  }

  multiplyBy(...factors: Value[]): void {
    for (const factor of factors) {
      this.setOperand(factor);
      this.#builder.call(this.#multiply);
    }
  }

  /** Squares the product, which must lie in the cyclotomic subgroup. */
  square(times = 1): void {
    this.#builder.call(this.#square, times);
  }
}
