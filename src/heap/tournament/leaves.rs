//! The interface through which a tournament reads and compares its leaves.

use core::cmp::Ordering;

use crate::hint::goes_first;

/// A leaf that is not empty, with its first item.
#[derive(Clone, Copy)]
pub struct LeafHead<H> {
    pub leaf: usize,
    pub head: H,
}

/// Sorted runs of items, numbered in push order.
pub trait Leaves {
    /// The data that is needed to compare an item. It should fit in a register.
    type Head: Copy;

    /// Returns the first item of `leaf`. It must return `None` for an empty leaf, for the missing sibling of the last
    /// leaf, and for [`none`](crate::heap::none).
    fn head(&self, leaf: usize) -> Option<Self::Head>;

    /// Returns a copy to pass to a function that is not inlined. The original can then stay in registers.
    fn reborrow(&mut self) -> impl Leaves;

    /// Returns `Less` if `a` goes first. It may be inconsistent, and it may panic.
    fn compare(&mut self, a: Self::Head, b: Self::Head) -> Ordering;

    /// Whether the head of leaf `a` goes before that of `b`, which is equal to it.
    fn wins_tie(&self, a: usize, b: usize) -> bool;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn precedes(&mut self, a: LeafHead<Self::Head>, b: LeafHead<Self::Head>) -> bool {
        let (first, second) = (a.leaf, b.leaf);
        goes_first(
            self.compare(a.head, b.head),
            #[inline(always)]
            move || self.wins_tie(first, second),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf_head(&self, leaf: usize) -> Option<LeafHead<Self::Head>> {
        crate::heap::count_step();
        self.head(leaf).map(|head| LeafHead { leaf, head })
    }

    /// Plays a match: returns the leaf whose head goes first. That leaf is empty only if both are.
    #[inline]
    fn play(&mut self, a: usize, b: usize) -> usize {
        match (self.leaf_head(a), self.leaf_head(b)) {
            (Some(first), Some(second)) if self.precedes(first, second) => a,
            (_, Some(_)) => b,
            (_, None) => a,
        }
    }
}
