//! Counts the cycles to find the median of many unsorted `u32`, with `slice::select_nth` and with
//! `select_nth_unstable`. The input is a list of lengths. For each it reports the length and the two
//! means, in cycles per item.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::count_cycles;
use firmware::{IS_CORTEX_M0, fail, loaded_words, report};
use unitopsort::{Graph, slice};
use unitopsort_suite::jobs::{Shape, keys::fill};

/// This runs only on the Cortex-M3, but it must also link for the Cortex-M0.
const CAPACITY: usize = if IS_CORTEX_M0 { 1000 } else { 40_000 };
const KEY_SETS: u32 = 32;

fn measure(items: &mut [u32]) -> [f64; 2] {
    let (len, mut totals) = (items.len(), [0; 2]);
    let graph = Graph::unsorted(len);
    for seed in 0..KEY_SETS {
        fill(Shape::SortedPlus(0, len), items, seed);
        let ours = count_cycles(|| slice::select_nth(&graph, black_box(&*items), len / 2));
        let core = count_cycles(|| *black_box(&mut *items).select_nth_unstable(len / 2).1);
        if ours.0 != Ok(core.0) {
            fail("large median", "the medians differ");
        }
        totals[0] += ours.1;
        totals[1] += core.1;
    }
    totals.map(|total| total as f64 / f64::from(KEY_SETS) / len as f64)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let items = &mut [0; CAPACITY];
    for &len in loaded_words() {
        report(&(len, measure(&mut items[..len as usize])));
    }
    board::exit()
}
