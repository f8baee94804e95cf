//! The list in which a selection gathers its candidates. It holds only handles and the slice is only read, so nothing
//! has to be restored if the comparator panics.

use core::marker::PhantomData;
use core::slice;

use super::buffer::Buffer;
use super::copy::copy;
use crate::hint::opaque;
use crate::slice::handle::Handle;

/// A list of handles at the start of a buffer. Handles that do not fit are discarded.
pub(crate) struct HandleList<'a, H> {
    /// Points to `capacity` places. The first `len` of them have been written, and `len <= capacity`.
    start: *mut H,
    capacity: usize,
    len: usize,
    borrow: PhantomData<&'a mut [H]>,
}

impl<H: Copy> Buffer<'_, H> {
    /// An empty list in this buffer.
    #[inline(always)]
    pub(crate) fn list(&mut self) -> HandleList<'_, H> {
        HandleList {
            start: self.start,
            capacity: self.capacity,
            len: 0,
            borrow: PhantomData,
        }
    }
}

impl<H: Copy> HandleList<'_, H> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, handle: H) {
        if self.len < self.capacity {
            // SAFETY: the test above has checked `len < capacity`, so the place is in the buffer.
            unsafe { self.start.add(self.len).write(handle) };
            self.len += 1;
        }
    }

    /// Adds a handle for each of the items.
    #[inline(always)]
    pub(crate) fn extend_with_handles<'a, T>(&mut self, items: &'a [T])
    where
        H: Handle<'a, T>,
    {
        let items = &items[..items.len().min(self.capacity - self.len)];
        // SAFETY: the line above has cut `items` to the number of free places. The buffer is borrowed mutably, so it
        // does not overlap `items`. `IS_COPY` is true only for `Copied<T>`, which is `repr(transparent)`, so the cast
        // is valid.
        unsafe {
            let mut place = self.start.add(self.len);
            if H::IS_COPY {
                copy(items.as_ptr().cast(), place, items.len());
            } else {
                for item in items {
                    place.write(H::of(item));
                    place = opaque(place.add(1));
                }
            }
        }
        self.len += items.len();
    }

    /// Keeps at most the first `len` handles.
    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [H] {
        // SAFETY: `push` and `extend_with_handles` write each place before they count it in `len`. The result borrows
        // the list mutably, so it is the only access to those places.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }
}
