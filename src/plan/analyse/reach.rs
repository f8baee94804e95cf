//! Measures each vertex's *reach*: the largest number of free vertices on a path that starts at it. A vertex is *free*
//! until it is *covered*, which means that the plan's path or a chain holds it.
//!
//! While all vertices are free, the reach is the length of the longest path from the vertex, which `expected` uses.
//! `cover` starts from the same numbers. All its state for a vertex is in one word, so that the best successor is the
//! one with the largest word:
//!
//! ```text
//!   31          3    2    1      0
//! |     reach     | free | passes |
//! ```
//!
//! The words are indexed by vertex number, and those of other series parts are zero. So following an edge takes one
//! load, and no test of whether it leaves the part.

use super::edges::for_each_successor;
use super::subgraph::Subgraph;

/// A reach of one. Reaches saturate near 2²⁹, which can only make the chains shorter.
pub(in crate::plan) const ONE: u32 = 8;
/// Set for a free vertex. Of two successors with the same reach, the free one is better, because it uses up no pass.
pub(in crate::plan) const FREE: u32 = 4;
/// How many walks of one round of `cover` may pass through a covered vertex. The value is also the mask of its two
/// bits.
///
/// All the chains of a part may have to pass the same vertex, so a larger value finds longer chains. But each pass
/// reads the vertex's edges again, which slows planning.
/// `cargo xtask bench sorters counts` and `new-graph` show the two sides.
pub(in crate::plan) const PASSES: u32 = 3;

/// Updates the reach in the word of each of the part's vertices, and resets its passes. A word of zero stays zero: it
/// belongs to a covered vertex that precedes no free one.
#[inline(never)]
pub(in crate::plan) const fn measure(part: &Subgraph<'_>, words: &mut [u32]) {
    let (edges, mut rest) = (part.edges.with_len_of(words), part.vertices);
    while let [earlier @ .., vertex] = rest {
        rest = earlier;
        let vertex = *vertex as usize;
        let word = words[vertex];
        if word == 0 {
            continue;
        }
        let mut best = 0;
        for_each_successor!(edges, vertex, |next| {
            let onward = words[next];
            if onward > best {
                best = onward;
            }
        });
        words[vertex] = if word & FREE != 0 {
            (best | FREE | PASSES).saturating_add(ONE)
        } else if best >= ONE {
            best & !FREE | PASSES
        } else {
            0
        };
    }
}

/// Sets the word of each of `vertices`.
#[inline(never)]
pub(in crate::plan) const fn set(mut vertices: &[u32], words: &mut [u32], word: u32) {
    while let [vertex, rest @ ..] = vertices {
        words[*vertex as usize] = word;
        vertices = rest;
    }
}
