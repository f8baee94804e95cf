//! Conversions between a flat list of vertices, and a list of only those off the path, with their ranks.

use crate::storage::{Word, set};

/// Moves the first `ranks.len()` of `vertices` to their ranks, and fills the gaps from `path`.
pub(super) fn spread<W: Word>(vertices: &mut [W], mut ranks: &[W], mut path: &[W]) {
    // From the back, no vertex is overwritten before it has moved. Those before all of the path are in place.
    while let [earlier_path @ .., last_on_path] = path {
        let rank = ranks.len() + earlier_path.len();
        let listed = match ranks {
            [earlier @ .., last] if last.widen() == rank => {
                ranks = earlier;
                vertices.get(earlier.len())
            }
            _ => {
                path = earlier_path;
                None
            }
        };
        set(vertices, rank, *listed.unwrap_or(last_on_path));
    }
}

/// Drops `path`'s vertices from `vertices`, where they lie in order. Writes the rank of each that remains, counting
/// from `first_rank`, and returns how many do.
pub(super) fn gather<W: Word>(
    vertices: &mut [W],
    ranks: &mut [W],
    path: &[W],
    first_rank: usize,
) -> usize {
    let (mut index, mut listed) = (0, 0);
    while let Some(&vertex) = vertices.get(index) {
        if path.get(index - listed) != Some(&vertex) {
            set(vertices, listed, vertex);
            set(ranks, listed, W::narrow(first_rank + index));
            listed += 1;
        }
        index += 1;
    }
    listed
}
