//! Covers the vertices off the path with chains, which are sorted already, and lays those out by rising length.

use core::cell::Cell;

use crate::hint::keep_branch;
use crate::storage::{Word, clear};

/// Replaces the parent of a vertex that is in a chain. No vertex has this number, and no shape gives it for "none".
const TAKEN: u32 = 1 << 31;

/// Starts at the last vertex of `order` that is in no chain yet, and follows its parents as far as they are in none either.
///
/// Fills `members`, which is as long as `order`, with one chain after another. Returns their lengths, which overwrite
/// the end of `order`.
#[inline(never)]
pub(super) fn cover<'a>(
    order: &'a mut [u32],
    parents: &mut [u32],
    members: &mut [u32],
) -> Option<&'a mut [u32]> {
    // The lengths never overtake the vertex that is being read.
    let cells = Cell::from_mut(&mut *order).as_slice_of_cells();
    let (mut lengths, mut room) = (cells.iter(), members.iter_mut());
    for end in cells.iter().rev() {
        let (mut vertex, mut len) = (end.get(), 0);
        let mut parent = parents.get_mut(vertex as usize)?;
        if *parent == TAKEN {
            continue;
        }
        loop {
            *room.next_back()? = vertex;
            len += 1;
            vertex = core::mem::replace(parent, TAKEN);
            match parents.get_mut(vertex as usize) {
                Some(next) if *next != TAKEN => parent = next,
                _ => break,
            }
        }
        lengths.next_back()?.set(len);
        if room.len() == 0 {
            break;
        }
    }
    let unused = lengths.len();
    order.get_mut(unused..)
}

/// Copies the chains to `layout` in a counting sort by length. `group_ends` has an entry for each length from 1 up, and
/// is left with the place where the chains of that length end.
#[inline(never)]
pub(super) fn lay_out_by_length<W: Word>(
    members: &[u32],
    lengths: &[u32],
    group_ends: &mut [u32],
    layout: &mut [W],
) -> Option<()> {
    clear(group_ends);
    for &len in lengths {
        if let Some(size) = group_ends.get_mut(len as usize - 1) {
            *size += len;
        }
    }
    let mut start = 0;
    for entry in &mut *group_ends {
        (*entry, start) = (start, start + *entry);
    }
    let mut members = members.iter();
    for &len in lengths {
        let end = group_ends.get_mut(len as usize - 1)?;
        let mut place = *end;
        *end += len;
        let end = *end;
        loop {
            *layout.get_mut(place as usize)? = W::narrow(*members.next()? as usize);
            place += 1;
            if place == end {
                break;
            }
            // Most chains are too short for an unrolled loop to pay.
            keep_branch();
        }
    }
    Some(())
}
