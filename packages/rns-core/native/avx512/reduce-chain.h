/* A chain of lone products x = x * y, as in a power, for the variants plain and winograd. The formulas and the bounds
 * are those of reduce.h.
 *
 * On a few vectors, each pass waits for the one before it, and a trip through memory adds ten cycles to that wait. So
 * here x stays in registers from one instruction to the next. The first rows of Winograd's product take their factors
 * from registers too, and by the time that they are done, the other factors have come through memory. */
#ifndef RNS_REDUCE_CHAIN_H
#define RNS_REDUCE_CHAIN_H

#include "reduce.h"

enum { MAX_CHAIN_VECTORS = 4, EARLY_ROWS = 4 };

#define EACH_VECTOR UNROLLED for (size_t v = 0; v < s.vectors; v++)

/* The words of a reduce instruction that has one output, after its opcode. */
enum { LONE_OUTPUTS, LONE_TARGET, LONE_FIELD, LONE_PRODUCTS, LONE_X, LONE_Y, LONE_WORDS };

INLINE bool is_lone_product(const uint32_t *words) { return words[LONE_OUTPUTS] == 1 && words[LONE_PRODUCTS] == 1; }

INLINE void copy_register(shape s, vector *to, const vector *from) {
  UNROLLED for (size_t v = 0; v < 2 * s.vectors; v++) store(to + v, load(from + v));
}

/* Winograd's product on the first rows, given the first vector of factors. */
INLINE void add_early_rows(shape s, wide sums[], lanes factors, matrix x) {
  UNROLLED for (int row = 0; row < EARLY_ROWS; row += 2) {
    lanes first = spread(factors, row), second = spread(factors, row + 1);
    EACH_VECTOR sums[v] = add_product(sums[v], add(first, entry(s, x, row + 1, v)), add(second, entry(s, x, row, v)));
  }
}

/* One extension into `results`. The factors are given twice: as locals, and as a list in memory. */
INLINE void extend_link(shape s, const machine *m, enum base to, const vector *field, tile sums, const vector *factors,
                        const vector *list, vector *results) {
  matrix x = from_column(s, matrix_to(s, m, field, to), 0);
  if (s.variant == WINOGRAD) add_early_rows(s, sums[0], load(factors), x);
  wide surplus = surplus_of(s, to, factors);
  if (s.variant == PLAIN) add_rows(s, 1, (int)s.vectors, sums, &list, x, s.channels);
  else add_rows_in_twos(s, 1, (int)s.vectors, sums, &list, x, EARLY_ROWS);
  EACH_VECTOR store(results + v, reduce_sum(s, m, subtract_wide(sums[0][v], surplus), to, v));
}

/* Runs a lone product, and those that follow it as long as each has the last result for its first operand. Returns
 * where the next instruction starts. */
INLINE const uint32_t *reduce_chain(shape s, const machine *m, const uint32_t *words) {
  vector x[2 * MAX_CHAIN_VECTORS], y[2 * MAX_CHAIN_VECTORS], quotient[MAX_CHAIN_VECTORS];
  copy_register(s, x, register_at(s, m, words[LONE_X]));
  for (;;) {
    uint32_t result = words[LONE_TARGET];
    vector *target = register_at(s, m, result);
    const vector *field = field_at(s, m, words[LONE_FIELD]);
    if (words[LONE_Y] == words[LONE_X]) copy_register(s, y, x);
    else copy_register(s, y, register_at(s, m, words[LONE_Y]));

    tile sums;
    EACH_VECTOR {
      pending found = scale_lone_product(s, m, field, x, y, v);
      store(quotient + v, found.quotient);
      store(m->scratch + v, found.quotient);
      sums[0][v] = found.scaled;
    }
    extend_link(s, m, BASE_B, field, sums, quotient, m->scratch, x + s.vectors);
    EACH_VECTOR {
      store(target + s.vectors + v, load(x + s.vectors + v));
      sums[0][v] = sum_start(s, field, BASE_A, v);
    }
    extend_link(s, m, BASE_A, field, sums, x + s.vectors, target + s.vectors, x);
    EACH_VECTOR store(target + v, load(x + v));

    words += LONE_WORDS;
    if (*words != OP_REDUCE || !is_lone_product(words + 1) || words[1 + LONE_X] != result) return words;
    words++;
  }
}

#endif
