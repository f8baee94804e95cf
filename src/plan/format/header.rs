//! The plan's sizes, at the front of the program.
//!
//! The program has only one word per vertex, so the header of a small plan has to be small too:
//!
//! ```text
//!                      15    14      10 9        5 4        0
//! under 32 vertices  | ties | longest  | path     | vertices |
//! otherwise          | ties |    0     |    1     |    0     |  then a word each: vertices, path, longest
//! ```

use super::words::WordsMut;

const FIELD_BITS: u32 = 5;
/// A plan with fewer vertices than this has a short header.
const SHORT_HEADER_LIMIT: usize = 1 << FIELD_BITS;
/// Marks a long header. As a short header it would mean a path of one vertex in a graph of none.
const LONG_MARKER: usize = SHORT_HEADER_LIMIT;
const TIES_BY_NUMBER: usize = 1 << (3 * FIELD_BITS);
const LONG_WORDS: usize = 4;

/// Which of two equal items comes first. Neither rule reverses an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ties {
    /// The item with the smaller rank comes first.
    ByRank,
    /// The item that is earlier in the slice comes first. This is used when every edge goes to a larger vertex number.
    ByNumber,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Header {
    pub(crate) vertices: usize,
    /// The number of vertices on the plan's path, which is a longest path with some segments left out.
    pub(crate) path_len: usize,
    pub(crate) longest_path_len: usize,
    pub(in crate::plan) ties: Ties,
}

impl Header {
    /// The number of words that the header takes.
    #[inline(always)]
    pub(super) const fn words(self) -> usize {
        if self.vertices < SHORT_HEADER_LIMIT {
            1
        } else {
            LONG_WORDS
        }
    }

    /// The header is the first [`words`](Self::words) entries of the result.
    #[inline(always)]
    pub(super) const fn encode(self) -> [usize; LONG_WORDS] {
        let ties = match self.ties {
            Ties::ByRank => 0,
            Ties::ByNumber => TIES_BY_NUMBER,
        };
        let sizes = if self.vertices < SHORT_HEADER_LIMIT {
            self.vertices
                + SHORT_HEADER_LIMIT * (self.path_len + SHORT_HEADER_LIMIT * self.longest_path_len)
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

    /// Writes the header to the front of `program`. An empty plan may have no words at all. Nothing is written then,
    /// and [`read`](Self::read) decodes the missing word as a plan of no vertices.
    pub(super) const fn write(self, program: &mut WordsMut<'_>) {
        let (words, mut index) = (self.encode(), 0);
        while index < self.words() && index < program.len() {
            program.set(index, words[index] as u32);
            index += 1;
        }
    }

    /// Makes `words` a plan of no vertices.
    pub(in crate::plan) const fn write_empty(words: &mut [u32]) {
        if let [first, ..] = words {
            *first = 0;
        }
    }

    /// Decodes the first words of a program. Pass zero for each word that the program does not have.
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
                vertices: short % SHORT_HEADER_LIMIT,
                path_len: short / SHORT_HEADER_LIMIT % SHORT_HEADER_LIMIT,
                longest_path_len: short / SHORT_HEADER_LIMIT / SHORT_HEADER_LIMIT,
                ties,
            },
        }
    }
}
