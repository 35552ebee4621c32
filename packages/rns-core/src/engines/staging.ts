import { assertTableBytes } from '../limits';
import { withScratch } from '../scratch';
import type { Streams } from './engine';

/** Lends `use` zeroed streams of these lengths, and wipes them afterwards. */
export function withStreams<Result>(
  lengths: Readonly<Record<keyof Streams, number>>,
  use: (streams: Streams) => Result,
): Result {
  const size = 4 * lengths.digits + lengths.heldIn + lengths.heldOut + lengths.numbersIn + lengths.numbersOut;
  assertTableBytes(size, 'the input and output of the run');
  return withScratch(size, ({ buffer }) => {
    let end = 4 * lengths.digits;
    const next = (length: number): Uint8Array => {
      end += length;
      return new Uint8Array(buffer, end - length, length);
    };
    return use({
      digits: new Uint32Array(buffer, 0, lengths.digits),
      heldIn: next(lengths.heldIn),
      heldOut: next(lengths.heldOut),
      numbersIn: next(lengths.numbersIn),
      numbersOut: next(lengths.numbersOut),
    });
  });
}
