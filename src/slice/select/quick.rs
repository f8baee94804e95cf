//! Quickselect, for at most a few hundred handles. Each round partitions them around a pivot, and keeps the side that
//! holds the rank.
//!
//! The pivots come from pseudo-random places, so that a periodic signal is as fast as noise. If the rounds make little
//! progress, the pivots come from a larger sample. If they still make little progress, a heap finishes the work, which
//! limits the worst case to O(n log n).

use core::mem;

use super::Parts;
use super::random;
use crate::hint::keep_branch;
use crate::slice::handle::{Handle, swap};
use crate::slice::kernel::{Buffer, move_pivot_to_front, partition, select_by_insertion_in_place};
use crate::slice::unroll::ConstUsize;

/// Up to this many handles are finished by insertion, which starts faster than a round of partitioning but is
/// quadratic. It is fitted like the limits in the parent module.
const MAX_INSERTION_LEN: usize = 8;
/// The heap takes over when each handle has been partitioned this many times on average. Random keys need about 2.5. A
/// lower limit improves the worst case, but sends some random keys to the heap, which is slower.
/// `tests/slice/select.rs` checks the comparisons of both cases.
const MAX_WORK: usize = 5;
/// A sample takes one handle in this many. A larger sample gives a better pivot, but takes longer to search. After a
/// change, check the periodic signals in `tests/slice/select.rs`.
const SAMPLE_STRIDE: usize = 8;

/// Returns the item of that rank in both parts together, which have at most `Gathered` items.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn select_among<'a, T: Copy, H: Handle<'a, T>, Gathered: ConstUsize>(
    parts: Parts<'a, T>,
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    Buffer::on_stack::<Gathered, _>(
        #[inline(always)]
        |mut buffer| {
            let mut list = buffer.list();
            list.extend_with_handles(parts[0]);
            list.extend_with_handles(parts[1]);
            select(list.as_mut_slice(), rank, is_less)
        },
    )
}

/// Returns the handle of that rank and moves it to that index. No larger handle is then before it, and no smaller one
/// after it.
#[inline(never)]
pub(super) fn select<'a, T, H: Handle<'a, T>>(
    mut handles: &mut [H],
    mut rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    // `work` adds up the lengths of the rounds so far.
    let (len, mut work) = (handles.len(), 0);
    while handles.len() > MAX_INSERTION_LEN {
        // The rounds are behind if they would exceed 3 × `len` in total even if each further round halved the handles.
        let is_behind = work + 2 * handles.len() > 3 * len;
        if is_behind && work > MAX_WORK * len {
            return select_by_heap(handles, rank, is_less);
        } else if is_behind && handles.len() >= 3 * SAMPLE_STRIDE {
            move_sampled_pivot_to_front(handles, rank, work, is_less)?;
        } else {
            move_pivot_to_front(
                handles,
                rank,
                random::fraction(work + len),
                &mut |a: &H, b: &H| is_less(a.item(), b.item()),
            );
        }
        work += handles.len();
        let below = partition(handles, &mut |a: &H, b: &H| is_less(a.item(), b.item()));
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
    select_by_insertion_in_place(handles, rank, is_less)
}

/// Chooses the pivot from a sample, and swaps it to the front. On average that takes more cycles than it saves, but it
/// ends a series of bad pivots.
///
/// The pivot's rank in the sample corresponds to `rank` among all the handles, moved one place towards the middle. So
/// the wanted rank probably falls on the shorter side of the partition.
#[cold]
#[inline(never)]
fn move_sampled_pivot_to_front<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    seed: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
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
    select(handles.get_mut(..len)?, pivot, is_less)?;
    swap(handles, 0, pivot);
    Some(())
}

/// Like [`select`], in O(n log n) time at worst. It keeps the `rank + 1` smallest handles in a max-heap.
#[cold]
#[inline(never)]
fn select_by_heap<'a, T, H: Handle<'a, T>>(
    handles: &mut [H],
    rank: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let (heap, others) = handles.split_at_mut_checked(rank + 1)?;
    for parent in (0..heap.len() / 2).rev() {
        sift_down(heap, parent, is_less);
    }
    for other in others {
        let root = heap.first_mut()?;
        if is_less(other.item(), root.item()) {
            mem::swap(other, root);
            sift_down(heap, 0, is_less);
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
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<()> {
    loop {
        let mut child = 2 * parent + 1;
        if let Some([left, right, ..]) = heap.get(child..) {
            child += usize::from(is_less(left.item(), right.item()));
        }
        if !is_less(heap.get(parent)?.item(), heap.get(child)?.item()) {
            return Some(());
        }
        swap(heap, parent, child);
        parent = child;
    }
}
