/** The options of `checkOutput`. */
import { type ExtensionVariant, RnsError } from '@rns-toolkit/core';
import { assertArray, assertBoolean, assertOneOf, readOptions, sameAs, wrongType } from '@rns-toolkit/core/internal';
import { signalsOf, type VectorSignal } from '../set/layout';
import type { MeaningOptions } from './criterion';
import { normalName } from './names';
import type { StoredSet } from './stored-set';
import { RADIXES, type Radix } from './tokens';

/** How the numbers of a file are written, and what to call it. */
export interface TextOptions {
  /** The radix of words without a prefix. By default it is told from the file, and is 16 if that does not show it. */
  readonly radix?: Radix;
  /** The same as a radix of 10. */
  readonly decimal?: boolean;
  /** What messages call the file. */
  readonly outputName?: string;
}

/** What counts as right, and how the output is read. */
export interface OutputCheckOptions extends MeaningOptions, TextOptions {
  /**
   * The signals to compare, in the order in which bare words give them. By default, all that the output has.
   * `result=z_out` says that the output calls `result` by the name `z_out`.
   */
  readonly signals?: readonly string[];
  /** The signal that is 1 in the rows that hold a result, or `none`. By default, one named like `valid` or `done`. */
  readonly valid?: string;
  /** Computes the answers from the inputs that the output holds. The set then gives only the design. */
  readonly ownInputs?: boolean;
  /** With `ownInputs`, the user's own extensions, if the set was made with any. */
  readonly plugins?: readonly ExtensionVariant[];
  /** The memory at hand. A set with a case that might not fit is refused. */
  readonly heapBytes?: number;
  /** With `ownInputs` the total is not known, and is given as 0. */
  readonly onProgress?: (cases: number, total: number) => void;
}

/** Refuses anything but a string or batches of lines. */
export function assertText(source: unknown, name: string): void {
  const iterable = Symbol.iterator in Object(source) || Symbol.asyncIterator in Object(source);
  const isLines = Array.isArray(source) && !source.every(Array.isArray);
  if (!iterable || isLines || ArrayBuffer.isView(source))
    throw wrongType(name, 'a string, or batches of lines', source);
}

/** The radix that the options state, if they state one. */
export function givenRadix({ radix, decimal }: TextOptions): Radix | undefined {
  if (radix !== undefined && !RADIXES.includes(radix))
    throw new RnsError('INVALID_ARGUMENT', 'the radix must be 2, 8, 10 or 16');
  if (decimal && (radix ?? 10) !== 10)
    throw new RnsError('INVALID_ARGUMENT', `the words cannot be both decimal and in radix ${radix}`);
  return decimal ? 10 : radix;
}

/** The call's own options. Those that depend on the set are checked when it has been opened. */
export function readCheckOptions(given: OutputCheckOptions): OutputCheckOptions {
  const options = readOptions(given, {
    takes: {
      ...{ modulo: true, bound: true, least: true, signed: true, scale: true, wordBits: true },
      ...{ signals: true, valid: true, radix: true, decimal: true, ownInputs: true, plugins: true },
      ...{ outputName: true, heapBytes: true, onProgress: true },
    },
    foreign: { scales: sameAs('scale') },
  });
  assertBoolean(options.ownInputs ?? false, 'ownInputs');
  assertArray(options.plugins ?? [], 'plugins');
  if (typeof (options.valid ?? '') !== 'string') throw wrongType('valid', 'the name of a signal', options.valid);
  return options;
}

/** The signals of the option `signals`, and the names that the output has for some of them. */
export function namedSignals(
  set: StoredSet,
  entries: readonly string[],
): { readonly signals: VectorSignal[]; readonly aliases: Map<VectorSignal, string> } {
  if (!Array.isArray(entries)) throw wrongType('signals', 'an array of names', entries);
  const all = signalsOf(set);
  const aliases = new Map<VectorSignal, string>();
  const signals = entries.map((entry) => {
    const [name, alias] = String(entry).split('=');
    const signal = all.find((candidate) => normalName(candidate.name) === normalName(name)) as VectorSignal;
    if (!signal)
      assertOneOf(
        name,
        'signal',
        all.map((candidate) => candidate.name),
      );
    if (alias) aliases.set(signal, alias);
    return signal;
  });
  if (new Set(signals).size < signals.length || signals.every((signal) => set.inputs.includes(signal))) {
    throw new RnsError('INVALID_ARGUMENT', 'signals must name at least one step or output, and none twice');
  }
  return { signals, aliases };
}
