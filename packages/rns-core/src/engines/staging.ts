/** Memory for the streams of a run. Allocating it anew each time would take longer than a short program does. */
import { assertTableBytes } from '../limits';
import type { Streams } from './engine';

/** Larger buffers are not kept. */
const KEPT_BYTES = 1 << 20;

/** All zeros. A run takes it away, so that an observer may start another. */
let spare: Uint8Array<ArrayBuffer> | undefined;

/** Lends `use` zeroed streams of these lengths, and wipes them afterwards. */
export function withStreams<Result>(
  lengths: Readonly<Record<keyof Streams, number>>,
  use: (streams: Streams) => Result,
): Result {
  const size = 4 * lengths.digits + lengths.heldIn + lengths.heldOut + lengths.numbersIn + lengths.numbersOut;
  assertTableBytes(size, 'the input and output of the run');
  const memory = spare && spare.length >= size ? spare : new Uint8Array(size);
  const { buffer } = memory;
  spare = undefined;

  let end = 4 * lengths.digits;
  const next = (length: number): Uint8Array => {
    end += length;
    return new Uint8Array(buffer, end - length, length);
  };
  try {
    return use({
      digits: new Uint32Array(buffer, 0, lengths.digits),
      heldIn: next(lengths.heldIn),
      heldOut: next(lengths.heldOut),
      numbersIn: next(lengths.numbersIn),
      numbersOut: next(lengths.numbersOut),
    });
  } finally {
    memory.fill(0, 0, size);
    if (memory.length <= KEPT_BYTES) spare = memory;
  }
}
