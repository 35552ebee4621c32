/* The first pass of every reduction. From the sum of products t, it finds in each channel
 *
 *   in base A, the quotient's coefficient    t_i * (quotient factor) mod a_i
 *   in base B, the start of the next sum     t_j * (product factor), not yet reduced
 *
 * A narrow register holds a square root of its quotient factor, so there base A needs no further product. */
#ifndef RNS_PRODUCTS_H
#define RNS_PRODUCTS_H

#include "montgomery.h"

/* One output of a reduce instruction, as its words describe it. */
typedef struct {
  vector *target;
  const vector *field;
  uint32_t count;
  const uint32_t *operands; /* two registers for each of `count` products */
} output;

INLINE output read_output(shape s, const machine *m, const uint32_t **words) {
  const uint32_t *start = *words;
  *words += 3 + 2 * (size_t)start[2];
  return (output){register_at(s, m, start[0]), field_at(s, m, start[1]), start[2], start + 3};
}

/* What the first pass leaves for one vector of each base. */
typedef struct {
  lanes quotient;
  wide scaled;
} pending;

/* sums[k] = `montgomery_start` + the products in vector `first + k * stride` of the operands, for k < width. */
INLINE void sum_products(shape s, const machine *m, output o, size_t first, size_t stride, int width, wide sums[]) {
  UNROLLED for (int k = 0; k < width; k++) sums[k] = montgomery_start();
  for (const uint32_t *pair = o.operands; pair < o.operands + 2 * (size_t)o.count; pair += 2) {
    const vector *x = register_at(s, m, pair[0]) + first, *y = register_at(s, m, pair[1]) + first;
    UNROLLED for (int k = 0; k < width; k++) sums[k] = add_product(sums[k], load(x + k * stride), load(y + k * stride));
  }
}

/* What a column's sum starts from. Winograd's product needs the column's seed, which includes `montgomery_start`. */
INLINE wide sum_start(shape s, const vector *field, enum base base, size_t i) {
  if (s.variant == PLAIN || (is_narrow(s.variant) && !s.in_step)) return montgomery_start();
  return as_wide(constants(s, IN_FIELD(s, field, SEEDS), base, i));
}

/* What the scaled products in base B are added to. A shared first matrix has a sum of its own. */
INLINE wide scaled_start(shape s, const machine *m, const vector *field, size_t i) {
  return shares_first_matrix(s, m) ? montgomery_start() : sum_start(s, field, BASE_B, i);
}

/* Base B's part of the first pass. Its factor has 2^104 in it, for this reduction and the column's to remove. */
INLINE wide scale_sum(shape s, const machine *m, const vector *field, wide in_b, size_t i) {
  lanes factor = constants(s, IN_BASES(s, m, PRODUCT_FACTORS), 1, i);
  return add_product(scaled_start(s, m, field, i), reduce_sum(s, m, in_b, BASE_B, i), factor);
}

/* The quotient's coefficients, from lanes [t] that fit the multiplier. Their product with a factor is below 2^52 * m,
 * so its reduction is below 2m. */
INLINE lanes quotient_of(shape s, const machine *m, const vector *field, lanes in_a, size_t i) {
  wide scaled = add_product(montgomery_start(), in_a, constants(s, IN_FIELD(s, field, SCALED_FACTORS), 1, i));
  return lowered(reduce_montgomery(s, m, scaled, BASE_A, i), moduli(s, m, BASE_A, i));
}

/* The first pass on vector i of each base, for the variants that are not narrow. */
INLINE pending scale_sum_of_products(shape s, const machine *m, output o, size_t i) {
  wide sums[2];
  sum_products(s, m, o, i, base_length(s), 2, sums);
  lanes quotient = quotient_of(s, m, o.field, reduce_sum(s, m, sums[BASE_A], BASE_A, i), i);
  return (pending){quotient, scale_sum(s, m, o.field, sums[BASE_B], i)};
}

/* The same for the lone product of registers x and y, which saves steps. Both of its halves fit the multiplier as they
 * are. On channels of 51 bits its reduction fits too, since that is below 2^50 + 2^29 + m. */
INLINE pending scale_lone_product(shape s, const machine *m, const vector *field, const vector *x, const vector *y,
                                  size_t i) {
  const vector *factors = IN_BASES(s, m, PRODUCT_FACTORS);
  wide in_b = product(load(x + base_length(s) + i), load(y + base_length(s) + i));
  wide scaled = add_product(scaled_start(s, m, field, i), in_b.low, constants(s, factors, 0, i));
  scaled = add_product(scaled, in_b.high, constants(s, factors, 1, i));
  if (s.variant != PLAIN) {
    wide in_a = add_product(montgomery_start(), load(x + i), load(y + i));
    return (pending){quotient_of(s, m, field, reduce_montgomery(s, m, in_a, BASE_A, i), i), scaled};
  }
  /* Base A is on the critical path, so the products of its halves go side by side. Their sum is below 2^53 * m, so
   * its reduction is below 3m, and comparisons finish that sooner than a trim. */
  factors = IN_FIELD(s, field, SCALED_FACTORS);
  wide in_a = product(load(x + i), load(y + i));
  wide of_low = add_product(montgomery_start(), in_a.low, constants(s, factors, 0, i));
  wide of_high = product(in_a.high, constants(s, factors, 1, i));
  lanes quotient = reduce_montgomery(s, m, add_wide(of_low, of_high), BASE_A, i);
  lanes twice_lowered = subtract(quotient, constants(s, IN_BASES(s, m, DOUBLED_MODULI), BASE_A, i));
  return (pending){minimum(lowered(quotient, moduli(s, m, BASE_A, i)), twice_lowered), scaled};
}

INLINE void keep_pending(shape s, vector *room, size_t i, pending found) {
  store(room + i, found.quotient);
  store_wide(room + base_length(s) + 2 * i, found.scaled);
}

/* The whole first pass for those variants. It fills `room` with the quotient, and then with the scaled products. */
INLINE void scale_products(shape s, const machine *m, output o, vector *room) {
  if (o.count == 1) {
    const vector *x = register_at(s, m, o.operands[0]), *y = register_at(s, m, o.operands[1]);
    for (size_t i = 0; i < base_length(s); i++) keep_pending(s, room, i, scale_lone_product(s, m, o.field, x, y, i));
  } else {
    for (size_t i = 0; i < base_length(s); i++) keep_pending(s, room, i, scale_sum_of_products(s, m, o, i));
  }
}

#endif
