/* Winograd's inner product (1968), which halves the multiplications. For factors f and a column e, two rows at a time,
 *
 *   f0 * e0 + f1 * e1  =  (f0 + e1) * (f1 + e0) - e0 * e1 - f0 * f1.
 *
 * Both sums must fit the multiplier, so factors and entries are below 2^51. The additions run on units that the
 * multiplier leaves idle. The terms e0 * e1 are taken out by a column's seed, which fold.h computes once. The terms
 * f0 * f1, the factors' own, are the same for all columns, and are summed beside the matrix.
 *
 * If the number of rows is odd, the last row is multiplied as it is. */
#ifndef RNS_WINOGRAD_H
#define RNS_WINOGRAD_H

#include "matrix.h"

/* The factors of eight pairs of rows, with one pair in each lane. */
typedef struct {
  lanes first, second;
} factor_pairs;

/* Those pairs, from vectors v and v + 1 of one job's factors. */
INLINE factor_pairs pairs_at(shape s, const vector *factors, size_t v) {
  static const vector PLACES[2][2] = {{{{0, 2, 4, 6, 8, 10, 12, 14}}, {{1, 3, 5, 7, 9, 11, 13, 15}}},
                                      {{{0, 1, 4, 5, 8, 9, 12, 13}}, {{2, 3, 6, 7, 10, 11, 14, 15}}}};
  const vector *places = PLACES[s.variant == PAIRED];
  lanes x = load(factors + v), y = v + 1 < s.vectors ? load(factors + v + 1) : zeros();
  return (factor_pairs){pick(x, y, places), pick(x, y, places + 1)};
}

/* One job's own terms, not yet summed across the lanes. With paired rows, the two sets of factors alternate. */
INLINE wide own_terms(shape s, const vector *factors) {
  wide sum = as_wide(zeros());
  for (size_t v = 0; v < s.vectors; v += 2) {
    factor_pairs f = pairs_at(s, factors, v);
    sum = add_product(sum, f.first, f.second);
  }
  return sum;
}

/* Paired rows have two sets of factors, which alternate in one list. Otherwise each set has a list of its own. */
INLINE lanes factor_of_row(shape s, const vector *const factors[], int set, size_t row) {
  return s.variant == PAIRED ? factor_at(s, factors[0], 2 * row + set) : factor_at(s, factors[set], row);
}

INLINE void add_two_rows(shape s, int sets, int width, tile sums, const vector *const factors[], matrix x, size_t row) {
  lanes first[MAX_TILE_SETS], second[MAX_TILE_SETS];
  EACH_SET {
    first[set] = factor_of_row(s, factors, set, row);
    second[set] = factor_of_row(s, factors, set, row + 1);
  }
  EACH_COLUMN {
    lanes above = entry(s, x, row, column), below = entry(s, x, row + 1, column);
    if (sets > 1) above = loaded_once(above), below = loaded_once(below);
    EACH_SET sums[set][column] = add_product(sums[set][column], add(first[set], below), add(second[set], above));
  }
}

/* The last row of an odd number. */
INLINE void add_last_row(shape s, int sets, int width, tile sums, const vector *const factors[], matrix x, size_t row) {
  EACH_SET {
    lanes factor = factor_of_row(s, factors, set, row);
    EACH_COLUMN sums[set][column] = add_product(sums[set][column], factor, entry(s, x, row, column));
  }
}

/* Adds (f0 + e1) * (f1 + e0) for the rows of an extension's matrix, from an even `row` on. */
INLINE void add_rows_in_twos(shape s, int sets, int width, tile sums, const vector *const factors[], matrix x,
                             size_t row) {
  size_t rows = matrix_rows(s.variant, s.channels), even = rows & ~(size_t)1;
  if (!s.in_step && is_small(sets, width)) {
    tile other;
    EACH_SET EACH_COLUMN other[set][column] = as_wide(zeros());
    for (; row + 2 < even; row += 4) {
      add_two_rows(s, sets, width, sums, factors, x, row);
      add_two_rows(s, sets, width, other, factors, x, row + 2);
    }
    if (row < even) add_two_rows(s, sets, width, sums, factors, x, row);
    EACH_SET EACH_COLUMN sums[set][column] = add_wide(sums[set][column], other[set][column]);
  } else if (s.in_step ? is_narrow(s.variant) : sets == 1) {
    PARTLY_UNROLLED for (; row < even; row += 2) add_two_rows(s, sets, width, sums, factors, x, row);
  } else {
    for (; row < even; row += 2) add_two_rows(s, sets, width, sums, factors, x, row);
  }
  if (even < rows) add_last_row(s, sets, width, sums, factors, x, even);
}

#endif
