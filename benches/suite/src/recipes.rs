//! The graphs on which `Inquiry` is measured. Differences of one percent matter there, so each
//! `e(G)` is counted exactly, and the keys are closer to uniform than those of [`crate::keys`].

use crate::cases::seeded;
use crate::generators::{self, Tie};
use crate::keys::{self, Sampler};
use crate::{Dag, count};

/// Counting gives up on a graph with more down-sets of one size than this.
const MAX_DOWN_SETS: usize = 60_000;

/// How to build a graph.
#[derive(Clone, Copy, Debug)]
pub enum Recipe {
    /// This many vertices, and no edges.
    NoEdges(usize),
    /// Rows and columns.
    Grid(usize, usize),
    /// Vertices, and the distance from which they are in order.
    Jitter(usize, usize),
    /// A binary min-heap of this many vertices.
    Heap(usize),
    /// Vertices, and how far back each vertex's parent may be.
    Tree(usize, usize),
    /// This many vertices whose keys rise and fall in turn.
    Fence(usize),
    /// Chains of these lengths.
    Chains(&'static [usize]),
    /// The length of a chain, and a number of vertices with no edge.
    ChainPlus(usize, usize),
    /// The length of a chain, and a number of vertices with edges to or from it.
    Tied(usize, usize),
    /// Separate random graphs of these sizes, and how many pairs in a thousand are joined in each.
    Random(&'static [usize], u32),
}

use Recipe::*;

/// Graphs of the kinds and sizes on which `Inquiry` was tuned.
pub const TUNED_ON: &[Recipe] = &[
    NoEdges(24),
    NoEdges(64),
    Grid(5, 5),
    Grid(8, 8),
    Grid(11, 11),
    Grid(2, 64),
    Grid(3, 20),
    Grid(4, 32),
    Grid(5, 48),
    Grid(15, 17),
    Jitter(48, 2),
    Jitter(64, 4),
    Jitter(96, 8),
    Heap(63),
    Tree(48, 48),
    Tree(120, 4),
    Tree(256, 5),
    Fence(24),
    Fence(64),
    Chains(&[32; 2]),
    Chains(&[8; 8]),
    Chains(&[40, 20, 10, 5]),
    ChainPlus(119, 1),
    ChainPlus(104, 24),
    Tied(120, 8),
    Random(&[28], 100),
    Random(&[64], 200),
    Random(&[128], 250),
    Random(&[100], 600),
    Random(&[32; 2], 300),
    Random(&[20; 3], 500),
];

/// Graphs that nothing was tuned on. Once a change has been chosen by its figures here, the set has
/// to be replaced.
pub const FRESH: &[Recipe] = &[
    NoEdges(43),
    NoEdges(117),
    NoEdges(235),
    Grid(4, 7),
    Grid(8, 14),
    Grid(14, 18),
    Grid(2, 110),
    Grid(3, 80),
    Grid(5, 44),
    Jitter(220, 2),
    Jitter(140, 3),
    Jitter(245, 5),
    Jitter(76, 10),
    Heap(220),
    Tree(190, 190),
    Tree(84, 10),
    Tree(230, 6),
    Fence(41),
    Fence(244),
    Chains(&[115; 2]),
    Chains(&[11, 8, 6]),
    Chains(&[17; 13]),
    Chains(&[170, 45]),
    Chains(&[75, 48, 26, 19, 4]),
    ChainPlus(249, 7),
    ChainPlus(33, 11),
    Tied(210, 14),
    Random(&[27], 90),
    Random(&[34], 120),
    Random(&[125], 5),
    Random(&[85], 210),
    Random(&[250], 290),
    Random(&[190], 720),
    Random(&[124; 2], 520),
    Random(&[84, 36], 340),
    Random(&[13; 10], 260),
];

/// Unsorted items and sorted runs, up to 2,000 vertices. Binary insertion and merging are hard to
/// beat on these.
pub const UNSORTED_AND_RUNS: &[Recipe] = &[
    NoEdges(8),
    NoEdges(30),
    NoEdges(90),
    NoEdges(300),
    NoEdges(900),
    NoEdges(2000),
    Chains(&[1000; 2]),
    Chains(&[250; 8]),
    Chains(&[5; 200]),
    Chains(&[1100, 600, 200, 100]),
    ChainPlus(900, 100),
];

impl Recipe {
    /// What the graph is. It also seeds the graph and its keys.
    pub fn name(self) -> String {
        let list = |sizes: &[usize]| match sizes {
            [first, rest @ ..] if !rest.is_empty() && rest.iter().all(|size| size == first) => {
                format!("{} x {first}", sizes.len())
            }
            _ => Vec::from_iter(sizes.iter().map(usize::to_string)).join(" + "),
        };
        match self {
            NoEdges(n) => format!("no edges, {n}"),
            Grid(rows, columns) => format!("grid {rows} x {columns}"),
            Jitter(n, distance) => format!("jitter {distance} over {n}"),
            Heap(n) => format!("binary heap of {n}"),
            Tree(n, span) => format!("tree of {n}, parents up to {span} back"),
            Fence(n) => format!("fence of {n}"),
            Chains(lengths) => format!("chains {}", list(lengths)),
            ChainPlus(sorted, free) => format!("{sorted} sorted + {free}"),
            Tied(sorted, tied) => format!("{sorted} sorted + {tied} tied in"),
            Random(sizes, joined) => {
                format!(
                    "random {}, {}% joined",
                    list(sizes),
                    f64::from(joined) / 10.0
                )
            }
        }
    }

    /// The graph, with its vertex numbers shuffled.
    pub fn build(self) -> Dag {
        let rng = &mut seeded(&self.name());
        let dag = match self {
            NoEdges(n) => generators::chain_plus(n, n),
            Grid(rows, columns) => generators::grid(&[rows, columns]),
            Jitter(n, distance) => generators::jitter(n, distance),
            Heap(n) => generators::binary_tree(n),
            Tree(n, span) => generators::forest(n, 1, span, rng),
            Fence(n) => generators::fence(n),
            Chains(lengths) => generators::chains(lengths),
            ChainPlus(sorted, free) => generators::chain_plus(sorted + free, free),
            Tied(sorted, tied) => {
                let ties = [Tie::Window(10..=50), Tie::After, Tie::Before];
                generators::tied_chain(sorted + tied, tied, &ties, rng)
            }
            Random(sizes, joined) => {
                generators::separate_random(sizes, f64::from(joined) / 1000.0, rng)
            }
        };
        dag.shuffled(rng)
    }

    /// `log2 e(G)` of the graph that [`build`](Self::build) gave, unless it is too wide to count.
    pub fn bits(self, dag: &Dag) -> Option<f64> {
        match self {
            Grid(rows, columns) => Some(count::grid(rows, columns).value),
            Fence(n) => Some(fence_bits(n)),
            _ => count::exact(dag, MAX_DOWN_SETS),
        }
    }

    /// Sets of keys for that graph, each a permutation.
    ///
    /// The keys of a forest are exactly uniform. For other graphs, all the sets come from one run of
    /// Gibbs sweeps, with enough sweeps between two sets for a change to spread along the longest path.
    pub fn key_sets(self, dag: &Dag, sets: usize) -> Vec<Vec<u32>> {
        const DISCARDED: usize = 4;
        const VISITS_PER_SET: usize = 2_000_000;
        let (sampler, rng) = (
            Sampler::new(dag),
            &mut seeded(&format!("keys of {}", self.name())),
        );
        if dag.in_degrees().iter().all(|&degree| degree <= 1) {
            return (0..sets).map(|_| sampler.draw(rng)).collect();
        }
        let size = dag.vertex_count() + dag.edges().len();
        let height = dag.longest_path_len();
        let sweeps = (height * height).max(50).min(VISITS_PER_SET / size);
        let mut values = sampler.first_values(rng);
        let draw = |_| {
            (0..sweeps).for_each(|_| sampler.sweep(&mut values, rng));
            let mut order = dag.breadth_first().to_vec();
            order.sort_by_key(|&v| values[v as usize]);
            keys::inverse(&order)
        };
        Vec::from_iter((0..DISCARDED + sets).map(draw)).split_off(DISCARDED)
    }
}

/// Counts the alternating permutations by the rank of their last item, scaled to sum to 1.
fn fence_bits(n: usize) -> f64 {
    let (mut by_last, mut bits) = (vec![1.0], 0.0);
    for _ in 1..n {
        let mut longer = vec![0.0];
        for count in by_last.iter().rev() {
            longer.push(longer[longer.len() - 1] + count);
        }
        let total: f64 = longer.iter().sum();
        bits += total.log2();
        by_last = longer.iter().map(|count| count / total).collect();
    }
    bits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fence_formula_matches_the_count_of_down_sets() {
        for fence in [1, 2, 7, 16].map(Fence) {
            let dag = fence.build();
            let difference = fence.bits(&dag).unwrap() - count::exact(&dag, MAX_DOWN_SETS).unwrap();
            assert!(difference.abs() < 1e-9);
        }
    }

    /// Of the Catalan number of orders, just over a quarter start with the whole first column.
    #[test]
    fn the_keys_of_a_narrow_grid_are_not_biased_to_its_first_row() {
        let dag = Grid(2, 12).build();
        let first = dag.sources()[0];
        let has_one_successor = |&&v: &&u32| dag.successors().of(v).len() == 1;
        let under_first = *dag
            .successors()
            .of(first)
            .iter()
            .find(has_one_successor)
            .unwrap();
        let sets = Grid(2, 12).key_sets(&dag, 2000);
        let column_first = sets.iter().filter(|keys| keys[under_first as usize] == 1);
        assert!((column_first.count() as f64 / 2000.0 - 13.0 / 46.0).abs() < 0.03);
    }
}
