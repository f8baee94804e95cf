//! Reads the pin PA0 with ADC1, by direct access to the registers. In a real project, a HAL would replace this file.

pub const FULL_SCALE: u16 = 4095;

const RCC_AHB1ENR: *mut u32 = 0x4002_3830 as _;
const RCC_APB2ENR: *mut u32 = 0x4002_3844 as _;
const GPIOA_MODER: *mut u32 = 0x4002_0000 as _;
const ADC1_CR2: *mut u32 = 0x4001_2008 as _;
const ADC1_SMPR2: *mut u32 = 0x4001_2010 as _;
const ADC1_DR: *mut u32 = 0x4001_204C as _;

const GPIOAEN: u32 = 1 << 0;
const ADC1EN: u32 = 1 << 8;
const PA0_ANALOG: u32 = 0b11;
/// The longest sample time. The default of 3 cycles is too short to charge the ADC's capacitor through a source of high
/// impedance, such as a potentiometer.
const CHANNEL_0_SAMPLES_480_CYCLES: u32 = 0b111;
const ADON: u32 = 1 << 0;
const SWSTART: u32 = 1 << 30;

/// Powers the ADC, and starts the first conversion. After a reset it converts channel 0, which is PA0, to 12 bits.
pub fn start() {
    for (register, bits) in [
        (RCC_AHB1ENR, GPIOAEN),
        (RCC_APB2ENR, ADC1EN),
        (GPIOA_MODER, PA0_ANALOG),
        (ADC1_SMPR2, CHANNEL_0_SAMPLES_480_CYCLES),
        (ADC1_CR2, ADON),
        (ADC1_CR2, SWSTART),
    ] {
        // SAFETY: each address is an aligned 32-bit register of the STM32F405. `main` calls this before it enables the
        // interrupt that also uses the ADC.
        unsafe { register.write_volatile(register.read_volatile() | bits) };
        // A peripheral's clock needs a few cycles to start, and the ADC needs a few microseconds.
        cortex_m::asm::delay(200);
    }
}

/// Returns the result of the last conversion, and starts the next one. A conversion takes about 62 microseconds.
pub fn read_and_restart() -> u16 {
    // SAFETY: both addresses are aligned 32-bit registers of the STM32F405. After `start`, only this function uses
    // them, and only the SysTick handler calls it.
    unsafe {
        let reading = ADC1_DR.read_volatile();
        ADC1_CR2.write_volatile(ADON | SWSTART);
        reading as u16
    }
}
