//! The *record* of a vertex: its topological rank, and two words of hints. A *hint* lets a sorter order two vertices
//! without a comparison.
//!
//! ```text
//!                                  word 0   word 1            word 2
//! off the path, with a window    | rank   | low             | high             |
//! off the path, with a mask      | rank   | bits 0 to 15    | bits 16 to 31    |
//! on the path                    | rank   | not read by a sorter                 |
//! ```
//!
//! A record does not say which kind it is. The action of the step that reads it says that.

use super::words::WordsMut;
use crate::hint::cold_path;
use crate::storage::Word;

pub(in crate::plan) const RECORD_WORDS: usize = 3;
const RANK: usize = 0;
const LOW: usize = 1;
const HIGH: usize = 2;

/// The number of bits of a mask in each of its two words.
const MASK_BITS_PER_WORD: u32 = 16;

/// Where a vertex can lie on the path: it follows `path[..low]` and precedes `path[high..]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PathWindow<W> {
    pub(crate) low: W,
    pub(crate) high: W,
}

impl<W: Word> PathWindow<W> {
    /// Whether some vertex of the path follows this window's vertex and precedes the other's.
    #[inline(always)]
    pub(crate) fn ends_before(self, other: Self) -> bool {
        self.high < other.low
    }
}

/// Bit `d` says that the vertex precedes the vertex whose rank is larger by `d`. Bit [`FAR`](Self::FAR) says the same
/// for that distance and all larger ones. Bit 0 says that the vertex [starts a group](Self::starts_group).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mask(pub(in crate::plan) u32);

impl Mask {
    pub(in crate::plan) const FAR: u32 = 31;
    /// The most groups in a part. More groups keep more components apart, which saves comparisons, but each takes a
    /// pass over the part's chains and a word of stack.
    pub(crate) const MAX_GROUPS: usize = 16;

    /// Whether the vertex has the lowest rank of a *group*: one or more connected components of its part, whose ranks
    /// are consecutive. A part has either no groups or several, and each has at least two vertices.
    #[inline]
    pub(crate) fn starts_group(self) -> bool {
        self.0 & 1 != 0
    }

    /// Whether the vertex is known to precede the one whose rank is `distance` higher.
    #[inline(always)]
    pub(crate) fn precedes(self, distance: u32) -> bool {
        if distance < Self::FAR {
            self.0 >> distance & 1 != 0
        } else {
            cold_path();
            self.0 >> Self::FAR != 0
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Record<'a, W>(&'a [W; RECORD_WORDS]);

impl<W: Word> Record<'_, W> {
    /// The vertex's place in a topological order, so ranks can break every tie without reversing an edge.
    ///
    /// Only vertices of the path may share a rank. If a part has `k` vertices off the path, their ranks lie in a range
    /// of size O(`k`). They are consecutive if the part has masks.
    #[inline(always)]
    pub(crate) fn rank(self) -> W {
        self.0[RANK]
    }

    #[inline(always)]
    pub(crate) fn window(self) -> PathWindow<W> {
        PathWindow {
            low: self.0[LOW],
            high: self.0[HIGH],
        }
    }

    #[inline(always)]
    pub(crate) fn mask(self) -> Mask {
        Mask(self.0[LOW].widen() as u32 | (self.0[HIGH].widen() as u32) << MASK_BITS_PER_WORD)
    }
}

/// The records, indexed by vertex number.
#[derive(Clone, Copy)]
pub(crate) struct Records<'a, W>(pub(super) &'a [[W; RECORD_WORDS]]);

impl<'a, W: Word> Records<'a, W> {
    #[inline(always)]
    pub(crate) fn of(self, vertex: W) -> Option<Record<'a, W>> {
        Some(Record(self.0.get(vertex.widen())?))
    }
}

/// The records that `Planner` is writing.
pub(in crate::plan) struct RecordsMut<'a>(pub(in crate::plan) WordsMut<'a>);

impl RecordsMut<'_> {
    pub(in crate::plan) const fn set_rank(&mut self, vertex: usize, rank: u32) {
        self.0.set(RECORD_WORDS * vertex + RANK, rank);
    }

    pub(in crate::plan) const fn set_window(&mut self, vertex: usize, window: PathWindow<u32>) {
        self.set_hints(vertex, window.low, window.high);
    }

    pub(in crate::plan) const fn set_mask(&mut self, vertex: usize, mask: Mask) {
        self.set_hints(
            vertex,
            mask.0 % (1 << MASK_BITS_PER_WORD),
            mask.0 >> MASK_BITS_PER_WORD,
        );
    }

    /// Sets [`Mask::starts_group`] in a mask that has been written.
    pub(in crate::plan) const fn start_group(&mut self, vertex: usize) {
        let index = RECORD_WORDS * vertex + LOW;
        self.0.set(index, self.0.get(index) | 1);
    }

    const fn set_hints(&mut self, vertex: usize, low: u32, high: u32) {
        self.0.set(RECORD_WORDS * vertex + LOW, low);
        self.0.set(RECORD_WORDS * vertex + HIGH, high);
    }
}

/// The records that `QuickPlanner` is writing. Unlike [`RecordsMut`], this is generic over the word, and cannot panic.
pub(in crate::plan) struct QuickRecordsMut<'a, W>(pub(in crate::plan) &'a mut [[W; RECORD_WORDS]]);

impl<W: Word> QuickRecordsMut<'_, W> {
    /// The records of the first `vertices` vertices.
    #[inline(always)]
    pub(in crate::plan) fn prefix(&mut self, vertices: usize) -> Option<QuickRecordsMut<'_, W>> {
        self.0.get_mut(..vertices).map(QuickRecordsMut)
    }

    #[inline(always)]
    pub(in crate::plan) fn of(&mut self, vertex: usize) -> Option<RecordMut<'_, W>> {
        self.0.get_mut(vertex).map(RecordMut)
    }
}

pub(in crate::plan) struct RecordMut<'a, W>(&'a mut [W; RECORD_WORDS]);

impl<W: Word> RecordMut<'_, W> {
    #[inline(always)]
    pub(in crate::plan) fn rank(&self) -> W {
        Record(self.0).rank()
    }

    #[inline(always)]
    pub(in crate::plan) fn window(&self) -> PathWindow<W> {
        Record(self.0).window()
    }

    #[inline(always)]
    pub(in crate::plan) fn set_rank(&mut self, rank: W) {
        self.0[RANK] = rank;
    }

    #[inline(always)]
    pub(in crate::plan) fn set_window(&mut self, window: PathWindow<W>) {
        (self.0[LOW], self.0[HIGH]) = (window.low, window.high);
    }

    #[inline(always)]
    pub(in crate::plan) fn set_window_end(&mut self, high: W) {
        self.0[HIGH] = high;
    }
}
