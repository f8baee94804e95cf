//! Quickselect, among a few hundred handles at most.
//!
//! Pivots come from pseudo-random places, so that a periodic signal is as quick as noise. If progress is slow, they
//! come from a larger sample. If it is slow even then, a heap finishes the work, which bounds the worst case at O(n log
//! n).

use core::mem;

use super::Parts;
use super::random;
use crate::hint::keep_branch;
use crate::slice::handle::{Handle, swap};
use crate::slice::kernel::{Buffer, insert_least, move_pivot_to_front, partition};
use crate::slice::unroll::Count;

/// Up to this many handles are left to insertion, which starts more quickly than a round of partitioning. It is fitted
/// like the thresholds in the parent module.
const MAX_INSERTED: usize = 8;
/// The heap takes over once each handle has been partitioned this many times on average. Random keys need about 2.5. A
/// lower limit would improve the worst case, but send some random keys to the heap, which is slower.
const MAX_WORK: usize = 5;
/// A sample has one handle in this many. A larger sample gives a better pivot, and takes longer to search.
const SAMPLE_STRIDE: usize = 8;

/// The item of that rank in both parts together, which have at most `Gathered` items.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select_among<'a, T: Copy, H: Handle<'a, T>, Gathered: Count>(
    parts: Parts<'a, T>,
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    Buffer::on_stack::<Gathered, _>(
        #[inline(always)]
        |mut buffer| {
            let mut list = buffer.list();
            list.extend_with_handles(parts[0]);
            list.extend_with_handles(parts[1]);
            select(list.as_mut_slice(), rank, less)
        },
    )
}

/// Returns the handle of that rank, and moves it to that index, with no greater one before it and no lesser one after
/// it.
#[inline(never)]
pub(super) fn select<'a, T, H: Handle<'a, T>>(
    mut handles: &mut [H],
    mut rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    // `work` adds up the lengths of the rounds so far.
    let (len, mut work) = (handles.len(), 0);
    while handles.len() > MAX_INSERTED {
        let is_behind = work + 2 * handles.len() > 3 * len;
        if is_behind && work > MAX_WORK * len {
            return select_by_heap(handles, rank, less);
        } else if is_behind && handles.len() >= 3 * SAMPLE_STRIDE {
            move_sampled_pivot_to_front(handles, rank, work, less)?;
        } else {
            move_pivot_to_front(
                handles,
                rank,
                random::fraction(work + len),
                &mut |a: &H, b: &H| less(a.item(), b.item()),
            );
        }
        work += handles.len();
        let below = partition(handles, &mut |a: &H, b: &H| less(a.item(), b.item()));
        let (lower, [pivot, upper @ ..]) = handles.split_at_mut_checked(below)? else {
            return None;
        };
        if rank == below {
            return Some(*pivot);
        } else if rank < below {
            handles = lower;
        } else {
            (handles, rank) = (upper, rank - below - 1);
        }
    }
    insert_least(handles, rank, less)
}

/// Finds a better pivot than three handles give. That takes more cycles than it saves on average, but it cuts a run of
/// bad luck short. The pivot lies in a sample where `rank` lies among all handles, but one place nearer to the middle,
/// so that the rank most likely falls on the shorter side.
#[cold]
#[inline(never)]
fn move_sampled_pivot_to_front<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    seed: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<()> {
    let len = handles.len() / SAMPLE_STRIDE;
    for place in 0..len {
        swap(
            handles,
            place,
            place * SAMPLE_STRIDE + usize::from(random::fraction(seed + place)) % SAMPLE_STRIDE,
        );
        keep_branch();
    }
    let place = rank / SAMPLE_STRIDE;
    let pivot = (len / 2).min(place + 1).max(place.saturating_sub(1));
    // Each level of this recursion has an eighth of the handles, so there are at most three.
    select(handles.get_mut(..len)?, pivot, less)?;
    swap(handles, 0, pivot);
    Some(())
}

/// Like [`select`]. It keeps the `rank + 1` least handles in a heap, with the greatest of them at the root.
#[cold]
#[inline(never)]
fn select_by_heap<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let (heap, others) = handles.split_at_mut_checked(rank + 1)?;
    for parent in (0..heap.len() / 2).rev() {
        sift_down(heap, parent, less);
    }
    for other in others {
        let root = heap.first_mut()?;
        if less(other.item(), root.item()) {
            mem::swap(other, root);
            sift_down(heap, 0, less);
        }
        keep_branch();
    }
    swap(heap, 0, rank);
    heap.last().copied()
}

#[inline(never)]
fn sift_down<'a, T, H: Handle<'a, T>>(
    heap: &mut [H],
    mut parent: usize,
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<()> {
    loop {
        let mut child = 2 * parent + 1;
        if let Some([left, right, ..]) = heap.get(child..) {
            child += usize::from(less(left.item(), right.item()));
        }
        if !less(heap.get(parent)?.item(), heap.get(child)?.item()) {
            return Some(());
        }
        swap(heap, parent, child);
        parent = child;
    }
}
