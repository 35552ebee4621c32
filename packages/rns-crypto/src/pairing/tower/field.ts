/** `fields.Fp2`, `fields.Fp6` and `fields.Fp12`: single operations on plain values, each one call into the engine. */
import { concatBytes } from '@noble/hashes/utils.js';
import { type ByteSource, type Bytes, type ProgramBuilder, RnsError } from '@rns-toolkit/core';
import {
  asBytes,
  assertArray,
  assertBigints,
  assertBoolean,
  assertInteger,
  assertOperand,
  bitLength,
  byteLength,
  mod,
  numberToBytes,
} from '@rns-toolkit/core/internal';
import { numbersIn } from '../../bytes/chunks';
import { withSecrets } from '../../bytes/wiping';
import { assertFieldElement } from '../../field/coordinate-field';
import { loaded } from '../../field/variables';
import { fixedWindowDigits } from '../../scalars/windows';
import type { CurveMachine } from '../curve-machine';
import { checkedCoefficients, flatten, nest, nestStored } from '../tower-values';
import { type Extension, fromTowerOrder, toTowerOrder } from './extension';
import { frobenius } from './frobenius';
import { recordTowerInverse } from './inverse';
import { POWER_WINDOW, recordTowerPower } from './power';

/** Arguments must have every coefficient in [0, p); `create` brings them there. */
export interface TowerField<Value> {
  /** The number of elements, which is p to the power of the field's degree. */
  readonly ORDER: bigint;
  /** The bits of p, times the field's degree. */
  readonly BITS: number;
  /** The length of an element in bytes. */
  readonly BYTES: number;
  /** It is false, since coefficients are written big-endian. */
  readonly isLE: false;
  /** The element 0. */
  readonly ZERO: Value;
  /** The element 1. */
  readonly ONE: Value;
  /** Returns the value with every coefficient reduced modulo p. */
  create(value: Value): Value;
  /** Tells whether every coefficient is in [0, p). */
  isValid(value: Value): boolean;
  /** Tells whether the value is valid and is not 0. */
  isValidNot0(value: Value): boolean;
  /** Tells whether the value is 0 in the field. */
  is0(value: Value): boolean;
  /** Tells whether a and b are the same element. */
  eql(a: Value, b: Value): boolean;
  /** Returns −value. */
  neg(value: Value): Value;
  /** Returns a + b. */
  add(a: Value, b: Value): Value;
  /** Returns a − b. */
  sub(a: Value, b: Value): Value;
  /** Returns a·b, where b may also be an integer. */
  mul(a: Value, b: Value | bigint): Value;
  /** Returns value². */
  sqr(value: Value): Value;
  /**
   * Returns a times the inverse of b.
   *
   * @throws {RnsError} `NOT_INVERTIBLE` if b is 0.
   */
  div(a: Value, b: Value | bigint): Value;
  /**
   * Returns the inverse of the value.
   *
   * @throws {RnsError} `NOT_INVERTIBLE` if it is 0.
   */
  inv(value: Value): Value;
  /** The same as `add`. In `@noble/curves` too, the towers' operations that end in N reduce their results. */
  addN(a: Value, b: Value): Value;
  /** The same as `sub`. */
  subN(a: Value, b: Value): Value;
  /** The same as `mul`. */
  mulN(a: Value, b: Value | bigint): Value;
  /** The same as `sqr`. */
  sqrN(value: Value): Value;
  /** Returns `b` if the condition holds, and otherwise `a`. It does not hide the condition. */
  cmov(a: Value, b: Value, condition: boolean): Value;
  /** Returns the inverse of each value. A zero stays zero. */
  invertBatch(values: readonly Value[]): Value[];
  /**
   * Returns base to the power of the exponent, on a schedule that is the same for all exponents below the groups'
   * order.
   *
   * @throws {RnsError} `OUT_OF_RANGE` if the exponent is negative.
   */
  pow(base: Value, exponent: bigint): Value;
  /** Returns value^(p^power), which costs far less than such a power would by `pow`. */
  frobeniusMap(value: Value, power: number): Value;
  /** Writes the coefficients, each big-endian, with c0 before c1 before c2 at every level. */
  toBytes(value: Value): Bytes;
  /** Reads what `toBytes` writes. It refuses a coefficient that is not below p. */
  fromBytes(bytes: ByteSource): Value;
}

type Formula = (operands: Extension[], builder: ProgramBuilder) => Extension;

/** A field, and the means to give it more operations. */
export interface TowerLevel<Value> {
  readonly field: TowerField<Value>;
  coefficientsOf(value: Value): bigint[];
  fromCoefficients(coefficients: readonly bigint[]): Value;
  compute(name: string, operands: readonly Value[], formula: Formula, digits?: Uint32Array): Value;
}

export function towerLevel<Value>({ curve, run }: CurveMachine, degree: 2 | 6 | 12): TowerLevel<Value> {
  const { p, xi } = curve;
  const size = byteLength(p);
  const ELEMENT = `an Fp${degree} element`;
  const coefficientsOf = (value: Value): bigint[] => checkedCoefficients(value, degree, ELEMENT, p);
  const fromInteger = (x: bigint): Value => nest(Array.from({ length: degree }, (_, k) => (k === 0 ? mod(x, p) : 0n)));
  function widen(x: Value | bigint): Value {
    if (typeof x !== 'bigint') return x;
    assertOperand(x, 'a factor');
    return fromInteger(x);
  }

  function fromCoefficients(coefficients: readonly bigint[]): Value {
    assertBigints(coefficients, 'the coefficients');
    if (coefficients.length !== degree) {
      throw new RnsError('INVALID_LENGTH', `${ELEMENT} has ${degree} coefficients, got ${coefficients.length}`);
    }
    for (const coefficient of coefficients) assertFieldElement(coefficient, `each coefficient of ${ELEMENT}`, p);
    return nest(coefficients);
  }

  function compute(name: string, operands: readonly Value[], formula: Formula, digits?: Uint32Array): Value {
    const { numbers } = run(`Fp${degree} ${name}`, { numbers: operands.flatMap(coefficientsOf), digits }, (builder) => {
      const elements = operands.map(() => fromTowerOrder(xi, loaded(builder, degree)));
      builder.store(toTowerOrder(formula(elements, builder)));
    });
    return nestStored(numbers);
  }

  const is0 = (value: Value): boolean => coefficientsOf(value).every((coefficient) => coefficient === 0n);
  const isValid = (value: Value): boolean => flatten(value, degree, ELEMENT).every((x) => x >= 0n && x < p);
  const mul = (a: Value, b: Value | bigint): Value => compute('mul', [a, widen(b)], ([x, y]) => x.mul(y));
  const add = (a: Value, b: Value): Value => compute('add', [a, b], ([x, y]) => x.add(y));
  const sub = (a: Value, b: Value): Value => compute('sub', [a, b], ([x, y]) => x.sub(y));
  const sqr = (value: Value): Value => compute('sqr', [value], ([x]) => x.square());
  function inv(value: Value): Value {
    if (is0(value)) throw new RnsError('NOT_INVERTIBLE', 'no inverse: the field element is 0');
    return compute('inv', [value], ([x], builder) => recordTowerInverse(builder, p, x));
  }

  const field: TowerField<Value> = {
    ORDER: p ** BigInt(degree),
    BITS: degree * bitLength(p),
    BYTES: degree * size,
    isLE: false,
    ZERO: fromInteger(0n),
    ONE: fromInteger(1n),
    create: (value) => nest(flatten(value, degree, ELEMENT).map((coefficient) => mod(coefficient, p))),
    isValid,
    isValidNot0: (value) => isValid(value) && !is0(value),
    is0,
    eql(a, b) {
      const others = coefficientsOf(b);
      return coefficientsOf(a).every((coefficient, k) => coefficient === others[k]);
    },
    neg: (value) => compute('neg', [value], ([x]) => x.scale(-1)),
    add,
    sub,
    mul,
    sqr,
    addN: add,
    subN: sub,
    mulN: mul,
    sqrN: sqr,
    cmov(a, b, condition) {
      assertBoolean(condition, 'the condition');
      return nest([a, b].map(coefficientsOf)[Number(condition)]);
    },
    div: (a, b) => mul(a, inv(widen(b))),
    inv,
    invertBatch(values) {
      assertArray(values, 'values');
      return values.map((value) => (is0(value) ? value : inv(value)));
    },
    pow(base, exponent) {
      assertOperand(exponent, 'exponent');
      if (exponent < 0n) throw new RnsError('OUT_OF_RANGE', 'exponent must not be negative');
      return withSecrets((secret) => {
        const bytes = secret(numberToBytes(exponent, Math.max(byteLength(exponent), byteLength(curve.order))));
        const digits = secret(fixedWindowDigits([bytes], 8 * bytes.length, POWER_WINDOW));
        return compute('pow', [base], ([x], builder) => recordTowerPower(builder, x), digits);
      });
    },
    frobeniusMap(value, power) {
      assertInteger(power, 'power', 0);
      const times = power % degree;
      return compute(`frobenius ${times}`, [value], ([x], builder) => frobenius(builder, curve, x, times));
    },
    toBytes: (value) => concatBytes(...coefficientsOf(value).map((coefficient) => numberToBytes(coefficient, size))),
    fromBytes(bytes) {
      bytes = asBytes(bytes, ELEMENT, degree * size);
      return fromCoefficients(numbersIn(bytes, size));
    },
  };
  return { field, coefficientsOf, fromCoefficients, compute };
}
