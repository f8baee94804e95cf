//! Items of awkward types, and items whose own code panics.

use std::cell::Cell;
use std::cmp::{Ordering, Reverse};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use unitopsort::Graph;
use unitopsort_suite::{Rng, shapes};

use crate::rig::graph;
use crate::samples::agreeing_keys;

fn sorts_and_permutes<T: Ord>(item: impl Fn(u32) -> T) {
    let dag = shapes::chain_plus(40, 9);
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

/// Panics when it is the one to bring the fuse, which all items share, to zero.
struct Fused {
    key: u32,
    fuse: Rc<Cell<usize>>,
}

impl Fused {
    fn burn(&self) {
        if self.fuse.replace(self.fuse.get().saturating_sub(1)) == 1 {
            resume_unwind(Box::new(()));
        }
    }
}

impl Drop for Fused {
    fn drop(&mut self) {
        self.burn();
    }
}

impl Ord for Fused {
    fn cmp(&self, other: &Self) -> Ordering {
        self.burn();
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for Fused {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fused {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fused {}

#[test]
fn a_key_that_panics_in_cmp_or_drop_is_neither_leaked_nor_dropped_twice() {
    let dag = shapes::chains(&[9, 6, 1, 1]);
    let keys = agreeing_keys(&dag, &mut Rng::with_seed(1));
    let fuse = Rc::new(Cell::new(0));
    let fused = |&key: &u32| Fused {
        key,
        fuse: fuse.clone(),
    };
    with_each_sorter!(graph(&dag), |sorter, plan| {
        for length in 1.. {
            fuse.set(length);
            let sort = || sorter.sort_by_key(plan, &keys, fused).unwrap().len();
            let result = catch_unwind(AssertUnwindSafe(sort));
            assert_eq!(result.is_err(), fuse.get() == 0);
            assert_eq!(Rc::strong_count(&fuse), 1);
            let order = sorter.sort(plan, &keys).unwrap();
            assert!(order.iter().map(|vertex| keys[vertex]).eq(0..17));
            if result.is_ok() {
                assert!(length > 17);
                break;
            }
        }
    });
}
