//! Runs one workload through `UnifiedHeap` and then `BinaryHeap`. The input is the largest number
//! of items in the queue, the expected checksum, and the keys.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::count_cycles;
use firmware::{fail, loaded_words, report};
use heapless::binary_heap::{BinaryHeap, Min};
use unitopsort::UnifiedHeap;
use unitopsort_suite::harness::queue::{self, Queue};
use unitopsort_suite::harness::{Comparisons, Counted, Meter};
use unitopsort_suite::records::QueueCosts;

const N: usize = 1024;

unitopsort_suite::queue_adapter!(Unified<K>(UnifiedHeap<K, Min, N>));

/// A queue that records the cycles of its slowest push and its slowest pop.
struct SlowestCalls<Q> {
    queue: Q,
    worst_push: u64,
    worst_pop: u64,
}

impl<Q: Queue<u32>> Queue<u32> for SlowestCalls<Q> {
    fn push(&mut self, key: u32) {
        let ((), cost) = count_cycles(|| self.queue.push(key));
        self.worst_push = self.worst_push.max(cost);
    }

    fn pop(&mut self) -> Option<u32> {
        let (key, cost) = count_cycles(|| self.queue.pop());
        self.worst_pop = self.worst_pop.max(cost);
        key
    }
}

fn measure<Q: Queue<u32>>(name: &str, new: impl Fn() -> Q, mut counting: impl Queue<Counted>) {
    let &[max_len, expected, ref keys @ ..] = loaded_words() else {
        fail("queue", "no input; run this through `cargo xtask bench`")
    };
    let max_len = max_len as usize;
    let checked = |(checksum, cost): (u32, u64)| {
        if checksum == expected {
            cost
        } else {
            fail(name, "wrong order")
        }
    };

    let mut queue = new();
    let all = count_cycles(|| queue::run(black_box(&mut queue), keys, max_len));

    queue = new();
    let empty = black_box(&mut queue);
    let ((), filling) = count_cycles(|| keys[..max_len].iter().for_each(|&key| empty.push(key)));

    let counted = Comparisons::cost(&mut || queue::run(&mut counting, keys, max_len));

    let mut slowest = SlowestCalls {
        queue: new(),
        worst_push: 0,
        worst_pop: 0,
    };
    let checksum = queue::run(&mut slowest, keys, max_len);
    report(&QueueCosts {
        cycles: checked(all),
        filling,
        comparisons: checked(counted),
        worst_push: checked((checksum, slowest.worst_push)),
        worst_pop: slowest.worst_pop,
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    measure(
        "unified",
        || Unified(UnifiedHeap::new()),
        Unified(UnifiedHeap::new()),
    );
    measure(
        "binary",
        BinaryHeap::<_, Min, N>::new,
        BinaryHeap::<_, Min, N>::new(),
    );
    board::exit()
}
