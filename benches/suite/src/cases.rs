//! The sets of graphs that the benchmark reports on.

use crate::count::{self, Bits};
use crate::generators::*;
use crate::keys::Sampler;
use crate::{Dag, Rng};

/// A named graph, with vertex numbers and edge order shuffled.
#[derive(Clone, Debug)]
pub struct Case {
    /// A short name, which also seeds the shuffle and the keys.
    pub name: String,
    /// The graph.
    pub dag: Dag,
    by_formula: Option<Bits>,
}

/// A generator seeded by the FNV-1a hash of `name`, so that adding a case does not change any other.
pub fn seeded(name: &str) -> Rng {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    Rng::with_seed(name.bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

impl Case {
    /// Builds a graph with a generator seeded by `name`, and shuffles it.
    pub fn new(name: impl Into<String>, build: impl FnOnce(&mut Rng) -> Dag) -> Self {
        let name = name.into();
        let mut rng = seeded(&name);
        Self {
            dag: build(&mut rng).shuffled(&mut rng),
            name,
            by_formula: None,
        }
    }

    pub(crate) fn grid(name: impl Into<String>, rows: usize, columns: usize) -> Self {
        Self {
            by_formula: Some(count::grid(rows, columns)),
            ..Self::new(name, |_| grid(&[rows, columns]))
        }
    }

    /// `log2 e(G)`. This can take a few seconds.
    pub fn bits(&self) -> Bits {
        self.by_formula.unwrap_or_else(|| count::bits(&self.dag))
    }

    /// The sets of keys to average over: 8, or 64 for a small graph, where single sorts vary more.
    pub fn key_sets(&self) -> Vec<Vec<u32>> {
        let sets = if self.dag.vertex_count() < 100 { 64 } else { 8 };
        let sampler = Sampler::new(&self.dag);
        let mut rng = seeded(&format!("keys of {}", self.name));
        (0..sets).map(|_| sampler.draw(&mut rng)).collect()
    }
}

/// The ten generated graphs of the suite, on `n` vertices. `n` must be a power of two, at least 64.
pub fn suite(n: usize) -> Vec<Case> {
    let rows = 1 << (n.ilog2() / 2);
    vec![
        Case::new("no-edges", |_| chain_plus(n, n)),
        Case::new("chain+16", |_| chain_plus(n, 16)),
        Case::new("2-chains", |_| chains(&[n / 2; 2])),
        Case::new("8-chains", |_| chains(&[n / 8; 8])),
        Case::new("skewed", |_| skewed(n)),
        Case::grid("grid", rows, n / rows),
        Case::new("layers", |rng| layers(&vec![16; n / 16], 1.0, rng)),
        Case::new("jitter", |_| jitter(n, 8)),
        Case::new("tree", |_| binary_tree(n - 1)),
        Case::new("earlier", |rng| earlier_comparisons(n, 4 * n, rng)),
    ]
}

/// More sizes and families of graph, which show whether the suite's figures hold elsewhere.
pub fn wider() -> Vec<Case> {
    let mut cases = Vec::new();
    let squares = [(3, 3), (4, 4), (5, 5), (8, 8)];
    let strips = [(3, 20), (2, 512), (4, 256), (8, 128)];
    for (rows, columns) in squares.into_iter().chain(strips) {
        cases.push(Case::grid(format!("grid-{rows}x{columns}"), rows, columns));
    }
    cases.push(Case::new("cube-8", |_| grid(&[8; 3])));
    for (widest, percent) in [(6, 100), (40, 100), (8, 70), (24, 50), (40, 20)] {
        cases.push(Case::new(format!("ragged-{widest}-{percent}%"), |rng| {
            ragged_layers(1024, widest, f64::from(percent) / 100.0, rng)
        }));
    }
    for (n, percents) in [(64, &[20][..]), (256, &[10, 30]), (1024, &[2, 10, 50])] {
        for &percent in percents {
            cases.push(Case::new(format!("dense-{n}-{percent}%"), |rng| {
                random(n, f64::from(percent) / 100.0, rng)
            }));
        }
    }
    let ties = &[
        Tie::Window(2..=8),
        Tie::Window(20..=60),
        Tie::Window(100..=400),
        Tie::After,
        Tie::Before,
    ];
    for (name, items, ties) in [
        ("tied-narrow", 32, &ties[0..1]),
        ("tied-many", 128, &ties[1..2]),
        ("tied-wide", 16, &ties[2..3]),
        ("tied-mixed", 30, ties),
        ("tied-after", 24, &ties[3..4]),
        ("tied-before", 24, &ties[4..5]),
    ] {
        cases.push(Case::new(name, |rng| tied_chain(1024, items, ties, rng)));
    }
    for distance in [2, 4, 32] {
        cases.push(Case::new(format!("jitter-{distance}"), |_| {
            jitter(1024, distance)
        }));
    }
    cases.extend([
        Case::new("out-forest", |rng| forest(1024, 8, 1024, rng)),
        Case::new("deep-tree", |rng| forest(1024, 1, 8, rng)),
        Case::new("in-forest", |rng| forest(1024, 4, 64, rng).reversed()),
        Case::new("network-50", |rng| network(50, 3, 10, rng)),
        Case::new("network-400", |rng| network(400, 4, 30, rng)),
        Case::new("network-1000", |rng| network(1000, 3, 200, rng)),
    ]);
    cases
}

/// Graphs built to be hard for a merge of chains. They allow few orders for their size. Some have a
/// *free* item, one with no edge, so that the planner cannot cut them into consecutive parts.
pub fn hard() -> Vec<Case> {
    let plus_free = |dag, free| beside(&dag, &chain_plus(free, free));
    let swaps = |n, rng: &mut Rng| tied_chain(n, 64, &[Tie::Window(2..=2)], rng);
    let pairs = |count, rng: &mut Rng| layers(&vec![2; count], 1.0, rng);
    vec![
        Case::new("pairs+1", |rng| plus_free(pairs(512, rng), 1)),
        Case::new("layers+1", |rng| plus_free(layers(&[16; 64], 1.0, rng), 1)),
        Case::new("ragged+1", |rng| {
            plus_free(ragged_layers(1024, 6, 1.0, rng), 1)
        }),
        Case::new("dense+1", |rng| plus_free(random(1024, 0.7, rng), 1)),
        Case::new("swaps+1", |rng| plus_free(swaps(1024, rng), 1)),
        Case::new("detours+1", |rng| plus_free(detours(928, 32, 3, 4, rng), 1)),
        Case::new("bypasses+1", |rng| {
            plus_free(detours(704, 8, 40, 2, rng), 1)
        }),
        Case::new("side-chains", |rng| detours(944, 40, 2, 60, rng)),
        Case::new("swaps+chain", |rng| {
            beside(&swaps(1016, rng), &chains(&[8]))
        }),
        Case::new("pairs+pairs", |rng| {
            let stack = pairs(256, rng);
            beside(&stack, &stack)
        }),
        Case::new("pairs+32", |rng| plus_free(pairs(496, rng), 32)),
        Case::new("dense+dense", |rng| separate_random(&[512; 2], 0.6, rng)),
        Case::new("crossings", |rng| detours(100, 16, 20, 4, rng)),
        Case::new("dense-90%", |rng| random(1024, 0.9, rng)),
    ]
}
