//! The memory that a queue needs besides its items, either inline or allocated.

#[cfg(feature = "alloc")]
use alloc::{collections::TryReserveError, vec::Vec};

use super::lists::{Link, follow};
use super::open::OpenLeaf;
use crate::heap::tournament::{TournamentState, Trees, tree_words};
use crate::heap::tuning::{DefaultTuning, Tuning};
use crate::storage::{Word, require_fixed_capacity};

/// The number of leaves at which a heap of `len` items starts a sweep. It is at least twice the number that the items
/// would fill, so that a sweep frees about half of the leaves.
pub const fn leaf_budget<P: Tuning>(len: usize) -> usize {
    let min_budget = 2 * (len / P::LEAF_LEN) + 4;
    let max_leaves = max_leaves_during_sweep::<P>(min_budget);
    if max_leaves > P::FLAT_LEAVES {
        return min_budget;
    }
    // The main tree's width is a power of two. Using all of it does not make the tree taller, and makes sweeps rarer.
    let room = max_leaves.next_power_of_two() - 2;
    let full_width = room - room.div_ceil(P::SWEEP_MIN_LEAVES);
    if full_width > min_budget {
        full_width
    } else {
        min_budget
    }
}

/// The maximum number of leaves during a sweep that starts at `budget` leaves. One new leaf opens for each step.
const fn max_leaves_during_sweep<P: Tuning>(budget: usize) -> usize {
    budget + budget / (P::SWEEP_MIN_LEAVES - 1) + 2
}

/// The number of leaves to reserve memory for in a heap of `capacity` items.
pub const fn leaf_capacity<P: Tuning>(capacity: usize) -> usize {
    if capacity <= P::LEAF_LEN {
        // The open leaf never fills.
        (capacity > 0) as usize
    } else {
        max_leaves_during_sweep::<P>(leaf_budget::<P>(capacity))
    }
}

/// The number of words for the heads and the trees of `leaves` leaves.
pub const fn leaf_words<P: Tuning>(leaves: usize) -> usize {
    tree_words::<P>(leaves).saturating_add(leaves)
}

/// The progress of a sweep. The leaves in `kept..next` are empty.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub kept: usize,
    pub next: usize,
}

impl Sweep {
    pub const IDLE: Self = Self { kept: 0, next: 0 };
}

/// How much of the structure is valid. The queue sets this before each change, in case the change panics.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Condition {
    /// Everything is valid.
    Valid = 0,
    /// The leaves hold every handle, but items may have changed, and winners may be wrong.
    Unsorted,
    /// Only the array of items is valid.
    Invalid,
}

/// The state of a queue that is not in its arrays.
#[derive(Clone)]
pub struct QueueState<W> {
    pub condition: Condition,
    pub(super) open: OpenLeaf<W>,
    pub(super) sweep: Sweep,
    pub(super) tournament: TournamentState,
}

impl<W: Word> QueueState<W> {
    /// The empty heap. The value is all zeroes, so that a `static` heap lies in `.bss`.
    pub const EMPTY: Self = Self {
        condition: Condition::Valid,
        open: OpenLeaf::EMPTY,
        sweep: Sweep::IDLE,
        tournament: TournamentState::EMPTY,
    };

    /// Removes every handle.
    pub fn clear(&mut self) {
        self.tournament.clear();
        self.open.reset();
        self.sweep = Sweep::IDLE;
    }
}

/// A shared borrow of a queue's memory.
pub struct ArraysRef<'a, W> {
    state: &'a QueueState<W>,
    links: &'a [Link<W>],
    /// These words start with the head of each leaf.
    words: &'a [W],
}

impl<W: Word> ArraysRef<'_, W> {
    /// Returns the handle of the first item, or `None` if the heap is not `Valid`. The heap must not be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&self) -> Option<usize> {
        let head = self.words.get(self.state.tournament.winner())?;
        (self.state.condition == Condition::Valid).then(|| head.widen())
    }

    /// Yields every handle of a heap of `len` items. Equal items come in the order in which they would be popped.
    pub fn handles(&self, len: usize) -> impl Iterator<Item = usize> {
        let (leaves, staged, unlinked) = match self.state.condition {
            Condition::Invalid => (0, &[][..], len),
            _ => (self.state.tournament.leaves(), self.state.open.staged(), 0),
        };
        let heads = (self.words.iter()).take(leaves - usize::from(!staged.is_empty()));
        let linked = heads.flat_map(|head| follow(self.links, head.widen()));
        (0..unlinked)
            .chain(linked)
            .chain(staged.iter().map(|handle| handle.widen()))
    }
}

/// A mutable borrow of a queue's memory.
pub struct Arrays<'a, W> {
    pub state: &'a mut QueueState<W>,
    pub(super) links: &'a mut [Link<W>],
    pub(super) heads: &'a mut [W],
    pub(super) trees: Trees<'a, W>,
}

impl<'a, W: Word> Arrays<'a, W> {
    /// `words` must be at least [`leaf_words`] long for this number of `leaves`. It starts with the heads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<P: Tuning>(
        state: &'a mut QueueState<W>,
        links: &'a mut [Link<W>],
        words: &'a mut [W],
        leaves: usize,
    ) -> Self {
        let (heads, rest) = words.split_at_mut(leaves);
        Self {
            state,
            links,
            heads,
            trees: Trees::new::<P>(rest, leaves),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reborrow(&mut self) -> Arrays<'_, W> {
        Arrays {
            state: self.state,
            links: self.links,
            heads: self.heads,
            trees: self.trees.reborrow(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn arrays_ref(&self) -> ArraysRef<'_, W> {
        ArraysRef {
            state: self.state,
            links: self.links,
            words: self.heads,
        }
    }
}

/// The number of words per item that is enough for the leaves at every fixed capacity. `FixedArena::new` asserts that.
const WORDS_PER_ITEM: usize = 3;

/// The memory of a queue of up to `N` items, which are held in an `I`.
///
/// The fields that every call reads come first, where a Cortex-M can reach them with its shortest instructions.
#[derive(Clone)]
#[repr(C)]
pub struct FixedArena<I, const N: usize> {
    state: QueueState<u16>,
    pub items: I,
    links: [Link<u16>; N],
    words: [[u16; WORDS_PER_ITEM]; N],
}

impl<I, const N: usize> FixedArena<I, N> {
    const LEAVES: usize = leaf_capacity::<DefaultTuning>(N);

    /// Every field except `items` is all zeroes.
    pub const fn new(items: I) -> Self {
        require_fixed_capacity::<N>();
        const { assert!(leaf_words::<DefaultTuning>(Self::LEAVES).div_ceil(WORDS_PER_ITEM) <= N) };
        Self {
            state: QueueState::EMPTY,
            items,
            links: [Link::ZERO; N],
            words: [[0; WORDS_PER_ITEM]; N],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn arrays_ref(&self) -> ArraysRef<'_, u16> {
        ArraysRef {
            state: &self.state,
            links: &self.links,
            words: self.words.as_flattened(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn parts(&mut self) -> (&mut I, Arrays<'_, u16>) {
        let words = self.words.as_flattened_mut();
        let arrays =
            Arrays::new::<DefaultTuning>(&mut self.state, &mut self.links, words, Self::LEAVES);
        (&mut self.items, arrays)
    }
}

/// The allocated memory of a growable queue.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub struct GrowableArena {
    state: QueueState<u32>,
    links: Vec<Link<u32>>,
    words: Vec<u32>,
    leaves: usize,
}

#[cfg(feature = "alloc")]
impl GrowableArena {
    pub const fn new() -> Self {
        Self {
            state: QueueState::EMPTY,
            links: Vec::new(),
            words: Vec::new(),
            leaves: 0,
        }
    }

    /// The number of handles that there is room for.
    pub fn capacity(&self) -> usize {
        self.links.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn arrays_ref(&self) -> ArraysRef<'_, u32> {
        ArraysRef {
            state: &self.state,
            links: &self.links,
            words: &self.words,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn arrays(&mut self) -> Arrays<'_, u32> {
        Arrays::new::<DefaultTuning>(
            &mut self.state,
            &mut self.links,
            &mut self.words,
            self.leaves,
        )
    }

    pub fn try_clone(&self) -> Result<Self, TryReserveError> {
        let (mut links, mut words) = (
            try_with_capacity(self.links.len())?,
            try_with_capacity(self.words.len())?,
        );
        links.extend_from_slice(&self.links);
        words.extend_from_slice(&self.words);
        Ok(Self {
            state: self.state.clone(),
            links,
            words,
            leaves: self.leaves,
        })
    }

    /// Reallocates for exactly `capacity` handles. The leaves that are in use must fit in that capacity. It allocates
    /// everything before it writes anything, so a failure takes O(1) and changes nothing.
    ///
    /// It copies to new vectors, because shrinking a `Vec` in place aborts if the allocator fails.
    pub fn try_resize(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        // Even a small capacity gets a full budget of leaves, because a heap that shrinks keeps the leaves that it has.
        let leaves =
            leaf_capacity::<DefaultTuning>(capacity).max(leaf_budget::<DefaultTuning>(capacity));
        let word_count = leaf_words::<DefaultTuning>(leaves);
        let (mut links, mut words) = (try_with_capacity(capacity)?, try_with_capacity(word_count)?);
        links.extend(self.links.iter().take(capacity));
        links.resize(capacity, Link::ZERO);
        words.resize(word_count, u32::MAX);
        let mut resized = Self {
            state: self.state.clone(),
            links,
            words,
            leaves,
        };
        let (mut new, old) = (resized.arrays(), self.arrays());
        crate::heap::copy_prefix(new.heads, old.heads);
        new.trees.copy_from(&old.trees);
        *self = resized;
        Ok(())
    }
}

/// An empty vector with room for exactly `capacity`.
#[cfg(feature = "alloc")]
pub fn try_with_capacity<T>(capacity: usize) -> Result<Vec<T>, TryReserveError> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity)?;
    Ok(vector)
}
