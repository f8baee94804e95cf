//! The README's summary: the means, and where a peer wins.

use anyhow::Result;
use unitopsort_suite::trial::SMALL_CAPACITY;
use unitopsort_suite::trial::Sorter::{
    self, Heap, Merge, Stable, TopologicalHeapsort, Unstable, UnstableIndices,
};

use super::markdown::{number, table};
use super::ratios::{self, Costs, label, ranked, worst};
use crate::bench::figures::Figures;
use crate::bench::inputs::{SMALL, SUITE, WIDER};
use crate::target::Target::{CortexM0, CortexM3};

pub fn write(figures: &Figures) -> Result<String> {
    let (suite, wider) = (
        Costs::comparisons(figures, SUITE),
        Costs::comparisons(figures, WIDER),
    );
    let m3 = Costs::instructions(figures, SUITE, CortexM3);
    let mut rows = Vec::new();
    for sorter in [
        Merge,
        Heap,
        Unstable,
        UnstableIndices,
        Stable,
        TopologicalHeapsort,
    ] {
        let name = if sorter == UnstableIndices {
            "`sort_unstable` on indices"
        } else {
            label(sorter)
        };
        let mut row = vec![name.to_owned()];
        row.extend([suite.mean(sorter)?, wider.mean(sorter)?, m3.mean(sorter)?].map(number));
        row.push(
            figures
                .text("code", sorter.name(), "size")
                .unwrap_or("")
                .into(),
        );
        rows.push(row);
    }
    let headings = [
        "geometric means",
        &format!(
            "comparisons / log2 e(G), suite of {} graphs",
            suite.graphs().len()
        ),
        &format!("the same, {} other graphs", wider.graphs().len()),
        "Cortex-M3 instructions an item, suite",
        "bytes of code",
    ];
    Ok(format!(
        "{}\n![Comparisons and Cortex-M3 instructions on each graph of the suite](docs/benchmarks.svg)\n\n\
         Where a peer wins:\n\n- {}\n- {}\n- {}\n- {}\n",
        table(&headings, &rows),
        on_instructions(figures)?,
        on_comparisons(figures)?,
        on_host(figures)?,
        on_queue(figures)?,
    ))
}

/// The rows on which `MergeSorter` costs more than a peer, the worst first.
fn losses<'a>(
    rows: &[&'a str],
    ratio: impl Fn(&str) -> Result<f64>,
) -> Result<Vec<(&'a str, f64)>> {
    Ok(ranked(rows, ratio)?
        .into_iter()
        .filter(|&(_, ratio)| ratio > 1.0)
        .collect())
}

/// How many of `count` rows were lost, and the worst of them.
fn tally(lost: &[(&str, f64)], count: usize, rows: &str) -> String {
    match lost.first() {
        Some((row, ratio)) => format!(
            "on {} of {count} {rows} (by up to {} times, on `{row}`)",
            lost.len(),
            number(*ratio)
        ),
        None => format!("on none of {count} {rows}"),
    }
}

fn on_instructions(figures: &Figures) -> Result<String> {
    let against = |set, target, name| {
        let costs = Costs::instructions(figures, set, target);
        let graphs = costs.graphs();
        let lost = losses(&graphs, |graph| costs.against(graph, &[Unstable]))?;
        anyhow::Ok(tally(&lost, graphs.len(), name))
    };
    Ok(format!(
        "With plain `u32` keys, `sort_unstable` takes fewer M3 instructions than `MergeSorter` {}, \
         and {}. On a Cortex-M0, at {SMALL_CAPACITY} items, it takes fewer {}.",
        against(SUITE, CortexM3, "graphs of the suite")?,
        against(WIDER, CortexM3, "other graphs")?,
        against(SMALL, CortexM0, "graphs")?
    ))
}

fn on_comparisons(figures: &Figures) -> Result<String> {
    let graphs = figures.rows("comparisons");
    let count = |graph: &str, sorter: Sorter| figures.get("comparisons", graph, sorter.name());
    let lost = losses(&graphs, |graph| {
        let mut peers = Sorter::ALL[2..].iter().map(|&peer| count(graph, peer));
        let fewest = peers.try_fold(f64::INFINITY, |fewest, count| {
            count.map(|count| count.min(fewest))
        })?;
        Ok(count(graph, Merge)? / fewest)
    })?;
    let (_, on_graphs) = worst(&figures.rows("worst graph"), |n| {
        ratios::worst_graph(figures, n)
    })?;
    let found = ratios::worst_orders(figures)?
        .iter()
        .map(|order| order.1)
        .fold(on_graphs, f64::max);
    Ok(format!(
        "Some peer makes fewer comparisons {}. The worst input that a search found costs `MergeSorter` {} times \
         log2 e(G) + 1.",
        tally(&lost, graphs.len(), "graphs, hard ones included"),
        number(found)
    ))
}

fn on_host(figures: &Figures) -> Result<String> {
    let rows = figures.rows("time");
    let time = |row: &str, sorter: Sorter| figures.get("time", row, sorter.name());
    let lost = losses(&rows, |row| {
        Ok(time(row, Merge)? / time(row, Unstable)?.min(time(row, Stable)?))
    })?;
    Ok(format!(
        "On the host, with `u32` keys, `sort_unstable` or `sort` takes less time {}.",
        tally(&lost, rows.len(), "inputs")
    ))
}

fn on_queue(figures: &Figures) -> Result<String> {
    let rows = figures.rows("device queue");
    let get = |row: &str, column| figures.get("device queue", row, column);
    let ratios = ranked(&rows, |row| {
        Ok(get(row, "unified instructions")? / get(row, "binary instructions")?)
    })?;
    let (least, most) = ratios
        .iter()
        .fold((f64::INFINITY, 0.0), |(low, high), row| {
            (row.1.min(low), row.1.max(high))
        });
    let wins = |row| {
        anyhow::Ok(match ratios::break_even(figures, row)? {
            Some(cost) => format!("once a comparison costs {cost:.0} instructions more"),
            None => "at no cost of a comparison".into(),
        })
    };
    Ok(format!(
        "With `u32` keys on the M3, `UnifiedHeap` takes {} to {} times the instructions of `heapless::BinaryHeap`. It \
         wins on ascending keys {}, and on random keys {}.",
        number(least),
        number(most),
        wins("ascending")?,
        wins("random")?
    ))
}
