//! `merge_queues`.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;

use heapless::spsc::{self, Consumer};
use unitopsort::stream::{self, Queue};

use crate::{caught, model, panic_quietly, scripts};

fn three_queues() -> [VecDeque<u8>; 3] {
    [[1, 4, 7], [2, 5, 8], [3, 6, 9]].map(VecDeque::from)
}

#[test]
fn agrees_with_the_model() {
    for script in scripts(400) {
        (0..=8).for_each(|count| model::merge_queues::<Box<u8>>(&script, count));
    }
}

#[test]
fn stopping_at_any_point_loses_nothing() {
    for stop in 0..=9 {
        let mut queues = three_queues();
        let first = stream::merge_queues(&mut queues, |_| true).take(stop.into());
        assert!(first.eq(1..=stop));
        assert!(stream::merge_queues(&mut queues, |_| true).eq(stop + 1..=9));
    }
}

#[test]
fn a_closure_that_panics_loses_nothing() {
    for calls in 0..30 {
        let (mut queues, mut merged, calls_left) = (three_queues(), vec![], Cell::new(calls));
        let key = |&item: &u8| {
            calls_left
                .set(u32::checked_sub(calls_left.get(), 1).unwrap_or_else(|| panic_quietly()));
            item
        };
        let items = stream::merge_queues_by_key(&mut queues, |item| key(item) > 0, key);
        assert_eq!(caught(|| items.for_each(|item| merged.push(item))), None);
        merged.extend(stream::merge_queues(&mut queues, |_| true));
        assert!(merged.into_iter().eq(1..=9));
    }
}

#[test]
fn an_empty_queue_has_not_ended_and_equal_keys_follow_the_queues() {
    let mut storage = [const { spsc::Queue::<(u8, char), 4>::new() }; 2];
    let [(mut left, first), (mut right, second)] = storage.each_mut().map(spsc::Queue::split);
    let mut queues = [first, second];
    let mut merged = stream::merge_queues_by_key(&mut queues, |_| true, |item| item.0);
    for key in 0..9 {
        assert_eq!(merged.next(), None);
        right.enqueue((key, 'r')).unwrap();
        left.enqueue((key, 'l')).unwrap();
        assert!(merged.by_ref().take(2).eq([(key, 'l'), (key, 'r')]));
    }
}

/// Every state of four queues with keys below 3, and every set of due keys, even one that a clock cannot give.
#[test]
fn shared_or_not_it_takes_the_earliest_smallest_item_if_that_is_due() {
    struct Mailbox<'a>(Option<(u8, usize)>, bool, &'a Cell<usize>);

    impl Queue for Mailbox<'_> {
        type Item = (u8, usize);

        fn peek(&self) -> Option<&(u8, usize)> {
            self.2.set(self.2.get() + 1);
            self.0.as_ref()
        }

        fn pop(&mut self) -> Option<(u8, usize)> {
            self.0.take()
        }

        fn is_shared(&self) -> bool {
            self.1
        }
    }
    for [state, due, shared] in (0..1_u16 << 13).map(|case| [case, case >> 8, case >> 11]) {
        let (looks, mut comparisons) = (&Cell::new(0), 0);
        let mut queues = [0, 1, 2, 3].map(|index| {
            let key = ((state >> (2 * index)) as u8 % 4).checked_sub(1);
            Mailbox(key.map(|key| (key, index)), shared >> index & 1 == 1, looks)
        });
        let is_due = |item: &(u8, usize)| due >> item.0 & 1 == 1;
        let smallest = queues.iter().filter_map(|queue| queue.0).min();
        let compare = |a: &(u8, usize), b: &(u8, usize)| {
            comparisons += 1;
            a.0.cmp(&b.0)
        };
        let taken = stream::merge_queues_by(&mut queues, is_due, compare).next();
        assert_eq!(taken, smallest.filter(is_due));
        let (most_looks, most_comparisons) = if shared == 0 { (5, 3) } else { (9, 4) };
        assert!(looks.get() <= most_looks && comparisons <= most_comparisons);
    }
}

/// A queue that lets an interrupt happen before and after each access.
struct Interrupted<'a>(Consumer<'a, u32>, &'a dyn Fn());

impl Queue for Interrupted<'_> {
    type Item = u32;

    fn peek(&self) -> Option<&u32> {
        self.1();
        (self.0.peek(), self.1()).0
    }

    fn pop(&mut self) -> Option<u32> {
        self.1();
        (self.0.dequeue(), self.1()).0
    }
}

/// Each of 900 ticks around the wrap goes to a random queue, which receives it `delays` ticks later. The clock may
/// advance at any point of the merge.
#[test]
fn an_interrupt_may_push_at_any_point_across_a_wrap() {
    const START: u32 = u32::MAX - 450;
    for (seed, delays) in (0..20).zip([[0; 3], [3, 0, 1]].into_iter().cycle()) {
        let mut random = fastrand::Rng::with_seed(seed);
        let owners = Vec::from_iter((0..900).map(|_| random.usize(..3)));
        let mut storage = [const { spsc::Queue::<u32, 901>::new() }; 3];
        let halves = storage.iter_mut().map(spsc::Queue::split);
        let (producers, consumers): (Vec<_>, Vec<_>) = halves.unzip();
        let (elapsed, handler) = (Cell::new(0_u32), RefCell::new((producers, random)));
        let interrupt = &|| {
            let (producers, random) = &mut *handler.borrow_mut();
            let ticks = if random.u8(..30) == 0 {
                random.u32(1..6)
            } else {
                0
            };
            for _ in 0..ticks {
                for (queue, producer) in producers.iter_mut().enumerate() {
                    let tick = elapsed.get().wrapping_sub(delays[queue]);
                    if owners.get(tick as usize) == Some(&queue) {
                        producer.enqueue(START.wrapping_add(tick)).unwrap();
                    }
                }
                elapsed.set(elapsed.get() + 1);
            }
        };
        let mut queues = Vec::from_iter(
            consumers
                .into_iter()
                .map(|queue| Interrupted(queue, interrupt)),
        );
        let since_start = |tick: &u32| tick.wrapping_sub(START);
        let is_due = |tick: &u32| {
            interrupt();
            delays == [0; 3] || since_start(tick) + 3 < elapsed.get()
        };
        let mut merged = vec![];
        while elapsed.get() < 2000 {
            merged.extend(stream::merge_queues_by_key(&mut queues, is_due, since_start).take(10));
        }
        assert!(merged.iter().map(since_start).eq(0..900), "seed {seed}");
    }
}
