/** Cuts exponents and scalars, given as big-endian bytes, into the fixed or sliding windows that programs consume. */

/** How a secret scalar becomes the digits of one program. No branch or address depends on the scalar. */
export interface Recoding<Scalar = Uint8Array> {
  readonly digitCount: number;
  /** Writes them at the start of `digits`. The scalar is big-endian, below the group's order n, and as long as n. */
  writeDigits(scalar: Scalar, digits: Uint32Array): void;
}

/** Bits `low` to `low + width − 1`, for a width of at most 9. Bits past the last byte are zeros. */
export function bitsAt(bytes: Uint8Array, low: number, width: number): number {
  const last = bytes.length - 1 - (low >> 3);
  const pair = (last >= 1 ? bytes[last - 1] << 8 : 0) | (last >= 0 ? bytes[last] : 0);
  return (pair >> (low & 7)) & ((1 << width) - 1);
}

const windowCount = (bits: number, window: number): number => Math.max(1, Math.ceil(bits / window));

export const fixedDigitCount = (exponents: number, bits: number, window: number): number =>
  windowCount(bits, window) * exponents + 1;

/**
 * The top window of each exponent; the number of windows that follow; then those windows, one from each exponent
 * in turn. The work and the length depend on `bits` alone.
 */
export function fixedWindowDigits(
  exponents: readonly Uint8Array[],
  bits: number,
  window: number,
  digits: Uint32Array = new Uint32Array(fixedDigitCount(exponents.length, bits, window)),
): Uint32Array {
  const windows = windowCount(bits, window);
  const { length: count } = exponents;
  const mask = (1 << window) - 1;
  for (let column = 0; column < count; column++) {
    const exponent = exponents[column];
    // The bytes pass through `pending`, lowest first, and `filled` of its bits are in use.
    let [pending, filled, byte] = [0, 0, exponent.length];
    for (let row = windows - 1; row >= 0; row--) {
      for (; filled < window; filled += 8) if (byte > 0) pending |= exponent[--byte] << filled;
      digits[row * count + column + (row > 0 ? 1 : 0)] = pending & mask;
      pending >>>= window;
      filled -= window;
    }
  }
  digits[count] = windows - 1;
  return digits;
}

/** How many digits `groupedWindowDigits` makes. */
export const groupedDigitCount = (exponents: number, bits: number, window: number, perGroup: number): number =>
  fixedDigitCount(exponents, bits, window) + (perGroup > 1 ? 1 : 0);

/**
 * The digits of `fixedWindowDigits`, with as many of the lowest windows as possible in groups of `perGroup`. The windows
 * above them stay as they are. Then comes the number of groups, and each group has all its windows of the first
 * exponent, then those of the next. Groups of one change nothing.
 */
export function groupedWindowDigits(
  exponents: readonly Uint8Array[],
  bits: number,
  window: number,
  perGroup: number,
  digits: Uint32Array = new Uint32Array(groupedDigitCount(exponents.length, bits, window, perGroup)),
): Uint32Array {
  if (perGroup === 1) return fixedWindowDigits(exponents, bits, window, digits);
  const windows = windowCount(bits, window);
  const groups = Math.floor((windows - 1) / perGroup);
  let [next, low] = [0, windows * window];
  const writeGroups = (count: number, size: number): void => {
    for (let group = 0; group < count; group++, low -= size * window) {
      for (const exponent of exponents) {
        for (let i = 1; i <= size; i++) digits[next++] = bitsAt(exponent, low - i * window, window);
      }
    }
  };
  writeGroups(1, 1);
  digits[next++] = (windows - 1) % perGroup;
  writeGroups((windows - 1) % perGroup, 1);
  digits[next++] = groups;
  writeGroups(groups, perGroup);
  return digits;
}

/**
 * For an exponent of exactly `bits` bits, at least one: the top window's odd power; the number of windows that
 * follow; for each, the squarings before it and its odd power; then the squarings left over.
 */
export function slidingWindowDigitsPublic(exponent: Uint8Array, bits: number, window: number): Uint32Array {
  const steps: number[] = [];
  let done = bits;
  for (let high = bits - 1; high >= 0; high--) {
    if (bitsAt(exponent, high, 1) === 0) continue;
    let low = Math.max(0, high - window + 1);
    while (bitsAt(exponent, low, 1) === 0) low++;
    steps.push(done - low, bitsAt(exponent, low, high - low + 1) >> 1);
    done = high = low;
  }
  return new Uint32Array([steps[1], steps.length / 2 - 1].concat(steps.slice(2), done));
}
