/* The guest is the PC's 64 KiB of firmware. Its variables lie in RAM, which starts as zeros. */
OUTPUT_FORMAT(binary)
SECTIONS {
  .rom 0xf0000 : { *(.boot) *(.text*) *(.rodata*) }
  .reset 0xffff0 : { *(.reset) . = 16; }
  .bss 0x100000 (NOLOAD) : { *(.bss*) }
  /DISCARD/ : { *(.comment) *(.eh_frame) *(.note*) }
}
