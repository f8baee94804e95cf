//! What one step of the program does, in eight bits.
//!
//! ```text
//!   7    6      5      4    3   2      1     0
//! | output | searches | method | second  | first |
//!                                  the runs' sources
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
pub(crate) struct Sources {
    pub(crate) first: usize,
    pub(crate) second: usize,
}

/// Which hints a merge may use to skip comparisons. These are three of the four methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hints {
    None = 0,
    Masks = 1,
    Windows = 2,
}

/// The fourth method: sorting single vertices, given as the second run, into runs of four.
const FOURS: u32 = 3;

/// Where a step's result goes.
#[derive(Clone, Copy)]
pub(in crate::plan) enum Output {
    /// To the main buffer, for the next tier.
    Main = 0,
    /// To the spare buffer, for the next tier.
    Spare = 1,
    /// To the main buffer, where it stays: this ends a part.
    Finished = 2,
    /// This ends a part of a sparse plan. The first run lies sorted in the main buffer and stays there, and the spare
    /// buffer gets the rank of each of its vertices in the whole order.
    Ranks = 3,
}

impl Output {
    /// For a merge that is `tier` merges before the last of its part. Tiers write to the two buffers in turn.
    pub(in crate::plan) const fn of_tier(tier: u32, ends_part: bool) -> Self {
        match (tier % 2, ends_part) {
            (_, true) => Self::Finished,
            (0, false) => Self::Main,
            _ => Self::Spare,
        }
    }

    /// For the merges whose results this one reads.
    #[inline(always)]
    pub(in crate::plan) const fn of_tier_before(self) -> Self {
        match self {
            Self::Main | Self::Finished => Self::Spare,
            Self::Spare | Self::Ranks => Self::Main,
        }
    }
}

/// Some neighbouring bits of an action.
#[derive(Clone, Copy)]
struct Bits {
    lowest: u32,
    width: u32,
}

const FIRST: Bits = Bits::new(0, 1);
const SECOND: Bits = Bits::new(1, 2);
const METHOD: Bits = Bits::new(3, 2);
const SEARCHES: Bits = Bits::new(5, 1);
const OUTPUT: Bits = Bits::new(6, 2);

impl Bits {
    const fn new(lowest: u32, width: u32) -> Self {
        Self { lowest, width }
    }

    #[inline(always)]
    const fn holding(self, value: u32) -> u32 {
        value << self.lowest
    }

    #[inline(always)]
    const fn of(self, action: Action) -> u32 {
        action.0 >> self.lowest & ((1 << self.width) - 1)
    }

    /// Whether the bits of `value` are all set here, whatever the others are.
    #[inline(always)]
    const fn include(self, value: u32, action: Action) -> bool {
        action.0 & self.holding(value) == self.holding(value)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action(pub(super) u32);

impl Action {
    /// Ends a part of a sparse plan: ranks its other vertices among its stretch of the path.
    pub(crate) const RANK: Self =
        Self::merge(Source::Merged, Source::Path, Output::Ranks).searching_if(true);

    /// Merges two runs by comparing their heads, without hints.
    pub(in crate::plan) const fn merge(first: Source, second: Source, output: Output) -> Self {
        Self(
            FIRST.holding(first as u32)
                | SECOND.holding(second as u32)
                | OUTPUT.holding(output as u32),
        )
    }

    pub(in crate::plan) const fn fours(output: Output) -> Self {
        Self(Self::merge(Source::Others, Source::Others, output).0 | METHOD.holding(FOURS))
    }

    pub(in crate::plan) const fn with_hints(self, hints: Hints) -> Self {
        Self(self.0 | METHOD.holding(hints as u32))
    }

    pub(in crate::plan) const fn searching_if(self, searches: bool) -> Self {
        Self(self.0 | SEARCHES.holding(searches as u32))
    }

    #[inline(always)]
    pub(crate) const fn sources(self) -> Sources {
        Sources {
            first: FIRST.of(self) as usize,
            second: SECOND.of(self) as usize,
        }
    }

    /// Whether the second run is a stretch of the path, whose vertices have no hints.
    #[inline(always)]
    pub(crate) const fn places_on_path(self) -> bool {
        SECOND.include(Source::Path as u32, self)
    }

    #[inline(always)]
    pub(crate) const fn sorts_fours(self) -> bool {
        METHOD.include(FOURS, self)
    }

    #[inline(always)]
    pub(super) const fn hints(self) -> Hints {
        match METHOD.of(self) {
            1 => Hints::Masks,
            2 => Hints::Windows,
            _ => Hints::None,
        }
    }

    /// Whether both runs of a merge have hints to compare.
    #[inline(always)]
    pub(crate) const fn compares_hints(self) -> bool {
        METHOD.of(self) != Hints::None as u32 && !self.places_on_path()
    }

    /// Whether a merge's hints are windows.
    #[inline(always)]
    pub(crate) const fn has_windows(self) -> bool {
        METHOD.include(Hints::Windows as u32, self)
    }

    /// Whether the merge searches the longer run, instead of comparing heads. It must if it has windows or an empty run.
    #[inline(always)]
    pub(crate) const fn searches(self) -> bool {
        SEARCHES.include(1, self)
    }

    /// Whether the output is [`Output::Spare`] or [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn writes_spare(self) -> bool {
        OUTPUT.include(Output::Spare as u32, self)
    }

    /// Whether the output is [`Output::Finished`] or [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn ends_part(self) -> bool {
        OUTPUT.include(Output::Finished as u32, self)
    }

    /// Whether the output is [`Output::Ranks`].
    #[inline(always)]
    pub(crate) const fn only_ranks(self) -> bool {
        OUTPUT.include(Output::Ranks as u32, self)
    }
}
