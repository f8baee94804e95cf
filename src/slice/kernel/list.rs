//! The list in which a selection gathers its candidates. It holds only handles, so if the comparator panics, nothing
//! has to be put back.

use core::marker::PhantomData;
use core::slice;

use super::buffer::Buffer;
use super::copy::copy;
use crate::hint::opaque;
use crate::slice::handle::Handle;

/// Handles at the start of a buffer. What does not fit is dropped.
pub(crate) struct List<'a, H> {
    /// The first of `capacity` places, of which the first `len` have been written.
    start: *mut H,
    capacity: usize,
    len: usize,
    borrow: PhantomData<&'a mut [H]>,
}

impl<H: Copy> Buffer<'_, H> {
    /// An empty list in this buffer.
    #[inline(always)]
    pub(crate) fn list(&mut self) -> List<'_, H> {
        List {
            start: self.start,
            capacity: self.capacity,
            len: 0,
            borrow: PhantomData,
        }
    }
}

impl<H: Copy> List<'_, H> {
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
            // SAFETY: the place is in the buffer, by the test above.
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
        // SAFETY: the line above leaves no more items than there are free places, and the buffer is borrowed mutably. A
        // handle that is a copy has the layout of its item.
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
        // SAFETY: the first `len` places have been written, and the list is borrowed mutably.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }
}
