/* Without firmware, QEMU's `virt` machine starts at the bottom of RAM, which it has zeroed. */
ENTRY(_start)

SECTIONS {
  . = 0x80000000;
  .text : { KEEP(*(.text.boot)) *(.text .text.*) }
  .rodata : { *(.rodata .rodata.* .srodata .srodata.*) }
  .data : { *(.data .data.* .sdata .sdata.*) }
  .bss : { *(.bss .bss.* .sbss .sbss.*) }
  . = ALIGN(16) + 64K;
  stack_top = .;
  free_ram_start = .;
  /DISCARD/ : { *(.eh_frame) }
}
