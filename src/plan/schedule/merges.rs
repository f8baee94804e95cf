//! Turns a part's chains into steps of the program.

use super::cover::Cover;
use super::huffman::{MergeInput, RunQueues, order_by_size};
use super::tree::ComponentTree;
use crate::plan::analyse::Subgraph;
use crate::plan::direction::PlanDirection;
use crate::plan::format::{Action, Hints, Output, ProgramWriter, Source, WordsMut};
use crate::plan::scratch::Scratch;
use crate::storage::fill;

/// A merge searches the longer run if that is at least this many times as long as the other. A smaller ratio saves
/// comparisons, but a step of a search takes more cycles than a step of a linear merge. To fit it again, run
/// `cargo xtask bench sorters`.
const MIN_SEARCH_RATIO: u32 = 3;
/// A merge with masks always searches if it has at most this many vertices, because the few comparisons saved are a
/// large share of such a merge. A larger value saves comparisons and takes more cycles, as the same benchmarks show.
const MAX_ALWAYS_SEARCH_LEN: u32 = 32;

/// How a part's chains are merged.
#[derive(Clone, Copy)]
pub(super) struct MergeSettings {
    /// How many of the part's vertices lie on the path.
    pub(super) segment_len: u32,
    /// Whether an edge joins those vertices to another vertex of the part.
    pub(super) attached: bool,
    /// Merges of up to this many vertices read hints. The hints are windows if the segment is attached, and masks
    /// otherwise.
    pub(super) max_hinted_len: u32,
}

impl MergeSettings {
    const fn hints(self, first: MergeInput, second: MergeInput) -> Hints {
        if first.len + second.len > self.max_hinted_len {
            Hints::None
        } else if self.attached {
            Hints::Windows
        } else {
            Hints::Masks
        }
    }
}

/// Writes the chains to the layout, and the steps to the program.
pub(in crate::plan) struct Schedule<'a> {
    pub(in crate::plan) layout: WordsMut<'a>,
    /// How much of the layout is written.
    pub(in crate::plan) layout_len: usize,
    pub(in crate::plan) program: ProgramWriter<'a>,
    pub(in crate::plan) sparse: bool,
    pub(in crate::plan) direction: PlanDirection,
}

impl Schedule<'_> {
    /// Adds a part: the merges of its chains, and then the step that places the result on its segment of the path.
    ///
    /// If `component_len` is given, it holds each component's size at the component's first index. Each component is
    /// then sorted alone first, if that is worthwhile.
    pub(super) const fn add_part(
        &mut self,
        part: &Subgraph<'_>,
        cover: Cover<'_>,
        settings: MergeSettings,
        component_len: Option<&[u32]>,
        spare: &mut [u32],
        mut scratch: Scratch<'_>,
    ) {
        let start = self.layout_len;
        if let Some(component_len) = component_len
            && ComponentTree::has_long_chains(part.len(), &cover)
        {
            self.merge_by_component(part, &cover, settings, component_len, spare, scratch);
        } else {
            // Chains of equal length are written in the reverse of the expected order. So neighbours, for which the
            // hints are most useful, are merged first. The chains that were found first, which lie at the border of the
            // graph, are merged last.
            //
            // Each entry of `lengths` holds the first vertex of a chain until that chain is written.
            let lengths = scratch.take_words(cover.chains);
            let buckets = spare.split_at_mut(cover.longest as usize).0;
            fill(buckets, 0);
            order_by_size(cover.length, buckets, lengths);
            let mut chain = 0;
            while chain < cover.chains {
                let head = lengths[chain] as usize;
                self.write_chain(part, &cover, head);
                lengths[chain] = cover.length[head];
                chain += 1;
            }
            self.merge_in_one_tree(lengths, settings, cover.next, cover.length);
        }
        self.place_on_path((self.layout_len - start) as u32, cover.chains > 1, settings);
    }

    /// Adds a part whose `vertices` off the path are a single chain or, if `unordered` is set, have no edges among
    /// them.
    pub(super) const fn add_simple_part(
        &mut self,
        vertices: &[u32],
        unordered: bool,
        settings: MergeSettings,
        mut scratch: Scratch<'_>,
    ) {
        let (mut index, len) = (0, vertices.len());
        while index < len {
            self.layout.set(
                self.layout_len + self.direction.nth(index, len),
                vertices[index],
            );
            index += 1;
        }
        self.layout_len += len;
        let is_merged = unordered && len > 1;
        if is_merged {
            self.merge_in_one_tree(
                scratch.take_filled(1),
                settings,
                scratch.take(),
                scratch.take(),
            );
        }
        self.place_on_path(len as u32, is_merged, settings);
    }

    /// Adds the last step of a part. Its `others` off the path are by now one sorted run: the result of a merge, or a
    /// single chain.
    #[inline(never)]
    const fn place_on_path(&mut self, others: u32, is_merged: bool, settings: MergeSettings) {
        // The path's vertices have no masks.
        let hints = if settings.attached {
            Hints::Windows
        } else {
            Hints::None
        };
        if self.sparse {
            if !is_merged {
                self.program
                    .push(copy(Source::Others, Output::Main), 0, others);
            }
            self.program
                .push(Action::RANK.with_hints(hints), others, settings.segment_len);
        } else if settings.segment_len > 0 {
            let others = MergeInput {
                source: if is_merged {
                    Source::Merged
                } else {
                    Source::Others
                },
                len: others,
                index: 0,
            };
            let path = MergeInput {
                source: Source::Path,
                len: settings.segment_len,
                index: 0,
            };
            self.add_merge(others, path, hints, Output::Finished);
        }
    }

    /// Merges the chains that were just written, whose `lengths` are in ascending order. `merged` and `tier` are
    /// scratch memory.
    #[inline(never)]
    const fn merge_in_one_tree(
        &mut self,
        lengths: &[u32],
        settings: MergeSettings,
        merged: &mut [u32],
        tier: &mut [u32],
    ) {
        let mut runs = RunQueues::new(lengths, merged, settings.max_hinted_len == 0);
        runs.measure_tiers(tier);
        while runs.made < runs.merges {
            let output = self.output(tier[runs.made], settings);
            if runs.made < runs.fours {
                runs.take_four();
                self.program.push(Action::fours(output), 0, 4);
            } else {
                let (first, second) = runs.merge_shortest();
                self.add_merge(first, second, settings.hints(first, second), output);
            }
        }
    }

    /// Merges the chains of each component, and then the results. It is not inlined, so that other parts do not need
    /// the stack for a [`ComponentTree`].
    #[inline(never)]
    const fn merge_by_component(
        &mut self,
        part: &Subgraph<'_>,
        cover: &Cover<'_>,
        settings: MergeSettings,
        component_len: &[u32],
        spare: &mut [u32],
        scratch: Scratch<'_>,
    ) {
        let tree = &mut ComponentTree::new(cover, component_len, spare, scratch);
        while let Some(merge) = tree.next() {
            let [first, second] = merge.runs;
            if matches!(first.source, Source::Others) {
                self.write_chain(part, cover, first.index);
            }
            if matches!(second.source, Source::Others) {
                self.write_chain(part, cover, second.index);
            }
            let hints = if merge.within_component {
                settings.hints(first, second)
            } else {
                Hints::None
            };
            self.add_merge(first, second, hints, self.output(merge.tier, settings));
        }
    }

    /// The output of a merge that is `tier` merges away from the last merge of the part's chains.
    const fn output(&self, tier: u32, settings: MergeSettings) -> Output {
        let path_is_merged = !self.sparse && settings.segment_len > 0;
        let tier = tier + path_is_merged as u32;
        Output::of_tier(tier, tier == 0 && !self.sparse)
    }

    #[inline(never)]
    const fn add_merge(
        &mut self,
        first: MergeInput,
        second: MergeInput,
        hints: Hints,
        output: Output,
    ) {
        let is_unbalanced = first.len / MIN_SEARCH_RATIO >= second.len
            || second.len / MIN_SEARCH_RATIO >= first.len;
        let searches = match hints {
            Hints::None => is_unbalanced,
            Hints::Masks => is_unbalanced || first.len + second.len <= MAX_ALWAYS_SEARCH_LEN,
            Hints::Windows => true,
        };
        let action = Action::merge(first.source, second.source, output)
            .with_hints(hints)
            .searching_if(searches);
        self.program.push(action, first.len, second.len);
    }

    /// Adds `len` consecutive series parts that are each a single vertex of the path.
    pub(super) const fn add_single_vertices(&mut self, len: u32) {
        let action = if self.sparse {
            Action::RANK
        } else {
            copy(Source::Path, Output::Finished)
        };
        if len > 0 {
            self.program.push(action, 0, len);
        }
    }

    /// Appends the chain that starts at `head` to the layout.
    const fn write_chain(&mut self, part: &Subgraph<'_>, cover: &Cover<'_>, head: usize) {
        let (mut member, mut step, len) = (head, 0, cover.length[head] as usize);
        while step < len {
            let place = self.layout_len + self.direction.nth(step, len);
            self.layout.set(place, part.vertices[member]);
            member = cover.next[member] as usize;
            step += 1;
        }
        self.layout_len += len;
    }
}

/// Copies a run, by merging it with an empty one.
const fn copy(source: Source, output: Output) -> Action {
    Action::merge(Source::Others, source, output).searching_if(true)
}
