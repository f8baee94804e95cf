//! The list in which a selection gathers its candidates.

use core::slice;

use super::buffer::{Buffer, copy};
use crate::hint::opaque;
use crate::slice::handle::Handle;

impl<'a, T: Copy> Buffer<'a, T> {
    /// An empty list in this room.
    #[inline(always)]
    pub(crate) fn list<'b>(&'b mut self) -> List<'a, 'b, T> {
        List { room: self, len: 0 }
    }
}

/// Items at the start of a buffer. What does not fit is dropped.
pub(crate) struct List<'a, 'b, T> {
    room: &'b mut Buffer<'a, T>,
    len: usize,
}

impl<'a, T: Copy> List<'_, 'a, T> {
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        if self.len < self.room.capacity {
            // SAFETY: the place is in the buffer.
            unsafe { self.room.start.add(self.len).write(item) };
            self.len += 1;
        }
    }

    /// Adds a handle for each of the items.
    #[inline(always)]
    pub(crate) fn extend_with_handles<'b, Item>(&mut self, items: &'b [Item])
    where
        T: Handle<'b, Item>,
    {
        let items = &items[..items.len().min(self.room.capacity - self.len)];
        // SAFETY: the buffer has a place for each of the items, and is borrowed mutably. A handle that is a copy has
        // the layout of its item.
        unsafe {
            let mut place = self.room.start.add(self.len);
            if T::IS_COPY {
                copy(items.as_ptr().cast(), place, items.len());
            } else {
                for item in items {
                    place.write(T::of(item));
                    place = opaque(place.add(1));
                }
            }
        }
        self.len += items.len();
    }

    #[inline(always)]
    pub(crate) fn into_slice(self) -> &'a mut [T] {
        // SAFETY: the first `len` places have been written.
        unsafe { slice::from_raw_parts_mut(self.room.start, self.len) }
    }
}
