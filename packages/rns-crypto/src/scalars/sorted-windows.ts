/** Many public scalars, cut into windows of Booth's digits, and sorted by those digits. */
import { boothValue } from './booth';
import { LIMB_BITS, type PackedScalars } from './packed';

/** The digits of one window that are not zero, in falling order of magnitude. Those of one magnitude are a bucket. */
export interface SortedWindow {
  /** Twice the scalar's index, plus 1 if its digit is negative. */
  readonly terms: Uint32Array;
  /** The bucket of magnitude m runs from `ends[m + 1]` up to but not including `ends[m]`. The last entry is 0. */
  readonly ends: Uint32Array;
}

/** A digit's magnitude. It takes no branch, since the sign of a random digit cannot be predicted. */
const magnitudeOf = (digit: number): number => (digit ^ (digit >> 31)) - (digit >> 31);

/** The digit whose bits, with the one below them, start `shift` bits into the limb `low`. */
const digitAt = (low: number, high: number, shift: number, width: number): number =>
  boothValue(((low >> shift) | (high << (LIMB_BITS - shift))) & ((2 << width) - 1), width);

/** Window `index`, by a counting sort. The width must be less than a limb's. */
export function sortedWindow({ count, limbs }: PackedScalars, index: number, width: number): SortedWindow {
  // The bit below the lowest window lies in a limb of zeros.
  const limb = Math.floor((index * width - 1) / LIMB_BITS);
  const low = limb < 0 ? new Int32Array(count) : limbs[limb];
  const high = limbs[limb + 1];
  const shift = index * width - 1 - limb * LIMB_BITS;
  // Each entry is first its bucket's size, then the place of its next term, and so at last its end.
  const ends = new Uint32Array((1 << (width - 1)) + 2);
  for (let i = 0; i < count; i++) ends[magnitudeOf(digitAt(low[i], high[i], shift, width))]++;
  let length = 0;
  for (let magnitude = ends.length - 1; magnitude > 0; magnitude--) {
    length += ends[magnitude];
    ends[magnitude] = length - ends[magnitude];
  }
  const terms = new Uint32Array(length);
  for (let i = 0; i < count; i++) {
    const digit = digitAt(low[i], high[i], shift, width);
    if (digit !== 0) terms[ends[magnitudeOf(digit)]++] = 2 * i + (digit >>> 31);
  }
  return { terms, ends };
}
