//! Covers a part with chains: lists of vertices whose order is known, by an edge or through other vertices.
//!
//! Merging costs least when a few chains hold most vertices, so the ideal is to remove a longest chain again and again.
//! That would take a pass over the edges for each chain. To stay linear, there is a fixed number of rounds. Each
//! measures every vertex's [`reach`] once, and then walks from the free vertices, those of greatest reach first. Taking
//! a chain can make other reaches too high, so a walk that comes out much shorter than the best in sight is refused.
//! Trees and separate chains have no such walk, and take one round.
//!
//! The constants trade comparisons for planning time. To fit them again, watch `cargo xtask bench counts` and
//! `cargo xtask bench planning`; the narrow, irregular graphs move most.

use crate::plan::analyse::reach::{self, FREE, ONE, PASSES};
use crate::plan::analyse::{Subgraph, for_each_successor};
use crate::plan::columns::Columns;

/// The last round takes every walk. With 8 rounds, irregular graphs plan a fifth faster and sort with 1% more comparisons.
const MAX_ROUNDS: u32 = 14;
/// A chain may be shorter than the best in sight by this many 32nds of that, and by one more for each round so far.
const SLACK: u32 = 3;
/// A round ends once refused walks have met one in this many of the part's vertices. The reaches are then so far out
/// that measuring them again is quicker than walking on.
const VERTICES_PER_REFUSAL: usize = 25;

/// The end of a chain, or of a list of vertices.
const END: u32 = u32::MAX;

/// The chains of a subgraph, by its own vertex numbers.
pub(super) struct Cover<'a> {
    /// The next vertex on the same chain. After the last, it is `u32::MAX`.
    pub(super) next: &'a mut [u32],
    /// The length of the chain that starts here. Zero elsewhere.
    pub(super) length: &'a mut [u32],
    pub(super) chains: usize,
    /// The greatest length.
    pub(super) longest: u32,
}

impl<'a> Cover<'a> {
    /// Covers the vertices that are free in `words`, whose reaches are measured. Keeps two of `columns`.
    pub(super) const fn new(
        part: &Subgraph<'_>,
        words: &mut [u32],
        spare: &mut [u32],
        columns: &mut Columns<'a>,
    ) -> Self {
        let mut cover = Self {
            next: columns.take(),
            length: columns.take_filled(0),
            chains: 0,
            longest: 0,
        };
        let first = columns.lend().take();
        let mut round = 1;
        while !cover.take_chains(
            part,
            words,
            &ByReach::new(part.vertices, words, first, spare),
            round,
        ) {
            reach::measure(part, words);
            round += 1;
        }
        cover
    }

    /// One round. Returns whether it left no vertex free.
    const fn take_chains(
        &mut self,
        part: &Subgraph<'_>,
        words: &mut [u32],
        heads: &ByReach<'_>,
        round: u32,
    ) -> bool {
        let (mut reach, mut longest_refused, mut refused) = (heads.greatest + 1, 0, 0);
        while reach > 1 {
            reach -= 1;
            let mut head = heads.first[reach as usize - 1];
            let best = if reach > longest_refused {
                reach
            } else {
                longest_refused
            };
            let wanted = if round < MAX_ROUNDS {
                best - (best as u64 * (SLACK + round) as u64 / 32) as u32
            } else {
                1
            };
            if reach < wanted {
                break;
            }
            while head != END {
                let vertex = part.vertices[head as usize] as usize;
                // A vertex that a walk of this round has met has no reach.
                if words[vertex] >= ONE {
                    let length = walk(part, words, vertex, self.next);
                    if length >= wanted {
                        self.add_chain(part.vertices, words, head, length);
                    } else {
                        if length > longest_refused {
                            longest_refused = length;
                        }
                        refused += length as usize;
                        if refused > part.len() / VERTICES_PER_REFUSAL {
                            return false;
                        }
                    }
                }
                head = heads.next[head as usize];
            }
        }
        refused == 0
    }

    /// Adds the chain that the last walk linked. Its vertices are covered, and closed until the next round.
    const fn add_chain(&mut self, vertices: &[u32], words: &mut [u32], head: u32, length: u32) {
        self.length[head as usize] = length;
        self.chains += 1;
        if length > self.longest {
            self.longest = length;
        }
        let mut index = head;
        while index != END {
            words[vertices[index as usize] as usize] = PASSES;
            index = self.next[index as usize];
        }
    }
}

/// The free vertices, as a linked list for each reach. Each list is in the subgraph's order.
struct ByReach<'a> {
    /// By reach less one.
    first: &'a [u32],
    next: &'a [u32],
    /// The greatest reach.
    greatest: u32,
}

impl<'a> ByReach<'a> {
    #[inline(never)]
    const fn new(
        vertices: &[u32],
        words: &[u32],
        first: &'a mut [u32],
        next: &'a mut [u32],
    ) -> Self {
        let (mut index, mut greatest) = (vertices.len(), 0);
        while index > 0 {
            index -= 1;
            let word = words[vertices[index] as usize];
            if word & FREE != 0 {
                let list = (word / ONE) as usize - 1;
                // Reaches count free vertices, and the later ones came first, so none has been left out.
                if list == greatest {
                    first[list] = END;
                    greatest += 1;
                }
                next[index] = first[list];
                first[list] = index as u32;
            }
        }
        Self {
            first,
            next,
            greatest: greatest as u32,
        }
    }
}

/// Walks from the graph's vertex `head` wherever most free vertices lie ahead, links those that it meets, and counts them.
///
/// Of equally good ways on it takes the earliest, which keeps to one side of the graph and leaves long chains in the rest.
#[inline(never)]
const fn walk(part: &Subgraph<'_>, words: &mut [u32], head: usize, links: &mut [u32]) -> u32 {
    let (edges, position, start) = (part.edges.beside(words), part.position, part.start);
    let (mut vertex, mut tail, mut length) = (head, position[head] as usize - start, 0);
    loop {
        let word = words[vertex];
        if word & FREE != 0 {
            words[vertex] = FREE;
            let index = position[vertex] as usize - start;
            links[tail] = index as u32;
            tail = index;
            length += 1;
        } else {
            words[vertex] = if word & PASSES > 1 { word - 1 } else { PASSES };
        }
        let mut best = ONE;
        for_each_successor!(edges, vertex, |next| {
            let word = words[next];
            if word >= best && (word > best || position[next] < position[vertex]) {
                (best, vertex) = (word, next);
            }
        });
        if best == ONE {
            links[tail] = END;
            return length;
        }
    }
}
