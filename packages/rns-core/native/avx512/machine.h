/* The IFMA kernel's view of its tables and registers. In src/engines/, avx512/layout.ts says what lies where,
 * avx512/variants.ts says which variant serves which moduli, and lane-bases.ts has the mathematics. */
#ifndef RNS_MACHINE_H
#define RNS_MACHINE_H

#include "../kernel.h"
#include "lanes.h"

typedef unsigned variant;

INLINE int channel_bits(variant v) { return (int)CHANNEL_BITS[v]; }

/* Whether the channels leave spare bits in their lanes, so that they need never be fully reduced. */
INLINE bool is_narrow(variant v) { return v == ROOMY || v == TIGHT; }

INLINE size_t vectors_per_base(size_t channels) { return (channels + LANES - 1) / LANES; }

/* How many rows an extension's matrix has. */
INLINE size_t matrix_rows(variant v, size_t channels) { return v == PAIRED ? channels / 2 : channels; }

INLINE size_t field_rows(variant v, size_t channels) {
  if (is_narrow(v)) return FIELD_ROWS(channels) + TWISTED_ROWS(channels);
  return FIELD_ROWS(channels) + (v == OVERHANG ? OVERHANG_ROWS(channels) : 0);
}

/* What the arithmetic is compiled for. Wherever it can be, this is a constant, which the compiler folds away. */
typedef struct {
  variant variant;
  size_t channels;
  size_t vectors; /* in a row of a table, called V */
  bool in_step;   /* whether a vector holds one channel of eight jobs, and not eight channels of one */
} shape;

/* How many vectors a register has for each base. */
INLINE size_t base_length(shape s) { return s.in_step ? s.channels : s.vectors; }

INLINE size_t panel_width(shape s) {
  if (s.variant == PAIRED) return PAIRED_PANEL_WIDTHS[s.vectors];
  return s.variant == OVERHANG ? s.vectors - 1 : s.vectors;
}

struct machine {
  shape shape; /* for one job */
  const vector *bases;
  vector *fields;
  size_t field_count, number_bytes;
  vector *scratch, *registers, *step_scratch, *step_registers;
};

/* The machine's shape, for code that is compiled once for all sizes and variants. */
INLINE shape shape_of(const machine *m, bool in_step) {
  return (shape){m->shape.variant, m->shape.channels, m->shape.vectors, in_step};
}

/* Whether two fields use the bases' first matrix as it is, and multiply its product by their p afterwards. That takes
 * one more reduction in base B, but a first matrix for each would not fit the first-level cache. */
INLINE bool shares_first_matrix(shape s, const machine *m) {
  return (s.variant == WINOGRAD || s.variant == OVERHANG) && s.vectors == MAX_WINOGRAD_VECTORS && m->field_count > 1;
}

enum base { BASE_A, BASE_B };

/* Where a section of a table starts. */
#define IN_BASES(s, m, SECTION) ((m)->bases + (s).vectors * BASES_##SECTION((s).channels))
#define IN_FIELD(s, field, SECTION) ((field) + (s).vectors * FIELD_##SECTION((s).channels))
#define AFTER_FIELD(s, field, SECTION) ((field) + (s).vectors * (FIELD_ROWS((s).channels) + SECTION((s).channels)))
#define IN_TWISTED(s, field, SECTION) AFTER_FIELD(s, field, TWISTED_##SECTION)

INLINE vector *field_at(shape s, const machine *m, size_t index) {
  return m->fields + index * s.vectors * field_rows(s.variant, s.channels);
}

INLINE vector *register_at(shape s, const machine *m, size_t index) {
  return (s.in_step ? m->step_registers : m->registers) + 2 * base_length(s) * index;
}

/* From one row of a section, the constants that belong to vector i of a base. */
INLINE lanes constants(shape s, const vector *section, size_t row, size_t i) {
  const vector *start = section + row * s.vectors;
  return s.in_step ? broadcast(((const uint64_t *)start)[i]) : load(start + i);
}

/* The moduli that belong to vector i of a base. */
INLINE lanes moduli(shape s, const machine *m, enum base base, size_t i) {
  return constants(s, IN_BASES(s, m, MODULI), base, i);
}

/* The c of each modulus 2^w - c. */
INLINE lanes offsets(shape s, const machine *m, enum base base, size_t i) {
  return constants(s, IN_BASES(s, m, OFFSETS), base, i);
}

#endif
