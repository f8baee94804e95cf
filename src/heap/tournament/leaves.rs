//! What a tournament needs to know of its leaves.

use core::cmp::Ordering;

use crate::hint::goes_first;

/// A leaf that is not empty, with its first item.
#[derive(Clone, Copy)]
pub struct Entrant<H> {
    pub leaf: usize,
    pub head: H,
}

/// Sorted runs of items, numbered in push order.
pub trait Leaves {
    /// What it takes to compare an item. It should fit in a register.
    type Head: Copy;

    /// The first item of `leaf`. `None` if it is empty, if it is the sibling that the last leaf
    /// lacks, or if the number is [`none`](crate::heap::none).
    fn head(&self, leaf: usize) -> Option<Self::Head>;

    /// The same leaves, for a function that is not inlined. The caller's own then stay in registers.
    fn lend(&mut self) -> impl Leaves;

    /// `Less` if `a` goes first. It may lie or panic.
    fn compare(&mut self, a: Self::Head, b: Self::Head) -> Ordering;

    /// Whether the head of leaf `a` goes before that of `b`, which is equal to it.
    fn wins_tie(&self, a: usize, b: usize) -> bool;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn precedes(&mut self, a: Entrant<Self::Head>, b: Entrant<Self::Head>) -> bool {
        let (first, second) = (a.leaf, b.leaf);
        goes_first(
            self.compare(a.head, b.head),
            #[inline(always)]
            move || self.wins_tie(first, second),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn entrant(&self, leaf: usize) -> Option<Entrant<Self::Head>> {
        crate::heap::count_step();
        self.head(leaf).map(|head| Entrant { leaf, head })
    }

    /// The one of two leaves whose head goes first. It is empty only if both are.
    #[inline]
    fn play(&mut self, a: usize, b: usize) -> usize {
        match (self.entrant(a), self.entrant(b)) {
            (Some(first), Some(second)) if self.precedes(first, second) => a,
            (_, Some(_)) => b,
            (_, None) => a,
        }
    }
}
