/* The contract between a kernel and the parts of the addon that all kernels share.
 *
 *   addon.c      takes a call's arguments from JavaScript, and checks their types and lengths
 *   validate.c   checks a program
 *   memory.c     keeps the checked programs and the workspace, where JavaScript cannot reach them
 *   control.c    follows a program through its jobs, routines, digits and streams
 *   invert.c     inverts a number modulo another
 *   NAME/        a kernel: the arithmetic on one instruction set
 *
 * Only NAME/kernel.c is compiled to vector instructions. It defines `const kernel rns_NAME_kernel`. The build makes
 * the generated headers from src/engines/native/format.ts and src/engines/NAME/layout.ts.
 *
 * Functions that can fail return NULL, or what went wrong. */
#ifndef RNS_KERNEL_H
#define RNS_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "generated/format.h"

/* No kernel runs more jobs than this in step. */
enum { MAX_JOBS_IN_STEP = 8 };

/* Jobs in step may serve this many selects by one scan of their table. */
enum { SELECTS_PER_SCAN = 4 };

/* How many bytes a kernel takes for each thing, at some number of channels. All are 0 if it cannot serve them. */
typedef struct {
  size_t bases, field, scratch, one_register, longest_number;
  /* These stay 0 if it has no step_datapath for this size. Fewer jobs than `fewest_in_step` run one after the other. */
  size_t jobs_in_step, fewest_in_step, step_scratch, step_register;
} sizes;

/* The constants of two bases and of some working moduli, in the kernel's own layout. Their lengths are checked. */
typedef struct {
  /* The variant is a number below 256 whose meaning is the kernel's own. */
  size_t channels, variant, field_count;
  sizes sizes;
  const void *bases;
  void *fields;
} tables;

/* What a kernel may know of one call. Each of the four spaces starts on a cache line, and holds zeros when a job
 * starts. The last two are for jobs in step, and are empty if none will be. */
typedef struct {
  tables tables;
  size_t number_bytes;
  uint8_t *scratch, *registers, *step_scratch, *step_registers;
  const struct work *work;
} run;

/* A kernel's own view of a run. Each kernel defines it, and the shared code only hands it back. */
typedef struct machine machine;

/* Executes `reduce`, `combine` or `sum`. It reads its operands from `words`, and returns where the next instruction starts. */
typedef const uint32_t *arithmetic(const machine *m, const uint32_t *words);

/* What a kernel does to `step_registers`, each of which holds one value for each of `jobs_in_step` jobs. Every array
 * has an entry for each job. When jobs are lacking, the last one is repeated, so two entries may point to one place.
 *
 * The shared code does all the rest, job by job, on the ordinary datapath: it loads, stores, inverts and reads resident
 * tables there, and moves the values with `read` and `write`. */
typedef struct {
  arithmetic *reduce, *combine;
  /* Each job takes the entry that its own digit names. No branch or address may depend on these digits. */
  void (*select)(const machine *m, size_t target, size_t table, size_t width, size_t entries, const uint32_t *digits);
  /* The same for public digits, and its reverse. */
  void (*gather)(const machine *m, size_t target, size_t table, size_t width, const uint32_t *digits);
  void (*scatter)(const machine *m, size_t source, size_t table, size_t width, const uint32_t *digits);
  /* Each job's `count` values come from its own place, or go to it. There they are laid out as ordinary registers,
   * with no promise of alignment. `write` sets every byte of them. */
  void (*read)(const machine *m, size_t target, size_t count, uint8_t *const *places);
  void (*write)(const machine *m, size_t source, size_t count, uint8_t *const *places);
  arithmetic *sum;
  /* SELECTS_PER_SCAN selects from one table, into rows that follow each other outside it. `digits` has an array for
   * each. If this is NULL, `select` runs them one by one. */
  void (*select_several)(const machine *m, size_t target, size_t table, size_t width, size_t entries,
                         uint32_t digits[][MAX_JOBS_IN_STEP]);
} step_datapath;

/* What a kernel does to `registers`, which are given by number. No branch or address may depend on a register's value,
 * on a number's bytes, or on the digit of `select`. */
typedef struct {
  arithmetic *reduce, *combine;
  /* `table` points to the first of entries * width values, among the registers or elsewhere. */
  void (*select)(const machine *m, size_t target, const void *table, size_t width, size_t entries, uint32_t digit);
  void (*load)(const machine *m, size_t target, size_t field, const uint8_t *bytes);
  void (*store)(const machine *m, size_t source, size_t field, uint8_t *bytes);
  /* May be NULL if `jobs_in_step` is 0. */
  const step_datapath *in_step;
  /* A `combine` that the engine has found to need no reduction of its lanes. If this is NULL, `combine` runs it. */
  arithmetic *sum;
} datapath;

/* None of these functions is called on a CPU that lacks the kernel's instructions. */
typedef struct {
  size_t max_channels;
  sizes (*sizes_for)(size_t channels, size_t variant);
  /* Completes the table of each working modulus. */
  void (*fold)(const tables *t);
  /* Sets up its machine, and calls rns_follow. */
  const char *(*run)(run *r);
} kernel;

/* Runs every job on a kernel's datapath. It wipes the four spaces after each, even after an error. */
const char *rns_follow(run *r, const datapath *d, const machine *m);

#endif
