//! The list of sorts, and how each alternative is called.

use heapless::binary_heap::{BinaryHeap, Min};

use super::{
    Cost, Input, Key, Meter, Output, WrongOrder, add_to_checksum, checksum, measure, measure_loaded,
};
use crate::alternatives::heapsort;

/// A sort in the benchmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sorter {
    /// `unitopsort::MergeSorter`.
    Merge,
    /// `unitopsort::HeapSorter`.
    Heap,
    /// `sort_unstable` on the keys.
    Unstable,
    /// `sort_unstable_by_key` on indices, which like the two sorters leaves the keys in place.
    UnstableIndices,
    /// `sort` on the keys.
    Stable,
    /// `heapless::BinaryHeap`: push all, then pop all.
    BinaryHeap,
    /// [`heapsort`].
    TopologicalHeapsort,
}

impl Sorter {
    /// The two sorters of `unitopsort`, and then the alternatives.
    pub const ALL: [Self; 7] = [
        Self::Merge,
        Self::Heap,
        Self::Unstable,
        Self::UnstableIndices,
        Self::Stable,
        Self::BinaryHeap,
        Self::TopologicalHeapsort,
    ];
    /// All but the two sorters of `unitopsort`.
    pub const ALTERNATIVES: &[Self] = Self::ALL.split_at(2).1;

    /// The name in `device.csv` and `baseline.tsv`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Merge => "merge",
            Self::Heap => "heap",
            Self::Unstable => "sort_unstable",
            Self::UnstableIndices => "sort_unstable_indices",
            Self::Stable => "sort",
            Self::BinaryHeap => "binary_heap",
            Self::TopologicalHeapsort => "topological_heapsort",
        }
    }

    /// The name in Markdown.
    pub fn label(self) -> &'static str {
        match self {
            Self::Merge => "`MergeSorter`",
            Self::Heap => "`HeapSorter`",
            Self::Unstable => "`sort_unstable`",
            Self::UnstableIndices => "index sort",
            Self::Stable => "`sort`",
            Self::BinaryHeap => "`BinaryHeap`",
            Self::TopologicalHeapsort => "topological heapsort",
        }
    }

    /// The sorter's bit in a word that selects several.
    pub fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// Measures an alternative on at most `N` keys, with its working memory on the stack. The index sort
/// uses indices of type `I`. A sort that cannot use the graph gets its input in a topological order
/// at no cost. Two such orders are tried, and the lower cost counts.
///
/// # Panics
/// If `sorter` is one of the sorters of `unitopsort`, which this crate does not link.
pub fn measure_alternative<M: Meter, I, const N: usize>(
    sorter: Sorter,
    input: &Input<'_>,
) -> Result<Cost, WrongOrder>
where
    I: Copy + Default + TryFrom<u32> + Into<u32>,
{
    let from_order = |order| match sorter {
        Sorter::Unstable => on_keys::<M, N>(input, order, <[_]>::sort_unstable),
        Sorter::UnstableIndices => on_indices::<M, I, N>(input, order),
        Sorter::Stable => on_keys::<M, N>(input, order, <[_]>::sort),
        _ => through_binary_heap::<M, N>(input, order),
    };
    let [first, second] = input.topological_orders;
    match sorter {
        Sorter::Merge | Sorter::Heap => panic!("not an alternative"),
        Sorter::TopologicalHeapsort => by_heapsort::<M, N>(input),
        _ => Ok(from_order(first)?.min(from_order(second)?)),
    }
}

fn arrange<K: Key>(arranged: &mut [K], keys: &[K], order: &[u32]) {
    for (slot, &v) in arranged.iter_mut().zip(order) {
        *slot = keys[v as usize];
    }
}

// None of these is inlined, so that a device's stack holds the memory of only one sort at a time.

#[inline(never)]
fn on_keys<M: Meter, const N: usize>(
    input: &Input<'_>,
    order: &[u32],
    sort: impl Fn(&mut [M::Key]),
) -> Result<Cost, WrongOrder> {
    measure_loaded::<M, N, [M::Key]>(
        input,
        Output::Keys,
        &mut [0.into(); N][..order.len()],
        |arranged, keys| arrange(arranged, keys, order),
        |arranged, _| {
            sort(arranged);
            checksum(arranged.iter().map(|&key| key.into() as usize))
        },
    )
}

#[inline(never)]
fn on_indices<M: Meter, I, const N: usize>(
    input: &Input<'_>,
    order: &[u32],
) -> Result<Cost, WrongOrder>
where
    I: Copy + Default + TryFrom<u32> + Into<u32>,
{
    measure_loaded::<M, N, [I]>(
        input,
        Output::Vertices,
        &mut [I::default(); N][..order.len()],
        |indices, _| {
            for (index, &v) in indices.iter_mut().zip(order) {
                *index = v.try_into().unwrap_or_default();
            }
        },
        |indices, keys| {
            indices.sort_unstable_by_key(|&v| keys[v.into() as usize]);
            checksum(indices.iter().map(|&v| v.into() as usize))
        },
    )
}

#[inline(never)]
fn through_binary_heap<M: Meter, const N: usize>(
    input: &Input<'_>,
    order: &[u32],
) -> Result<Cost, WrongOrder> {
    let mut heap = BinaryHeap::<M::Key, Min, N>::new();
    measure_loaded::<M, N, [M::Key]>(
        input,
        Output::Keys,
        &mut [0.into(); N][..order.len()],
        |arranged, keys| arrange(arranged, keys, order),
        |arranged, _| super::queue::run(&mut heap, arranged, arranged.len()),
    )
}

#[inline(never)]
fn by_heapsort<M: Meter, const N: usize>(input: &Input<'_>) -> Result<Cost, WrongOrder> {
    let nodes = &mut [heapsort::Node::default(); N];
    measure::<M, N>(input, |keys| {
        let mut checksum = 0;
        let is_less = |a: u32, b: u32| keys[a as usize] < keys[b as usize];
        heapsort::sort(input.successors, input.in_degrees, nodes, is_less, |v| {
            checksum = add_to_checksum(checksum, v)
        });
        checksum
    })
}
