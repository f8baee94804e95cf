//! Each way to do a whole job, with its sizes as constants.

use core::hint::black_box;

use unitopsort::{Graph, StaticSorter, slice};
use unitopsort_suite::jobs::{Shape, plain};
use unitopsort_suite::records::slices::Way;

/// A number that the build was given in a variable, or 0.
pub const fn setting(text: Option<&str>) -> usize {
    let Some(text) = text else {
        return 0;
    };
    match usize::from_str_radix(text, 10) {
        Ok(number) => number,
        Err(_) => panic!("a setting is not a number"),
    }
}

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

/// A static sorter, and what it is for.
pub trait Job<const N: usize>: StaticSorter<N> {
    const SHAPE: Shape<'static>;
    const IS_MEDIAN: bool;
}

/// Declares `$name`, the job of that number in a set, and `N`, its number of items.
macro_rules! job {
    ($name:ident = $set:expr, $job:expr) => {
        const N: usize = $set.shape($job).items();
        unitopsort::static_sorter! { struct $name = ways::graph($set.shape($job)); }
        impl ways::Job<N> for $name {
            const SHAPE: unitopsort_suite::jobs::Shape<'static> = $set.shape($job);
            const IS_MEDIAN: bool = $set.is_median($job);
        }
    };
}
pub(crate) use job;

/// Does the job in the way that has that index. A median is left at the start of `buffer`.
#[inline(never)]
pub fn run<J: Job<N>, T: Copy + Ord, const N: usize, const WAY: usize>(
    items: &mut [T; N],
    buffer: &mut [T; N],
) {
    match const { (Way::ALL[WAY], J::IS_MEDIAN) } {
        (Way::Nothing, _) => black_box(()),
        (Way::Static, false) => J::sort(items),
        (Way::Static, true) => buffer[0] = J::median(items),
        (Way::Network, _) => J::sort_unstable(items),
        (Way::Checked, _) => _ = black_box(J::sort_checked(items)),
        (Way::Core | Way::Insertion | Way::Merges, _) => {
            on_slices::<J, T, N, WAY>(J::SHAPE, items, buffer);
        }
        _ => on_slices::<J, T, N, WAY>(
            hidden(J::SHAPE),
            black_box(&mut items[..]),
            black_box(&mut buffer[..]),
        ),
    }
}

/// The ways that take slices of any length.
#[inline(always)]
fn on_slices<J: Job<N>, T: Copy + Ord, const N: usize, const WAY: usize>(
    shape: Shape<'_>,
    items: &mut [T],
    buffer: &mut [T],
) {
    let middle = items.len() / 2;
    match const { (Way::ALL[WAY], J::IS_MEDIAN) } {
        (Way::RunTime, false) => _ = slice::sort(&graph(shape), items, buffer),
        (Way::RunTime, true) => {
            if let Ok(median) = slice::select_nth(&graph(shape), items, middle) {
                buffer[0] = median;
            }
            return;
        }
        (Way::Core | Way::RunTimeCore, false) => items.sort_unstable(),
        (Way::Core | Way::RunTimeCore, true) => _ = items.select_nth_unstable(middle),
        (Way::Insertion | Way::RunTimeInsertion, _) => plain::insertion(shape, items),
        _ => plain::merges(shape, items, buffer),
    }
    if J::IS_MEDIAN {
        buffer[0] = items[middle];
    }
}
