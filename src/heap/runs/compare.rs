//! How a queue compares its items.

use core::any::type_name;
use core::cmp::Ordering;

use crate::heap::tournament::Leaves;
use crate::heap::{Kind, Min};
use crate::storage::Word;

/// Whether the smallest or the largest item is popped first. It is a [`Kind`] as a value.
#[derive(Clone, Copy)]
pub struct PopOrder {
    pub smallest_first: bool,
}

impl PopOrder {
    /// Compares the names of the types, because `Kind` has no public method, and lacks the `'static` bound that
    /// `TypeId` needs. `Kind` is sealed, and its two types have different names. The optimizer reduces this to a
    /// constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<K: Kind>() -> Self {
        Self {
            smallest_first: type_name::<K>() == type_name::<Min>(),
        }
    }

    /// Whether `newer` is popped before `older`, which was pushed earlier and so wins a tie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goes_before<T: Ord>(self, newer: &T, older: &T) -> bool {
        let ordering = newer.cmp(older);
        if self.smallest_first {
            ordering.is_lt()
        } else {
            ordering.is_gt()
        }
    }
}

/// The leaves of a queue, in the form that the tournament reads.
pub struct QueueLeaves<'a, T, W> {
    items: &'a [T],
    heads: &'a [W],
    pop_order: PopOrder,
}

impl<'a, T, W> QueueLeaves<'a, T, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(items: &'a [T], heads: &'a [W], pop_order: PopOrder) -> Self {
        Self {
            items,
            heads,
            pop_order,
        }
    }
}

impl<'a, T: Ord, W: Word> Leaves for QueueLeaves<'a, T, W> {
    type Head = &'a T;

    /// `none` is out of bounds for both arrays, so the bounds checks also test for it.
    #[inline(always)]
    fn head(&self, leaf: usize) -> Option<&'a T> {
        self.items.get(self.heads.get(leaf)?.widen())
    }

    #[inline(always)]
    fn reborrow(&mut self) -> impl Leaves {
        Self { ..*self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare(&mut self, a: &'a T, b: &'a T) -> Ordering {
        if self.pop_order.smallest_first {
            a.cmp(b)
        } else {
            b.cmp(a)
        }
    }

    /// The item in the earlier leaf was pushed first.
    #[inline(always)]
    fn wins_tie(&self, a: usize, b: usize) -> bool {
        a < b
    }
}
