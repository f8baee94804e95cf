//! Merges sorted iterators.

mod swap;
mod tournament;

use core::cmp::Ordering;
use core::iter::FusedIterator;

use tournament::{Merge, Node};

/// A collection of sorted sources to [`merge()`].
///
/// | collection | number of sources |
/// |---|---|
/// | An array | A constant |
/// | [`heapless::Vec`] | Known at run time, up to its capacity |
/// | `Vec`, with the feature `alloc` | Any. The merge allocates once, when it is made |
///
/// The sources have one type, which is an iterator or turns into one. No other crate can implement this trait.
pub trait Sources {
    /// What the sources yield.
    type Item;

    #[doc(hidden)]
    type Source: Iterator<Item = Self::Item>;
    #[doc(hidden)]
    type Nodes: AsRef<[Node<Self::Source>]> + AsMut<[Node<Self::Source>]>;
    /// The number of sources, if it is a constant. Their matches are then unrolled.
    #[doc(hidden)]
    const LEN: Option<usize> = None;

    #[doc(hidden)]
    fn into_nodes(self) -> Self::Nodes;
}

impl<I: IntoIterator, const K: usize> Sources for [I; K] {
    type Item = I::Item;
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
    type Source = I::IntoIter;
    type Nodes = heapless::Vec<Node<I::IntoIter>, K>;

    #[inline]
    fn into_nodes(self) -> Self::Nodes {
        let mut nodes = heapless::Vec::new();
        for source in self {
            // The capacities are equal. `collect` would link a panic.
            _ = nodes.push(Node::new(source));
        }
        nodes
    }
}

#[cfg(feature = "alloc")]
impl<I: IntoIterator> Sources for alloc::vec::Vec<I> {
    type Item = I::Item;
    type Source = I::IntoIter;
    type Nodes = alloc::vec::Vec<Node<I::IntoIter>>;

    fn into_nodes(self) -> Self::Nodes {
        self.into_iter().map(Node::new).collect()
    }
}

/// Merges sorted sources into one sorted iterator.
///
/// The merge is stable: equal items come in the order of their sources. It reads nothing until the first item is asked
/// for, and never holds more than one item of a source. A source that has returned `None` is not read again. Dropping the
/// merge drops the items that it holds, as with [`Peekable`](core::iter::Peekable).
///
/// If a source is out of order, or the comparator is no total order or panics, each item still comes exactly once.
///
/// # Cost
/// With `k` sources, the first call of `next` reads each source once and makes at most `k - 1` comparisons. Each later
/// call reads one source once and makes at most `ceil(log2 k)`. Merging `n` items takes at most `n * ceil(log2 k)` in all.
///
/// ```
/// use unitopsort::stream;
///
/// let (gyro, compass, barometer) = ([100, 350, 600], [40, 440], [210]);
/// let times = stream::merge([gyro.iter(), compass.iter(), barometer.iter()]);
/// assert!(times.eq(&[40, 100, 210, 350, 440, 600]));
/// ```
#[inline]
pub fn merge<S: Sources<Item: Ord>>(sources: S) -> impl FusedIterator<Item = S::Item> {
    merge_by(sources, S::Item::cmp)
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
pub fn merge_by<S: Sources>(
    sources: S,
    compare: impl FnMut(&S::Item, &S::Item) -> Ordering,
) -> impl FusedIterator<Item = S::Item> {
    Merge::new(sources, compare)
}

/// Like [`merge()`], for sources that are sorted by `key`. Each comparison takes both keys anew.
///
/// ```
/// use unitopsort::stream;
///
/// let logs = [[(1, "boot"), (7, "idle")], [(1, "link"), (4, "send")]];
/// let events = stream::merge_by_key(logs, |&(tick, _)| tick).map(|(_, event)| event);
/// assert!(events.eq(["boot", "link", "send", "idle"]));
/// ```
#[inline]
pub fn merge_by_key<S: Sources, K: Ord>(
    sources: S,
    mut key: impl FnMut(&S::Item) -> K,
) -> impl FusedIterator<Item = S::Item> {
    merge_by(sources, move |a, b| key(a).cmp(&key(b)))
}
