//! `HeapSorter`, the paper's algorithm: the reduction `Y` goes through the unified heap in topological order, and what
//! comes out between two anchors is placed on the stretch of the longest path between them.

use core::ops::ControlFlow;

use super::Order;
use super::judge::Judge;
use super::keys::Keys;
use crate::heap::slots::FixedSlots;
#[cfg(feature = "alloc")]
use crate::heap::slots::GrowableSlots;
use crate::plan::{Hints, Tables};
use crate::storage::{Buffer, Word, prefix, prefix_mut, set, suffix, suffix_mut};

/// A unified heap whose items are the numbers `0..len`.
pub(super) trait Slots {
    fn pop_all(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        emit: impl FnMut(usize) -> ControlFlow<()>,
    );
}

impl<const N: usize> Slots for FixedSlots<N> {
    fn pop_all(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        emit: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        self.pop_in_order(len, precedes, emit);
    }
}

#[cfg(feature = "alloc")]
impl Slots for GrowableSlots {
    fn pop_all(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        emit: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        self.pop_in_order(len, precedes, emit);
    }
}

/// The first `count` vertices in order.
pub(super) fn sort<'a, B: Buffer + ?Sized, K: Keys>(
    plan: Tables<'a, B::Word>,
    heap: &mut impl Slots,
    [main, spare]: [&'a mut B; 2],
    count: usize,
    keys: K,
) -> Result<Order<'a, B>, K::Error> {
    let count = count.min(plan.len());
    let mut judge = Judge {
        keys,
        records: plan.records,
    };
    let (vertices, ranks) = (main.words_mut(), spare.words_mut());
    let reduced = list_reduction(&plan, vertices);
    let popped = prefix_mut(ranks, count.min(reduced));
    sort_reduction(&plan, &mut judge, heap, prefix(vertices, reduced), popped)?;
    let listed = place_between_anchors(&plan, &mut judge, vertices, popped, count)?;
    Ok(Order::new(
        [main, spare],
        listed,
        prefix(plan.path, count - listed),
        plan.len(),
    ))
}

// The reduction's vertices are named here by their index in the path followed by the others, which shows an anchor at
// a glance.

#[inline]
fn vertex_at<W: Word>(plan: &Tables<'_, W>, index: usize) -> Option<W> {
    let other = || plan.others.get(index.wrapping_sub(plan.path.len()));
    plan.path.get(index).or_else(other).copied()
}

/// Lists the reduction by rank, in time linear in its size, and returns that.
fn list_reduction<W: Word>(plan: &Tables<'_, W>, list: &mut [W]) -> usize {
    let (mut index, mut len) = (plan.anchor_from(0), 0);
    while let Some(record) =
        vertex_at(plan, index).and_then(|vertex| plan.records.get(vertex.widen()))
    {
        set(list, record[0].widen().wrapping_sub(1), W::narrow(index));
        len += 1;
        index = if index < plan.path.len() {
            plan.anchor_from(index + 1)
        } else {
            index + 1
        };
    }
    len
}

/// Pushes all of `list`, and pops until `popped` is full.
fn sort_reduction<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    judge: &mut Judge<'_, W, K>,
    heap: &mut impl Slots,
    list: &[W],
    popped: &mut [W],
) -> Result<(), K::Error> {
    if popped.is_empty() {
        return Ok(());
    }
    let (mut outcome, failed) = (Ok(()), core::cell::Cell::new(false));
    let mut precedes = |a: usize, b: usize| {
        let (a, b) = (list.get(a)?.widen(), list.get(b)?.widen());
        if a.max(b) < plan.path.len() || failed.get() {
            return Some(a < b);
        }
        let (a, b) = (
            judge.item(vertex_at(plan, a)?)?,
            judge.item(vertex_at(plan, b)?)?,
        );
        let answer = judge.precedes(a, b, Hints::None);
        failed.set(answer.is_err());
        answer.map_err(|error| outcome = Err(error)).ok()
    };
    let mut popped = popped.iter_mut();
    heap.pop_all(
        list.len(),
        |a, b| precedes(a, b).unwrap_or(false),
        |slot| {
            if let (Some(entry), Some(&index)) = (popped.next(), list.get(slot)) {
                *entry = index;
            }
            if failed.get() || popped.len() == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        },
    );
    outcome
}

/// Lists in `vertices` the popped vertices off the path whose ranks are under `count`, overwrites `popped` with those
/// ranks, and returns their number.
fn place_between_anchors<W: Word, K: Keys>(
    plan: &Tables<'_, W>,
    judge: &mut Judge<'_, W, K>,
    vertices: &mut [W],
    popped: &mut [W],
    count: usize,
) -> Result<usize, K::Error> {
    let (mut read, mut listed, mut start) = (0, 0, 0);
    while read < popped.len() {
        // Each popped anchor stands for the next one on the path, which it is unless the comparator lied.
        let anchor = plan.anchor_from(start);
        let mut end = listed;
        while let Some(index) = popped
            .get(read)
            .and_then(|index| index.widen().checked_sub(plan.path.len()))
            && let Some(&vertex) = plan.others.get(index)
        {
            set(vertices, end, vertex);
            set(popped, end, W::narrow(anchor));
            (read, end) = (read + 1, end + 1);
        }
        let group = (
            suffix(prefix(vertices, end), listed),
            suffix_mut(popped, listed),
        );
        listed += judge.place(
            group,
            (prefix(plan.path, anchor), start),
            (start + listed, count),
            false,
        )?;
        if listed < end {
            break;
        }
        (read, start) = (read + 1, anchor + 1);
    }
    Ok(listed)
}
