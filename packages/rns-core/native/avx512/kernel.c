/* The kernel for AVX-512 IFMA: its side of the contract in ../kernel.h. */
#include "combine.h"
#include "convert.h"
#include "jobs.h"
#include "reduce-chain.h"
#include "reduce-in-step.h"
#include "reduce-narrow.h"
#include "select-several.h"

static void select_registers(const machine *m, size_t target, const void *table, size_t width, size_t entries,
                             uint32_t digit) {
  shape s = shape_of(m, false);
  store(m->scratch, broadcast(digit));
  select_entry(register_at(s, m, target), table, 2 * s.vectors * width, entries, m->scratch);
}

static void load_register(const machine *m, size_t target, size_t field, const uint8_t *bytes) {
  shape s = shape_of(m, false);
  load_number(m, register_at(s, m, target), field_at(s, m, field), bytes);
}

static void store_register(const machine *m, size_t source, size_t field, uint8_t *bytes) {
  shape s = shape_of(m, false);
  store_number(m, register_at(s, m, source), field_at(s, m, field), bytes);
}

INLINE const uint32_t *reduce(shape s, const machine *m, const uint32_t *words) {
  if (s.in_step) return reduce_in_step(s, m, words);
  return is_narrow(s.variant) ? reduce_narrow(s, m, words) : reduce_one_job(s, m, words);
}

/* Chains and other reductions get worse code if the compiler puts them into one function. */
#define APART __attribute__((noinline)) static

/* A copy of the arithmetic for one shape. Only narrow channels have the spare bits for a plain sum. */
#define ARITHMETIC(name, ...) \
  APART const uint32_t *reduce_##name(const machine *restrict m, const uint32_t *words) { \
    return reduce((shape){__VA_ARGS__}, m, words); \
  } \
  static const uint32_t *combine_##name(const machine *restrict m, const uint32_t *words) { \
    return combine((shape){__VA_ARGS__}, m, false, words); \
  } \
  static const uint32_t *sum_##name(const machine *restrict m, const uint32_t *words) { \
    shape s = {__VA_ARGS__}; \
    return is_narrow(s.variant) ? combine(s, m, true, words) : combine_##name(m, words); \
  }

#define STEP_DATAPATH(name, variant, channels, vectors) \
  ARITHMETIC(steps_##name, variant, channels, vectors, true) \
  static const step_datapath steps_##name = { \
      .reduce = reduce_steps_##name, .combine = combine_steps_##name, .sum = sum_steps_##name, .select = select_jobs, \
      .gather = gather_jobs, .scatter = scatter_jobs, .read = read_jobs, .write = write_jobs, \
      .select_several = select_several};

#define ROUTINES(name, reduction, steps) \
  {.reduce = reduction, .combine = combine_##name, .sum = sum_##name, .select = select_registers, \
   .load = load_register, .store = store_register, .in_step = &steps}

#define DATAPATH(name, steps, variant, channels, vectors) \
  ARITHMETIC(name, variant, channels, vectors, false) \
  static const datapath name = ROUTINES(name, reduce_##name, steps);

/* The same, where a lone product starts a chain. */
#define CHAINED_DATAPATH(name, steps, variant, channels, vectors) \
  _Static_assert(vectors <= MAX_CHAIN_VECTORS, "a chain must have room for its value"); \
  ARITHMETIC(name, variant, channels, vectors, false) \
  APART const uint32_t *chain_##name(const machine *restrict m, const uint32_t *words) { \
    return reduce_chain((shape){variant, channels, vectors, false}, m, words); \
  } \
  static const uint32_t *chain_or_reduce_##name(const machine *m, const uint32_t *words) { \
    return is_lone_product(words) ? chain_##name(m, words) : reduce_##name(m, words); \
  } \
  static const datapath name = ROUTINES(name, chain_or_reduce_##name, steps);

/* Narrow channels have a copy for each number of channels. The variants plain and winograd have one for each number of
 * vectors, and share the copy for eight jobs. */
#define NARROW_DATAPATH(name, variant, channels) \
  STEP_DATAPATH(name, variant, channels, 1) \
  DATAPATH(name, steps_##name, variant, channels, 1)

NARROW_DATAPATH(roomy_2, ROOMY, 2)
NARROW_DATAPATH(roomy_4, ROOMY, 4)
NARROW_DATAPATH(roomy_6, ROOMY, 6)
NARROW_DATAPATH(tight_8, TIGHT, 8)

STEP_DATAPATH(plain, PLAIN, m->shape.channels, m->shape.vectors)
CHAINED_DATAPATH(plain_1, steps_plain, PLAIN, m->shape.channels, 1)
CHAINED_DATAPATH(plain_2, steps_plain, PLAIN, m->shape.channels, 2)

STEP_DATAPATH(winograd, WINOGRAD, m->shape.channels, m->shape.vectors)
CHAINED_DATAPATH(winograd_3, steps_winograd, WINOGRAD, m->shape.channels, 3)
CHAINED_DATAPATH(winograd_4, steps_winograd, WINOGRAD, m->shape.channels, 4)
DATAPATH(winograd_5, steps_winograd, WINOGRAD, m->shape.channels, 5)
DATAPATH(winograd_6, steps_winograd, WINOGRAD, m->shape.channels, 6)

/* Moduli of 1,024 bits, such as the primes of RSA-2048, have a copy of their own for eight jobs. */
STEP_DATAPATH(winograd_1024, WINOGRAD, CHANNELS_OF_1024, 3)
static const datapath winograd_1024 = ROUTINES(winograd_3, chain_or_reduce_winograd_3, steps_winograd_1024);

static const datapath *const WINOGRAD_DATAPATHS[] = {&winograd_3, &winograd_4, &winograd_5, &winograd_6};
_Static_assert(MAX_WINOGRAD_VECTORS == 6, "each number of vectors needs its copy");

STEP_DATAPATH(overhang, OVERHANG, OVERHANG_CHANNELS, OVERHANG_CHANNELS / LANES + 1)
DATAPATH(overhang, steps_overhang, OVERHANG, OVERHANG_CHANNELS, OVERHANG_CHANNELS / LANES + 1)

STEP_DATAPATH(paired, PAIRED, m->shape.channels, m->shape.vectors)
DATAPATH(paired, steps_paired, PAIRED, m->shape.channels, m->shape.vectors)

/* NULL unless the variant can have this many channels. */
static const datapath *datapath_for(size_t n, size_t variant) {
  size_t vectors = vectors_per_base(n);
  switch (variant) {
  case ROOMY:
    return n == 2 ? &roomy_2 : n == 4 ? &roomy_4 : n == 6 ? &roomy_6 : NULL;
  case TIGHT:
    return n == 8 ? &tight_8 : NULL;
  case PLAIN:
    return vectors == 1 ? &plain_1 : vectors == 2 ? &plain_2 : NULL;
  case WINOGRAD:
    if (n == CHANNELS_OF_1024) return &winograd_1024;
    return vectors >= 3 && vectors <= MAX_WINOGRAD_VECTORS ? WINOGRAD_DATAPATHS[vectors - 3] : NULL;
  case OVERHANG:
    return n == OVERHANG_CHANNELS ? &overhang : NULL;
  case PAIRED:
    return n % 2 == 0 ? &paired : NULL;
  }
  return NULL;
}

static machine machine_for(const tables *t) {
  shape s = {(variant)t->variant, t->channels, vectors_per_base(t->channels), false};
  return (machine){.shape = s, .bases = t->bases, .fields = t->fields, .field_count = t->field_count};
}

static const char *run_program(run *r) {
  machine m = machine_for(&r->tables);
  m.number_bytes = r->number_bytes;
  m.scratch = (vector *)r->scratch;
  m.registers = (vector *)r->registers;
  m.step_scratch = (vector *)r->step_scratch;
  m.step_registers = (vector *)r->step_registers;
  return rns_follow(r, datapath_for(r->tables.channels, r->tables.variant), &m);
}

static void fold_fields(const tables *t) {
  machine m = machine_for(t);
  for (size_t i = 0; i < t->field_count; i++) fold_field(&m, i);
}

/* Eight jobs in step take about as long as this many would take without, by the model of docs/performance.md. A small
 * modulus gains most, since one job of it waits on latency. From four vectors, one job keeps the processor nearly as
 * busy, until its matrices outgrow the first-level cache. */
static size_t fewest_in_step(variant v, size_t vectors) {
  if (is_narrow(v)) return 5;
  if (v == PLAIN) return 6;
  return v == PAIRED || vectors < 4 ? 7 : 8;
}

static sizes sizes_for(size_t n, size_t v) {
  if (!datapath_for(n, v)) return (sizes){0};
  size_t row = vectors_per_base(n) * sizeof(vector);
  return (sizes){
      .bases = row * BASES_ROWS(n),
      .field = row * field_rows((variant)v, n),
      .scratch = row * PENDING_ROWS * MAX_OUTPUTS,
      .one_register = row * 2,
      .longest_number = n * CHANNEL_BITS[v] / 8,
      .jobs_in_step = LANES,
      .fewest_in_step = fewest_in_step((variant)v, vectors_per_base(n)),
      .step_scratch = sizeof(vector) * n * PENDING_ROWS * MAX_OUTPUTS,
      .step_register = sizeof(vector) * 2 * n,
  };
}

const kernel rns_avx512_kernel = {MAX_CHANNELS, sizes_for, fold_fields, run_program};
