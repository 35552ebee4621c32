/* Checks a whole program once, so that a kernel can follow its words without a second look. */
#include "work.h"

typedef struct {
  program *program;
  size_t position, registers;
  const char *error; /* the first; after it, reads give zeros and every loop ends */
} reader;

static void require(reader *r, bool condition, const char *error) {
  if (!condition && !r->error) r->error = error;
}

/* The next `count` words. No instruction has more fixed operands than a table access. */
static const uint32_t *take(reader *r, size_t count) {
  static const uint32_t zeros[ACCESS_WORDS];
  require(r, r->position + count <= r->program->length, "the program is cut short");
  if (r->error) return zeros;
  r->position += count;
  return r->program->words + r->position - count;
}

static uint64_t word(reader *r) { return *take(r, 1); }

static void registers(reader *r, uint64_t first, uint64_t count) {
  require(r, count > 0 && count <= r->registers && first <= r->registers - count, "a register is out of range");
}

static void one_register(reader *r) { registers(r, word(r), 1); }

static void raise_to(size_t *most, size_t value) {
  if (*most < value) *most = value;
}

static void field(reader *r, uint64_t index) { raise_to(&r->program->field_count, index + 1); }

static void callee(reader *r, uint64_t routine, uint64_t caller) {
  require(r, routine < caller, "a routine may only run earlier ones");
}

static void reduce_output(reader *r) {
  one_register(r);
  field(r, word(r));
  uint64_t products = word(r);
  require(r, products <= MAX_PRODUCTS, "a sum has too many products");
  for (uint64_t i = 0; i < 2 * products && !r->error; i++) one_register(r);
}

static void combine_output(reader *r) {
  one_register(r);
  int64_t weight = 0;
  for (uint64_t terms = word(r); terms > 0 && !r->error; terms--) {
    int64_t coefficient = (int32_t)word(r);
    weight += coefficient < 0 ? -coefficient : coefficient;
    require(r, weight <= MAX_WEIGHT, "a combination's coefficients are too large");
    one_register(r);
  }
}

/* How long a resident table is, only a run can know. */
static void table_access(reader *r, uint64_t op) {
  const uint32_t *operands = take(r, ACCESS_WORDS);
  uint64_t width = operands[ACCESS_WIDTH], values = width * operands[ACCESS_ENTRIES];
  registers(r, operands[ACCESS_REGISTERS], width);
  if (op == OP_SELECT) r->program->selects = true;
  if (operands[ACCESS_RESIDENT] == 0) {
    registers(r, operands[ACCESS_TABLE], values);
    return;
  }
  require(r, op != OP_SCATTER, "a resident table cannot be written");
  require(r, operands[ACCESS_RESIDENT] <= MAX_RESIDENT_TABLES && values <= UINT32_MAX, "a resident table is out of range");
  raise_to(&r->program->resident_count, operands[ACCESS_RESIDENT]);
  if (op == OP_SELECT) raise_to(&r->program->staged_width, width);
}

/* Returns false at the end of the routine. */
static bool instruction(reader *r, uint64_t routine) {
  const uint32_t *operands;
  uint64_t count, op = word(r);
  switch (op) {
  case OP_RETURN:
    return false;
  case OP_REDUCE:
    count = word(r);
    require(r, count <= MAX_OUTPUTS, "a reduction has too many outputs");
    for (; count > 0 && !r->error; count--) reduce_output(r);
    break;
  case OP_COMBINE:
  case OP_SUM:
    for (count = word(r); count > 0 && !r->error; count--) combine_output(r);
    break;
  case OP_COPY:
    operands = take(r, COPY_WORDS);
    registers(r, operands[COPY_TARGET], 1);
    registers(r, operands[COPY_SOURCE], 1);
    break;
  case OP_SELECT:
  case OP_GATHER:
  case OP_SCATTER:
    table_access(r, op);
    break;
  case OP_LOAD:
  case OP_STORE:
  case OP_INVERT:
    if (op == OP_INVERT) r->program->inverts = true;
    operands = take(r, CONVERSION_WORDS);
    registers(r, operands[CONVERSION_REGISTER], 1);
    field(r, operands[CONVERSION_FIELD]);
    break;
  case OP_READ:
  case OP_WRITE:
    operands = take(r, TRANSFER_WORDS);
    registers(r, operands[TRANSFER_REGISTERS], operands[TRANSFER_COUNT]);
    break;
  case OP_CALL:
    callee(r, take(r, CALL_WORDS)[CALL_ROUTINE], routine);
    break;
  case OP_REPEAT:
    callee(r, take(r, REPEAT_WORDS)[REPEAT_ROUTINE], routine);
    break;
  case OP_BRANCH:
    for (count = word(r); count > 0 && !r->error; count--) callee(r, word(r), routine);
    break;
  default:
    require(r, false, "an opcode is unknown");
  }
  return true;
}

const char *rns_validate(program *p) {
  reader r = {.program = p};
  p->staged_width = 1;
  r.registers = word(&r);
  uint64_t routines = word(&r);
  require(&r, routines > 0 && routines <= p->length - r.position, "the table of routines is empty or cut short");
  r.position += routines;
  for (uint64_t routine = 0; routine < routines && !r.error; routine++) {
    require(&r, p->words[HEADER_OFFSETS + routine] == r.position, "a routine does not start where its offset says");
    while (instruction(&r, routine)) continue;
  }
  require(&r, r.position == p->length, "words follow the last routine");
  return r.error;
}
