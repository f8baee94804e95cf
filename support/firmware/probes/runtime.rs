//! Code that the probes share. The panic handler and the allocator keep their symbols if anything can
//! reach them. The feature `control` adds a function that every inspection must reject.

#[cfg(feature = "control")]
extern crate alloc;

use core::{hint::black_box, panic::PanicInfo};

#[panic_handler]
#[inline(never)]
fn panic(info: &PanicInfo<'_>) -> ! {
    loop {
        black_box(info);
    }
}

#[cfg(feature = "alloc")]
mod allocator {
    use core::alloc::{GlobalAlloc, Layout};

    struct Exhausted;

    #[global_allocator]
    static ALLOCATOR: Exhausted = Exhausted;

    // SAFETY: `alloc` always returns null, which `GlobalAlloc` allows, so no block is ever in use.
    unsafe impl GlobalAlloc for Exhausted {
        #[inline(never)]
        unsafe fn alloc(&self, _layout: Layout) -> *mut u8 {
            core::hint::black_box(core::ptr::null_mut())
        }

        unsafe fn dealloc(&self, _block: *mut u8, _layout: Layout) {}
    }
}

/// Allocates, formats, may panic, and uses an atomic and a float.
#[cfg(feature = "control")]
pub fn break_every_rule() {
    use core::sync::atomic::{AtomicU32, Ordering};
    let index = black_box(&AtomicU32::new(0)).load(Ordering::Relaxed);
    black_box(black_box(1.5_f32) * 3.0);
    black_box(alloc::format!("{index}").as_bytes()[index as usize]);
}
