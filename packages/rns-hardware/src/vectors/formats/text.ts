/** Names, comments and words, as every format writes them. */
import { RnsError } from '@rns-toolkit/core';
import {
  type Axis,
  type ConstantTable,
  hexDigits,
  lengthOf,
  type VectorCase,
  type VectorSignal,
  type Words,
} from '../set/layout';
import type { VectorSet } from '../set/vector-set';

/** `first.crtInverses` becomes `first_crt_inverses`. */
export const identifier = (name: string): string =>
  name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '_')
    .replace(/[^a-z\d]+/gi, '_')
    .toLowerCase();

export const constantName = (name: string): string => `RNS_${identifier(name).toUpperCase()}`;

/** Printable ASCII that ends no string or comment, and starts no macro, in any of the languages. */
export const inert = (text: string): string =>
  text
    .replaceAll('−', '-')
    .replaceAll('·', '*')
    .replace(/[^ -~]|["\\`]|(?<=\*)\/|(?<=\/)\*|(?<=\?)\?/g, '_');

export const textOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

export const comment = (marker: string, lines: readonly string[]): string =>
  textOf(lines.map((line) => `${marker} ${inert(line)}`));

/** Lines that switch off these warnings of Verilator's, each for its reason, until `RESTORE_LINT`. */
export const waiveLint = (reasons: Readonly<Record<string, string>>): string[] => [
  '// verilator lint_save',
  ...Object.entries(reasons).flatMap(([warning, reason]) => [
    `// ${warning} is waived: ${reason}.`,
    `// verilator lint_off ${warning}`,
  ]),
];

/** Ends `waiveLint`, so that the user's own code is checked in full. */
export const RESTORE_LINT = '// verilator lint_restore';

export const describeAxis = (axis: Axis = 1): string =>
  typeof axis === 'number' ? `${axis} word${axis === 1 ? '' : 's'}` : `channels ${axis.join(' ')}`;

export const describeSignal = ({ name, words, width }: VectorSignal): string =>
  `${name}: ${describeAxis(words)}, ${width} bits wide`;

export function describeShape({ rows, columns }: ConstantTable): string {
  if (lengthOf(columns) === 1) return describeAxis(rows);
  const rowNames = typeof rows === 'number' ? `${rows} rows` : `a row for each of ${rows.join(' ')}`;
  return `${rowNames}; in each, ${describeAxis(columns)}`;
}

export const SIGNATURE = 'Written by rns-toolkit';

/** What every file opens with. */
export function banner({ operation, channels, channelOrder, redundantPlace }: VectorSet): string[] {
  const signature = `${SIGNATURE} for ${operation}.`;
  if (channels.length === 0) return [signature];
  const names = channels.map(({ name }) => name).join(' ');
  const redundant = channels.some((channel) => channel.redundant) ? redundantPlace : 'none';
  return [signature, `Channel order: ${channelOrder} (${names}). Redundant channel: ${redundant}.`];
}

/** The sizes and choices that the headers declare. */
export const declaredParameters = (set: VectorSet): [name: string, value: number | string][] =>
  Object.entries({
    operation: set.operation,
    channelOrder: set.channelOrder,
    redundantPlace: set.redundantPlace,
    ...set.parameters,
  }).map(([name, value]) => [constantName(name), typeof value === 'number' ? value : `"${inert(value)}"`]);

/** Fills the width with zeros. A word that does not fit would be cut silently by a simulator. */
function hexWords(words: readonly bigint[], { name, width }: { name: string; width: number }): string[] {
  const [digits, limit] = [hexDigits(width), 1n << BigInt(width)];
  return words.map((word) => {
    if (!(word >= 0n && word < limit)) throw new RnsError('OUT_OF_RANGE', `${name} has a word beyond ${width} bits`);
    return word.toString(16).padStart(digits, '0');
  });
}

export const hexRow = (table: ConstantTable, row: number): string[] =>
  hexWords(
    Array.from({ length: lengthOf(table.columns) }, (_, column) => table.word(row, column)),
    table,
  );

/** The case with its words in hexadecimal, which all formats then share. */
export function hexCase(set: VectorSet, { index, corner, numbers = {}, ...values }: VectorCase): VectorCase<string> {
  const inHex = (signals: readonly VectorSignal[], words: Words): Words<string> => {
    const written: Record<string, string[]> = {};
    for (const signal of signals) written[signal.name] = hexWords(words[signal.name], signal);
    return written;
  };
  return {
    index,
    corner,
    numbers: Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, value.toString(16)])),
    inputs: inHex(set.inputs, values.inputs),
    steps: values.steps.map((round) => inHex(set.steps, round)),
    outputs: inHex(set.outputs, values.outputs),
  };
}

/** A word as vectors.json and the reports write it. */
export const hex = (word: bigint): string => `0x${word.toString(16)}`;
