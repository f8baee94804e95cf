//! Finds the connected components of a part.
//!
//! If independent components were interleaved in the expected order, each mask would spend most of its bits on other
//! components, and chains of different components would be merged first. So the components are placed one after
//! another. Each keeps useful masks, and can be sorted alone.

use super::subgraph::{Subgraph, for_each_inside};
use crate::plan::direction::PlanDirection;
use crate::plan::scratch::Scratch;
use crate::storage::fill;

/// The search stops after following this many links per vertex, which keeps planning linear. Stopping early only costs
/// comparisons, and only in a part with masks. A larger value allows a longer search in the worst case.
/// `cargo xtask bench sorters counts` and `new-graph` show the two sides.
const MAX_LINKS_PER_VERTEX: usize = 8;

/// No vertex has this number.
const UNLABELLED: u32 = 1 << 31;

/// Finds the index at which each component will start when they lie one after another. Writes that index to `first` for
/// each vertex, and the component's size to `component_len` at that index. If the search stops early, the whole part
/// counts as one component.
///
/// The part is in order of depth. It starts with its `sources`, the vertices that have no predecessor in it.
pub(super) const fn find(
    part: &Subgraph<'_>,
    sources: usize,
    direction: PlanDirection,
    first: &mut [u32],
    component_len: &mut [u32],
    mut scratch: Scratch<'_>,
) {
    let (link, len) = (scratch.take_words(sources), first.len());
    if sources == 1 || !unite_sources(part, first, link) {
        fill(first, 0);
        component_len[0] = len as u32;
        return;
    }
    let size = scratch.with_array_len(sources).take_filled(0);
    let (mut index, mut largest) = (0, 0);
    while index < len {
        // The sources are visited first, and each links to an earlier one. So two links always lead to the first source
        // of the component.
        let root = link[link[first[index] as usize] as usize] as usize;
        link[first[index] as usize] = root as u32;
        first[index] = root as u32;
        size[root] += 1;
        if size[root] > size[largest] {
            largest = root;
        }
        index += 1;
    }
    // The largest component goes last in the plan. There, the other components cannot keep its masks from saying
    // "precedes all later vertices".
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

/// Labels each vertex with a source of its component. Links each source to an earlier source of its component, if there
/// is one. This is a union-find with path halving. It returns `false` as soon as there is only one component, or if it
/// takes too long.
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

/// Returns the root of `source`, and adds the number of links that it followed to `links`.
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
