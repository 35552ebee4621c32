import { type Bytes, type HeldValues, type ResidentValues, RnsError } from '@rns-toolkit/core';
import {
  assertArray,
  assertBigint,
  assertBoolean,
  assertInteger,
  assertObject,
  byteLength,
  bytesToNumber,
  numberToBytes,
  wrongType,
} from '@rns-toolkit/core/internal';
import { readAndWipe, withSecrets } from '../../bytes/wiping';
import type { Coefficients } from '../../field/coordinate-field';
import type { AffinePoint } from '../types';
import type { Group } from './group';
import { LEAST_PROVED_ORDER } from './law';
import { Sealed, unseal } from './sealed';

/** What all points of one curve on one engine share. */
export interface Curve<T> {
  readonly group: Group;
  readonly cofactor: bigint;
  readonly field: Coefficients<T>;
  /** A new point of the curve's own class. */
  create(state: PointState): GroupPoint<T>;
}

export interface PointState {
  /** The projective coordinates, as residues. */
  readonly held: HeldValues;
  /** Whether the point is known to lie in the subgroup of order n. */
  readonly inSubgroup?: boolean;
  /** Whether it is the neutral point, if that is known. */
  readonly isNeutral?: boolean;
  /** The coefficients of x and y as big-endian bytes, if they are known. */
  readonly affine?: Uint8Array[];
  /** Whether `held` is known to have Z = 1. */
  readonly hasUnitZ?: boolean;
}

/** The state of an affine point that a caller gave. Refuses it if it is not on the curve. */
export function affineState<T>({ group, field }: Curve<T>, point: AffinePoint<T>): PointState {
  assertObject(point, 'an affine point');
  const { numberBytes } = group.machine();
  const coefficients = [...field.toCoefficients(point.x, 'x'), ...field.toCoefficients(point.y, 'y')];
  const affine = coefficients.map((coefficient) => numberToBytes(coefficient, numberBytes));
  const held = group.fromAffine(affine);
  if (!held) throw new RnsError('INVALID_POINT', 'the point is not on the curve');
  return { held, affine, hasUnitZ: true };
}

/** The arithmetic on single coordinates that `Point.Fp` has on every curve. */
export interface CoordinateOperations<T> {
  readonly ZERO: T;
  readonly ONE: T;
  is0(value: T): boolean;
  mul(a: T, b: T): T;
  inv(value: T): T;
}

/** (X/Z, Y/Z), or undefined if Z is 0. Refuses a coordinate of the wrong type or out of range. */
export function dividedByZ<T>(
  field: Coefficients<T>,
  Fp: CoordinateOperations<T>,
  coordinates: Record<'X' | 'Y' | 'Z', T>,
): AffinePoint<T> | undefined {
  for (const [name, value] of Object.entries(coordinates)) field.toCoefficients(value, name);
  const { X, Y, Z } = coordinates;
  if (Fp.is0(Z)) return undefined;
  const reciprocal = Fp.inv(Z);
  return { x: Fp.mul(X, reciprocal), y: Fp.mul(Y, reciprocal) };
}

/** All that a point keeps. What is undefined is found out when it is first needed. */
interface Internals<T> {
  readonly curve: Curve<T>;
  readonly held: HeldValues;
  readonly hasUnitZ: boolean;
  inSubgroup: boolean | undefined;
  isNeutral: boolean | undefined;
  affine: Uint8Array[] | undefined;
  /** After `precompute`, the table of multiples, or how many multiplications are still to be made without it. */
  table: ResidentValues | number | undefined;
  /** n times the point, if it has a table although its order is not n. */
  timesOrder: HeldValues | undefined;
}

/** Building a table takes about as many reductions as eight multiplications. A point that has fewer gets none. */
const USES_BEFORE_TABLE = 8;

const INTERNALS: unique symbol = /* @__PURE__ */ Symbol('internals');

const internalsOf = <T>(point: GroupPoint<T>): Internals<T> => unseal(point[INTERNALS]);

/**
 * The projective coordinates that the engine computed. No caller may see them, since those of k·P show bits of k (Naccache, Smart and
 * Stern, "Projective coordinates leak", 2004).
 */
export const heldOf = <T>(point: GroupPoint<T>): HeldValues => internalsOf(point).held;

/** Whether the point was made from affine coordinates, and so is held with Z = 1. It shows nothing of their values. */
export const hasUnitZ = <T>(point: GroupPoint<T>): boolean => internalsOf(point).hasUnitZ;

/** What `read` finds in the point times a secret scalar. The product is wiped afterwards, so `read` must copy from it. */
export function readSecretMultiple<P extends GroupPoint<unknown>, Result>(
  point: P,
  scalar: Uint8Array,
  read: (product: P) => Result,
): Result {
  const product = point.multiplyBytes(scalar);
  try {
    return read(product);
  } finally {
    const { held, affine = [] } = internalsOf(product);
    for (const bytes of [held.bytes, ...affine]) bytes.fill(0);
  }
}

/**
 * What `read` finds in x and y of the point times each secret scalar, which takes one run if the point has its table.
 * They are wiped afterwards, so `read` must copy from them. The point must have order n.
 */
export function readAffineMultiples<Result>(
  point: GroupPoint<unknown>,
  scalars: readonly Uint8Array[],
  read: (coordinates: readonly Uint8Array[]) => Result,
): Result {
  const { group } = internalsOf(point).curve;
  const table = tableOf(point, scalars.length);
  if (table) return readAndWipe(group.multiplyAffineByTable(table, scalars), read);
  const found: Uint8Array[] = [];
  return readAndWipe(found, () => {
    for (const scalar of scalars) found.push(...(group.multiplyAffine(point.affineBytes(), scalar) as Bytes[]));
    return read(found);
  });
}

/** The same for one scalar. */
export const readAffineMultiple = <Result>(
  point: GroupPoint<unknown>,
  scalar: Uint8Array,
  read: (xy: readonly Uint8Array[]) => Result,
): Result => readAffineMultiples(point, [scalar], read);

const X_PROPERTY = {
  enumerable: true,
  get(this: GroupPoint<unknown>): unknown {
    return this.toAffine().x;
  },
};

const Y_PROPERTY = {
  enumerable: true,
  get(this: GroupPoint<unknown>): unknown {
    return this.toAffine().y;
  },
};

/**
 * What Weierstrass and Edwards points have in common. A point is always on its curve, and is frozen.
 *
 * x and y are getters of each point, not of the class, because tests of deep equality compare only an object's own
 * properties. The inversion that they need is made when one of them is first read.
 */
export abstract class GroupPoint<T> {
  declare readonly x: T;
  declare readonly y: T;
  declare readonly [INTERNALS]: Sealed<Internals<T>>;

  constructor(curve: Curve<T>, state: PointState) {
    if (!state?.held) {
      throw new RnsError('UNSUPPORTED', 'new Point takes projective coordinates; for x and y, use Point.fromAffine');
    }
    const { held, hasUnitZ = false, isNeutral, affine } = state;
    const inSubgroup = curve.cofactor === 1n || state.inSubgroup || undefined;
    this[INTERNALS] = new Sealed({
      curve,
      held,
      hasUnitZ,
      inSubgroup,
      isNeutral,
      affine,
      table: undefined,
      timesOrder: undefined,
    });
    Object.defineProperty(this, 'x', X_PROPERTY);
    Object.defineProperty(this, 'y', Y_PROPERTY);
    Object.freeze(this);
  }

  /** Σ scalars[i]·points[i]. `zero` names the curve. */
  static sumOfMultiples<T, P extends GroupPoint<T>>(zero: P, points: readonly P[], scalars: readonly bigint[]): P {
    assertArray(points, 'points');
    assertArray(scalars, 'scalars');
    if (points.length !== scalars.length) {
      throw new RnsError(
        'INVALID_LENGTH',
        `expected a scalar for each of ${points.length} points, got ${scalars.length}`,
      );
    }
    const { curve } = internalsOf(zero);
    const terms = Array.from(points, (point) => operandOn(curve, point));
    for (const scalar of scalars) assertScalar(curve, scalar, 0n);
    const inSubgroup = terms.every((term) => term.inSubgroup);
    const held = terms.map((term) => term.held);
    return curve.create({ held: curve.group.sumOfMultiplesPublic(held, scalars, inSubgroup), inSubgroup }) as P;
  }

  /** The coefficients of x and y, big-endian. They are the point's own, and must not be changed. */
  affineBytes(): readonly Uint8Array[] {
    const own = internalsOf(this);
    own.affine ??= own.curve.group.toAffine(own.held);
    return own.affine;
  }

  toAffine(): AffinePoint<T> {
    const { degree, fromCoefficients } = internalsOf(this).curve.field;
    const coefficients = this.affineBytes().map(bytesToNumber);
    return { x: fromCoefficients(coefficients.slice(0, degree)), y: fromCoefficients(coefficients.slice(degree)) };
  }

  is0(): boolean {
    const own = internalsOf(this);
    const { group } = own.curve;
    own.isNeutral ??= group.equals(own.held, group.zero());
    return own.isNeutral;
  }

  equals(other: this): boolean {
    const { curve, held } = internalsOf(this);
    return curve.group.equals(held, operandOn(curve, other).held);
  }

  negate(): this {
    const { curve, held, hasUnitZ, inSubgroup, isNeutral } = internalsOf(this);
    return curve.create({ held: curve.group.negate(held), hasUnitZ, inSubgroup, isNeutral }) as this;
  }

  double(): this {
    const { curve, held, inSubgroup } = internalsOf(this);
    return curve.create({ held: curve.group.double(held), inSubgroup }) as this;
  }

  add(other: this): this {
    const { curve, held, inSubgroup } = internalsOf(this);
    const addend = operandOn(curve, other);
    return curve.create({
      held: curve.group.add(held, addend.held),
      inSubgroup: inSubgroup && addend.inSubgroup,
    }) as this;
  }

  subtract(other: this): this {
    const { curve, held, inSubgroup } = internalsOf(this);
    const subtrahend = operandOn(curve, other);
    const difference = curve.group.subtract(held, subtrahend.held);
    return curve.create({ held: difference, inSubgroup: inSubgroup && subtrahend.inSubgroup }) as this;
  }

  multiply(scalar: bigint): this {
    const { curve } = internalsOf(this);
    assertScalar(curve, scalar, 1n);
    return withSecrets((secret) => this.multiplyBytes(secret(scalarBytes(curve, scalar))));
  }

  /** `multiply` for a big-endian scalar as long as n. The caller has checked that it is below n. */
  multiplyBytes(scalar: Uint8Array): this {
    const { curve, held, inSubgroup } = internalsOf(this);
    const { group } = curve;
    const table = tableOf(this);
    if (table) {
      const { timesOrder } = internalsOf(this);
      const product = timesOrder
        ? group.multiplyOutsideByTable(table, timesOrder, scalar)
        : group.multiplyByTable(table, scalar);
      return curve.create({ held: product, inSubgroup }) as this;
    }
    // The law's own method cannot take the neutral point, whose multiples are all its double.
    const product = group.law.primeOrderMethod && this.is0() ? group.double(held) : group.multiply(held, scalar);
    return curve.create({ held: product, inSubgroup }) as this;
  }

  multiplyUnsafe(scalar: bigint): this {
    const { curve, inSubgroup } = internalsOf(this);
    assertScalar(curve, scalar, 0n);
    const { order, primeOrderMethod } = curve.group.law;
    // A table, or the law's own method, beats the non-adjacent form unless the scalar is short.
    const isLong = scalar > order >> BigInt(byteLength(order));
    const takesFixedSchedule = tableOf(this) || (primeOrderMethod && inSubgroup && isLong);
    return takesFixedSchedule ? this.multiplyBytes(scalarBytes(curve, scalar)) : this.multiplyPublic(scalar);
  }

  /** `multiplyUnsafe` for any scalar that is not negative, such as n or a cofactor. */
  multiplyPublic(scalar: bigint): this {
    const { curve, held, inSubgroup } = internalsOf(this);
    const reduced = inSubgroup ? scalar % curve.group.law.order : scalar;
    const product = curve.group.sumOfMultiplesPublic([held], [reduced], inSubgroup === true);
    return curve.create({ held: product, inSubgroup }) as this;
  }

  mulAddUnsafe(a: bigint, other: this, b: bigint): this {
    if (!tableOf(this)) return GroupPoint.sumOfMultiples(this, [this, other], [a, b]);
    operandOn(internalsOf(this).curve, other);
    return this.multiplyUnsafe(a).add(other.multiplyUnsafe(b));
  }

  precompute(windowSize = 6, isLazy = true): this {
    assertInteger(windowSize, 'windowSize', 1);
    assertBoolean(isLazy, 'isLazy');
    internalsOf(this).table ??= USES_BEFORE_TABLE;
    if (!isLazy) tableOf(this, Infinity);
    return this;
  }

  isTorsionFree(): boolean {
    const own = internalsOf(this);
    own.inSubgroup ??= this.hasPrimeOrder();
    return own.inSubgroup;
  }

  clearCofactor(): this {
    const { curve, held } = internalsOf(this);
    if (curve.cofactor === 1n) return this;
    const cleared = curve.group.sumOfMultiplesPublic([held], [curve.cofactor], false);
    return curve.create({ held: cleared, inSubgroup: true }) as this;
  }

  isSmallOrder(): boolean {
    return this.clearCofactor().is0();
  }

  /** It is asked at most once. */
  protected hasPrimeOrder(): boolean {
    const { curve, held } = internalsOf(this);
    return curve.group.hasPrimeOrder(held);
  }
}

/**
 * The point's table of multiples, if `precompute` asked for one and the point has had enough multiplications. `uses`
 * counts those that the caller is about to make. Only a point of order n gets a table, unless the law has no exceptions.
 */
export function tableOf<T>(point: GroupPoint<T>, uses = 1): ResidentValues | undefined {
  const own = internalsOf(point);
  if (typeof own.table !== 'number') return own.table;
  own.table -= uses;
  if (own.table >= 0) return undefined;
  const { group } = own.curve;
  const { order, hasNoExceptions } = group.law;
  const hasOrderN = order >= LEAST_PROVED_ORDER && point.isTorsionFree() && !point.is0();
  if (!hasOrderN && hasNoExceptions) own.timesOrder = group.sumOfMultiplesPublic([own.held], [order], false);
  own.table = hasOrderN || hasNoExceptions ? group.fixedBase.table(group.machine(), own.held) : undefined;
  return own.table;
}

const scalarBytes = <T>({ group }: Curve<T>, scalar: bigint): Bytes =>
  numberToBytes(scalar, byteLength(group.law.order));

function assertScalar<T>({ group }: Curve<T>, scalar: unknown, least: bigint): void {
  assertBigint(scalar, 'a scalar');
  if (scalar < least || scalar >= group.law.order) {
    throw new RnsError('OUT_OF_RANGE', `a scalar must be at least ${least} and below the group's order n`);
  }
}

/** The internals of a caller's operand. Refuses anything but a point of this curve. */
function operandOn<T>(curve: Curve<T>, other: unknown): Internals<T> {
  if (!(other instanceof GroupPoint)) throw wrongType('the other point', 'a Point', other);
  const internals = internalsOf<T>(other);
  if (internals.curve !== curve) {
    throw new RnsError('INVALID_POINT', 'the points belong to different curves or engines; convert with fromAffine');
  }
  return internals;
}
