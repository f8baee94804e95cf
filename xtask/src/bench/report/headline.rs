//! The README's block of figures.

use anyhow::Result;
use unitopsort_suite::harness::Sorter::{Heap, Merge, Unstable};

use crate::bench::graphs::Set;
use crate::bench::loss::cases_lost;
use crate::bench::parts::counts::Fresh;
use crate::bench::parts::inquiry::Inquiry;
use crate::bench::parts::new_graph::{NewGraph, NewGraphTime};
use crate::bench::parts::queue::Queue;
use crate::bench::parts::slices::{SliceFlash, Slices};
use crate::bench::parts::streams::{MEDIAN, MERGE, REORDER, Streams};
use crate::bench::table::{grid, number, range, wrap};
use crate::bench::{Benchmark, geometric_mean};

pub fn text() -> Result<String> {
    let terms = "The *baseline* is the fastest of the usual ways to do the same job: a sort from `core`, \
        or a short algorithm written for that job. The *speed-up* is the baseline's cycles divided by \
        this crate's, on a modelled Cortex-M3 with 32-bit keys at `opt-level = 3`. Means are geometric.";
    let blocks = [
        wrap(terms),
        speed_ups()?,
        "![Speed-up and flash for each slice job](docs/benchmarks.svg)\n".into(),
        wrap(&comparisons()?),
        wrap(&losses()?),
    ];
    Ok(blocks.join("\n"))
}

fn speed_ups() -> Result<String> {
    let (slices, streams) = (Slices::saved()?, Streams::saved()?);
    let jobs = [
        (
            "Sort a slice of 8 to 1,024 items",
            "`static_sorter!`",
            slices.tuned_speed_ups(false),
        ),
        (
            "The same, at sizes that it was not tuned on",
            "`static_sorter!`",
            slices.untuned_speed_ups(false),
        ),
        (
            "Median of 5 to 25 items",
            "`static_sorter!`",
            slices.tuned_speed_ups(true),
        ),
        (
            "The same, at sizes that it was not tuned on",
            "`static_sorter!`",
            slices.untuned_speed_ups(true),
        ),
        (
            "Running median of 3 to 63 samples",
            "`stream::Window`",
            streams.m3_speed_ups(&MEDIAN, 63),
        ),
        (
            "Merge 2 to 32 sorted sources",
            "`stream::merge`",
            streams.m3_speed_ups(&MERGE, 32),
        ),
        (
            "Reorder items that are up to 256 places late",
            "`stream::Reorder`",
            streams.m3_speed_ups(&REORDER, 256),
        ),
        (
            "Plan and sort a new graph of 64 to 1,024 items",
            "`QuickPlanner`",
            NewGraph::saved()?.speed_ups(),
        ),
    ];
    let rows = jobs.map(|(job, tool, speed_ups)| {
        let mean = number(geometric_mean(speed_ups.iter().copied()));
        vec![job.into(), tool.into(), mean, range(speed_ups)]
    });
    Ok(grid(&["job", "tool", "mean speed-up", "range"], rows))
}

fn comparisons() -> Result<String> {
    let Fresh(counts) = Fresh::saved()?;
    let mean = |sorter| number(counts.costs(Set::Fresh).mean(sorter));
    Ok(format!(
        "**Comparisons.** On graphs that nothing was tuned on, `Inquiry` makes {} times the lower bound of \
         log2 e(G) comparisons, `MergeSorter` {} times, `HeapSorter` {} times, and `sort_unstable` {} times.",
        number(Inquiry::saved()?.fresh.mean()),
        mean(Merge),
        mean(Heap),
        mean(Unstable),
    ))
}

fn losses() -> Result<String> {
    Ok(format!(
        "**Where other code wins.** Over all builds and both boards, the baseline is faster in {} slice cases \
         and in {} stream cases. It takes less flash in {} slice jobs. Kahn's algorithm sorts a new graph \
         faster in {} cases on the Cortex-M3, and in {} on the host. `heapless::BinaryHeap` is faster than \
         `UnifiedHeap` on {} workloads. [The benchmarks](docs/benchmarks.md#where-other-code-wins) have the details.",
        cases_lost(&Slices::saved()?.losses()),
        cases_lost(&Streams::saved()?.losses_to_baseline()),
        cases_lost([&SliceFlash::saved()?.flash_loss()]),
        cases_lost([&NewGraph::saved()?.cycles_loss()]),
        cases_lost(&NewGraphTime::saved()?.losses()),
        cases_lost(&Queue::saved()?.losses()),
    ))
}
