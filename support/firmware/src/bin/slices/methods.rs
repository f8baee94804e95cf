//! Each method of doing a slice job.

use core::hint::black_box;

use unitopsort::{Graph, StaticSorter, slice};
use unitopsort_suite::jobs::{Shape, alternatives};
use unitopsort_suite::records::slices::Method;

/// Parses the number in a build-time variable. A missing variable means 0.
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

/// A static sorter, with the shape and the kind of its job.
pub trait Job<const N: usize>: StaticSorter<N> {
    const SHAPE: Shape<'static>;
    const IS_MEDIAN: bool;
}

/// Declares `$name`, the job of that number in a set, and `N`, its number of items.
macro_rules! job {
    ($name:ident = $set:expr, $job:expr) => {
        const N: usize = $set.shape($job).items();
        unitopsort::static_sorter! { struct $name = methods::graph($set.shape($job)); }
        impl methods::Job<N> for $name {
            const SHAPE: unitopsort_suite::jobs::Shape<'static> = $set.shape($job);
            const IS_MEDIAN: bool = $set.is_median($job);
        }
    };
}
pub(crate) use job;

/// Does the job with `Method::ALL[METHOD]`. A median is left at the start of `buffer`.
#[inline(never)]
pub fn run<J: Job<N>, T: Copy + Ord, const N: usize, const METHOD: usize>(
    items: &mut [T; N],
    buffer: &mut [T; N],
) {
    match const { (Method::ALL[METHOD], J::IS_MEDIAN) } {
        (Method::Nothing, _) => black_box(()),
        (Method::Static, false) => J::sort(items),
        (Method::Static, true) => buffer[0] = J::median(items),
        (Method::Network, _) => J::sort_unstable(items),
        (Method::Checked, _) => _ = black_box(J::sort_checked(items)),
        (Method::Core | Method::Insertion | Method::Merges, _) => {
            on_slices::<J, T, N, METHOD>(J::SHAPE, items, buffer);
        }
        _ => on_slices::<J, T, N, METHOD>(
            hidden(J::SHAPE),
            black_box(&mut items[..]),
            black_box(&mut buffer[..]),
        ),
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
    match const { (Method::ALL[METHOD], J::IS_MEDIAN) } {
        (Method::RunTime, false) => _ = slice::sort(&graph(shape), items, buffer),
        (Method::RunTime, true) => {
            if let Ok(median) = slice::select_nth(&graph(shape), items, middle) {
                buffer[0] = median;
            }
            return;
        }
        (Method::Core | Method::RunTimeCore, false) => items.sort_unstable(),
        (Method::Core | Method::RunTimeCore, true) => _ = items.select_nth_unstable(middle),
        (Method::Insertion | Method::RunTimeInsertion, _) => alternatives::insertion(shape, items),
        _ => alternatives::merges(shape, items, buffer),
    }
    if J::IS_MEDIAN {
        buffer[0] = items[middle];
    }
}
