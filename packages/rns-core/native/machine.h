/* What the three parts of the addon share: the layout of its tables, the format of a program, and one run's state.
 * src/engines/avx512 writes both; src/engines/lane-bases.ts has the mathematics. */
#ifndef RNS_MACHINE_H
#define RNS_MACHINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  LANES = 8,
  LANE_BITS = 52,
  MAX_CHANNELS = 400,
  MAX_PANEL_WIDTH = 5,
  /* The limits of src/program/bounds.ts. */
  MAX_WEIGHT = 1024,
  MAX_PRODUCTS = 48,
  MAX_OUTPUTS = 16,
  MAX_DEPTH = 32,
};

/* A program is 32-bit words: its number of registers, its number of routines, the offset of each routine, and the
 * routines in order. The last is the entry point. Operands follow their opcode: */
enum opcode {
  OP_RETURN,
  OP_REDUCE,  /* outputs, then for each: target, field, products, (x, y)... */
  OP_COMBINE, /* outputs, then for each: target, terms, (coefficient, source)... */
  OP_COPY,    /* target, source */
  OP_SELECT,  /* registers, width, table, entries */
  OP_GATHER,  /* the same */
  OP_SCATTER, /* the same */
  OP_LOAD,    /* register, field */
  OP_STORE,   /* register, field */
  OP_READ,    /* registers, count */
  OP_WRITE,   /* registers, count */
  OP_CALL,    /* routine, times */
  OP_REPEAT,  /* routine */
  OP_BRANCH,  /* count, routine... */
};

enum { HEADER_REGISTERS, HEADER_ROUTINES, HEADER_OFFSETS };

/* Eight channels in memory. JavaScript promises no more than the alignment of one lane. */
typedef struct {
  uint64_t lane[LANES];
} vector;

/* A base of n channels fills V vectors; a register is base A's, then base B's. Every modulus is 2^52 - c with
 * c < 2^16. A matrix is cut into panels of a few vectors' width, each stored row by row, so that the kernel reads
 * it in one stream. Factors f come as V vectors of f, then V of f * 2^52. */
typedef struct {
  size_t channels, vectors;
  const vector *offsets;         /* 2V: c, for A and then B */
  const vector *product_factors; /* 2V */
  const vector *first_matrix;    /* n rows, not yet multiplied by p */
  const vector *second_matrix;   /* n rows */
  const vector *load_matrices;   /* n rows for A, then n for B */
  const vector *store_matrix;    /* n + 1 rows */
} bases;

/* One working modulus p. */
typedef struct {
  const vector *quotient_factors; /* 2V */
  const vector *residues;         /* V: p in base B */
  const vector *limbs;            /* V: p in radix 2^52 */
  vector *first_matrix;           /* n rows, which rns_fold fills */
} field;

static inline size_t vectors_per_base(size_t channels) { return (channels + LANES - 1) / LANES; }

/* Of every panel but the last, which may be narrower. From four vectors on there are two panels at least, so that
 * one is multiplied while the other's sums are being reduced. */
static inline size_t panel_width(size_t vectors) {
  size_t panels = (vectors + MAX_PANEL_WIDTH - 1) / MAX_PANEL_WIDTH;
  if (panels == 1 && vectors >= 4) panels = 2;
  return (vectors + panels - 1) / panels;
}

static inline size_t bases_size(size_t channels) { return vectors_per_base(channels) * (5 * channels + 5); }
static inline size_t field_size(size_t channels) { return vectors_per_base(channels) * (channels + 4); }
/* For each output of a reduction: its quotient, and its products in base B at double width. */
static inline size_t scratch_size(size_t channels) { return vectors_per_base(channels) * 3 * MAX_OUTPUTS; }

static inline bases bases_at(const vector *table, size_t n) {
  size_t v = vectors_per_base(n);
  const vector *first = table + 4 * v, *second = first + v * n, *load = second + v * n;
  return (bases){n, v, table, table + 2 * v, first, second, load, load + 2 * v * n};
}

static inline field field_at(vector *table, size_t n) {
  size_t v = vectors_per_base(n);
  return (field){table, table + 2 * v, table + 3 * v, table + 4 * v};
}

typedef struct {
  uint8_t *next;
  size_t left;
} stream;

typedef struct {
  bases bases;
  vector *fields;
  size_t number_bytes;
  const uint32_t *program;
  vector *scratch, *registers;
  stream numbers_in, held_in, digits, numbers_out, held_out;
} machine;

/* Functions that can fail return NULL, or what went wrong. */

/* validate.c: after this, no word of the program can lead outside the program, its registers or its fields. */
const char *rns_validate(const uint32_t *program, size_t words, size_t register_capacity, size_t field_count);

/* run.c, the only file that is compiled to vector instructions. */
const char *rns_run(machine *m);
void rns_fold(const bases *b, field f);

#endif
