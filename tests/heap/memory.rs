//! Tests how much memory the heaps take, and what a growable heap does when an allocation fails.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use unitopsort::heap::Min;
use unitopsort::{Error, UnifiedHeap, growable};
use unitopsort_suite::Rng;

/// The bytes that this thread has allocated, and the conditions under which its next allocation fails.
struct Quota {
    used: Cell<isize>,
    limit: Cell<isize>,
    /// How many allocations succeed before one fails, whatever its size.
    countdown: Cell<Option<usize>>,
    /// Whether new blocks are filled with `FILL`, and freed blocks are checked for it.
    watches: Cell<bool>,
    /// The number of bytes in freed blocks that no longer held `FILL`.
    written: Cell<usize>,
}

thread_local! {
    static QUOTA: Quota = const {
        Quota {
            used: Cell::new(0),
            limit: Cell::new(isize::MAX),
            countdown: Cell::new(None),
            watches: Cell::new(false),
            written: Cell::new(0),
        }
    };
}

const FILL: u8 = 0xa5;

struct Metered;

// SAFETY: Every block comes from `System` and is returned to it with the same layout. `GlobalAlloc` allows `alloc` to
// fail by returning null, and neither method panics.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        QUOTA.with(|quota| {
            let used = quota.used.get() + layout.size() as isize;
            let countdown = quota.countdown.get();
            quota
                .countdown
                .set(countdown.and_then(|left| left.checked_sub(1)));
            if used > quota.limit.get() || countdown == Some(0) {
                return std::ptr::null_mut();
            }
            quota.used.set(used);
            // SAFETY: The contract of `GlobalAlloc::alloc` guarantees that `layout` has a non-zero size.
            let block = unsafe { System.alloc(layout) };
            if quota.watches.get() && !block.is_null() {
                // SAFETY: `System` has just allocated `layout.size()` bytes at `block`, and the `if` checked for null.
                unsafe { block.write_bytes(FILL, layout.size()) };
            }
            block
        })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        QUOTA.with(|quota| {
            quota.used.update(|used| used - layout.size() as isize);
            if quota.watches.get() {
                // SAFETY: The contract of `GlobalAlloc::dealloc` guarantees that `block` is live and has this size. Its
                // bytes are initialized: while the one test that sets `watches` has it set, that test frees only blocks
                // that `alloc` filled, and writes only integers to them.
                let bytes = unsafe { std::slice::from_raw_parts(block, layout.size()) };
                let changed = bytes.iter().filter(|&&byte| byte != FILL).count();
                quota.written.update(|written| written + changed);
            }
        });
        // SAFETY: The contract of `GlobalAlloc::dealloc` guarantees that `block` came from `alloc` above with this
        // `layout`, and `alloc` got it from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static METERED: Metered = Metered;

fn used() -> isize {
    QUOTA.with(|quota| quota.used.get())
}

fn with_spare<R>(bytes: isize, work: impl FnOnce() -> R) -> R {
    QUOTA.with(|quota| quota.limit.set(used() + bytes));
    let result = work();
    QUOTA.with(|quota| quota.limit.set(isize::MAX));
    result
}

#[test]
fn a_fixed_heap_takes_ten_bytes_an_item_besides_the_item() {
    let overhead = if usize::BITS == 64 { 240 } else { 128 };
    assert_eq!(
        size_of::<UnifiedHeap<u32, Min, 8>>(),
        (4 + 10) * 8 + overhead
    );
    assert!(size_of::<UnifiedHeap<u32, Min, 1024>>() <= (4 + 10) * 1024 + 320);
    assert!(size_of::<UnifiedHeap<[u8; 100], Min, 77>>() <= (100 + 10) * 77 + 320);
}

#[test]
fn a_growable_heap_grows_and_shrinks_with_its_items() {
    let (before, mut rng) = (used(), Rng::with_seed(9));
    let mut heap = growable::UnifiedHeap::<u32, Min>::new();
    assert_eq!(used(), before);
    heap.push(u32::MAX).unwrap();
    let mut now = 0;
    // The heap grows, replaces its items many times, shrinks to the one item that is never popped, and grows again.
    for (goal, steps) in [(50_000, 60_000), (300, 200_000), (1, 1000), (2000, 5000)] {
        for _ in 0..steps {
            if heap.len() <= goal {
                heap.push(now + rng.u32(..10_000)).unwrap();
            } else {
                now = heap.pop().unwrap();
            }
            assert!(heap.capacity() <= 4 * heap.len().max(4));
            assert!((used() - before) as usize <= (4 + 18) * heap.capacity() + 640);
        }
    }
    heap.clear();
    assert_eq!(used(), before);
}

#[test]
fn without_memory_push_returns_the_item_and_pop_still_works() {
    // The steps are small enough that each allocation of a resize fails at least once.
    for spare in (0..12_000).step_by(16) {
        let mut heap = growable::UnifiedHeap::<u32, Min>::new();
        let mut keys = (0..).map(|i| i * 7919 % 10_007);
        let refused = with_spare(spare, || heap.try_extend(keys.clone()));
        let mut expected: Vec<u32> = keys.by_ref().take(heap.len()).collect();
        assert_eq!(refused.err(), keys.next());
        assert!(!heap.is_full());

        heap.push(20_000).unwrap();
        expected.push(20_000);
        expected.sort_unstable();
        assert_eq!(
            with_spare(0, || heap.try_clone().err()),
            Some(Error::OutOfMemory)
        );
        let mut expected = expected.into_iter();
        assert!(with_spare(0, || heap.drain_sorted().eq(&mut expected)));
    }
}

#[test]
fn a_shrink_that_is_refused_halfway_copies_nothing() {
    for granted in 0..3 {
        let keys = (0..4096).map(|i| i * 389 % 4096);
        let mut heap: growable::UnifiedHeap<u32, Min> = keys.collect();
        let before = used();
        QUOTA.with(|quota| quota.watches.set(true));
        for key in 0..4000 {
            QUOTA.with(|quota| quota.countdown.set(Some(granted)));
            let popped = heap.pop();
            QUOTA.with(|quota| quota.countdown.set(None));
            assert_eq!(popped, Some(key));
        }
        QUOTA.with(|quota| quota.watches.set(false));
        assert_eq!(QUOTA.with(|quota| quota.written.get()), 0);
        assert_eq!((heap.capacity(), used()), (4096, before));
        assert_eq!((heap.pop(), heap.capacity()), (Some(4000), 2 * 95));
        assert!(heap.drain_sorted().eq(4001..4096));
    }
}

#[test]
fn an_append_without_memory_changes_neither_heap() {
    for granted in 0..3 {
        let [mut heap, mut other] =
            [0..50, 50..200].map(growable::UnifiedHeap::<u32, Min>::from_iter);
        QUOTA.with(|quota| quota.countdown.set(Some(granted)));
        assert_eq!(heap.append(&mut other), Err(Error::OutOfMemory));
        assert!(heap.drain_sorted().eq(0..50) && other.drain_sorted().eq(50..200));
    }
}
