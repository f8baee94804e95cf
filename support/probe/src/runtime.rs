//! A panic handler and an allocator that keep their symbols if anything can reach them.

use core::alloc::{GlobalAlloc, Layout};
use core::{hint::black_box, panic::PanicInfo};

#[panic_handler]
#[inline(never)]
fn panic(info: &PanicInfo<'_>) -> ! {
    loop {
        black_box(info);
    }
}

struct Exhausted;

#[global_allocator]
static ALLOCATOR: Exhausted = Exhausted;

// SAFETY: `alloc` always returns null, which `GlobalAlloc` allows, so no block is ever in use.
unsafe impl GlobalAlloc for Exhausted {
    #[inline(never)]
    unsafe fn alloc(&self, _layout: Layout) -> *mut u8 {
        black_box(core::ptr::null_mut())
    }

    unsafe fn dealloc(&self, _block: *mut u8, _layout: Layout) {}
}
