//! The iterator behind `merge`: a loser tree.
//!
//! The `k` sources play a knockout tournament. Positions are numbered as in a binary heap: the final is at 1, the match
//! at `p` is between the winners of `2 * p` and `2 * p + 1`, and source `s` enters at `k + s`. Each match keeps its
//! loser. The overall winner is yielded, and the next item of its source then replays just the matches on its way up.
//!
//! A source is read only when its next item is needed. So while user code runs, every item that has been read is either
//! in the merge or with a [`Climb`], and a panic loses none.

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
    /// The position at which its source enters. It is never zero, so an `Option<Head<T>>` needs no tag.
    entry: NonZeroUsize,
}

/// Plays a match between `head` and the match's last `loser`, if there are both. The winner ends up in `head`.
#[inline(always)]
fn play<T>(
    head: &mut Option<Head<T>>,
    loser: &mut Option<Head<T>>,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    let (Some(ours), Some(rival)) = (&mut *head, loser) else {
        return;
    };
    // A `match` would make the compiler compute the `Ordering`, where these tests only read the flags.
    let order = compare(&rival.item, &ours.item);
    if PREDICTS_BRANCHES && size_of::<T>() <= 2 * size_of::<usize>() {
        // `Less` is below both 0 and 1, and `Equal` is below 1, so the earlier source wins a tie.
        let loses = (order as i8) < i8::from(rival.entry < ours.entry);
        swap_if(loses, &mut ours.item, &mut rival.item);
        swap_if(loses, &mut ours.entry, &mut rival.entry);
    } else if order.is_le() && (order.is_lt() || rival.entry < ours.entry) {
        *head = head.take().map(|ours| mem::replace(rival, ours));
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
    fn read(&mut self, entry: NonZeroUsize) -> Option<Head<I::Item>> {
        self.source.next().map(|item| Head { item, entry })
    }
}

const NO_WINNER: NonZeroUsize = NonZeroUsize::MAX;

pub(super) struct Merge<S: Sources, F> {
    nodes: S::Nodes,
    compare: F,
    /// The entry of the item that was yielded last, if the next call is to read its source.
    winner: NonZeroUsize,
    /// How many sources have been read for the first time.
    started: usize,
    /// With no `winner`: the item that is on its way up, and the position that it has reached.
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

    /// The usual case: `head` follows the last winner, and replays its matches.
    #[inline(always)]
    fn replay(&mut self, head: Head<S::Item>) -> Option<Head<S::Item>> {
        let nodes = self.nodes.as_mut();
        let mut climb = Climb {
            position: head.entry.get(),
            head: Some(head),
            saved: (&mut self.winner, &mut self.pending, &mut self.position),
        };
        if let Some(k @ 2..) = S::LEN {
            if !k.is_power_of_two() && climb.position >= k.next_power_of_two() {
                climb.play(climb.position / 2, nodes, &mut self.compare);
            }
            for _ in 1..k.ilog2() {
                climb.play(climb.position / 2, nodes, &mut self.compare);
            }
            climb.play(1, nodes, &mut self.compare);
        } else {
            while climb.position > 1 {
                climb.play(climb.position / 2, nodes, &mut self.compare);
            }
        }
        climb.head.take()
    }

    /// The rare cases: the first call, a source that has ended, and the call after a panic. It leaves the winner in
    /// `pending`, and returns `None` only for an index out of bounds, which cannot occur.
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
                // The sources start from left to right, so one that comes from the left has to wait for its rival.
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
            // The leftmost position of the bottom row is a power of two. The row above it holds the rest.
            let entry = k.next_power_of_two() + self.started;
            let entry = NonZeroUsize::new(if entry < 2 * k { entry } else { entry - k })?;
            self.position = 0;
            self.pending = nodes.get_mut(entry.get() - k)?.read(entry);
            (self.position, self.started) = (entry.get(), self.started + 1);
        }
    }

    /// `next` for an array of up to three sources, where a scan of the heads makes no more comparisons than a tree.
    ///
    /// Each node holds the head of its own source, and source `s` enters at `s + 1`. Every index is a constant, so the
    /// whole merge can stay in registers.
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

    #[inline(always)]
    fn take<const SOURCE: usize>(&mut self) -> Option<S::Item> {
        let head = self.nodes.as_mut().get_mut(SOURCE)?.loser.take()?;
        self.winner = NonZeroUsize::MIN.saturating_add(SOURCE);
        keep_side::<SOURCE>();
        Some(head.item)
    }
}

/// An item on its way up, where it can stay in registers. If the comparator panics, it is left pending in the merge.
struct Climb<'a, T> {
    head: Option<Head<T>>,
    position: usize,
    /// The merge's `winner`, `pending` and `position`.
    saved: (&'a mut NonZeroUsize, &'a mut Option<Head<T>>, &'a mut usize),
}

impl<T> Climb<'_, T> {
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

impl<T> Drop for Climb<'_, T> {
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
        let (nodes, entry) = (self.nodes.as_mut(), self.winner);
        let node = nodes.get_mut(entry.get().wrapping_sub(nodes.len()));
        let Some(head) = node.and_then(|node| node.read(entry)) else {
            self.find_winner();
            let head = self.pending.take()?;
            self.winner = head.entry;
            return Some(head.item);
        };
        let head = self.replay(head)?;
        self.winner = head.entry;
        Some(head.item)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let pending = usize::from(self.pending.is_some());
        let nodes = self.nodes.as_ref().iter();
        nodes.fold((pending, Some(pending)), |(low, high), node| {
            let (least, most) = node.source.size_hint();
            let held = usize::from(node.loser.is_some());
            let high = high.and_then(|high| high.checked_add(most?)?.checked_add(held));
            (low.saturating_add(least).saturating_add(held), high)
        })
    }
}

impl<S: Sources, F: FnMut(&S::Item, &S::Item) -> Ordering> FusedIterator for Merge<S, F> {}
