//! Sequences of keys for a priority queue.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::Rng;
use crate::harness::queue;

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
        queue::run::<u32>(&mut BinaryHeap::new(), &self.keys, self.max_len)
    }
}

/// Six workloads that push `len` keys before they pop any. The random one is last.
pub fn batches(len: usize, seed: u64) -> [Workload; 6] {
    let (mut rng, end) = (Rng::with_seed(seed), len as u32);
    let jitter = (0..end).map(|at| at + rng.u32(..16)).collect();
    let random = Vec::from_iter((0..end).map(|_| rng.u32(..)));
    let mut runs = random.clone();
    (runs.chunks_mut(len.div_ceil(8))).for_each(<[u32]>::sort_unstable);
    let streams = (0..end).map(|at| at / 2 + at % 2 * end).collect();
    [
        ("ascending", (0..end).collect()),
        ("descending", (0..end).rev().collect()),
        ("1, n+1, 2, ...", streams),
        ("8 sorted runs", runs),
        ("jitter of 16", jitter),
        ("random", random),
    ]
    .map(|(name, keys)| Workload {
        name,
        keys,
        max_len: len,
    })
}

/// Five queues that hold `len` timers. The earliest fires and is set again, until `pushes` have been set.
pub fn timers(len: usize, pushes: usize) -> [Workload; 5] {
    let mut rng = Rng::with_seed(1);
    let periods = Vec::from_iter((0..len).map(|_| rng.u32(1000..100_000)));
    let simulate = |name, delay: &mut dyn FnMut(usize) -> u32| {
        // The timers start at even steps through their first delay.
        let start = |timer| (u64::from(delay(timer)) * (timer as u64 + 1) / len as u64) as u32;
        let mut keys = Vec::from_iter((0..len).map(start));
        let mut pending = BinaryHeap::from_iter(keys.iter().copied().zip(0..).map(Reverse));
        for _ in len..pushes {
            let Reverse((now, timer)) = pending.pop().expect("every timer is set again");
            let deadline = now + delay(timer);
            pending.push(Reverse((deadline, timer)));
            keys.push(deadline);
        }
        let max_len = len;
        Workload {
            name,
            keys,
            max_len,
        }
    };
    [
        simulate("one timeout", &mut |_| 10_000),
        simulate("one timeout, 4% jitter", &mut |_| rng.u32(10_000..10_400)),
        simulate("four periods", &mut |timer| {
            [1000, 2500, 10_000, 50_000][timer % 4]
        }),
        simulate("own periods", &mut |timer| periods[timer]),
        simulate("random delays", &mut |_| rng.u32(1..100_000)),
    ]
}
