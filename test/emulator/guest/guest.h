/* The guest is a program without an operating system. It loads the built addon, repeats the recorded calls into it, and
 * demands the recorded results.
 *
 *   boot.S       starts the processor
 *   pc.c         reads the disk, prints, and switches off
 *   libc.c       stands in for the C library
 *   node-api.c   stands in for Node
 *   loader.c     loads the addon, and links it to those two
 *   replay.c     makes the calls */
#ifndef RNS_GUEST_H
#define RNS_GUEST_H

#include <node_api.h>
#include <stdlib.h>
#include <string.h>

/* The disk is read and written in whole sectors. */
enum { SECTOR = 512 };

/* Reads the next `length` bytes of the disk into new memory, and moves on to the start of a sector. */
void *read_disk(size_t length);

/* Writes to the emulator's standard output. */
void print(const char *text);

/* Prints the two texts as one line, and switches off. */
_Noreturn void stop(const char *text, const char *detail);

/* Zeroed memory that starts at a multiple of `alignment`. It is never given back. */
void *allocate(size_t length, size_t alignment);

/* A function that the addon may import. A list of them ends with an empty entry. */
typedef struct {
  const char *name;
  void *address;
} import;

#define IMPORT(function) {#function, function}

extern const import libc_imports[], node_api_imports[];

/* Loads the bytes of a shared library, runs its constructors, and returns the address of the function of this name. */
void *load_library(const uint8_t *file, const char *function);

/* A JavaScript value. An object is a list of its properties. */
struct napi_value__ {
  enum { NUMBER, TYPED_ARRAY, OTHER } kind;
  double number;
  napi_typedarray_type type;
  void *data;
  size_t length;
  napi_callback method;
  const char *name;
  napi_value properties, next;
};

/* The arguments of one call, and the data that its function carries. */
struct napi_callback_info__ {
  size_t count;
  napi_value arguments;
  void *data;
};

/* The property of this name, or NULL. */
napi_value property_of(napi_value object, const char *name);

#endif
