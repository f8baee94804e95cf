//! Planning at growing sizes. The graphs are written to files first, so that Valgrind does not
//! count the instructions that generate them.

use std::path::Path;

use anyhow::Result;
use peak_alloc::PeakAlloc;
use unitopsort::growable::Plan;
use unitopsort_suite::cases::Case;
use unitopsort_suite::records::PlanMemory;
use unitopsort_suite::{generators, words};

use crate::report;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// Writes `n`, and then the edges of a graph with about ten edges per vertex. `family` is "jitter",
/// or "earlier" for the outcomes of random comparisons.
pub fn write_graph(family: &str, n: usize, file: &Path) -> Result<()> {
    let name = format!("{family}, 10^{}", n.ilog10());
    let case = Case::new(name, "", |rng| match family {
        "jitter" => generators::jitter(n, 10),
        _ => generators::earlier_comparisons(n, 10 * n, rng),
    });
    let mut graph = vec![n as u32];
    graph.extend(case.dag.edges().iter().flat_map(|&(from, to)| [from, to]));
    Ok(words::write(file, &graph)?)
}

/// Plans one of those graphs, and reports the peak memory and the size of the plan.
pub fn plan_file(file: &Path) -> Result<()> {
    let words = words::read(file)?;
    let edges: Vec<_> = words[1..]
        .as_chunks()
        .0
        .iter()
        .map(|&[from, to]| (from, to))
        .collect();
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    let plan = Plan::from_edges(words[0] as usize, &edges)?;
    let (peak, now) = (ALLOCATOR.peak_usage(), ALLOCATOR.current_usage());
    report(&PlanMemory {
        size: plan.len() + edges.len(),
        peak: peak - before,
        kept: now - before,
    });
    Ok(())
}
