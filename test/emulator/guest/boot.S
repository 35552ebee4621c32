/* Takes the emulated processor from its reset to 64-bit mode, and calls main. The steps are those of Intel's Software
 * Developer's Manual, volume 3, "Initializing IA-32e Mode". No exception has a handler, so any fault stops the emulator. */
#define ROM 0xf0000
#define STACK_TOP 0x1000000

#define CR0_PROTECTED_PAGED 0x80000023
#define CR4_PAE_SSE_XSAVE 0x40620
#define EFER 0xc0000080
#define EFER_LONG_MODE 0x100
#define XCR0_UP_TO_AVX512 0xe7
#define CODE_SELECTOR 8

/* The processor cannot write to the ROM, so each entry is already marked as accessed. */
#define TABLE_ENTRY 0x23
#define GIGABYTE_PAGE 0xe3
#define CODE_DESCRIPTOR 0x00209b0000000000

	.section .reset, "ax"
	.code16
	ljmp $(ROM >> 4), $(start - ROM)

	.section .boot, "ax"
start:
	lgdtl %cs:(descriptor_table - ROM)
	mov $CR4_PAE_SSE_XSAVE, %eax
	mov %eax, %cr4
	mov $page_map, %eax
	mov %eax, %cr3
	mov $EFER, %ecx
	rdmsr
	or $EFER_LONG_MODE, %eax
	wrmsr
	mov $CR0_PROTECTED_PAGED, %eax
	mov %eax, %cr0
	ljmpl $CODE_SELECTOR, $long_mode

	.code64
long_mode:
	mov $STACK_TOP, %esp
	xor %ecx, %ecx
	xor %edx, %edx
	mov $XCR0_UP_TO_AVX512, %eax
	xsetbv
	call main

descriptors:
	.quad 0, CODE_DESCRIPTOR
descriptor_table:
	.word descriptor_table - descriptors - 1
	.long descriptors

/* The first two gigabytes are mapped to themselves. */
	.balign 4096
page_map:
	.quad pages + TABLE_ENTRY
	.balign 4096, 0
pages:
	.quad GIGABYTE_PAGE, (1 << 30) + GIGABYTE_PAGE
	.balign 4096, 0

	.section .note.GNU-stack, "", @progbits
