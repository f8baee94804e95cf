//! Estimates `log2 e(G)` by sequential importance sampling with resampling.
//!
//! Many orders, called *walks*, are built in parallel. Each step takes a ready vertex `v` with
//! probability `bias[v] / total`, where `total` is the sum of the biases of all ready vertices. The
//! product of the factors `total / bias[v]` has the mean `e(G)` for any biases. Good biases reduce
//! its variance, and with it the amount by which its logarithm tends to be too low.

use crate::keys::Sampler;
use crate::{Dag, Rng};

const WALKS: usize = 1000;
const TRAINING_SWEEPS: usize = 1000;

/// An estimate of `log2 e(G)`, more often low than high.
pub fn estimate(dag: &Dag) -> f64 {
    let mut rng = Rng::with_seed(1);
    let bias = biases(dag, &mut rng);
    let start = Walk {
        waiting: dag.in_degrees(),
        ready: dag.sources(),
        weight: 1.0,
    };
    let mut walks = vec![start; WALKS];
    // Every order takes each vertex once, so all share the divisors.
    let mut bits = -bias.iter().map(|bias| bias.log2()).sum::<f64>();
    for _ in 0..dag.vertex_count() {
        for walk in &mut walks {
            walk.step(dag, &bias, &mut rng);
        }
        let mean = walks.iter().map(|walk| walk.weight).sum::<f64>() / WALKS as f64;
        bits += mean.log2();
        walks.iter_mut().for_each(|walk| walk.weight /= mean);
        if walks
            .iter()
            .map(|walk| walk.weight * walk.weight)
            .sum::<f64>()
            > 2.0 * WALKS as f64
        {
            walks = resample(&walks, &mut rng);
        }
    }
    bits
}

/// Returns, for each vertex, how many vertices depend on it, itself included. A vertex with several
/// predecessors is shared among them, by how often each comes last in random orders.
/// On a forest these are the
/// subtree sizes, and the estimate is exact.
fn biases(dag: &Dag, rng: &mut Rng) -> Vec<f64> {
    let (sampler, predecessors) = (Sampler::new(dag), dag.predecessors());
    let mut values = sampler.first_values(rng);
    let vertices = 0..dag.vertex_count() as u32;
    let mut was_last: Vec<Vec<u32>> = vertices
        .clone()
        .map(|v| vec![0; predecessors.of(v).len()])
        .collect();
    for _ in 0..TRAINING_SWEEPS {
        sampler.sweep(&mut values, rng);
        for (v, tally) in vertices.clone().zip(&mut was_last) {
            let candidates = predecessors.of(v).iter().zip(tally);
            if let Some((_, times)) = candidates.max_by_key(|&(&u, _)| values[u as usize]) {
                *times += 1;
            }
        }
    }
    let mut bias = vec![1.0; dag.vertex_count()];
    for &v in dag.breadth_first().iter().rev() {
        for (&u, &times) in predecessors.of(v).iter().zip(&was_last[v as usize]) {
            bias[u as usize] += bias[v as usize] * f64::from(times) / TRAINING_SWEEPS as f64;
        }
    }
    bias
}

#[derive(Clone)]
struct Walk {
    waiting: Vec<u32>,
    ready: Vec<u32>,
    weight: f64,
}

impl Walk {
    fn step(&mut self, dag: &Dag, bias: &[f64], rng: &mut Rng) {
        let total: f64 = self.ready.iter().map(|&v| bias[v as usize]).sum();
        self.weight *= total;
        let mut remainder = rng.f64() * total;
        let place = self.ready.iter().position(|&v| {
            remainder -= bias[v as usize];
            remainder < 0.0
        });
        let v = self.ready.swap_remove(place.unwrap_or(0));
        dag.release(v, &mut self.waiting, |next| self.ready.push(next));
    }
}

/// Copies each walk as many times as its weight, rounded at random. The weights have mean 1.
fn resample(walks: &[Walk], rng: &mut Rng) -> Vec<Walk> {
    let (mut copies, mut due) = (Vec::with_capacity(WALKS), rng.f64());
    for walk in walks {
        due += walk.weight;
        while copies.len() < WALKS.min(due as usize) {
            copies.push(Walk {
                weight: 1.0,
                ..walk.clone()
            });
        }
    }
    copies
}
