//! The sets of graphs that the benchmark reports on.

use crate::count::{self, Bits};
use crate::generators::{self, Tie};
use crate::keys::Sampler;
use crate::{Dag, Rng};

/// A named graph, with vertex numbers and edge order shuffled.
#[derive(Clone, Debug)]
pub struct Case {
    /// A short name, which also seeds the shuffle and the keys.
    pub name: String,
    /// What the graph is, in a few words.
    pub what: String,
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
    pub fn new(
        name: impl Into<String>,
        what: impl Into<String>,
        build: impl FnOnce(&mut Rng) -> Dag,
    ) -> Self {
        let name = name.into();
        let mut rng = seeded(&name);
        Self {
            dag: build(&mut rng).shuffled(&mut rng),
            name,
            what: what.into(),
            by_formula: None,
        }
    }

    pub(crate) fn grid(name: impl Into<String>, rows: usize, columns: usize) -> Self {
        let what = format!("{rows} x {columns}, rows and columns sorted");
        Self {
            by_formula: Some(count::grid(rows, columns)),
            ..Self::new(name, what, |_| generators::grid(&[rows, columns]))
        }
    }

    pub(crate) fn jitter(name: impl Into<String>, n: usize, distance: usize) -> Self {
        let what = format!("item i precedes i + {distance} and all later");
        Self::new(name, what, |_| generators::jitter(n, distance))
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
        Case::new("no-edges", "nothing is known", |_| {
            generators::chain_plus(n, n)
        }),
        Case::new("chain+16", "a chain and 16 free items", |_| {
            generators::chain_plus(n, 16)
        }),
        Case::new("2-chains", "two sorted runs", |_| {
            generators::chains(&[n / 2; 2])
        }),
        Case::new("8-chains", "eight sorted runs", |_| {
            generators::chains(&[n / 8; 8])
        }),
        Case::new("skewed", "runs of n/2, n/4, ..., 1, 1", |_| {
            generators::skewed(n)
        }),
        Case::grid("grid", rows, n / rows),
        Case::new("layers", "layers of 16, each before the next", |rng| {
            generators::layers(&vec![16; n / 16], 1.0, rng)
        }),
        Case::jitter("jitter", n, 8),
        Case::new("tree", "a binary min-heap", |_| {
            generators::binary_tree(n - 1)
        }),
        Case::new("earlier", "4n random comparisons already made", |rng| {
            generators::earlier_comparisons(n, 4 * n, rng)
        }),
    ]
}

/// More sizes and families of graph, which show whether the suite's figures hold elsewhere.
pub fn wider() -> Vec<Case> {
    let mut cases = Vec::new();
    for (rows, columns) in [
        (3, 3),
        (4, 4),
        (5, 5),
        (8, 8),
        (3, 20),
        (2, 512),
        (4, 256),
        (8, 128),
    ] {
        cases.push(Case::grid(format!("grid-{rows}x{columns}"), rows, columns));
    }
    cases.push(Case::new(
        "cube-8",
        "8 x 8 x 8, sorted along each axis",
        |_| generators::grid(&[8; 3]),
    ));
    for (widest, percent) in [(6, 100), (40, 100), (8, 70), (24, 50), (40, 20)] {
        cases.push(Case::new(
            format!("ragged-{widest}-{percent}%"),
            format!("layers of 1 to {widest}, {percent}% joined"),
            |rng| generators::ragged_layers(1024, widest, f64::from(percent) / 100.0, rng),
        ));
    }
    for (n, percent) in [
        (64, 20),
        (256, 10),
        (256, 30),
        (1024, 2),
        (1024, 10),
        (1024, 50),
    ] {
        cases.push(Case::new(
            format!("dense-{n}-{percent}%"),
            format!("{percent}% of all pairs known"),
            |rng| generators::random(n, f64::from(percent) / 100.0, rng),
        ));
    }
    cases.extend(tied_chains());
    cases.extend(
        [2, 4, 32].map(|distance| Case::jitter(format!("jitter-{distance}"), 1024, distance)),
    );
    cases.extend([
        Case::new("out-forest", "8 bushy trees, roots first", |rng| {
            generators::forest(1024, 8, 1024, rng)
        }),
        Case::new("deep-tree", "a tall thin tree, root first", |rng| {
            generators::forest(1024, 1, 8, rng)
        }),
        Case::new("in-forest", "4 trees, roots last", |rng| {
            generators::forest(1024, 4, 64, rng).reversed()
        }),
    ]);
    for (n, parents, span) in [(50, 3, 10), (400, 4, 30), (1000, 3, 200)] {
        cases.push(Case::new(
            format!("network-{n}"),
            "synthetic, like a Bayesian network",
            |rng| generators::network(n, parents, span, rng),
        ));
    }
    cases
}

fn tied_chains() -> [Case; 6] {
    let (narrow, medium, wide) = (
        Tie::Window(2..=8),
        Tie::Window(20..=60),
        Tie::Window(100..=400),
    );
    let tied = |name, items, how, ties: &[Tie]| {
        let what = format!("a chain, {items} items {how}");
        Case::new(name, what, |rng| {
            generators::tied_chain(1024, items, ties, rng)
        })
    };
    let mixed = [
        narrow.clone(),
        medium.clone(),
        wide.clone(),
        Tie::After,
        Tie::Before,
    ];
    [
        tied("tied-narrow", 32, "in windows of 2 to 8", &[narrow]),
        tied("tied-many", 128, "in windows of 20 to 60", &[medium]),
        tied("tied-wide", 16, "in windows of 100 to 400", &[wide]),
        tied("tied-mixed", 30, "tied in all of these ways", &mixed),
        tied(
            "tied-after",
            24,
            "each after one of its vertices",
            &[Tie::After],
        ),
        tied(
            "tied-before",
            24,
            "each before one of its vertices",
            &[Tie::Before],
        ),
    ]
}

/// Graphs built to be hard for a merge of chains. They allow few orders for their size. Some have a
/// *free* item, one with no edge, so that the planner cannot cut them into consecutive parts.
pub fn hard() -> Vec<Case> {
    let with_free_item = |name: &str, what: &str, build: &dyn Fn(&mut Rng) -> Dag| {
        let (name, what) = (format!("{name}+1"), format!("{what}, and a free item"));
        Case::new(name, what, |rng| {
            generators::beside(&build(rng), &generators::chains(&[1]))
        })
    };
    let swaps =
        |n, items, rng: &mut Rng| generators::tied_chain(n, items, &[Tie::Window(2..=2)], rng);
    vec![
        with_free_item("pairs", "layers of 2", &|rng| {
            generators::layers(&[2; 512], 1.0, rng)
        }),
        with_free_item("layers", "layers of 16", &|rng| {
            generators::layers(&[16; 64], 1.0, rng)
        }),
        with_free_item("ragged", "layers of 1 to 6", &|rng| {
            generators::ragged_layers(1024, 6, 1.0, rng)
        }),
        with_free_item("dense", "70% of all pairs known", &|rng| {
            generators::random(1024, 0.7, rng)
        }),
        with_free_item("swaps", "a chain, 64 items in windows of 2", &|rng| {
            swaps(1024, 64, rng)
        }),
        with_free_item("detours", "a chain, 32 short side chains", &|rng| {
            generators::detours(928, 32, 3, 4, rng)
        }),
        with_free_item(
            "bypasses",
            "a chain, 8 side chains of 40 around 1 vertex",
            &|rng| generators::detours(704, 8, 40, 2, rng),
        ),
        Case::new(
            "side-chains",
            "a chain, 40 side chains of 2 around 59 vertices",
            |rng| generators::detours(944, 40, 2, 60, rng),
        ),
        Case::new(
            "swaps+chain",
            "a chain with 64 items in windows of 2, beside a chain of 8",
            |rng| generators::beside(&swaps(1016, 64, rng), &generators::chains(&[8])),
        ),
        Case::new("pairs+pairs", "two separate stacks of layers of 2", |rng| {
            let stack = generators::layers(&[2; 256], 1.0, rng);
            generators::beside(&stack, &stack)
        }),
        Case::new("pairs+32", "layers of 2, and 32 free items", |rng| {
            generators::beside(
                &generators::layers(&[2; 496], 1.0, rng),
                &generators::chains(&[1; 32]),
            )
        }),
        Case::new(
            "dense+dense",
            "two separate graphs with 60% of their pairs known",
            |rng| generators::separate_random(&[512; 2], 0.6, rng),
        ),
        Case::new(
            "crossings",
            "a chain, 16 side chains of 20 around 3 vertices",
            |rng| generators::detours(100, 16, 20, 4, rng),
        ),
        Case::new("dense-90%", "90% of all pairs known", |rng| {
            generators::random(1024, 0.9, rng)
        }),
    ]
}
