/**
 * Modular exponentiation, RSA, Diffie-Hellman, elliptic curves and pairings, all computed in a residue number system.
 * This is also the package's main entry. The entries `/modexp`, `/rsa`, `/curves` and `/pairing` each hold a part of it,
 * though the functions of `/modexp` take fewer options than they do here.
 *
 * @module rns-toolkit/crypto
 */
export * from './curves/index';
export * from './dh/index';
export * from './evm/index';
export * from './fixed-divisor/index';
export { modInverse } from './modexp/mod-inverse';
export { type ModPowOptions, modPow } from './modexp/mod-pow';
export { createModulus } from './modexp/modulus';
export type { Modulus } from './modexp/operations';
export type { ReductionName } from './modexp/reductions';
export * from './pairing/index';
export * from './rsa/index';
