/* The AVX2 kernel's view of its tables and registers. src/engines/avx2/layout.ts says what lies where, and
 * src/engines/word-lanes.ts and lane-bases.ts have the mathematics. */
#ifndef RNS_MACHINE_H
#define RNS_MACHINE_H

#include "../kernel.h"
#include "generated/avx2.h"

/* Four lanes in memory. JavaScript promises no more than the alignment of one lane. */
typedef struct {
  uint64_t lane[LANES];
} vector;

typedef enum { BASE_A, BASE_B } base;

/* The arithmetic works on a local copy of this. No store can change a copy, so its members stay in the processor's
 * registers, and those that are set to constants give code that is compiled for them. */
struct machine {
  /* A row of a table has a lane for each channel, and fills `vectors` vectors. */
  size_t channels, vectors;
  const vector *bases;
  vector *fields;
  size_t field_vectors, number_bytes;
  /* A vector of a register holds four channels of one job, or one channel of four jobs in step. */
  bool in_step;
  /* Whether the loop over a matrix's rows is unrolled, which needs `channels` to be a constant. */
  bool unrolls_rows;
  /* A register has `length` vectors, which are worked on in panels of `panel_width`. */
  size_t length, panel_width;
  vector *scratch, *registers, *step_scratch, *step_registers;
};

/* Where a section starts, given the macro for its row: in the table of the bases, or in that of a working modulus. */
#define IN_BASES(m, row) ((m)->bases + (m)->vectors * row((m)->vectors))
#define IN_FIELD(m, field, row) ((m)->fields + (field) * (m)->field_vectors + (m)->vectors * row((m)->vectors))

/* The same for the sections that only one form of the reduction has, which follow the others. */
#define IN_OWN_BASES(m, row) (IN_BASES(m, BASES_ROWS) + (m)->vectors * row((m)->vectors))
#define IN_OWN_FIELD(m, field, row) (IN_FIELD(m, field, FIELD_ROWS) + (m)->vectors * row((m)->vectors))

static inline size_t divide_up(size_t x, size_t divisor) { return (x + divisor - 1) / divisor; }

static inline vector *register_at(const machine *m, size_t index) { return m->registers + m->length * index; }

#endif
