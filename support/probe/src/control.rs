//! Allocates, formats and may panic, to show that the search of the probe's symbols would find each of these.

#![no_std]
#![no_main]

extern crate alloc;

mod runtime;

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    let index = black_box(0_usize);
    black_box(alloc::format!("{index}").as_bytes()[index]);
    board::exit()
}
