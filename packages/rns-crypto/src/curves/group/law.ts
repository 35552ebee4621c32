/** A curve's formulas, as the scalar multiplications see them: on lists of registers, whatever the curve's shape. */
import type { Expression, ProgramBuilder } from '@rns-toolkit/core';
import type { Recoding } from '../../scalars/windows';

/** The coefficients of one coordinate after the other. A projective point begins with X, Y and Z. */
export type Coordinates = readonly Expression[];

/** Arithmetic on single coordinates, each given by its coefficients. */
export interface CoordinateArithmetic {
  readonly one: Coordinates;
  multiply(x: Coordinates, y: Coordinates): Coordinates;
  /** Records an inversion. */
  invert(x: Coordinates): Coordinates;
}

/** Every formula but `addOtherEntry` is complete: it has no exceptional case for P + P, P − P or the neutral point. */
export interface Formulas {
  readonly coordinates: CoordinateArithmetic;
  readonly zero: Coordinates;
  add(p: Coordinates, q: Coordinates): Coordinates;
  double(p: Coordinates): Coordinates;
  negate(p: Coordinates): Coordinates;
  /** The multiplication by the law's `lambda`. */
  endomorphism?(p: Coordinates): Coordinates;
  fromAffine(xy: Coordinates): Coordinates;
  /** Records an inversion, and returns x and y. */
  toAffine(p: Coordinates): Coordinates;
  /** Values that are all zero just if the affine point is on the curve. */
  equation(xy: Coordinates): Coordinates;
  /** Values that are all zero just if the points are equal. */
  difference(p: Coordinates, q: Coordinates): Coordinates;
  /** An affine point as a table holds it: x and y, and whatever else makes adding it cheaper. */
  toEntry(xy: Coordinates): Coordinates;
  negateEntry(entry: Coordinates): Coordinates;
  /** Adds a table's entry to a point that is not equal to it. */
  addOtherEntry(p: Coordinates, entry: Coordinates): Coordinates;
  /** A cheaper addition, whose second point is first given another form. `negate` serves that form too. */
  readonly prepared?: {
    of(q: Coordinates): Coordinates;
    add(p: Coordinates, prepared: Coordinates): Coordinates;
  };
}

/** A way to multiply any point by a secret scalar, on a fixed schedule. */
export interface WindowMethod extends Recoding {
  /** Records scalar·point, and returns the variables that then hold it. */
  record(builder: ProgramBuilder, point: Coordinates): Coordinates;
}

export interface GroupLaw {
  /** Registers in a projective point. */
  readonly width: number;
  /** Registers in one coordinate. */
  readonly degree: number;
  /** Registers in an entry of a table. */
  readonly entryWidth: number;
  /** The prime order n of the subgroup. */
  readonly order: bigint;
  /** Whether every formula, even `addOtherEntry`, is right for all points of the curve. */
  readonly hasNoExceptions?: boolean;
  /** What the endomorphism, if there is one, multiplies the subgroup's points by. */
  readonly lambda?: bigint;
  /** Whether affine points are added by the chord through them, as on a Weierstrass curve. */
  readonly hasChords?: boolean;
  /** A multiplication that is faster than one by these formulas, and is right only for points of order n. */
  readonly primeOrderMethod?: WindowMethod;
  formulas(builder: ProgramBuilder): Formulas;
}

/** The proofs that exceptional cases cannot occur need an order of at least this. Smaller groups do without them. */
export const LEAST_PROVED_ORDER = 128n;

/** A machine with this much headroom runs every program of every curve over Fp. */
export const CURVE_HEADROOM = 128;
