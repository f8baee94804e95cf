//! The static sorter for any number of unsorted items.

use super::compile::{Layout, Sealed, vertex_count};
use crate::{__forward_to_static_sorter, Graph};

/// The static sorter for `N` items in any order, for `N` up to 4,096.
///
/// It is the same as a [`static_sorter!`](crate::static_sorter) for [`Graph::unsorted`], but `N` may be a const generic
/// parameter.
///
/// It has all the functions and constants of [`StaticSorter`](crate::StaticSorter), and you do not need to import that
/// trait. For the median of up to 25 items, it uses the shortest known network.
///
/// ```
/// use unitopsort::slice::Unsorted;
///
/// fn despike<const N: usize>(window: &[i16; N]) -> i16 {
///     Unsorted::median(window)
/// }
///
/// assert_eq!(despike(&[12, 11, 900, 13, 10]), 12);
/// assert_eq!(Unsorted::<5>::MEDIAN_EXCHANGES, Some(7));
/// ```
///
/// Too many items are a compile error:
///
/// ```compile_fail,E0080
/// unitopsort::slice::Unsorted::sort(&mut [0; 4097]);
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Unsorted<const N: usize>;

impl<const N: usize> Sealed<N> for Unsorted<N> {
    const SOURCE: Graph<'static> = Graph::unsorted(vertex_count(&Graph::unsorted(N)));
    const LAYOUT: &'static Layout<N> = &Layout::of(&Self::SOURCE);
    const EDGE_TABLE: &'static [(u16, u16)] = &[];
}

impl<const N: usize> Unsorted<N> {
    __forward_to_static_sorter!(N);
}
