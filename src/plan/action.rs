//! What one step of the merge schedule does, in eight bits.

/// Where a step finds a sorted run. Each source is consumed from front to back.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// The output of the previous level of merges.
    Merged = 0,
    /// The vertices off the path.
    Others = 1,
    /// The path. Only the second run can come from here.
    Path = 2,
}

/// What the records' hints mean in a step, if it may use them to skip comparisons.
#[derive(Clone, Copy)]
pub(super) enum Hints {
    None = 0,
    /// Two halves of a 32-bit mask, low half first. Bit `d` says that the vertex precedes the one whose rank is `d`
    /// higher, and bit 31 says so of every higher rank too.
    Masks = Action::MASKS as isize,
    /// `[low, high]`: the vertex follows `path[..low]` and precedes `path[high..]`.
    Windows = Action::WINDOWS as isize,
}

/// The low three bits are the two sources. Two combinations that no merge has stand for the other kinds of step.
#[derive(Clone, Copy)]
pub(crate) struct Action(pub(super) u32);

impl Action {
    const FROM_PATH: u32 = (Source::Path as u32) << 1;
    const MASKS: u32 = 1 << 3;
    const WINDOWS: u32 = 1 << 4;
    const SEARCHES: u32 = 1 << 5;
    const WRITES_SPARE: u32 = 1 << 6;
    const ENDS_PART: u32 = 1 << 7;

    const SORTS_FOURS: u32 = Self::MASKS | Self::WINDOWS;
    const ONLY_RANKS: u32 = Self::WRITES_SPARE | Self::ENDS_PART;

    /// Ends a part of a sparse sort: ranks its other vertices, which lie sorted in the main buffer, among its stretch
    /// of the path.
    pub(crate) const RANK: Self = Self(Self::FROM_PATH | Self::SEARCHES | Self::ONLY_RANKS);

    /// Merges two runs, `level` merges before the last. Levels write to the main and the spare buffer in turn.
    pub(super) const fn merge([first, second]: [Source; 2], level: u32) -> Self {
        Self(first as u32 | (second as u32) << 1 | ((level % 2) * Self::WRITES_SPARE))
    }

    /// Sorts single vertices, given as the second run, into runs of four.
    pub(super) const fn fours(level: u32) -> Self {
        Self(Self::merge([Source::Others; 2], level).0 | Self::SORTS_FOURS)
    }

    pub(super) const fn with_hints(self, hints: Hints) -> Self {
        Self(self.0 | hints as u32)
    }

    pub(super) const fn searching_if(self, searches: bool) -> Self {
        Self(self.0 | (searches as u32 * Self::SEARCHES))
    }

    pub(super) const fn ending_part_if(self, ends: bool) -> Self {
        Self(self.0 | (ends as u32 * Self::ENDS_PART))
    }

    /// The two [`Source`]s, as numbers.
    #[inline(always)]
    pub(crate) const fn sources(self) -> [usize; 2] {
        [self.0 as usize & 1, self.0 as usize >> 1 & 3]
    }

    #[inline(always)]
    pub(crate) const fn sorts_fours(self) -> bool {
        self.has(Self::SORTS_FOURS)
    }

    #[inline(always)]
    pub(crate) const fn only_ranks(self) -> bool {
        self.has(Self::ONLY_RANKS)
    }

    /// Whether the second run is a stretch of the path, whose vertices have no hints.
    #[inline(always)]
    pub(crate) const fn places_on_path(self) -> bool {
        self.has(Self::FROM_PATH)
    }

    /// Whether both runs have hints to compare.
    #[inline(always)]
    pub(crate) const fn compares_hints(self) -> bool {
        self.0 & (Self::MASKS | Self::WINDOWS) != 0 && !self.places_on_path()
    }

    #[inline(always)]
    pub(crate) const fn has_windows(self) -> bool {
        self.has(Self::WINDOWS)
    }

    /// Whether the merge searches the longer run, instead of comparing heads. It must if it has windows or an empty run.
    #[inline(always)]
    pub(crate) const fn searches(self) -> bool {
        self.has(Self::SEARCHES)
    }

    #[inline(always)]
    pub(crate) const fn writes_spare(self) -> bool {
        self.has(Self::WRITES_SPARE)
    }

    #[inline(always)]
    pub(crate) const fn ends_part(self) -> bool {
        self.has(Self::ENDS_PART)
    }

    #[inline(always)]
    const fn has(self, bits: u32) -> bool {
        self.0 & bits == bits
    }
}
