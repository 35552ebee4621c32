/** Finds the signal that a name in an output means, whatever its case, its path and its range. */
import { lengthOf, signalsOf, type VectorSignal } from '../set/layout';
import type { Field } from './readings';
import type { StoredSet } from './stored-set';

/** Case and punctuation do not count, except between digits: `x1[1]` is not `x11`. */
export const normalName = (name: string): string =>
  (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('_').replace(/(?<!\d)_|_(?!\d)/g, '');

/** Whether the value under this name is the number of a case. */
export const isCaseLabel = (name: string): boolean => ['count', 'case', 'index'].includes(normalName(name));

/** Of a longer path, only this many of the last parts are looked at. */
const MAX_NAME_PARTS = 16;

/** A hierarchical name without its range, and then each shorter ending of it: `tb.dut.z`, `dut.z` and `z`. */
export function nameEndings(label: string): string[] {
  const name = label.replace(/\[\d+(:|\.\.)0\]/g, '');
  if (/[\s,;]/.test(name.trim())) return [name.replace(/^[\w./]*\//, '')];
  return [name, ...[...name.matchAll(/[./:|]/g)].slice(-MAX_NAME_PARTS).map(({ index }) => name.slice(index + 1))];
}

/** Finds `result`, `tb.dut.result[607:0]`, `result[3]` or `RESULT_a3`. A signal that has an alias goes only by that. */
export function fieldFinder(
  set: StoredSet,
  aliases: ReadonlyMap<VectorSignal, string>,
): (label: string) => Field | undefined {
  const fields = new Map<string, Field>();
  const signals = [...signalsOf(set).filter((signal) => !aliases.has(signal)), ...aliases.keys()];
  const nameOf = (signal: VectorSignal): string => nameEndings(aliases.get(signal) ?? signal.name)[0];
  for (const signal of signals) {
    for (let word = 0; word < lengthOf(signal.words); word++) {
      const suffixes = typeof signal.words === 'number' ? [word] : [word, signal.words[word]];
      for (const suffix of suffixes) fields.set(normalName(`${nameOf(signal)}_${suffix}`), { signal, word });
    }
  }
  for (const signal of signals) fields.set(normalName(nameOf(signal)), { signal });
  return (label) =>
    nameEndings(label)
      .map((ending) => fields.get(normalName(ending)))
      .find(Boolean);
}
