/** vectors.json and constants.json. Each case starts a line, so that a reader can stream a file of any length. */
import { type ConstantTable, lengthOf, type VectorCase, type Words } from '../set/layout';
import type { VectorSet } from '../set/vector-set';
import { hex, hexRow } from './text';

export const VECTORS_FILE = 'vectors.json';
export const VECTORS_FORMAT = 'rns-vectors';
export const VECTORS_VERSION = 1;
export const SCHEMA_FILE = 'vectors.schema.json';

export const CASES_OPENING = '"cases": [';
export const CASE_OPENING = '{"index":';
export const JSON_CLOSING = '\n]}\n';

const stringify = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? hex(item) : item));

/** An object left open, with a line for each field, and for each item of a list of objects. */
function openObject(fields: object): string {
  const lines = Object.entries(fields).map(([name, value]) => {
    const isList = Array.isArray(value) && typeof value[0] === 'object';
    return `"${name}": ${isList ? `[\n  ${value.map(stringify).join(',\n  ')}\n]` : stringify(value)},\n`;
  });
  return `{\n${lines.join('')}`;
}

function commonFields({
  operation,
  parameters,
  quantities,
  channelOrder,
  redundantPlace,
  channels,
}: VectorSet): object {
  return { operation, parameters, quantities, channelOrder, redundantPlace, channels };
}

export function vectorsHead(set: VectorSet): string {
  const { summary, inputs, steps, rounds, outputs, seed, directedCount, randomCount, firstCase, caseCount } = set;
  const fields = {
    $schema: SCHEMA_FILE,
    format: VECTORS_FORMAT,
    formatVersion: VECTORS_VERSION,
    ...commonFields(set),
    ...{ summary, inputs, steps, rounds, outputs, seed, directedCount, randomCount, firstCase, caseCount },
    ...(set.recipe && { recipe: set.recipe }),
    coverage: set.coverage,
  };
  return `${openObject(fields)}${CASES_OPENING}\n`;
}

const list = (words: readonly string[]): string => `["0x${words.join('","0x')}"]`;

function signals(words: Words<string>): string {
  let text = '';
  for (const name in words) text += `${text && ','}"${name}":${list(words[name])}`;
  return `{${text}}`;
}

export function jsonCase({ index, corner, numbers, inputs, steps, outputs }: VectorCase<string>): string {
  let text = `${CASE_OPENING}${index},"corner":${JSON.stringify(corner)}`;
  for (const name in numbers) text += `,"${name}":"0x${numbers[name]}"`;
  return `${text},"inputs":${signals(inputs)},"steps":[${steps.map(signals).join(',\n')}],"outputs":${signals(outputs)}}`;
}

function* jsonTable(table: ConstantTable): Generator<string> {
  const { name, description, width, rows, columns = 1 } = table;
  yield `${stringify({ name, description, width, rows, columns }).slice(0, -1)},"words":[`;
  for (let row = 0; row < lengthOf(rows); row++) yield `${row > 0 ? ',' : ''}\n  ${list(hexRow(table, row))}`;
  yield ']}';
}

export function* constantsJson(set: VectorSet): Generator<string> {
  yield `${openObject({ format: 'rns-constants', formatVersion: 1, ...commonFields(set) })}"tables": [`;
  for (const [i, table] of set.tables.entries()) {
    yield i > 0 ? ',\n' : '\n';
    yield* jsonTable(table);
  }
  yield JSON_CLOSING;
}
