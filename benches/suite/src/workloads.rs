//! Sequences of keys for a priority queue.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::cases::seeded;
use crate::harness::queue;
use crate::{generators, keys};

/// The input of [`queue::run`].
#[derive(Clone, Debug)]
pub struct Workload {
    /// A short name.
    pub name: &'static str,
    /// The keys, in push order.
    pub keys: Vec<u32>,
    /// The largest number of items in the queue at once.
    pub max_len: usize,
}

impl Workload {
    /// The checksum that a correct queue gives.
    pub fn checksum(&self) -> u32 {
        queue::run::<u32, u32>(&mut BinaryHeap::new(), &self.keys, self.max_len)
    }
}

/// Six workloads that push `n` keys before they pop any. `n` must be a multiple of 8. The random
/// workload is last.
pub fn sequences(n: usize) -> [Workload; 6] {
    let mut rng = seeded("sequences");
    let ascending = 0..n as u32;
    let mut arrivals: Vec<u32> = ascending.clone().collect();
    arrivals.sort_by_cached_key(|&i| i + rng.u32(..16));
    let mut random = arrivals.clone();
    rng.shuffle(&mut random);
    [
        ("ascending", ascending.clone().collect()),
        ("descending", ascending.clone().rev().collect()),
        (
            "1, n+1, 2, ...",
            ascending.map(|i| i / 2 + i % 2 * (n as u32 / 2)).collect(),
        ),
        (
            "8 sorted runs",
            keys::sample(&generators::chains(&[n / 8; 8]), rng.u64(..)),
        ),
        ("jitter of 16", keys::inverse(&arrivals)),
        ("random", random),
    ]
    .map(|(name, keys)| Workload {
        name,
        keys,
        max_len: n,
    })
}

/// Queues of timers that stay full: the earliest timer fires and is set again, many times.
pub fn timers() -> [Workload; 4] {
    let mut rng = seeded("timers");
    let periods: Vec<u32> = (0..256).map(|_| rng.u32(1000..100_000)).collect();
    [
        simulate("256 timers, one timeout", 256, |_| rng.u32(10_000..10_400)),
        simulate("256 timers, own periods", 256, |timer| periods[timer]),
        simulate("256 timers, random delays", 256, |_| rng.u32(1..100_000)),
        simulate("1024 timers, random delays", 1024, |_| rng.u32(1..100_000)),
    ]
}

fn simulate(name: &'static str, max_len: usize, mut delay: impl FnMut(usize) -> u32) -> Workload {
    // The timers start at even steps through their first delay.
    let mut keys: Vec<u32> = (0..max_len)
        .map(|timer| delay(timer) * (timer as u32 + 1) / max_len as u32)
        .collect();
    let mut pending: BinaryHeap<_> = keys.iter().copied().zip(0..).map(Reverse).collect();
    for _ in max_len..16 * 1024 {
        let Reverse((now, timer)) = pending.pop().expect("every timer is set again");
        let deadline = now + delay(timer);
        pending.push(Reverse((deadline, timer)));
        keys.push(deadline);
    }
    Workload {
        name,
        keys,
        max_len,
    }
}
