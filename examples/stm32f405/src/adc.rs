//! ADC1 on the pin PA0, through its registers. A HAL would take the place of this file.

pub const FULL_SCALE: u16 = 4095;

const RCC_AHB1ENR: *mut u32 = 0x4002_3830 as _;
const RCC_APB2ENR: *mut u32 = 0x4002_3844 as _;
const GPIOA_MODER: *mut u32 = 0x4002_0000 as _;
const ADC1_CR2: *mut u32 = 0x4001_2008 as _;
const ADC1_DR: *mut u32 = 0x4001_204C as _;

const GPIOAEN: u32 = 1 << 0;
const ADC1EN: u32 = 1 << 8;
const PA0_ANALOG: u32 = 0b11;
const ADON: u32 = 1 << 0;
const SWSTART: u32 = 1 << 30;

/// Powers the ADC, and starts the first conversion. After a reset it converts channel 0, which is PA0, to 12 bits.
pub fn start() {
    for (register, bits) in [
        (RCC_AHB1ENR, GPIOAEN),
        (RCC_APB2ENR, ADC1EN),
        (GPIOA_MODER, PA0_ANALOG),
        (ADC1_CR2, ADON),
        (ADC1_CR2, SWSTART),
    ] {
        // SAFETY: these are registers of this chip, and no interrupt that uses them is enabled yet.
        unsafe { register.write_volatile(register.read_volatile() | bits) };
        // A clock needs a few cycles to start, and the ADC some microseconds.
        cortex_m::asm::delay(200);
    }
}

/// Returns the last conversion, and starts the next. A conversion takes a few microseconds.
pub fn read_and_restart() -> u16 {
    // SAFETY: these are registers of this chip, and after `start` only this function uses them.
    unsafe {
        let reading = ADC1_DR.read_volatile();
        ADC1_CR2.write_volatile(ADON | SWSTART);
        reading as u16
    }
}
