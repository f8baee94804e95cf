//! The heap as a sorting engine: the items are the slots `0..len`, all pushed at once in that
//! order, so no keys are stored.

#[cfg(feature = "alloc")]
use alloc::collections::TryReserveError;
use core::ops::ControlFlow;

use super::arena::FixedArena;
#[cfg(feature = "alloc")]
use super::arena::GrowableArena;
use super::engine::{Arrays, Engine, State};
use super::tuning::Shipped;
#[cfg(feature = "alloc")]
use super::tuning::Tuning;
use crate::storage::Word;

/// Room to sort up to `N` slots, in 6 bytes each.
pub(crate) struct FixedSlots<const N: usize>(FixedArena<N, 1, 2>);

impl<const N: usize> FixedSlots<N> {
    /// All zeroes.
    pub(crate) const fn new() -> Self {
        Self(FixedArena::new())
    }

    /// See [`pop_in_order`]. `len` is at most `N`.
    pub(crate) fn pop_in_order(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        emit: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        pop_in_order(self.0.arrays(), len, precedes, emit);
    }
}

/// Room to sort as many slots as have been reserved.
#[cfg(feature = "alloc")]
pub(crate) struct GrowableSlots(GrowableArena<1>);

#[cfg(feature = "alloc")]
impl GrowableSlots {
    pub(crate) const fn new() -> Self {
        Self(GrowableArena::new())
    }

    /// Makes room for `len` slots in all, which is at most `u32::MAX`.
    pub(crate) fn try_reserve(&mut self, len: usize) -> Result<(), TryReserveError> {
        if len > self.0.capacity() {
            *self = Self::new();
            self.0 = self.0.try_resized(len, len.div_ceil(Shipped::RUN))?;
        }
        Ok(())
    }

    /// See [`pop_in_order`]. `len` slots have been reserved.
    pub(crate) fn pop_in_order(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        emit: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        pop_in_order(self.0.arrays(), len, precedes, emit);
    }
}

/// Emits each of the slots `0..len` once, in the order of `precedes`, until `emit` breaks.
///
/// `precedes(a, b)` is only asked with `a > b`. It may lie or panic; nothing carries over from one
/// call to the next. The time is O(len) plus the unified bound of the slots emitted.
fn pop_in_order<W: Word>(
    arrays: Arrays<'_, W, 1>,
    len: usize,
    precedes: impl FnMut(usize, usize) -> bool,
    mut emit: impl FnMut(usize) -> ControlFlow<()>,
) {
    if len == 0 {
        return;
    }
    *arrays.state = State::EMPTY;
    let mut engine = Engine::<W, Shipped, _, 1>::new(arrays, precedes);
    engine.load(len);
    for remaining in (0..len).rev() {
        if emit(engine.first()).is_break() || remaining == 0 {
            return;
        }
        engine.pop();
    }
}
