//! Turns a part's chains into steps of the program.

use super::cover::Cover;
use super::huffman::{Run, Runs, order_by_size};
use super::tree::Tree;
use crate::plan::analyse::Subgraph;
use crate::plan::columns::Columns;
use crate::plan::direction::Direction;
use crate::plan::format::{Action, Cells, Hints, Output, ProgramWriter, Source};
use crate::storage::fill;

/// From this ratio of lengths on, searching the longer run saves enough comparisons to pay for its slower steps.
const LOPSIDED: u32 = 3;
/// Up to this length a merge with hints always searches: there the last few comparisons are a large share.
const SMALL: u32 = 32;

/// How a part's chains are merged.
#[derive(Clone, Copy)]
pub(super) struct Method {
    /// How many of the part's vertices lie on the path.
    pub(super) stretch_len: u32,
    /// Whether some other vertex of the part is known to precede or follow some of those.
    pub(super) tied: bool,
    /// Merges of up to this many vertices read hints: windows if the stretch is tied, else masks.
    pub(super) hinted_up_to: u32,
}

impl Method {
    const fn hints(self, first: Run, second: Run) -> Hints {
        if first.len + second.len > self.hinted_up_to {
            Hints::None
        } else if self.tied {
            Hints::Windows
        } else {
            Hints::Masks
        }
    }
}

/// Where the chains and steps go.
pub(in crate::plan) struct Schedule<'a> {
    pub(in crate::plan) layout: Cells<'a>,
    /// How much of the layout is written.
    pub(in crate::plan) laid: usize,
    pub(in crate::plan) program: ProgramWriter<'a>,
    pub(in crate::plan) sparse: bool,
    pub(in crate::plan) direction: Direction,
}

impl Schedule<'_> {
    /// Adds a part: the merges of its chains, and then the step that places those on its stretch of the path.
    ///
    /// With `component_len`, which has each component's size at its first index, each is sorted first where that pays.
    pub(super) const fn add_part(
        &mut self,
        part: &Subgraph<'_>,
        cover: Cover<'_>,
        method: Method,
        component_len: Option<&[u32]>,
        spare: &mut [u32],
        mut columns: Columns<'_>,
    ) {
        let start = self.laid;
        if let Some(component_len) = component_len
            && Tree::suits(part.len(), &cover)
        {
            self.merge_by_component(part, &cover, method, component_len, spare, columns);
        } else {
            // Equally long chains come in reverse expected order: neighbours, which hints know most about, meet first,
            // and the chains that were found first, which lie at the graph's edge, meet last.
            // Each entry is a chain's first vertex until the chain is laid.
            let lengths = columns.take_words(cover.chains);
            let buckets = spare.split_at_mut(cover.longest as usize).0;
            fill(buckets, 0);
            order_by_size(cover.length, buckets, lengths);
            let mut chain = 0;
            while chain < cover.chains {
                let head = lengths[chain] as usize;
                self.lay_chain(part, &cover, head);
                lengths[chain] = cover.length[head];
                chain += 1;
            }
            self.merge_in_one_tree(lengths, method, cover.next, cover.length);
        }
        self.place_on_path((self.laid - start) as u32, cover.chains > 1, method);
    }

    /// Adds a part whose `vertices` off the path are one chain, or else are `unordered`, and so each a chain of its own.
    pub(super) const fn add_plain_part(
        &mut self,
        vertices: &[u32],
        unordered: bool,
        method: Method,
        mut columns: Columns<'_>,
    ) {
        let (mut index, len) = (0, vertices.len());
        while index < len {
            self.layout
                .set(self.laid + self.direction.nth(index, len), vertices[index]);
            index += 1;
        }
        self.laid += len;
        let is_merged = unordered && len > 1;
        if is_merged {
            self.merge_in_one_tree(
                columns.take_filled(1),
                method,
                columns.take(),
                columns.take(),
            );
        }
        self.place_on_path(len as u32, is_merged, method);
    }

    /// Ends a part whose `others` off the path are one sorted run: the result of a merge, or else a chain.
    #[inline(never)]
    const fn place_on_path(&mut self, others: u32, is_merged: bool, method: Method) {
        // The path's vertices have no masks.
        let hints = if method.tied {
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
                .push(Action::RANK.with_hints(hints), others, method.stretch_len);
        } else if method.stretch_len > 0 {
            let others = Run {
                source: if is_merged {
                    Source::Merged
                } else {
                    Source::Others
                },
                len: others,
                index: 0,
            };
            let path = Run {
                source: Source::Path,
                len: method.stretch_len,
                index: 0,
            };
            self.add_merge(others, path, hints, Output::Finished);
        }
    }

    /// Merges the chains that were just laid, which have these rising `lengths`. The last two are scratch space.
    #[inline(never)]
    const fn merge_in_one_tree(
        &mut self,
        lengths: &[u32],
        method: Method,
        merged: &mut [u32],
        tier: &mut [u32],
    ) {
        let mut runs = Runs::new(lengths, merged, method.hinted_up_to == 0);
        runs.measure_tiers(tier);
        while runs.made < runs.merges {
            let output = self.output(tier[runs.made], method);
            if runs.made < runs.fours {
                runs.take_four();
                self.program.push(Action::fours(output), 0, 4);
            } else {
                let (first, second) = runs.merge_shortest();
                self.add_merge(first, second, method.hints(first, second), output);
            }
        }
    }

    /// It is out of line so that other parts do not pay for the stack of a [`Tree`].
    #[inline(never)]
    const fn merge_by_component(
        &mut self,
        part: &Subgraph<'_>,
        cover: &Cover<'_>,
        method: Method,
        component_len: &[u32],
        spare: &mut [u32],
        columns: Columns<'_>,
    ) {
        let tree = &mut Tree::new(cover, component_len, spare, columns);
        while let Some(merge) = tree.next() {
            let [first, second] = merge.runs;
            if matches!(first.source, Source::Others) {
                self.lay_chain(part, cover, first.index);
            }
            if matches!(second.source, Source::Others) {
                self.lay_chain(part, cover, second.index);
            }
            let hints = if merge.within_component {
                method.hints(first, second)
            } else {
                Hints::None
            };
            self.add_merge(first, second, hints, self.output(merge.tier, method));
        }
    }

    /// The output of a merge that is `tier` merges before the last of those among a part's chains.
    const fn output(&self, tier: u32, method: Method) -> Output {
        let path_is_merged = !self.sparse && method.stretch_len > 0;
        let tier = tier + path_is_merged as u32;
        Output::of_tier(tier, tier == 0 && !self.sparse)
    }

    #[inline(never)]
    const fn add_merge(&mut self, first: Run, second: Run, hints: Hints, output: Output) {
        let lopsided = first.len / LOPSIDED >= second.len || second.len / LOPSIDED >= first.len;
        let searches = match hints {
            Hints::None => lopsided,
            Hints::Masks => lopsided || first.len + second.len <= SMALL,
            Hints::Windows => true,
        };
        let action = Action::merge(first.source, second.source, output)
            .with_hints(hints)
            .searching_if(searches);
        self.program.push(action, first.len, second.len);
    }

    /// Adds `len` vertices of the path that each make a part of their own.
    pub(super) const fn add_lone_vertices(&mut self, len: u32) {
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
    const fn lay_chain(&mut self, part: &Subgraph<'_>, cover: &Cover<'_>, head: usize) {
        let (mut member, mut step, len) = (head, 0, cover.length[head] as usize);
        while step < len {
            let place = self.laid + self.direction.nth(step, len);
            self.layout.set(place, part.vertices[member]);
            member = cover.next[member] as usize;
            step += 1;
        }
        self.laid += len;
    }
}

/// A merge with an empty run.
const fn copy(source: Source, output: Output) -> Action {
    Action::merge(Source::Others, source, output).searching_if(true)
}
