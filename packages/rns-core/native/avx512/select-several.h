/* targets[i] = table[digits[i]] for several i at once, for eight jobs in step. No branch or address depends on a digit.
 *
 * The tables of eight jobs lie in the second-level cache. A scan waits for that, and drives the matrices out of the
 * first-level cache. So one scan serves several digits, with a mask for each digit and entry. */
#ifndef RNS_SELECT_SEVERAL_H
#define RNS_SELECT_SEVERAL_H

#include "jobs.h"

/* So many vectors for each select leave room in the processor's 32 registers for the masks and an entry's vector. */
enum { SCAN_WIDTH = 24 / SELECTS_PER_SCAN };

#define EACH_SELECT UNROLLED for (int i = 0; i < SELECTS_PER_SCAN; i++)

/* Scans `width` vectors of each entry. Entries and targets have `size` vectors. */
INLINE void scan_columns(int width, vector *targets, const vector *table, size_t size, size_t entries,
                         const vector *masks) {
  lanes chosen[SELECTS_PER_SCAN][SCAN_WIDTH];
  EACH_SELECT UNROLLED for (int c = 0; c < width; c++) chosen[i][c] = zeros();
  for (size_t entry = 0; entry < entries; entry++, table += size, masks += SELECTS_PER_SCAN) {
    lanes mask[SELECTS_PER_SCAN];
    EACH_SELECT mask[i] = loaded_once(load(masks + i));
    UNROLLED for (int c = 0; c < width; c++) {
      lanes x = loaded_once(load(table + c));
      EACH_SELECT chosen[i][c] = or_masked(chosen[i][c], x, mask[i]);
    }
  }
  EACH_SELECT UNROLLED for (int c = 0; c < width; c++) store(targets + i * size + c, chosen[i][c]);
}

static void select_several(const machine *m, size_t target, size_t table, size_t width, size_t entries,
                           uint32_t digits[][MAX_JOBS_IN_STEP]) {
  shape s = shape_of(m, true);
  /* A long table of short values has more masks than the scratch space holds. */
  if (SELECTS_PER_SCAN * entries > s.channels * PENDING_ROWS * MAX_OUTPUTS) {
    for (size_t i = 0; i < SELECTS_PER_SCAN; i++) select_jobs(m, target + i * width, table, width, entries, digits[i]);
    return;
  }

  /* The masks are secret, so they lie in the scratch space, which is wiped. */
  vector *masks = m->step_scratch;
  EACH_SELECT EACH_JOB masks[i].lane[job] = digits[i][job];
  for (size_t i = 0; i < SELECTS_PER_SCAN; i++) {
    countdown count = {load(masks + i), zeros()};
    for (size_t entry = 0; entry < entries; entry++) store(masks + SELECTS_PER_SCAN * entry + i, next_mask(&count));
  }

  vector *to = register_at(s, m, target);
  const vector *from = register_at(s, m, table);
  size_t size = 2 * s.channels * width, v = 0;
  for (; v + SCAN_WIDTH <= size; v += SCAN_WIDTH) scan_columns(SCAN_WIDTH, to + v, from + v, size, entries, masks);
  for (; v < size; v += 2) scan_columns(2, to + v, from + v, size, entries, masks);
}

#endif
