//! The sorts that the demo compares. Each takes a slice and leaves it sorted.

use unitopsort::{HeapSorter, Inquiry, MergeSorter, Plan, static_plan, static_sorter};
use unitopsort_suite::jobs::{Shape, alternatives, keys::Item};

use crate::case::{EDGES, INQUIRY_CAPACITY, N, RUNS, SORTER_GRAPH};

static_plan! { pub static PLAN: Plan<N> = Plan::from_edges(N, &EDGES); }

static_sorter! { pub struct StaticSorter = SORTER_GRAPH; }

/// Insertion sort is quadratic, so on more items than this it would make the demo slow.
const MAX_INSERTION_LEN: usize = 4096;

pub trait Sort: Sized {
    const NAME: &str;
    /// Whether it can take this graph.
    const ACCEPTS_GRAPH: bool = true;
    /// Whether it gets the keys in a topological order, since it cannot be told the graph.
    const GETS_TOPOLOGICAL_ORDER: bool = false;
    /// Its RAM, apart from the stack.
    const STATE_BYTES: usize = size_of::<Self>();

    fn sort<K: Item>(&mut self, keys: &mut [K; N], buffer: &mut [K; N]);
}

impl Sort for StaticSorter {
    const NAME: &str = "static_sorter!";
    const ACCEPTS_GRAPH: bool = Self::LEN == N;

    fn sort<K: Item>(&mut self, keys: &mut [K; N], _: &mut [K; N]) {
        Self::sort_unstable(defmt::unwrap!(keys.first_chunk_mut()));
    }
}

impl Sort for MergeSorter<N> {
    const NAME: &str = "MergeSorter";

    fn sort<K: Item>(&mut self, keys: &mut [K; N], _: &mut [K; N]) {
        sort_by_plan(self, keys);
    }
}

impl Sort for HeapSorter<N> {
    const NAME: &str = "HeapSorter";

    fn sort<K: Item>(&mut self, keys: &mut [K; N], _: &mut [K; N]) {
        sort_by_plan(self, keys);
    }
}

fn sort_by_plan<K: Item>(sorter: &mut impl unitopsort::Sorter<Plan<N>>, keys: &mut [K]) {
    defmt::unwrap!(
        sorter
            .sort(&PLAN, keys)
            .and_then(|mut order| order.permute(keys))
    );
}

pub type Questions = Inquiry<INQUIRY_CAPACITY>;

impl Sort for Questions {
    const NAME: &str = "Inquiry";
    const ACCEPTS_GRAPH: bool = INQUIRY_CAPACITY == N;
    const STATE_BYTES: usize = size_of::<Self>() + size_of::<[u32; N]>();

    fn sort<K: Item>(&mut self, keys: &mut [K; N], unsorted: &mut [K; N]) {
        defmt::unwrap!(self.restart_from_edges(N, &EDGES));
        self.sort_by(|a, b| keys[a].cmp(&keys[b]));
        unsorted.copy_from_slice(keys);
        for (key, vertex) in keys.iter_mut().zip(self.iter()) {
            *key = unsorted[vertex];
        }
    }
}

/// The usual short sort: merges for runs, and otherwise insertion sort.
pub struct SimpleSort;

impl Sort for SimpleSort {
    const NAME: &str = if RUNS.is_some() {
        "plain merges"
    } else {
        "insertion sort"
    };
    const ACCEPTS_GRAPH: bool = N <= MAX_INSERTION_LEN;
    const GETS_TOPOLOGICAL_ORDER: bool = RUNS.is_none();
    const STATE_BYTES: usize = if RUNS.is_some() {
        size_of::<[u32; N]>()
    } else {
        0
    };

    fn sort<K: Item>(&mut self, keys: &mut [K; N], buffer: &mut [K; N]) {
        match RUNS {
            Some(lengths) => alternatives::merges(Shape::Runs(lengths), keys, buffer),
            None => alternatives::insertion(Shape::SortedPlus(0, N), keys),
        }
    }
}

pub struct SortUnstable;

impl Sort for SortUnstable {
    const NAME: &str = "sort_unstable";
    const GETS_TOPOLOGICAL_ORDER: bool = true;

    fn sort<K: Item>(&mut self, keys: &mut [K; N], _: &mut [K; N]) {
        keys.sort_unstable();
    }
}
