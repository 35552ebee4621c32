/* As much of the C library as the addon and the guest need. The emulator takes as long for a byte as for a word, so
 * memory is moved in words. */
#include "guest.h"

/* The heap lies between the stack and the end of the RAM. */
#define HEAP_START ((uintptr_t)1 << 24)
#define HEAP_LENGTH (((size_t)1 << 31) - HEAP_START)

enum { WORD = sizeof(uint64_t), MALLOC_ALIGNMENT = 16 };

void *allocate(size_t length, size_t alignment) {
  static size_t used;
  size_t start = (used + alignment - 1) / alignment * alignment;
  used = start + length;
  if (used > HEAP_LENGTH) stop("the guest has run out of memory", "");
  return (void *)(HEAP_START + start);
}

void *malloc(size_t length) { return allocate(length, MALLOC_ALIGNMENT); }

void *calloc(size_t count, size_t length) { return malloc(count * length); }

int posix_memalign(void **start, size_t alignment, size_t length) {
  *start = allocate(length, alignment);
  return 0;
}

void free(void *start) {}

void *memset(void *start, int byte, size_t length) {
  void *to = start;
  size_t words = length / WORD, rest = length % WORD;
  uint64_t pattern = (uint8_t)byte * UINT64_C(0x0101010101010101);
  __asm__ volatile("rep stosq" : "+D"(to), "+c"(words) : "a"(pattern) : "memory");
  __asm__ volatile("rep stosb" : "+D"(to), "+c"(rest) : "a"(pattern) : "memory");
  return start;
}

void *memmove(void *start, const void *from, size_t length) {
  if ((uintptr_t)start - (uintptr_t)from < length) {
    while (length--) ((uint8_t *)start)[length] = ((const uint8_t *)from)[length];
    return start;
  }
  void *to = start;
  size_t words = length / WORD, rest = length % WORD;
  __asm__ volatile("rep movsq" : "+D"(to), "+S"(from), "+c"(words) : : "memory");
  __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(rest) : : "memory");
  return start;
}

void *memcpy(void *to, const void *from, size_t length) { return memmove(to, from, length); }

int memcmp(const void *left, const void *right, size_t length) {
  const uint8_t *x = left, *y = right;
  size_t i = 0;
  while (i + WORD <= length && *(const uint64_t *)(x + i) == *(const uint64_t *)(y + i)) i += WORD;
  while (i < length && x[i] == y[i]) i++;
  return i < length ? x[i] - y[i] : 0;
}

int strcmp(const char *x, const char *y) {
  while (*x && *x == *y) x++, y++;
  return (uint8_t)*x - (uint8_t)*y;
}

/* Some compilers add calls that check the stack, or the length of a copy. */
static void stack_is_damaged(void) { stop("it damaged its stack", ""); }

const import libc_imports[] = {
    IMPORT(malloc),
    IMPORT(calloc),
    IMPORT(posix_memalign),
    IMPORT(free),
    IMPORT(memset),
    IMPORT(memcpy),
    IMPORT(memmove),
    IMPORT(memcmp),
    {"__stack_chk_fail", stack_is_damaged},
    {"__memset_chk", memset},
    {"__memcpy_chk", memcpy},
    {"__memmove_chk", memmove},
    {0},
};
