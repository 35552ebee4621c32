/* Arithmetic modulo m = 2^w - c in each lane, where w is `bits`. */
#ifndef RNS_CHANNELS_H
#define RNS_CHANNELS_H

#include "machine.h"

/* low + high * 2^52. Each product adds less than 2^52 to either half, so a half holds 2^11 of them with its sign. */
typedef struct {
  lanes low, high;
} wide;

INLINE lanes zeros(void) { return broadcast(0); }
INLINE lanes power_of_two(int bits) { return broadcast(UINT64_C(1) << bits); }
INLINE lanes low_part(lanes x, int bits) { return masked(x, broadcast((UINT64_C(1) << bits) - 1)); }

/* All ones in each lane that is negative, and zero in the others. */
INLINE lanes sign_mask(lanes x) { return shift_right_signed(x, 63); }

/* x * 2^(52 - w) */
INLINE lanes widened(lanes x, int bits) { return bits == LANE_BITS ? x : shift_left(x, LANE_BITS - bits); }

/* `chosen` where the mask is all ones, and `other` where it is zero. */
INLINE lanes either(lanes mask, lanes chosen, lanes other) { return add(other, masked(subtract(chosen, other), mask)); }

/* The sum of the even lanes in each even lane, and that of the odd lanes in each odd one. */
INLINE lanes sum_alternate(lanes x) {
  x = add(x, swap_halves(x));
  return add(x, swap_pairs(x));
}

INLINE lanes sum_across(lanes x) {
  x = sum_alternate(x);
  return add(x, swap_neighbours(x));
}

INLINE wide as_wide(lanes x) { return (wide){x, zeros()}; }

INLINE wide add_product(wide sum, lanes x, lanes y) {
  return (wide){add_low_product(sum.low, x, y), add_high_product(sum.high, x, y)};
}

INLINE wide product(lanes x, lanes y) { return add_product(as_wide(zeros()), x, y); }

INLINE wide add_wide(wide x, wide y) { return (wide){add(x.low, y.low), add(x.high, y.high)}; }

INLINE wide subtract_wide(wide x, wide y) { return (wide){subtract(x.low, y.low), subtract(x.high, y.high)}; }

INLINE wide wide_sum_across(wide x) { return (wide){sum_across(x.low), sum_across(x.high)}; }

INLINE wide load_wide(const vector *from) { return (wide){load(from), load(from + 1)}; }

INLINE void store_wide(vector *to, wide x) {
  store(to, x.low);
  store(to + 1, x.high);
}

/* x mod m, for x < 2m. A negative x - m wraps around, and loses the comparison. */
INLINE lanes lowered(lanes x, lanes modulus) { return minimum(x, subtract(x, modulus)); }

/* x mod m, for halves that are not negative. Tables and conversions use it, and reductions use montgomery.h.
 *
 * Replacing 2^52 by c * 2^(52 - w) leaves a high part that is below 2^30 for w >= 51, c < 2^16 and halves below 2^63.
 * It is below 2^31 for w >= 46, c < 2^12 and a high half below 2^58. Replacing 2^w by c then leaves less than 2m. */
INLINE lanes reduce_wide(wide x, lanes c, int bits) {
  lanes radix = widened(c, bits);
  lanes low = add_low_product(x.low, x.high, radix);
  lanes high = add_low_product(add_high_product(zeros(), x.high, radix), shift_right(x.high, LANE_BITS), radix);
  high = add(widened(high, bits), shift_right(low, bits));
  return lowered(add_low_product(low_part(low, bits), high, c), subtract(power_of_two(bits), c));
}

/* A number that is congruent to x and below 2^w + c * x / 2^w. */
INLINE lanes trim(lanes x, lanes c, int bits) { return add_low_product(low_part(x, bits), shift_right(x, bits), c); }

/* Kawamura's k, from the sum of the y_j in base B. The sum of y_j / b_j is k + r / N with |r| <= N / 3, and dividing
 * by 2^w instead loses less than n / 2^33, so k is the nearest integer. */
INLINE lanes overflow_count(lanes sum, int bits) { return shift_right(add(sum, power_of_two(bits - 1)), bits); }

#endif
