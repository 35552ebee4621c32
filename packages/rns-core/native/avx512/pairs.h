/* Paired rows: the hierarchical extension of Djath, Bigou and Tisserand (2019), which halves the matrices.
 *
 * Neighbouring channels, with moduli m and m' and coefficients y and y', act as one channel with the modulus m * m'
 * and the coefficient y * m' + y' * m. Where y + y' >= 2^51, that coefficient exceeds m * m', which is subtracted and
 * counted in the overflow. What is left is below 2^102 either way. Its two limbs of 51 bits are two sets of factors
 * for the same rows. The entries have a factor 2^103, which two Montgomery reductions remove as they join the sums:
 *
 *   (of_low + of_high * 2^51) / 2^103  =  [2 * [of_low] + of_high].
 *
 * So whatever else a column adds goes into the high limb's sum, with the usual factor 2^52. */
#ifndef RNS_PAIRS_H
#define RNS_PAIRS_H

#include "montgomery.h"

enum { LIMB_BITS = 51 };

/* Each sum has a product for every four channels and a few more, and the joined sum is three times as large. */
_Static_assert(3 * (MAX_CHANNELS / 4 + 8) < 1 << (63 - LANE_BITS), "the halves of a joined sum must keep their sign");

/* All ones where a pair's coefficient is to be lowered, given y + y'. */
INLINE lanes is_over(lanes pair_sum) {
  return sign_mask(subtract(broadcast((UINT64_C(1) << LIMB_BITS) - 1), pair_sum));
}

/* The limbs of the pair's coefficient, given y * m' + y' * m. Vector i of the base holds one of its channels. */
INLINE wide pair_limbs(shape s, const machine *m, wide coefficient, lanes over, enum base base, size_t i) {
  const vector *negated = IN_BASES(s, m, NEGATED_PAIRS);
  lanes low = add(coefficient.low, masked(constants(s, negated, 2 * base, i), over));
  lanes high = add(coefficient.high, masked(constants(s, negated, 2 * base + 1, i), over));
  return (wide){low_part(low, LIMB_BITS), add(add(high, high), shift_right(low, LIMB_BITS))};
}

/* The residues of a column, from the sums of its two limbs. */
INLINE lanes join_limbs(shape s, const machine *m, wide of_low, wide of_high, enum base base, size_t i) {
  lanes carried = reduce_montgomery(s, m, of_low, base, i);
  return reduce_sum(s, m, (wide){add(of_high.low, add(carried, carried)), of_high.high}, base, i);
}

#endif
