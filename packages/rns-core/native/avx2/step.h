/* Four jobs in step, one in each lane. A register then has a vector for each channel, so no lane is idle and nothing
 * crosses lanes. The arithmetic and the tables are those of a lone job; this file has what moves values about. */
#ifndef RNS_STEP_H
#define RNS_STEP_H

#include "linear.h"

/* It is compiled for one number of channels. With one fewer the tables are as large, and hold zeros for the last. */
static inline bool runs_in_step(size_t channels) { return channels + channels % 2 == STEP_CHANNELS; }

/* The machine as jobs in step see it. */
INLINE machine in_step(const machine *lone) {
  machine m = *lone;
  m.in_step = true;
  m.unrolls_rows = false;
  m.length = m.channels = STEP_CHANNELS;
  m.vectors = divide_up(STEP_CHANNELS, LANES);
  m.scratch = m.step_scratch;
  m.registers = m.step_registers;
  return m;
}

static void select_in_step(const machine *lone, size_t target, size_t table, size_t width, size_t entries,
                           const uint32_t *digits) {
  machine m = in_step(lone);
  vector in_both_words;
  for (int job = 0; job < LANES; job++) in_both_words.lane[job] = (uint64_t)digits[job] << 32 | digits[job];
  select_entry(register_at(&m, target), register_at(&m, table), m.length * width, entries, load(&in_both_words));
}

static void copy_lane(int job, vector *to, const vector *from, size_t count) {
  for (size_t v = 0; v < count; v++) to[v].lane[job] = from[v].lane[job];
}

static void gather_in_step(const machine *lone, size_t target, size_t table, size_t width, const uint32_t *digits) {
  machine m = in_step(lone);
  for (int job = 0; job < LANES; job++) {
    copy_lane(job, register_at(&m, target), register_at(&m, table + width * digits[job]), m.length * width);
  }
}

static void scatter_in_step(const machine *lone, size_t source, size_t table, size_t width, const uint32_t *digits) {
  machine m = in_step(lone);
  for (int job = 0; job < LANES; job++) {
    copy_lane(job, register_at(&m, table + width * digits[job]), register_at(&m, source), m.length * width);
  }
}

static void read_in_step(const machine *lone, size_t target, size_t count, uint8_t *const *places) {
  machine m = in_step(lone);
  for (size_t i = 0; i < count; i++) {
    vector *to = register_at(&m, target + i);
    for (size_t channel = 0; channel < m.length; channel++) {
      size_t offset = (i * m.vectors * LANES + channel) * sizeof(uint64_t);
      UNROLLED for (int job = 0; job < LANES; job++) memcpy(&to[channel].lane[job], places[job] + offset, sizeof(uint64_t));
    }
  }
}

static void write_in_step(const machine *lone, size_t source, size_t count, uint8_t *const *places) {
  machine m = in_step(lone);
  for (size_t i = 0; i < count; i++) {
    const vector *from = register_at(&m, source + i);
    for (size_t channel = 0; channel < m.vectors * LANES; channel++) {
      size_t offset = (i * m.vectors * LANES + channel) * sizeof(uint64_t);
      vector values = channel < m.length ? from[channel] : (vector){{0}};
      UNROLLED for (int job = 0; job < LANES; job++) memcpy(places[job] + offset, &values.lane[job], sizeof(uint64_t));
    }
  }
}

#endif
