/* target = table[digit], where each lane has a digit of its own. No branch or address depends on a digit. */
#ifndef RNS_SELECT_H
#define RNS_SELECT_H

#include "channels.h"

/* How far each lane is from the entry that it wants. `left` starts as the digits, and `passed` as zeros. */
typedef struct {
  lanes left, passed;
} countdown;

/* All ones in the lanes that want the next entry. digit - entry - 1 turns negative at the wanted entry, and that is the
 * only entry at which its sign changes. */
INLINE lanes next_mask(countdown *count) {
  lanes before = count->passed;
  count->left = subtract(count->left, broadcast(1));
  count->passed = sign_mask(count->left);
  return subtract(count->passed, before);
}

INLINE void select_columns(int width, vector *target, const vector *table, size_t size, size_t entries, lanes digits) {
  lanes chosen[20];
  UNROLLED for (int c = 0; c < width; c++) chosen[c] = zeros();
  countdown count = {digits, zeros()};
  for (size_t entry = 0; entry < entries; entry++) {
    lanes mask = next_mask(&count);
    UNROLLED for (int c = 0; c < width; c++) chosen[c] = or_masked(chosen[c], load(table + entry * size + c), mask);
  }
  UNROLLED for (int c = 0; c < width; c++) store(target + c, chosen[c]);
}

/* An entry has an even number of vectors. The fewer the passes, the more of the table is read in order, which the
 * second-level cache needs. */
static void select_entry(vector *target, const vector *table, size_t size, size_t entries, const vector *digits) {
  size_t v = 0;
  for (; v + 20 <= size; v += 20) select_columns(20, target + v, table + v, size, entries, load(digits));
  for (; v + 12 <= size; v += 12) select_columns(12, target + v, table + v, size, entries, load(digits));
  for (; v + 10 <= size; v += 10) select_columns(10, target + v, table + v, size, entries, load(digits));
  for (; v + 6 <= size; v += 6) select_columns(6, target + v, table + v, size, entries, load(digits));
  for (; v < size; v += 2) select_columns(2, target + v, table + v, size, entries, load(digits));
}

#endif
