/* The reduce instruction for eight jobs in step. A lane is a job and a vector is a channel, so no lane is idle and
 * nothing crosses lanes. The formulas, the tables and the bounds are those of reduce.h and reduce-narrow.h: each
 * constant is read as one word and put into all lanes. Winograd's product serves every variant that has a bit to
 * spare, since the factors' own term needs no sum across lanes here. */
#ifndef RNS_REDUCE_IN_STEP_H
#define RNS_REDUCE_IN_STEP_H

#include "reduce.h"

/* The channels of a 1,024-bit modulus make three equal tiles. */
enum { CHANNELS_OF_1024 = 21, TILE_OF_1024 = 7 };

/* The first pass on narrow channels. The sums of a whole base fit the registers. */
INLINE void scale_narrow_in_step(shape s, const machine *m, output o, vector *room) {
  wide sums[LANES];
  int width = (int)s.channels;
  sum_products(s, m, o, 0, 1, width, sums);
  EACH_COLUMN store(room + column, reduce_sum(s, m, sums[column], BASE_A, column));
  sum_products(s, m, o, s.channels, 1, width, sums);
  EACH_COLUMN store_wide(room + width + 2 * column, scale_sum(s, m, o.field, sums[column], column));
}

/* Returns Kawamura's k for a list of coefficients. With paired rows, it also writes the limbs of each pair. */
INLINE lanes prepare_factors(shape s, const machine *m, enum base from, const vector *list, vector *limbs) {
  lanes sum = s.channels % 2 == 1 ? load(list + s.channels - 1) : zeros();
  for (size_t i = 0; i + 1 < s.channels; i += 2) {
    lanes first = load(list + i), second = load(list + i + 1), both = add(first, second);
    if (s.variant == PAIRED) {
      lanes over = is_over(both);
      wide whole = add_product(product(first, moduli(s, m, from, i + 1)), second, moduli(s, m, from, i));
      store_wide(limbs + i, pair_limbs(s, m, whole, over, from, i));
      both = subtract(both, masked(power_of_two(LIMB_BITS), over));
    }
    sum = add(sum, both);
  }
  return overflow_count(sum, channel_bits(s.variant));
}

/* One extension of one output, ready for its tiles. */
typedef struct {
  enum base to;
  const reduction *output;
  const vector *factors;
  wide surplus[2]; /* what every column has too much, for each set of factors */
  lanes overflow;
} extension;

INLINE int sets_in_step(shape s) { return s.variant == PAIRED ? 2 : 1; }

INLINE void extend_tile(shape s, const machine *m, const extension *e, size_t first, int width) {
  const reduction *r = e->output;
  int sets = sets_in_step(s);
  tile sums;
  EACH_SET EACH_COLUMN {
    size_t i = first + column;
    sums[set][column] = set == sets - 1 ? column_start(s, m, r, e->to, i) : sum_start(s, r->field, e->to, i);
  }

  matrix x = from_column(s, matrix_to(s, m, r->field, e->to), first);
  if (s.variant == PLAIN) add_rows(s, 1, width, sums, &e->factors, x, s.channels);
  else add_rows_in_twos(s, sets, width, sums, &e->factors, x, 0);

  EACH_COLUMN {
    size_t i = first + column;
    wide sum = subtract_wide(sums[0][column], e->surplus[0]);
    if (is_narrow(s.variant) && e->to == BASE_A) sum = add_product(sum, e->overflow, entry(s, x, s.channels, column));
    lanes result = s.variant == PAIRED ? join_limbs(s, m, sum, subtract_wide(sums[1][column], e->surplus[1]), e->to, i)
                                       : column_result(s, m, r, e->to, i, sum);
    store(r->target + e->to * s.channels + i, result);
  }
}

/* The limbs of paired rows take the place of the quotient. */
INLINE void extend_in_step(shape s, const machine *m, enum base to, const reduction *r) {
  const vector *list = factors_for(s, r, to);
  extension e = {to, r, s.variant == PAIRED ? r->quotient : list, {as_wide(zeros()), as_wide(zeros())},
                 prepare_factors(s, m, !to, list, r->quotient)};
  int sets = sets_in_step(s);
  if (s.variant != PLAIN) {
    for (size_t row = 0; row + 1 < matrix_rows(s.variant, s.channels); row += 2) {
      EACH_SET {
        lanes first = factor_of_row(s, &e.factors, set, row), second = factor_of_row(s, &e.factors, set, row + 1);
        e.surplus[set] = add_product(e.surplus[set], first, second);
      }
    }
  }
  if (is_narrow(s.variant)) {
    extend_tile(s, m, &e, 0, (int)s.channels);
    return;
  }

  if (to == BASE_A) e.surplus[sets - 1].high = subtract(e.surplus[sets - 1].high, e.overflow);
  if (s.variant == WINOGRAD && s.channels == CHANNELS_OF_1024) {
    for (size_t first = 0; first < s.channels; first += TILE_OF_1024) extend_tile(s, m, &e, first, TILE_OF_1024);
    return;
  }
  /* A full tile has 16 sums. Its width divides a vector's, so it lies in one panel. The narrow tiles wait on latency,
   * as the own terms do, so they go first and wait at the same time. */
  size_t end = s.channels;
  if (sets == 1 && end & 1) extend_tile(s, m, &e, end -= 1, 1);
  if (end & 2) extend_tile(s, m, &e, end -= 2, 2);
  if (sets == 1 && end & 4) extend_tile(s, m, &e, end -= 4, 4);
  for (size_t first = 0; first < end; first += LANES / sets) extend_tile(s, m, &e, first, LANES / sets);
}

/* Returns where the next instruction starts. */
INLINE const uint32_t *reduce_in_step(shape s, const machine *m, const uint32_t *words) {
  reduction outputs[MAX_OUTPUTS];
  uint32_t count = *words++;
  for (uint32_t i = 0; i < count; i++) {
    output o = read_output(s, m, &words);
    vector *quotient = m->step_scratch + PENDING_ROWS * s.channels * i;
    if (is_narrow(s.variant)) scale_narrow_in_step(s, m, o, quotient);
    else scale_products(s, m, o, quotient);
    outputs[i] = (reduction){o.target, quotient, o.field};
  }
  for (uint32_t i = 0; i < count; i++) {
    extend_in_step(s, m, BASE_B, outputs + i);
    extend_in_step(s, m, BASE_A, outputs + i);
  }
  return words;
}

#endif
