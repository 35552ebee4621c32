/** Tells from the first cases of an output how each signal is written, as in `a=%h result=0x%0h count=%d`. */
import type { VectorSignal } from '../set/layout';
import { RADIX_WORDS, radixOf } from './radix';
import type { ReadCase, Reading } from './readings';
import type { Notation, Radix } from './tokens';

/** The share of the words that are right in a notation: of all signals, or of `only` one. */
export type Agreement = (notation: Notation, only?: VectorSignal) => number;

/** What is known of a file's notation before it is read. */
export interface NotationHints {
  /** The radix that the user or the file has stated. */
  readonly radix?: Radix;
  /** The signals whose whole numbers may be about as long as their packed bus. */
  readonly longNumbers: readonly VectorSignal[];
}

const readingsOf = (cases: readonly ReadCase[], signal: VectorSignal): Reading[] =>
  cases.flatMap(({ readings }) => readings.get(signal)?.filter((reading) => reading !== undefined) ?? []);

const tokensOf = (cases: readonly ReadCase[], signal: VectorSignal): string[] =>
  readingsOf(cases, signal).flatMap(({ tokens }) => tokens.filter((token) => token !== undefined));

/** Whether most tokens begin with 0x. A lone 0 does not count, since C's `%#x` gives it no prefix. */
function isPrefixed(tokens: readonly string[]): boolean {
  const telling = tokens.filter((token) => token !== '0');
  return 2 * telling.filter((token) => /^-?0x[\da-f]/i.test(token)).length > telling.length;
}

/** The same notation, with a change for one signal. */
const changed = (notation: Notation, signal: VectorSignal, change: Partial<Notation>): Notation => ({
  ...notation,
  bySignal: new Map(notation.bySignal).set(signal, { ...notation.bySignal?.get(signal), ...change }),
});

/** Adds the radix of the file, and that of each signal whose digits show another. */
function withRadixes(given: Notation, tokens: ReadonlyMap<VectorSignal, string[]>, agreement: Agreement): Notation {
  const shown = radixOf([...tokens.values()].flat(), (radix) => agreement({ ...given, radix }));
  const file = { ...given, radix: shown ?? given.radix };
  let notation: Notation = file;
  for (const [signal, own] of tokens) {
    const shareIn = (radix: Radix): number => agreement(changed(file, signal, { radix }), signal);
    const radix = tokens.size > 1 ? radixOf(own, shareIn) : shown;
    if (radix === undefined) notation = changed(notation, signal, { isRadixAssumed: !isPrefixed(own) });
    else if (radix !== file.radix) notation = changed(notation, signal, { radix });
  }
  return notation;
}

/**
 * Decides for each of the signals whether its values are packed buses or whole numbers, where their length cannot.
 * All combinations are tried, since the answers may be computed from the inputs. The bus wins a tie.
 */
function withForms(given: Notation, signals: readonly VectorSignal[], score: (notation: Notation) => number): Notation {
  let choices = [given];
  for (const signal of signals) {
    choices = (['bus', 'number'] as const).flatMap((form) =>
      choices.map((choice) => changed(choice, signal, { form })),
    );
  }
  const scores = choices.length > 1 ? choices.map(score) : [0];
  return choices[scores.indexOf(Math.max(...scores))];
}

/** The notation of a file that begins with these cases. It is hexadecimal unless they show otherwise. */
export function inferNotation(cases: readonly ReadCase[], hints: NotationHints, agreement: Agreement): Notation {
  const signals = [...new Set(cases.flatMap(({ readings }) => [...readings.keys()]))];
  const tokens = new Map(signals.map((signal) => [signal, tokensOf(cases, signal)]));
  const prefixes: Notation = {
    radix: hints.radix ?? 16,
    prefixed: isPrefixed([...tokens.values()].flat()),
    bySignal: new Map([...tokens].map(([signal, own]) => [signal, { prefixed: isPrefixed(own) }])),
  };
  return withForms(
    hints.radix ? prefixes : withRadixes(prefixes, tokens, agreement),
    hints.longNumbers.filter((signal) => readingsOf(cases, signal).some(({ joined }) => joined)),
    (notation) => signals.reduce((total, signal) => total + agreement(notation, signal), 0),
  );
}

/** What a report adds about a notation that is not that of plain hexadecimal words. */
export function describeNotation({ radix, bySignal = new Map() }: Notation): string {
  const remarks = [...bySignal].flatMap(([{ name }, own]: [VectorSignal, Partial<Notation>]) => [
    own.radix ? `, ${name} in ${RADIX_WORDS[own.radix]}` : '',
    own.form === 'number' ? `, ${name} as a whole number` : '',
  ]);
  return `${radix === 16 ? '' : `, in ${RADIX_WORDS[radix]}`}${remarks.join('')}`;
}
