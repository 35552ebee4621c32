/* The reduce instruction for short moduli, on one job or on four in step. It makes three passes over its outputs, so
 * that the processor always has independent work in view. The first is in products.h, and the other two are
 *
 *   y_j = s_j + sum xi_i * (first matrix)_ij      in base B
 *   z_i = k + sum y_j * (second matrix)_ji        in base A
 *
 * Each column is reduced just once, so y is larger than xi, and z larger than y. `directBounds` in
 * src/engines/avx2/bounds.ts follows these steps, and keeps z within a word. */
#ifndef RNS_DIRECT_H
#define RNS_DIRECT_H

#include "products.h"
#include "winograd.h"

/* The rows that an output keeps between the passes: the factors xi, base B, the factors y, and in one vector what every
 * column of the next matrix gains. */
enum { DIRECT_QUOTIENT, DIRECT_IN_B, DIRECT_RESULT, DIRECT_ADDEND };

/* The rows of a panel in memory: the correction, and one for each two channels. */
INLINE size_t direct_height(const machine *m) { return 1 + divide_up(m->channels, 2); }

/* Adds the word products of one row in memory, for `width` vectors from the `first` on. */
INLINE void add_row(int width, const machine *m, lanes pair, const vector *row, size_t first, lanes sums[]) {
  UNROLLED for (int c = 0; c < width; c++) {
    sums[c] = add_word_products(sums[c], add_words(pair, constants(m, row, first + c)));
  }
}

/* Adds Winograd's first and last sums for `width` vectors. Jobs in step only meet matrices that are a single panel. */
INLINE void add_panel(int width, const machine *m, const vector *factors, const vector *matrix, size_t column,
                      lanes sums[]) {
  const vector *row = m->in_step ? matrix : matrix + column * direct_height(m);
  size_t first = m->in_step ? column : 0, stride = m->in_step ? m->vectors : (size_t)width, j = 0;
  size_t rows = direct_height(m) - 1;
  UNROLLED for (int c = 0; c < width; c++) sums[c] = add(sums[c], constants(m, row, first + c));
  if (m->unrolls_rows) {
    UNROLLED for (; j < rows; j++) add_row(width, m, factor_pair(m, factors, j), row += stride, first, sums);
  } else {
    do add_row(width, m, factor_pair(m, factors, j), row += stride, first, sums);
    while (++j < rows);
  }
}

/* What a pass sums over its results, for the next one. */
typedef struct {
  lanes pair_products, fractions;
} totals;

/* Stores a panel's results as the factors of the next matrix. */
INLINE void store_factors(int width, const machine *m, const lanes results[], vector *factors, size_t column, totals *t) {
  UNROLLED for (int c = 0; c < width; c++) {
    if (m->in_step && c % 2 == 0) continue;
    lanes pair = m->in_step ? join_words(results[c], results[c & ~1]) : pair_up(results[c]);
    store(factors + (m->in_step ? (column + c) / 2 : column + c), pair);
    t->pair_products = add_word_products(t->pair_products, pair);
  }
}

INLINE void find_quotient(int width, const machine *m, const uint32_t *output, vector *pending, size_t column, totals *t) {
  lanes quotient[MAX_PANEL_WIDTH];
  scale_products(width, m, output, column, quotient, pending + DIRECT_IN_B * m->length);
  store_factors(width, m, quotient, pending + DIRECT_QUOTIENT * m->length, column, t);
}

INLINE void extend_to_b(int width, const machine *m, const vector *matrix, vector *pending, size_t column, totals *t) {
  lanes y[MAX_PANEL_WIDTH];
  vector *in_b = pending + DIRECT_IN_B * m->length;
  UNROLLED for (int c = 0; c < width; c++) y[c] = load(in_b + column + c);
  add_panel(width, m, pending + DIRECT_QUOTIENT * m->length, matrix, column, y);
  lanes addend = load(pending + DIRECT_ADDEND * m->length);
  UNROLLED for (int c = 0; c < width; c++) {
    y[c] = reduce_lanes(m, BASE_B, column + c, add(y[c], addend));
    store(in_b + column + c, y[c]);
    lanes weights = constants(m, IN_BASES(m, BASES_OVERFLOW_WEIGHTS), column + c);
    /* Either way the low word is y, and `store_factors` needs the same value. */
    t->fractions = add(t->fractions, multiply(m->in_step ? high_word(y[c]) : pair_up(y[c]), weights));
  }
  store_factors(width, m, y, pending + DIRECT_RESULT * m->length, column, t);
}

INLINE void extend_to_a(int width, const machine *m, const vector *pending, vector *target, size_t column) {
  lanes sums[MAX_PANEL_WIDTH];
  UNROLLED for (int c = 0; c < width; c++) sums[c] = broadcast(0);
  add_panel(width, m, pending + DIRECT_RESULT * m->length, IN_OWN_BASES(m, DIRECT_SECOND_MATRIX), column, sums);
  lanes addend = load(pending + DIRECT_ADDEND * m->length);
  UNROLLED for (int c = 0; c < width; c++) {
    lanes z = reduce_lanes(m, BASE_A, column + c, add(sums[c], addend));
    store(target + column + c, join_words(z, load(pending + DIRECT_IN_B * m->length + column + c)));
  }
}

/* Returns where the next instruction starts. */
INLINE const uint32_t *reduce_direct(const machine *m, const uint32_t *words) {
  const uint32_t *output;
  FOR_EACH_OUTPUT(m, words) {
    totals t = {broadcast(0), broadcast(0)};
    FOR_EACH_PANEL(m, find_quotient(width, m, output, pending, column, &t))
    store(pending + DIRECT_ADDEND * m->length, subtract(broadcast(0), common_term(m, t.pair_products)));
  }
  FOR_EACH_OUTPUT(m, words) {
    totals t = {broadcast(0), broadcast(0)};
    const vector *matrix = IN_OWN_FIELD(m, output[OUTPUT_FIELD], DIRECT_FIELD_FIRST_MATRIX);
    FOR_EACH_PANEL(m, extend_to_b(width, m, matrix, pending, column, &t))
    store(pending + DIRECT_ADDEND * m->length, subtract(overflow_count(m, t.fractions), common_term(m, t.pair_products)));
  }
  FOR_EACH_OUTPUT(m, words) {
    vector *target = register_at(m, output[OUTPUT_TARGET]);
    FOR_EACH_PANEL(m, extend_to_a(width, m, pending, target, column))
  }
  return output;
}

#endif
