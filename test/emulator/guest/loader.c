/* Loads a shared library in the ELF format, as the system's dynamic linker would. */
#include <elf.h>

#include "guest.h"

/* The library lies between the guest's variables and its stack. An address less this one is what objdump shows. */
#define BASE ((uint8_t *)0x400000)

static void *imported(const char *name) {
  const import *lists[] = {libc_imports, node_api_imports};
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
    for (const import *f = lists[i]; f->name; f++) {
      if (strcmp(f->name, name) == 0) return f->address;
    }
  }
  return NULL;
}

static void *address_of(const Elf64_Sym *symbol, const char *name) {
  void *address = symbol->st_shndx == SHN_UNDEF ? imported(name) : BASE + symbol->st_value;
  if (!address && ELF64_ST_BIND(symbol->st_info) != STB_WEAK) stop("the guest does not provide ", name);
  return address;
}

/* Makes `entry` each entry, in turn, of all the sections of one type. */
#define FOR_EACH(Entry, entry, type) \
  for (const Elf64_Shdr *s = sections; s < sections + header->e_shnum; s++) \
    for (Entry *entry = (void *)(BASE + s->sh_addr); s->sh_type == type && (uint8_t *)entry < BASE + s->sh_addr + s->sh_size; entry++)

typedef void (*constructor)(void);

void *load_library(const uint8_t *file, const char *function) {
  const Elf64_Ehdr *header = (const void *)file;
  const Elf64_Shdr *sections = (const void *)(file + header->e_shoff);
  const Elf64_Sym *symbols = NULL;
  const char *names = NULL;
  for (const Elf64_Shdr *s = sections; s < sections + header->e_shnum; s++) {
    if (s->sh_flags & SHF_ALLOC && s->sh_type != SHT_NOBITS) memcpy(BASE + s->sh_addr, file + s->sh_offset, s->sh_size);
    if (s->sh_type != SHT_DYNSYM) continue;
    symbols = (const void *)(BASE + s->sh_addr);
    names = (const char *)BASE + sections[s->sh_link].sh_addr;
  }
  FOR_EACH(Elf64_Rela, relocation, SHT_RELA) {
    const Elf64_Sym *symbol = &symbols[ELF64_R_SYM(relocation->r_info)];
    bool is_relative = ELF64_R_TYPE(relocation->r_info) == R_X86_64_RELATIVE;
    uint8_t *target = is_relative ? BASE : address_of(symbol, names + symbol->st_name);
    *(void **)(BASE + relocation->r_offset) = target + relocation->r_addend;
  }
  FOR_EACH(constructor, run, SHT_INIT_ARRAY) (*run)();
  FOR_EACH(Elf64_Sym, symbol, SHT_DYNSYM) {
    if (strcmp(names + symbol->st_name, function) == 0) return BASE + symbol->st_value;
  }
  stop("the library does not export ", function);
}
