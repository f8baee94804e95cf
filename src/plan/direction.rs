//! Plans for reversed graphs.
//!
//! A graph lists only the successors of each vertex, and reversing its edges would take memory for all of them. So the
//! planner analyses a reversed graph as it was given, and writes the plan as a mirror image: the series parts from last
//! to first, and each path, chain, window and mask backwards.

/// Whether the plan is written as a mirror image.
#[derive(Clone, Copy)]
pub(super) struct PlanDirection {
    pub(super) mirrored: bool,
}

impl PlanDirection {
    /// The index that a pass over `len` entries in this direction visits at `step`.
    #[inline]
    pub(super) const fn nth(self, step: usize, len: usize) -> usize {
        if self.mirrored { len - 1 - step } else { step }
    }
}
