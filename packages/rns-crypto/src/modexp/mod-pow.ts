import { type ByteSource, type EngineOptions, RnsError } from '@rns-toolkit/core';
import {
  assertModulus,
  assertReductionMethod,
  BareMachine,
  BoundedCache,
  hasEngineOption,
  isEngineReduction,
  PARTS_FOR_OPTIONS,
  planReduction,
  type ReductionMethod,
  readOptions,
  withEngineOptions,
} from '@rns-toolkit/core/internal';
import { fixedDivisorReductions } from '../fixed-divisor/reductions';
import { createChannelModulus } from './channel-power';
import { asExponent, checkedPower } from './operands';
import type { Modulus } from './operations';
import { powerOf } from './power';

/** The engine that `modPow` runs on, or another way of reducing its products. */
export interface ModPowOptions extends EngineOptions {
  /**
   * How products are reduced, which is `montgomery` by default. The others run on no engine, in a time that shows the
   * operands. Those that have no name here are passed as objects, such as `reductionMethods['q-rns']` from
   * rns-toolkit/core.
   */
  readonly reduction?: 'montgomery' | keyof typeof fixedDivisorReductions | ReductionMethod;
}

/**
 * The fixed-divisor method of this name, if there is one. Only these and Montgomery's are known by name, so that a
 * bundle of `modPow` leaves out the code of all the others.
 */
const dividingMethod = (name: unknown): ReductionMethod | undefined =>
  Object.values(fixedDivisorReductions).find((method) => method.name === name);

function refuseName(name: string): never {
  throw new RnsError(
    'UNKNOWN_NAME',
    `unknown reduction ${JSON.stringify(name)}; expected one of montgomery, ` +
      `${Object.keys(fixedDivisorReductions).join(', ')}. Pass any other as an object, ` +
      "such as reductionMethods['q-rns'] from rns-toolkit/core",
    { option: 'reduction' },
  );
}

const channelModuli = /* @__PURE__ */ new BoundedCache<string, Pick<Modulus, 'pow'>>(4);

/** Prepares the modulus for a reduction that runs on no engine. */
function channelModulus(
  modulus: bigint,
  choice: string | ReductionMethod,
  options: EngineOptions,
): Pick<Modulus, 'pow'> {
  const method = typeof choice === 'string' ? (dividingMethod(choice) ?? refuseName(choice)) : choice;
  assertReductionMethod(method);
  if (hasEngineOption(options)) {
    throw new RnsError(
      'INVALID_ARGUMENT',
      `the reduction ${method.name} runs on no engine, and takes no engine’s options`,
    );
  }
  const create = (): Pick<Modulus, 'pow'> => createChannelModulus(planReduction(method, { modulus }));
  // Another method is planned for every call: its name need not be unique, and it may draw its bases at random.
  const isNamed = dividingMethod(method.name) === method;
  return isNamed ? channelModuli.get(`${method.name} ${modulus.toString(16)}`, create) : create();
}

/** `createDivider` calls the same choice `method`. A value that names no reduction is not meant for us. */
const methodAsReduction = (value: unknown): { readonly reduction?: unknown } =>
  isEngineReduction(value) || dividingMethod(value) ? { reduction: value } : {};

/**
 * Computes base^exponent modulo `modulus` in RNS, and returns a number in [0, modulus). To use one modulus many times,
 * `createModulus` spares its set-up.
 *
 * On every engine but `reference`, the schedule shows only the exponent's length in bytes. The base and the modulus are
 * not hidden.
 *
 * @param base - Any integer of up to 2^20 bits, negative or unreduced too.
 * @param exponent - A bigint, or big-endian bytes. Give a secret as bytes, since a bigint's own operations vary in
 * time. A negative exponent inverts the base, in variable time.
 * @param modulus - Any positive number of up to 16,384 bits, odd or even.
 * @throws {RnsError} `OUT_OF_RANGE` if the modulus is not positive, `LIMIT_EXCEEDED` if a number is too long, and
 * `NOT_INVERTIBLE` if the exponent is negative and the base has no inverse.
 * @example
 * modPow(4n, 13n, 497n); // 445n
 * modPow(4n, Uint8Array.of(13), 497n); // 445n
 */
export function modPow(
  base: bigint,
  exponent: bigint | ByteSource,
  modulus: bigint,
  options: ModPowOptions = {},
): bigint {
  assertModulus(modulus);
  // The set-up for a long modulus takes a second or two, so every refusal comes before it.
  const power = checkedPower(base, asExponent(exponent), modulus);
  options = readOptions(options, withEngineOptions<ModPowOptions>({ reduction: true }, { method: methodAsReduction }));
  const { reduction = 'montgomery' } = options;
  return isEngineReduction(reduction)
    ? powerOf(new BareMachine([modulus], options, PARTS_FOR_OPTIONS), power)
    : channelModulus(modulus, reduction, options).pow(power.base, power.exponent);
}
