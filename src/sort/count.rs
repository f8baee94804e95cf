//! How much of an order is wanted. It is a type, so that a whole sort carries no code for stopping early.

/// A number of ranks.
pub(super) trait Count: Copy {
    /// `len`, or this count if that is less.
    fn limit(self, len: usize) -> usize;

    /// What remains after `done` ranks.
    fn after(self, done: usize) -> Self;

    /// Whether this count is under `len`.
    #[inline(always)]
    fn cuts_short(self, len: usize) -> bool {
        self.limit(len) < len
    }
}

/// Every rank.
#[derive(Clone, Copy)]
pub(super) struct All;

impl Count for All {
    #[inline(always)]
    fn limit(self, len: usize) -> usize {
        len
    }

    #[inline(always)]
    fn after(self, _done: usize) -> Self {
        self
    }
}

impl Count for usize {
    #[inline(always)]
    fn limit(self, len: usize) -> usize {
        len.min(self)
    }

    #[inline(always)]
    fn after(self, done: usize) -> Self {
        self.saturating_sub(done)
    }
}
