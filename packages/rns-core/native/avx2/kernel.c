/* The kernel for AVX2, on channels of about 28 bits: its side of the contract in ../kernel.h. Its variants are the two
 * forms of the reduction, direct.h and paired.h. */
#include "convert.h"
#include "direct.h"
#include "fold.h"
#include "paired.h"
#include "step.h"

static void select_registers(const machine *m, size_t target, const void *table, size_t width, size_t entries,
                             uint32_t digit) {
  select_entry(register_at(m, target), table, m->length * width, entries, broadcast_word(digit));
}

/* The machine as a lone job sees it. A number of vectors other than 0 must be its own, and fit one panel. */
INLINE machine alone(const machine *shared, size_t vectors) {
  machine m = *shared;
  m.in_step = m.unrolls_rows = false;
  if (vectors > 0) m.vectors = m.panel_width = vectors;
  m.length = m.vectors;
  return m;
}

/* The same for an even number of channels. The tables of one channel fewer are as large, and hold zeros for the last. */
INLINE machine alone_with(const machine *shared, size_t channels) {
  machine m = alone(shared, divide_up(channels, LANES));
  m.channels = channels;
  m.unrolls_rows = true;
  return m;
}

/* Compiles an instruction for one view of the machine. */
#define ARITHMETIC(instruction, name, view) \
  static const uint32_t *instruction##_##name(const machine *shared, const uint32_t *words) { \
    const machine m = view; \
    return instruction(&m, words); \
  }

#define DIRECT_ARITHMETIC(name, view) \
  ARITHMETIC(reduce_direct, name, view) ARITHMETIC(combine, name, view) ARITHMETIC(sum, name, view)

/* The shortest moduli, those of the common curves among them, get code of their own. */
DIRECT_ARITHMETIC(1, alone(shared, 1))
DIRECT_ARITHMETIC(2, alone(shared, 2))
DIRECT_ARITHMETIC(3, alone(shared, 3))
DIRECT_ARITHMETIC(4, alone(shared, 4))
DIRECT_ARITHMETIC(any, alone(shared, 0))
DIRECT_ARITHMETIC(in_step, in_step(shared))
ARITHMETIC(reduce_paired, any, alone(shared, 0))

/* The curves of 256 and 384 bits have 10 and 14 channels. Knowing that, the compiler also unrolls a matrix's rows. */
ARITHMETIC(reduce_direct, 10, alone_with(shared, 10))
ARITHMETIC(reduce_direct, 14, alone_with(shared, 14))

static const step_datapath four_jobs = {
    reduce_direct_in_step, combine_in_step, select_in_step, gather_in_step,
    scatter_in_step,       read_in_step,    write_in_step,  sum_in_step,
    /* select_several */ NULL,
};

#define DATAPATH(reduce, name) \
  (datapath) { reduce, combine_##name, select_registers, load_number, store_number, &four_jobs, sum_##name }

static datapath datapath_for(const machine *m, size_t variant) {
  size_t even_channels = m->channels + m->channels % 2;
  if (variant == PAIRED) return DATAPATH(reduce_paired_any, any);
  if (m->vectors == 1) return DATAPATH(reduce_direct_1, 1);
  if (m->vectors == 2) return DATAPATH(reduce_direct_2, 2);
  if (m->vectors == 3) return DATAPATH(even_channels == 10 ? reduce_direct_10 : reduce_direct_3, 3);
  if (m->vectors == 4) return DATAPATH(even_channels == 14 ? reduce_direct_14 : reduce_direct_4, 4);
  return DATAPATH(reduce_direct_any, any);
}

INLINE machine machine_for(const tables *t) {
  size_t vectors = divide_up(t->channels, LANES);
  return (machine){
      .channels = t->channels,
      .vectors = vectors,
      .bases = t->bases,
      .fields = t->fields,
      .field_vectors = t->sizes.field / sizeof(vector),
      .length = vectors,
      .panel_width = divide_up(vectors, divide_up(vectors, MAX_PANEL_WIDTH)),
  };
}

static const char *run_program(run *r) {
  machine m = machine_for(&r->tables);
  m.number_bytes = r->number_bytes;
  m.scratch = (vector *)r->scratch;
  m.registers = (vector *)r->registers;
  m.step_scratch = (vector *)r->step_scratch;
  m.step_registers = (vector *)r->step_registers;
  datapath d = datapath_for(&m, r->tables.variant);
  return rns_follow(r, &d, &m);
}

static void fold_fields(const tables *t) {
  const machine m = machine_for(t);
  for (size_t field = 0; field < t->field_count; field++) {
    fold_rows(&m, field);
    if (t->variant == DIRECT) fold_matrix(&m, field);
  }
}

static sizes sizes_for(size_t n, size_t variant) {
  size_t v = divide_up(n, LANES), row = v * sizeof(vector);
  /* In the paired form every vector needs a partner, and a row must hold the terms. */
  bool is_paired = variant == PAIRED && n % (2 * LANES) == 0 && v > OVERFLOW_COUNT;
  if (!is_paired && variant != DIRECT) return (sizes){0};
  sizes s = {
      .bases = row * (BASES_ROWS(v) + (is_paired ? PAIRED_ROWS(v) : DIRECT_ROWS(v))),
      .field = row * (FIELD_ROWS(v) + (is_paired ? 0 : DIRECT_FIELD_ROWS(v))),
      .scratch = row * PENDING_ROWS * MAX_OUTPUTS,
      .one_register = row,
      .longest_number = n * MAX_CHANNEL_BITS / 8,
  };
  if (runs_in_step(n)) {
    s.jobs_in_step = s.fewest_in_step = LANES;
    s.step_register = STEP_CHANNELS * sizeof(vector);
    s.step_scratch = s.step_register * PENDING_ROWS * MAX_OUTPUTS;
  }
  return s;
}

const kernel rns_avx2_kernel = {MAX_CHANNELS, sizes_for, fold_fields, run_program};
