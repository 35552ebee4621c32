import {
  type Bytes,
  compileProgram,
  type HeldValues,
  type Machine,
  type Program,
  type ProgramBuilder,
  type ResidentValues,
  type RunInput,
  type RunOutput,
} from '@rns-toolkit/core';
import { lazy } from '@rns-toolkit/core/internal';
import { chunks } from '../../bytes/chunks';
import { isZero } from '../../bytes/constant-time';
import { loaded } from '../../field/variables';
import { withDigits } from '../../scalars/lent-digits';
import { type ScalarSplitter, scalarSplitter } from '../../scalars/split';
import type { Recoding } from '../../scalars/windows';
import { type FixedBaseMethod, fixedBaseMethod } from './fixed-base';
import { recordInverses } from './inverses';
import type { Coordinates, Formulas, GroupLaw, WindowMethod } from './law';
import { pippengerMethod } from './pippenger';
import { scriptProgram } from './point-script';
import { strausScript } from './straus';
import { windowMethod } from './windows';

/** Up to here Straus's method takes fewer additions than Pippenger's. */
const MOST_FOR_STRAUS = 160;
const FEWEST_SLOTS = 32;

type Body = (formulas: Formulas, points: Coordinates[], builder: ProgramBuilder) => void;

/** The digits of a recoding, and then the scalar's lowest bit. */
const followedByParity = ({ digitCount, writeDigits }: Recoding): Recoding => ({
  digitCount: digitCount + 1,
  writeDigits(scalar, digits) {
    writeDigits(scalar, digits);
    digits[digitCount] = scalar[scalar.length - 1] & 1;
  },
});

/** The operations of one curve on one machine. Points are held values, and all but a long sum take one run. */
export class Group {
  readonly law: GroupLaw;
  readonly machine: () => Machine;
  /** The multiplication of any point. If it is the law's `primeOrderMethod`, the point must have order n. */
  readonly windows: WindowMethod;
  readonly fixedBase: FixedBaseMethod;
  readonly #splitter: ScalarSplitter | undefined;
  readonly #pippenger: ReturnType<typeof pippengerMethod>;
  /** For each number of scalars, the recoding of `multiplyAffineByTable`. */
  readonly #recodings: Recoding<readonly Uint8Array[]>[] = [];
  readonly #withParity = lazy(() => followedByParity(this.fixedBase));
  readonly #programs = new Map<string, Program>();

  readonly zero: () => HeldValues = lazy(() => this.#compute('zero', [], ({ zero }) => zero));

  /** `machine` has the coordinates' prime as its first modulus, and at least CURVE_HEADROOM. */
  constructor(law: GroupLaw, machine: () => Machine) {
    this.law = law;
    this.machine = machine;
    this.#splitter = law.lambda === undefined ? undefined : scalarSplitter(law.order, law.lambda);
    this.windows = law.primeOrderMethod ?? windowMethod(law, this.#splitter);
    this.fixedBase = fixedBaseMethod(law);
    this.#pippenger = pippengerMethod(this);
  }

  /** The point with these coefficients of x and y, or undefined if it is not on the curve. */
  fromAffine(coefficients: readonly (bigint | Uint8Array)[]): HeldValues | undefined {
    const program = this.#program('from affine', 0, ({ equation, fromAffine }, _, builder) => {
      const xy = loaded(builder, 2 * this.law.degree);
      builder.store(equation(xy));
      this.#write(builder, fromAffine(xy));
    });
    const { numbers, held } = this.machine().run(program, { numbers: coefficients });
    return numbers.every(isZero) ? held : undefined;
  }

  /** The coefficients of x and y, as big-endian bytes. */
  toAffine(point: HeldValues): Bytes[] {
    const program = this.#program('to affine', 1, ({ toAffine }, [p], builder) => builder.store(toAffine(p)));
    return this.machine().run(program, { held: [point] }).numbers;
  }

  equals(a: HeldValues, b: HeldValues): boolean {
    const program = this.#program('equals', 2, ({ difference }, [p, q], builder) => builder.store(difference(p, q)));
    const { numbers } = this.machine().run(program, { held: [a, b] });
    const isEqual = numbers.every(isZero);
    // The differences show projective coordinates.
    for (const number of numbers) number.fill(0);
    return isEqual;
  }

  /** Whether X = x·Z, over a prime field. It spares the inversion. */
  hasX(point: HeldValues, x: bigint): boolean {
    const program = this.#program('has x', 1, (_, [[X, , Z]], builder) => {
      const [candidate] = loaded(builder, 1);
      builder.store([X.sub(candidate.mul(Z))]);
    });
    return isZero(this.machine().run(program, { held: [point], numbers: [x] }).numbers[0]);
  }

  add(a: HeldValues, b: HeldValues): HeldValues {
    return this.#compute('add', [a, b], ({ add }, [p, q]) => add(p, q));
  }

  subtract(a: HeldValues, b: HeldValues): HeldValues {
    return this.#compute('subtract', [a, b], ({ add, negate }, [p, q]) => add(p, negate(q)));
  }

  double(point: HeldValues): HeldValues {
    return this.#compute('double', [point], ({ double }, [p]) => double(p));
  }

  negate(point: HeldValues): HeldValues {
    return this.#compute('negate', [point], ({ negate }, [p]) => negate(p));
  }

  /** For a big-endian scalar below n and as long as n. If the law has an endomorphism, only for the subgroup. */
  multiply(point: HeldValues, scalar: Uint8Array): HeldValues {
    const program = this.#program('multiply', 1, (_, [p], builder) =>
      this.#write(builder, this.windows.record(builder, p)),
    );
    return this.#runSecret(program, { held: [point] }, this.windows, scalar).held;
  }

  /** `fromAffine`, `multiply` and `toAffine` in one run. A point that is not on the curve gives undefined. */
  multiplyAffine(xy: readonly Uint8Array[], scalar: Uint8Array): Bytes[] | undefined {
    const program = this.#program('multiply affine', 0, ({ equation, fromAffine, toAffine }, _, builder) => {
      const point = loaded(builder, xy.length);
      builder.store([...toAffine(this.windows.record(builder, fromAffine(point))), ...equation(point)]);
    });
    const { numbers } = this.#runSecret(program, { numbers: xy }, this.windows, scalar);
    if (numbers.splice(xy.length).every(isZero)) return numbers;
    for (const number of numbers) number.fill(0);
    return undefined;
  }

  /** `multiply` for the point whose table this is. */
  multiplyByTable(table: ResidentValues, scalar: Uint8Array): HeldValues {
    const program = this.#program('multiply by table', 0, (_formulas, _, builder) =>
      this.#write(builder, this.fixedBase.record(builder, 'select')),
    );
    return this.#runSecret(program, { resident: [table] }, this.fixedBase, scalar).held;
  }

  /** `multiplyByTable` for a point P outside the subgroup, given n·P. fixed-base.ts says why that is needed. */
  multiplyOutsideByTable(table: ResidentValues, timesOrder: HeldValues, scalar: Uint8Array): HeldValues {
    const program = this.#program('multiply outside by table', 1, ({ add, zero }, [forEven], builder) => {
      const product = this.fixedBase.record(builder, 'select');
      const [corrections, correction] = [builder.table(2, this.law.width), builder.variables(this.law.width)];
      builder.assign(corrections.flat(), [...forEven, ...zero]);
      builder.select(correction, corrections);
      this.#write(builder, add(product, correction));
    });
    return this.#runSecret(program, { held: [timesOrder], resident: [table] }, this.#withParity(), scalar).held;
  }

  /**
   * `multiplyByTable` and `toAffine` in one run, which gives x and y for one scalar after the other. They share one
   * inversion, so on a Weierstrass curve a scalar may be 0 only if it is alone.
   */
  multiplyAffineByTable(table: ResidentValues, scalars: readonly Uint8Array[]): Bytes[] {
    const { length: count } = scalars;
    const program = this.#program(`multiply ${count} affine by table`, 0, ({ coordinates }, _, builder) => {
      const products = this.fixedBase.recordEach(builder, 'select', count).map((p) => chunks(p, this.law.degree));
      const denominators = products.map(([, , Z]) => Z);
      const inverses = recordInverses(builder, coordinates, denominators);
      builder.store(products.flatMap(([X, Y], i) => [X, Y].flatMap((each) => coordinates.multiply(each, inverses[i]))));
    });
    this.#recodings[count] ??= this.fixedBase.recodingOfEach(count);
    return this.#runSecret(program, { resident: [table] }, this.#recodings[count], scalars).numbers;
  }

  /** Σ scalars[i]·points[i], for scalars of any size that are not negative. */
  sumOfMultiplesPublic(points: readonly HeldValues[], scalars: readonly bigint[], allInSubgroup: boolean): HeldValues {
    const splitter = allInSubgroup ? this.#splitter : undefined;
    if (points.length > MOST_FOR_STRAUS) return this.#pippenger(points, scalars, splitter);
    const script = strausScript(scalars, splitter);
    const slots = Math.max(FEWEST_SLOTS, 2 ** Math.ceil(Math.log2(script.slotCount)));
    const program = this.#cached(`script ${slots}`, () => scriptProgram(this.law, slots));
    return this.machine().run(program, { held: points, digits: script.digits }).held;
  }

  /** Whether n·P is the neutral point. */
  hasPrimeOrder(point: HeldValues): boolean {
    const product = this.sumOfMultiplesPublic([point], [this.law.order], false);
    const isNeutral = (candidate: HeldValues): boolean => this.equals(candidate, this.zero());
    // Among points of even order, a Weierstrass law can give (0 : 0 : 0), which equals P as well.
    return isNeutral(product) && (!this.equals(product, point) || isNeutral(point));
  }

  /** Runs the program on the scalar's digits, and wipes them. */
  #runSecret<Scalar>(
    program: Program,
    { numbers, held, resident }: RunInput,
    recoding: Recoding<Scalar>,
    scalar: Scalar,
  ): RunOutput {
    return withDigits(recoding, scalar, (digits) => this.machine().run(program, { numbers, held, resident, digits }));
  }

  #compute(
    name: string,
    held: readonly HeldValues[],
    formula: (formulas: Formulas, points: Coordinates[]) => Coordinates,
  ): HeldValues {
    const program = this.#program(name, held.length, (formulas, points, builder) =>
      this.#write(builder, formula(formulas, points)),
    );
    return this.machine().run(program, { held }).held;
  }

  #write(builder: ProgramBuilder, point: Coordinates): void {
    const result = builder.variables(this.law.width);
    builder.assign(result, point);
    builder.write(result);
  }

  /** The program that reads `pointCount` points and goes on as `body` says. */
  #program(name: string, pointCount: number, body: Body): Program {
    return this.#cached(name, () =>
      compileProgram((builder) => {
        const points = builder.table(pointCount, this.law.width);
        for (const point of points) builder.read(point);
        body(this.law.formulas(builder), points, builder);
      }),
    );
  }

  #cached(name: string, compile: () => Program): Program {
    const program = this.#programs.get(name) ?? compile();
    this.#programs.set(name, program);
    return program;
  }
}
