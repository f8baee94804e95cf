//! Writes a case as Rust source for the firmware, in the form of `firmware/case.rs`. A [`Dag`] has
//! only numbers, so no text from the user's file reaches the compiler.

use unitopsort_suite::{Dag, Rng, keys::Sampler};

use super::case::Case;

const SEED: u64 = 1;
/// The largest graph that `static_sorter!` accepts.
pub const SORTER_VERTICES: usize = 4096;
/// `static_sorter!` accepts any number of edges, but many more would take minutes to compile.
pub const SORTER_EDGES: usize = 40_000;
/// The largest capacity of a fixed-capacity `Inquiry`.
pub const INQUIRY_VERTICES: usize = 256;

pub fn suits_static_sorter(dag: &Dag) -> bool {
    dag.vertex_count() <= SORTER_VERTICES && dag.edges().len() <= SORTER_EDGES
}

pub fn suits_inquiry(dag: &Dag) -> bool {
    dag.vertex_count() <= INQUIRY_VERTICES
}

/// Returns how many sets of keys to average over. On a large graph, a sort is slow and varies little.
pub fn key_set_count(dag: &Dag) -> usize {
    if dag.vertex_count() <= 4096 { 8 } else { 1 }
}

pub fn generate(Case { dag, runs, .. }: &Case) -> String {
    let (n, edges) = (dag.vertex_count(), dag.edges());
    let (sampler, mut rng) = (Sampler::new(dag), Rng::with_seed(SEED));
    let sets = key_set_count(dag);
    let key_sets: Vec<_> = (0..sets).map(|_| sampler.draw(&mut rng)).collect();
    let input_order = input_order(dag, &key_sets);
    let (runs, sorter_graph) = match runs {
        Some(lengths) => (
            format!("Some(&{lengths:?})"),
            format!("Graph::runs(&{lengths:?})"),
        ),
        None if suits_static_sorter(dag) => ("None".into(), "static_graph!(N, &EDGES)".into()),
        None => ("None".into(), "Graph::runs(&[])".into()),
    };
    let inquiry_capacity = if suits_inquiry(dag) { n } else { 0 };
    format!(
        "pub const N: usize = {n};\n\
         pub static EDGES: [(u32, u32); {m}] = {edges:?};\n\
         pub const RUNS: Option<&[usize]> = {runs};\n\
         pub const SORTER_GRAPH: unitopsort::Graph<'_> = unitopsort::{sorter_graph};\n\
         pub const INQUIRY_CAPACITY: usize = {inquiry_capacity};\n\
         pub static KEY_SETS: [[u16; N]; {sets}] = {key_sets:?};\n\
         pub static TOPOLOGICAL_ORDER: [u16; N] = {input_order:?};\n",
        m = edges.len(),
    )
}

/// Returns the input order for the sorts that take no graph. It is the breadth-first or the depth-first
/// topological order, whichever gives `sort_unstable` fewer comparisons.
fn input_order(dag: &Dag, key_sets: &[Vec<u32>]) -> Vec<u32> {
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
