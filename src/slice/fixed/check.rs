//! Checks the keys against a static sorter's whole graph.

use crate::slice::check::{agrees_with_edges, agrees_with_shape};
use crate::slice::compile::{Sealed, SortStrategy};
use crate::slice::shape::SliceShape;
use crate::slice::unroll::unroll;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn agrees_with_graph<S: Sealed<N>, T: Copy, const N: usize>(
    items: &[T; N],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    if const {
        N <= 32
            && matches!(
                SortStrategy::<S, N>::SHAPE,
                Some(SliceShape::Runs { .. } | SliceShape::Grid { .. })
            )
    } {
        // Loops over such short runs or rows would take longer than the comparisons.
        unroll!(GROUP in [0 1] {
            unroll!(WIRE in ..16 {
                const INDEX: usize = 16 * GROUP + WIRE;
                if const { INDEX < N } {
                    let [left, above] = const { SortStrategy::<S, N>::predecessors(INDEX) };
                    if is_below(items, INDEX, left, is_less) || is_below(items, INDEX, above, is_less) {
                        return false;
                    }
                }
            });
        });
        return true;
    }
    match SortStrategy::<S, N>::SHAPE {
        Some(shape) => agrees_with_shape(items, shape, is_less),
        None => agrees_with_edges(items, S::EDGE_TABLE, is_less),
    }
}

/// Whether there is an item at `other`, and the one at `index` is less.
#[inline(always)]
fn is_below<T>(
    items: &[T],
    index: usize,
    other: usize,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> bool {
    matches!((items.get(index), items.get(other)), (Some(item), Some(other)) if is_less(item, other))
}
