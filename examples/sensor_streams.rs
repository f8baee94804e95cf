//! Merges three sensors' queues, each already in time order, into one timeline.
//!
//!     cargo run --example sensor_streams --target thumbv7m-none-eabi

#![no_std]
#![no_main]

use core::iter;

use heapless::Deque;
use unitopsort::stream;

struct Reading {
    sensor: &'static str,
    micros: u32,
}

type Queue = Deque<Reading, 8>;

/// Logs and removes the readings up to `cutoff`, in time order.
///
/// Every sensor must already have queued all its readings up to that time. So pass the current time minus the longest
/// delay of any sensor. Later readings stay in their queues, because a slower sensor may still deliver an earlier one.
fn log_until(cutoff: u32, queues: &mut [Queue; 3]) {
    let due = queues
        .each_mut()
        .map(|queue| iter::from_fn(move || queue.pop_front_if(|reading| reading.micros <= cutoff)));
    for reading in stream::merge_by_key(due, |reading| reading.micros) {
        defmt::println!("{} {}", reading.micros, reading.sensor);
    }
}

/// Simulates a sensor's interrupt handler.
fn deliver(queue: &mut Queue, sensor: &'static str, times: &[u32]) {
    for &micros in times {
        if queue.push_back(Reading { sensor, micros }).is_err() {
            defmt::warn!("the queue of the {} is full", sensor);
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut queues = [const { Queue::new() }; 3];
    defmt::println!("micros sensor");

    deliver(&mut queues[0], "gyro", &[100, 350, 600]);
    deliver(&mut queues[1], "compass", &[40]);
    deliver(&mut queues[2], "barometer", &[210]);
    log_until(400, &mut queues);

    // The compass's reading at 440 arrives after the gyro's at 600, and is still logged before it.
    deliver(&mut queues[0], "gyro", &[850]);
    deliver(&mut queues[1], "compass", &[440, 840]);
    deliver(&mut queues[2], "barometer", &[710]);
    log_until(900, &mut queues);
    board::exit()
}
