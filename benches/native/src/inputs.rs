//! The graphs, and the keys that agree with them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use unitopsort::Graph;
use unitopsort_suite::keys::Sampler;
use unitopsort_suite::{Dag, Rng, generators};

/// A pass sorts different sets of keys, with at least this many in all. A branch predictor cannot learn so many.
const KEYS_PER_PASS: usize = 1 << 17;

/// What is known of the order. In every case, the edges lead from lower to higher vertex numbers.
pub enum Known {
    Runs(Vec<usize>),
    Shape(Graph<'static>),
    Edges(fn(usize, &mut Rng) -> Dag),
}

/// The cases of about `n` items, with their names.
pub fn cases(n: usize) -> [(&'static str, Known); 10] {
    let equal = |runs| Vec::from_iter((0..runs).map(|run| (n + run) / runs));
    let mut unequal = vec![n / 2, n / 16, n / 4, n / 32];
    unequal.push(n - unequal.iter().sum::<usize>());
    let (side, new) = (n.isqrt(), n / 16);
    [
        ("2 runs", Known::Runs(equal(2))),
        ("16 runs", Known::Runs(equal(16))),
        ("5 unequal runs", Known::Runs(unequal)),
        ("n / 16 new", Known::Shape(Graph::sorted_plus(n - new, new))),
        ("square grid", Known::Shape(Graph::grid(side, n / side))),
        ("grid of 4 rows", Known::Shape(Graph::grid(4, n / 4))),
        ("jitter 8", Known::Shape(Graph::jitter(n, 8))),
        ("unsorted", Known::Shape(Graph::unsorted(n))),
        (
            "binary tree",
            Known::Edges(|n, _| generators::binary_tree(n)),
        ),
        (
            "4 n random edges",
            Known::Edges(|n, rng| generators::earlier_comparisons(n, 4 * n, rng)),
        ),
    ]
}

impl Known {
    /// The graph, if it is a shape that the sorts of slices know.
    pub fn shape(&self) -> Option<Graph<'_>> {
        match self {
            Self::Runs(lengths) => Some(Graph::runs(lengths)),
            Self::Shape(graph) => Some(*graph),
            Self::Edges(_) => None,
        }
    }

    pub fn dag(&self, n: usize, rng: &mut Rng) -> Dag {
        if let Self::Edges(generate) = self {
            return generate(n, rng);
        }
        let graph = self.shape().expect("the others are shapes");
        let edges = graph.edges().map(|(a, b)| (a as u32, b as u32));
        Dag::new(graph.vertex_count(), edges.collect()).expect("a shape has no cycle")
    }
}

/// Many sets of keys for `dag`, one after another. Each is a permutation of `0..n`.
pub fn ranks(dag: &Dag, rng: &mut Rng) -> Vec<u32> {
    let sampler = Sampler::new(dag).with_at_most_sweeps(10);
    let sets = KEYS_PER_PASS.div_ceil(dag.vertex_count());
    (0..sets).flat_map(|_| sampler.draw(rng)).collect()
}

/// The deadlines of `n` timers, in the order in which they are set. The earliest is set again after each `delay`.
pub fn deadlines(n: usize, mut delay: impl FnMut() -> u32) -> Vec<u32> {
    let mut keys = Vec::from_iter((1..=n as u64).map(|i| (delay() as u64 * i / n as u64) as u32));
    let mut pending = BinaryHeap::from_iter(keys.iter().copied().map(Reverse));
    for _ in 0..KEYS_PER_PASS {
        let mut earliest = pending.peek_mut().expect("every timer is set again");
        earliest.0 += delay();
        keys.push(earliest.0);
    }
    keys
}

/// Names of 17 bytes that share their first 7, and are in the same order as `keys`.
pub fn names(keys: &[u32]) -> Vec<String> {
    keys.iter().map(|key| format!("sensor/{key:010}")).collect()
}
