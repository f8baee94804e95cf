//! Items of unusual types, and items whose own code panics.

use std::cell::Cell;
use std::cmp::{Ordering, Reverse};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use unitopsort::Graph;
use unitopsort_suite::{Rng, generators};

use crate::rig::graph;
use crate::samples::agreeing_keys;

fn sorts_and_permutes<T: Ord>(item: impl Fn(u32) -> T) {
    let dag = generators::chain_plus(40, 9);
    let keys = agreeing_keys(&dag, &mut Rng::with_seed(1));
    with_each_sorter!(graph(&dag), |sorter, plan| {
        let mut items: Vec<T> = keys.iter().map(|&key| item(key)).collect();
        sorter
            .sort(plan, &items)
            .unwrap()
            .permute(&mut items)
            .unwrap();
        assert!(items.into_iter().eq((0..40).map(&item)));
    });
}

#[test]
fn zero_sized_large_owning_and_over_aligned_items_sort() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    #[repr(align(512))]
    struct Aligned(u32);

    sorts_and_permutes(|_| ());
    sorts_and_permutes(|key| [key; 4096]);
    sorts_and_permutes(|key| format!("{key:03}"));
    sorts_and_permutes(Aligned);
}

#[test]
fn sort_by_key_and_smallest_read_the_slice() {
    let items = [("c", 9), ("a", 4), ("e", 1), ("b", 7), ("d", 2)];
    with_each_sorter!(Graph::runs(&[3, 2]), |sorter, plan| {
        let order = sorter.sort_by_key(plan, &items, |item| Reverse(item.1));
        assert!(order.unwrap().iter().eq([0, 3, 1, 4, 2]));
        assert!(
            sorter
                .smallest(plan, &[1, 4, 9, 2, 7], 3)
                .unwrap()
                .iter()
                .eq([0, 3, 1])
        );
    });
}

/// A key that decrements a shared countdown on each comparison and drop, and panics when that reaches zero.
struct PanickingKey {
    key: u32,
    countdown: Rc<Cell<usize>>,
}

impl PanickingKey {
    fn count_down(&self) {
        if self
            .countdown
            .replace(self.countdown.get().saturating_sub(1))
            == 1
        {
            resume_unwind(Box::new(()));
        }
    }
}

impl Drop for PanickingKey {
    fn drop(&mut self) {
        self.count_down();
    }
}

impl Ord for PanickingKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.count_down();
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for PanickingKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for PanickingKey {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for PanickingKey {}

#[test]
fn a_key_that_panics_in_cmp_or_drop_is_neither_leaked_nor_dropped_twice() {
    let dag = generators::chains(&[9, 6, 1, 1]);
    let keys = agreeing_keys(&dag, &mut Rng::with_seed(1));
    let countdown = Rc::new(Cell::new(0));
    let panicking_key = |&key: &u32| PanickingKey {
        key,
        countdown: countdown.clone(),
    };
    with_each_sorter!(graph(&dag), |sorter, plan| {
        for calls_until_panic in 1.. {
            countdown.set(calls_until_panic);
            let sort = || {
                sorter
                    .sort_by_key(plan, &keys, panicking_key)
                    .unwrap()
                    .len()
            };
            let result = catch_unwind(AssertUnwindSafe(sort));
            assert_eq!(result.is_err(), countdown.get() == 0);
            assert_eq!(Rc::strong_count(&countdown), 1);
            let order = sorter.sort(plan, &keys).unwrap();
            assert!(order.iter().map(|vertex| keys[vertex]).eq(0..17));
            if result.is_ok() {
                assert!(calls_until_panic > 17);
                break;
            }
        }
    });
}
