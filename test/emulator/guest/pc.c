/* The three devices of the emulated PC that the guest uses. */
#include <sys/io.h>

#include "guest.h"

/* Bochs prints each byte that is sent to the first port, and quits when the second has been sent "Shutdown". */
enum { CONSOLE_PORT = 0xe9, POWER_PORT = 0x8900 };

/* The ports of the first ATA disk, and the values that reading needs. */
enum { DISK_DATA = 0x1f0, DISK_COUNT = 0x1f2, DISK_ADDRESS = 0x1f3, DISK_COMMAND = 0x1f7, DISK_STATUS = 0x1f7 };
enum { READ_SECTORS = 0x20, DATA_IS_READY = 0x08, MOST_SECTORS = 255 };
#define BY_SECTOR_NUMBER 0xe0000000

static void send(uint16_t port, const char *text) {
  while (*text) outb(*text++, port);
}

void print(const char *text) { send(CONSOLE_PORT, text); }

void stop(const char *text, const char *detail) {
  print(text);
  print(detail);
  print("\n");
  for (;;) send(POWER_PORT, "Shutdown");
}

void *read_disk(size_t length) {
  static uint32_t next_sector;
  size_t sectors = (length + SECTOR - 1) / SECTOR;
  uint8_t *start = allocate(sectors * SECTOR, SECTOR);
  for (size_t i = 0; i < sectors; i++, next_sector++) {
    if (i % MOST_SECTORS == 0) {
      outb(sectors - i < MOST_SECTORS ? sectors - i : MOST_SECTORS, DISK_COUNT);
      for (int byte = 0; byte < 4; byte++) outb((next_sector | BY_SECTOR_NUMBER) >> 8 * byte, DISK_ADDRESS + byte);
      outb(READ_SECTORS, DISK_COMMAND);
    }
    while (!(inb(DISK_STATUS) & DATA_IS_READY)) continue;
    insl(DISK_DATA, start + i * SECTOR, SECTOR / 4);
  }
  return start;
}
