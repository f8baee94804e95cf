//! What one step of the program does, in eight bits.
//!
//! The merges of a series part form a tree, and a *tier* is one level of that tree. A sorter has a main and a spare
//! buffer. Each tier reads from one of them and writes to the other.
//!
//! ```text
//!   7    6      5      4    3   2      1     0
//! | output | searches | method | second  | first |
//!                                  the sources of the two runs
//! ```

/// Where a step finds a sorted run. Each source is consumed from front to back.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// The output of the previous tier of merges.
    Merged = 0,
    /// The vertices off the path.
    Others = 1,
    /// The path. Only the second run can come from here.
    Path = 2,
}

/// The [`Source`] of each run, as a number that can index a sorter's cursors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SourceIndices {
    pub(crate) first: usize,
    pub(crate) second: usize,
}

/// Which hints a merge may use to skip comparisons. These are three of the four values of the `method` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hints {
    None = 0,
    Masks = 1,
    Windows = 2,
}

/// The fourth value of the `method` bits. The step takes four unordered vertices as its second run, and sorts them.
const FOURS: u32 = 3;

/// Where a step's result goes.
#[derive(Clone, Copy)]
pub(in crate::plan) enum Output {
    /// To the main buffer, for the next tier.
    Main = 0,
    /// To the spare buffer, for the next tier.
    Spare = 1,
    /// To the main buffer, as the final result of a series part.
    Finished = 2,
    /// The last step of a series part in a [sparse](super::is_sparse) plan. The first run is already sorted in the main
    /// buffer, and stays there. The spare buffer gets the position of each of its vertices in the whole sorted order.
    Ranks = 3,
}

impl Output {
    /// The output of a merge that `tier` more merges follow in its part. The tiers alternate between the two buffers.
    pub(in crate::plan) const fn of_tier(tier: u32, ends_part: bool) -> Self {
        match (tier % 2, ends_part) {
            (_, true) => Self::Finished,
            (0, false) => Self::Main,
            _ => Self::Spare,
        }
    }

    /// The output of the merges whose results this merge reads.
    #[inline(always)]
    pub(in crate::plan) const fn of_tier_before(self) -> Self {
        match self {
            Self::Main | Self::Finished => Self::Spare,
            Self::Spare | Self::Ranks => Self::Main,
        }
    }
}

/// A range of bits in an [`Action`].
#[derive(Clone, Copy)]
struct BitField {
    lowest: u32,
    width: u32,
}

const FIRST: BitField = BitField::new(0, 1);
const SECOND: BitField = BitField::new(1, 2);
const METHOD: BitField = BitField::new(3, 2);
const SEARCHES: BitField = BitField::new(5, 1);
const OUTPUT: BitField = BitField::new(6, 2);

impl BitField {
    const fn new(lowest: u32, width: u32) -> Self {
        Self { lowest, width }
    }

    #[inline(always)]
    const fn encode(self, value: u32) -> u32 {
        value << self.lowest
    }

    #[inline(always)]
    const fn decode(self, action: Action) -> u32 {
        action.0 >> self.lowest & ((1 << self.width) - 1)
    }

    /// Whether every bit that is set in `value` is also set in this field of `action`.
    #[inline(always)]
    const fn has_bits(self, value: u32, action: Action) -> bool {
        action.0 & self.encode(value) == self.encode(value)
    }
}

/// The eight bits that the picture at the top of this file shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action(pub(super) u32);

impl Action {
    /// The last step of a series part in a sparse plan. It finds where each vertex off the path belongs in the part's
    /// segment of the path.
    pub(crate) const RANK: Self =
        Self::merge(Source::Merged, Source::Path, Output::Ranks).searching_if(true);

    /// Merges two runs by comparing their first vertices, without hints.
    pub(in crate::plan) const fn merge(first: Source, second: Source, output: Output) -> Self {
        Self(
            FIRST.encode(first as u32)
                | SECOND.encode(second as u32)
                | OUTPUT.encode(output as u32),
        )
    }

    /// Sorts four unordered vertices.
    pub(in crate::plan) const fn fours(output: Output) -> Self {
        Self(Self::merge(Source::Others, Source::Others, output).0 | METHOD.encode(FOURS))
    }

    pub(in crate::plan) const fn with_hints(self, hints: Hints) -> Self {
        Self(self.0 | METHOD.encode(hints as u32))
    }

    pub(in crate::plan) const fn searching_if(self, searches: bool) -> Self {
        Self(self.0 | SEARCHES.encode(searches as u32))
    }

    #[inline(always)]
    pub(crate) const fn sources(self) -> SourceIndices {
        SourceIndices {
            first: FIRST.decode(self) as usize,
            second: SECOND.decode(self) as usize,
        }
    }

    /// Whether the second run is a segment of the path, whose vertices have no hints.
    #[inline(always)]
    pub(crate) const fn places_on_path(self) -> bool {
        SECOND.has_bits(Source::Path as u32, self)
    }

    #[inline(always)]
    pub(crate) const fn sorts_fours(self) -> bool {
        METHOD.has_bits(FOURS, self)
    }

    #[inline(always)]
    pub(super) const fn hints(self) -> Hints {
        match METHOD.decode(self) {
            1 => Hints::Masks,
            2 => Hints::Windows,
            _ => Hints::None,
        }
    }

    /// Whether both runs of a merge have hints to compare.
    #[inline(always)]
    pub(crate) const fn compares_hints(self) -> bool {
        METHOD.decode(self) != Hints::None as u32 && !self.places_on_path()
    }

    /// Whether a merge's hints are windows.
    #[inline(always)]
    pub(crate) const fn has_windows(self) -> bool {
        METHOD.has_bits(Hints::Windows as u32, self)
    }

    /// Whether the merge searches the longer run, instead of stepping through both. A merge must search if it has an
    /// empty run, or if both runs have windows. Placing a run on the path without a search ignores the windows.
    #[inline(always)]
    pub(crate) const fn searches(self) -> bool {
        SEARCHES.has_bits(1, self)
    }

    /// Whether the output is [`Output::Spare`] or [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn writes_spare(self) -> bool {
        OUTPUT.has_bits(Output::Spare as u32, self)
    }

    /// Whether the output is [`Output::Finished`] or [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn ends_part(self) -> bool {
        OUTPUT.has_bits(Output::Finished as u32, self)
    }

    /// Whether the output is [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn only_ranks(self) -> bool {
        OUTPUT.has_bits(Output::Ranks as u32, self)
    }
}
