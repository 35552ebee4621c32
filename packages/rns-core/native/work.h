/* What the shared parts of the addon know of each other. No kernel needs it. */
#ifndef RNS_WORK_H
#define RNS_WORK_H

#include "kernel.h"

enum { CACHE_LINE = 64 };

/* The first words of a program. */
enum { HEADER_REGISTERS, HEADER_ROUTINES, HEADER_OFFSETS };

/* A program's words, and what validation found out about them. */
typedef struct {
  uint32_t *words;
  size_t length;
  /* How many working moduli and resident tables a run must bring. */
  size_t field_count, resident_count;
  /* The most values that one instruction handles job by job, when jobs run in step. */
  size_t staged_width;
  bool inverts;
  /* Only `select` takes secret digits, so without it all digits are public. */
  bool selects;
} program;

typedef struct {
  uint8_t *start;
  size_t length;
} span;

/* The program and the data of one call. */
typedef struct work {
  const program *program;
  size_t jobs;
  /* Each span is that of the first job. The other jobs' spans follow it, and are as long. */
  span streams[STREAM_COUNT];
  span constants, resident[MAX_RESIDENT_TABLES];
  /* If the program inverts: each working modulus as a big-endian number, and the room that rns_invert needs. */
  const uint8_t *moduli;
  span inversion;
  /* So many of the first jobs run in step. */
  size_t jobs_in_step;
} work;

/* Checks p's words and fills in the rest of it. After this, no word can lead outside the program or its registers. */
const char *rns_validate(program *p);

/* What one thread's addon keeps between calls. It starts as zeros. */
typedef struct memory memory;

memory *rns_new_memory(void);
void rns_free_memory(memory *m);

/* Validates a copy of these words, keeps it, and sets its ticket. The oldest programs make room for it. */
const char *rns_admit(memory *m, const uint32_t *words, size_t length, uint64_t *ticket);

/* The program of this ticket, or NULL if it is no longer kept. */
const program *rns_admitted(const memory *m, uint64_t ticket);

/* Decides which jobs go in step, gives the run its spaces, and hands it to the kernel. */
const char *rns_run_in_workspace(memory *m, const kernel *k, run *r, work *w);

/* The error for a run or a program that there is no room for. */
extern const char rns_no_room[];

/* The room that rns_invert needs for numbers of this length. */
size_t rns_inversion_bytes(size_t length);

/* Replaces x by its inverse modulo the odd p, and leaves 0 as it is. Both are big-endian, and x must be below p. */
void rns_invert(uint8_t *x, const uint8_t *p, size_t length, void *room);

#endif
