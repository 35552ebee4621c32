/** JSON vector files: a list of cases, groups of such lists as in ACVP, or one object that is the only case. */
import { assertCaseCount, type Fields, type Inherited, Vector } from '../vector';

const LIST_NAMES = ['testGroups', 'tests', 'vectors', 'cases'];

/** Twice ACVP's depth. Anything deeper is one case, which no suite will know. */
const MAX_DEPTH = 4;

const fieldsOf = (value: unknown): Fields =>
  new Map(typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.entries(value) : []);

/** A case inherits the fields of the objects around it. */
export function jsonVectors(document: unknown, fileName: string): Vector[] {
  const vectors: Vector[] = [];
  function collect(value: unknown, path: readonly string[], inherited?: Inherited): void {
    const own = fieldsOf(value);
    const lists = path.length < MAX_DEPTH ? LIST_NAMES.filter((name) => Array.isArray(own.get(name))) : [];
    if (lists.length === 0) {
      vectors.push(new Vector(fileName, { place: path.join('.') || 'the document', own, inherited }));
      assertCaseCount(vectors.length, fileName);
    }
    const shared: Inherited = { get: (name) => (own.has(name) ? own.get(name) : inherited?.get(name)) };
    for (const name of lists) {
      for (const [i, item] of (own.get(name) as unknown[]).entries()) collect(item, [...path, `${name}[${i}]`], shared);
    }
  }
  if (Array.isArray(document)) for (const [i, item] of document.entries()) collect(item, [`[${i}]`]);
  else collect(document, []);
  return vectors;
}
