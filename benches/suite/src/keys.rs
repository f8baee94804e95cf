//! Random keys that agree with a graph.
//!
//! Ready vertices are drawn in proportion to how many vertices they reach, which is exactly uniform
//! when no vertex has two predecessors. On any other graph, Gibbs sweeps then move the order
//! towards the uniform distribution.

use crate::{Dag, Rng};

const SWEEPS: usize = 300;
/// The number of vertices and edges that one draw may visit. This reduces the sweeps only on graphs
/// with more than about 300,000 vertices and edges.
const SWEEP_BUDGET: usize = 100_000_000;
/// Counting how many vertices each vertex reaches takes quadratic time. Above this size, an upper
/// bound is used instead.
const EXACT_REACH_LIMIT: usize = 20_000;

/// Keys for the vertices of `dag`: a permutation of `0..n` that rises along every edge.
pub fn sample(dag: &Dag, seed: u64) -> Vec<u32> {
    Sampler::new(dag).draw(&mut Rng::with_seed(seed))
}

/// The place of each vertex in `order`. Applied to keys, it gives the vertices in sorted order.
pub fn inverse(order: &[u32]) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    for (place, &v) in (0..).zip(order) {
        places[v as usize] = place;
    }
    places
}

/// Draws many sets of keys for one graph.
pub struct Sampler<'a> {
    dag: &'a Dag,
    reach: Vec<u64>,
    sweeps: usize,
}

impl<'a> Sampler<'a> {
    /// Prepares to draw keys for `dag`.
    pub fn new(dag: &'a Dag) -> Self {
        let n = dag.vertex_count();
        let is_forest = dag.in_degrees().iter().all(|&degree| degree <= 1);
        let mut reach = vec![0; n];
        if is_forest || n > EXACT_REACH_LIMIT {
            for (later, &v) in (0..).zip(dag.breadth_first().iter().rev()) {
                let below = dag
                    .successors()
                    .of(v)
                    .iter()
                    .map(|&next| reach[next as usize]);
                reach[v as usize] = 1 + below.sum::<u64>().min(later);
            }
        } else {
            for first in (0..n).step_by(64) {
                for (count, mask) in reach.iter_mut().zip(dag.reach_masks(first)) {
                    *count += u64::from(mask.count_ones());
                }
            }
        }
        let sweeps = if is_forest {
            0
        } else {
            SWEEPS.min(SWEEP_BUDGET / (n + dag.edges().len()))
        };
        Self { dag, reach, sweeps }
    }

    /// Makes each draw quicker, and less uniform.
    pub fn with_at_most_sweeps(mut self, sweeps: usize) -> Self {
        self.sweeps = self.sweeps.min(sweeps);
        self
    }

    /// One set of keys, as [`sample`] gives.
    pub fn draw(&self, rng: &mut Rng) -> Vec<u32> {
        let mut values = self.first_values(rng);
        for _ in 0..self.sweeps {
            self.sweep(&mut values, rng);
        }
        // The sort is stable, so equal values keep their edges.
        let mut order = self.dag.breadth_first().to_vec();
        order.sort_by_key(|&v| values[v as usize]);
        inverse(&order)
    }

    /// Assigns uniform random values, in ascending order, to ready vertices. Each vertex is drawn in
    /// proportion to how many vertices it reaches.
    pub(crate) fn first_values(&self, rng: &mut Rng) -> Vec<u64> {
        let n = self.dag.vertex_count();
        let mut rising: Vec<u64> = (0..n).map(|_| rng.u64(..)).collect();
        rising.sort_unstable();
        let mut waiting = self.dag.in_degrees();
        let mut ready = WeightTree(vec![0; 2 * n.next_power_of_two()]);
        for v in self.dag.sources() {
            ready.set(v, self.reach[v as usize]);
        }
        let mut values = vec![0; n];
        for value in rising {
            let v = ready.take(rng);
            values[v as usize] = value;
            self.dag.release(v, &mut waiting, |next| {
                ready.set(next, self.reach[next as usize])
            });
        }
        values
    }

    /// One Gibbs sweep: redraws each value between those of its predecessors and its successors.
    pub(crate) fn sweep(&self, values: &mut [u64], rng: &mut Rng) {
        for &v in self.dag.breadth_first() {
            let value = |&u: &u32| values[u as usize];
            let low = self.dag.predecessors().of(v).iter().map(value).max();
            let high = self.dag.successors().of(v).iter().map(value).min();
            values[v as usize] = rng.u64(low.unwrap_or(0)..=high.unwrap_or(u64::MAX));
        }
    }
}

/// Weighted vertices, as an implicit binary tree of sums with the root at 1 and the vertices in the
/// upper half.
struct WeightTree(Vec<u64>);

impl WeightTree {
    fn set(&mut self, v: u32, weight: u64) {
        let mut node = self.0.len() / 2 + v as usize;
        self.0[node] = weight;
        while node > 1 {
            node /= 2;
            self.0[node] = self.0[2 * node] + self.0[2 * node + 1];
        }
    }

    fn take(&mut self, rng: &mut Rng) -> u32 {
        let (mut node, mut remainder) = (1, rng.u64(..self.0[1]));
        while node < self.0.len() / 2 {
            node *= 2;
            if remainder >= self.0[node] {
                remainder -= self.0[node];
                node += 1;
            }
        }
        let v = (node - self.0.len() / 2) as u32;
        self.set(v, 0);
        v
    }
}
