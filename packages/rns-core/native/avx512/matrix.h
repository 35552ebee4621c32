/* Matrices, and their plain product with a row of factors. */
#ifndef RNS_MATRIX_H
#define RNS_MATRIX_H

#include "channels.h"

/* A tile is the sums that stay in registers while the rows go by: `width` columns for each of some sets of factors. */
enum { MAX_TILE_SETS = 4, MAX_TILE_WIDTH = 8 };

typedef wide tile[MAX_TILE_SETS][MAX_TILE_WIDTH];

#define EACH_SET UNROLLED for (int set = 0; set < sets; set++)
#define EACH_COLUMN UNROLLED for (int column = 0; column < width; column++)

/* Two multipliers of latency 4 need eight independent sums. A tile with fewer takes turns with a second one. */
INLINE bool is_small(int sets, int width) { return 2 * sets * width < 8; }

/* A matrix, from one of its columns to the end of that column's panel. Its rows lie `stride` words apart. */
typedef struct {
  const uint64_t *entries;
  size_t stride;
} matrix;

/* The matrix that starts at `entries`, from the column for vector i of a base. Every matrix has room for n + 1 rows. */
INLINE matrix from_column(shape s, const vector *entries, size_t i) {
  size_t lane = s.in_step ? i : LANES * i, width = LANES * panel_width(s), row = LANES * s.vectors;
  size_t first = s.variant == PAIRED || s.variant == OVERHANG ? lane - lane % width : 0;
  size_t stride = row - first < width ? row - first : width;
  return (matrix){(const uint64_t *)entries + first * (s.channels + 1) + (lane - first), stride};
}

INLINE lanes entry(shape s, matrix x, size_t row, size_t column) {
  const uint64_t *start = x.entries + row * x.stride;
  return s.in_step ? broadcast(start[column]) : load(start + LANES * column);
}

/* One job has its factors in consecutive lanes. Eight jobs have them in consecutive vectors. */
INLINE lanes factor_at(shape s, const vector *factors, size_t i) {
  return s.in_step ? load(factors + i) : broadcast(((const uint64_t *)factors)[i]);
}

INLINE void add_row(shape s, int sets, int width, tile sums, const vector *const factors[], matrix x, size_t row) {
  EACH_SET {
    lanes factor = factor_at(s, factors[set], row);
    EACH_COLUMN sums[set][column] = add_product(sums[set][column], factor, entry(s, x, row, column));
  }
}

/* sums[set][column] += the sum over rows of factors[set][row] * x[row][column]. All sets share each row's load. */
INLINE void add_rows(shape s, int sets, int width, tile sums, const vector *const factors[], matrix x, size_t rows) {
  size_t row = 0;
  if (s.in_step) {
    for (; row < rows; row++) add_row(s, sets, width, sums, factors, x, row);
    return;
  }
  if (is_small(sets, width)) {
    tile odd;
    EACH_SET EACH_COLUMN odd[set][column] = as_wide(zeros());
    PARTLY_UNROLLED for (; row + 1 < rows; row += 2) {
      add_row(s, sets, width, sums, factors, x, row);
      add_row(s, sets, width, odd, factors, x, row + 1);
    }
    EACH_SET EACH_COLUMN sums[set][column] = add_wide(sums[set][column], odd[set][column]);
    if (row < rows) add_row(s, sets, width, sums, factors, x, row);
    return;
  }
  PARTLY_UNROLLED for (; row < rows; row++) add_row(s, sets, width, sums, factors, x, row);
}

/* The sum of a base's residues, in every lane. It is for one job. */
INLINE lanes sum_of_base(shape s, const vector *residues) {
  lanes sum = load(residues);
  for (size_t v = 1; v < s.vectors; v++) sum = add(sum, load(residues + v));
  return sum_across(sum);
}

#endif
