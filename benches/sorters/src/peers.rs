//! The sorts that need no plan. None is inlined, so that the stack holds the memory of only one.

use unitopsort_suite::alternatives::heapsort;
use unitopsort_suite::harness::{Input, Meter, add_to_checksum, checksum};

use crate::N;
use crate::harness::{Cost, Output, measure, measure_loaded};

/// A sort that cannot use the graph gets its input in a topological order at no cost. Two such
/// orders are tried, and the lower cost counts.
fn from_best_order(input: &Input<'_>, sort: impl FnMut(&[u32]) -> Cost) -> Cost {
    let [first, second] = input.topological_orders.map(sort);
    first.min(second)
}

#[inline(never)]
pub fn on_keys<M: Meter>(input: &Input<'_>, sort: impl Fn(&mut [M::Key])) -> Cost {
    from_best_order(input, |order| {
        measure_loaded::<M, [M::Key]>(
            input,
            Output::Keys,
            &mut [0.into(); N][..order.len()],
            |arranged, keys| {
                for (slot, &v) in arranged.iter_mut().zip(order) {
                    *slot = keys[v as usize];
                }
            },
            |arranged, _| {
                sort(arranged);
                checksum(arranged.iter().map(|&key| key.into() as usize))
            },
        )
    })
}

#[inline(never)]
pub fn on_indices<M: Meter>(input: &Input<'_>) -> Cost {
    from_best_order(input, |order| {
        measure_loaded::<M, [u16]>(
            input,
            Output::Vertices,
            &mut [0; N][..order.len()],
            |indices, _| {
                for (index, &v) in indices.iter_mut().zip(order) {
                    *index = v as u16;
                }
            },
            |indices, keys| {
                indices.sort_unstable_by_key(|&v| keys[usize::from(v)]);
                checksum(indices.iter().map(|&v| v.into()))
            },
        )
    })
}

#[inline(never)]
pub fn by_heapsort<M: Meter>(input: &Input<'_>) -> Cost {
    let nodes = &mut [heapsort::Node::default(); N];
    measure::<M>(input, |keys| {
        let mut checksum = 0;
        let is_less = |a: u32, b: u32| keys[a as usize] < keys[b as usize];
        heapsort::sort(input.successors, input.in_degrees, nodes, is_less, |v| {
            checksum = add_to_checksum(checksum, v)
        });
        checksum
    })
}
