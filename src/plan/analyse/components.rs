//! Finds the connected components of a part.
//!
//! In the expected order, independent components would be interleaved, which spreads each one's masks thin and makes
//! chains of different components meet first. Side by side they keep their hints, and can be merged one by one.

use super::subgraph::{Subgraph, for_each_inside};
use crate::plan::columns::Columns;
use crate::plan::direction::Direction;
use crate::storage::fill;

/// The search gives up after following this many links for each vertex, which keeps planning linear. Giving up
/// only costs comparisons, and only in a part with masks.
const MAX_LINKS_PER_VERTEX: usize = 8;

/// No vertex has this number.
const UNLABELLED: u32 = 1 << 31;

/// Finds where each component will start once they lie one after another. Writes that index to `first` for each vertex,
/// and the component's size to `component_len` at that index. If they are not found in time, all count as one.
///
/// The part is in order of depth. It starts with its `sources`, the vertices that have no predecessor in it.
pub(super) const fn find(
    part: &Subgraph<'_>,
    sources: usize,
    direction: Direction,
    first: &mut [u32],
    component_len: &mut [u32],
    mut columns: Columns<'_>,
) {
    let (link, len) = (columns.take_words(sources), first.len());
    if sources == 1 || !unite_sources(part, first, link) {
        fill(first, 0);
        component_len[0] = len as u32;
        return;
    }
    let size = columns.shorter(sources).take_filled(0);
    let (mut index, mut largest) = (0, 0);
    while index < len {
        // The sources come first, and link to earlier ones. So two links always lead to the first of the component.
        let root = link[link[first[index] as usize] as usize] as usize;
        link[first[index] as usize] = root as u32;
        first[index] = root as u32;
        size[root] += 1;
        if size[root] > size[largest] {
            largest = root;
        }
        index += 1;
    }
    // The largest goes last in the plan, where its masks can say "before everything further on" whatever the others are.
    let (start, mut source) = (link, 0);
    let mut placed = if direction.mirrored { size[largest] } else { 0 };
    while source < sources {
        if source != largest {
            start[source] = placed;
            placed += size[source];
        }
        source += 1;
    }
    start[largest] = if direction.mirrored { 0 } else { placed };
    while index > 0 {
        index -= 1;
        let root = first[index] as usize;
        first[index] = start[root];
        component_len[start[root] as usize] = size[root];
    }
}

/// Labels each vertex with a source of its component, and links each source but the first of a component to an earlier
/// one: a union-find, with path halving. Returns `false` as soon as all are united, or if that takes too long.
const fn unite_sources(part: &Subgraph<'_>, label: &mut [u32], link: &mut [u32]) -> bool {
    let len = part.len();
    assert!(label.len() == len);
    fill(label, UNLABELLED);
    let mut index = 0;
    while index < link.len() {
        (label[index], link[index]) = (index as u32, index as u32);
        index += 1;
    }
    let (mut components, mut links) = (link.len(), 0);
    index = 0;
    while index < len {
        let mut own = find_root(link, label[index], &mut links);
        if links > MAX_LINKS_PER_VERTEX * len {
            return false;
        }
        for_each_inside!(part, index, |next| {
            let other = label[next];
            label[next] = own;
            if other == own || other == UNLABELLED {
                continue;
            }
            let other = find_root(link, other, &mut links);
            if other != own {
                let (first, second) = if other < own {
                    (other, own)
                } else {
                    (own, other)
                };
                (link[second as usize], own) = (first, first);
                components -= 1;
            }
            if components == 1 || links > MAX_LINKS_PER_VERTEX * len {
                return false;
            }
        });
        index += 1;
    }
    true
}

/// Counts in `links` those that it follows.
#[inline(always)]
const fn find_root(link: &mut [u32], mut source: u32, links: &mut usize) -> u32 {
    while link[source as usize] != source {
        let further = link[link[source as usize] as usize];
        link[source as usize] = further;
        source = further;
        *links += 1;
    }
    source
}
