/* The combine and sum instructions: the sum of coefficient * x, where a negative term is |coefficient| * (2m - x).
 *
 * Every residue that they read is below 2m, and the coefficients' magnitudes add up to MAX_WEIGHT at most, so the
 * result lies in [0, 2^63]. `combine` reduces it. `sum` leaves it as it is: src/engines/native/plain-sums.ts allows
 * that where the result fits the multiplier and only reductions read it. */
#ifndef RNS_COMBINE_H
#define RNS_COMBINE_H

#include "montgomery.h"

#define EACH_PART UNROLLED for (int base = BASE_A; base <= BASE_B; base++) UNROLLED for (int k = 0; k < width; k++)

/* Adds one term, in `width` vectors of each base from the `first`. Its coefficient is public, and chooses the path. */
INLINE void add_term(shape s, const machine *m, bool is_plain, const uint32_t *term, size_t first, int width,
                     lanes sums[2][LANES]) {
  int32_t coefficient = (int32_t)term[0];
  const vector *source = register_at(s, m, term[1]) + first;
#define SOURCE load(source + base * base_length(s) + k)
#define NEGATED subtract(constants(s, IN_BASES(s, m, DOUBLED_MODULI), base, first + k), SOURCE)
#define ADD_MULTIPLE(factor, x) \
  (is_plain ? add_low_product(sums[base][k], broadcast(factor), x) : add(sums[base][k], multiply(broadcast(factor), x)))
  if (coefficient > 1) EACH_PART sums[base][k] = ADD_MULTIPLE(term[0], SOURCE);
  else if (coefficient == 1) EACH_PART sums[base][k] = add(sums[base][k], SOURCE);
  else if (coefficient == -1) EACH_PART sums[base][k] = add(sums[base][k], NEGATED);
  else EACH_PART sums[base][k] = ADD_MULTIPLE(0 - term[0], NEGATED);
#undef SOURCE
#undef NEGATED
#undef ADD_MULTIPLE
}

/* That part of one output, which has `count` terms. */
INLINE void combine_part(shape s, const machine *m, bool is_plain, const uint32_t *words, size_t count, size_t first,
                         int width) {
  lanes sums[2][LANES];
  EACH_PART sums[base][k] = zeros();
  if (__builtin_constant_p(count)) {
    UNROLLED for (size_t i = 0; i < count; i++) add_term(s, m, is_plain, words + 2 + 2 * i, first, width, sums);
  } else {
    for (size_t i = 0; i < count; i++) add_term(s, m, is_plain, words + 2 + 2 * i, first, width, sums);
  }
  vector *target = register_at(s, m, words[0]) + first;
  EACH_PART {
    lanes x = sums[base][k];
    store(target + base * base_length(s) + k, is_plain ? x : as_residues(s, m, x, base, first + k));
  }
}

/* Returns where the next instruction starts. */
INLINE const uint32_t *combine(shape s, const machine *m, bool is_plain, const uint32_t *words) {
  for (uint32_t outputs = *words++; outputs > 0; outputs--) {
    size_t count = words[1];
    if (!is_narrow(s.variant)) {
      for (size_t i = 0; i < base_length(s); i++) combine_part(s, m, is_plain, words, count, i, 1);
    } else if (s.in_step) {
      combine_part(s, m, is_plain, words, count, 0, (int)s.channels);
    } else {
      /* Nearly all outputs have one or two terms. For one job, a loop over those would cost as much as they do. */
      if (count == 1) combine_part(s, m, is_plain, words, 1, 0, 1);
      else if (count == 2) combine_part(s, m, is_plain, words, 2, 0, 1);
      else combine_part(s, m, is_plain, words, count, 0, 1);
    }
    words += 2 + 2 * count;
  }
  return words;
}

#endif
