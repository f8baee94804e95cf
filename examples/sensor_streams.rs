//! Merges three sensors' readings, each batch already in time order, into one timeline.
//!
//!     cargo run --example sensor_streams --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use unitopsort::{Graph, MergeSorter, Plan, static_plan};

// Planned by the compiler, and kept in flash.
static_plan! {
    static BATCHES: Plan<9> = Plan::from_graph(&Graph::runs(&[4, 3, 2]));
}

struct Reading {
    sensor: &'static str,
    micros: u32,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    defmt::println!("micros sensor");
    #[rustfmt::skip]
    let readings = [
        ("gyro", 100), ("gyro", 350), ("gyro", 600), ("gyro", 850),
        ("compass", 40), ("compass", 440), ("compass", 840),
        ("barometer", 210), ("barometer", 710),
    ]
    .map(|(sensor, micros)| Reading { sensor, micros });

    let mut sorter = MergeSorter::<9>::new();
    let order = defmt::unwrap!(sorter.sort_by_key(&BATCHES, &readings, |r| r.micros).ok());
    for index in order.iter() {
        defmt::println!("{} {}", readings[index].micros, readings[index].sensor);
    }
    board::exit()
}
