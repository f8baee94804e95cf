//! The time that the sorts and the queue take on the host and under WASI, in nanoseconds per item.
//!
//! Arguments narrow a run by hand. Numbers replace the sizes, and any other argument must occur in "JOB, CASE":
//! `cargo run --release -p native -- 'order of u64' grid 300 7000`.

mod clock;
mod inputs;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::black_box;

use rig::Subject;
use unitopsort::growable::{HeapSorter, MergeSorter, Order, Plan, UnifiedHeap};
use unitopsort::heap::Min;
use unitopsort::{Graph, slice};
use unitopsort_suite::cases::seeded;

use clock::time;

const SIZES: [usize; 3] = [64, 1000, 50_000];
const PASSES: usize = 6;
/// The cases whose keys a queue takes all at once, and then gives back.
const QUEUED: [&str; 3] = ["16 runs", "jitter 8", "unsorted"];

rig::main!(measure);

fn measure() {
    let (sizes, words): (Vec<_>, Vec<_>) = std::env::args()
        .skip(1)
        .partition(|argument| argument.parse::<usize>().is_ok());
    let sizes = Vec::from_iter(sizes.iter().flat_map(|size| size.parse()));
    for &size in if sizes.is_empty() { &SIZES } else { &*sizes } {
        // Runs `$job` on the `$keys` as numbers and as strings, as far as the arguments choose them.
        macro_rules! run {
            ($job:ident, $number:ty, $case:expr, $keys:expr, $graph:expr) => {
                let case = $case;
                let subject = |job| {
                    let (name, case) = (format!("{job}, {case}"), &case);
                    let is_chosen = words.iter().all(|word| name.contains(word));
                    is_chosen.then_some(Subject { job, case, size })
                };
                if let Some(subject) =
                    subject(concat!(stringify!($job), " of ", stringify!($number)))
                {
                    let keys = Vec::from_iter($keys.iter().map(|&key| <$number>::from(key)));
                    $job(subject, &keys, $graph);
                }
                if let Some(subject) = subject(concat!(stringify!($job), " of strings")) {
                    let names = inputs::names(&$keys);
                    $job(
                        subject,
                        &Vec::from_iter(names.iter().map(|it| &**it)),
                        $graph,
                    );
                }
            };
        }
        for (case, known) in inputs::cases(size) {
            let mut rng = seeded(case);
            let dag = known.dag(size, &mut rng);
            let n = dag.vertex_count();
            let ranks = std::cell::LazyCell::new(|| inputs::ranks(&dag, &mut rng));
            if let Some(shape) = known.shape() {
                run!(slice, u32, case, ranks, &shape);
            }
            let plan = || Plan::from_edges(n, dag.edges()).expect("the graph has no cycle");
            run!(order, u64, case, ranks, &plan());
            if QUEUED.contains(&case) {
                run!(queue, u64, case, ranks, (n, n));
            }
        }
        for (case, delays) in [
            ("one timeout", 100_000..104_000),
            ("random delays", 1..100_000),
        ] {
            let mut rng = seeded(case);
            let keys = inputs::deadlines(size, || rng.u32(delays.clone()));
            run!(queue, u64, case, keys, (keys.len(), size));
        }
    }
}

/// Calls `pass` with the index of each of the `codes` in turn, several times, and prints the shortest time of each.
fn race(subject: Subject<'_>, items: usize, codes: &[&str], mut pass: impl FnMut(usize) -> u64) {
    let mut best = vec![u64::MAX; codes.len()];
    for _ in 0..PASSES {
        for (code, best) in best.iter_mut().enumerate() {
            *best = pass(code).min(*best);
        }
    }
    for (code, best) in codes.iter().zip(best) {
        let per_item = best as f64 / items as f64;
        subject.report("ns", code, (per_item * 100.0).round() / 100.0);
    }
}

/// Sorts each set of keys in place.
fn slice<T: Copy + Ord>(subject: Subject<'_>, keys: &[T], graph: &Graph<'_>) {
    let n = graph.vertex_count();
    let (mut items, mut sorted) = (keys.to_vec(), keys.to_vec());
    sorted.chunks_mut(n).for_each(<[T]>::sort);
    let mut buffer = keys[..n / 2].to_vec();
    let codes = ["slice::sort", "sort_unstable", "sort"];
    race(subject, keys.len(), &codes, |code| {
        items.copy_from_slice(keys);
        let sets = items.chunks_mut(n).map(black_box);
        let nanoseconds = time(|| match code {
            0 => sets.for_each(|set| {
                slice::sort(black_box(graph), set, &mut buffer).expect("the lengths agree");
            }),
            1 => sets.for_each(<[T]>::sort_unstable),
            _ => sets.for_each(<[T]>::sort),
        });
        assert!(items == sorted, "{} is wrong", codes[code]);
        nanoseconds
    });
}

/// Writes the indices of each set of keys to an array, in the order of the keys.
fn order<T: Copy + Ord>(subject: Subject<'_>, keys: &[T], plan: &Plan) {
    let n = plan.len();
    let (mut merge_sorter, mut heap_sorter) = (MergeSorter::new(), HeapSorter::new());
    let (mut orders, mut first) = (vec![0_u32; keys.len()], None);
    let mut codes = vec!["sort", "sort_unstable", "MergeSorter", "HeapSorter"];
    // These other calls matter for cheap keys.
    if subject.job.ends_with("u64") {
        codes.extend([
            "MergeSorter::sort_by_key",
            "MergeSorter::sort_by",
            "unchecked sort_unstable",
        ]);
    }
    race(subject, keys.len(), &codes, |code| {
        orders.fill(0);
        let sets = keys.chunks(n).zip(orders.chunks_mut(n)).map(black_box);
        let nanoseconds = time(|| match code {
            0 => {
                sets.for_each(|(keys, order)| count(order).sort_by_key(move |&i| keys[i as usize]))
            }
            1 => sets.for_each(|(keys, order)| {
                count(order).sort_unstable_by_key(move |&i| keys[i as usize]);
            }),
            2 => sets.for_each(|(keys, order)| copy(merge_sorter.sort(plan, keys), order)),
            3 => sets.for_each(|(keys, order)| copy(heap_sorter.sort(plan, keys), order)),
            4 => sets.for_each(|(keys, order)| {
                copy(merge_sorter.sort_by_key(plan, keys, |&key| key), order);
            }),
            5 => sets.for_each(|(keys, order)| {
                copy(
                    merge_sorter.sort_by(plan, |a, b| keys[a].cmp(&keys[b])),
                    order,
                );
            }),
            // Bounds checks often make the optimizer turn the conditional moves of `core`'s networks into branches.
            _ => sets.for_each(|(keys, order)| {
                // SAFETY: `count` lists the indices of `keys`.
                let key = |&i: &u32| unsafe { *keys.get_unchecked(i as usize) };
                count(&mut order[..keys.len()]).sort_unstable_by_key(key);
            }),
        });
        let expected = first.get_or_insert_with(|| orders.clone());
        assert!(orders == *expected, "{} is wrong", codes[code]);
        nanoseconds
    });
}

fn count(indices: &mut [u32]) -> &mut [u32] {
    indices.iter_mut().zip(0..).for_each(|(slot, i)| *slot = i);
    indices
}

fn copy(order: Result<Order<'_>, unitopsort::Error>, indices: &mut [u32]) {
    let order = order.expect("the lengths agree");
    let vertices = order.iter().enumerate();
    vertices.for_each(|(rank, vertex)| indices[rank] = vertex as u32);
}

/// Passes each set of `len` keys through a queue that holds at most `capacity`.
fn queue<T: Copy + Ord>(subject: Subject<'_>, keys: &[T], (len, capacity): (usize, usize)) {
    let (mut binary, mut unified) = (BinaryHeap::new(), UnifiedHeap::<T, Min>::new());
    let (mut popped, mut first) = (Vec::with_capacity(keys.len()), None);
    // The two heaps share no trait, but have the same methods.
    macro_rules! pass {
        ($heap:ident, $wrap:expr, $unwrap:expr) => {
            for set in keys.chunks(len) {
                for (index, &key) in set.iter().enumerate() {
                    if index >= capacity {
                        popped.extend($heap.pop().map($unwrap));
                    }
                    let _ = $heap.push($wrap(key));
                }
                while let Some(key) = $heap.pop().map($unwrap) {
                    popped.push(key);
                }
            }
        };
    }
    let codes = ["BinaryHeap", "UnifiedHeap"];
    race(subject, keys.len(), &codes, |code| {
        popped.clear();
        let nanoseconds = match code {
            0 => time(|| pass!(binary, Reverse, |Reverse(key)| key)),
            _ => time(|| pass!(unified, T::from, T::from)),
        };
        let expected = first.get_or_insert_with(|| popped.clone());
        assert!(popped == *expected, "{} is wrong", codes[code]);
        nanoseconds
    });
}
