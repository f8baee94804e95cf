//! A queue with any tuning, together with a model that checks each of its results.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::marker::PhantomData;
use std::vec;
use std::vec::Vec;

use crate::heap::leaves::{Link, Memory, MemoryRef, State, max_leaves};
use crate::heap::queue::storage::Sealed;
use crate::heap::tournament::audit::IndexStats;
use crate::heap::tournament::words_for;
use crate::heap::tuning::{DefaultTuning, LEVELS, Tuning};
use crate::heap::{Min, Storage, UnifiedHeapInner};
use crate::storage::Word;

/// Leaves of `LEAF_LEN` items, and the lowest thresholds. A hundred leaves then reach three index trees, and the mode
/// changes often.
pub struct LowThresholds<const LEAF_LEN: usize>;

impl<const LEAF_LEN: usize> Tuning for LowThresholds<LEAF_LEN> {
    const LEAF_LEN: usize = LEAF_LEN;
    const ALLOWANCE: usize = 1;
    const MIN_ALLOWANCE: usize = 1;
    const SWEEP_LEAVES: usize = 3;
    const FLAT_LEAVES: usize = 16;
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

/// Storage of a fixed capacity, with any word and any tuning.
struct AnyStorage<W, P> {
    items: Vec<Item>,
    state: State,
    links: Vec<Link<W>>,
    words: Vec<W>,
    max_leaves: usize,
    tuning: PhantomData<P>,
}

impl<W: Word, P: Tuning> Storage<Item> for AnyStorage<W, P> {}

impl<W: Word, P: Tuning> Sealed<Item> for AnyStorage<W, P> {
    type Word = W;
    type Tuning = P;

    fn items(&self) -> &[Item] {
        &self.items
    }

    fn memory(&self) -> MemoryRef<'_, W> {
        MemoryRef {
            state: &self.state,
            links: &self.links,
            words: &self.words,
            max_leaves: self.max_leaves,
        }
    }

    fn parts(&mut self) -> (&mut [Item], Memory<'_, W>) {
        let memory = Memory {
            state: &mut self.state,
            links: &mut self.links,
            words: &mut self.words,
            max_leaves: self.max_leaves,
        };
        (&mut self.items, memory)
    }

    fn capacity(&self) -> usize {
        self.links.len()
    }

    fn push(&mut self, item: Item) -> Result<(), Item> {
        self.items.push(item);
        Ok(())
    }

    fn pop(&mut self) -> Option<Item> {
        self.items.pop()
    }

    fn clear(&mut self) {
        self.items.clear();
    }
}

pub struct CheckedQueue<W, P> {
    heap: UnifiedHeapInner<Item, Min, AnyStorage<W, P>>,
    model: BTreeSet<(u32, u32)>,
    pushes: u32,
}

impl<W: Word, P: Tuning> CheckedQueue<W, P> {
    pub fn new(capacity: usize) -> Self {
        let max_leaves = max_leaves::<P>(capacity);
        Self {
            heap: UnifiedHeapInner::from_unlinked(AnyStorage {
                items: Vec::new(),
                state: State::EMPTY,
                links: vec![Link::ZERO; capacity],
                words: vec![W::ZERO; words_for::<P>(max_leaves)],
                max_leaves,
                tuning: PhantomData,
            }),
            model: BTreeSet::new(),
            pushes: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.heap.len()
    }

    pub fn is_indexed(&mut self) -> bool {
        self.heap.leaves().tournament().is_indexed()
    }

    pub fn is_sweeping(&mut self) -> bool {
        self.heap.leaves().is_sweeping()
    }

    /// The leaders in the first index tree, if there is an index.
    pub fn first_level_len(&mut self) -> usize {
        self.heap.leaves().tournament().first_level_len()
    }

    /// With a `LEAF_LEN` of 1, each item gets its own leaf, as in the paper.
    pub fn push(&mut self, key: u32) {
        let len = self.len();
        if P::LEAF_LEN == 1 && len > 0 {
            self.heap.leaves().open_leaf(len + 1, false);
        }
        assert!(self.heap.push(Item((key, self.pushes))).is_ok());
        self.model.insert((key, self.pushes));
        self.pushes += 1;
    }

    /// Fills an empty queue at once, with one leaf per key. The model gets only the keys below `u32::MAX`, so the
    /// others must not be popped.
    pub fn load_as_leaves(&mut self, keys: &[u32]) {
        let items = &mut self.heap.storage.items;
        items.extend(keys.iter().copied().zip(0..).map(Item));
        let ranks = items.iter().map(|item| item.0);
        self.model.extend(ranks.filter(|rank| rank.0 < u32::MAX));
        self.heap.leaves().start_with_one_leaf_each();
    }

    /// Returns the key and the push number.
    pub fn pop(&mut self) -> Option<(u32, u32)> {
        let popped = self.heap.pop().map(|item| item.0);
        assert_eq!(popped, self.model.pop_first());
        popped
    }

    pub fn remove(&mut self, handle: usize) {
        assert!(self.model.remove(&self.heap.remove(handle).unwrap().0));
    }

    pub fn audit(&self) -> Option<IndexStats> {
        let storage = &self.heap.storage;
        let mut copy = UnifiedHeapInner::<_, Min, _>::with_storage(AnyStorage {
            items: storage.items.clone(),
            state: storage.state.clone(),
            links: storage.links.clone(),
            words: storage.words.clone(),
            ..*storage
        });
        copy.leaves().audit(|item| item.0)
    }
}
