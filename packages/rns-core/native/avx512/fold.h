/* Completes the table of a working modulus p. No branch or address depends on p.
 *
 * The first matrix is the bases' own, times p. Narrow channels also get rid of the quotient factor f, by the Q-RNS of
 * Kawamura and others (2018): base A holds each residue times a twist u with u^2 = f * 2^52, so that the Montgomery
 * product of two registers is the quotient's coefficient itself. They search for moduli under which that is a square.
 * Ours are primes m = 3 mod 4, where u = (f * 2^52)^((m + 1) / 4) is a root either of it or of its negative. In the
 * second case the coefficient comes out negated, and so we negate its row of the first matrix. */
#ifndef RNS_FOLD_H
#define RNS_FOLD_H

#include "reduce.h"

INLINE lanes multiply_residues(shape s, lanes x, lanes y, lanes c) {
  return reduce_wide(product(x, y), c, channel_bits(s.variant));
}

/* Fills a row with another, times 2^52. */
static void scale_row(const machine *m, enum base base, vector *to, const vector *from) {
  shape s = shape_of(m, false);
  for (size_t v = 0; v < s.vectors; v++) {
    lanes c = offsets(s, m, base, v);
    store(to + v, multiply_residues(s, load(from + v), widened(c, channel_bits(s.variant)), c));
  }
}

/* x^((m + 1) / 4) mod m, in base A. The squares of x are kept times 2^52, for Montgomery's reduction to remove. */
INLINE lanes quarter_power(shape s, const machine *m, lanes x) {
  int bits = channel_bits(s.variant);
  lanes c = offsets(s, m, BASE_A, 0), exponent = add(moduli(s, m, BASE_A, 0), broadcast(1));
  lanes power = broadcast(1), square = multiply_residues(s, x, widened(c, bits), c);
  for (int bit = 2; bit < bits; bit++) {
    lanes next = reduce_sum(s, m, add_product(montgomery_start(), power, square), BASE_A, 0);
    power = either(sign_mask(shift_left(exponent, 63 - bit)), next, power);
    square = reduce_sum(s, m, add_product(montgomery_start(), square, square), BASE_A, 0);
  }
  return reduce_wide(as_wide(power), c, bits);
}

/* Fills both matrices of a narrow field. */
INLINE void fold_narrow(shape s, const machine *m, vector *field) {
  lanes in_a = offsets(s, m, BASE_A, 0), in_b = offsets(s, m, BASE_B, 0);
  lanes square = load(IN_FIELD(s, field, SCALED_FACTORS)), twist = quarter_power(s, m, square);
  lanes difference = subtract(multiply_residues(s, twist, twist, in_a), square);
  /* Unless the difference is zero, either it or its negative has the sign bit. */
  lanes is_negated = or_masked(sign_mask(difference), sign_mask(subtract(zeros(), difference)), broadcast(UINT64_MAX));
  store(IN_TWISTED(s, field, TWISTS), twist);

  lanes p = load(IN_FIELD(s, field, RESIDUES));
  vector *first = IN_FIELD(s, field, FIRST_MATRIX), *second = IN_TWISTED(s, field, SECOND_MATRIX);
  for (size_t row = 0; row < s.channels; row++) {
    lanes signed_p = either(spread(is_negated, (int)row), subtract(moduli(s, m, BASE_B, 0), p), p);
    store(first + row, multiply_residues(s, load(IN_BASES(s, m, FIRST_MATRIX) + row), signed_p, in_b));
    store(second + row, multiply_residues(s, load(IN_BASES(s, m, SECOND_MATRIX) + row), twist, in_a));
  }
  scale_row(m, BASE_A, second + s.channels, IN_TWISTED(s, field, TWISTS));
}

/* Fills the first matrix of a field that is not narrow. With `bits` as a constant, the loop is faster. */
INLINE void fold_wide(shape s, int bits, const machine *m, vector *field) {
  const vector *unfolded = IN_BASES(s, m, FIRST_MATRIX);
  for (size_t v = 0; v < s.vectors; v++) {
    lanes p = load(IN_FIELD(s, field, RESIDUES) + v), c = offsets(s, m, BASE_B, v);
    matrix column = from_column(s, unfolded, v);
    uint64_t *folded = (uint64_t *)IN_FIELD(s, field, FIRST_MATRIX) + (column.entries - (const uint64_t *)unfolded);
    for (size_t row = 0; row < matrix_rows(s.variant, s.channels); row++) {
      store(folded + row * column.stride, reduce_wide(product(entry(s, column, row, 0), p), c, bits));
    }
  }
}

/* Each column's seed for Winograd's product: `montgomery_start` minus its own terms e0 * e1. Idle lanes have the
 * modulus 0, so their results stay zero. */
INLINE void find_seeds(shape s, const machine *m, vector *field, enum base to) {
  int bits = channel_bits(s.variant);
  for (size_t v = 0; v < s.vectors; v++) {
    matrix column = from_column(s, matrix_to(s, m, field, to), v);
    wide sum = as_wide(zeros());
    for (size_t row = 0; row + 1 < matrix_rows(s.variant, s.channels); row += 2) {
      sum = add_product(sum, entry(s, column, row, 0), entry(s, column, row + 1, 0));
    }
    lanes negated = subtract(moduli(s, m, to, v), reduce_wide(sum, offsets(s, m, to, v), bits));
    store(IN_FIELD(s, field, SEEDS) + to * s.vectors + v, add(montgomery_start().low, negated));
  }
}

static void fold_field(const machine *m, size_t index) {
  shape s = shape_of(m, false);
  vector *field = field_at(s, m, index), *factors = IN_FIELD(s, field, SCALED_FACTORS);
  scale_row(m, BASE_A, factors, IN_FIELD(s, field, QUOTIENT_FACTORS));
  scale_row(m, BASE_A, factors + s.vectors, factors);
  scale_row(m, BASE_B, IN_FIELD(s, field, SCALED_RESIDUES), IN_FIELD(s, field, RESIDUES));
  if (is_narrow(s.variant)) fold_narrow(s, m, field);
  else if (s.variant == PLAIN) fold_wide(s, LANE_BITS, m, field);
  else if (!shares_first_matrix(s, m)) fold_wide(s, channel_bits(WINOGRAD), m, field);
  if (s.variant == PLAIN) return;
  for (enum base to = BASE_A; to <= BASE_B; to++) {
    find_seeds(s, m, field, to);
    if (s.variant != OVERHANG) continue;
    copy_last_column(s, LAST_COLUMN(s, field, to), from_column(s, matrix_to(s, m, field, to), s.vectors - 1));
  }
}

#endif
