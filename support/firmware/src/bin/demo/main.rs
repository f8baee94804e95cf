//! The firmware of `cargo xtask demo`. It sorts keys that agree with a graph, with every sort that
//! accepts that graph, checks each result, and logs the cost. The plan lies in flash, and nothing
//! allocates. At the end it also plans the graph at run time.

#![no_std]
#![no_main]

mod case {
    include!(concat!(env!("OUT_DIR"), "/case.rs"));
}
mod new_graph;
mod sorts;
mod table;

use core::hint::black_box;

use case::{EDGES, KEY_SETS, N, TOPOLOGICAL_ORDER};
use firmware as _;
use new_graph::NewGraph;
use sorts::{PLAN, Questions, SimpleSort, Sort, SortUnstable, StaticSorter};
use table::Cost;
use unitopsort::{HeapSorter, MergeSorter};
use unitopsort_suite::harness::{Comparisons, Counted, Meter};
use unitopsort_suite::jobs::keys::Item;

/// The keys, and a buffer for the sort that needs one.
struct Slices<K> {
    keys: [K; N],
    buffer: [K; N],
}

struct Bench {
    uncounted: Slices<u32>,
    counted: Slices<Counted>,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BENCH: Bench = Bench {
        uncounted: Slices::filled(0),
        counted: Slices::filled(Counted::ZERO),
    };
    static mut MERGE_SORTER: MergeSorter<N> = MergeSorter::new();
    static mut HEAP_SORTER: HeapSorter<N> = HeapSorter::new();
    static mut QUESTIONS: Questions = Questions::new();
    static mut NEW_GRAPH: NewGraph = NewGraph::new();

    for keys in &KEY_SETS {
        defmt::assert!(
            EDGES
                .iter()
                .all(|&(from, to)| keys[from as usize] < keys[to as usize])
        );
    }
    table::print_heading();
    BENCH.print_row(&mut StaticSorter);
    BENCH.print_row(MERGE_SORTER);
    BENCH.print_row(HEAP_SORTER);
    BENCH.print_row(QUESTIONS);
    BENCH.print_row(&mut SimpleSort);
    BENCH.print_row(&mut SortUnstable);
    table::print_limit();
    defmt::println!(
        "The plan takes {=usize} bytes of flash. To order the keys without moving them, \
         MergeSorter takes\n{=u64} instructions.",
        size_of_val(&PLAN),
        BENCH.uncounted.ordering_instructions(MERGE_SORTER)
    );
    NEW_GRAPH.print_table();
    board::exit()
}

impl Bench {
    fn print_row<S: Sort>(&mut self, sort: &mut S) {
        if !S::ACCEPTS_GRAPH {
            return;
        }
        let mut cost = Cost::new(S::STATE_BYTES);
        for key_set in &KEY_SETS {
            cost.instructions += self
                .uncounted
                .run(sort, key_set, |job| board::count_instructions(job).1);
            let stack_bytes = self
                .uncounted
                .run(sort, key_set, |job| board::peak_stack(job).1);
            cost.peak_stack_bytes = cost.peak_stack_bytes.max(stack_bytes);
            cost.comparisons += self.counted.run(sort, key_set, count_comparisons);
        }
        table::print_row(S::NAME, &cost);
    }
}

fn count_comparisons(job: &mut dyn FnMut()) -> u64 {
    let work = &mut || {
        job();
        0
    };
    Comparisons::cost(work).1
}

impl<K: Item> Slices<K> {
    const fn filled(key: K) -> Self {
        Self {
            keys: [key; N],
            buffer: [key; N],
        }
    }

    /// Sorts one set of keys while `meter` measures it, and checks the result.
    fn run<S: Sort, R>(
        &mut self,
        sort: &mut S,
        key_set: &[u16; N],
        meter: impl FnOnce(&mut dyn FnMut()) -> R,
    ) -> R {
        self.load(key_set, S::GETS_TOPOLOGICAL_ORDER);
        let cost = meter(&mut || sort.sort(black_box(&mut self.keys), &mut self.buffer));
        // The keys are a permutation of `0..N`, so this finds an item lost or repeated too.
        let sorted = self.keys.iter().copied().map(K::bits);
        defmt::assert!(sorted.eq(0..N as u32), "the result is not sorted");
        cost
    }

    /// The mean cost of a sort and one read of its order.
    fn ordering_instructions(&mut self, sorter: &mut MergeSorter<N>) -> u64 {
        let mut total = 0;
        for key_set in &KEY_SETS {
            self.load(key_set, false);
            let ((), instructions) = board::count_instructions(|| {
                for vertex in &defmt::unwrap!(sorter.sort(&PLAN, black_box(&self.keys))) {
                    black_box(vertex);
                }
            });
            total += instructions;
        }
        total / KEY_SETS.len() as u64
    }

    fn load(&mut self, key_set: &[u16; N], in_topological_order: bool) {
        for (place, key) in self.keys.iter_mut().enumerate() {
            let vertex = if in_topological_order {
                TOPOLOGICAL_ORDER[place].into()
            } else {
                place
            };
            *key = K::new(key_set[vertex].into());
        }
    }
}
