/* The 41st channel of a 2048-bit modulus, which hangs over the end of five full vectors.
 *
 * A sixth vector in every row of the matrices would cost as much as eight channels. So the last column is stored by
 * itself, with its rows across the lanes. Winograd's product then takes eight pairs of rows at once,
 *
 *   the sum over all lanes of (f0 + e1) * (f1 + e0),
 *
 * in three steps where the matrix takes 21. The last row is paired with zeros. Its seed and its own terms are those
 * of any other column, so the bounds are too. */
#ifndef RNS_OVERHANG_H
#define RNS_OVERHANG_H

#include "winograd.h"

_Static_assert(OVERHANG_CHANNELS % (2 * LANES) == LANES + 1, "the column must fill an even number of vectors");

/* The last column of the matrix that ends in base `to`. Each vector of entries e1 is followed by their e0. */
#define LAST_COLUMN(s, field, to) (AFTER_FIELD(s, field, OVERHANG_LAST_COLUMNS) + (to) * (s).vectors)

/* Fills `column` from the matrix whose last column starts at x. */
INLINE void copy_last_column(shape s, vector *column, matrix x) {
  for (size_t row = 0; row < s.channels; row++) {
    size_t pair = row / 2;
    column[pair / LANES * 2 + (row % 2 == 0)].lane[pair % LANES] = x.entries[row * x.stride];
  }
}

/* The sum of (f0 + e1) * (f1 + e0) for the last column, in every lane. */
INLINE wide last_column_sum(shape s, const vector *factors, const vector *column) {
  wide sum = as_wide(zeros());
  UNROLLED for (size_t v = 0; v < s.vectors; v += 2) {
    factor_pairs f = pairs_at(s, factors, v);
    sum = add_product(sum, add(f.first, load(column + v)), add(f.second, load(column + v + 1)));
  }
  return wide_sum_across(sum);
}

/* x with zeros after its first lane, as the last vector of a row must have them. */
INLINE lanes first_lane_of(lanes x) {
  static const vector FIRST_LANE = {{UINT64_MAX}};
  return masked(x, load(&FIRST_LANE));
}

#endif
