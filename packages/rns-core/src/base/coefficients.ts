/** A number's CRT coefficients ξ_i, with Σ ξ_i·(M/m_i) = x + k·M, for aiming at corners. */

import { sum } from '../integer/arithmetic';
import type { Base } from './base';

export const coefficientsOf = ({ moduli, crtInverses }: Base, x: bigint): bigint[] =>
  moduli.map((m, i) => ((x % m) * crtInverses[i]) % m);

const crtSum = ({ moduli, range }: Base, coefficients: readonly bigint[]): bigint =>
  sum(moduli.map((m, i) => coefficients[i] * (range / m)));

export const fromCoefficients = (base: Base, coefficients: readonly bigint[]): bigint =>
  crtSum(base, coefficients) % base.range;

export const overflowOf = (base: Base, coefficients: readonly bigint[]): bigint =>
  crtSum(base, coefficients) / base.range;

export const largestCoefficients = ({ moduli }: Base): bigint[] => moduli.map((m) => m - 1n);
