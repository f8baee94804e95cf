//! The plan's sizes, at the front of the program.
//!
//! A plan has one word of program a vertex, so a small plan's header has to be small too:
//!
//! ```text
//!                      15    14      10 9        5 4        0
//! under 32 vertices  | ties | longest  | path     | vertices |
//! otherwise          | ties |    0     |    1     |    0     |  then a word each: vertices, path, longest
//! ```

use super::cells::Cells;

const FIELD_BITS: u32 = 5;
/// Plans with fewer vertices have a short header.
const SHORT_PLANS: usize = 1 << FIELD_BITS;
/// A path without vertices, which no short header has.
const LONG_MARKER: usize = SHORT_PLANS;
const TIES_BY_NUMBER: usize = 1 << (3 * FIELD_BITS);
const LONG_WORDS: usize = 4;

/// Which of two equal items comes first. Neither rule reverses an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    /// The one with the lower rank.
    ByRank,
    /// The one that is earlier in the slice. Every edge goes from a lower to a higher number.
    ByNumber,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::plan) struct Header {
    pub(in crate::plan) vertices: usize,
    /// The vertices on the plan's path, which is a longest path less some stretches.
    pub(in crate::plan) path_len: usize,
    pub(in crate::plan) longest_path_len: usize,
    pub(in crate::plan) ties: Ties,
}

impl Header {
    /// How many words it takes.
    #[inline(always)]
    pub(super) const fn words(self) -> usize {
        if self.vertices < SHORT_PLANS {
            1
        } else {
            LONG_WORDS
        }
    }

    /// Its first [`words`](Self::words) are the header.
    #[inline(always)]
    pub(super) const fn encode(self) -> [usize; LONG_WORDS] {
        let ties = match self.ties {
            Ties::ByRank => 0,
            Ties::ByNumber => TIES_BY_NUMBER,
        };
        let sizes = if self.vertices < SHORT_PLANS {
            self.vertices + SHORT_PLANS * (self.path_len + SHORT_PLANS * self.longest_path_len)
        } else {
            LONG_MARKER
        };
        [
            ties | sizes,
            self.vertices,
            self.path_len,
            self.longest_path_len,
        ]
    }

    /// A plan with no room for a word has no vertices, which is what a missing word reads as.
    pub(super) const fn write(self, program: &mut Cells<'_>) {
        let (words, mut index) = (self.encode(), 0);
        while index < self.words() && index < program.len() {
            program.set(index, words[index] as u32);
            index += 1;
        }
    }

    /// Reads the program's first words, where a missing one is zero.
    #[inline(always)]
    pub(in crate::plan) const fn read(
        [first, vertices, path_len, longest_path_len]: [usize; LONG_WORDS],
    ) -> Self {
        let ties = if first & TIES_BY_NUMBER == 0 {
            Ties::ByRank
        } else {
            Ties::ByNumber
        };
        match first % TIES_BY_NUMBER {
            LONG_MARKER => Self {
                vertices,
                path_len,
                longest_path_len,
                ties,
            },
            short => Self {
                vertices: short % SHORT_PLANS,
                path_len: short / SHORT_PLANS % SHORT_PLANS,
                longest_path_len: short / SHORT_PLANS / SHORT_PLANS,
                ties,
            },
        }
    }
}
