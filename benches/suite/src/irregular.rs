//! Graphs that a program would sort only once. Each is generated from a sorted order, which also
//! gives the keys, and then its vertex numbers are shuffled.

use crate::generators::random_pairs;
use crate::harness::Input;
use crate::keys::inverse;
use crate::{Dag, Rng};

/// Edges between the ranks `0..n`, from the lower to the higher.
type Edges = Vec<(usize, usize)>;

/// A kind of graph, for any `n` from 32 up.
pub struct Kind {
    /// What it is, in a few words.
    pub name: &'static str,
    edges: fn(usize, &mut Rng) -> Edges,
}

/// Every kind.
pub const KINDS: [Kind; 8] = [
    Kind {
        name: "8 chains",
        edges: |n, rng| chains(0..n, 8, rng),
    },
    Kind {
        name: "5 chains, n / 4 edges between",
        edges: |n, rng| [chains(0..n, 5, rng), short_edges(n, n / 4, 16, rng)].concat(),
    },
    Kind {
        name: "a chain, 4 free items",
        edges: |n, rng| {
            let free = [(); 4].map(|()| rng.usize(..n));
            chains((0..n).filter(|rank| !free.contains(rank)), 1, rng)
        },
    },
    Kind {
        name: "a chain, n / 16 items tied in",
        edges: |n, rng| {
            let (chain, tied): (Vec<_>, _) = (0..n).partition(|_| rng.u32(..16) > 0);
            let mut edges = chains(chain.iter().copied(), 1, rng);
            for rank in tied {
                let (before, after) = chain.split_at(chain.partition_point(|&other| other < rank));
                edges.extend(
                    before
                        .iter()
                        .nth_back(rng.usize(..32))
                        .map(|&other| (other, rank)),
                );
                edges.extend(after.get(rng.usize(..32)).map(|&other| (rank, other)));
            }
            edges
        },
    },
    Kind {
        name: "2 n random edges",
        edges: |n, rng| random_pairs(n, 2 * n, rng),
    },
    Kind {
        name: "4 n random edges",
        edges: |n, rng| random_pairs(n, 4 * n, rng),
    },
    Kind {
        name: "3 n edges of up to 12 ranks",
        edges: |n, rng| short_edges(n, 3 * n, 12, rng),
    },
    Kind {
        name: "a random tree",
        edges: |n, rng| (1..n).map(|rank| (rng.usize(..rank), rank)).collect(),
    },
];

/// Assigns each rank to one of `count` chains at random.
fn chains(ranks: impl Iterator<Item = usize>, count: usize, rng: &mut Rng) -> Edges {
    let mut ends = vec![None; count];
    let extend = |rank| Some((ends[rng.usize(..count)].replace(rank)?, rank));
    ranks.filter_map(extend).collect()
}

fn short_edges(n: usize, count: usize, longest: usize, rng: &mut Rng) -> Edges {
    let edge = |_| {
        let from = rng.usize(..n - 1);
        (from, from + rng.usize(1..=longest.min(n - 1 - from)))
    };
    (0..count).map(edge).collect()
}

impl Kind {
    /// One graph of `n` vertices with one set of keys, as an encoded [`Input`].
    pub fn draw(&self, n: usize, rng: &mut Rng) -> Vec<u32> {
        let mut vertex_of_rank: Vec<u32> = (0..n as u32).collect();
        rng.shuffle(&mut vertex_of_rank);
        let rename = |(from, to): (usize, usize)| (vertex_of_rank[from], vertex_of_rank[to]);
        let edges = (self.edges)(n, rng).into_iter().map(rename).collect();
        let dag = Dag::new(n, edges).expect("every edge leads to a higher rank");
        Input::encode("irregular", self.name, &dag, &[inverse(&vertex_of_rank)])
    }
}
