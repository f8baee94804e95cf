//! Divides the vertices off the path into *chains*, whose order is already known, and writes those to the layout from
//! shortest to longest.

use core::cell::Cell;

use crate::hint::keep_branch;
use crate::storage::{Word, clear};

/// Replaces the parent of a vertex once it is in a chain. No vertex has this number, and `shapes` never writes it to
/// mean "no parent".
const TAKEN: u32 = 1 << 31;

/// Makes one chain after another. Each starts at the last vertex of `order` that is not in a chain yet, and follows
/// parents until it reaches a vertex that is in a chain, or one that has no parent.
///
/// Fills `members`, which is as long as `order`, with one chain after another. Returns their lengths, which overwrite
/// the end of `order`.
#[inline(never)]
pub(super) fn cover<'a>(
    order: &'a mut [u32],
    parents: &mut [u32],
    members: &mut [u32],
) -> Option<&'a mut [u32]> {
    // There are never more chains than vertices read, so a length never overwrites a vertex that is still to be read.
    let cells = Cell::from_mut(&mut *order).as_slice_of_cells();
    let (mut lengths, mut free_slots) = (cells.iter(), members.iter_mut());
    for end in cells.iter().rev() {
        let (mut vertex, mut len) = (end.get(), 0);
        let mut parent = parents.get_mut(vertex as usize)?;
        if *parent == TAKEN {
            continue;
        }
        loop {
            *free_slots.next_back()? = vertex;
            len += 1;
            vertex = core::mem::replace(parent, TAKEN);
            match parents.get_mut(vertex as usize) {
                Some(next) if *next != TAKEN => parent = next,
                _ => break,
            }
        }
        lengths.next_back()?.set(len);
        if free_slots.len() == 0 {
            break;
        }
    }
    let unused = lengths.len();
    order.get_mut(unused..)
}

/// Copies the chains to `layout`, with a counting sort by length. `group_ends` has an entry for each length from 1 up.
/// Afterwards, each entry holds the place where the chains of that length end.
#[inline(never)]
pub(super) fn write_by_length<W: Word>(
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
            // Most chains are too short to gain from an unrolled loop.
            keep_branch();
        }
    }
    Some(())
}
