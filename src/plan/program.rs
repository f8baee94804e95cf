//! The merge schedule, as a list of words.
//!
//! A header gives the plan's size, and steps follow. Each is one word if its numbers are small; otherwise that word is
//! a marker, and whole words for the numbers follow.
//!
//! It all fits in one word a vertex. A part of `s` vertices has fewer than `s` steps, which leaves room for the header.
//! A long step costs three words more, but at most one merge for each 16 vertices needs one, while every pair of
//! vertices that shares a path or a repeated step saves a word.

use super::tables::Cells;
use crate::storage::{Word, suffix};

/// The low byte of a long header.
const LONG_HEADER: usize = 0xff;
/// Lengths under this fit in a short step.
const SHORT_LENGTHS: u32 = 16;
/// The words of a long step.
const LONG_STEP: u32 = 4;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) vertices: usize,
    pub(super) path_len: usize,
}

/// Reads the header from the program's first three words, where a missing word is zero.
#[inline]
pub(super) const fn read_header([short, vertices, path_len]: [usize; 3]) -> Header {
    if short == LONG_HEADER {
        Header { vertices, path_len }
    } else {
        Header {
            vertices: short & 0xff,
            path_len: short >> 8,
        }
    }
}

/// Where a merge finds a sorted run. Each source is consumed from front to back.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// The output of the previous level of merges.
    Merged = 0,
    /// The vertices off the longest path.
    Others = 1,
    /// The longest path. Only the second run can come from here.
    Path = 2,
}

/// What the records' hints mean in a step, if it may use them to skip comparisons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hints {
    None = 0,
    /// Two halves of a 32-bit mask, low half first. Bit `d` says that the vertex precedes the one whose rank is `d`
    /// higher, and bit 31 says so of every higher rank too.
    Masks = 1,
    /// `[low, high]`: the vertex follows `path[..low]` and precedes `path[high..]`.
    Windows = 2,
}

/// What a step does, in eight bits.
#[derive(Clone, Copy)]
pub(crate) struct Action(u32);

impl Action {
    const FIRST_FROM_OTHERS: u32 = 1;
    const SECOND_SOURCE_SHIFT: u32 = 1;
    /// A fourth value of the second source, which marks the two actions that do not merge.
    const NO_MERGE: u32 = 3 << Self::SECOND_SOURCE_SHIFT;
    const PLACE: u32 = Self::NO_MERGE;
    const FOURS: u32 = Self::NO_MERGE | Self::FIRST_FROM_OTHERS;
    const HINTS_SHIFT: u32 = 3;
    const STRIDED: u32 = 1 << 5;
    const INTO_SPARE: u32 = 1 << 6;
    const ENDS_PART: u32 = 1 << 7;

    /// Merges two runs. Levels of merges write to the main and the spare buffer in turn, ending with the main one.
    pub(super) const fn merge(
        sources: [Source; 2],
        hints: Hints,
        strided: bool,
        level: u32,
    ) -> Self {
        Self(
            sources[0] as u32
                | (sources[1] as u32) << Self::SECOND_SOURCE_SHIFT
                | (hints as u32) << Self::HINTS_SHIFT
                | if strided { Self::STRIDED } else { 0 }
                | if level % 2 == 1 { Self::INTO_SPARE } else { 0 },
        )
    }

    /// Sorts single vertices into runs of four. The lengths say how many come from the others, and from the path.
    pub(super) const fn fours(level: u32) -> Self {
        Self(Self::merge([Source::Merged; 2], Hints::None, false, level).0 | Self::FOURS)
    }

    /// Finds where the part's other vertices, now sorted, fall among its stretch of the path. This ends the part.
    pub(super) const fn place(hints: Hints) -> Self {
        Self(Self::PLACE | (hints as u32) << Self::HINTS_SHIFT | Self::ENDS_PART)
    }

    pub(super) const fn ending_part(self) -> Self {
        Self(self.0 | Self::ENDS_PART)
    }

    #[inline]
    pub(crate) const fn is_place(self) -> bool {
        self.0 & Self::FOURS == Self::PLACE
    }

    #[inline]
    pub(crate) const fn sorts_fours(self) -> bool {
        self.0 & Self::FOURS == Self::FOURS
    }

    /// Whether a merge has no hints and does not stride.
    #[inline]
    pub(crate) const fn is_plain(self) -> bool {
        self.0 & (Self::STRIDED | 3 << Self::HINTS_SHIFT) == 0
    }

    #[inline]
    pub(crate) const fn sources(self) -> [Source; 2] {
        let first = match self.0 & Self::FIRST_FROM_OTHERS {
            0 => Source::Merged,
            _ => Source::Others,
        };
        let second = match self.0 >> Self::SECOND_SOURCE_SHIFT & 3 {
            0 => Source::Merged,
            1 => Source::Others,
            _ => Source::Path,
        };
        [first, second]
    }

    #[inline]
    pub(crate) const fn hints(self) -> Hints {
        match self.0 >> Self::HINTS_SHIFT & 3 {
            0 => Hints::None,
            1 => Hints::Masks,
            _ => Hints::Windows,
        }
    }

    /// Whether the merge searches the longer run, instead of comparing heads.
    #[inline]
    pub(crate) const fn is_strided(self) -> bool {
        self.0 & Self::STRIDED != 0
    }

    #[inline]
    pub(crate) const fn writes_spare(self) -> bool {
        self.0 & Self::INTO_SPARE != 0
    }

    #[inline]
    pub(crate) const fn ends_part(self) -> bool {
        self.0 & Self::ENDS_PART != 0
    }
}

/// An action on two runs, of which one may be empty.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) action: Action,
    pub(crate) lengths: [usize; 2],
    /// How many such pairs of runs follow one another. More than one only if both runs have the same source.
    pub(crate) pairs: usize,
}

/// The steps of a plan. Stale words may follow the last, so the reader stops when every vertex is sorted.
#[derive(Clone, Copy)]
pub(crate) struct Program<'a, W>(&'a [W]);

impl<'a, W: Word> Program<'a, W> {
    #[inline]
    pub(super) fn after(header: Header, words: &'a [W]) -> Self {
        Self(suffix(
            words,
            if header.vertices < LONG_HEADER { 1 } else { 3 },
        ))
    }

    #[inline]
    pub(crate) fn next_step(&mut self) -> Option<Step> {
        let word = self.0.split_off_first()?.widen();
        let mut step = Step {
            action: Action((word >> 8) as u32),
            lengths: [word & 0xf, word >> 4 & 0xf],
            pairs: 1,
        };
        if word & 0xff == 0 {
            let (&[first, second, pairs], rest) = self.0.split_first_chunk()?;
            step.lengths = [first.widen(), second.widen()];
            step.pairs = pairs.widen();
            self.0 = rest;
        }
        Some(step)
    }
}

/// Writes a program, folding equal steps into one.
pub(super) struct ProgramWriter<'a> {
    words: Cells<'a>,
    len: usize,
    /// The step being held back in case it repeats: its action and lengths.
    held: [u32; 3],
    repeats: u32,
}

impl<'a> ProgramWriter<'a> {
    pub(super) const fn new(words: Cells<'a>, header: Header) -> Self {
        let mut writer = Self {
            words,
            len: 0,
            held: [0; 3],
            repeats: 0,
        };
        if header.vertices >= LONG_HEADER {
            writer.put(LONG_HEADER as u32);
            writer.put(header.vertices as u32);
            writer.put(header.path_len as u32);
        } else if header.vertices > 0 || !writer.words.is_empty() {
            writer.put((header.vertices | header.path_len << 8) as u32);
        }
        writer
    }

    /// Adds a step on runs that are not both empty. Everything up to the end of a part is written out.
    pub(super) const fn push(&mut self, action: Action, [first, second]: [u32; 2]) {
        let [held_action, held_first, held_second] = self.held;
        if self.repeats > 0 && action.sorts_fours() && action.0 == held_action {
            self.held = [held_action, held_first + first, held_second + second];
            return;
        }
        let sources = action.sources();
        let repeats = action.0 == held_action && first == held_first && second == held_second;
        if !repeats || sources[0] as u32 != sources[1] as u32 {
            self.flush();
        }
        self.held = [action.0, first, second];
        self.repeats += 1;
        if action.ends_part() {
            self.flush();
        }
    }

    const fn flush(&mut self) {
        let [action, first, second] = self.held;
        let short = first < SHORT_LENGTHS && second < SHORT_LENGTHS;
        if short && self.repeats < LONG_STEP {
            while self.repeats > 0 {
                self.put(action << 8 | second << 4 | first);
                self.repeats -= 1;
            }
        } else if self.repeats > 0 {
            self.put(action << 8);
            self.put(first);
            self.put(second);
            self.put(self.repeats);
            self.repeats = 0;
        }
    }

    const fn put(&mut self, word: u32) {
        self.words.set(self.len, word);
        self.len += 1;
    }
}
