/* The reduce instruction for one job on narrow channels, where a base is one vector. With [x] for Montgomery's
 * reduction of each lane, and the twisted constants of fold.h,
 *
 *   quotient_i = [t_i]
 *   y_j = [[t_j] * (product factor) + the sum of quotient_i * first[i][j]]
 *   z_i = [k * second[n][i] + the sum of y_j * second[j][i]]
 *
 * src/engines/avx512/lane-bounds.ts shows that each of these fits the multiplier. */
#ifndef RNS_REDUCE_NARROW_H
#define RNS_REDUCE_NARROW_H

#include "reduce.h"

/* So few outputs wait on latency. They stay in registers from pass to pass, since a trip through memory is slower. */
enum { FEW_OUTPUTS = 3 };

INLINE pending first_pass(shape s, const machine *m, output o) {
  wide sums[2];
  sum_products(s, m, o, 0, 1, 2, sums);
  return (pending){reduce_sum(s, m, sums[BASE_A], BASE_A, 0), scale_sum(s, m, o.field, sums[BASE_B], 0)};
}

#define EACH_ROW UNROLLED for (size_t row = 0; row < s.channels; row++)

/* A matrix that is held in registers. A narrow machine has a single field, so all outputs share it. */
typedef struct {
  lanes rows[LANES + 1];
} small_matrix;

INLINE small_matrix load_matrix(shape s, const machine *m, enum base to) {
  small_matrix x;
  const vector *entries = matrix_to(s, m, m->fields, to);
  EACH_ROW x.rows[row] = load(entries + row);
  x.rows[s.channels] = to == BASE_A ? load(entries + s.channels) : zeros();
  return x;
}

/* One extension, given each factor in all lanes of a vector. The even and the odd rows are summed side by side. */
INLINE lanes extend_narrow(shape s, const machine *m, enum base to, wide start, const lanes factors[],
                           const small_matrix *x) {
  wide sums[2] = {as_wide(zeros()), start};
  lanes totals[2] = {factors[0], factors[1]};
  EACH_ROW {
    sums[row % 2] = add_product(sums[row % 2], factors[row], x->rows[row]);
    if (row >= 2) totals[row % 2] = add(totals[row % 2], factors[row]);
  }
  if (to == BASE_A) {
    lanes overflow = overflow_count(add(totals[0], totals[1]), channel_bits(s.variant));
    sums[0] = add_product(sums[0], overflow, x->rows[s.channels]);
  }
  return reduce_sum(s, m, add_wide(sums[0], sums[1]), to, 0);
}

INLINE lanes extend_in_registers(shape s, const machine *m, enum base to, wide start, lanes from) {
  lanes factors[LANES];
  EACH_ROW factors[row] = spread(from, (int)row);
  small_matrix x = load_matrix(s, m, to);
  return extend_narrow(s, m, to, start, factors, &x);
}

INLINE const uint32_t *reduce_few(shape s, const machine *m, const uint32_t *words, int count) {
  output outputs[FEW_OUTPUTS];
  pending found[FEW_OUTPUTS];
  lanes in_b[FEW_OUTPUTS];
  UNROLLED for (int i = 0; i < count; i++) {
    outputs[i] = read_output(s, m, &words);
    found[i] = first_pass(s, m, outputs[i]);
  }
  UNROLLED for (int i = 0; i < count; i++) {
    in_b[i] = extend_in_registers(s, m, BASE_B, found[i].scaled, found[i].quotient);
    store(outputs[i].target + BASE_B, in_b[i]);
  }
  UNROLLED for (int i = 0; i < count; i++) {
    store(outputs[i].target + BASE_A, extend_in_registers(s, m, BASE_A, montgomery_start(), in_b[i]));
  }
  return words;
}

/* One extension for many outputs. */
INLINE void extend_many(shape s, const machine *m, enum base to, const reduction *r, const reduction *end) {
  small_matrix x = load_matrix(s, m, to);
  for (; r < end; r++) {
    lanes factors[LANES];
    EACH_ROW factors[row] = factor_at(s, factors_for(s, r, to), row);
    store(r->target + to, extend_narrow(s, m, to, column_start(s, m, r, to, 0), factors, &x));
  }
}

/* Returns where the next instruction starts. */
INLINE const uint32_t *reduce_narrow(shape s, const machine *m, const uint32_t *words) {
  uint32_t count = *words++;
  if (count == 1) return reduce_few(s, m, words, 1);
  if (count == 2) return reduce_few(s, m, words, 2);
  if (count == FEW_OUTPUTS) return reduce_few(s, m, words, FEW_OUTPUTS);

  reduction outputs[MAX_OUTPUTS];
  for (uint32_t i = 0; i < count; i++) {
    output o = read_output(s, m, &words);
    pending found = first_pass(s, m, o);
    outputs[i] = (reduction){o.target, m->scratch + PENDING_ROWS * i, m->fields};
    keep_pending(s, outputs[i].quotient, 0, found);
  }
  extend_many(s, m, BASE_B, outputs, outputs + count);
  extend_many(s, m, BASE_A, outputs, outputs + count);
  return words;
}

#endif
