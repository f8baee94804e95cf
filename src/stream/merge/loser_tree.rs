//! The iterator behind `merge`: a loser tree.
//!
//! A loser tree is a knockout tournament between the `k` sources. Its positions are numbered as in a binary heap. The
//! final match is at position 1, the match at `p` is between the winners of `2 * p` and `2 * p + 1`, and source `s` is
//! the leaf at `k + s`. Each match stores its loser. The overall winner is yielded, and the next item from the same
//! source then replays only the matches between its leaf and the final.
//!
//! A source is read only when its next item is needed. So whenever user code runs, every item that has been read is
//! either in the merge or in a [`ReplayGuard`], and a panic loses no item.

use core::cmp::Ordering;
use core::iter::FusedIterator;
use core::mem;
use core::num::NonZeroUsize;

use super::Sources;
use super::swap::swap_if;
use crate::hint::{PREDICTS_BRANCHES, keep_side};

/// An item that has been read, and not yet yielded.
struct Head<T> {
    item: T,
    /// The position of its source's leaf. It is never zero, so an `Option<Head<T>>` needs no tag.
    leaf: NonZeroUsize,
}

/// Plays a match between `head` and the stored `loser`, if both exist. The winner ends up in `head`.
#[inline(always)]
fn play<T>(
    head: &mut Option<Head<T>>,
    loser: &mut Option<Head<T>>,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    let (Some(current), Some(stored)) = (&mut *head, loser) else {
        return;
    };
    // With a `match`, the compiler would compute the `Ordering` as a value. These tests only read the processor's
    // flags.
    let order = compare(&stored.item, &current.item);
    // Conditional moves avoid a mispredicted branch, but copy both items every time. So a higher limit on the size
    // costs copies, and a lower one costs mispredictions. To fit it again, run `cargo xtask bench merge-time` with
    // larger items.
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

pub(super) struct Merge<S: Sources, F> {
    nodes: S::Nodes,
    compare: F,
    /// The leaf of the item that was yielded last. The next call reads that source.
    winner: NonZeroUsize,
    /// How many sources have been read for the first time.
    started: usize,
    /// If there is no `winner`: the item that is moving up the tree, and the position that it has reached.
    pending: Option<Head<S::Item>>,
    position: usize,
}

impl<S: Sources, F: FnMut(&S::Item, &S::Item) -> Ordering> Merge<S, F> {
    #[inline]
    pub(super) fn new(sources: S, compare: F) -> Self {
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
            head(later).is_some_and(|a| head(earlier).is_none_or(|b| (self.compare)(a, b).is_lt()))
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
        compare: &mut impl FnMut(&T, &T) -> Ordering,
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

impl<S: Sources, F: FnMut(&S::Item, &S::Item) -> Ordering> Iterator for Merge<S, F> {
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
        let heads = nodes.iter().map(|node| &node.loser).chain([&self.pending]);
        for (node, head) in heads.enumerate() {
            if let Some(head) = head {
                add(
                    if is_scanned {
                        node
                    } else {
                        head.leaf.get() - k
                    },
                    1,
                );
            }
        }
        // `NO_WINNER` is out of bounds.
        add(self.winner.get() - if is_scanned { 1 } else { k }, 0);
        for turn in self.started..k {
            add(
                if is_scanned {
                    turn
                } else {
                    nth_leaf(turn, k) - k
                },
                0,
            );
        }
        (low, high)
    }
}

impl<S: Sources, F: FnMut(&S::Item, &S::Item) -> Ordering> FusedIterator for Merge<S, F> {}
