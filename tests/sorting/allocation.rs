//! A failed allocation is an error, and the calls that are documented not to allocate do not.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use unitopsort::{Error, Graph, growable};
use unitopsort_suite::{Rng, generators};

use crate::rig::{by_key, graph};
use crate::samples::{agreeing_keys, assorted};

thread_local! {
    /// How many more allocations this thread may make.
    static ALLOWANCE: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct LimitedAllocator;

// SAFETY: Every block comes from `System` and goes back to it. The only change is that `alloc` sometimes returns null,
// which the trait allows.
unsafe impl GlobalAlloc for LimitedAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match ALLOWANCE.replace(ALLOWANCE.get().saturating_sub(1)) {
            0 => std::ptr::null_mut(),
            // SAFETY: `System.alloc` requires a layout of nonzero size. `GlobalAlloc::alloc` requires the same of our
            // caller, and `layout` is passed on unchanged.
            _ => unsafe { System.alloc(layout) },
        }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `GlobalAlloc::dealloc` requires that `pointer` came from our `alloc` with this layout, and `alloc`
        // returns only blocks from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: LimitedAllocator = LimitedAllocator;

fn with_allowance<R>(allocations: usize, work: impl FnOnce() -> R) -> R {
    ALLOWANCE.set(allocations);
    let result = work();
    ALLOWANCE.set(usize::MAX);
    result
}

/// Makes each allocation of `work` fail in turn. `work` must return the error, and then succeed on the same state.
fn at_every_allocation<S>(new: impl Fn() -> S, work: impl Fn(&mut S) -> Result<bool, Error>) {
    for allowance in 0.. {
        let mut state = new();
        let result = with_allowance(allowance, || work(&mut state));
        if result == Ok(true) {
            return assert!(allowance > 0, "nothing was refused");
        }
        assert_eq!(result, Err(Error::OutOfMemory));
        assert_eq!(work(&mut state), Ok(true));
    }
}

#[test]
fn planning_recovers_from_any_failed_allocation() {
    for dag in assorted(100) {
        let (n, graph) = (dag.vertex_count(), graph(&dag));
        at_every_allocation(
            || (),
            |()| Ok(growable::Plan::from_graph(&graph)?.len() == n),
        );
        at_every_allocation(
            || (),
            |()| Ok(growable::Plan::from_edges(n, dag.edges())?.len() == n),
        );
        let bounds = growable::Planner::new().bounds(&graph).unwrap();
        at_every_allocation(growable::Planner::new, |planner| {
            Ok(planner.bounds(&graph)? == bounds)
        });
    }
}

#[test]
fn a_plan_stays_valid_after_a_failure_to_replace_it() {
    let large = generators::grid(&[9, 9]);
    check_plan_after_each_failure(|plan| {
        growable::Planner::new().plan_edges_into(81, large.edges(), plan)
    });
    check_plan_after_each_failure(|plan| {
        growable::QuickPlanner::new().plan_edges_into(81, large.edges(), plan)
    });
}

fn check_plan_after_each_failure(replace: impl Fn(&mut growable::Plan) -> Result<(), Error>) {
    for allowance in 0.. {
        let mut plan = growable::Plan::from_graph(&Graph::runs(&[2, 1])).unwrap();
        match with_allowance(allowance, || replace(&mut plan)) {
            Ok(()) => return assert!(allowance > 0 && plan.len() == 81),
            Err(error) => assert_eq!(error, Error::OutOfMemory),
        }
        let (mut merge, mut heap) = (growable::MergeSorter::new(), growable::HeapSorter::new());
        assert!(merge.sort(&plan, &[1, 3, 2]).unwrap().iter().eq([0, 2, 1]));
        assert!(heap.sort(&plan, &[1, 3, 2]).unwrap().iter().eq([0, 2, 1]));
    }
}

#[test]
fn sorting_recovers_from_any_failed_allocation_and_needs_none_the_next_time() {
    macro_rules! check {
        ($sorter:ty, $plan:expr, $keys:expr) => {
            let (expected, n) = (by_key($keys), $keys.len());
            for k in [None, Some(n / 2)] {
                let new = || (<$sorter>::new(), $keys.clone());
                let work = |(sorter, items): &mut ($sorter, Vec<u32>)| {
                    let mut order = match k {
                        None => sorter.sort($plan, items)?,
                        Some(k) => sorter.smallest($plan, items, k)?,
                    };
                    let k = k.unwrap_or(n);
                    let right = order.iter().eq(expected[..k].iter().copied());
                    order.permute(items)?;
                    let permuted = items[..k].iter().copied().eq(0..k as u32);
                    items.copy_from_slice($keys);
                    Ok(right && permuted)
                };
                at_every_allocation(new, work);
                let mut warm = new();
                assert_eq!(work(&mut warm), Ok(true));
                assert_eq!(with_allowance(0, || work(&mut warm)), Ok(true));
            }
        };
    }
    for dag in assorted(300) {
        let plan = growable::Plan::from_graph(&graph(&dag)).unwrap();
        let keys = agreeing_keys(&dag, &mut Rng::with_seed(1));
        check!(growable::MergeSorter, &plan, &keys);
        check!(growable::HeapSorter, &plan, &keys);
    }
}

#[test]
fn too_many_vertices_are_refused_before_any_allocation() {
    const LIMIT: usize = i32::MAX as usize;
    for vertices in [LIMIT, LIMIT + 1, u32::MAX as usize, usize::MAX] {
        let graph = Graph::sorted_plus(0, vertices);
        let errors = with_allowance(0, || {
            [
                growable::Plan::from_edges(vertices, &[]).err(),
                growable::Plan::from_graph(&graph).err(),
                growable::Planner::new().bounds(&graph).err(),
                growable::QuickPlanner::new()
                    .plan_into(&graph, &mut growable::Plan::new())
                    .err(),
            ]
        });
        let expected = match vertices {
            LIMIT => Error::OutOfMemory,
            _ => Error::TooManyVertices {
                vertices,
                capacity: LIMIT,
            },
        };
        assert_eq!(errors, [Some(expected); 4]);
    }
}

#[test]
fn reading_a_cycle_does_not_allocate() {
    let mut planner = growable::Planner::new();
    let result = planner.plan_edges_into(4, &[(1, 2), (2, 3), (3, 1)], &mut growable::Plan::new());
    assert!(result.is_err());
    assert_eq!(with_allowance(0, || planner.last_cycle().sum::<usize>()), 6);
}
