//! The number of vertices after which a sort may stop. It is a type parameter, so that a full sort contains no code for
//! stopping early.

/// How many vertices to put in order: either a `usize`, or [`Unlimited`].
pub(super) trait Limit: Copy {
    /// Returns the smaller of `len` and this limit.
    fn cap(self, len: usize) -> usize;

    /// Returns the limit that remains after `done` vertices.
    fn minus(self, done: usize) -> Self;

    /// Whether this limit is less than `len`.
    #[inline(always)]
    fn is_less_than(self, len: usize) -> bool {
        self.cap(len) < len
    }
}

/// The limit of a full sort.
#[derive(Clone, Copy)]
pub(super) struct Unlimited;

impl Limit for Unlimited {
    #[inline(always)]
    fn cap(self, len: usize) -> usize {
        len
    }

    #[inline(always)]
    fn minus(self, _done: usize) -> Self {
        self
    }
}

impl Limit for usize {
    #[inline(always)]
    fn cap(self, len: usize) -> usize {
        len.min(self)
    }

    #[inline(always)]
    fn minus(self, done: usize) -> Self {
        self.saturating_sub(done)
    }
}
