/* The STM32F405RG. Its further 64K of core-coupled RAM are not used. */
MEMORY {
  FLASH : ORIGIN = 0x08000000, LENGTH = 1024K
  RAM : ORIGIN = 0x20000000, LENGTH = 128K
}
