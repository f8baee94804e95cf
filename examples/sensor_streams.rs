//! Merges three sensors' queues, each in time order, into one timeline. The clock wraps around on the way.
//!
//!     cargo run --example sensor_streams --target thumbv7m-none-eabi
//!
//! It prints:
//!
//! ```text
//! micros sensor
//! 4294967040 compass
//! 4294967100 gyro
//! 4294967210 barometer
//! 54 gyro
//! 144 compass
//! 304 gyro
//! 414 barometer
//! 544 compass
//! 554 gyro
//! ```

#![no_std]
#![no_main]

use heapless::spsc::{Consumer, Producer, Queue};
use unitopsort::stream;

/// Every sensor queues a reading within this many microseconds of taking it.
const LONGEST_DELAY: u32 = 200;
/// The main loop has time to log this many readings in each period.
const READINGS_PER_PERIOD: usize = 3;

struct Reading {
    sensor: &'static str,
    micros: u32,
}

/// Logs and removes the oldest readings. Recent ones stay queued, because a slower sensor may still deliver an earlier
/// one. The interrupt handlers may push while this runs.
fn log(queues: &mut [Consumer<Reading>; 3], now: u32) {
    let cutoff = now.wrapping_sub(LONGEST_DELAY);
    // Unlike the time itself, the signed distance keeps its order across the wrap.
    let after_cutoff = |reading: &Reading| reading.micros.wrapping_sub(cutoff).cast_signed();
    let is_due = |reading: &Reading| after_cutoff(reading) <= 0;
    for reading in
        stream::merge_queues_by_key(queues, is_due, after_cutoff).take(READINGS_PER_PERIOD)
    {
        defmt::println!("{} {}", reading.micros, reading.sensor);
    }
}

/// Simulates a sensor's interrupt handler.
fn deliver(queue: &mut Producer<Reading>, sensor: &'static str, times: &[u32]) {
    for &micros in times {
        if queue.enqueue(Reading { sensor, micros }).is_err() {
            defmt::warn!("the queue of the {} is full", sensor);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut storage = [const { Queue::<Reading, 8>::new() }; 3];
    let [(mut gyro, a), (mut compass, b), (mut barometer, c)] =
        storage.each_mut().map(Queue::split);
    let mut queues = [a, b, c];
    defmt::println!("micros sensor");

    deliver(&mut gyro, "gyro", &[4_294_967_100, 54, 304]);
    deliver(&mut compass, "compass", &[4_294_967_040]);
    deliver(&mut barometer, "barometer", &[4_294_967_210]);
    log(&mut queues, 310);

    // The compass's reading at 144 arrives after the gyro's at 304, and is still logged before it.
    deliver(&mut compass, "compass", &[144, 544]);
    deliver(&mut gyro, "gyro", &[554]);
    deliver(&mut barometer, "barometer", &[414]);
    log(&mut queues, 610);
    log(&mut queues, 910);
    board::exit()
}
