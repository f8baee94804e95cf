//! Each vertex's *reach*: the most free vertices on a path that starts in it. A vertex is *free* until it is *covered*
//! by the plan's path or by a chain.
//!
//! While all are free, that is the length of the longest path, which `expected` reads. The cover starts from the same
//! numbers. One word holds all that it knows of a vertex, so that a plain maximum finds the best successor:
//!
//! ```text
//!   31          3    2    1      0
//! |     reach     | free | passes |
//! ```
//!
//! The words are by the graph's vertex numbers, and those of other parts are zero. So an edge costs one load, and no
//! test of whether it leaves the part.

use super::edges::for_each_successor;
use super::subgraph::Subgraph;

/// A reach of one. Reaches stop growing near 2²⁹, which can only make for shorter chains.
pub(in crate::plan) const ONE: u32 = 8;
/// At equal reach a free vertex is the better way on, since it uses up no pass.
pub(in crate::plan) const FREE: u32 = 4;
/// How many walks of a round may pass through a covered vertex. All of a part's chains may have to pass the same one,
/// but each pass reads its edges again.
pub(in crate::plan) const PASSES: u32 = 3;

/// Updates the reach in each of the part's words, and renews its passes. A word of zero is for a covered vertex with
/// nothing free beyond it, and stays zero.
#[inline(never)]
pub(in crate::plan) const fn measure(part: &Subgraph<'_>, words: &mut [u32]) {
    let (edges, mut rest) = (part.edges.beside(words), part.vertices);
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
