/* Montgomery's reduction in each lane. With q = -x / m mod 2^52,
 *
 *   [x]  =  (x + q * m) / 2^52  =  high + ceil(low / 2^52) + floor(q * m / 2^52)  <  x / 2^52 + m.
 *
 * It takes two multiplications where `reduce_wide` takes four. The constants that went into x have a factor 2^52 for it
 * to remove. Either half of x may be negative, as long as x is not. */
#ifndef RNS_MONTGOMERY_H
#define RNS_MONTGOMERY_H

#include "channels.h"

/* A sum that starts from this has its low half rounded up by a mere shift. */
INLINE wide montgomery_start(void) { return as_wide(broadcast(LANE_MASK)); }

/* [x], for the moduli of vector i of a base. The sum x includes `montgomery_start` once. */
INLINE lanes reduce_montgomery(shape s, const machine *m, wide x, enum base base, size_t i) {
  lanes inverse = constants(s, IN_BASES(s, m, NEGATED_INVERSES), base, i);
  /* The start is -1 modulo 2^52, so one more `inverse` takes it out. */
  lanes q = add_low_product(inverse, x.low, inverse);
  return add_high_product(add(x.high, shift_right_signed(x.low, LANE_BITS)), q, moduli(s, m, base, i));
}

/* Any lanes, made as small as a register must hold them. A trim leaves less than 2m, and at 51 bits less than
 * 2^51 + 2^29. That is too much for the multiplier on 52-bit channels, and for Winograd's factors in base B. */
INLINE lanes as_residues(shape s, const machine *m, lanes x, enum base base, size_t i) {
  x = trim(x, offsets(s, m, base, i), channel_bits(s.variant));
  bool is_full = s.variant == PLAIN || (base == BASE_B && !is_narrow(s.variant));
  return is_full ? lowered(x, moduli(s, m, base, i)) : x;
}

/* The residues of [x]. Roomy lanes are small enough as they come: src/engines/avx512/lane-bounds.ts shows it. */
INLINE lanes reduce_sum(shape s, const machine *m, wide x, enum base base, size_t i) {
  lanes result = reduce_montgomery(s, m, x, base, i);
  return s.variant == ROOMY ? result : as_residues(s, m, result, base, i);
}

#endif
