//! The graphs that the tests run on.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unitopsort_suite::generators::{self, Tie};
use unitopsort_suite::{Dag, Rng};

/// Every DAG on the vertices `0..n`, under every numbering.
pub fn every_dag(n: u32) -> impl Iterator<Item = Dag> {
    let pairs: Vec<_> = (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    (0..3usize.pow(pairs.len() as u32)).filter_map(move |mut code| {
        let edges = pairs.iter().filter_map(|&(a, b)| {
            let edge = [None, Some((a, b)), Some((b, a))][code % 3];
            code /= 3;
            edge
        });
        Dag::new(n as usize, edges.collect()).ok()
    })
}

pub fn permutations(n: u32) -> Vec<Vec<u32>> {
    (0..n).fold(vec![vec![]], |shorter, last| {
        let grow = |short: &Vec<u32>, at| [&short[..at], &[last], &short[at..]].concat();
        let places = |short| (0..=last as usize).map(move |at| grow(short, at));
        shorter.iter().flat_map(places).collect()
    })
}

const FAMILIES: usize = 15;

/// A shuffled graph of one family, with between `n / 2` and `n` vertices. `n` is at least 8.
fn of_family(family: usize, n: usize, rng: &mut Rng) -> Dag {
    let few = rng.usize(1..=n.isqrt());
    let ties = [
        Tie::Window(1..=3),
        Tie::After,
        Tie::Before,
        Tie::Window(1..=n / 2),
    ];
    let dag = match family {
        0 => generators::chain_plus(n, n),
        1 => generators::chain_plus(n, few),
        2 => generators::chain_plus(n, rng.usize(..=n)),
        3 => generators::chains(&vec![n / few; few]),
        4 => generators::grid(&[few, n / few]),
        5 => generators::ragged_layers(n, few, 1.0, rng),
        6 => generators::ragged_layers(n, few, rng.f64(), rng),
        7 => generators::jitter(n, few),
        8 => generators::forest(n, few, rng.usize(1..n), rng),
        9 => generators::earlier_comparisons(n, few * n / 2, rng),
        10 => generators::network(n, 3, few, rng),
        11 => generators::tied_chain(n, few, &ties, rng),
        12 => generators::tied_chain(n, n / 3, &ties, rng),
        13 => dense_components(n, rng),
        _ => in_series(
            &generators::chain_plus(n / 2, few),
            &generators::network(n / 2, 2, few, rng),
        ),
    };
    if rng.bool() { dag.reversed() } else { dag }.shuffled(rng)
}

/// Up to `n` vertices in a few components of any size, each with most of its order known.
pub fn dense_components(n: usize, rng: &mut Rng) -> Dag {
    let mut dag = generators::network(n / 2, 4, 6, rng);
    for _ in 0..rng.usize(1..6) {
        if dag.vertex_count() < n {
            let size = rng.usize(1..=n - dag.vertex_count());
            dag = generators::beside(&dag, &generators::jitter(size, rng.usize(1..5)));
        }
    }
    dag
}

/// One graph of each family.
pub fn assorted(n: usize) -> Vec<Dag> {
    let mut rng = Rng::with_seed(n as u64);
    (0..FAMILIES)
        .map(|family| of_family(family, n, &mut rng))
        .collect()
}

/// All of `first` precedes all of `second`.
pub fn in_series(first: &Dag, second: &Dag) -> Dag {
    let both = generators::beside(first, second);
    let (shift, sources) = (first.vertex_count() as u32, second.sources());
    let mut edges = both.edges().to_vec();
    for sink in first.reversed().sources() {
        edges.extend(sources.iter().map(|source| (sink, source + shift)));
    }
    Dag::new(both.vertex_count(), edges).unwrap()
}

/// The same partial order, with repeated and transitive edges added.
pub fn with_redundant_edges(dag: &Dag, rng: &mut Rng) -> Dag {
    let mut edges = dag.edges().to_vec();
    for &(from, mut to) in dag.edges() {
        for _ in 0..rng.usize(..5) {
            to = *rng.choice(dag.successors().of(to)).unwrap_or(&to);
        }
        edges.push((from, to));
    }
    rng.shuffle(&mut edges);
    Dag::new(dag.vertex_count(), edges).unwrap()
}

/// Distinct keys that agree with the graph. Unlike the benchmark's keys, they are far from uniform: with probability
/// `streakiness`, the next key goes to the vertex that became ready last. That makes merges take long streaks from one
/// run.
pub fn agreeing_keys(dag: &Dag, rng: &mut Rng) -> Vec<u32> {
    let streakiness = [0.0, 0.5, 0.95, 1.0][rng.usize(..4)];
    let (mut waiting, mut ready) = (dag.in_degrees(), dag.sources());
    let mut keys = vec![0; dag.vertex_count()];
    for key in 0..keys.len() as u32 {
        let pick = if rng.f64() < streakiness {
            ready.len() - 1
        } else {
            rng.usize(..ready.len())
        };
        let vertex = ready.swap_remove(pick);
        keys[vertex as usize] = key;
        for &next in dag.successors().of(vertex) {
            waiting[next as usize] -= 1;
            if waiting[next as usize] == 0 {
                ready.push(next);
            }
        }
    }
    keys
}

/// Keys that agree with the graph, in which each value occurs `tied` times.
pub fn tied_keys(dag: &Dag, tied: u32, rng: &mut Rng) -> Vec<u32> {
    let keys = agreeing_keys(dag, rng);
    keys.iter().map(|key| key / tied).collect()
}

/// Describes a random graph for a property test. It shrinks to a small graph, and is short to print.
#[derive(Clone, Copy, Debug)]
pub struct GraphSpec {
    family: usize,
    size: usize,
    seed: u64,
}

impl GraphSpec {
    pub fn up_to(size: usize) -> impl Strategy<Value = Self> {
        (
            0..FAMILIES,
            prop_oneof![8..=size.min(40), 8..=size],
            any::<u64>(),
        )
            .prop_map(|(family, size, seed)| Self { family, size, seed })
    }

    pub fn build(self) -> (Dag, Rng) {
        let mut rng = Rng::with_seed(self.seed);
        (of_family(self.family, self.size, &mut rng), rng)
    }
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
