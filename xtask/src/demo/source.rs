//! Writes a case as source for the firmware, in the form of its `default_case.rs`. Only numbers
//! come this far: a [`Dag`] has no names.

use anyhow::Result;
use unitopsort::{Csr, Graph, growable};
use unitopsort_suite::{Dag, Rng, keys::Sampler};

const SEED: u64 = 1;

/// How many sets of keys to average over. On a large graph, one sort varies little and takes long.
pub fn key_set_count(dag: &Dag) -> usize {
    if dag.vertex_count() <= 4096 { 8 } else { 1 }
}

pub fn generate(dag: &Dag) -> Result<String> {
    let (n, edges) = (dag.vertex_count(), dag.edges());
    let (sampler, mut rng) = (Sampler::new(dag), Rng::with_seed(SEED));
    let sets = key_set_count(dag);
    let key_sets: Vec<_> = (0..sets).map(|_| sampler.draw(&mut rng)).collect();
    let head_start = head_start(dag, &key_sets);
    let limit = limit_in_tenths(dag)?;
    Ok(format!(
        "pub const N: usize = {n};\n\
         pub static EDGES: [(u32, u32); {m}] = {edges:?};\n\
         pub static KEY_SETS: [[u16; N]; {sets}] = {key_sets:?};\n\
         pub static HEAD_START: [u16; N] = {head_start:?};\n\
         pub const LIMIT_TENTHS: [u64; 2] = {limit:?};\n",
        m = edges.len(),
    ))
}

/// Of two topological orders, the one from which `sort_unstable` needs fewer comparisons.
fn head_start(dag: &Dag, key_sets: &[Vec<u32>]) -> Vec<u32> {
    std::cmp::min_by_key(dag.breadth_first().to_vec(), dag.depth_first(), |order| {
        let mut comparisons = 0u64;
        for keys in key_sets {
            let mut input: Vec<u32> = order.iter().map(|&vertex| keys[vertex as usize]).collect();
            input.sort_unstable_by(|a, b| {
                comparisons += 1;
                a.cmp(b)
            });
        }
        comparisons
    })
}

/// Rounded outwards, so that they are still bounds, unless they meet.
fn limit_in_tenths(dag: &Dag) -> Result<[u64; 2]> {
    let successors = dag.successors();
    let graph = Graph::from_csr(Csr::new(successors.offsets, successors.targets)?);
    let bounds = growable::Planner::new().bounds(&graph)?;
    let (lower, upper) = (bounds.lower() * 10.0, bounds.upper() * 10.0);
    let rounded = if bounds.is_exact() {
        [lower.round(); 2]
    } else {
        [lower.floor(), upper.ceil()]
    };
    Ok(rounded.map(|tenths| tenths as u64))
}
