//! The items that a reorder buffer holds back.

use core::{mem, ptr};

use super::{DOWN, Link, List, UP};

/// A sorted queue of up to `N` items.
///
/// `len` slots are linked, and `front` is one of them unless there is none. The other slots below `used` are vacant, and
/// form a stack from `vacant` along their upward links. The slots from `used` on have never held an item.
#[repr(C)]
pub(crate) struct Queue<T, const N: usize> {
    len: usize,
    front: usize,
    used: usize,
    vacant: usize,
    list: List<T, N>,
}

/// Where a new item belongs. The queue cannot change until it is inserted there.
pub(crate) struct Place<'a, T, const N: usize> {
    queue: &'a mut Queue<T, N>,
    position: Position,
}

/// All but `First` say that the queue is not empty. They are told apart since each has its shortest way in.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    First,
    Second,
    /// After this linked slot, which is not the front.
    After(usize),
    Last,
}

impl<T, const N: usize> Queue<T, N> {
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

    /// The items, least first.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let mut slot = self.front;
        // SAFETY: there is an item, so `slot` starts linked, and it only follows links.
        (0..self.len).map(move |_| unsafe {
            let item = self.list.item(slot);
            slot = self.list.neighbour(slot, UP);
            item
        })
    }

    /// Finds the place behind the last item that is not greater than a new one, by a search from the back.
    #[inline(always)]
    pub(crate) fn find(&mut self, mut is_greater: impl FnMut(&T) -> bool) -> Place<'_, T, N> {
        let (list, front) = (&self.list, self.front);
        // SAFETY: past the first test there is an item. So `front` is linked, and so is all that is reached from it.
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

    /// Removes the least item.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        let slot = self.front;
        // SAFETY: there was an item, so `slot` is linked. It is then vacant, so its item is not read again.
        unsafe {
            self.front = self.list.neighbour(slot, UP);
            self.list.unlink(slot);
            let below = mem::replace(&mut self.vacant, slot);
            *self.list.links[usize::from(UP)].get_unchecked_mut(slot) = below as Link;
            Some(ptr::read(self.list.item(slot)))
        }
    }
}

impl<T, const N: usize> Place<'_, T, N> {
    /// The least item, unless that will be the new one.
    #[inline(always)]
    pub(crate) fn least(&self) -> Option<&T> {
        let Queue { list, front, .. } = &*self.queue;
        // SAFETY: the position says that the queue is not empty, so `front` is linked.
        (self.position != Position::First).then(|| unsafe { list.item(*front) })
    }

    /// Inserts `item`. If the queue is full, the least item comes out, which may be this one.
    #[inline(always)]
    pub(crate) fn insert(self, item: T) -> Option<T> {
        let Self { queue, position } = self;
        let (list, front) = (&mut queue.list, queue.front);
        if queue.len == N {
            // The item takes the front's slot. Round the circle, that slot is also behind the back, so an item that comes
            // in order changes no link.
            // SAFETY: past `First`, `front` is linked. `after` is another linked slot, so it stays linked.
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
                let least = list.items.get_unchecked_mut(front).assume_init_mut();
                return Some(mem::replace(least, item));
            }
        }
        // SAFETY: `len < N`. So either slot `used` is in bounds, or the stack has a vacant slot. Neither is linked. If there
        // is an item, `front` and `after` are linked.
        unsafe {
            let slot = if queue.len == queue.used {
                mem::replace(&mut queue.used, queue.len + 1)
            } else {
                let below = list.neighbour(queue.vacant, UP);
                mem::replace(&mut queue.vacant, below)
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

impl<T: Clone, const N: usize> Clone for Queue<T, N> {
    fn clone(&self) -> Self {
        let mut copy = Self::new();
        for item in self.iter() {
            copy.find(|_| false).insert(item.clone());
        }
        copy
    }
}

impl<T, const N: usize> Drop for Queue<T, N> {
    fn drop(&mut self) {
        while mem::needs_drop::<T>() && self.pop().is_some() {}
    }
}
