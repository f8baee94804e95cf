//! The iterator behind `merge`: a loser tree.
//!
//! A loser tree is a knockout tournament between the `k` sources. Its positions are numbered as in a binary heap. The
//! final match is at position 1, the match at `p` is between the winners of `2 * p` and `2 * p + 1`, and source `s` is
//! the leaf at `k + s`. Each match stores its loser. The overall winner is yielded, and the next item from the same
//! source then replays only the matches between its leaf and the final.
//!
//! A source is read only when its next item is needed. So whenever user code runs, every item that has been read is
//! either in the merge or in a [`ReplayGuard`], and a panic loses no item.

use core::iter::FusedIterator;
use core::num::NonZeroUsize;
use core::{fmt, mem};

use super::Sources;
use super::compare::{Ascending, Compare};
use super::swap::swap_if;
use crate::hint::{PREDICTS_BRANCHES, keep_side};

/// An item that has been read, and not yet yielded.
#[derive(Clone)]
struct Head<T> {
    item: T,
    /// The position of its source's leaf. It is never zero, so an `Option<Head<T>>` needs no tag.
    leaf: NonZeroUsize,
}

/// Plays a match between `head` and the stored `loser`, if both exist. The winner ends up in `head`.
#[inline(always)]
fn play<T>(head: &mut Option<Head<T>>, loser: &mut Option<Head<T>>, compare: &mut impl Compare<T>) {
    let (Some(current), Some(stored)) = (&mut *head, loser) else {
        return;
    };
    // With a `match`, the compiler would compute the `Ordering` as a value. These tests only read the processor's
    // flags.
    let order = compare.compare(&stored.item, &current.item);
    // Conditional moves avoid a mispredicted branch, but copy both items every time. So a higher limit on the size
    // costs copies, and a lower one costs mispredictions.
    if PREDICTS_BRANCHES && size_of::<T>() <= 2 * size_of::<usize>() {
        // `Less` is -1 and `Equal` is 0. So the stored item wins if it is less, or if it is equal and from an earlier
        // source.
        let loses = (order as i8) < i8::from(stored.leaf < current.leaf);
        swap_if(loses, &mut current.item, &mut stored.item);
        swap_if(loses, &mut current.leaf, &mut stored.leaf);
    } else if order.is_le() && (order.is_lt() || stored.leaf < current.leaf) {
        *head = head.take().map(|current| mem::replace(stored, current));
    }
}

/// Node `i` holds source `i`, and the loser of the match at position `i`. The two are unrelated, but share an array.
pub struct Node<I: Iterator> {
    source: I,
    /// `None` stands for a source that has ended, which loses every match.
    loser: Option<Head<I::Item>>,
}

impl<I: Iterator<Item: Clone> + Clone> Clone for Node<I> {
    fn clone(&self) -> Self {
        Self {
            source: self.source.clone(),
            loser: self.loser.clone(),
        }
    }
}

impl<I: Iterator> Node<I> {
    #[inline]
    pub(super) fn new(source: impl IntoIterator<IntoIter = I>) -> Self {
        Self {
            source: source.into_iter(),
            loser: None,
        }
    }

    #[inline(always)]
    fn read(&mut self, leaf: NonZeroUsize) -> Option<Head<I::Item>> {
        self.source.next().map(|item| Head { item, leaf })
    }
}

/// The position of the `n`th of `k` leaves from the left. The leftmost leaf of the bottom row is at a power of two. The
/// remaining leaves are in the row above.
#[inline(always)]
fn nth_leaf(n: usize, k: usize) -> usize {
    let leaf = k.next_power_of_two() + n;
    if leaf < 2 * k { leaf } else { leaf - k }
}

/// The value of `Merge::winner` before the first item, after the last, and after a panic in the comparator.
const NO_WINNER: NonZeroUsize = NonZeroUsize::MAX;

/// The iterator that [`merge`](super::merge()) returns. `S` is the collection of sources.
///
/// It is `Clone` if the sources' iterators, the items and any closure are. A clone continues from the same item.
///
/// ```
/// use core::ops::Range;
/// use unitopsort::stream::{self, Merge};
///
/// #[derive(Clone, Debug)]
/// struct Schedule(Merge<[Range<u32>; 2]>);
///
/// let mut schedule = Schedule(stream::merge([0..2, 1..3]));
/// assert_eq!(schedule.0.next(), Some(0));
/// assert!(schedule.clone().0.eq([1, 1, 2]));
/// assert_eq!(format!("{schedule:?}"), "Schedule(Merge { sources: 2, held: [1], .. })");
/// ```
#[must_use = "a merge reads nothing until it is iterated"]
pub struct Merge<S: Sources, C = Ascending> {
    nodes: S::Nodes,
    compare: C,
    /// The leaf of the item that was yielded last. The next call reads that source.
    winner: NonZeroUsize,
    /// How many sources have been read for the first time.
    started: usize,
    /// If there is no `winner`: the item that is moving up the tree, and the position that it has reached.
    pending: Option<Head<S::Item>>,
    position: usize,
}

impl<S: Sources, C> Merge<S, C> {
    /// The head in each node, and then the pending one.
    fn heads(&self) -> impl Iterator<Item = &Option<Head<S::Item>>> {
        let losers = self.nodes.as_ref().iter().map(|node| &node.loser);
        losers.chain([&self.pending])
    }

    fn held(&self) -> impl Iterator<Item = &S::Item> {
        self.heads().flatten().map(|head| &head.item)
    }
}

impl<S: Sources, C: Compare<S::Item>> Merge<S, C> {
    #[inline]
    pub(super) fn new(sources: S, compare: C) -> Self {
        Self {
            nodes: sources.into_nodes(),
            compare,
            winner: NO_WINNER,
            started: 0,
            pending: None,
            position: 0,
        }
    }

    /// The usual case: `head` comes from the source of the last winner, and replays the matches above that leaf.
    #[inline(always)]
    fn replay(&mut self, head: Head<S::Item>) -> Option<Head<S::Item>> {
        let nodes = self.nodes.as_mut();
        let mut guard = ReplayGuard {
            position: head.leaf.get(),
            head: Some(head),
            saved: (&mut self.winner, &mut self.pending, &mut self.position),
        };
        // With a constant number of sources, the loop is unrolled. The leaves in the bottom row have one match more.
        if let Some(k @ 2..) = S::LEN {
            if !k.is_power_of_two() && guard.position >= k.next_power_of_two() {
                guard.play(guard.position / 2, nodes, &mut self.compare);
            }
            for _ in 1..k.ilog2() {
                guard.play(guard.position / 2, nodes, &mut self.compare);
            }
            guard.play(1, nodes, &mut self.compare);
        } else {
            while guard.position > 1 {
                guard.play(guard.position / 2, nodes, &mut self.compare);
            }
        }
        guard.head.take()
    }

    /// Handles the rare cases: the first call, a source that has ended, and the call after a panic. It leaves the
    /// winner in `pending`. It returns `None` only if an index is out of bounds, which cannot happen.
    #[cold]
    #[inline(never)]
    fn find_winner(&mut self) -> Option<()> {
        let nodes = self.nodes.as_mut();
        let k = nodes.len();
        if self.winner != NO_WINNER {
            self.position = mem::replace(&mut self.winner, NO_WINNER).get();
        }
        loop {
            while self.position > 1 {
                let loser = &mut nodes.get_mut(self.position / 2)?.loser;
                // The sources start from left to right, so an item from the left is stored until its opponent arrives.
                if self.started < k && self.position.is_multiple_of(2) {
                    *loser = self.pending.take();
                    break;
                }
                match self.pending {
                    Some(_) => play(&mut self.pending, loser, &mut self.compare),
                    None => self.pending = loser.take(),
                }
                self.position /= 2;
            }
            if self.started == k {
                return Some(());
            }
            let leaf = NonZeroUsize::new(nth_leaf(self.started, k))?;
            self.position = 0;
            self.pending = nodes.get_mut(leaf.get() - k)?.read(leaf);
            (self.position, self.started) = (leaf.get(), self.started + 1);
        }
    }

    /// `next` for an array of up to three sources. At that size, a scan of the heads makes no more comparisons than a
    /// tree.
    ///
    /// Here each node holds the head of its own source, and `winner` is `s + 1` for source `s`. Every index is a
    /// constant, so the whole merge can stay in registers.
    #[inline(always)]
    fn scan(&mut self) -> Option<S::Item> {
        let nodes = self.nodes.as_mut();
        let mut read = |source: usize| {
            if let Some(node) = nodes.get_mut(source) {
                node.loser = node.read(NonZeroUsize::MIN);
            }
        };
        match self.winner.get() {
            1 => {
                read(0);
                keep_side::<0>()
            }
            2 => {
                read(1);
                keep_side::<1>()
            }
            3 if S::LEN == Some(3) => {
                read(2);
                keep_side::<2>()
            }
            _ => {
                for source in 0..3 {
                    if self.started == source {
                        read(source);
                        self.started += 1;
                    }
                }
            }
        }
        self.winner = NO_WINNER;

        let head = |source: usize| Some(&nodes.get(source)?.loser.as_ref()?.item);
        let mut beats = |later, earlier| {
            head(later)
                .is_some_and(|a| head(earlier).is_none_or(|b| self.compare.compare(a, b).is_lt()))
        };
        if beats(1, 0) {
            if beats(2, 1) {
                self.take::<2>()
            } else {
                self.take::<1>()
            }
        } else if beats(2, 0) {
            self.take::<2>()
        } else {
            self.take::<0>()
        }
    }

    /// Yields the head of one source in [`scan`](Self::scan).
    #[inline(always)]
    fn take<const SOURCE: usize>(&mut self) -> Option<S::Item> {
        let head = self.nodes.as_mut().get_mut(SOURCE)?.loser.take()?;
        self.winner = NonZeroUsize::MIN.saturating_add(SOURCE);
        keep_side::<SOURCE>();
        Some(head.item)
    }
}

/// Holds an item while it moves up the tree, so that it can stay in registers. If the comparator panics, dropping the
/// guard stores the item in the merge as `pending`.
struct ReplayGuard<'a, T> {
    head: Option<Head<T>>,
    position: usize,
    /// The merge's `winner`, `pending` and `position`.
    saved: (&'a mut NonZeroUsize, &'a mut Option<Head<T>>, &'a mut usize),
}

impl<T> ReplayGuard<'_, T> {
    #[inline(always)]
    fn play(
        &mut self,
        parent: usize,
        nodes: &mut [Node<impl Iterator<Item = T>>],
        compare: &mut impl Compare<T>,
    ) {
        if let Some(node) = nodes.get_mut(parent) {
            play(&mut self.head, &mut node.loser, compare);
        }
        self.position = parent;
    }
}

impl<T> Drop for ReplayGuard<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(head) = self.head.take() {
            let (winner, pending, position) = &mut self.saved;
            (**winner, **pending, **position) = (NO_WINNER, Some(head), self.position);
        }
    }
}

impl<S: Sources, C: Compare<S::Item>> Iterator for Merge<S, C> {
    type Item = S::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<S::Item> {
        if let Some(..=3) = S::LEN {
            return self.scan();
        }
        let (nodes, leaf) = (self.nodes.as_mut(), self.winner);
        let node = nodes.get_mut(leaf.get().wrapping_sub(nodes.len()));
        let Some(head) = node.and_then(|node| node.read(leaf)) else {
            self.find_winner();
            let head = self.pending.take()?;
            self.winner = head.leaf;
            return Some(head.item);
        };
        let head = self.replay(head)?;
        self.winner = head.leaf;
        Some(head.item)
    }

    /// A source that has ended is not read again, so its own hint does not count. Every other source has a head in the
    /// merge, or is the last winner's, or has not started.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let nodes = self.nodes.as_ref();
        let (k, is_scanned) = (nodes.len(), matches!(S::LEN, Some(..=3)));
        let (mut low, mut high) = (0_usize, Some(0_usize));
        let mut add = |source: usize, held: usize| {
            if let Some(node) = nodes.get(source) {
                let (min, max) = node.source.size_hint();
                low = low.saturating_add(min).saturating_add(held);
                high = high.and_then(|high| high.checked_add(max?)?.checked_add(held));
            }
        };
        for (node, head) in self.heads().enumerate() {
            match head {
                Some(_) if is_scanned => add(node, 1),
                Some(head) => add(head.leaf.get() - k, 1),
                None => {}
            }
        }
        // `NO_WINNER` is out of bounds.
        add(self.winner.get() - if is_scanned { 1 } else { k }, 0);
        for turn in self.started..k {
            let in_tree = nth_leaf(turn, k) - k;
            add(if is_scanned { turn } else { in_tree }, 0);
        }
        (low, high)
    }
}

impl<S: Sources, C: Compare<S::Item>> FusedIterator for Merge<S, C> {}

impl<S: Sources<Item: Clone, Nodes: Clone>, C: Clone> Clone for Merge<S, C> {
    fn clone(&self) -> Self {
        Self {
            nodes: self.nodes.clone(),
            compare: self.compare.clone(),
            pending: self.pending.clone(),
            ..*self
        }
    }
}

/// Formats the number of sources, and the items that have been read but not yielded, in no particular order.
impl<S: Sources<Item: fmt::Debug>, C> fmt::Debug for Merge<S, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sources = self.nodes.as_ref().len();
        write!(f, "Merge {{ sources: {sources}, held: ")?;
        f.debug_list().entries(self.held()).finish()?;
        f.write_str(", .. }")
    }
}

/// Formats the same as `Debug`.
#[cfg(feature = "defmt")]
impl<S: Sources<Item: defmt::Format>, C> defmt::Format for Merge<S, C> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let sources = self.nodes.as_ref().len();
        defmt::write!(f, "Merge {{ sources: {=usize}, held: ", sources);
        crate::stream::format_list(f, self.held());
        defmt::write!(f, ", .. }}");
    }
}
