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
}

/// Room for the heap, whatever its storage.
pub(crate) trait Slots {
    type Word: Word;

    fn arrays(&mut self) -> Arrays<'_, Self::Word, 1>;

    /// Emits each of the slots `0..len`, for which there is room, once,
    /// in the order of `precedes`, until `emit` breaks.
    ///
    /// `precedes(a, b)` is only asked with `a > b`. It may lie or panic; nothing carries over from one
    /// call to the next. The time is O(len) plus the unified bound of the slots emitted.
    fn pop_in_order(
        &mut self,
        len: usize,
        precedes: impl FnMut(usize, usize) -> bool,
        mut emit: impl FnMut(usize) -> ControlFlow<()>,
    ) {
        if len == 0 {
            return;
        }
        let arrays = self.arrays();
        *arrays.state = State::EMPTY;
        let mut engine = Engine::<_, Shipped, _, 1>::new(arrays, precedes);
        engine.load(len);
        for remaining in (0..len).rev() {
            if emit(engine.first()).is_break() || remaining == 0 {
                return;
            }
            engine.pop();
        }
    }
}

impl<const N: usize> Slots for FixedSlots<N> {
    type Word = u16;

    fn arrays(&mut self) -> Arrays<'_, u16, 1> {
        self.0.arrays()
    }
}

#[cfg(feature = "alloc")]
impl Slots for GrowableSlots {
    type Word = u32;

    fn arrays(&mut self) -> Arrays<'_, u32, 1> {
        self.0.arrays()
    }
}

#[cfg(all(test, not(target_os = "none")))]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::vec::Vec;

    use unitopsort_suite::Rng;

    use super::*;
    use crate::heap::STEPS;

    /// The first `count` slots that come out.
    fn popped<const N: usize>(
        slots: &mut FixedSlots<N>,
        len: usize,
        count: usize,
        precedes: impl FnMut(usize, usize) -> bool,
    ) -> Vec<usize> {
        let mut order = Vec::new();
        slots.pop_in_order(len, precedes, |slot| {
            order.push(slot);
            match order.len() < count {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
        order
    }

    fn assert_sorts<const N: usize>(slots: &mut FixedSlots<N>, len: usize, count: usize) {
        let mut rng = Rng::with_seed(len as u64);
        let keys: Vec<u8> = (0..len).map(|_| rng.u8(..)).collect();
        let mut expected: Vec<usize> = (0..len).collect();
        expected.sort_by_key(|&slot| keys[slot]);
        expected.truncate(count);
        assert_eq!(
            popped(slots, len, count, |a, b| keys[a] < keys[b]),
            expected
        );
    }

    #[test]
    fn every_capacity_sorts_every_length_stably() {
        macro_rules! at_capacities {
            ($($capacity:literal)*) => {$(
                let mut slots = FixedSlots::<$capacity>::new();
                for len in (0..=$capacity).rev() {
                    assert_sorts(&mut slots, len, 3);
                    assert_sorts(&mut slots, len, usize::MAX);
                }
            )*};
        }
        at_capacities!(0 1 9 10 18 19 28 33 49 300);
        assert_sorts(&mut FixedSlots::<65_535>::new(), 65_535, usize::MAX);
    }

    #[test]
    fn lies_lose_no_slot_and_panics_leave_no_trace() {
        let (mut slots, mut rng) = (FixedSlots::<500>::new(), Rng::with_seed(1));
        for mut calls in (0..2000).step_by(23) {
            let mut order = popped(&mut slots, 500, usize::MAX, |_, _| rng.bool());
            order.sort_unstable();
            assert!(order.into_iter().eq(0..500));
            let failing = |_, _| match calls {
                0 => resume_unwind(std::boxed::Box::new(())),
                _ => (rng.bool(), calls -= 1).0,
            };
            let sort = AssertUnwindSafe(|| popped(&mut slots, 500, usize::MAX, failing));
            assert!(catch_unwind(sort).is_err());
            assert_sorts(&mut slots, 500, usize::MAX);
        }
    }

    #[test]
    fn the_work_does_not_depend_on_the_capacity() {
        fn steps<const N: usize>() -> u64 {
            STEPS.set(0);
            assert_sorts(&mut FixedSlots::<N>::new(), 100, usize::MAX);
            STEPS.get()
        }
        assert_eq!(steps::<100>(), steps::<60_000>());
    }
}
