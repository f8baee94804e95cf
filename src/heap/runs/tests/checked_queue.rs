//! A queue with any tuning, together with a model that checks each of its results.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::marker::PhantomData;
use std::vec;
use std::vec::Vec;

use crate::heap::none;
use crate::heap::runs::lists::{Link, follow};
use crate::heap::runs::memory::{QueueState, leaf_capacity, leaf_words};
use crate::heap::runs::{Arrays, PopOrder, Pushed, QueueLeaves, Runs};
use crate::heap::tournament::audit::{IndexStats, TrueOrder};
use crate::heap::tuning::{DefaultTuning, LEVELS, Tuning};
use crate::storage::Word;

/// Leaves of `LEAF_LEN` items, and the lowest thresholds. A hundred leaves then reach three index trees, and the mode
/// changes often.
pub struct LowThresholds<const LEAF_LEN: usize>;

impl<const LEAF_LEN: usize> Tuning for LowThresholds<LEAF_LEN> {
    const LEAF_LEN: usize = LEAF_LEN;
    const SWEEP_MIN_LEAVES: usize = 3;
    const SWEEP_EFFORT: usize = 0;
    const FLAT_LEAVES: usize = 8;
    const NEW_LEAF_CREDIT: u32 = 1;
    const FALLBACK_CREDIT: u32 = 2;
    const MAX_HEIGHTS: [usize; LEVELS] = [2, 4, 8, 16];
    const RECENCY_SHIFT: usize = 0;
    const GROWTH: usize = 2;
    const SLACK: [usize; LEVELS] = [1, 2, 3, 4];
}

/// The constants of `P`, but it never runs flat, so the index does all the work.
pub struct NeverFlat<P = DefaultTuning>(P);

impl<P: Tuning> Tuning for NeverFlat<P> {
    const LEAF_LEN: usize = P::LEAF_LEN;
    const FLAT_LEAVES: usize = 0;
    const NEW_LEAF_CREDIT: u32 = 0;
    const INDEX_CREDIT: u32 = u32::MAX;
    const FALLBACK_CREDIT: u32 = 0;
    const MAX_HEIGHTS: [usize; LEVELS] = P::MAX_HEIGHTS;
    const RECENCY_SHIFT: usize = P::RECENCY_SHIFT;
    const GROWTH: usize = P::GROWTH;
    const SLACK: [usize; LEVELS] = P::SLACK;
}

std::thread_local! {
    pub static COMPARISONS: Cell<u64> = const { Cell::new(0) };
}

/// A key, and a push number that comparisons ignore.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Item((u32, u32));

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.0.cmp(&other.0.0)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone)]
struct Memory<W> {
    state: QueueState<W>,
    links: Vec<Link<W>>,
    words: Vec<W>,
    leaves: usize,
}

impl<W: Word> Memory<W> {
    fn runs<'a, P: Tuning>(&'a mut self, items: &'a [Item]) -> Runs<'a, Item, W, P> {
        let arrays = Arrays::new::<P>(
            &mut self.state,
            &mut self.links,
            &mut self.words,
            self.leaves,
        );
        Runs::new(
            items,
            arrays,
            PopOrder {
                smallest_first: true,
            },
        )
    }
}

pub struct CheckedQueue<W, P> {
    memory: Memory<W>,
    items: Vec<Item>,
    model: BTreeSet<(u32, u32)>,
    pushes: u32,
    tuning: PhantomData<P>,
}

impl<W: Word, P: Tuning> CheckedQueue<W, P> {
    pub fn new(capacity: usize) -> Self {
        let leaves = leaf_capacity::<P>(capacity);
        Self {
            memory: Memory {
                state: QueueState::EMPTY,
                links: vec![Link::ZERO; capacity],
                words: vec![W::ZERO; leaf_words::<P>(leaves)],
                leaves,
            },
            items: Vec::new(),
            model: BTreeSet::new(),
            pushes: 0,
            tuning: PhantomData,
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_indexed(&mut self) -> bool {
        self.runs().tournament.is_indexed()
    }

    pub fn is_sweeping(&self) -> bool {
        self.memory.state.sweep.next > 0
    }

    /// The leaders in the first index tree, if there is an index.
    pub fn first_level_len(&self) -> usize {
        self.memory.state.tournament.first_level_len()
    }

    fn runs(&mut self) -> Runs<'_, Item, W, P> {
        self.memory.runs(&self.items)
    }

    pub fn push(&mut self, key: u32) {
        let handle = self.len();
        self.items.push(Item((key, self.pushes)));
        self.model.insert((key, self.pushes));
        self.pushes += 1;
        let mut runs = self.runs();
        match runs.try_push(handle) {
            Pushed::Inside => {}
            Pushed::AsHead => runs.head_improved(),
            Pushed::NeedsNewLeaf => runs.open_leaf(handle),
        }
    }

    /// Fills an empty queue at once, with one leaf per key. The model gets only the keys below `u32::MAX`, so the
    /// others must not be popped.
    pub fn load_as_leaves(&mut self, keys: &[u32]) {
        self.items.extend(keys.iter().copied().zip(0..).map(Item));
        let ranks = self.items.iter().map(|item| item.0);
        self.model.extend(ranks.filter(|rank| rank.0 < u32::MAX));
        let mut runs = self.runs();
        for leaf in 0..keys.len() {
            runs.lists.set_next(leaf, none::<W>());
            runs.lists.set_head(leaf, leaf);
        }
        let heads = &mut QueueLeaves::new(runs.items, runs.lists.heads, runs.pop_order);
        runs.tournament.start(keys.len(), heads);
        // This builds the index, if the tuning gives no credit.
        runs.tournament.head_removed(0, heads);
    }

    /// Returns the key and the push number.
    pub fn pop(&mut self) -> Option<(u32, u32)> {
        let last = self.len().checked_sub(1)?;
        let unlinked = self.runs().unlink_first();
        let handle = unlinked.handle;
        self.runs().update_winners(unlinked);
        self.runs().renumber(last, handle);
        assert_eq!(Some(&self.items.swap_remove(handle).0), self.model.first());
        self.model.pop_first()
    }

    pub fn remove(&mut self, handle: usize) {
        let last = self.len() - 1;
        let unlinked = self.runs().unlink(handle);
        self.runs().update_winners(unlinked);
        self.runs().renumber(last, handle);
        self.model.remove(&self.items.swap_remove(handle).0);
    }

    /// Checks that the leaves are sorted, linked both ways, in push order, and hold each handle
    /// once. Then it audits the tournament.
    pub fn audit(&self) -> Option<IndexStats> {
        let mut memory = self.memory.clone();
        let mut runs = memory.runs::<P>(&self.items);
        runs.unstage();
        let (mut seen, mut newest, mut true_order) = (Vec::new(), None, TrueOrder(Vec::new()));
        let rank = |&handle: &usize| self.items[handle].0;
        for leaf in 0..runs.leaves() {
            let run: Vec<_> = follow(runs.lists.links, runs.lists.head(leaf)).collect();
            assert!(run.iter().map(rank).is_sorted());
            let previous = run.iter().map(|&handle| runs.lists.previous(handle));
            assert!(previous.eq([leaf].iter().chain(&run).copied().take(run.len())));
            let pushes = run.iter().map(|handle| Some(rank(handle).1));
            assert!(pushes.clone().all(|push| push > newest));
            newest = newest.max(pushes.max().flatten());
            if leaf + 1 == runs.leaves()
                && let Some(tail) = runs.open.ascending_tail()
            {
                assert!(run.last().is_none_or(|&last| last == tail));
            }
            assert!(run.is_empty() || !(runs.sweep.kept..runs.sweep.next).contains(&leaf));
            true_order.0.push(run.first().map(rank));
            seen.extend(run);
        }
        seen.sort_unstable();
        assert!(seen.into_iter().eq(0..self.len()));
        let heads = &mut QueueLeaves::new(runs.items, runs.lists.heads, runs.pop_order);
        runs.tournament.audit(&true_order, heads)
    }
}
