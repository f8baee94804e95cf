//! The sorted queue in which a reorder buffer holds its items.

use core::{mem, ptr};

use super::{DOWN, Link, List, UP};

/// A sorted queue of up to `N` items.
///
/// Invariant: exactly `len` slots are linked, and `front` is one of them if `len > 0`. The other `used - len` slots
/// below `used` are vacant. They form a stack that starts at `vacant` and follows their upward links. The slots from
/// `used` on have never held an item, and `used <= N`.
#[repr(C)]
pub(crate) struct SortedQueue<T, const N: usize> {
    len: usize,
    front: usize,
    used: usize,
    vacant: usize,
    list: List<T, N>,
}

/// The place where a new item belongs. It borrows the queue, so the position stays valid until the item is inserted.
pub(crate) struct Place<'a, T, const N: usize> {
    queue: &'a mut SortedQueue<T, N>,
    position: Position,
}

/// Each variant has its own fastest way to insert. [`SortedQueue::find`] gives an empty queue only `First`.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    First,
    Second,
    /// After this linked slot, which is not the front.
    After(usize),
    Last,
}

impl<T, const N: usize> SortedQueue<T, N> {
    pub(crate) const fn new() -> Self {
        Self {
            len: 0,
            front: 0,
            used: 0,
            vacant: 0,
            list: List::new(),
        }
    }

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    /// The items, smallest first.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        let mut slot = self.front;
        // SAFETY: the closure runs only if `len > 0`. So `slot` starts at the linked slot `front`, and it only follows
        // links.
        (0..self.len).map(move |_| unsafe {
            let item = self.list.item(slot);
            slot = self.list.neighbour(slot, UP);
            item
        })
    }

    /// Finds the place for a new item: after the last item that is not greater than it. The search starts at the back.
    #[inline(always)]
    pub(crate) fn find(&mut self, mut is_greater: impl FnMut(&T) -> bool) -> Place<'_, T, N> {
        let (list, front) = (&self.list, self.front);
        // SAFETY: the list is read only after the test for `len == 0` has failed. So `front` is linked, and so is every
        // slot that is reached from it, whatever `is_greater` returns.
        let position = unsafe {
            if self.len == 0 {
                Position::First
            } else if !is_greater(list.item(list.neighbour(front, DOWN))) {
                Position::Last
            } else if self.len == 1 {
                Position::First
            } else {
                let back = list.neighbour(front, DOWN);
                match list.search(back, DOWN, self.len - 2, &mut is_greater) {
                    stop if N > 2 && stop != front => Position::After(stop),
                    _ if is_greater(list.item(front)) => Position::First,
                    _ => Position::Second,
                }
            }
        };
        Place {
            queue: self,
            position,
        }
    }

    /// Removes the smallest item.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let slot = self.front;
        // SAFETY: `checked_sub` has shown that there was an item, so `slot` is linked. The slot becomes vacant here, so
        // the item that is moved out is never read again.
        unsafe {
            self.front = self.list.neighbour(slot, UP);
            self.list.unlink(slot);
            let next_vacant = mem::replace(&mut self.vacant, slot);
            *self.list.links[usize::from(UP)].get_unchecked_mut(slot) = next_vacant as Link;
            Some(ptr::read(self.list.item(slot)))
        }
    }
}

impl<T, const N: usize> Place<'_, T, N> {
    /// The smallest item of the queue, or `None` if the new item will be the smallest.
    #[inline(always)]
    pub(crate) fn smallest(&self) -> Option<&T> {
        let SortedQueue { list, front, .. } = &*self.queue;
        // SAFETY: `find` returns a position other than `First` only if the queue has an item, so `front` is linked.
        (self.position != Position::First).then(|| unsafe { list.item(*front) })
    }

    /// Inserts `item`. If the queue is full, it removes and returns the smallest item, which may be `item` itself.
    #[inline(always)]
    pub(crate) fn insert(self, item: T) -> Option<T> {
        let Self { queue, position } = self;
        let (list, front) = (&mut queue.list, queue.front);
        if queue.len == N {
            // The item takes the slot of the front. In a circular list that slot also follows the back, so an item that
            // arrives in order changes no link.
            // SAFETY: `First` returns before the list is used. With any other position the queue has an item, so
            // `front` is linked. `find` has checked that `after` is a different linked slot, so it stays linked when
            // `front` is unlinked.
            unsafe {
                match position {
                    Position::First => return Some(item),
                    Position::Second => {}
                    Position::After(after) => {
                        queue.front = list.neighbour(front, UP);
                        list.unlink(front);
                        list.link(front, after, UP);
                    }
                    Position::Last => queue.front = list.neighbour(front, UP),
                }
                let smallest = list.items.get_unchecked_mut(front).assume_init_mut();
                return Some(mem::replace(smallest, item));
            }
        }
        // SAFETY: the test above has shown that `len < N`. If `len == used`, slot `used` is therefore in bounds.
        // Otherwise the stack has a vacant slot. Neither slot is linked, and it gets its item before it is linked.
        // `front` and `after` are used only if the queue has an item, and then they are linked.
        unsafe {
            let slot = if queue.len == queue.used {
                mem::replace(&mut queue.used, queue.len + 1)
            } else {
                let next_vacant = list.neighbour(queue.vacant, UP);
                mem::replace(&mut queue.vacant, next_vacant)
            };
            list.items.get_unchecked_mut(slot).write(item);
            match position {
                Position::First if queue.len == 0 => list.join(slot, slot, UP),
                Position::First | Position::Last => list.link(slot, front, DOWN),
                Position::Second => list.link(slot, front, UP),
                Position::After(after) => list.link(slot, after, UP),
            }
            if position == Position::First {
                queue.front = slot;
            }
        }
        queue.len += 1;
        None
    }
}

impl<T: Clone, const N: usize> Clone for SortedQueue<T, N> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        for item in self.iter() {
            copy.find(|_| false).insert(item.clone());
        }
        copy
    }
}

impl<T, const N: usize> Drop for SortedQueue<T, N> {
    fn drop(&mut self) {
        while mem::needs_drop::<T>() && self.pop().is_some() {}
    }
}
