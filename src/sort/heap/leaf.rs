//! Cuts the vertices that are in no long chain into leaves, and sorts each leaf.

use core::mem::replace;
use core::ops::Range;

use super::compare::{ByKeys, Method, entry};
use crate::hint::{PREDICTS_BRANCHES, choose, keep_side};
use crate::plan::Hints;
use crate::sort::compare::{Keys, VertexComparator};
use crate::storage::{Word, reverse};

/// The most vertices that a leaf of a flat tournament takes in any order. Longer leaves make the tree lower, but an
/// insertion moves more vertices, and a sort that stops early has wasted more comparisons.
pub(super) const LEAF_LEN: usize = 16;

/// Turns `vertices` into sorted runs, and calls `add` with the start and the vertices of each. There are at most
/// `vertices.len() / leaf_len` runs, rounded up.
#[inline]
pub(super) fn for_each_leaf<W: Word, K: Keys>(
    vertices: &mut [W],
    leaf_len: usize,
    comparator: &mut VertexComparator<'_, W, K>,
    hints: Hints,
    mut add: impl FnMut(usize, &mut [W]) -> Option<()>,
) -> Option<()> {
    let mut start = 0;
    while let Some(rest @ [_, ..]) = vertices.get_mut(start..) {
        // Leaves of equal length make a better tree than full leaves and one short leaf would.
        let last = rest.len() - 1;
        let min_len = last.checked_div(last.checked_div(leaf_len)? + 1)? + 1;
        let len = sort_leaf(rest, min_len, comparator, hints)?;
        add(start, rest.get_mut(..len)?)?;
        start += len;
    }
    Some(())
}

/// Sorts a leaf at the front of `vertices`, and returns its length. That is `min_len`, or more if a longer
/// prefix is already ascending or descending.
pub(super) fn sort_leaf<W: Word, K: Keys>(
    vertices: &mut [W],
    min_len: usize,
    comparator: &mut VertexComparator<'_, W, K>,
    hints: Hints,
) -> Option<usize> {
    let items = comparator.keys.items();
    let entry = |vertex: W| entry::<W, K>(items, vertex.widen());
    let (mut len, mut is_descending) = (1, false);
    while let Some(&[previous, vertex, ..]) = vertices.get(len - 1..) {
        let descends = hints.precedes(comparator, entry(vertex)?, entry(previous)?)?;
        if len > 1 && descends != is_descending {
            break;
        }
        (len, is_descending) = (len + 1, descends);
    }
    // The vertex that ended that prefix is already known not to belong at one of its ends.
    let mut places = 0..len - 1;
    if is_descending {
        reverse(vertices.get_mut(..len)?);
        places = 1..len;
    }
    let leaf = vertices.get_mut(..len.max(min_len))?;
    match hints {
        Hints::None => insert_rest(items, leaf, comparator, ByKeys, len, places),
        _ => insert_rest(items, leaf, comparator, hints, len, places),
    }
}

/// Sorts `vertices` by binary insertion, and returns their number. The first `len` are sorted, and `places` is what is
/// left to search for the next.
#[inline(never)]
fn insert_rest<W: Word, K: Keys>(
    items: K::Items,
    vertices: &mut [W],
    comparator: &mut VertexComparator<'_, W, K>,
    method: impl Method<W>,
    mut len: usize,
    places: Range<usize>,
) -> Option<usize> {
    let entry = |vertex: W| entry::<W, K>(items, vertex.widen());
    let (mut low, mut high) = (places.start, places.end);
    while let Some(&vertex) = vertices.get(len) {
        let new = entry(vertex)?;
        loop {
            let middle = (low + high) / 2;
            let precedes = method.precedes(comparator, new, entry(*vertices.get(middle)?)?)?;
            // With a test on each side, a microcontroller takes one branch less.
            if PREDICTS_BRANCHES {
                (low, high) = choose(precedes, (low, middle), (middle + 1, high));
                if low >= high {
                    break;
                }
            } else if precedes {
                high = middle;
                keep_side::<1>();
                if low >= high {
                    break;
                }
            } else {
                low = middle + 1;
                keep_side::<2>();
                if low >= high {
                    break;
                }
            }
        }
        len += 1;
        // This loop is shorter and faster than a call to `memmove` would be.
        let mut carried = vertex;
        for place in vertices.get_mut(low..len)? {
            carried = replace(place, carried);
        }
        (low, high) = (0, len);
    }
    Some(len)
}
