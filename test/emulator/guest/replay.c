/* Repeats the calls that recorder.cjs wrote down. It prints a dot for each that gives the recorded result, and then
 * "equal", or else what went wrong.
 *
 * The disk starts with a sector that holds the lengths of three files. They follow it, and each starts on a sector. */
#include "guest.h"

enum { ADDON_FILE, ARRAYS_FILE, CALLS_FILE };
enum { NAME_BYTES = 32, MAX_ARGUMENTS = 64, CACHE_LINE = 64 };

/* So many bytes beyond what the twin left in an array are checked for stray writes. */
enum { GUARD = 256 };

/* A call is followed by its arguments. A function that returns nothing has the result 0. */
typedef struct {
  char name[NAME_BYTES];
  double result, argument_count;
} recorded_call;

/* A number has no element size, and its value is in `length`. `before` and `after` are positions in the file of arrays.
 * Where they differ, the call wrote to the array, and the file holds just its first `stored` bytes. The rest are zeros. */
typedef struct {
  double element_bytes, length, before, after, stored;
} recorded_argument;

static uint8_t *arrays;

/* A copy, for the call to write to. Like the arrays in the file, it is aligned no better than its elements. */
static void *writable_copy(const recorded_argument *a, size_t position) {
  static struct {
    uint8_t *start;
    size_t length;
  } spaces[MAX_ARGUMENTS];
  size_t offset = a->element_bytes, needed = offset + a->length * a->element_bytes + GUARD;
  if (spaces[position].length < needed) {
    spaces[position].length = 2 * needed;
    spaces[position].start = allocate(2 * needed, CACHE_LINE);
  }
  return memcpy(spaces[position].start + offset, arrays + (size_t)a->before, a->stored);
}

static struct napi_value__ value_of(const recorded_argument *a, size_t position) {
  if (a->element_bytes == 0) return (struct napi_value__){.kind = NUMBER, .number = a->length};
  return (struct napi_value__){
      .kind = TYPED_ARRAY,
      .type = a->element_bytes == 8 ? napi_biguint64_array : a->element_bytes == 4 ? napi_uint32_array : napi_uint8_array,
      .length = a->length,
      .data = a->before == a->after ? arrays + (size_t)a->before : writable_copy(a, position),
  };
}

/* Compares an array that the call wrote with the recording, and leaves zeros in its place. */
static void check_written(const recorded_argument *a, uint8_t *data, const char *name) {
  static const uint8_t zeros[GUARD];
  size_t stored = a->stored;
  if (memcmp(data, arrays + (size_t)a->after, stored) != 0 || memcmp(data + stored, zeros, GUARD) != 0) {
    stop("other bytes than the twin's were written by ", name);
  }
  memset(data, 0, stored);
}

/* Makes one call, and returns the next. */
static const recorded_call *replay(const recorded_call *call, napi_value function) {
  const recorded_argument *recorded = (const void *)(call + 1);
  struct napi_value__ values[MAX_ARGUMENTS];
  struct napi_callback_info__ info = {call->argument_count, values, function->data};
  for (size_t i = 0; i < info.count; i++) values[i] = value_of(&recorded[i], i);
  napi_value result = function->method(NULL, &info);
  if ((result ? result->number : 0) != call->result) stop("another result than the twin's came from ", call->name);
  for (size_t i = 0; i < info.count; i++) {
    if (recorded[i].before != recorded[i].after) check_written(&recorded[i], values[i].data, call->name);
  }
  return (const void *)(recorded + info.count);
}

int main(void) {
  print("\nreplay: ");
  const double *lengths = read_disk(SECTOR);
  napi_addon_register_func initialize = load_library(read_disk(lengths[ADDON_FILE]), "napi_register_module_v1");
  napi_value addon;
  napi_create_object(NULL, &addon);
  initialize(NULL, addon);
  napi_value kernel = property_of(property_of(addon, "kernels"), "avx512");
  if (!kernel) stop("the addon does not offer avx512 on this processor", "");

  arrays = read_disk(lengths[ARRAYS_FILE]);
  const recorded_call *call = read_disk(lengths[CALLS_FILE]);
  const void *end = (const uint8_t *)call + (size_t)lengths[CALLS_FILE];
  while (call != end) {
    napi_value function = property_of(kernel, call->name);
    call = replay(call, function ? function : property_of(addon, call->name));
    print(".");
  }
  stop("equal", "");
}
