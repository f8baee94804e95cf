//! Graphs for these tests. They cannot use the benchmark's generators, which are not in the published package.

use std::collections::BTreeMap;
use std::vec::Vec;

use fastrand::Rng;

/// A graph whose edges all lead to a higher vertex.
#[derive(Debug)]
pub struct Dag {
    pub n: usize,
    pub edges: Vec<(u32, u32)>,
}

impl Dag {
    /// The graph that has an edge from `a` to `b > a` wherever `joins(a, b)` is true.
    pub fn joining(n: usize, mut joins: impl FnMut(usize, usize) -> bool) -> Self {
        let pairs = (0..n as u32).flat_map(|b| (0..b).map(move |a| (a, b)));
        let edges = pairs.filter(|&(a, b)| joins(a as usize, b as usize));
        let edges = edges.collect();
        Self { n, edges }
    }

    /// Layers of random widths, each before the next.
    pub fn layers(n: usize, widest: usize, rng: &mut Rng) -> Self {
        let layers = (0..).flat_map(|layer| core::iter::repeat_n(layer, rng.usize(1..=widest)));
        let layer: Vec<usize> = layers.take(n).collect();
        Self::joining(n, |a, b| layer[a] + 1 == layer[b])
    }

    /// A chain of all the vertices but the `side` ones.
    pub fn chain_with(n: usize, side: &[SideVertex]) -> Self {
        let is_side = |v: &u32| side.iter().any(|side| side.vertex == *v);
        let chain: Vec<u32> = (0..n as u32).filter(|v| !is_side(v)).collect();
        let mut edges: Vec<_> = chain.windows(2).map(|pair| (pair[0], pair[1])).collect();
        for side in side {
            let (below, above) = chain.split_at(chain.partition_point(|&v| v < side.vertex));
            let (after, before) = (below.iter().nth_back(side.below), above.get(side.above));
            edges.extend(after.map(|&v| (v, side.vertex)));
            edges.extend(before.map(|&v| (side.vertex, v)));
        }
        Self { n, edges }
    }

    /// The edges in a random order, with the vertices renumbered at random.
    pub fn shuffled_edges(&self, rng: &mut Rng) -> Vec<(u32, u32)> {
        let mut numbers: Vec<u32> = (0..self.n as u32).collect();
        rng.shuffle(&mut numbers);
        let renumber = |&(a, b): &(u32, u32)| (numbers[a as usize], numbers[b as usize]);
        let mut edges: Vec<_> = self.edges.iter().map(renumber).collect();
        rng.shuffle(&mut edges);
        edges
    }

    pub fn longest_path_len(&self) -> usize {
        let (mut edges, mut ending_at) = (self.edges.clone(), std::vec![1; self.n]);
        edges.sort_unstable();
        for (from, to) in edges {
            ending_at[to as usize] = ending_at[to as usize].max(ending_at[from as usize] + 1);
        }
        ending_at.into_iter().max().unwrap_or(0)
    }

    /// `log2 e(G)`, for up to 64 vertices. It counts the orders of each set of vertices that can come first.
    pub fn bits(&self) -> f64 {
        let mut needs = std::vec![0_u64; self.n];
        for &(from, to) in &self.edges {
            needs[to as usize] |= 1 << from;
        }
        let mut ways = BTreeMap::from([(0_u64, 1.0)]);
        for _ in 0..self.n {
            for (set, count) in core::mem::take(&mut ways) {
                for v in (0..self.n).filter(|&v| set >> v & 1 == 0 && needs[v] & !set == 0) {
                    *ways.entry(set | 1 << v).or_default() += count;
                }
            }
        }
        ways.into_values().sum::<f64>().log2()
    }
}

/// A vertex beside a chain. `below` and `above` count the chain's vertices on each side whose order with it is unknown.
pub struct SideVertex {
    pub vertex: u32,
    pub below: usize,
    pub above: usize,
}
