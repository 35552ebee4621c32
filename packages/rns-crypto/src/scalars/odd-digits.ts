/**
 * A scalar as signed digits that are all odd, so that none is zero (Joye and Tunstall, AFRICACRYPT 2009).
 *
 * Let k be odd and below 2^L, where L is a multiple of the width w. If u_j are the windows of u = ⌊k/2⌋ + 2^(L−1), then
 * k = Σ d_j·2^(w·j) with d_j = 2·u_j + 1 − 2^w. The digits from j upwards spell ⌊k/2^(w·j)⌋ with its lowest bit set.
 * An even k is replaced by n − k, which is odd, and every sign is then turned round.
 */
import { bitLength, numberToBytes } from '@rns-toolkit/core/internal';
import { negatedIf } from '../bytes/constant-time';
import { bitsAt, type Recoding } from './windows';

/** A recoding whose digits can take turns with those of other scalars. */
export interface OddRecoding extends Recoding {
  /** With a `count` of scalars, each window has the digits of all of them, and this one's come at its `turn`. */
  writeDigits(scalar: Uint8Array, digits: Uint32Array, turn?: number, count?: number): void;
}

/**
 * For an odd `order` n, and a width of at most 9. Each signed digit d is written as two: (|d| − 1)/2, and then 1 if d
 * is negative.
 */
export function oddRecoding(order: bigint, width: number, sequence: 'lowest first' | 'highest first'): OddRecoding {
  const windows = Math.ceil(bitLength(order) / width);
  const orderBytes = numberToBytes(order);
  const topBit = 1 << (width - 1);
  const isRising = sequence === 'lowest first';

  function writeDigits(scalar: Uint8Array, digits: Uint32Array, turn = 0, count = 1): void {
    const isEven = ~scalar[scalar.length - 1] & 1;
    const odd = negatedIf(isEven, scalar, orderBytes);
    for (let i = 0, place = 2 * turn; i < windows; i++, place += 2 * count) {
      const j = isRising ? i : windows - 1 - i;
      const window = bitsAt(odd, j * width + 1, width) | (j === windows - 1 ? topBit : 0);
      const isNegative = 1 - (window >> (width - 1));
      digits[place] = (window ^ -isNegative) & (topBit - 1);
      digits[place + 1] = isNegative ^ isEven;
    }
    odd.fill(0);
  }

  return { digitCount: 2 * windows, writeDigits };
}
