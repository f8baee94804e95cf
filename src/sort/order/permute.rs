//! Moves items into an order, in place. It only swaps them, because they need not be `Copy`.

use crate::storage::{Word, prefix_mut, set};

/// Appends the vertices that `sources[..listed]` lacks, so that `sources` becomes a permutation. `present` is scratch.
pub(super) fn append_missing<W: Word>(sources: &mut [W], listed: usize, present: &mut [W]) {
    let Some((chosen, rest)) = sources.split_at_mut_checked(listed) else {
        return;
    };
    if rest.is_empty() {
        return;
    }
    present.fill(W::ZERO);
    for vertex in chosen {
        set(present, vertex.widen(), W::narrow(1));
    }
    let missing = present.iter().enumerate().filter(|(_, p)| **p == W::ZERO);
    for (source, (vertex, _)) in rest.iter_mut().zip(missing) {
        *source = W::narrow(vertex);
    }
}

/// Moves `items[sources[i]]` to index `i`, for every `i`. It overwrites `sources`.
#[inline(never)]
pub(in crate::sort) fn follow_cycles<W: Word, T>(sources: &mut [W], items: &mut [T]) {
    let len = sources.len().min(items.len());
    let (sources, items) = (prefix_mut(sources, len), prefix_mut(items, len));
    // Each cycle is entered at its lowest index. Its other entries are then zeroed, so that they start no cycle.
    for start in 0..len {
        let (mut place, mut source) = (start, sources[start].widen());
        while start < source && source < len && place < len {
            items.swap(place, source);
            place = source;
            source = core::mem::replace(&mut sources[place], W::ZERO).widen();
        }
    }
}

/// Whether [`insert_from_back`] is faster than following cycles. It takes up to `sorted + new² / 2` swaps, and each
/// costs about a third of a step along a cycle. So it is faster while `new² / 2` is at most `2 * sorted`. To fit the
/// divisor again, count the cycles of `Order::permute` on `Graph::sorted_plus` on both sides of this limit.
pub(super) fn insertion_is_faster(new: usize, sorted: usize) -> bool {
    new.saturating_mul(new) / 4 <= sorted
}

/// Moves the last `ranks.len()` items to their `ranks`. Those items must be sorted, and so must the items before them.
pub(super) fn insert_from_back<W: Word, T>(mut ranks: &[W], mut items: &mut [T]) -> Option<()> {
    // The items that still have to be placed move down as one block. At each rank, the largest of them stays behind.
    while let [earlier @ .., rank] = ranks {
        let start = rank.widen().checked_sub(earlier.len())?;
        bring_to_front(items.get_mut(start..)?, ranks.len());
        (ranks, items) = (earlier, items.get_mut(..rank.widen())?);
    }
    Some(())
}

/// Does the same as `items.rotate_right(block)`, which would need a buffer on the stack and kilobytes of code.
#[inline(never)]
fn bring_to_front<T>(mut items: &mut [T], mut block: usize) {
    while 0 < block && block < items.len() {
        let passed = items.len() - block;
        let mut rest = &mut *items;
        while let [front @ .., last] = rest
            && let Some(ahead) = front.get_mut(front.len().wrapping_sub(block))
        {
            core::mem::swap(ahead, last);
            rest = front;
        }
        // Each swap has also rotated the block by one position. The next round undoes that.
        items = prefix_mut(items, block);
        block -= passed % block;
    }
}
