import { bytesToHex } from '@noble/hashes/utils.js';
import { type ByteSource, type Bytes, type EngineName, type Machine, RnsError } from '@rns-toolkit/core';
import { asBytes, assertBoolean, assertObject, lazy } from '@rns-toolkit/core/internal';
import { isZero } from '../../bytes/constant-time';
import { type CoordinateField, type Symbolic, sgn0 } from '../../field/coordinate-field';
import type { PrimeField } from '../../field/prime-field';
import { parseHex } from '../arguments';
import { Group } from '../group/group';
import type { GroupLaw, WindowMethod } from '../group/law';
import {
  affineState,
  type CoordinateOperations,
  type Curve,
  dividedByZ,
  GroupPoint,
  heldOf,
  type PointState,
} from '../group/point';
import type { AffinePoint, CurvePoint, CurvePointConstructor } from '../types';
import { type Endomorphism, type WeierstrassParameters, weierstrassLaw } from './law';

/** The neutral point has the affine form (0, 0). */
export interface WeierstrassPoint<T = bigint> extends CurvePoint<T, WeierstrassPoint<T>> {
  /** Tells whether y is even. In G2, that is the parity of `c0`, or of `c1` if `c0` is 0. */
  hasEvenY(): boolean;
  /**
   * Encodes the point. It is compressed unless `isCompressed` is false.
   *
   * @throws {RnsError} `INVALID_POINT` for a point that `assertValidity` refuses.
   */
  toBytes(isCompressed?: boolean): Bytes;
  /** Returns the bytes of `toBytes` in hexadecimal. */
  toHex(isCompressed?: boolean): string;
}

/** The class of the points of a Weierstrass curve. */
export interface WeierstrassPointConstructor<T = bigint, Field = PrimeField, P = WeierstrassPoint<T>>
  extends CurvePointConstructor<T, P, Field> {
  /** The point (X/Z, Y/Z), or infinity for (0, Y, 0). Refuses a point that is not on the curve. */
  new (X: T, Y: T, Z: T): P;
  /** Returns the parameters of the curve. */
  CURVE(): WeierstrassParameters<T>;
  /**
   * Reads a point, compressed or not.
   *
   * @throws {RnsError} `INVALID_POINT` if it is not on the curve or not in the subgroup, and `INVALID_LENGTH` or
   * `INVALID_ENCODING` for malformed bytes.
   */
  fromBytes(bytes: ByteSource): P;
  /** Does what `fromBytes` does, for bytes in hexadecimal. */
  fromHex(hex: string): P;
}

/** A point as the toolkit's own protocols see it. */
export type HeldPoint<T> = GroupPoint<T> &
  Pick<WeierstrassPoint<T>, 'X' | 'Y' | 'Z' | 'assertValidity' | 'hasEvenY' | 'toBytes' | 'toHex'>;

export interface HeldPointConstructor<T, Field> extends WeierstrassPointConstructor<T, Field, HeldPoint<T>> {
  readonly group: Group;
  /** A point from coordinates that a program wrote. The caller vouches that it is on the curve. */
  fromState(state: PointState): HeldPoint<T>;
}

export interface PointCodec<T> {
  /** The point is valid. */
  encode(point: HeldPoint<T>, isCompressed: boolean): Bytes;
  /** The result is checked against the curve and the subgroup afterwards. */
  decode(bytes: Uint8Array): AffinePoint<T>;
}

export interface WeierstrassDefinition<T, E extends Symbolic<E>, Field> {
  readonly parameters: WeierstrassParameters<T>;
  readonly field: CoordinateField<T, E>;
  /** Its first modulus is p, and its headroom at least CURVE_HEADROOM. */
  readonly machine: () => Machine;
  readonly Fp: Field;
  readonly Fn: PrimeField;
  readonly codec: PointCodec<T>;
  readonly endomorphism?: Endomorphism<T>;
  /** Whether the neutral point is valid, and so can be encoded. */
  readonly allowInfinityPoint?: boolean;
  /** Faster ways than multiplying by n and by h. */
  readonly isTorsionFree?: (point: HeldPoint<T>) => boolean;
  readonly clearCofactor?: (point: HeldPoint<T>) => HeldPoint<T>;
  /** A faster multiplication of the subgroup's points than the law has by itself. */
  readonly primeOrderMethod?: (law: GroupLaw) => WindowMethod;
}

/**
 * The message must stay that of @noble/curves. @ethereumjs/evm compares it, to let such points into the additions of
 * EIP-2537, and with any other message it would fail calls that the chain accepts.
 */
function assertInSubgroup<T>(point: GroupPoint<T>): void {
  if (!point.isTorsionFree()) throw new RnsError('INVALID_POINT', 'bad point: not in prime-order subgroup');
}

/** The class of a curve's points. The definition is trusted, and nothing runs before a point is asked for. */
export function weierstrassPoints<T, E extends Symbolic<E>, Field extends CoordinateOperations<T>>(
  definition: WeierstrassDefinition<T, E, Field>,
): HeldPointConstructor<T, Field> {
  const { field, machine, codec, Fp } = definition;
  const parameters = Object.freeze({ ...definition.parameters });
  const law = weierstrassLaw(field, parameters, definition.endomorphism);
  const group = new Group(
    { ...law, primeOrderMethod: definition.primeOrderMethod?.(law) ?? law.primeOrderMethod },
    machine,
  );
  const curve: Curve<T> = { group, field, cofactor: parameters.h, create: (state) => new Point(state) };
  const isOrigin = (coordinate: T, name: string): boolean =>
    field.toCoefficients(coordinate, name).every((coefficient) => coefficient === 0n);
  const zero = lazy(() => new Point({ held: group.zero(), inSubgroup: true }));
  const base = lazy(() => {
    const state = affineState(curve, { x: parameters.Gx, y: parameters.Gy });
    return new Point({ ...state, inSubgroup: true, isNeutral: false }).precompute();
  });

  function assertValid(point: Point, isNeutral: boolean): void {
    if (isNeutral && !definition.allowInfinityPoint) {
      throw new RnsError('INVALID_POINT', 'the point at infinity is not a valid point here');
    }
    assertInSubgroup(point);
  }

  function finiteState(affine: AffinePoint<T>): PointState {
    const state = { ...affineState(curve, affine), isNeutral: false };
    if (parameters.h % 2n === 1n) return state;
    // The addition law has exceptions among points of even order, so none of them may exist.
    assertInSubgroup(new Point(state));
    return { ...state, inSubgroup: true };
  }

  function projectiveState(X: T, Y: T, Z: T): PointState {
    const affine = dividedByZ(field, Fp, { X, Y, Z });
    if (affine) return finiteState(affine);
    if (Fp.is0(X) && !Fp.is0(Y)) return { held: group.zero(), inSubgroup: true, isNeutral: true };
    throw new RnsError('INVALID_POINT', 'the point is not on the curve: if Z is 0, X must be 0 and Y must not');
  }

  class Point extends GroupPoint<T> {
    static readonly Fp = Fp;
    static readonly Fn = definition.Fn;
    static readonly group = group;

    /** Callers give projective coordinates, and the toolkit itself gives a state. */
    constructor(X: T | PointState, Y?: T, Z?: T) {
      super(curve, Y === undefined ? (X as PointState) : projectiveState(X as T, Y, Z as T));
    }

    static get BASE(): Point {
      return base();
    }

    static get ZERO(): Point {
      return zero();
    }

    static get engine(): EngineName {
      return machine().engine;
    }

    static CURVE(): WeierstrassParameters<T> {
      return parameters;
    }

    static fromState(state: PointState): Point {
      return new Point(state);
    }

    static fromAffine(affine: AffinePoint<T>): Point {
      assertObject(affine, 'an affine point');
      if (isOrigin(affine.x, 'x') && isOrigin(affine.y, 'y')) return zero();
      return new Point(finiteState(affine));
    }

    static fromBytes(bytes: ByteSource): Point {
      bytes = asBytes(bytes, 'a point');
      const point = Point.fromAffine(codec.decode(bytes));
      assertValid(point, point === zero());
      return point;
    }

    static fromHex(hex: string): Point {
      return Point.fromBytes(parseHex(hex, 'a point'));
    }

    static msmUnsafe(points: readonly Point[], scalars: readonly bigint[]): Point {
      return GroupPoint.sumOfMultiples(zero(), points, scalars);
    }

    get X(): T {
      return this.x;
    }

    get Y(): T {
      return this.is0() ? Fp.ONE : this.y;
    }

    get Z(): T {
      return this.is0() ? Fp.ZERO : Fp.ONE;
    }

    override multiplyBytes(scalar: Uint8Array): this {
      assertInSubgroup(this);
      return super.multiplyBytes(scalar);
    }

    override clearCofactor(): this {
      if (!definition.clearCofactor) return super.clearCofactor();
      return new Point({ held: heldOf(definition.clearCofactor(this)), inSubgroup: true }) as this;
    }

    assertValidity(): void {
      assertValid(this, !definition.allowInfinityPoint && this.is0());
    }

    hasEvenY(): boolean {
      return sgn0(field.toCoefficients(this.y, 'y')) === 0;
    }

    toBytes(isCompressed = true): Bytes {
      assertBoolean(isCompressed, 'isCompressed');
      assertValid(this, this.affineBytes().every(isZero));
      return codec.encode(this, isCompressed);
    }

    toHex(isCompressed = true): string {
      return bytesToHex(this.toBytes(isCompressed));
    }

    override toString(): string {
      return `<Point ${this.is0() ? 'ZERO' : bytesToHex(codec.encode(this, true))}>`;
    }

    protected override hasPrimeOrder(): boolean {
      return definition.isTorsionFree?.(this) ?? super.hasPrimeOrder();
    }
  }
  return Point;
}
