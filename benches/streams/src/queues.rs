//! Merges live queues. In each period ten samples arrive in random queues, and the consumer takes ten that are due.

use core::hint::black_box;

use fastrand::Rng;
use heapless::{Deque, spsc};
use rig::Subject;
use unitopsort::stream::{self, Queue};

const PERIODS: u32 = 40;
const BATCH: usize = 10;
const CAPACITY: usize = 16;
/// The tick of the first sample. It wraps around during the run.
const START: u32 = u32::MAX - 200;

#[derive(Clone, Copy, Default)]
struct Sample {
    tick: u32,
    value: u32,
}

impl Sample {
    fn after(&self, cutoff: u32) -> i32 {
        self.tick.wrapping_sub(cutoff).cast_signed()
    }
}

/// Moves the samples up to a cutoff from the queues to a batch, until that is full.
type Consume<Q, const K: usize> = fn(&mut [Q; K], u32, &mut [Sample; BATCH]);

fn merge<Q: Queue<Item = Sample>, const K: usize>(
    queues: &mut [Q; K],
    cutoff: u32,
    batch: &mut [Sample; BATCH],
) {
    let key = |sample: &Sample| sample.after(cutoff);
    let due = stream::merge_queues_by_key(queues, |sample| key(sample) <= 0, key);
    for (slot, sample) in batch.iter_mut().zip(due) {
        *slot = sample;
    }
}

/// The usual scan for the smallest first item.
fn scan<Q: Queue<Item = Sample>, const K: usize>(
    queues: &mut [Q; K],
    cutoff: u32,
    batch: &mut [Sample; BATCH],
) {
    for slot in batch {
        let mut smallest: Option<(usize, i32)> = None;
        for (index, queue) in queues.iter().enumerate() {
            if let Some(key) = queue.peek().map(|sample| sample.after(cutoff))
                && smallest.is_none_or(|(_, smallest)| key < smallest)
            {
                smallest = Some((index, key));
            }
        }
        let due = smallest.filter(|&(_, key)| key <= 0);
        let Some(sample) = due.and_then(|(index, _)| queues[index].pop()) else {
            return;
        };
        *slot = sample;
    }
}

/// A scan that starts from the first key that is not due, and so needs no `Option` and no other test.
fn scan_from_cutoff<Q: Queue<Item = Sample>, const K: usize>(
    queues: &mut [Q; K],
    cutoff: u32,
    batch: &mut [Sample; BATCH],
) {
    for slot in batch {
        let (mut winner, mut smallest) = (K, 1);
        for (index, queue) in queues.iter().enumerate() {
            if let Some(key) = queue.peek().map(|sample| sample.after(cutoff))
                && key < smallest
            {
                (winner, smallest) = (index, key);
            }
        }
        let Some(sample) = queues.get_mut(winner).and_then(Q::pop) else {
            return;
        };
        *slot = sample;
    }
}

/// Returns the cycles per sample, while `backlog` samples stay queued. `push` returns whether the queue had room.
#[inline(never)]
fn cycles<Q: Queue<Item = Sample>, const K: usize>(
    queues: &mut [Q; K],
    push: &mut dyn FnMut(&mut [Q; K], usize, Sample) -> bool,
    backlog: u32,
    consume: Consume<Q, K>,
) -> f64 {
    let (mut random, mut sent, mut total) = (Rng::with_seed(4), 0, 0);
    for first in (0..PERIODS).map(|period| period * BATCH as u32) {
        let end = first + BATCH as u32;
        while sent < end + backlog {
            let (tick, value) = (START.wrapping_add(sent), sent);
            sent += u32::from(push(queues, random.usize(..K), Sample { tick, value }));
        }
        let (cutoff, mut batch) = (START.wrapping_add(end - 1), Default::default());
        total += rig::count_cycles(|| black_box(consume)(queues, cutoff, &mut batch)).1;
        assert!(batch.iter().map(|sample| sample.value).eq(first..end));
    }
    for queue in queues {
        while queue.pop().is_some() {}
    }
    total as f64 / f64::from(PERIODS * BATCH as u32)
}

fn compare<Q: Queue<Item = Sample>, const K: usize>(
    job: &str,
    queues: &mut [Q; K],
    push: &mut dyn FnMut(&mut [Q; K], usize, Sample) -> bool,
) {
    for (case, backlog) in [("backlog", 4 * K as u32), ("drained", 0)] {
        let (case, size) = (&case, K);
        for (code, consume) in [
            ("ours", merge as Consume<Q, K>),
            ("scan", scan),
            ("scan from cutoff", scan_from_cutoff),
        ] {
            let cycles = cycles(queues, push, backlog, consume);
            Subject { job, case, size }.report("cycles", code, cycles);
        }
    }
}

#[inline(never)]
pub fn live_queues<const K: usize>() {
    let deques = &mut [const { Deque::<_, CAPACITY>::new() }; K];
    compare("merge deques", deques, &mut |deques, index, sample| {
        deques[index].push_back(sample).is_ok()
    });

    let mut storage = [const { spsc::Queue::<_, CAPACITY>::new() }; K];
    let mut producers = heapless::Vec::<_, K>::new();
    let consumers = &mut storage.each_mut().map(|queue| {
        let (producer, consumer) = queue.split();
        assert!(producers.push(producer).is_ok());
        consumer
    });
    compare("merge consumers", consumers, &mut |_, index, sample| {
        producers[index].enqueue(sample).is_ok()
    });
}
