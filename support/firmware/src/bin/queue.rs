//! Runs one workload through `UnifiedHeap` and then `BinaryHeap`. The input is the most items at
//! once, the expected checksum, and the keys.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::count_cycles;
use firmware::{fail, loaded_words, report};
use heapless::binary_heap::{BinaryHeap, Min};
use unitopsort::UnifiedHeap;
use unitopsort_suite::records::QueueRun;
use unitopsort_suite::trial::queue::{self, Queue};
use unitopsort_suite::trial::{Comparisons, Counted, Meter};

const N: usize = 1024;

struct Unified<K>(UnifiedHeap<K, Min, N>);

impl<K: Ord> Queue<K> for Unified<K> {
    #[inline]
    fn push(&mut self, key: K) {
        let _ = self.0.push(key);
    }

    #[inline]
    fn pop(&mut self) -> Option<K> {
        self.0.pop()
    }
}

/// Counts the cycles of each operation by itself, and keeps the most.
struct Watched<Q> {
    queue: Q,
    worst_push: u64,
    worst_pop: u64,
}

impl<Q: Queue<u32>> Queue<u32> for Watched<Q> {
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
    let &[live, expected, ref keys @ ..] = loaded_words() else {
        fail("queue", "no input; run this through `cargo xtask bench`")
    };
    let live = live as usize;
    let checked = |(checksum, cost): (u32, u64)| {
        if checksum == expected {
            cost
        } else {
            fail(name, "wrong order")
        }
    };

    let mut queue = new();
    let all = count_cycles(|| queue::run(black_box(&mut queue), keys, live));

    queue = new();
    let empty = black_box(&mut queue);
    let ((), filling) = count_cycles(|| keys[..live].iter().for_each(|&key| empty.push(key)));

    let counted = Comparisons::cost(&mut || queue::run(&mut counting, keys, live));

    let mut watched = Watched {
        queue: new(),
        worst_push: 0,
        worst_pop: 0,
    };
    let checksum = queue::run(&mut watched, keys, live);
    report(&QueueRun {
        cycles: checked(all),
        filling,
        comparisons: checked(counted),
        worst_push: checked((checksum, watched.worst_push)),
        worst_pop: watched.worst_pop,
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
