//! Planning at growing sizes. The graphs are written to files first, so that Valgrind need not
//! watch them being made.

use std::path::Path;

use anyhow::Result;
use peak_alloc::PeakAlloc;
use unitopsort::growable::Plan;
use unitopsort_suite::cases::Case;
use unitopsort_suite::{shapes, words};

use crate::report;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// Writes graphs of about ten edges a vertex. Each file is named as its row, and holds `n` and then
/// the edges.
pub fn write_graphs(folder: &Path) -> Result<()> {
    for exponent in 4..=6 {
        let n = 10usize.pow(exponent);
        for shape in ["earlier", "jitter"] {
            let case = Case::new(format!("{shape}, 10^{exponent}"), "", |rng| match shape {
                "earlier" => shapes::earlier_comparisons(n, 10 * n, rng),
                _ => shapes::jitter(n, 10),
            });
            let mut file = vec![n as u32];
            file.extend(case.dag.edges().iter().flat_map(|&(from, to)| [from, to]));
            words::write(&folder.join(&case.name), &file)?;
            report("planning", &case.name, "size", n + case.dag.edges().len());
        }
    }
    Ok(())
}

/// Plans one of those graphs, and reports the most memory in use at once and what the plan keeps.
pub fn plan_file(file: &Path) -> Result<()> {
    let row = file.file_name().unwrap_or_default().to_string_lossy();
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
    let (peak, kept) = (
        ALLOCATOR.peak_usage() - before,
        ALLOCATOR.current_usage() - before,
    );
    report("planning", &row, "peak bytes", peak);
    report(
        "planning",
        &row,
        "plan bytes an item",
        kept as f64 / plan.len() as f64,
    );
    Ok(())
}
