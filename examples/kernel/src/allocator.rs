//! A boot-time allocator: it hands out a fixed arena from the bottom up, and never takes back.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};

const ARENA_BYTES: usize = 64 * 1024;

struct Bump {
    arena: UnsafeCell<[u8; ARENA_BYTES]>,
    used: Cell<usize>,
}

// SAFETY: the kernel runs on one hart, with interrupts off.
unsafe impl Sync for Bump {}

#[global_allocator]
static ALLOCATOR: Bump = Bump {
    arena: UnsafeCell::new([0; ARENA_BYTES]),
    used: Cell::new(0),
};

// SAFETY: each block is aligned, lies in the arena, and starts at or past the end of the last.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let arena = self.arena.get().cast::<u8>();
        let padding = (arena.addr() + self.used.get()).wrapping_neg() % layout.align();
        let start = self.used.get() + padding;
        let end = start.saturating_add(layout.size());
        if end > ARENA_BYTES {
            return core::ptr::null_mut();
        }
        self.used.set(end);
        arena.wrapping_add(start)
    }

    unsafe fn dealloc(&self, _block: *mut u8, _layout: Layout) {}
}
