//! Finds the *candidates* for a range of ranks: the items that can have one of those ranks, given the shape.
//!
//! An item cannot have rank `r` if the shape puts more than `r` items before it, or more than `n - 1 - r` after it.

use super::shape::SliceShape;

/// The ranks from `lowest` to `highest` inclusive, among `len` items.
#[derive(Clone, Copy)]
pub(crate) struct Ranks {
    pub(super) lowest: usize,
    pub(super) highest: usize,
    pub(super) len: usize,
}

impl Ranks {
    #[inline(always)]
    pub(super) const fn one(rank: usize, len: usize) -> Self {
        Self {
            lowest: rank,
            highest: rank,
            len,
        }
    }

    pub(super) const fn all(len: usize) -> Self {
        Self {
            lowest: 0,
            highest: len.saturating_sub(1),
            len,
        }
    }
}

/// The candidates within one run, one row or column of a grid, or one stretch of unsorted items.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// The index of the first candidate. The others follow at intervals of [`Candidates::stride`].
    pub(super) start: usize,
    pub(super) len: usize,
    pub(super) is_sorted: bool,
}

/// Lists the spans of candidates, in an order that agrees with the shape. It is not an `Iterator`, because a `const fn`
/// cannot use one.
pub(super) struct Candidates<'a> {
    shape: SliceShape<'a>,
    ranks: Ranks,
    /// The number of spans that have been returned.
    listed: usize,
    /// The number of items in the runs, rows or columns of those spans.
    next: usize,
    /// The number of items so far that are not candidates, because they come before the lowest rank.
    pub(super) below: usize,
    /// The distance between the items of a span. A grid is read along its longer side, so for a tall grid this is the
    /// length of a row. Otherwise it is 1.
    pub(super) stride: usize,
}

impl<'a> Candidates<'a> {
    #[inline(always)]
    pub(super) const fn new(shape: SliceShape<'a>, ranks: Ranks) -> Self {
        let stride = match shape {
            SliceShape::Grid { columns } if columns.saturating_mul(columns) < ranks.len => columns,
            _ => 1,
        };
        Self {
            shape,
            ranks,
            listed: 0,
            next: 0,
            below: 0,
            stride,
        }
    }

    /// Returns the next span, which may be empty.
    #[inline(always)]
    pub(super) const fn next(&mut self) -> Option<Span> {
        let Ranks {
            lowest,
            highest,
            len: n,
        } = self.ranks;
        let (line, mut start) = (self.listed, self.next);
        if start >= n {
            return None;
        }
        let (len, is_sorted) = match self.shape {
            SliceShape::Prefix { sorted } if line == 0 => (sorted, true),
            SliceShape::Prefix { .. } | SliceShape::Jitter { .. } => (n - start, false),
            SliceShape::Runs { lengths } if line < lengths.len() => (lengths[line], true),
            SliceShape::Runs { .. } => return None,
            SliceShape::EqualRuns { len } => (min(len, n - start), true),
            SliceShape::Grid { columns } if self.stride == 1 => (columns, true),
            SliceShape::Grid { columns } => (divide(n, columns), true),
        };
        self.listed += 1;
        self.next += len;
        let (low, high) = match self.shape {
            // In a grid, the items that come before an item form a rectangle, and so do those that come after it.
            SliceShape::Grid { .. } => {
                if self.stride > 1 {
                    start = line;
                }
                let lines_left = divide(n, len) - line;
                (
                    len.saturating_sub(divide(n - lowest, lines_left)),
                    divide(highest + 1, line + 1),
                )
            }
            SliceShape::Jitter { distance } => (
                lowest.saturating_sub(distance - 1),
                highest.saturating_add(distance),
            ),
            _ if is_sorted => (len.saturating_sub(n - lowest), highest + 1),
            _ => (0, len),
        };
        self.below += low;
        Some(Span {
            start: start + low * self.stride,
            len: min(high, len) - low,
            is_sorted,
        })
    }
}

#[inline(always)]
const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// Division with no path to a panic. No divisor here is zero.
#[inline(always)]
const fn divide(dividend: usize, divisor: usize) -> usize {
    match dividend.checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}
