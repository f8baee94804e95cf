//! The public types have the traits that users expect. This file only has to compile.

use core::cmp::Ordering;
use core::fmt::Debug;
use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use unitopsort::heap::{Drain, DrainSorted, Fixed, Min, PeekMut, SharedView, UnifiedHeapView};
use unitopsort::inquiry::{Aim, Fact};
use unitopsort::stream::{Merge, MergeBy, MergeByKey, Reorder, Window};
use unitopsort::{
    Bounds, Csr, Error, Graph, HeapSorter, Inquiry, MergeSorter, Order, OrderIter, Plan, Planner,
    QuickPlanner, TrySortError, UnifiedHeap, borrowed, growable,
};

const fn is_shareable<T: Send + Sync + Unpin + RefUnwindSafe + Debug>() {}
const fn is_logged<T: defmt::Format>() {}
const fn is_owned<T: Default + UnwindSafe + 'static>() {}
const fn is_cloned<T: Clone>() {}
const fn is_copied<T: Copy + UnwindSafe>() {}
const fn is_key<T: Eq + Hash>() {}

type Keys = (Error, TrySortError<u8>, Aim, Fact);
type Values<'a> = (Keys, Graph<'a>, Csr<'a>, Bounds, SharedView<'a, u8>);
type Containers = (
    (Plan<4>, UnifiedHeap<u8, Min, 4>, Inquiry<4>),
    (growable::Plan, growable::UnifiedHeap<u8, Min>),
);
type Workers = (
    (Planner<4>, QuickPlanner<4>, MergeSorter<4>, HeapSorter<4>),
    (growable::Planner, growable::QuickPlanner),
    (growable::MergeSorter, growable::HeapSorter),
    (Window<u8, 3>, Reorder<u8, 3>),
);
type Merges = (
    Merge<[[u8; 2]; 4]>,
    MergeBy<heapless::Vec<[u8; 2], 4>, fn(&u8, &u8) -> Ordering>,
    MergeByKey<[[u8; 2]; 2], fn(&u8) -> u8>,
);
type Borrows<'a> = (
    (
        borrowed::Plan<'a>,
        borrowed::Planner<'a>,
        borrowed::QuickPlanner<'a>,
    ),
    (
        borrowed::MergeSorter<'a>,
        borrowed::HeapSorter<'a>,
        Order<'a, [u32]>,
    ),
    (Order<'a>, growable::Order<'a>, UnifiedHeapView<'a, u8, Min>),
    PeekMut<'a, u8, Min, Fixed<u8, 4>>,
    Drain<'a, u8, Min, Fixed<u8, 4>>,
    DrainSorted<'a, u8, Min, Fixed<u8, 4>>,
);
type All<'a> = (
    Values<'a>,
    Containers,
    Workers,
    Merges,
    Borrows<'a>,
    growable::Inquiry,
);

const _: () = {
    is_shareable::<(All<'_>, OrderIter<'_>, growable::OrderIter<'_>)>();
    is_logged::<All<'_>>();
    is_owned::<(Containers, Workers)>();
    is_cloned::<(Containers, Merges, growable::Inquiry)>();
    is_copied::<Values<'_>>();
    is_key::<Keys>();
};
