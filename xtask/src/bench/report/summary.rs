//! What to expect: the README's headline, and the means in docs/benchmarks.md.

use anyhow::{Context, Result};
use unitopsort_suite::records::Component;
use unitopsort_suite::trial::Sorter::{Heap, Merge, Stable, TopologicalHeapsort, Unstable};
use unitopsort_suite::workloads::Arrival;

use super::losses::tally;
use super::{bullets, span};
use crate::bench::graphs::Set;
use crate::bench::parts::counts::{Counts, PUBLISHED};
use crate::bench::parts::footprint::Footprint;
use crate::bench::parts::inquiry::Inquiry;
use crate::bench::parts::new_graph::NewGraph;
use crate::bench::parts::queue::{OnDevice, Queue};
use crate::bench::parts::slices::Slices;
use crate::bench::parts::sorters::M3;
use crate::bench::parts::streams::Streams;
use crate::bench::table::{grid, number, wrap};
use crate::bench::whole_job::{Kind, WholeJob};
use crate::bench::{Benchmark, geometric_mean};

fn whole(value: f64) -> String {
    format!("{value:.0}")
}

pub fn headline(jobs: &[WholeJob]) -> Result<String> {
    let method = "The whole job on a Cortex-M3: a slice of `u32` goes in, and comes out sorted or gives its \
        median. `static_sorter!` is set against the best *plain code* for each job: `core`'s, or an \
        insertion sort or merge written for that shape and size. The *speed-up* is its \
        cycles over ours, for the stable `sort` or for `median`. Both sides are built at `opt-level = 3`, and \
        flash counts code and tables.";
    let slices = Slices::saved()?;
    let elsewhere = format!(
        "The sorters were tuned on these jobs. At other sizes of the same shapes, the means are {} for \
         sorts and {} for medians.",
        number(slices.untuned_gain(false)),
        number(slices.untuned_gain(true))
    );
    Ok([
        wrap(method, ""),
        whole_jobs(jobs),
        wrap(&elsewhere, ""),
        "![Speed-up and flash for each job](docs/benchmarks.svg)\n".into(),
        "Other jobs on the Cortex-M3, as geometric means:\n".into(),
        other_jobs()?,
        "Where comparisons are expensive:\n".into(),
        for_expensive_comparisons()?,
        "Where other code wins ([more](docs/benchmarks.md#where-a-peer-wins)):\n".into(),
        lost(jobs)?,
    ]
    .join("\n"))
}

fn whole_jobs(jobs: &[WholeJob]) -> String {
    let groups = [
        ("sort up to 32 items", Kind::Sort, 0..=32),
        ("sort 33 to 256", Kind::Sort, 33..=256),
        ("sort more", Kind::Sort, 257..=usize::MAX),
        ("**all sorts**", Kind::Sort, 0..=usize::MAX),
        ("**medians**", Kind::Median, 0..=usize::MAX),
    ];
    let rows = groups.map(|(name, kind, sizes)| {
        let is_in = |job: &&WholeJob| job.kind == kind && sizes.contains(&job.items);
        let group = || jobs.iter().filter(is_in);
        vec![
            name.into(),
            group().count().to_string(),
            number(geometric_mean(group().map(WholeJob::gain))),
            span(group().map(WholeJob::gain), number),
            span(group().map(|job| job.ours.flash as f64), whole),
            span(group().map(|job| job.plain.flash as f64), whole),
        ]
    });
    let headings = [
        "job",
        "shapes",
        "speed-up, geometric mean",
        "range",
        "bytes of flash",
        "bytes of flash, plain code",
    ];
    grid(&headings, &rows)
}

fn other_jobs() -> Result<String> {
    let [window, merge, reorder] = Streams::saved()?.mean_speed_ups().map(number);
    Ok(bullets([
        format!(
            "`stream` has a speed-up over the best plain code of {window} for a running median of 3 to 63 \
             samples, {merge} for a merge of 2 to 32 sources, and {reorder} for reordering."
        ),
        format!(
            "`QuickPlanner` and `MergeSorter` sort a new graph of 64 to 1,024 vertices with a speed-up of {} over \
             Kahn's algorithm on a binary heap, planning included.",
            number(NewGraph::saved()?.mean_speed_up())
        ),
    ]))
}

fn for_expensive_comparisons() -> Result<String> {
    let (counts, asked) = (Counts::published()?, Inquiry::saved()?.fresh);
    let fresh = counts.costs(Set::Fresh);
    let mean = |sorter| number(fresh.mean(sorter));
    Ok(bullets([
        format!(
            "`MergeSorter` makes {} x log2 e(G) comparisons and `HeapSorter` {} x, where \
             `sort_unstable` makes {} x. These are means over {} graphs that nothing was tuned on.",
            mean(Merge),
            mean(Heap),
            mean(Unstable),
            fresh.graph_count()
        ),
        format!(
            "`Inquiry` asks {:.3} x log2 e(G) questions, on {} such graphs of up to 256 items.",
            asked.mean(),
            asked.graphs()
        ),
    ]))
}

fn lost(jobs: &[WholeJob]) -> Result<String> {
    let ratios = |ratio: fn(&WholeJob) -> f64| {
        Vec::from_iter(jobs.iter().map(|job| (job.name(), ratio(job))))
    };
    let queue = Queue::saved()?.on_device;
    let queue = Vec::from_iter(queue.iter().map(|run| (&run.name, run.ratio())));
    let losses = [
        tally(
            "Plain code takes fewer cycles",
            "slice jobs, over all sizes, key types, optimization levels and both boards, with constant sizes and without",
            &Slices::saved()?.ratios(),
        ),
        tally(
            "Plain code takes fewer cycles",
            "stream jobs, over both boards",
            &Streams::saved()?.ratios(),
        ),
        tally(
            "With `u32` keys, Kahn's algorithm takes fewer cycles than `QuickPlanner` and `MergeSorter`",
            "kinds and sizes of graph",
            &NewGraph::saved()?.ratios(),
        ),
        tally(
            "Plain code takes less flash",
            "jobs",
            &ratios(|job| job.ours.flash as f64 / job.plain.flash as f64),
        ),
        tally(
            "With `u32` keys, `heapless::BinaryHeap` takes fewer cycles than `UnifiedHeap`",
            "workloads",
            &queue,
        ),
    ];
    Ok(bullets(losses.into_iter().flatten()))
}

pub fn sorters() -> Result<String> {
    let (counts, M3(m3)) = (Counts::published()?, M3::saved()?);
    let code = Footprint::saved()?.code;
    let sets = PUBLISHED.map(|set| counts.costs(set));
    let rows = [
        (Merge, Some(Component::MergeSorter)),
        (Heap, Some(Component::HeapSorter)),
        (Unstable, Some(Component::SortUnstable)),
        (Stable, None),
        (TopologicalHeapsort, None),
    ];
    let rows = rows.map(|(sorter, component)| {
        let mut row = vec![sorter.label().into()];
        row.extend(sets.iter().map(|costs| number(costs.mean(sorter))));
        row.push(number(m3.costs(Set::Suite).mean(sorter)));
        row.push(component.map_or(String::new(), |component| whole(code[&component])));
        row
    });
    let named = PUBLISHED.iter().zip(&sets);
    let named = Vec::from_iter(
        named.map(|(set, costs)| format!("{} ({} graphs)", set.name(), costs.graph_count())),
    );
    let mut headings = vec!["sort"];
    headings.extend(named.iter().map(String::as_str));
    headings.extend(["cycles per item", "bytes of code"]);
    Ok(grid(&headings, &rows))
}

pub fn questions() -> Result<String> {
    let inquiry = Inquiry::saved()?;
    let text = format!(
        "On {} graphs of 24 to 256 items that nothing was tuned on, each with `e(G)` counted exactly, \
         `Inquiry` asks {:.3} x log2 e(G) questions on average, and {:.3} x on the worst. \
         `MergeSorter` averages {:.3} x on them. The price is about {:.0} thousand Cortex-M3 \
         cycles per question at 64 items.",
        inquiry.fresh.graphs(),
        inquiry.fresh.mean(),
        inquiry.fresh.worst(),
        inquiry.fresh.merge_sorter_mean(),
        inquiry.cycles_per_question() / 1000.0
    );
    Ok(wrap(&text, ""))
}

pub fn queue() -> Result<String> {
    let runs = Queue::saved()?.on_device;
    let random = runs.iter().find(|run| run.arrival == Arrival::Random);
    let break_even = match random.context("no workload is random")?.break_even() {
        Some(cost) => format!("it wins once a comparison costs {cost} cycles more"),
        None => "it saves no comparisons".into(),
    };
    let dearest = runs.iter().map(OnDevice::dearest_call).fold(0, u64::max);
    let text = format!(
        "On the Cortex-M3, with up to 1,024 `u32`, `UnifiedHeap` makes {} times the comparisons of \
         `heapless::BinaryHeap`, in {} times the cycles. On random keys {break_even}. Its \
         longest single call took {dearest} cycles.",
        span(runs.iter().map(OnDevice::comparison_ratio), number),
        span(runs.iter().map(OnDevice::ratio), number),
    );
    Ok(wrap(&text, ""))
}
