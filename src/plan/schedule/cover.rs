//! Divides a part into *chains*: lists of vertices whose order is known, from an edge or from a path through other
//! vertices.
//!
//! Merging is cheapest when a few chains hold most of the vertices. The ideal is therefore to remove a longest chain
//! again and again, but that would take a pass over the edges for each chain.
//!
//! To stay linear, the work is done in a limited number of rounds. A round measures every vertex's [`reach`] once. It
//! then *walks* along edges from each free vertex, starting with those of the largest reach, and the free vertices on a
//! walk become a chain. Taking a chain can leave other reaches too high, so a walk is rejected if it is much shorter
//! than the longest one that still seems possible. Trees and separate chains have no such walk, and take one round.
//!
//! The three constants trade comparisons for planning time. To fit them again, run `cargo xtask bench sorters` and
//! `cargo xtask bench new-graph`. The narrow, irregular graphs change most.

use crate::plan::analyse::reach::{self, FREE, ONE, PASSES};
use crate::plan::analyse::{Subgraph, for_each_successor};
use crate::plan::scratch::Scratch;

/// The largest number of rounds. The last round accepts every walk. With 8 rounds, irregular graphs are planned a fifth
/// faster, and sorted with 1% more comparisons.
const MAX_ROUNDS: u32 = 14;
/// A chain may be shorter than the longest possible one by this many 32nds, plus one 32nd for each round so far. A
/// larger value needs fewer rounds, but gives shorter chains and so more comparisons.
const SHORTFALL_32NDS: u32 = 3;
/// A round ends once its rejected walks have visited more than one in this many of the part's vertices. The reaches are
/// then so inaccurate that measuring them again is faster than walking on. A larger value spends less time on rejected
/// walks, but uses up the rounds sooner.
const VERTICES_PER_REJECTED: usize = 25;

/// The end of a chain, or of a list of vertices.
const END: u32 = u32::MAX;

/// The chains of a subgraph. Vertices are given by their indices in the subgraph.
pub(super) struct Cover<'a> {
    /// The next vertex on the same chain, or `u32::MAX` after the last.
    pub(super) next: &'a mut [u32],
    /// The length of the chain that starts at each vertex, or zero if none does.
    pub(super) length: &'a mut [u32],
    pub(super) chains: usize,
    /// The length of the longest chain.
    pub(super) longest: u32,
}

impl<'a> Cover<'a> {
    /// Covers the vertices that are free in `words`, whose reaches must be up to date. Keeps two arrays of `scratch`.
    pub(super) const fn new(
        part: &Subgraph<'_>,
        words: &mut [u32],
        spare: &mut [u32],
        scratch: &mut Scratch<'a>,
    ) -> Self {
        let mut cover = Self {
            next: scratch.take(),
            length: scratch.take_filled(0),
            chains: 0,
            longest: 0,
        };
        let first = scratch.reborrow().take();
        let mut round = 1;
        while !cover.take_chains(
            part,
            words,
            &ReachLists::new(part.vertices, words, first, spare),
            round,
        ) {
            reach::measure(part, words);
            round += 1;
        }
        cover
    }

    /// Runs one round, and returns whether every vertex is now covered.
    const fn take_chains(
        &mut self,
        part: &Subgraph<'_>,
        words: &mut [u32],
        heads: &ReachLists<'_>,
        round: u32,
    ) -> bool {
        let (mut reach, mut longest_rejected, mut rejected) = (heads.largest + 1, 0, 0);
        while reach > 1 {
            reach -= 1;
            let mut head = heads.first[reach as usize - 1];
            let best = if reach > longest_rejected {
                reach
            } else {
                longest_rejected
            };
            let min_length = if round < MAX_ROUNDS {
                best - (best as u64 * (SHORTFALL_32NDS + round) as u64 / 32) as u32
            } else {
                1
            };
            if reach < min_length {
                break;
            }
            while head != END {
                let vertex = part.vertices[head as usize] as usize;
                // A walk sets the reach of each free vertex that it visits to zero.
                if words[vertex] >= ONE {
                    let length = walk(part, words, vertex, self.next);
                    if length >= min_length {
                        self.add_chain(part.vertices, words, head, length);
                    } else {
                        if length > longest_rejected {
                            longest_rejected = length;
                        }
                        rejected += length as usize;
                        if rejected > part.len() / VERTICES_PER_REJECTED {
                            return false;
                        }
                    }
                }
                head = heads.next[head as usize];
            }
        }
        rejected == 0
    }

    /// Adds the chain that the last walk linked. Its vertices are now covered, and no walk passes through them until
    /// the next round.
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
struct ReachLists<'a> {
    /// The first vertex of each list, indexed by reach minus one.
    first: &'a [u32],
    next: &'a [u32],
    /// The largest reach.
    largest: u32,
}

impl<'a> ReachLists<'a> {
    #[inline(never)]
    const fn new(
        vertices: &[u32],
        words: &[u32],
        first: &'a mut [u32],
        next: &'a mut [u32],
    ) -> Self {
        let (mut index, mut largest) = (vertices.len(), 0);
        while index > 0 {
            index -= 1;
            let word = words[vertices[index] as usize];
            if word & FREE != 0 {
                let list = (word / ONE) as usize - 1;
                // A free vertex of reach `r` precedes one of reach `r - 1`, which was listed before it. So no reach is
                // skipped.
                if list == largest {
                    first[list] = END;
                    largest += 1;
                }
                next[index] = first[list];
                first[list] = index as u32;
            }
        }
        Self {
            first,
            next,
            largest: largest as u32,
        }
    }
}

/// Walks from the vertex numbered `head`, always to the successor with the largest reach. Links the free vertices on
/// the way in `links`, and returns their number.
///
/// Of equally good successors it takes the earliest. That keeps the walk to one side of the graph, and leaves long
/// chains in the rest.
#[inline(never)]
const fn walk(part: &Subgraph<'_>, words: &mut [u32], head: usize, links: &mut [u32]) -> u32 {
    let (edges, position, start) = (part.edges.with_len_of(words), part.position, part.start);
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
            // The walk uses up a pass. After the last one, the reach becomes zero, so no other walk comes here.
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
