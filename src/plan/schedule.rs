//! Turns a part's chains into steps of the program.

use super::action::{Action, Hints, Source};
use super::columns::Columns;
use super::cover::{Cover, END};
use super::huffman::Runs;
use super::program::ProgramWriter;
use super::subgraph::Subgraph;
use super::tables::Cells;
use crate::storage::accumulate;

/// From this ratio of lengths on, searching the longer run saves enough comparisons to pay for its slower steps.
const LOPSIDED: u32 = 3;
/// Up to this length a merge with hints always searches: there the last few comparisons are a large share.
const SMALL: u32 = 32;

/// A part's stretch of the path: empty, or at least half of the part.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) len: u32,
    /// Whether some other vertex of the part is known to precede or follow some of it.
    pub(super) tied: bool,
}

/// Where the chains and steps go.
pub(super) struct Schedule<'a> {
    pub(super) layout: Cells<'a>,
    /// How much of the layout is written.
    pub(super) laid: usize,
    pub(super) program: ProgramWriter<'a>,
    pub(super) sparse: bool,
}

impl Schedule<'_> {
    /// Adds a part. Its merges of up to `hinted_up_to` vertices read hints: windows if the stretch is tied, else masks.
    pub(super) const fn add_part(
        &mut self,
        (part, cover): (&Subgraph<'_>, &Cover<'_>),
        stretch: Stretch,
        hinted_up_to: u32,
        mut columns: Columns<'_>,
    ) {
        let (start, lengths) = (self.laid, columns.take());
        let chains = self.lay_chains(part, cover, lengths, columns.lend());
        let others = (self.laid - start) as u32;
        let mut runs = Runs::new(
            lengths.split_at(chains).0,
            columns.take(),
            hinted_up_to == 0,
        );
        let level = columns.take();
        runs.measure_levels(level);

        // The path's vertices have no masks.
        let (hints, hints_on_path) = if stretch.tied {
            (Hints::Windows, Hints::Windows)
        } else {
            (Hints::Masks, Hints::None)
        };
        let path_is_merged = !self.sparse && stretch.len > 0;
        while runs.made < runs.merges {
            let level = level[runs.made] + path_is_merged as u32;
            let (action, lengths) = if runs.made < runs.fours {
                (Action::fours(level), runs.take_four())
            } else {
                let (sources, [first, second]) = runs.merge_shortest();
                let hints = if first + second <= hinted_up_to {
                    hints
                } else {
                    Hints::None
                };
                (
                    merge(sources, [first, second], hints, level),
                    [first, second],
                )
            };
            self.program
                .push(action.ending_part_if(level == 0 && !self.sparse), lengths);
        }

        let lengths = [others, stretch.len];
        if self.sparse {
            if runs.merges == 0 {
                self.program.push(copy(Source::Others), [0, others]);
            }
            self.program
                .push(Action::RANK.with_hints(hints_on_path), lengths);
        } else if path_is_merged {
            let source = if runs.merges == 0 {
                Source::Others
            } else {
                Source::Merged
            };
            let action = merge([source, Source::Path], lengths, hints_on_path, 0);
            self.program.push(action.ending_part_if(true), lengths);
        }
    }

    /// Adds `len` vertices of the path that each make a part of their own.
    pub(super) const fn add_lone_vertices(&mut self, len: u32) {
        let action = if self.sparse {
            Action::RANK
        } else {
            copy(Source::Path).ending_part_if(true)
        };
        if len > 0 {
            self.program.push(action, [0, len]);
        }
    }

    /// Appends the chains to the layout by rising length, lists those lengths, and returns their number. Equally long
    /// chains come in reverse expected order: neighbours, which hints know most about, meet first, and the chains that
    /// were found first, which lie at the graph's edge, meet last.
    const fn lay_chains(
        &mut self,
        part: &Subgraph<'_>,
        cover: &Cover<'_>,
        lengths: &mut [u32],
        mut columns: Columns<'_>,
    ) -> usize {
        let (bucket_end, heads) = (columns.take(), columns.take());
        let mut index = 0;
        while index < part.len() {
            if cover.length[index] > 0 {
                bucket_end[cover.length[index] as usize - 1] += 1;
            }
            index += 1;
        }
        accumulate(bucket_end);
        let chains = bucket_end[part.len() - 1] as usize;
        index = 0;
        while index < part.len() {
            if cover.length[index] > 0 {
                let end = &mut bucket_end[cover.length[index] as usize - 1];
                *end -= 1;
                heads[*end as usize] = index as u32;
            }
            index += 1;
        }
        index = 0;
        while index < chains {
            let mut member = heads[index];
            lengths[index] = cover.length[member as usize];
            while member != END {
                self.layout.set(self.laid, part.vertices[member as usize]);
                self.laid += 1;
                member = cover.next[member as usize];
            }
            index += 1;
        }
        chains
    }
}

/// A merge with an empty run.
const fn copy(source: Source) -> Action {
    Action::merge([Source::Others, source], 0).searching_if(true)
}

const fn merge(
    sources: [Source; 2],
    [first, second]: [u32; 2],
    hints: Hints,
    level: u32,
) -> Action {
    let lopsided = first / LOPSIDED >= second || second / LOPSIDED >= first;
    let searches = match hints {
        Hints::None => lopsided,
        Hints::Masks => lopsided || first + second <= SMALL,
        Hints::Windows => true,
    };
    Action::merge(sources, level)
        .with_hints(hints)
        .searching_if(searches)
}
