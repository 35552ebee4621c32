/** ECDSA's check (SEC 1, section 4.1.4), for one signature or for many in step. Everything here is public. */
import { compileProgram, type ResidentValues } from '@rns-toolkit/core';
import { bytesToNumber, lazy, numberToBytes } from '@rns-toolkit/core/internal';
import { isBelow, isZero } from '../../bytes/constant-time';
import { loaded } from '../../field/variables';
import { unlessRefused } from '../arguments';
import { combinationDigits } from '../group/combination';
import { tableOf } from '../group/point';
import { decodePublicKey } from '../weierstrass/ecdh';
import type { PrimeCurvePoints } from '../weierstrass/prime-curve';
import type { KeyCoordinates } from '../weierstrass/sec1';
import type { EcdsaEquations, SignatureBytes } from './equations';
import { factorFinder } from './factors';

/** That the owner of `publicKey` signed the digest z. r and s are in range, but the key has not been looked at. */
export interface Claim extends SignatureBytes {
  readonly z: Uint8Array;
  readonly publicKey: Uint8Array;
}

/** So many claims share a run. It bounds the memory that a long list takes. */
const MOST_PER_RUN = 256;

/** Gives a function that says which claims are true. */
export function claimChecker(
  Point: PrimeCurvePoints,
  equations: EcdsaEquations,
): (claims: readonly Claim[]) => boolean[] {
  const { p, n } = Point.CURVE();
  const { group, keyCoordinates } = Point;
  const prime = numberToBytes(p);
  /** An r below this has a second x, r + n. */
  const excess = numberToBytes(p > n ? p - n : 0n);
  const isComparable = p < 2n * n && prime.length === numberToBytes(n).length;

  const digitsOf = combinationDigits(group);
  const factorsOf = factorFinder(n, Point.scalarMachine);

  /**
   * Loads the key Q and r, and computes (X : Y : Z) = u₂·Q + u₁·G. Stores the curve's equation at Q, then Z, and then
   * X − x·Z for x = r and x = r + n, which spares an inversion. Its path is the same for all inputs, valid or not.
   */
  const pointProgram = lazy(() =>
    compileProgram((builder) => {
      const { add, equation, fromAffine } = group.law.formulas(builder);
      const [x, y, r] = loaded(builder, 3);
      const ofKey = group.windows.record(builder, fromAffine([x, y]));
      const [X, , Z] = add(ofKey, group.fixedBase.record(builder, 'gatherPublic'));
      const errors = [r, r.add(builder.constant(n))].map((candidate) => X.sub(candidate.mul(Z)));
      builder.store([...equation([x, y]), Z, ...errors]);
    }),
  );

  function checkInStep(claims: readonly Claim[], coordinatesOf: KeyCoordinates, table: ResidentValues): boolean[] {
    const keys = coordinatesOf(claims.map(({ publicKey }) => publicKey));
    const factors = factorsOf(claims);
    // A malformed key runs as (0, 0), which is not on the curve.
    const jobs = claims.map(({ r }, i) => ({
      numbers: [...(keys[i] ?? [0n, 0n]), r],
      digits: digitsOf(factors[2 * i], factors[2 * i + 1], i),
    }));
    const outputs = group.machine().runEach(pointProgram(), jobs, { resident: [table] });
    return claims.map(({ r }, i) => {
      const [equation, Z, firstError, secondError] = outputs[i].numbers;
      const hasX = (isZero(firstError) && isBelow(r, prime)) || (isZero(secondError) && isBelow(r, excess));
      return isZero(equation) && !isZero(Z) && hasX;
    });
  }

  /** The way for every curve and every format. */
  function checkAlone({ z, r, s, recovery, publicKey }: Claim): boolean {
    const point = unlessRefused(() => decodePublicKey(Point, publicKey));
    const signature = { r: bytesToNumber(r), s: bytesToNumber(s), recovery };
    return point !== undefined && equations.verify(bytesToNumber(z), signature, point);
  }

  return (claims) => {
    const fits = keyCoordinates && isComparable && claims.every(({ recovery }) => recovery === undefined);
    const table = fits && tableOf(Point.BASE, claims.length);
    if (!table) return claims.map(checkAlone);
    const verdicts: boolean[] = [];
    for (let start = 0; start < claims.length; start += MOST_PER_RUN) {
      verdicts.push(...checkInStep(claims.slice(start, start + MOST_PER_RUN), keyCoordinates, table));
    }
    return verdicts;
  };
}
