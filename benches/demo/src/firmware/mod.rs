//! Sorts keys that agree with a graph, with every sort that accepts that graph, checks each result,
//! and reports the cost. The plan lies in flash, and nothing allocates.

#[cfg(not(feature = "case"))]
mod case;
#[cfg(feature = "case")]
mod case {
    include!(env!("DEMO_CASE"));
}

use core::hint::black_box;

use rig::Subject;
use unitopsort::{Csr, Graph, HeapSorter, Inquiry, MergeSorter, Plan, QuickPlanner, Sorter};
use unitopsort_suite::alternatives::{Adjacency, kahn::Kahn};
use unitopsort_suite::harness::{Comparisons, Counted, Key, Meter};
use unitopsort_suite::jobs::{Shape, alternatives};

use case::{EDGES, INQUIRY_CAPACITY, KEY_SETS, N, RUNS, SORTER_GRAPH, TOPOLOGICAL_ORDER};

unitopsort::static_plan! { static PLAN: Plan<N> = Plan::from_edges(N, &EDGES); }
unitopsort::static_sorter! { struct StaticSorter = SORTER_GRAPH; }

/// Insertion sort is quadratic, so on more items than this it would make the demo slow.
const MAX_INSERTION_LEN: usize = 4096;

/// A unit, and what measures a job in it.
type Unit = (&'static str, fn(&mut dyn FnMut()) -> u64);

pub fn measure() {
    for keys in &KEY_SETS {
        let agrees = |&(from, to): &(u32, u32)| keys[from as usize] < keys[to as usize];
        assert!(EDGES.iter().all(agrees));
    }
    let (offsets, targets) = (&mut [0; N + 1], &mut [0; EDGES.len()]);
    Csr::from_edges(N, &EDGES, offsets, targets).unwrap();
    let rows = Adjacency { offsets, targets };
    let instructions: Unit = ("instructions", |job| rig::count_instructions(job).1);
    let stack: Unit = ("stack", |job| rig::peak_stack(job).1 as u64);
    each_sort::<u32>(rows, &[instructions, stack]);
    each_sort::<Counted>(rows, &[("comparisons", count_comparisons)]);
}

fn count_comparisons(job: &mut dyn FnMut()) -> u64 {
    let work = &mut || {
        job();
        0
    };
    Comparisons::cost(work).1
}

/// Each sort takes a slice and leaves it sorted.
#[inline(never)]
fn each_sort<K: Key>(rows: Adjacency<'_>, units: &[Unit]) {
    let by_vertex = |name, ram, sort: &mut dyn FnMut(&mut [K; N])| {
        report(name, ram, units, |place| place, sort);
    };
    // A sort that cannot be told the graph gets the keys in a topological order.
    let presorted = |name, ram, sort: &mut dyn FnMut(&mut [K; N])| {
        report(name, ram, units, |at| TOPOLOGICAL_ORDER[at].into(), sort);
    };
    let buffer = &mut [K::from(0); N];
    let buffer_bytes = size_of_val(buffer);

    if StaticSorter::LEN == N {
        by_vertex("static_sorter!", 0, &mut |keys| {
            StaticSorter::sort_unstable(keys.first_chunk_mut().unwrap());
        });
    }
    let (merge, heap) = (&mut MergeSorter::<N>::new(), &mut HeapSorter::<N>::new());
    by_vertex("MergeSorter", size_of_val(merge), &mut |keys| {
        by_plan(merge, &PLAN, keys)
    });
    by_vertex("HeapSorter", size_of_val(heap), &mut |keys| {
        by_plan(heap, &PLAN, keys)
    });
    if INQUIRY_CAPACITY == N {
        let inquiry = &mut Inquiry::<INQUIRY_CAPACITY>::new();
        by_vertex(
            "Inquiry",
            size_of_val(inquiry) + buffer_bytes,
            &mut |keys| {
                inquiry.restart_from_edges(N, &EDGES).unwrap();
                inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
                gather(keys, inquiry.iter(), buffer);
            },
        );
    }

    let graph = &Graph::from_csr(Csr::new(rows.offsets, rows.targets).unwrap());
    let (planner, plan) = (&mut QuickPlanner::<N>::new(), &mut Plan::new());
    let bytes = size_of_val(planner) + size_of_val(plan) + size_of_val(merge);
    by_vertex("QuickPlanner", bytes, &mut |keys| {
        planner.plan_into(black_box(graph), plan).unwrap();
        by_plan(merge, plan, keys);
    });
    let (kahn, order) = (&mut Kahn::<K, N, true>::new(), &mut [0; N]);
    let bytes = size_of_val(kahn) + size_of_val(order) + buffer_bytes;
    by_vertex("Kahn on a heap", bytes, &mut |keys| {
        assert!(kahn.sort(black_box(rows), keys, order));
        gather(keys, order.iter().copied(), buffer);
    });

    if let Some(lengths) = RUNS {
        by_vertex("plain merges", buffer_bytes, &mut |keys| {
            alternatives::merges(Shape::Runs(lengths), keys, buffer);
        });
    } else if N <= MAX_INSERTION_LEN {
        presorted("insertion sort", 0, &mut |keys| {
            alternatives::insertion(Shape::SortedPlus(0, N), keys);
        });
    }
    presorted("sort_unstable", 0, &mut |keys| keys.sort_unstable());
}

fn by_plan<K: Key>(sorter: &mut impl Sorter<Plan<N>>, plan: &Plan<N>, keys: &mut [K]) {
    sorter.sort(plan, keys).unwrap().permute(keys).unwrap();
}

fn gather<K: Key>(keys: &mut [K; N], order: impl Iterator<Item = usize>, unsorted: &mut [K; N]) {
    unsorted.copy_from_slice(keys);
    for (key, vertex) in keys.iter_mut().zip(order) {
        *key = unsorted[vertex];
    }
}

/// Reports the mean cost of `sort` in each unit, but for the stack its peak plus `ram`.
#[inline(never)]
fn report<K: Key>(
    name: &str,
    ram: usize,
    units: &[Unit],
    vertex_at: fn(usize) -> usize,
    sort: &mut dyn FnMut(&mut [K; N]),
) {
    let keys = &mut [K::from(0); N];
    for &(unit, meter) in units {
        let costs = KEY_SETS.each_ref().map(|key_set| {
            for (place, key) in keys.iter_mut().enumerate() {
                *key = u32::from(key_set[vertex_at(place)]).into();
            }
            let cost = meter(&mut || sort(black_box(keys)));
            // The keys are a permutation of `0..N`, so this finds an item lost or repeated too.
            let is_sorted = keys.iter().map(|&key| key.into()).eq(0..N as u32);
            assert!(is_sorted, "{name} gave a wrong order");
            cost
        });
        let value = match unit {
            "stack" => (ram as u64 + costs.into_iter().fold(0, u64::max)) as f64,
            _ => costs.iter().sum::<u64>() as f64 / costs.len() as f64,
        };
        let subject = Subject {
            job: "sort",
            case: &"demo",
            size: N,
        };
        subject.report(unit, name, value);
    }
}
