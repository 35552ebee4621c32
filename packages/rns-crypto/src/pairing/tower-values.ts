/** Elements of the tower as callers see them. */
import { assertBigint, assertObject } from '@rns-toolkit/core/internal';
import { assertFieldElement } from '../field/coordinate-field';

/** The element c0 + c1·i of Fp2. */
export interface Fp2Value {
  /** The constant term. */
  readonly c0: bigint;
  /** The coefficient of i. */
  readonly c1: bigint;
}

/** The element c0 + c1·v + c2·v² of Fp6. */
export interface Fp6Value {
  /** The constant term. */
  readonly c0: Fp2Value;
  /** The coefficient of v. */
  readonly c1: Fp2Value;
  /** The coefficient of v². */
  readonly c2: Fp2Value;
}

/** The element c0 + c1·w of Fp12. */
export interface Fp12Value {
  /** The constant term. */
  readonly c0: Fp6Value;
  /** The coefficient of w. */
  readonly c1: Fp6Value;
}

/** An element of Fp2 whose parts are so small that a product with it needs no reduction. */
export type SmallFp2 = readonly [re: number, im: number];

/** How many coefficients in Fp an element has. */
export type Degree = 1 | 2 | 6 | 12;

/** The degree of c0, c1, … */
const BENEATH = { 2: 1, 6: 2, 12: 6 } as const;

const MEMBERS = ['c0', 'c1', 'c2'] as const;

/** The coefficients in Fp, c0 before c1 before c2 at every level. Refuses a wrong shape, but not a wrong range. */
export function flatten(value: unknown, degree: Degree, name: string): bigint[] {
  const coefficients: bigint[] = [];
  function visit(part: unknown, partDegree: Degree, path: string): void {
    if (partDegree === 1) {
      assertBigint(part, path);
      coefficients.push(part);
      return;
    }
    assertObject(part, path);
    const [members, beneath] = [part as Record<string, unknown>, BENEATH[partDegree]];
    for (let k = 0; k < partDegree / beneath; k++) visit(members[MEMBERS[k]], beneath, `${path}.${MEMBERS[k]}`);
  }
  visit(value, degree, name);
  return coefficients;
}

/** `flatten`, which also refuses a coefficient outside [0, p). */
export function checkedCoefficients(value: unknown, degree: Degree, name: string, p: bigint): bigint[] {
  const coefficients = flatten(value, degree, name);
  for (const coefficient of coefficients) assertFieldElement(coefficient, `each coefficient of ${name}`, p);
  return coefficients;
}

/** The reverse of `flatten`. */
export function nest<Value>(coefficients: readonly bigint[]): Value {
  function from(first: number, degree: Degree): unknown {
    if (degree === 1) return coefficients[first];
    const size = BENEATH[degree];
    const [c0, c1] = [from(first, size), from(first + size, size)];
    return Object.freeze(degree === 6 ? { c0, c1, c2: from(first + 2 * size, size) } : { c0, c1 });
  }
  return from(0, coefficients.length as Degree) as Value;
}

const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A coefficient is a few whole 64-bit words. Joining them takes a quarter of the time that `bytesToNumber` does. */
function storedCoefficient(bytes: Uint8Array): bigint {
  let coefficient = 0n;
  for (let start = 0; start < bytes.length; start += 8) {
    for (let i = 0; i < 8; i++) word.setUint8(i, bytes[start + i]);
    coefficient = (coefficient << 64n) | word.getBigUint64(0);
  }
  word.setBigUint64(0, 0n);
  return coefficient;
}

/** The element whose coefficients a program has stored. */
export const nestStored = <Value>(numbers: readonly Uint8Array[]): Value => nest(numbers.map(storedCoefficient));

/** Whether x comes after −x, when the last coefficient counts most. */
export const isUpperHalf = (coefficients: readonly bigint[], p: bigint): boolean =>
  2n * (coefficients.findLast((coefficient) => coefficient !== 0n) ?? 0n) > p;

/** Of x and −x, the one on the wanted side. */
export const inHalf = (coefficients: readonly bigint[], p: bigint, isUpper: boolean): bigint[] =>
  coefficients.map((coefficient) => (isUpperHalf(coefficients, p) === isUpper ? coefficient : (p - coefficient) % p));
