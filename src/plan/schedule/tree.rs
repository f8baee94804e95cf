//! The merges of a part whose components are each sorted first, and then merged with one another.
//!
//! Masks save most comparisons of a merge within one component, but none between two components. A single Huffman tree
//! would mix the components early, and masks would save little in all the tiers after that. So each component gets a
//! Huffman tree of its own, and one more tree joins their results.

use super::cover::Cover;
use super::huffman::{MergeInput, RunQueues, order_by_size};
use crate::plan::format::Source;
use crate::plan::scratch::Scratch;
use crate::storage::fill;

/// The chains must have at least this many vertices on average. This is a limit of space, and not a fitted value. The
/// tree's six lists, with an entry per chain, then fit in two scratch arrays. The program fits too: at most one merge
/// for every eight vertices has a run that is long enough to need a long step.
const MIN_VERTICES_PER_CHAIN: usize = 3;

/// A run in the tree. A chain is identified by the index of its first vertex. The result of a merge is identified by
/// the length of the part plus the merge's index.
type RunId = u32;

pub(super) struct TreeMerge {
    /// The first run and the second. A chain's index is its first vertex.
    pub(super) runs: [MergeInput; 2],
    /// The merge's distance from the root of the tree.
    pub(super) tier: u32,
    pub(super) within_component: bool,
}

pub(super) struct ComponentTree<'a> {
    chain_len: &'a [u32],
    /// For each merge: its first run, its second run, and the length of its result.
    first: &'a mut [RunId],
    second: &'a mut [RunId],
    merged_len: &'a mut [u32],
    merges: usize,
    /// How many of the first merges lie within a component.
    within_components: usize,
    /// The runs that are being merged, from shortest to longest. Once the tree is built, it holds the merges, starting
    /// at the root.
    ids: &'a mut [RunId],
    /// The length of each of `ids`. Once the tree is built, it holds their tiers.
    len_or_tier: &'a mut [u32],
}

impl<'a> ComponentTree<'a> {
    /// Whether the chains that cover this many vertices are long enough for this kind of tree.
    pub(super) const fn has_long_chains(vertices: usize, cover: &Cover<'_>) -> bool {
        cover.chains <= vertices / MIN_VERTICES_PER_CHAIN
    }

    /// `component_len` has each component's size at its first index. `buckets` is scratch memory as long as the part.
    pub(super) const fn new(
        cover: &'a Cover<'_>,
        component_len: &[u32],
        buckets: &mut [u32],
        scratch: Scratch<'a>,
    ) -> Self {
        fill(buckets, 0);
        let mut lists = scratch.with_array_len(cover.chains);
        let roots = lists.take();
        let mut tree = Self {
            chain_len: cover.length,
            first: lists.take(),
            second: lists.take(),
            merged_len: lists.take(),
            merges: 0,
            within_components: 0,
            ids: lists.take(),
            len_or_tier: lists.take(),
        };
        let (mut start, mut components) = (0, 0);
        while start < component_len.len() {
            let end = start + component_len[start] as usize;
            let lengths = cover.length.split_at(end).0.split_at(start).1;
            let buckets = buckets.split_at_mut(end).0.split_at_mut(start).1;
            let chains = order_by_size(lengths, buckets, tree.ids);
            let mut index = 0;
            while index < chains {
                tree.ids[index] += start as RunId;
                index += 1;
            }
            roots[components] = tree.join(chains);
            (start, components) = (end, components + 1);
        }
        tree.within_components = tree.merges;
        tree.join_roots(roots.split_at(components).0, buckets);
        tree
    }

    /// The next merge to make. The deepest tier comes first. Within a tier, the merges are in the order in which the
    /// next tier reads their results.
    pub(super) const fn next(&mut self) -> Option<TreeMerge> {
        if self.merges == 0 {
            return None;
        }
        self.merges -= 1;
        let merge = self.ids[self.merges] as usize - self.chain_len.len();
        Some(TreeMerge {
            runs: [self.run(self.first[merge]), self.run(self.second[merge])],
            tier: self.len_or_tier[self.merges],
            within_component: merge < self.within_components,
        })
    }

    /// Merges the components' results, and lists all merges breadth first.
    const fn join_roots(&mut self, roots: &[RunId], buckets: &mut [u32]) {
        let mut index = 0;
        while index < roots.len() {
            self.len_or_tier[index] = self.run(roots[index]).len;
            index += 1;
        }
        fill(buckets, 0);
        order_by_size(self.len_or_tier.split_at(index).0, buckets, self.ids);
        while index > 0 {
            index -= 1;
            self.ids[index] = roots[self.ids[index] as usize];
        }
        let last = self.join(roots.len());
        (self.ids[0], self.len_or_tier[0]) = (last, 0);
        let mut listed = 1;
        while listed < self.merges {
            let merge = self.ids[index] as usize - self.chain_len.len();
            let mut children: &[RunId] = &[self.second[merge], self.first[merge]];
            while let [child, rest @ ..] = children {
                if matches!(self.run(*child).source, Source::Merged) {
                    (self.ids[listed], self.len_or_tier[listed]) =
                        (*child, self.len_or_tier[index] + 1);
                    listed += 1;
                }
                children = rest;
            }
            index += 1;
        }
    }

    /// Merges the first `count` of `ids` in a Huffman tree, and returns its root.
    const fn join(&mut self, count: usize) -> RunId {
        let mut index = 0;
        while index < count {
            self.len_or_tier[index] = self.run(self.ids[index]).len;
            index += 1;
        }
        let first_merge = (self.chain_len.len() + self.merges) as RunId;
        let lengths = self.len_or_tier.split_at(count).0;
        let mut runs = RunQueues::new(lengths, self.merged_len.split_at_mut(self.merges).1, false);
        let mut root = self.ids[0];
        while runs.made < runs.merges {
            root = first_merge + runs.made as RunId;
            let (first, second) = runs.merge_shortest();
            self.first[self.merges] = id_of(first, self.ids, first_merge);
            self.second[self.merges] = id_of(second, self.ids, first_merge);
            self.merges += 1;
        }
        root
    }

    #[inline(never)]
    const fn run(&self, id: RunId) -> MergeInput {
        let index = id as usize;
        let (source, len) = match index.checked_sub(self.chain_len.len()) {
            None => (Source::Others, self.chain_len[index]),
            Some(merge) => (Source::Merged, self.merged_len[merge]),
        };
        MergeInput { source, len, index }
    }
}

/// The identifier of a run of the Huffman tree that joins `leaves`.
const fn id_of(run: MergeInput, leaves: &[RunId], first_merge: RunId) -> RunId {
    match run.source {
        Source::Merged => first_merge + run.index as RunId,
        _ => leaves[run.index],
    }
}
