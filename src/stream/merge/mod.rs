//! Merges sorted iterators.

mod compare;
mod loser_tree;
mod swap;

use core::cmp::Ordering;

use compare::{Ascending, By, ByKey};
pub use loser_tree::Merge;
use loser_tree::Node;

/// The iterator that [`merge_by`] returns.
pub type MergeBy<S, F> = Merge<S, By<F>>;

/// The iterator that [`merge_by_key`] returns.
pub type MergeByKey<S, F> = Merge<S, ByKey<F>>;

/// A collection of sorted sources for [`merge()`]. All sources have the same type, which implements [`IntoIterator`].
///
/// This trait is sealed. These collections implement it:
///
/// | collection | number of sources |
/// |---|---|
/// | An array | Fixed at compile time. |
/// | [`heapless::Vec`] | Chosen at run time, up to the capacity. |
/// | `Vec` | Unlimited. Requires the `alloc` feature. The merge allocates once, when it is created. |
pub trait Sources: Sealed<Self::Item> {
    /// The type of the items that the sources yield.
    type Item;
}

/// Turns a collection of sources of `T` into the nodes of a loser tree.
pub trait Sealed<T> {
    type Source: Iterator<Item = T>;
    type Nodes: AsRef<[Node<Self::Source>]> + AsMut<[Node<Self::Source>]>;
    /// The number of sources, if it is a constant.
    const LEN: Option<usize> = None;

    fn into_nodes(self) -> Self::Nodes;
}

impl<I: IntoIterator, const K: usize> Sources for [I; K] {
    type Item = I::Item;
}

impl<I: IntoIterator, const K: usize> Sealed<I::Item> for [I; K] {
    type Source = I::IntoIter;
    type Nodes = [Node<I::IntoIter>; K];
    const LEN: Option<usize> = Some(K);

    #[inline]
    fn into_nodes(self) -> Self::Nodes {
        self.map(Node::new)
    }
}

impl<I: IntoIterator, const K: usize, L: heapless::LenType> Sources for heapless::Vec<I, K, L> {
    type Item = I::Item;
}

impl<I: IntoIterator, const K: usize, L: heapless::LenType> Sealed<I::Item>
    for heapless::Vec<I, K, L>
{
    type Source = I::IntoIter;
    type Nodes = heapless::Vec<Node<I::IntoIter>, K>;

    #[inline]
    fn into_nodes(self) -> Self::Nodes {
        let mut nodes = heapless::Vec::new();
        for source in self {
            // The push cannot fail, because the capacities are equal. `collect` would link panic code.
            _ = nodes.push(Node::new(source));
        }
        nodes
    }
}

/// Requires the `alloc` feature.
#[cfg(feature = "alloc")]
impl<I: IntoIterator> Sources for alloc::vec::Vec<I> {
    type Item = I::Item;
}

#[cfg(feature = "alloc")]
impl<I: IntoIterator> Sealed<I::Item> for alloc::vec::Vec<I> {
    type Source = I::IntoIter;
    type Nodes = alloc::vec::Vec<Node<I::IntoIter>>;

    fn into_nodes(self) -> Self::Nodes {
        self.into_iter().map(Node::new).collect()
    }
}

/// Merges sorted sources into one sorted iterator.
///
/// The merge is stable: equal items come in the order of their sources. It is also lazy. It reads nothing before the
/// first call of `next`, and holds at most one item from each source. A source that has returned `None` is not read
/// again. Dropping the merge drops the items that it holds, as with [`Peekable`](core::iter::Peekable). For queues
/// that are still being filled, use [`merge_queues`](super::merge_queues).
///
/// Each item is yielded exactly once, even if a source is out of order or the comparator is not a total order. If the
/// comparator panics, no item is lost, and the next call continues the merge.
///
/// # Cost
/// With `k` sources, the first call of `next` reads each source once and makes at most `k - 1` comparisons. Each later
/// call reads one source once and makes at most `ceil(log2 k)`. Merging `n` items takes at most
/// `n * ceil(log2 k)` in all.
///
/// ```
/// use unitopsort::stream;
///
/// let (gyro, compass, barometer) = ([100_u64, 350, 600], [40, 440], [210]);
/// let times = stream::merge([gyro.iter(), compass.iter(), barometer.iter()]);
/// assert!(times.eq(&[40, 100, 210, 350, 440, 600]));
/// ```
#[inline]
pub fn merge<S: Sources<Item: Ord>>(sources: S) -> Merge<S> {
    Merge::new(sources, Ascending)
}

/// Like [`merge()`], for sources that are sorted by `compare`.
///
/// ```
/// use unitopsort::stream;
///
/// let volts = stream::merge_by([[0.5, 2.5], [-1.0, 1.5]], f32::total_cmp);
/// assert!(volts.eq([-1.0, 0.5, 1.5, 2.5]));
/// ```
#[inline]
pub fn merge_by<S: Sources, F: FnMut(&S::Item, &S::Item) -> Ordering>(
    sources: S,
    compare: F,
) -> MergeBy<S, F> {
    Merge::new(sources, By(compare))
}

/// Like [`merge()`], for sources that are sorted by `key`. Each comparison calls `key` twice.
///
/// ```
/// use unitopsort::stream;
///
/// let logs = [[(1_u64, "boot"), (7, "idle")], [(1, "link"), (4, "send")]];
/// let events = stream::merge_by_key(logs, |&(tick, _)| tick).map(|(_, event)| event);
/// assert!(events.eq(["boot", "link", "send", "idle"]));
/// ```
#[inline]
pub fn merge_by_key<S: Sources, K: Ord, F: FnMut(&S::Item) -> K>(
    sources: S,
    key: F,
) -> MergeByKey<S, F> {
    Merge::new(sources, ByKey(key))
}
