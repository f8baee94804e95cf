//! Finds the median of a 5 x 5 window whose rows and columns are sorted, as they are in a median
//! filter that has sorted along both axes.
//!
//!     cargo run --example window_median --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use unitopsort::{Graph, MergeSorter, Plan, static_plan};

static_plan! {
    static WINDOW: Plan<25> = Plan::from_graph(&Graph::grid(5, 5));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let pixels: [[u8; 5]; 5] = [
        [12, 20, 31, 47, 90],
        [15, 26, 44, 63, 104],
        [22, 38, 71, 85, 131],
        [29, 52, 77, 118, 160],
        [41, 58, 96, 142, 255],
    ];
    let pixels = pixels.as_flattened();

    // The median is the last of the 13 smallest, so the other 12 need no sorting.
    let mut sorter = MergeSorter::<25>::new();
    let lower_half = defmt::unwrap!(sorter.smallest(&WINDOW, pixels, 13).ok());
    let at = defmt::unwrap!(lower_half.get(12));
    defmt::println!("median {} at row {}, column {}", pixels[at], at / 5, at % 5);
    board::exit()
}
