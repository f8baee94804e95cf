//! The order in which a part's chains are merged: a Huffman tree, which minimizes the total length of the merges.
//!
//! Huffman's algorithm takes the chains by rising length, uses its own results first in, first out, and finishes each
//! level of the tree before the next. So a sort needs no stack: it reads the chains and each level from front to back.

use super::columns::Columns;
use super::cover::{Cover, END};
use super::program::{Action, Hints, ProgramWriter, Source};
use super::subgraph::Subgraph;
use super::tables::Cells;
use crate::storage::accumulate;

/// From this ratio of lengths on, searching the longer run saves enough comparisons to pay for its slower steps.
const LOPSIDED: u32 = 3;
/// Up to this length a merge with hints is always strided: there the last few comparisons are a large share.
const SMALL: u32 = 16;

/// How a part's stretch of the longest path joins its other vertices.
#[derive(Clone, Copy)]
pub(super) enum Finish {
    /// As one more chain, with these hints in the merge that first takes it.
    Merge(Hints),
    /// By placing the sorted others on it, with these hints.
    Place(Hints),
}

/// Where the chains and steps go.
pub(super) struct Schedule<'a> {
    pub(super) layout: Cells<'a>,
    /// How much of the layout is written.
    pub(super) laid: usize,
    pub(super) program: ProgramWriter<'a>,
}

impl Schedule<'_> {
    /// Adds a part that has `path_len` vertices on the longest path, and others that `cover` covers.
    pub(super) const fn add_part(
        &mut self,
        (part, cover): (&Subgraph<'_>, &Cover<'_>),
        path_len: u32,
        (hints, finish): (Hints, Finish),
        mut columns: Columns<'_>,
    ) {
        let (start, lengths) = (self.laid, columns.take());
        let chains = self.lay_chains(part, cover, lengths, columns.lend());
        let mut runs = Runs {
            chains: lengths.split_at(chains).0,
            path_len: if let Finish::Merge(_) = finish {
                path_len
            } else {
                0
            },
            merged: columns.take(),
            taken: [0; 3],
            made: 0,
            fours: 0,
        };
        if let Hints::None = hints {
            runs.fours = runs.count_singles() / 4;
        }
        let merges = chains + (runs.path_len > 0) as usize - 1 - 2 * runs.fours;
        let level = columns.take();
        runs.measure_levels(level, merges);
        while runs.made < merges {
            let level = level[runs.made];
            let is_four = runs.made < runs.fours;
            let (sources, lengths) = runs.merge_shortest();
            let hints = match (sources[1], finish) {
                (Source::Path, Finish::Merge(path_hints)) => path_hints,
                _ => hints,
            };
            let action = if is_four {
                Action::fours(level)
            } else {
                Action::merge(sources, hints, is_worth_striding(lengths, hints), level)
            };
            let last = level == 0 && runs.path_len > 0;
            self.program
                .push(if last { action.ending_part() } else { action }, lengths);
        }
        if let Finish::Place(hints) = finish {
            let others = (self.laid - start) as u32;
            if merges == 0 {
                self.program.push(copy(Source::Others), [0, others]);
            }
            self.program.push(Action::place(hints), [others, path_len]);
        }
    }

    /// Adds `len` vertices of the longest path that each make a part of their own.
    pub(super) const fn add_path(&mut self, len: u32, sparse: bool) {
        let action = if sparse {
            Action::place(Hints::None)
        } else {
            copy(Source::Path).ending_part()
        };
        if len > 0 {
            self.program.push(action, [0, len]);
        }
    }

    /// Appends the chains to the layout by rising length, lists those lengths, and returns their number. Equally long
    /// chains keep the expected order, so that neighbours, which hints know most about, meet first.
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
        while index > 0 {
            index -= 1;
            if cover.length[index] > 0 {
                let end = &mut bucket_end[cover.length[index] as usize - 1];
                *end -= 1;
                heads[*end as usize] = index as u32;
            }
        }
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
    Action::merge([Source::Others, source], Hints::None, true, 0)
}

const fn is_worth_striding([first, second]: [u32; 2], hints: Hints) -> bool {
    first / LOPSIDED >= second
        || second / LOPSIDED >= first
        || !matches!(hints, Hints::None) && first + second <= SMALL
}

/// The runs that wait to be merged, as three queues of rising lengths.
struct Runs<'a> {
    chains: &'a [u32],
    /// At least as long as any chain; zero if the path takes no part.
    path_len: u32,
    merged: &'a mut [u32],
    /// How many runs each [`Source`] has given.
    taken: [usize; 3],
    /// How many merges have been made.
    made: usize,
    /// How many of the first merges each take four single vertices at once.
    fours: usize,
}

impl Runs<'_> {
    const fn count_singles(&self) -> usize {
        let mut singles = 0;
        while singles < self.chains.len() && self.chains[singles] == 1 {
            singles += 1;
        }
        singles + (self.path_len == 1) as usize
    }

    /// Writes each merge's distance from the last one, and starts over.
    const fn measure_levels(&mut self, level: &mut [u32], merges: usize) {
        while self.made < merges {
            let mut child = self.taken[Source::Merged as usize];
            self.merge_shortest();
            while child < self.taken[Source::Merged as usize] {
                level[child] = self.made as u32 - 1;
                child += 1;
            }
        }
        // Each entry but the last names its parent, whose own entry is a level by the time it is read.
        let mut merge = merges.saturating_sub(1);
        while merge > 0 {
            merge -= 1;
            level[merge] = level[level[merge] as usize] + 1;
        }
        (self.taken, self.made) = ([0; 3], 0);
    }

    const fn merge_shortest(&mut self) -> ([Source; 2], [u32; 2]) {
        if self.made < self.fours {
            let from_path = (self.taken[Source::Others as usize] + 4 > self.chains.len()) as usize;
            self.taken[Source::Others as usize] += 4 - from_path;
            self.taken[Source::Path as usize] += from_path;
            self.merged[self.made] = 4;
            self.made += 1;
            return (
                [Source::Others, Source::Path],
                [4 - from_path as u32, from_path as u32],
            );
        }
        let (first, second) = (self.take_shortest(), self.take_shortest());
        self.merged[self.made] = first.1 + second.1;
        self.made += 1;
        match first.0 {
            Source::Path => ([second.0, first.0], [second.1, first.1]),
            _ => ([first.0, second.0], [first.1, second.1]),
        }
    }

    const fn take_shortest(&mut self) -> (Source, u32) {
        let [merged, chains, paths] = self.taken;
        let mut shortest = if chains < self.chains.len() {
            (Source::Others, self.chains[chains])
        } else if paths == 0 && self.path_len > 0 {
            (Source::Path, self.path_len)
        } else {
            (Source::Merged, u32::MAX)
        };
        if merged < self.made && self.merged[merged] < shortest.1 {
            shortest = (Source::Merged, self.merged[merged]);
        }
        self.taken[shortest.0 as usize] += 1;
        shortest
    }
}
