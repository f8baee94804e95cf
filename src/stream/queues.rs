//! Merges queues that are still being filled.
//!
//! The merge has no state. Each step scans the first items of all queues, and removes only the one that it yields.
//! On a Cortex-M3, a cache of the first items costs about as much to fill as it saves in a merge of ten items.

use core::cmp::Ordering;
use core::iter;

use heapless::deque::DequeInner;
use heapless::vec::VecStorage;

use crate::hint::cold_path;

/// A first-in, first-out queue that [`merge_queues`] can read.
///
/// Implement it for your own queue. To merge queues of different types, pass each as `&mut dyn Queue<Item = T>`.
///
/// ```
/// use unitopsort::stream::{self, Queue};
///
/// struct Mailbox(Option<u32>);
///
/// impl Queue for Mailbox {
///     type Item = u32;
///     fn peek(&self) -> Option<&u32> { self.0.as_ref() }
///     fn pop(&mut self) -> Option<u32> { self.0.take() }
/// }
///
/// let (mut mailbox, mut deque) = (Mailbox(Some(7)), heapless::Deque::<u32, 4>::new());
/// deque.extend([5, 9]);
/// let mut queues: [&mut dyn Queue<Item = u32>; 2] = [&mut mailbox, &mut deque];
/// assert!(stream::merge_queues(&mut queues, |_| true).eq([5, 7, 9]));
/// ```
pub trait Queue {
    /// The type of the items.
    type Item;

    /// Returns the first item, or `None` if the queue is empty now.
    fn peek(&self) -> Option<&Self::Item>;

    /// Removes and returns the first item.
    fn pop(&mut self) -> Option<Self::Item>;

    /// Returns whether an interrupt handler or another thread can add an item while you hold the queue by `&mut`.
    ///
    /// The default, `true`, is right for every queue. `false` saves the merge a second look at an empty queue.
    #[inline]
    fn is_shared(&self) -> bool {
        true
    }
}

impl<T, S: VecStorage<T> + ?Sized> Queue for DequeInner<T, S> {
    type Item = T;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.front()
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.pop_front()
    }

    #[inline]
    fn is_shared(&self) -> bool {
        false
    }
}

// `heapless` has this module only on these targets, unless its feature `portable-atomic` is on.
#[cfg(any(
    target_has_atomic = "ptr",
    all(target_arch = "arm", target_os = "none")
))]
impl<T> Queue for heapless::spsc::Consumer<'_, T> {
    type Item = T;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.peek()
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.dequeue()
    }
}

/// Requires the `alloc` feature.
#[cfg(feature = "alloc")]
impl<T> Queue for alloc::collections::VecDeque<T> {
    type Item = T;

    #[inline]
    fn peek(&self) -> Option<&T> {
        self.front()
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        self.pop_front()
    }

    #[inline]
    fn is_shared(&self) -> bool {
        false
    }
}

impl<Q: Queue + ?Sized> Queue for &mut Q {
    type Item = Q::Item;

    #[inline]
    fn peek(&self) -> Option<&Q::Item> {
        Q::peek(self)
    }

    #[inline]
    fn pop(&mut self) -> Option<Q::Item> {
        Q::pop(self)
    }

    #[inline]
    fn is_shared(&self) -> bool {
        Q::is_shared(self)
    }
}

/// Merges sorted queues that are still being filled, for as long as the smallest first item is *due*.
///
/// Each call of `next` finds the smallest of the queues' first items. If `is_due` accepts it, that item is removed and
/// yielded. Otherwise, or if all queues are empty, the call returns `None`, and a later call looks at all queues again.
/// Equal items come in the order of their queues.
///
/// The merge holds no item. So you can stop at any point and merge again later, and a panic in a closure loses nothing.
///
/// An item is due when no queue can still receive a smaller one: for example, when it is older than the longest delay of
/// any sensor. The items then come in order even if an interrupt handler pushes during the merge, and `is_due` may read
/// a running clock. If the items are pushed in order across all queues, pass `|_| true`.
///
/// # Cost
/// With `k` queues, a call of `next` looks at each queue once and makes at most `k - 1` comparisons. If a
/// [shared](Queue::is_shared) queue is empty, it looks at each queue a second time, and starts again if an empty one has
/// received an item.
///
/// ```
/// use heapless::Deque;
/// use unitopsort::stream;
///
/// let mut queues = [const { Deque::<u64, 4>::new() }; 2];
/// queues[0].extend([100, 350, 600]);
/// queues[1].extend([40]);
/// assert!(stream::merge_queues(&mut queues, |&time| time <= 400).eq([40, 100, 350]));
/// queues[1].extend([440]);
/// assert!(stream::merge_queues(&mut queues, |&time| time <= 900).eq([440, 600]));
/// ```
#[inline]
pub fn merge_queues<Q: Queue<Item: Ord>>(
    queues: &mut [Q],
    is_due: impl FnMut(&Q::Item) -> bool,
) -> impl Iterator<Item = Q::Item> {
    merge(queues, is_due, |_| (), |a, b| a.item < b.item)
}

/// Like [`merge_queues`], for queues that are sorted by `compare`.
///
/// ```
/// # use unitopsort::stream;
/// let mut queues = [const { heapless::Deque::<f32, 4>::new() }; 2];
/// queues[0].extend([0.5, 2.5]);
/// queues[1].extend([-1.0, 1.5]);
/// assert!(stream::merge_queues_by(&mut queues, |&x| x < 2.0, f32::total_cmp).eq([-1.0, 0.5, 1.5]));
/// ```
#[inline]
pub fn merge_queues_by<Q: Queue>(
    queues: &mut [Q],
    is_due: impl FnMut(&Q::Item) -> bool,
    mut compare: impl FnMut(&Q::Item, &Q::Item) -> Ordering,
) -> impl Iterator<Item = Q::Item> {
    merge(
        queues,
        is_due,
        |_| (),
        move |a, b| compare(a.item, b.item).is_lt(),
    )
}

/// Like [`merge_queues`], for queues that are sorted by `key`. A scan calls `key` once for each first item.
///
/// For a tick that wraps around, use its signed distance from a recent tick as the key. That is correct while every
/// queued tick is within half the range of the type from that one.
///
/// ```
/// # use unitopsort::stream;
/// let mut queues = [const { heapless::Deque::<u32, 4>::new() }; 2];
/// queues[0].extend([u32::MAX, 30]);
/// queues[1].extend([5]);
/// let cutoff = 20;
/// let after_cutoff = |tick: &u32| tick.wrapping_sub(cutoff).cast_signed();
/// let due = stream::merge_queues_by_key(&mut queues, |tick| after_cutoff(tick) <= 0, after_cutoff);
/// assert!(due.eq([u32::MAX, 5]));
/// ```
#[inline]
pub fn merge_queues_by_key<Q: Queue, K: Ord>(
    queues: &mut [Q],
    is_due: impl FnMut(&Q::Item) -> bool,
    key: impl FnMut(&Q::Item) -> K,
) -> impl Iterator<Item = Q::Item> {
    merge(queues, is_due, key, |a, b| a.key < b.key)
}

/// The first item of the queue at `index`.
struct Head<'a, T, K> {
    index: usize,
    item: &'a T,
    key: K,
}

#[inline(always)]
fn merge<Q: Queue, K>(
    queues: &mut [Q],
    mut is_due: impl FnMut(&Q::Item) -> bool,
    mut key: impl FnMut(&Q::Item) -> K,
    mut is_less: impl FnMut(&Head<Q::Item, K>, &Head<Q::Item, K>) -> bool,
) -> impl Iterator<Item = Q::Item> {
    iter::from_fn(
        #[inline(always)]
        move || loop {
            let (Head { index, item, .. }, waiting) = scan(queues, &mut key, &mut is_less)?;
            if !is_due(item) {
                return None;
            }
            // A queue that the scan found empty may have received a smaller item before `item` was queued, or before
            // it became due. From now on none can. Each new scan finds fewer empty queues, so the loop ends.
            let is_waiting = |queue: &&Q| queue.is_shared() && queue.peek().is_none();
            if waiting == 0 || queues.iter().filter(is_waiting).count() >= waiting {
                return queues.get_mut(index)?.pop();
            }
            cold_path();
        },
    )
}

/// Returns the earliest of the smallest heads, and the number of shared queues that were empty.
#[inline(always)]
fn scan<'a, Q: Queue, K>(
    queues: &'a [Q],
    key: &mut impl FnMut(&Q::Item) -> K,
    is_less: &mut impl FnMut(&Head<Q::Item, K>, &Head<Q::Item, K>) -> bool,
) -> Option<(Head<'a, Q::Item, K>, usize)> {
    let mut waiting = 0;
    let mut head = |index: usize, queue: &'a Q| {
        let Some(item) = queue.peek() else {
            waiting += usize::from(queue.is_shared());
            return None;
        };
        let key = key(item);
        Some(Head { index, item, key })
    };
    let mut first = 0;
    let mut smallest = loop {
        if let Some(head) = head(first, queues.get(first)?) {
            break head;
        }
        first += 1;
    };
    // The range starts at a constant, so that the loop is unrolled for an array of queues.
    for index in 1..queues.len() {
        if index > first
            && let Some(head) = head(index, &queues[index])
            && is_less(&head, &smallest)
        {
            smallest = head;
        }
    }
    Some((smallest, waiting))
}
