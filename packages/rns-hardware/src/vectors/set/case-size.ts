/** A case is held whole while it is written or checked, so its size is bounded. */
import { RnsError } from '@rns-toolkit/core';
import { hexDigits, type Layout, lengthOf, type VectorSignal } from './layout';

/** The sum of `measure` over the signals of one case; by default, its words. */
export function sumOverCase(
  { inputs, steps, rounds, outputs }: Layout,
  measure: (words: number, width: number) => number = (words) => words,
): number {
  const sumOver = (signals: readonly VectorSignal[]): number =>
    signals.reduce((total, { words, width }) => total + measure(lengthOf(words), width), 0);
  return sumOver(inputs) + rounds * sumOver(steps) + sumOver(outputs);
}

/** A few copies of a case are alive at once, as arrays of numbers and as text. The sizes are those of Node 20. */
const heapBytesOf = (words: number, width: number): number => 1200 + words * (130 + 5 * hexDigits(width));

export function assertCaseFits(layout: Layout, heapBytes = Number.POSITIVE_INFINITY): void {
  const bytes = sumOverCase(layout, heapBytesOf);
  if (bytes > heapBytes) {
    const needed = Math.ceil(bytes / 2 ** 20);
    throw new RnsError(
      'LIMIT_EXCEEDED',
      `one case may take ${needed} MiB; run with NODE_OPTIONS=--max-old-space-size=${needed}, or choose a shallower trace`,
    );
  }
}
