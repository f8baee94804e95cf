//! Which nearby vertices each vertex precedes, as [`Hints::Masks`](super::Hints::Masks).
//!
//! A merge mostly compares vertices that sort close together, and those tend to lie close in the expected order. So 32
//! bits a vertex answer most of the questions that the graph can answer, however many edges it has.

use super::columns::Columns;
use super::cover::END;
use super::subgraph::Subgraph;

/// The bit that stands for every distance from its own on.
const FAR: usize = 31;

/// Writes each vertex's mask, with distances counted in the subgraph's order.
pub(super) const fn write_masks(part: &Subgraph<'_>, masks: &mut [u32]) {
    let mut index = part.len();
    while index > 0 {
        index -= 1;
        // Nothing past the end is ever asked about, so it may count as known.
        let to_end = part.len() - index;
        let mut far_known = to_end < 64;
        let mut known = if far_known { u64::MAX << to_end } else { 0 };
        let mut successors = part.successors(index);
        while let Some(next) = part.next_inside(&mut successors) {
            let distance = next - index;
            if distance < 64 {
                let inherited = masks[next] as i32 as i64;
                known |= (inherited as u64 | 1) << distance;
                far_known |= inherited < 0 && distance + FAR <= 64;
            }
        }
        let far = far_known && known >> FAR == u64::MAX >> FAR;
        masks[index] = known as u32 & (u32::MAX >> 1) | (far as u32) << FAR;
    }
}

/// Whether the masks know enough beyond the chains to be worth reading: it makes a merge step about twice as slow.
pub(super) const fn are_worth_reading(
    masks: &[u32],
    next_on_chain: &[u32],
    mut columns: Columns<'_>,
) -> bool {
    let on_chain = columns.take();
    let (mut index, mut across, mut unknown) = (masks.len(), 0, 0);
    while index > 0 {
        index -= 1;
        let next = next_on_chain[index];
        if next != END && (next as usize - index) < FAR {
            on_chain[index] =
                (on_chain[next as usize] | 1) << (next as usize - index) & (u32::MAX >> 1);
        }
        let to_end = masks.len() - index;
        let asked = if to_end > FAR {
            u32::MAX
        } else {
            (1 << to_end) - 1
        } & !1
            & !on_chain[index];
        across += (masks[index] & asked).count_ones() as u64;
        unknown += (!masks[index] & asked).count_ones() as u64;
    }
    across * 8 > unknown
}
