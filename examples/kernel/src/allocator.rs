//! A bump allocator. It allocates from a fixed arena, from the bottom up, and never frees anything.

use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};

const ARENA_BYTES: usize = 64 * 1024;

struct Bump {
    arena: UnsafeCell<[u8; ARENA_BYTES]>,
    used: Cell<usize>,
}

// SAFETY: the kernel runs on one hart (RISC-V hardware thread) and never enables interrupts, so no two accesses
// overlap.
unsafe impl Sync for Bump {}

#[global_allocator]
static ALLOCATOR: Bump = Bump {
    arena: UnsafeCell::new([0; ARENA_BYTES]),
    used: Cell::new(0),
};

// SAFETY: `alloc` pads each block to its alignment, and checks that it ends inside the arena. `used` only grows, so no
// two blocks overlap.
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
