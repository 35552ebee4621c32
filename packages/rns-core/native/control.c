/* Follows a validated program, for one job or for several in step. What only a run can know is checked here: its
 * digits, and the lengths of its streams and of its resident tables. */
#include <string.h>

#include "work.h"

/* Routines nest on the C stack. */
enum { MAX_DEPTH = 32 };

/* How far `prefetch_rows` stays ahead of a gather, in bytes of digits. It catches up in one burst, in which the misses
 * overlap. Jobs in step share that burst. */
enum { LEAST_AHEAD = 80, MOST_AHEAD = 240 };

/* A table of this size stays in the cache. So does the start of a longer one, where small digits of other kinds point. */
enum { CACHED_TABLE = 1 << 19, CACHED_START = 1 << 15 };

static const char *const PAST_STREAM = "the program ran past the end of a stream";

/* The jobs that are running. They share their control flow, and so have all read equally far into their streams. */
typedef struct {
  const run *run;
  const work *work;
  const machine *machine;
  const datapath *ordinary;
  /* NULL if one job runs alone. */
  const step_datapath *step;
  /* The kernel has `lanes` lanes. Those past `job_count` repeat the last job. */
  size_t first_job, job_count, lanes;
  size_t used[STREAM_COUNT], constants_used;
  /* How far into the digits `prefetch_rows` has looked, in bytes. */
  size_t prefetched;
} group;

/* For each lane, where its values lie. */
typedef uint8_t *places[MAX_JOBS_IN_STEP];

static size_t value_bytes(const group *g, size_t count) { return count * g->run->tables.sizes.one_register; }

/* Gives each job a place, `stride` bytes after that of the job before it. */
static void spread(const group *g, uint8_t *first, size_t stride, places to) {
  for (size_t lane = 0; lane < g->lanes; lane++) to[lane] = first + stride * (lane < g->job_count ? lane : g->job_count - 1);
}

/* Finds each job's next `length` bytes of a stream, if there are that many. */
static bool take(group *g, enum stream stream, size_t length, places to) {
  span s = g->work->streams[stream];
  if (length > s.length - g->used[stream]) return false;
  spread(g, s.start + g->first_job * s.length + g->used[stream], s.length, to);
  g->used[stream] += length;
  return true;
}

static const char *take_digits(group *g, uint64_t limit, uint32_t *digits) {
  places bytes;
  if (!take(g, STREAM_DIGITS, sizeof *digits, bytes)) return "the program ran out of digits";
  for (size_t lane = 0; lane < g->lanes; lane++) {
    memcpy(&digits[lane], bytes[lane], sizeof *digits);
    if (digits[lane] >= limit) return "a digit names no entry of its table";
  }
  return NULL;
}

/* A digit that counts or chooses routines. Every job must have the one that the call's first job has. */
static const char *take_control_digit(group *g, uint64_t limit, uint32_t *digit) {
  uint32_t digits[MAX_JOBS_IN_STEP];
  const char *error = take_digits(g, limit, digits);
  if (error) return error;
  memcpy(digit, g->work->streams[STREAM_DIGITS].start + g->used[STREAM_DIGITS] - sizeof *digit, sizeof *digit);
  for (size_t lane = 0; lane < g->lanes; lane++) {
    if (digits[lane] != *digit) return "the jobs differ in a digit that counts or chooses routines";
  }
  return NULL;
}

static void read_values(const group *g, size_t target, size_t count, places from) {
  if (g->step) g->step->read(g->machine, target, count, from);
  else memcpy(g->run->registers + value_bytes(g, target), from[0], value_bytes(g, count));
}

static void write_values(const group *g, size_t source, size_t count, places to) {
  if (g->step) g->step->write(g->machine, source, count, to);
  else memcpy(to[0], g->run->registers + value_bytes(g, source), value_bytes(g, count));
}

static void copy_values(const group *g, size_t target, size_t source, size_t count) {
  uint8_t *registers = g->step ? g->run->step_registers : g->run->registers;
  size_t size = g->step ? g->run->tables.sizes.step_register : g->run->tables.sizes.one_register;
  memmove(registers + size * target, registers + size * source, size * count);
}

/* The ordinary register in which a job's value is worked on. Jobs in step have theirs moved there and back. */
static size_t stage_of(const group *g, size_t job, size_t reg) { return g->step ? job * g->work->program->staged_width : reg; }

static void move_stage(const group *g, void move(const group *, size_t, size_t, places), size_t reg, size_t count) {
  if (!g->step) return;
  places stage;
  spread(g, g->run->registers, value_bytes(g, g->work->program->staged_width), stage);
  move(g, reg, count, stage);
}

/* A large table is read all over, and a row that is not in the cache takes as long as several reductions. So this takes
 * the coming digits for rows of the same table, and starts to fetch them. A wrong guess costs only time. The addresses
 * show the digits, so a program that may have secret ones does without it. */
static void prefetch_rows(group *g, span values, const uint32_t *operands) {
  size_t used = g->used[STREAM_DIGITS], end = used + LEAST_AHEAD + (MOST_AHEAD - LEAST_AHEAD) / g->job_count;
  if (g->work->program->selects || values.length <= CACHED_TABLE || g->prefetched >= used + LEAST_AHEAD) return;
  span digits = g->work->streams[STREAM_DIGITS];
  size_t table = value_bytes(g, operands[ACCESS_TABLE]), row = value_bytes(g, operands[ACCESS_WIDTH]);
  if (g->prefetched < used) g->prefetched = used;
  for (; g->prefetched < end && g->prefetched + sizeof(uint32_t) <= digits.length; g->prefetched += sizeof(uint32_t)) {
    for (size_t job = g->first_job; job < g->first_job + g->job_count; job++) {
      uint32_t digit;
      memcpy(&digit, digits.start + job * digits.length + g->prefetched, sizeof digit);
      size_t start = table + row * digit;
      if (digit >= operands[ACCESS_ENTRIES] || start < CACHED_START || start + row > values.length) continue;
      for (size_t line = 0; line < row; line += CACHE_LINE) __builtin_prefetch(values.start + start + line);
    }
  }
}

static const char *access_resident(group *g, enum opcode op, const uint32_t *operands, const uint32_t *digits) {
  size_t target = operands[ACCESS_REGISTERS], width = operands[ACCESS_WIDTH], entries = operands[ACCESS_ENTRIES];
  span values = g->work->resident[operands[ACCESS_RESIDENT] - 1];
  places from;
  for (size_t lane = 0; lane < g->lanes; lane++) {
    size_t first = operands[ACCESS_TABLE] + (op == OP_GATHER ? width * digits[lane] : 0);
    if (value_bytes(g, first + width * (op == OP_GATHER ? 1 : entries)) > values.length) return "the program read past its resident values";
    from[lane] = values.start + value_bytes(g, first);
  }
  if (op == OP_GATHER) {
    prefetch_rows(g, values, operands);
    read_values(g, target, width, from);
    return NULL;
  }
  for (size_t job = 0; job < g->job_count; job++) {
    g->ordinary->select(g->machine, stage_of(g, job, target), from[job], width, entries, digits[job]);
  }
  move_stage(g, read_values, target, width);
  return NULL;
}

/* Whether all jobs name one row, which can then be copied whole. The digits must be public. */
static bool name_one_row(const group *g, const uint32_t *digits) {
  for (size_t lane = 1; lane < g->lanes; lane++) {
    if (digits[lane] != digits[0]) return false;
  }
  return true;
}

static const char *access_table(group *g, enum opcode op, const uint32_t *operands) {
  size_t near = operands[ACCESS_REGISTERS], width = operands[ACCESS_WIDTH];
  size_t table = operands[ACCESS_TABLE], entries = operands[ACCESS_ENTRIES];
  uint32_t digits[MAX_JOBS_IN_STEP];
  const char *error = take_digits(g, entries, digits);
  if (error) return error;
  if (operands[ACCESS_RESIDENT]) return access_resident(g, op, operands, digits);
  bool by_lanes = g->step && (op == OP_SELECT || !name_one_row(g, digits));
  if (by_lanes && op == OP_SELECT) g->step->select(g->machine, near, table, width, entries, digits);
  else if (by_lanes) (op == OP_GATHER ? g->step->gather : g->step->scatter)(g->machine, near, table, width, digits);
  else if (op == OP_GATHER) copy_values(g, near, table + width * digits[0], width);
  else if (op == OP_SCATTER) copy_values(g, table + width * digits[0], near, width);
  else g->ordinary->select(g->machine, near, g->run->registers + value_bytes(g, table), width, entries, digits[0]);
  return NULL;
}

/* Whether the select with these operands starts a series that `select_several` can serve. An opcode is read only after
 * a whole instruction, and operands only after their opcode, so this stays within the routine. */
static bool starts_series(const group *g, const uint32_t *first) {
  if (!g->step || !g->step->select_several) return false;
  size_t target = first[ACCESS_REGISTERS], width = first[ACCESS_WIDTH];
  size_t table = first[ACCESS_TABLE], entries = first[ACCESS_ENTRIES];
  for (size_t i = 0; i < SELECTS_PER_SCAN; i++) {
    const uint32_t *next = first + i * (1 + ACCESS_WORDS);
    if (next[-1] != OP_SELECT || next[ACCESS_RESIDENT] || next[ACCESS_REGISTERS] != target + i * width) return false;
    if (next[ACCESS_TABLE] != table || next[ACCESS_WIDTH] != width || next[ACCESS_ENTRIES] != entries) return false;
  }
  return target + SELECTS_PER_SCAN * width <= table || table + entries * width <= target;
}

static const char *select_series(group *g, const uint32_t *first) {
  uint32_t digits[SELECTS_PER_SCAN][MAX_JOBS_IN_STEP];
  for (size_t i = 0; i < SELECTS_PER_SCAN; i++) {
    const char *error = take_digits(g, first[ACCESS_ENTRIES], digits[i]);
    if (error) return error;
  }
  g->step->select_several(g->machine, first[ACCESS_REGISTERS], first[ACCESS_TABLE], first[ACCESS_WIDTH],
                          first[ACCESS_ENTRIES], digits);
  return NULL;
}

/* An inversion is a store, work on the number, and a load. */
static const char *convert(group *g, enum opcode op, const uint32_t *operands) {
  size_t reg = operands[CONVERSION_REGISTER], field = operands[CONVERSION_FIELD], length = g->run->number_bytes;
  span room = g->work->inversion;
  places numbers;
  if (op == OP_INVERT) spread(g, room.start + room.length - length, 0, numbers);
  else if (!take(g, op == OP_LOAD ? STREAM_NUMBERS_IN : STREAM_NUMBERS_OUT, length, numbers)) return PAST_STREAM;

  if (op != OP_LOAD) move_stage(g, write_values, reg, 1);
  for (size_t job = 0; job < g->job_count; job++) {
    if (op != OP_LOAD) g->ordinary->store(g->machine, stage_of(g, job, reg), field, numbers[job]);
    if (op == OP_INVERT) rns_invert(numbers[job], g->work->moduli + field * length, length, room.start);
    if (op != OP_STORE) g->ordinary->load(g->machine, stage_of(g, job, reg), field, numbers[job]);
  }
  if (op != OP_STORE) move_stage(g, read_values, reg, 1);
  return NULL;
}

/* The program's constants, which all jobs share, come before each job's own held values. */
static const char *read_held(group *g, size_t target, size_t count) {
  span constants = g->work->constants;
  places from;
  for (; count > 0 && g->constants_used + value_bytes(g, 1) <= constants.length; count--) {
    spread(g, constants.start + g->constants_used, 0, from);
    read_values(g, target++, 1, from);
    g->constants_used += value_bytes(g, 1);
  }
  if (!take(g, STREAM_HELD_IN, value_bytes(g, count), from)) return PAST_STREAM;
  if (count > 0) read_values(g, target, count, from);
  return NULL;
}

static const char *write_held(group *g, size_t source, size_t count) {
  places to;
  if (!take(g, STREAM_HELD_OUT, value_bytes(g, count), to)) return PAST_STREAM;
  write_values(g, source, count, to);
  return NULL;
}

static const char *run_routine(group *g, uint32_t routine, int depth);

static const char *repeat(group *g, uint32_t routine, uint32_t times, int depth) {
  const char *error = NULL;
  for (; times > 0 && !error; times--) error = run_routine(g, routine, depth + 1);
  return error;
}

static const char *run_routine(group *g, uint32_t routine, int depth) {
  if (depth > MAX_DEPTH) return "routines nest too deeply";
  arithmetic *reduce = g->step ? g->step->reduce : g->ordinary->reduce;
  arithmetic *combine = g->step ? g->step->combine : g->ordinary->combine;
  arithmetic *sum = g->step ? g->step->sum : g->ordinary->sum;
  const uint32_t *program = g->work->program->words, *words = program + program[HEADER_OFFSETS + routine];
  const char *error = NULL;
  uint32_t digit;
  while (!error) {
    enum opcode op = *words++;
    switch (op) {
    case OP_RETURN:
      return NULL;
    case OP_REDUCE:
      words = reduce(g->machine, words);
      break;
    case OP_COMBINE:
      words = combine(g->machine, words);
      break;
    case OP_SUM:
      words = (sum ? sum : combine)(g->machine, words);
      break;
    case OP_COPY:
      copy_values(g, words[COPY_TARGET], words[COPY_SOURCE], 1);
      words += COPY_WORDS;
      break;
    case OP_SELECT:
    case OP_GATHER:
    case OP_SCATTER:
      if (op == OP_SELECT && starts_series(g, words)) {
        error = select_series(g, words);
        words += (SELECTS_PER_SCAN - 1) * (1 + ACCESS_WORDS);
      } else {
        error = access_table(g, op, words);
      }
      words += ACCESS_WORDS;
      break;
    case OP_LOAD:
    case OP_STORE:
    case OP_INVERT:
      error = convert(g, op, words);
      words += CONVERSION_WORDS;
      break;
    case OP_READ:
    case OP_WRITE:
      error = (op == OP_READ ? read_held : write_held)(g, words[TRANSFER_REGISTERS], words[TRANSFER_COUNT]);
      words += TRANSFER_WORDS;
      break;
    case OP_CALL:
      error = repeat(g, words[CALL_ROUTINE], words[CALL_TIMES], depth);
      words += CALL_WORDS;
      break;
    case OP_REPEAT:
      error = take_control_digit(g, UINT64_MAX, &digit);
      if (!error) error = repeat(g, words[REPEAT_ROUTINE], digit, depth);
      words += REPEAT_WORDS;
      break;
    case OP_BRANCH:
      error = take_control_digit(g, words[0], &digit);
      if (!error) error = repeat(g, words[1 + digit], 1, depth);
      words += 1 + words[0];
      break;
    }
  }
  return error;
}

/* This wipes secrets, and gives the next job the zeros that a program starts with. */
static void wipe(const group *g) {
  const run *r = g->run;
  const program *p = g->work->program;
  size_t registers = p->words[HEADER_REGISTERS];
  memset(g->work->inversion.start, 0, g->work->inversion.length);
  memset(r->scratch, 0, r->tables.sizes.scratch);
  memset(r->registers, 0, value_bytes(g, g->step ? g->lanes * p->staged_width : registers));
  if (!g->step) return;
  memset(r->step_scratch, 0, r->tables.sizes.step_scratch);
  memset(r->step_registers, 0, r->tables.sizes.step_register * registers);
}

const char *rns_follow(run *r, const datapath *d, const machine *m) {
  const work *w = r->work;
  const char *error = NULL;
  for (size_t job = 0; job < w->jobs && !error;) {
    group g = {.run = r, .work = w, .machine = m, .ordinary = d, .first_job = job, .job_count = 1, .lanes = 1};
    if (job < w->jobs_in_step) {
      g.step = d->in_step;
      g.lanes = r->tables.sizes.jobs_in_step;
      g.job_count = w->jobs - job < g.lanes ? w->jobs - job : g.lanes;
    }
    error = run_routine(&g, w->program->words[HEADER_ROUTINES] - 1, 1);
    wipe(&g);
    job += g.job_count;
  }
  return error;
}
