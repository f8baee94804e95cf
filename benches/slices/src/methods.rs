//! Each way of doing a job.

use core::hint::black_box;

use unitopsort::{Graph, StaticSorter, slice};
use unitopsort_suite::jobs::{Shape, alternatives};

use crate::jobs::JOBS;

pub const NOTHING: usize = 0;
pub const DEFAULT: usize = 1;
pub const TRUSTED: usize = 2;
pub const UNSTABLE: usize = 3;
pub const CHECKED: usize = 4;
pub const AT_RUN_TIME: usize = 5;
// These three peers are right for any keys.
pub const CORE: usize = 6;
pub const INSERTION: usize = 7;
pub const MERGES: usize = 8;
pub const TRUSTING_INSERTION: usize = 9;
pub const TRUSTING_MERGES: usize = 10;

/// Whether the sizes are hidden from the compiler, on both sides.
pub const HIDES_SIZES: bool = rig::setting!("HIDE_SIZES") != 0;

#[inline(always)]
pub const fn graph(shape: Shape<'_>) -> Graph<'_> {
    match shape {
        Shape::Grid(rows, columns) => Graph::grid(rows, columns),
        Shape::Runs(lengths) => Graph::runs(lengths),
        Shape::SortedPlus(sorted, new) => Graph::sorted_plus(sorted, new),
        Shape::Jitter(len, distance) => Graph::jitter(len, distance),
    }
}

/// The same kind of shape, with sizes that the compiler cannot see.
#[inline(always)]
fn hidden(shape: Shape<'_>) -> Shape<'_> {
    match shape {
        Shape::Grid(rows, columns) => Shape::Grid(black_box(rows), black_box(columns)),
        Shape::Runs(lengths) => Shape::Runs(black_box(lengths)),
        Shape::SortedPlus(sorted, new) => Shape::SortedPlus(black_box(sorted), black_box(new)),
        Shape::Jitter(len, distance) => Shape::Jitter(black_box(len), black_box(distance)),
    }
}

/// The default static sorter of a job.
pub trait Job<const N: usize>: StaticSorter<N> {
    type Trusted: StaticSorter<N>;
    const NUMBER: usize;
    const SHAPE: Shape<'static> = JOBS.shape(Self::NUMBER);
    const IS_MEDIAN: bool = JOBS.is_median(Self::NUMBER);
}

/// Declares `Sorter`, the [`Job`] of that number, and `N`, its number of items.
macro_rules! job {
    ($number:expr) => {
        const N: usize = jobs::JOBS.shape($number).items();
        unitopsort::static_sorter! {
            struct Sorter = methods::graph(jobs::JOBS.shape($number));
            struct Trusted = Sorter::GRAPH.trusted();
        }
        impl methods::Job<N> for Sorter {
            type Trusted = Trusted;
            const NUMBER: usize = $number;
        }
    };
}
pub(crate) use job;

/// Does the job by that method. A median is left at the start of `buffer`.
#[inline(never)]
pub fn run<J: Job<N>, T: Copy + Ord, const N: usize, const METHOD: usize>(
    items: &mut [T; N],
    buffer: &mut [T; N],
) {
    // Unlike a `match`, `if const` keeps the compiler from generating the code of the other methods.
    if const { METHOD == NOTHING } {
        black_box(());
    } else if const { METHOD == DEFAULT && J::IS_MEDIAN } {
        buffer[0] = J::median(items);
    } else if const { METHOD == DEFAULT } {
        J::sort(items);
    } else if const { METHOD == TRUSTED && J::IS_MEDIAN } {
        buffer[0] = J::Trusted::median(items);
    } else if const { METHOD == TRUSTED } {
        J::Trusted::sort(items);
    } else if const { METHOD == UNSTABLE } {
        J::sort_unstable(items);
    } else if const { METHOD == CHECKED } {
        black_box(J::sort_checked(items));
    } else if const { HIDES_SIZES } {
        on_slices::<J, T, N, METHOD>(
            hidden(J::SHAPE),
            black_box(&mut items[..]),
            black_box(&mut buffer[..]),
        );
    } else {
        on_slices::<J, T, N, METHOD>(J::SHAPE, items, buffer);
    }
}

/// The methods that take slices of any length.
#[inline(always)]
fn on_slices<J: Job<N>, T: Copy + Ord, const N: usize, const METHOD: usize>(
    shape: Shape<'_>,
    items: &mut [T],
    buffer: &mut [T],
) {
    let middle = items.len() / 2;
    if const { METHOD == AT_RUN_TIME } {
        if const { !J::IS_MEDIAN } {
            _ = slice::sort(&graph(shape), items, buffer);
        } else if let Ok(median) = slice::select_nth(&graph(shape), items, middle) {
            buffer[0] = median;
        }
        return;
    }
    match const { (METHOD, J::IS_MEDIAN) } {
        (CORE, false) => items.sort_unstable(),
        (CORE, true) => _ = items.select_nth_unstable(middle),
        (INSERTION, _) => alternatives::full_insertion(items),
        (MERGES, _) => alternatives::checked_merges(shape, items, buffer),
        (TRUSTING_INSERTION, _) => alternatives::insertion(shape, items),
        _ => alternatives::merges(shape, items, buffer),
    }
    if J::IS_MEDIAN {
        buffer[0] = items[middle];
    }
}
