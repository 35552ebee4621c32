/* Prints what each primitive of the IFMA kernel makes of seeded operands. It is built twice, on the processor's
 * instructions and on their twins, and the two must print the same. */
#include <inttypes.h>
#include <stdio.h>

#include "../../packages/rns-core/native/avx512/lanes.h"

/* Marsaglia's xorshift. */
static uint64_t next_word(void) {
  static uint64_t state = 1;
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

/* Half of the lanes are random, and half are at or just below a power of two. */
static lanes operand(void) {
  vector x;
  for (int i = 0; i < LANES; i++) {
    uint64_t word = next_word();
    x.lane[i] = word & 1 ? next_word() : (UINT64_C(1) << (word >> 58)) - (word >> 1 & 1);
  }
  return load(&x);
}

static void print(const char *call, lanes result) {
  vector x;
  store(&x, result);
  printf("%s", call);
  for (int i = 0; i < LANES; i++) printf(" %" PRIx64, x.lane[i]);
  printf("\n");
}

#define SHOW(call) print(#call, call)

int main(void) {
  for (int round = 0; round < 256; round++) {
    lanes x = operand(), y = operand(), z = operand();
    vector places;
    for (int i = 0; i < LANES; i++) places.lane[i] = next_word() % (2 * LANES);
    SHOW(broadcast(next_word()));
    SHOW(add(x, y));
    SHOW(subtract(x, y));
    SHOW(multiply(x, y));
    SHOW(minimum(x, y));
    SHOW(masked(x, y));
    SHOW(shift_left(x, round % 64));
    SHOW(shift_right(x, round % 64));
    SHOW(shift_right_signed(x, round % 64));
    SHOW(add_low_product(x, y, z));
    SHOW(add_high_product(x, y, z));
    SHOW(or_masked(x, y, z));
    SHOW(swap_halves(x));
    SHOW(swap_pairs(x));
    SHOW(swap_neighbours(x));
    SHOW(spread(x, round % LANES));
    SHOW(pick(x, y, &places));
    SHOW(loaded_once(x));
  }
}
