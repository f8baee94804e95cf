//! Tests batches of every size, with comparators that return ties, are inconsistent, or panic.

use std::boxed::Box;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::vec;
use std::vec::Vec;

use fastrand::Rng;

use super::*;
use crate::heap::STEPS;

/// Compares by a closure. Ties go to the higher item, which is not the push order.
struct ClosureComparator<F>(F);

impl<F: FnMut(u16, u16) -> Ordering> BatchComparator<u16> for ClosureComparator<F> {
    type Key = u16;

    fn key(&self, item: u16) -> Option<u16> {
        (item != u16::NONE).then_some(item)
    }

    fn reborrow(&mut self) -> impl BatchComparator<u16> {
        ClosureComparator::<&mut dyn FnMut(u16, u16) -> Ordering>(&mut self.0)
    }

    fn compare(&mut self, a: u16, b: u16) -> Ordering {
        self.0(a, b)
    }

    fn wins_tie(&self, a: u16, b: u16) -> bool {
        a > b
    }
}

/// Pushes the items `0..len` without any runs, and returns the first `count` that are popped.
fn popped<const N: usize>(
    storage: &mut FixedBatchStorage<N>,
    len: usize,
    count: usize,
    compare: impl FnMut(u16, u16) -> Ordering,
) -> Vec<u16> {
    let mut items: Vec<u16> = (0..len).map(u16::narrow).collect();
    let mut output = vec![0; count.min(len)];
    storage
        .batch(&mut items)
        .pop_into(&mut output, ClosureComparator(compare));
    output
}

fn assert_sorts<const N: usize>(storage: &mut FixedBatchStorage<N>, len: usize, count: usize) {
    let mut rng = Rng::with_seed(len as u64);
    let keys: Vec<u8> = (0..len).map(|_| rng.u8(..)).collect();
    let key = |item: u16| keys[item.widen()];
    let mut expected: Vec<u16> = (0..len).rev().map(u16::narrow).collect();
    expected.sort_by_key(|&item| key(item));
    expected.truncate(count);
    assert_eq!(
        popped(storage, len, count, |a, b| key(a).cmp(&key(b))),
        expected
    );
}

#[test]
fn every_capacity_sorts_every_length_and_the_comparator_breaks_ties() {
    macro_rules! at_capacities {
        ($($capacity:literal)*) => {$(
            let mut storage = FixedBatchStorage::<$capacity>::new();
            for len in (0..=$capacity).rev() {
                assert_sorts(&mut storage, len, 3);
                assert_sorts(&mut storage, len, usize::MAX);
            }
        )*};
    }
    at_capacities!(0 1 2 3 17 33 300);
    assert_sorts(&mut FixedBatchStorage::<4097>::new(), 4097, usize::MAX);
    assert_sorts(&mut FixedBatchStorage::<65_535>::new(), 65_535, usize::MAX);
}

#[test]
fn there_are_leaves_for_as_many_runs_as_can_be_pushed() {
    let mut storage = FixedBatchStorage::<9000>::new();
    for len in (0..1100).chain([4095, 4096, 4097, 8192, 8193]) {
        let (mut items, mut output) = (vec![0; len], vec![0; len]);
        let mut batch = storage.batch(&mut items);
        let shortest = batch.min_run_len();
        let runs = len / shortest;
        for run in 0..runs {
            let run: Vec<_> = (0..shortest).map(|i| u16::narrow(i * runs + run)).collect();
            batch.push_run(&run);
        }
        for (place, item) in batch.rest().iter_mut().zip((0..len).rev()) {
            *place = u16::narrow(item);
        }
        batch.pop_into(&mut output, ClosureComparator(|a: u16, b| a.cmp(&b)));
        assert!(output.into_iter().map(u16::widen).eq(0..len), "{len}");
    }
}

#[test]
fn ascending_or_descending_items_take_one_comparison_each() {
    for ordering in [Ordering::Less, Ordering::Greater] {
        let mut comparisons = 0;
        popped(&mut FixedBatchStorage::<500>::new(), 500, 500, |_, _| {
            comparisons += 1;
            ordering
        });
        assert_eq!(comparisons, 499);
    }
}

#[test]
fn random_comparisons_lose_no_item_and_the_storage_works_after_a_panic() {
    const N: usize = 5000;
    let (mut storage, mut rng) = (FixedBatchStorage::<N>::new(), Rng::with_seed(1));
    for mut calls in (0..30_000).step_by(1231) {
        let mut order = popped(&mut storage, N, N, |_, _| rng.u8(..3).cmp(&1));
        order.sort_unstable();
        assert!(order.into_iter().map(u16::widen).eq(0..N));
        let failing = |_, _| match calls {
            0 => resume_unwind(Box::new(())),
            _ => (rng.u8(..3).cmp(&1), calls -= 1).0,
        };
        let sort = AssertUnwindSafe(|| popped(&mut storage, N, N, failing));
        assert!(catch_unwind(sort).is_err());
        assert_sorts(&mut storage, N, N);
    }
}

#[test]
fn the_work_does_not_depend_on_the_capacity() {
    fn steps<const N: usize>() -> u64 {
        STEPS.set(0);
        assert_sorts(&mut FixedBatchStorage::<N>::new(), 100, usize::MAX);
        STEPS.get()
    }
    assert_eq!(steps::<100>(), steps::<60_000>());
}
