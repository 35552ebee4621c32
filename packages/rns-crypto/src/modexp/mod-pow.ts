import { type EngineOptions, RnsError } from '@rns-toolkit/core';
import {
  assertModulus,
  assertObject,
  assertOneOf,
  assertOperand,
  assertOperandBytes,
  BoundedCache,
  inverse,
  isBytes,
} from '@rns-toolkit/core/internal';
import { crtReduction } from '../fixed-divisor/crt-reduction';
import { createSingleBaseModulus } from '../fixed-divisor/power';
import { qfs } from '../fixed-divisor/qfs-factored';
import { createModulus, type Modulus } from './modulus';

export const REDUCTIONS = ['montgomery', 'qfs', 'crt-table'] as const;

export interface ModPowOptions extends EngineOptions {
  /** `montgomery` by default. The others work in a single base and on no engine, in a time that shows the operands. */
  readonly reduction?: (typeof REDUCTIONS)[number];
}

const singleBaseModuli = /* @__PURE__ */ new BoundedCache<string, Pick<Modulus, 'pow'>>(4);

function prepare(modulus: bigint, options: ModPowOptions): Pick<Modulus, 'pow'> {
  assertObject(options, 'options');
  const { reduction = 'montgomery', engine = 'auto', secondExtension, design, observer } = options;
  assertOneOf(reduction, 'reduction', REDUCTIONS);
  if (reduction === 'montgomery') return createModulus(modulus, options);
  if (engine !== 'auto' || secondExtension || design || observer) {
    throw new RnsError(
      'INVALID_ARGUMENT',
      `the reduction ${reduction} runs on no engine, and takes no engine’s options`,
    );
  }
  assertModulus(modulus);
  const method = reduction === 'qfs' ? qfs : crtReduction;
  return singleBaseModuli.get(`${reduction} ${modulus.toString(16)}`, () => createSingleBaseModulus(method, modulus));
}

/** base^exponent in [0, modulus), in RNS. To use one modulus many times, `createModulus` spares its set-up. */
export function modPow(
  base: bigint,
  exponent: bigint | Uint8Array,
  modulus: bigint,
  options: ModPowOptions = {},
): bigint {
  assertOperand(base, 'base');
  // The set-up for a long modulus takes a second or two, so every refusal comes before it.
  if (isBytes(exponent)) assertOperandBytes(exponent, 'exponent');
  else assertOperand(exponent, 'exponent');
  return prepare(modulus, options).pow(base, exponent);
}

/** value⁻¹ in [0, modulus). This is Euclid's algorithm on bigint: it is not RNS, and its time depends on the value. */
export function modInverse(value: bigint, modulus: bigint): bigint {
  assertOperand(value, 'value');
  assertModulus(modulus);
  return inverse(value, modulus);
}
