//! Graph generators. The vertex numbers reveal the structure, until [`Dag::shuffled`] hides it.

use std::ops::{Range, RangeInclusive};

use crate::{Dag, Rng};

pub(crate) fn dag(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Dag {
    let edges = edges.into_iter().map(|(a, b)| (a as u32, b as u32));
    Dag::new(n, edges.collect()).expect("generators make no cycle")
}

fn path(vertices: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    vertices.skip(1).map(|v| (v - 1, v))
}

/// Consecutive ranges of the given lengths.
fn ranges(lengths: &[usize]) -> impl Iterator<Item = Range<usize>> + Clone {
    lengths.iter().scan(0, |end, length| {
        *end += length;
        Some(*end - length..*end)
    })
}

/// Separate chains of the given lengths.
pub fn chains(lengths: &[usize]) -> Dag {
    dag(lengths.iter().sum(), ranges(lengths).flat_map(path))
}

/// `n` vertices: `free` with no edge, and the others in a chain.
pub fn chain_plus(n: usize, free: usize) -> Dag {
    dag(n, path(0..n - free))
}

/// Chains of `n / 2`, `n / 4`, ..., 2, 1 and 1 vertices, for a power of two `n`.
pub fn skewed(n: usize) -> Dag {
    let halves = (1..=n.ilog2()).map(|shift| n >> shift);
    chains(&halves.chain([1]).collect::<Vec<_>>())
}

/// An array with the given side lengths, sorted along every axis.
pub fn grid(sides: &[usize]) -> Dag {
    let n = sides.iter().product();
    let (mut edges, mut stride) = (Vec::new(), 1);
    for &side in sides {
        let inner = (0..n).filter(|v| v / stride % side + 1 < side);
        edges.extend(inner.map(|v| (v, v + stride)));
        stride *= side;
    }
    dag(n, edges)
}

/// Layers of the given widths. Each edge between neighbouring layers is there with probability
/// `density`.
pub fn layers(widths: &[usize], density: f64, rng: &mut Rng) -> Dag {
    let mut edges = Vec::new();
    for (layer, next) in ranges(widths).zip(ranges(widths).skip(1)) {
        for a in layer {
            edges.extend(next.clone().filter(|_| rng.f64() < density).map(|b| (a, b)));
        }
    }
    dag(widths.iter().sum(), edges)
}

/// Layers of `n` vertices in all, each of a random width up to `widest`.
pub fn ragged_layers(n: usize, widest: usize, density: f64, rng: &mut Rng) -> Dag {
    let (mut widths, mut left) = (Vec::new(), n);
    while left > 0 {
        let width = rng.usize(1..=widest).min(left);
        widths.push(width);
        left -= width;
    }
    layers(&widths, density, rng)
}

/// Vertex `i` precedes every vertex from `i + distance` on. Edges that others imply are left out.
pub fn jitter(n: usize, distance: usize) -> Dag {
    let ahead = |i| (i + distance..n.min(i + 2 * distance)).map(move |j| (i, j));
    dag(n, (0..n).flat_map(ahead))
}

/// A path whose keys rise and fall in turn.
pub fn fence(n: usize) -> Dag {
    dag(n, (1..n).map(|v| (v - v % 2, v - 1 + v % 2)))
}

/// A binary min-heap.
pub fn binary_tree(n: usize) -> Dag {
    dag(n, (1..n).map(|v| ((v - 1) / 2, v)))
}

/// The outcomes of `m` comparisons between random pairs of `n` items, `n >= 2`.
pub fn earlier_comparisons(n: usize, m: usize, rng: &mut Rng) -> Dag {
    dag(n, random_pairs(n, m, rng))
}

/// `m` random pairs of distinct numbers below `n`, each with the smaller first.
pub(crate) fn random_pairs(n: usize, m: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
    let pair = |_| {
        let a = rng.usize(..n);
        let b = (a + rng.usize(1..n)) % n;
        (a.min(b), a.max(b))
    };
    (0..m).map(pair).collect()
}

/// Each pair of vertices is joined, the lower to the higher, with probability `density`.
pub fn random(n: usize, density: f64, rng: &mut Rng) -> Dag {
    let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
    dag(n, pairs.filter(|_| rng.f64() < density))
}

/// How an item is tied into a chain.
#[derive(Clone, Debug)]
pub enum Tie {
    /// Between two vertices of the chain, this many steps apart.
    Window(RangeInclusive<usize>),
    /// After one vertex of the chain.
    After,
    /// Before one vertex of the chain.
    Before,
}

/// `n` vertices: a chain, and `items` more that are tied into it at random places by each of `ties`
/// in turn.
pub fn tied_chain(n: usize, items: usize, ties: &[Tie], rng: &mut Rng) -> Dag {
    let length = n - items;
    let mut edges: Vec<_> = path(0..length).collect();
    for (item, tie) in (length..n).zip(ties.iter().cycle()) {
        match tie {
            Tie::Window(widths) => {
                let width = rng.usize(widths.clone());
                let start = rng.usize(..length - width);
                edges.extend([(start, item), (item, start + width)]);
            }
            Tie::After => edges.push((rng.usize(..length), item)),
            Tie::Before => edges.push((item, rng.usize(..length))),
        }
    }
    dag(n, edges)
}

/// A forest with edges away from its roots. The parent of each other vertex is one of the `span`
/// vertices before it.
pub fn forest(n: usize, roots: usize, span: usize, rng: &mut Rng) -> Dag {
    dag(n, (roots..n).map(|v| (v - rng.usize(1..=span.min(v)), v)))
}

/// A graph like a Bayesian network: each vertex has up to `parents` parents among the
/// `span` before it, and one edge in ten comes from anywhere earlier.
pub fn network(n: usize, parents: usize, span: usize, rng: &mut Rng) -> Dag {
    let mut edges = Vec::new();
    for v in 1..n {
        for _ in 0..rng.usize(0..=parents) {
            let back = if rng.u32(..10) == 0 { v } else { span.min(v) };
            edges.push((v - rng.usize(1..=back), v));
        }
    }
    dag(n, edges)
}

/// Two graphs with no edge between them.
pub fn beside(first: &Dag, second: &Dag) -> Dag {
    let offset = first.vertex_count() as u32;
    let moved = second
        .edges()
        .iter()
        .map(|&(a, b)| (a + offset, b + offset));
    let edges = first.edges().iter().copied().chain(moved).collect();
    Dag::new(first.vertex_count() + second.vertex_count(), edges).expect("neither has a cycle")
}

/// Separate [`random`] graphs of the given sizes.
pub fn separate_random(sizes: &[usize], density: f64, rng: &mut Rng) -> Dag {
    sizes.iter().fold(chains(&[]), |others, &n| {
        beside(&others, &random(n, density, rng))
    })
}

/// A chain of `length`, and `count` side chains of `items` that each leave it at a random place
/// and rejoin it `width` steps on.
pub fn detours(length: usize, count: usize, items: usize, width: usize, rng: &mut Rng) -> Dag {
    let mut edges: Vec<_> = path(0..length).collect();
    for first in (length..).step_by(items).take(count) {
        let start = rng.usize(..length - width);
        edges.extend(path(first..first + items));
        edges.extend([(start, first), (first + items - 1, start + width)]);
    }
    dag(length + count * items, edges)
}
