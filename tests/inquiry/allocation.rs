//! When a growable inquiry allocates, and what it does if it cannot.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use unitopsort::{Error, growable::Inquiry};

thread_local! {
    /// The bytes that this thread may still allocate. Freeing memory does not increase it.
    static BUDGET: Cell<usize> = const { Cell::new(usize::MAX) };
}

#[global_allocator]
static ALLOCATOR: Budgeted = Budgeted;

struct Budgeted;

// SAFETY: `System` allocates and frees every block. The only change is to return null, which `alloc` is allowed to do.
unsafe impl GlobalAlloc for Budgeted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(left) = BUDGET.get().checked_sub(layout.size()) else {
            return std::ptr::null_mut();
        };
        BUDGET.set(left);
        // SAFETY: `GlobalAlloc::alloc` is only called with a layout of non-zero size, and `layout` is passed on
        // unchanged.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `dealloc` is only called with a block from `alloc` above and its layout, so `System` allocated it.
        unsafe { System.dealloc(block, layout) }
    }
}

fn sort_within(bytes: usize, vertices: usize) -> Result<usize, Error> {
    BUDGET.set(bytes);
    let edges = Inquiry::from_edges(vertices, &[(0, 1)]).map(|mut inquiry| {
        inquiry.sort_by(|a, b| a.cmp(&b));
        inquiry.edges().count()
    });
    BUDGET.set(usize::MAX);
    edges
}

#[test]
fn needs_exactly_the_documented_memory_and_returns_an_error_with_less() {
    let stated = 64 * 64 / 4 + 14 * 64 + 16;
    assert_eq!(sort_within(stated, 64), Ok(63));
    for bytes in 0..stated {
        assert_eq!(sort_within(bytes, 64), Err(Error::OutOfMemory));
    }
}

#[test]
fn a_restart_reuses_the_memory_and_loses_nothing_if_it_cannot_grow() {
    let mut inquiry = Inquiry::from_edges(64, &[]).unwrap();
    BUDGET.set(0);
    let smaller = inquiry.restart_from_edges(3, &[(2, 0)]);
    // This is enough for the first of the two matrices only.
    BUDGET.set(3000);
    let larger = inquiry.restart_from_edges(128, &[]);
    BUDGET.set(usize::MAX);
    assert_eq!((smaller, larger), (Ok(()), Err(Error::OutOfMemory)));
    assert!(inquiry.len() == 3 && inquiry.edges().eq([(2, 0)]));
}

#[test]
fn too_many_vertices_are_refused_before_anything_is_allocated() {
    let refusal = sort_within(0, Inquiry::MAX_VERTICES + 1);
    assert!(matches!(refusal, Err(Error::TooManyVertices { .. })));
}
