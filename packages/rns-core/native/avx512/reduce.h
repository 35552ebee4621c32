/* The reduce instruction for one job, on channels of 51 or 52 bits. With the constants of lane-bases.ts,
 *
 *   quotient_i = t_i * (quotient factor)                                    mod a_i
 *   y_j = t_j * (product factor) + the sum of quotient_i * first[i][j]      mod b_j
 *   z_i = k + the sum of y_j * second[j][i]                                 mod a_i
 *
 * Each line ends with Montgomery's reduction, so k goes into the high half of its sum. The quotient and the y_j are
 * fully reduced. Each line is one pass over all outputs, so that the processor always has independent work in view. */
#ifndef RNS_REDUCE_H
#define RNS_REDUCE_H

#include "overhang.h"
#include "pairs.h"
#include "products.h"

/* One output, between the passes. */
typedef struct {
  vector *target;
  vector *quotient; /* the quotient's coefficients, and after them the scaled products in base B */
  const vector *field;
} reduction;

/* The matrix of the extension that ends in base `to`. */
INLINE const vector *matrix_to(shape s, const machine *m, const vector *field, enum base to) {
  if (to == BASE_B) return shares_first_matrix(s, m) ? IN_BASES(s, m, FIRST_MATRIX) : IN_FIELD(s, field, FIRST_MATRIX);
  return is_narrow(s.variant) ? IN_TWISTED(s, field, SECOND_MATRIX) : IN_BASES(s, m, SECOND_MATRIX);
}

INLINE const vector *factors_for(shape s, const reduction *r, enum base to) {
  return to == BASE_B ? r->quotient : r->target + base_length(s);
}

INLINE wide scaled_product(shape s, const reduction *r, size_t i) {
  return load_wide(r->quotient + base_length(s) + 2 * i);
}

INLINE wide column_start(shape s, const machine *m, const reduction *r, enum base to, size_t i) {
  return to == BASE_B && !shares_first_matrix(s, m) ? scaled_product(s, r, i) : sum_start(s, r->field, to, i);
}

/* The residues of a column, from its finished sum. */
INLINE lanes column_result(shape s, const machine *m, const reduction *r, enum base to, size_t i, wide sum) {
  if (to == BASE_A || !shares_first_matrix(s, m)) return reduce_sum(s, m, sum, to, i);
  lanes extended = trim(reduce_montgomery(s, m, sum, to, i), offsets(s, m, to, i), channel_bits(s.variant));
  lanes p = constants(s, IN_FIELD(s, r->field, SCALED_RESIDUES), 0, i);
  return reduce_sum(s, m, add_product(scaled_product(s, r, i), extended, p), to, i);
}

/* What every column of one output has too much: the factors' own terms, less k. */
INLINE wide surplus_of(shape s, enum base to, const vector *factors) {
  wide surplus = s.variant == PLAIN ? as_wide(zeros()) : wide_sum_across(own_terms(s, factors));
  if (to == BASE_B) return surplus;
  return (wide){surplus.low, subtract(surplus.high, overflow_count(sum_of_base(s, factors), channel_bits(s.variant)))};
}

/* One extension for `sets` outputs that share its matrix. That is a single panel, and perhaps an overhang. */
INLINE void extend(shape s, const machine *m, enum base to, int sets, const reduction *r) {
  int width = (int)panel_width(s);
  tile sums;
  const vector *factors[MAX_TILE_SETS] = {0};
  wide surplus[MAX_TILE_SETS];
  EACH_SET {
    factors[set] = factors_for(s, r + set, to);
    surplus[set] = surplus_of(s, to, factors[set]);
    EACH_COLUMN sums[set][column] = column_start(s, m, r + set, to, column);
    if (s.variant == OVERHANG) {
      wide last = last_column_sum(s, factors[set], LAST_COLUMN(s, r[set].field, to));
      sums[set][width] = add_wide(column_start(s, m, r + set, to, width), last);
    }
  }

  matrix x = from_column(s, matrix_to(s, m, r->field, to), 0);
  if (s.variant == PLAIN) add_rows(s, sets, width, sums, factors, x, s.channels);
  else add_rows_in_twos(s, sets, width, sums, factors, x, 0);

  EACH_SET UNROLLED for (int column = 0; column < (int)s.vectors; column++) {
    lanes result = column_result(s, m, r + set, to, column, subtract_wide(sums[set][column], surplus[set]));
    store(r[set].target + to * s.vectors + column, column < width ? result : first_lane_of(result));
  }
}

/* Outputs that share a matrix go through it together, as many as have room for 16 sums in the registers. */
INLINE void extend_in_groups(shape s, const machine *m, enum base to, const reduction *r, uint32_t count) {
  uint32_t most = s.vectors <= 2 ? 4 : s.vectors <= 4 ? 2 : 1;
  while (count > 0) {
    uint32_t group = 1;
    while (group < most && group < count && (to == BASE_A || r[group].field == r->field)) group++;
    if (most == 4 && group == 4) extend(s, m, to, 4, r);
    else if (most == 4 && group == 3) extend(s, m, to, 3, r);
    else if (most >= 2 && group == 2) extend(s, m, to, 2, r);
    else extend(s, m, to, 1, r);
    r += group;
    count -= group;
  }
}

/* Writes the limbs of each pair of channels into its two lanes. Returns Kawamura's k for the pairs. */
INLINE lanes pair_channels(shape s, const machine *m, enum base from, const vector *coefficients, vector *limbs) {
  static const vector LOW_AND_HIGH = {{0, 9, 2, 11, 4, 13, 6, 15}};
  lanes sum = zeros();
  for (size_t v = 0; v < s.vectors; v++) {
    lanes y = load(coefficients + v), over = is_over(add(y, swap_neighbours(y)));
    wide half = product(y, swap_neighbours(moduli(s, m, from, v)));
    wide whole = add_wide(half, (wide){swap_neighbours(half.low), swap_neighbours(half.high)});
    wide both = pair_limbs(s, m, whole, over, from, v);
    store(limbs + v, pick(both.low, both.high, &LOW_AND_HIGH));
    /* Each lane of a lowered pair takes away half of 2^51. */
    sum = add(sum, subtract(y, masked(power_of_two(LIMB_BITS - 1), over)));
  }
  return overflow_count(sum_across(sum), LIMB_BITS);
}

INLINE void extend_panel(shape s, const machine *m, enum base to, const reduction *r, const wide surplus[2],
                         size_t first, int width) {
  tile sums;
  const vector *limbs = r->quotient;
  EACH_COLUMN {
    sums[0][column] = sum_start(s, r->field, to, first + column);
    sums[1][column] = column_start(s, m, r, to, first + column);
  }
  const vector *entries = matrix_to(s, m, r->field, to) + first * (s.channels + 1);
  add_rows_in_twos(s, 2, width, sums, &limbs, (matrix){(const uint64_t *)entries, LANES * width}, 0);
  EACH_COLUMN {
    wide of_low = subtract_wide(sums[0][column], surplus[0]), of_high = subtract_wide(sums[1][column], surplus[1]);
    store(r->target + to * s.vectors + first + column, join_limbs(s, m, of_low, of_high, to, first + column));
  }
}

/* One extension by paired rows, panel by panel. The limbs take the place of the quotient. */
INLINE void extend_paired(shape s, const machine *m, enum base to, const reduction *r) {
  lanes overflow = pair_channels(s, m, !to, factors_for(s, r, to), r->quotient);
  wide own = own_terms(s, r->quotient);
  own = (wide){sum_alternate(own.low), sum_alternate(own.high)};
  wide surplus[2] = {{spread(own.low, 0), spread(own.high, 0)}, {spread(own.low, 1), spread(own.high, 1)}};
  if (to == BASE_A) surplus[1].high = subtract(surplus[1].high, overflow);

  _Static_assert(MAX_PAIRED_PANEL == 4, "each width of panel needs its line");
  for (size_t first = 0, full = panel_width(s); first < s.vectors; first += full) {
    size_t width = s.vectors - first < full ? s.vectors - first : full;
    if (width == 4) extend_panel(s, m, to, r, surplus, first, 4);
    else if (width == 3) extend_panel(s, m, to, r, surplus, first, 3);
    else if (width == 2) extend_panel(s, m, to, r, surplus, first, 2);
    else extend_panel(s, m, to, r, surplus, first, 1);
  }
}

INLINE void extend_all(shape s, const machine *m, enum base to, const reduction *r, uint32_t count) {
  if (s.variant != PAIRED) extend_in_groups(s, m, to, r, count);
  else for (uint32_t i = 0; i < count; i++) extend_paired(s, m, to, r + i);
}

/* Returns where the next instruction starts. */
INLINE const uint32_t *reduce_one_job(shape s, const machine *m, const uint32_t *words) {
  reduction outputs[MAX_OUTPUTS];
  uint32_t count = *words++;
  if (count == 0) return words;
  for (uint32_t i = 0; i < count; i++) {
    output o = read_output(s, m, &words);
    vector *quotient = m->scratch + PENDING_ROWS * s.vectors * i;
    scale_products(s, m, o, quotient);
    outputs[i] = (reduction){o.target, quotient, o.field};
  }
  extend_all(s, m, BASE_B, outputs, count);
  extend_all(s, m, BASE_A, outputs, count);
  return words;
}

#endif
