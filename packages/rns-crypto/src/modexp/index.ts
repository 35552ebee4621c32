export * from '../common';
export { createModulus, type ModexpOptions, modPow } from './lean';
export { modInverse } from './mod-inverse';
export type { Modulus } from './operations';
