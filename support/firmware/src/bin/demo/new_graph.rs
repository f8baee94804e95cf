//! Sorts the same graph as if it were new: once, with planning included, and with Kahn's algorithm.

use core::hint::black_box;

use unitopsort::{Csr, Graph, MergeSorter, Plan, QuickPlanner};
use unitopsort_suite::alternatives::{Adjacency, kahn::Kahn};
use unitopsort_suite::harness::Counted;
use unitopsort_suite::jobs::keys::Item;

use crate::case::{EDGES, KEY_SETS, N};
use crate::count_comparisons;
use crate::table::{self, Cost};

/// A method of finding the order from a graph and its keys.
trait Method<K> {
    fn sort(&mut self, graph: &Rows<'_>, keys: &[K], order: &mut [usize]);
}

/// One graph, in the form that each method takes.
struct Rows<'a>(Graph<'a>, Adjacency<'a>);

struct Planned(QuickPlanner<N>, Plan<N>, MergeSorter<N>);

impl<K: Item> Method<K> for Planned {
    fn sort(&mut self, Rows(graph, _): &Rows<'_>, keys: &[K], order: &mut [usize]) {
        let Self(planner, plan, sorter) = self;
        defmt::unwrap!(planner.plan_into(graph, plan));
        defmt::unwrap!(defmt::unwrap!(sorter.sort(plan, keys)).write_to(order));
    }
}

impl<K: Item> Method<K> for Kahn<K, N, true> {
    fn sort(&mut self, Rows(_, rows): &Rows<'_>, keys: &[K], order: &mut [usize]) {
        defmt::assert!(Kahn::sort(self, *rows, keys, order));
    }
}

/// Keys of one type, and the methods to sort them.
struct Bench<K> {
    keys: [K; N],
    order: [usize; N],
    planned: Planned,
    kahn: Kahn<K, N, true>,
}

impl<K: Item> Bench<K> {
    const fn filled(key: K) -> Self {
        Self {
            keys: [key; N],
            order: [0; N],
            planned: Planned(QuickPlanner::new(), Plan::new(), MergeSorter::new()),
            kahn: Kahn::new(),
        }
    }

    /// Sorts one set of keys while `meter` measures it, and checks the result.
    fn run<R>(
        &mut self,
        by_kahn: bool,
        graph: &Rows<'_>,
        key_set: &[u16; N],
        meter: fn(&mut dyn FnMut()) -> R,
    ) -> R {
        for (key, &rank) in self.keys.iter_mut().zip(key_set) {
            *key = K::new(rank.into());
        }
        self.order.fill(N);
        let method: &mut dyn Method<K> = if by_kahn {
            &mut self.kahn
        } else {
            &mut self.planned
        };
        let cost = meter(&mut || method.sort(black_box(graph), &self.keys, &mut self.order));
        let ranks = self
            .order
            .iter()
            .map(|&vertex| usize::from(key_set[vertex]));
        defmt::assert!(ranks.eq(0..N), "the result is not sorted");
        cost
    }
}

pub struct NewGraph {
    offsets: [u32; N + 1],
    targets: [u32; EDGES.len()],
    uncounted: Bench<u32>,
    counted: Bench<Counted>,
}

impl NewGraph {
    pub const fn new() -> Self {
        Self {
            offsets: [0; N + 1],
            targets: [0; EDGES.len()],
            uncounted: Bench::filled(0),
            counted: Bench::filled(Counted::ZERO),
        }
    }

    pub fn print_table(&mut self) {
        let Self {
            offsets,
            targets,
            uncounted,
            counted,
        } = self;
        defmt::unwrap!(Csr::from_edges(N, &EDGES, offsets, targets));
        let graph = defmt::unwrap!(Csr::new(offsets, targets)).into();
        let graph = &Rows(graph, Adjacency { offsets, targets });

        defmt::println!(
            "If the graph is new, one sort from its edges to the order, planning included:\n"
        );
        table::print_heading();
        for (name, by_kahn, state_bytes) in [
            ("QuickPlanner", false, size_of::<Planned>()),
            ("Kahn on a heap", true, size_of::<Kahn<u32, N, true>>()),
        ] {
            let mut cost = Cost::new(state_bytes);
            for key_set in &KEY_SETS {
                cost.instructions += uncounted.run(by_kahn, graph, key_set, |job| {
                    board::count_instructions(job).1
                });
                let stack_bytes =
                    uncounted.run(by_kahn, graph, key_set, |job| board::peak_stack(job).1);
                cost.peak_stack_bytes = cost.peak_stack_bytes.max(stack_bytes);
                cost.comparisons += counted.run(by_kahn, graph, key_set, count_comparisons);
            }
            table::print_row(name, &cost);
        }
    }
}
