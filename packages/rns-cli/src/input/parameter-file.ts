/** The file that `rns params` writes and `--config` reads. */
import {
  type Base,
  createBase,
  type ExtensionName,
  extensionVariants,
  type MontgomeryParameters,
  type MontgomeryPlan,
  RnsError,
} from '@rns-toolkit/core';
import { assertObject, assertOneOf, wrongType } from '@rns-toolkit/core/internal';
import { at } from '../failure';
import { readJson } from './json';
import { readNumber, readNumbers } from './number';
import { displayName } from './text';
import { readTuning } from './tuning';

const FORMAT = 'rns-parameters';
const FORMAT_VERSION = 1;

/** Every choice is written out, so that the file means the same when a default changes. */
export const toParameterFile = (plan: MontgomeryPlan): object => ({
  format: FORMAT,
  formatVersion: FORMAT_VERSION,
  modulus: `0x${plan.modulus.toString(16)}`,
  baseA: plan.baseA.moduli.map(String),
  baseB: plan.baseB.moduli.map(String),
  redundantModulus: plan.redundantModulus?.toString(),
  first: plan.first.variant.name,
  firstTuning: plan.first.tuning,
  second: plan.second.variant.name,
  secondTuning: plan.second.tuning,
  headroom: plan.headroom,
});

/** `rns params` adds the last two, which are for the reader alone. */
const FIELDS = [
  ...['format', 'formatVersion', 'modulus', 'baseA', 'baseB', 'redundantModulus'],
  ...['first', 'firstTuning', 'second', 'secondTuning', 'headroom'],
  ...['bound', 'conditions'],
];

function readBase(moduli: unknown, name: string): Base {
  if (!Array.isArray(moduli)) throw wrongType(name, 'a list of moduli', moduli);
  const numbers = readNumbers(moduli, name);
  return at(name, () => createBase(numbers));
}

function readExtensionName(value: unknown, name: string): ExtensionName {
  const written = typeof value === 'string' ? value.trim().toLowerCase() : value;
  assertOneOf(written, `${name} extension`, Object.keys(extensionVariants) as ExtensionName[]);
  return written;
}

export function fromParameterFile(content: unknown): MontgomeryParameters {
  assertObject(content, 'a parameter file');
  const fields = content as Record<string, unknown>;
  if (fields.format !== FORMAT) {
    throw new RnsError(
      'INVALID_ENCODING',
      `not a parameter file: "format" must be "${FORMAT}", as rns params writes it`,
    );
  }
  const version = readNumber(fields.formatVersion, 'formatVersion');
  if (version !== BigInt(FORMAT_VERSION)) {
    throw new RnsError(
      'UNSUPPORTED',
      `format version ${version} is unknown to this release, which reads ${FORMAT_VERSION}`,
    );
  }
  for (const name of Object.keys(fields)) assertOneOf(name, 'field', FIELDS);
  const optional = <Value>(name: string, read: (value: unknown, name: string) => Value): Value | undefined =>
    fields[name] === undefined || fields[name] === null ? undefined : read(fields[name], name);
  return {
    modulus: readNumber(fields.modulus, 'modulus'),
    baseA: readBase(fields.baseA, 'baseA'),
    baseB: readBase(fields.baseB, 'baseB'),
    redundantModulus: optional('redundantModulus', readNumber),
    first: optional('first', readExtensionName),
    firstTuning: optional('firstTuning', readTuning),
    second: optional('second', readExtensionName),
    secondTuning: optional('secondTuning', readTuning),
    headroom: optional('headroom', (value, name) => Number(readNumber(value, name))),
  };
}

export async function readParameterFile(path: string): Promise<MontgomeryParameters> {
  const content = await readJson(path);
  return at(displayName(path), () => fromParameterFile(content));
}
