//! The merge for [integer keys](super::integers), which is `unsafe` for speed.
//!
//! ```text
//! until the two ends meet, or one has used up a run:
//!     move the two smallest of the next vertices to the front of the output
//!     move the two largest of the last vertices to the back of the output
//! copy what is left between the ends
//! ```
//!
//! No step branches on which key is smaller. A step has to wait for two loads that depend on the previous step: a
//! vertex, and then its key. So the two ends run side by side, and each moves two vertices per wait, for which it makes
//! three comparisons at once. Steps run in rounds that are too short to reach the end of a run, so they test for none.
//!
//! Soundness depends on this file alone. The keys only choose which cursor advances.

#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use crate::hint::{cold_path, keep_loop_short};
use crate::sort::compare::{Keys, VertexComparator, wins_tie};
use crate::storage::Word;

/// Merges `a` and `b` into `output`, which must be as long as both. Returns `None` if the two ends took the same vertex,
/// which happens only if a run is not sorted. `output` is then meaningless.
#[inline(always)]
pub(super) fn merge<W: Word, K: Keys>(
    items: K::Items,
    comparator: &mut VertexComparator<'_, W, K>,
    (a, b): (&[W], &[W]),
    output: &mut [W],
) -> Option<()> {
    if output.len() != a.len() + b.len() {
        return None;
    }
    let (mut steps, half) = (a.len().min(b.len()), output.len() / 2);
    let (a, b, output) = (
        a.as_ptr_range(),
        b.as_ptr_range(),
        output.as_mut_ptr_range(),
    );
    let mut front = End::<W, false>::new(a.start, b.start, output.start);
    let mut back = End::<W, true>::new(a.end, b.end, output.end);
    // SAFETY: A round moves at most `steps` vertices at each end. Before it, each end has at least `steps` vertices of
    // each run ahead of it, and the front has at least `steps` places before `middle`. The back has moved as many
    // vertices as the front, so the same holds for it. Thus no cursor leaves its slice, whatever the keys are.
    unsafe {
        let middle = output.start.add(half);
        while steps > 0 {
            let stop = front.output.add(steps - steps % 2);
            while front.output != stop {
                front.move_two(items, comparator)?;
                back.move_two(items, comparator)?;
            }
            if steps % 2 == 1 {
                front.move_one(comparator)?;
                back.move_one(comparator)?;
            }
            if front.output == middle {
                break;
            }
            steps = (middle.offset_from_unsigned(front.output))
                .min(a.end.offset_from_unsigned(front.a))
                .min(b.end.offset_from_unsigned(front.b))
                .min(back.a.offset_from_unsigned(a.start))
                .min(back.b.offset_from_unsigned(b.start));
        }
    }
    // If the ends have met in one run, and the rest of the other just fills the output, each vertex is moved once.
    let (mut rest, rest_end) =
        select_unpredictable(front.a == back.a, (front.b, back.b), (front.a, back.a));
    // SAFETY: Each pair of cursors lies in one slice. The test leaves as many vertices from `rest` on as the loop copies.
    unsafe {
        if rest_end.offset_from(rest) != back.output.offset_from(front.output) {
            return None;
        }
        while front.output != back.output {
            *front.output = *rest;
            (front.output, rest) = (front.output.add(1), rest.add(1));
            // Usually one vertex is left, or none.
            keep_loop_short();
        }
    }
    Some(())
}

/// The cursors of one end of a merge. Each lies between the entries that this end has passed and those *ahead* of it.
struct End<W, const IS_BACK: bool> {
    a: *const W,
    b: *const W,
    output: *mut W,
}

impl<W: Word, const IS_BACK: bool> End<W, IS_BACK> {
    const STEP: isize = if IS_BACK { -1 } else { 1 };
    /// The offsets of the first and the second entry ahead of a cursor.
    const AHEAD: [isize; 2] = if IS_BACK { [-1, -2] } else { [0, 1] };

    fn new(a: *const W, b: *const W, output: *mut W) -> Self {
        Self { a, b, output }
    }

    /// # Safety
    ///
    /// Each cursor must have two entries of its slice ahead of it.
    #[inline(always)]
    unsafe fn move_two<K: Keys>(
        &mut self,
        items: K::Items,
        comparator: &mut VertexComparator<'_, W, K>,
    ) -> Option<()> {
        // SAFETY: Both calls have the contract of this one.
        let from_a = unsafe {
            match self.write_two::<K, false>(items, comparator) {
                Some(from_a) => from_a,
                None => Self::write_two_with_ties(self.a, self.b, self.output, comparator)?,
            }
        };
        self.advance(from_a, 2 - from_a);
        Some(())
    }

    /// It takes copies of the cursors, so that the caller's can stay in registers.
    ///
    /// # Safety
    ///
    /// As for [`move_two`](Self::move_two).
    #[cold]
    #[inline(never)]
    unsafe fn write_two_with_ties<K: Keys>(
        a: *const W,
        b: *const W,
        output: *mut W,
        comparator: &mut VertexComparator<'_, W, K>,
    ) -> Option<isize> {
        // SAFETY: The call has the contract of this one.
        unsafe { Self::new(a, b, output).write_two::<K, true>(comparator.keys.items(), comparator) }
    }

    /// Writes the two vertices that this end takes next, and returns how many are from `a`: 0, 1 or 2. Unless it
    /// `BREAKS_TIES`, it returns `None` for a tie.
    ///
    /// # Safety
    ///
    /// As for [`move_two`](Self::move_two).
    #[inline(always)]
    unsafe fn write_two<K: Keys, const BREAKS_TIES: bool>(
        &self,
        items: K::Items,
        comparator: &mut VertexComparator<'_, W, K>,
    ) -> Option<isize> {
        let VertexComparator {
            keys,
            records,
            ties,
        } = comparator;
        let mut read = |run: *const W, offset| {
            // SAFETY: The offset is that of one of the two entries ahead.
            let vertex = unsafe { *run.offset(offset) };
            Some((vertex, keys.value(K::key(items, vertex.widen())?)))
        };
        let [first, second] = Self::AHEAD;
        let (a0, a1) = (read(self.a, first)?, read(self.a, second)?);
        let (b0, b1) = (read(self.b, first)?, read(self.b, second)?);
        if !BREAKS_TIES && (a0.1 == b0.1 || a1.1 == b0.1 || a0.1 == b1.1) {
            cold_path();
            return None;
        }
        let wins = |a: &(W, K::Value), b: &(W, K::Value)| {
            let (low, high) = if IS_BACK { (b, a) } else { (a, b) };
            (low.1 < high.1)
                | (BREAKS_TIES && (low.1 == high.1) & wins_tie(records, ties, low.0, high.0))
        };
        let (a_first, a_twice, a_second) = (wins(&a0, &b0), wins(&a1, &b0), wins(&a0, &b1));
        // SAFETY: These are the two places ahead.
        unsafe {
            *self.output.offset(first) = select_unpredictable(a_first, a0.0, b0.0);
            *self.output.offset(second) = select_unpredictable(
                a_first,
                select_unpredictable(a_twice, a1.0, b0.0),
                select_unpredictable(a_second, a0.0, b1.0),
            );
        }
        Some(select_unpredictable(
            a_first,
            1 + isize::from(a_twice),
            a_second.into(),
        ))
    }

    /// # Safety
    ///
    /// Each cursor must have an entry of its slice ahead of it.
    #[inline(always)]
    unsafe fn move_one<K: Keys>(
        &mut self,
        comparator: &mut VertexComparator<'_, W, K>,
    ) -> Option<()> {
        let [next, _] = Self::AHEAD;
        // SAFETY: Only the entry ahead of each cursor is used.
        unsafe {
            let (a, b) = (*self.a.offset(next), *self.b.offset(next));
            let from_a = comparator.precedes_without_branch(a, b)? != IS_BACK;
            *self.output.offset(next) = select_unpredictable(from_a, a, b);
            self.advance(from_a.into(), (!from_a).into());
        }
        Some(())
    }

    #[inline(always)]
    fn advance(&mut self, from_a: isize, from_b: isize) {
        self.a = self.a.wrapping_offset(Self::STEP * from_a);
        self.b = self.b.wrapping_offset(Self::STEP * from_b);
        self.output = self.output.wrapping_offset(Self::STEP * (from_a + from_b));
    }
}
