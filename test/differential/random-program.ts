/** Random programs that use every instruction, each with a model of itself in bigint. */
import {
  compileProgram,
  Expression,
  type JobInput,
  type Machine,
  type ProgramBuilder,
  type ResidentTable,
  type Routine,
  type RunOutput,
  type Variable,
} from '@rns-toolkit/core';
import { bytesToNumber, type SeededRandom } from '@rns-toolkit/core/internal';
import { bigintInverse, modulo } from '#testing/oracles';
import { MAX_PRODUCTS } from '../../packages/rns-core/src/program/bounds';
import { isOddPrime, oneOf, operandBelow, pick } from './operands';

interface State {
  values: Map<Variable, bigint>;
  digits: number[];
  /** The digits of the first job, whose path every other job takes. */
  leader?: number[];
}

type Model<Result> = (state: State) => Result;

const ENTRIES = 3;
const WIDTH = 2;

class Generator {
  readonly variables: Variable[][];
  readonly tables: Variable[][][];
  readonly residentTables: ResidentTable[];
  /** For each field, what its resident table holds. The program reads all rows but the first. */
  readonly residentValues: bigint[][];
  readonly #canInvert: boolean[] = [];

  constructor(
    readonly builder: ProgramBuilder,
    readonly random: SeededRandom,
    readonly moduli: bigint[],
  ) {
    this.variables = moduli.map((_, field) => builder.variables(WIDTH + pick(random, 18), field));
    this.tables = moduli.map((_, field) => builder.table(ENTRIES, WIDTH, field));
    this.residentTables = moduli.map((_, field) =>
      builder.residentTable(ENTRIES + 1, WIDTH, field).slice(1, ENTRIES + 1),
    );
    this.residentValues = moduli.map((p) =>
      Array.from({ length: (ENTRIES + 1) * WIDTH }, () => operandBelow(random, p)),
    );
  }

  formula(field: number, depth: number): [Expression, Model<bigint>] {
    const { random } = this;
    if (depth === 0 || pick(random, 8) === 0) {
      const [variable, constant] = [oneOf(random, this.variables[field]), operandBelow(random, this.moduli[field])];
      if (pick(random, 6) === 0) return [this.builder.constant(constant, field), () => constant];
      return [variable, ({ values }) => values.get(variable) ?? 0n];
    }
    const [x, xModel] = this.formula(field, depth - 1);
    const [y, yModel] = this.formula(field, depth - 1);
    const factor = pick(random, 7) - 3;
    return oneOf<() => [Expression, Model<bigint>]>(random, [
      () => [x.add(y), (state) => xModel(state) + yModel(state)],
      () => [x.sub(y.scale(factor)), (state) => xModel(state) - yModel(state) * BigInt(factor)],
      () => [x.mul(y), (state) => xModel(state) * yModel(state)],
      () => [x.square().sub(y), (state) => xModel(state) ** 2n - yModel(state)],
    ])();
  }

  /** A combination of up to three variables, with coefficients of either sign up to `largest`. */
  combination(field: number, largest: number): [Expression, Model<bigint>] {
    const { random } = this;
    const terms = Array.from({ length: 1 + pick(random, 3) }, () => ({
      variable: oneOf(random, this.variables[field]),
      factor: (1 + pick(random, largest)) * oneOf(random, [1, -1]),
    }));
    return [
      Expression.sum(terms.map(({ variable, factor }) => variable.scale(factor))),
      ({ values }) => terms.reduce((sum, { variable, factor }) => sum + BigInt(factor) * values.get(variable), 0n),
    ];
  }

  /**
   * Assigns a sum of products of combinations. The fast engines leave a combination unreduced where it fits their
   * lanes, and these weights and lengths fall on both sides of each engine's limit.
   */
  sumOfProducts(): Model<void> {
    const { random } = this;
    const field = pick(random, this.moduli.length);
    const target = oneOf(random, this.variables[field]);
    const limits = [oneOf(random, [1, 2, 4]), oneOf(random, [1, 4, 16, 40])];
    const products = Array.from({ length: 1 + pick(random, oneOf(random, [2, 6, 6, MAX_PRODUCTS])) }, () =>
      limits.map((largest) => this.combination(field, largest)),
    );
    this.builder.assign([target], [Expression.sum(products.map(([[x], [y]]) => x.mul(y)))]);
    return (state) => {
      const sum = products.reduce((total, [[, x], [, y]]) => total + x(state) * y(state), 0n);
      state.values.set(target, modulo(sum, this.moduli[field]));
    };
  }

  assignment(): Model<void> {
    const targets = this.variables.flat().filter(() => pick(this.random, 3) > 0);
    const formulas = targets.map(({ field }) => this.formula(field.index, pick(this.random, 4)));
    this.builder.assign(
      targets,
      formulas.map(([expression]) => expression),
    );
    return (state) => {
      const results = formulas.map(([, model], i) => modulo(model(state), this.moduli[targets[i].field.index]));
      for (const [i, target] of targets.entries()) state.values.set(target, results[i]);
    };
  }

  digit(state: State, limit: number): number {
    state.digits.push(pick(this.random, limit));
    return state.digits.at(-1) as number;
  }

  controlDigit(state: State, limit: number): number {
    if (!state.leader) return this.digit(state, limit);
    state.digits.push(state.leader[state.digits.length]);
    return state.digits.at(-1) as number;
  }

  inversion(): Model<void> {
    const field = pick(this.random, this.moduli.length);
    const p = this.moduli[field];
    this.#canInvert[field] ??= isOddPrime(p);
    if (!this.#canInvert[field]) return this.assignment();
    const [target, [value, model]] = [oneOf(this.random, this.variables[field]), this.formula(field, 1)];
    this.builder.assign([target], [this.builder.invert(value)]);
    return (state) => void state.values.set(target, bigintInverse(model(state), p));
  }

  residentAccess(): Model<void> {
    const field = pick(this.random, this.moduli.length);
    const near = this.variables[field].slice(0, WIDTH);
    this.builder[oneOf(this.random, ['select', 'gatherPublic'] as const)](near, this.residentTables[field]);
    return (state) => {
      const first = WIDTH * (1 + this.digit(state, ENTRIES));
      for (const [i, target] of near.entries()) state.values.set(target, this.residentValues[field][first + i]);
    };
  }

  tableAccess(): Model<void> {
    const field = pick(this.random, this.moduli.length);
    const [near, table] = [this.variables[field].slice(0, WIDTH), this.tables[field]];
    const kind = oneOf(this.random, ['select', 'gatherPublic', 'scatterPublic', 'scatterPublic'] as const);
    if (kind === 'scatterPublic') this.builder.scatterPublic(table, near);
    else this.builder[kind](near, table);
    return (state) => {
      const row = table[this.digit(state, ENTRIES)];
      const [targets, sources] = kind === 'scatterPublic' ? [row, near] : [near, row];
      for (const [i, target] of targets.entries()) state.values.set(target, state.values.get(sources[i]) ?? 0n);
    };
  }

  routine(depth: number): [Routine, Model<void>] {
    let model: Model<void> = () => {};
    const routine = this.builder.routine(() => {
      model = this.block(depth);
    });
    return [routine, model];
  }

  control(depth: number): Model<void> {
    const [routine, model] = this.routine(depth);
    const repeat = (state: State, times: number) => {
      for (let i = 0; i < times; i++) model(state);
    };
    const kind = pick(this.random, 4);
    if (kind < 2) {
      this.builder.call(routine, 2 * kind);
      return (state) => repeat(state, 2 * kind);
    }
    if (kind === 2) {
      this.builder.repeatPublic(routine);
      return (state) => repeat(state, this.controlDigit(state, 3));
    }
    const [other, otherModel] = this.routine(depth);
    this.builder.branchPublic([routine, other]);
    return (state) => [model, otherModel][this.controlDigit(state, 2)](state);
  }

  block(depth: number): Model<void> {
    const steps = Array.from({ length: 1 + depth * 2 }, () => {
      const kind = pick(this.random, depth > 0 ? 3 : 2);
      if (kind === 2) return this.control(depth - 1);
      if (kind === 0)
        return this[oneOf(this.random, ['assignment', 'assignment', 'sumOfProducts', 'inversion'] as const)]();
      return pick(this.random, 3) === 0 ? this.residentAccess() : this.tableAccess();
    });
    return (state) => {
      for (const step of steps) step(state);
    };
  }
}

/** A program that takes `count` values in one way, and gives them back in the other. */
const converter = (take: 'load' | 'read', give: 'store' | 'write', count: number, field = 0) =>
  compileProgram((builder) => {
    const values = builder.variables(count, field);
    builder[take](values);
    builder[give](values);
  });

const HOLD_TABLE = [0, 1].map((field) => converter('load', 'write', (ENTRIES + 1) * WIDTH, field));
const [HOLD, RELEASE] = [converter('load', 'write', WIDTH), converter('read', 'store', WIDTH)];

/** The numbers that a job of a random program stored, and then those that it wrote as held values. */
export const resultsOf = ({ numbers, held }: RunOutput): bigint[] =>
  [...numbers, ...held.machine.run(RELEASE, { held: [held] }).numbers].map(bytesToNumber);

/**
 * A program, a function that runs `jobCount` jobs of it on a machine, and what `resultsOf` must give for each job. The
 * first variables come and go as held values, and the others as numbers.
 */
export function randomProgram(random: SeededRandom, moduli: bigint[], jobCount: number) {
  let generator: Generator;
  let model: Model<void>;
  const program = compileProgram((builder) => {
    generator = new Generator(builder, random, moduli);
    const variables = generator.variables.flat();
    builder.read(variables.slice(0, WIDTH));
    builder.load(variables.slice(WIDTH));
    model = generator.block(1 + pick(random, 2));
    builder.store(variables);
    builder.write(variables.slice(0, WIDTH));
  });
  const variables = generator.variables.flat();
  const [jobs, expected]: [JobInput[], bigint[][]] = [[], []];
  let leader: number[] | undefined;
  while (jobs.length < jobCount) {
    const numbers = variables.map(({ field }) => operandBelow(random, moduli[field.index]));
    const state: State = {
      values: new Map(variables.map((variable, i) => [variable, numbers[i]])),
      digits: [],
      leader,
    };
    model(state);
    leader ??= state.digits;
    jobs.push({ numbers, digits: Uint32Array.from(state.digits) });
    expected.push([...variables, ...variables.slice(0, WIDTH)].map((variable) => state.values.get(variable) as bigint));
  }

  /** Runs the first `count` jobs. Their run is the last that it makes. */
  function runOn(machine: Machine, count = jobCount): RunOutput[] {
    const resident = generator.residentValues.map((numbers, field) =>
      machine.keep([machine.run(HOLD_TABLE[field], { numbers }).held]),
    );
    const inputs = jobs.slice(0, count).map(({ numbers, digits }) => ({
      held: [machine.run(HOLD, { numbers: numbers.slice(0, WIDTH) }).held],
      numbers: numbers.slice(WIDTH),
      digits,
    }));
    return machine.runEach(program, inputs, { resident });
  }
  return { program, runOn, expected };
}
