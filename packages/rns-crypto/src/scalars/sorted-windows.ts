/** Many public scalars, cut into windows of Booth's digits, and sorted by those digits. */
import { boothValue } from './booth';
import { LIMB_BITS, type PackedScalars } from './packed';

/** The digits of one window that are not zero, in falling order of magnitude. Those of one magnitude are a bucket. */
export interface SortedWindow {
  /** Twice the scalar's index, plus 1 if its digit is negative. */
  readonly terms: Uint32Array;
  /** The bucket of magnitude m runs from `ends[m + 1]` up to but not including `ends[m]`. The last entry is 0. */
  readonly ends: Int32Array;
}

/** A digit's magnitude. It takes no branch, since the sign of a random digit cannot be predicted. */
const magnitudeOf = (digit: number): number => (digit ^ (digit >> 31)) - (digit >> 31);

/** Finds the digits whose bits, with the one below them, start `shift` bits into `low`, and counts each magnitude. */
function readDigits(
  digits: Int32Array,
  counts: Int32Array,
  low: Int32Array,
  high: Int32Array,
  shift: number,
  width: number,
): void {
  const mask = (2 << width) - 1;
  for (let i = 0; i < digits.length; i++) {
    const digit = boothValue(((low[i] >> shift) | (high[i] << (LIMB_BITS - shift))) & mask, width);
    digits[i] = digit;
    counts[magnitudeOf(digit)]++;
  }
}

/** A counting sort. Each entry of `ends` is first its bucket's size, then the place of its next term, and so its end. */
function sortTerms(digits: Int32Array, ends: Int32Array): Uint32Array {
  let length = 0;
  for (let magnitude = ends.length - 1; magnitude > 0; magnitude--) {
    length += ends[magnitude];
    ends[magnitude] = length - ends[magnitude];
  }
  const terms = new Uint32Array(length);
  for (let i = 0; i < digits.length; i++) {
    const digit = digits[i];
    if (digit !== 0) terms[ends[magnitudeOf(digit)]++] = 2 * i + (digit >>> 31);
  }
  return terms;
}

/** Gives the function that sorts the window of an index. The width must be less than a limb's. */
export function windowSorter({ count, limbs }: PackedScalars, width: number): (index: number) => SortedWindow {
  const digits = new Int32Array(count);
  return (index) => {
    const limb = Math.floor((index * width - 1) / LIMB_BITS);
    // The bit below the lowest window lies in a limb of zeros.
    const low = limb < 0 ? digits.fill(0) : limbs[limb];
    const ends = new Int32Array((1 << (width - 1)) + 2);
    readDigits(digits, ends, low, limbs[limb + 1], index * width - 1 - limb * LIMB_BITS, width);
    return { terms: sortTerms(digits, ends), ends };
  };
}
