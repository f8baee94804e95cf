//! Merges queues that are still being filled.
//!
//! The merge has no state. Each step scans the first items of all queues, and removes only the one that it yields.
//!
//! An interrupt can push during a scan, into a queue that the scan has already found empty. So a scan of shared queues
//! first finds any item that is due, the *anchor*. Every smaller item has arrived by then, and one look at each other
//! queue after that cannot miss the smallest.

use core::cmp::Ordering;
use core::iter;

use heapless::deque::DequeInner;
use heapless::vec::VecStorage;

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
    /// The default, `true`, is right for every queue. If all queues return `false`, the merge is quicker.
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
/// any sensor. The items then come in order even if an interrupt handler pushes during the merge. If the items are
/// pushed in order across all queues, pass `|_| true`. `is_due` may read a running clock. It is also called on items that
/// are not yielded, so to limit their number, use [`take`](Iterator::take).
///
/// # Cost
/// With `k` queues, a call of `next` looks at `k + 1` first items and makes at most `k - 1` comparisons. If a queue is
/// [shared](Queue::is_shared), the limits are `2 * k + 1` and `k`.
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
    merge(queues, is_due, |_| (), |a, b| a.item <= b.item)
}

/// Like [`merge_queues`], for queues that are sorted by `compare`.
///
/// ```
/// # use unitopsort::stream;
/// let mut queues = [const { heapless::Deque::<f32, 4>::new() }; 2];
/// queues[0].extend([0.5, 2.5]);
/// queues[1].extend([-1.0, 1.5]);
/// let is_due = |x: &f32| x.total_cmp(&2.0).is_le();
/// assert!(stream::merge_queues_by(&mut queues, is_due, f32::total_cmp).eq([-1.0, 0.5, 1.5]));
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
        move |a, b| compare(a.item, b.item).is_le(),
    )
}

/// Like [`merge_queues`], for queues that are sorted by `key`. It calls `key` at most once for each look at an item.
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
    merge(queues, is_due, key, |a, b| a.key <= b.key)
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
    mut is_at_most: impl FnMut(&Head<Q::Item, K>, &Head<Q::Item, K>) -> bool,
) -> impl Iterator<Item = Q::Item> {
    iter::from_fn(
        #[inline(always)]
        move || {
            let is_shared = queues.iter().any(Q::is_shared);
            let mut head = |index: usize| {
                let item = queues.get(index)?.peek()?;
                let key = key(item);
                Some(Head { index, item, key })
            };
            let mut is_anchor = |head: &Head<Q::Item, K>| !is_shared || is_due(head.item);

            let last = queues.len().checked_sub(1)?;
            let (mut anchor, mut is_known_due) = (last, is_shared);
            let mut smallest = match head(last) {
                Some(head) if is_anchor(&head) => head,
                _ => {
                    let found = loop {
                        anchor = anchor.checked_sub(1)?;
                        match head(anchor) {
                            Some(head) if is_anchor(&head) => break head,
                            _ => {}
                        }
                    };
                    if is_shared
                        && let Some(head) = head(last)
                        && !is_at_most(&found, &head)
                    {
                        is_known_due = false;
                        head
                    } else {
                        found
                    }
                }
            };
            // The scan runs backwards, so a tie goes to the earlier queue wherever the anchor is. Its range does not
            // depend on the anchor, so that it can be unrolled for an array of queues.
            for index in (0..last).rev() {
                if (is_shared || index < anchor)
                    && let Some(head) = head(index)
                    && is_at_most(&head, &smallest)
                {
                    // Another look at a shared queue would cost more than this test.
                    is_known_due = is_shared && is_anchor(&head);
                    smallest = head;
                }
            }
            let index = smallest.index;
            let queue = queues.get_mut(index)?;
            if is_known_due || is_due(queue.peek()?) {
                queue.pop()
            } else {
                None
            }
        },
    )
}
