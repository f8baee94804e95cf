//! The project's targets, each set against what was measured.

use anyhow::Result;
use unitopsort_suite::trial::Sorter::{Heap, Merge, Unstable, UnstableIndices};

use super::markdown::table;
use super::ratios::{self, Costs, RIVALS, label, ranked, worst};
use crate::bench::figures::Figures;
use crate::bench::inputs::{AWKWARD, SUITE, WIDER};
use crate::target::Target::CortexM3;

pub const MERGE_CODE_LIMIT: f64 = 3072.0;
pub const MERGE_STACK_LIMIT: f64 = 256.0;

#[derive(Clone, Copy)]
enum Limit {
    AtMost(f64),
    AtLeast(f64),
    Below(f64),
}

use Limit::{AtLeast, AtMost, Below};

impl Limit {
    fn allows(self, value: f64) -> bool {
        match self {
            AtMost(limit) => value <= limit,
            AtLeast(limit) => value >= limit,
            Below(limit) => value < limit,
        }
    }
}

/// The lines of the table of targets.
#[derive(Default)]
struct Verdicts(Vec<Vec<String>>);

impl Verdicts {
    fn one(&mut self, what: &str, limit: Limit, value: f64) {
        self.add(what, limit, value, "");
    }

    /// A limit on every one of `rows`. Names the worst, or the worst few that miss.
    fn every(
        &mut self,
        what: &str,
        limit: Limit,
        rows: &[&str],
        value: impl Fn(&str) -> Result<f64>,
    ) -> Result<()> {
        const NAMED: usize = 4;
        let (name, most) = worst(rows, &value)?;
        let ranked = ranked(rows, &value)?;
        let missing: Vec<_> = ranked
            .iter()
            .filter(|row| !limit.allows(row.1))
            .map(|row| row.0)
            .collect();
        let names = match missing.len() {
            0 => name.into(),
            1..=NAMED => missing.join("; "),
            all => format!("{}; {} more", missing[..NAMED].join("; "), all - NAMED),
        };
        self.add(what, limit, most, &names);
        Ok(())
    }

    fn add(&mut self, what: &str, limit: Limit, value: f64, place: &str) {
        let bound = match limit {
            AtMost(bound) => format!("≤ {bound}"),
            AtLeast(bound) => format!("≥ {bound}"),
            Below(bound) => format!("< {bound}"),
        };
        let measured = if value.fract() == 0.0 {
            value.to_string()
        } else {
            format!("{value:.3}")
        };
        let verdict = if limit.allows(value) {
            "met"
        } else {
            "**missed**"
        };
        self.0.push(
            [what, &bound, &measured, verdict, place]
                .map(String::from)
                .into(),
        );
    }
}

type Group = fn(&Figures, &mut Verdicts) -> Result<()>;

fn judge(figures: &Figures, groups: &[Group]) -> Result<String> {
    let mut verdicts = Verdicts::default();
    groups
        .iter()
        .try_for_each(|group| group(figures, &mut verdicts))?;
    Ok(table(
        &["target", "limit", "measured", "verdict", "worst on"],
        &verdicts.0,
    ))
}

pub fn all(figures: &Figures) -> Result<String> {
    judge(
        figures,
        &[
            counts,
            m3,
            footprint,
            redundancy,
            scaling,
            queue_counts,
            queue_on_device,
        ],
    )
}

pub fn on_counts(figures: &Figures) -> Result<String> {
    judge(figures, &[counts])
}

pub fn on_m3(figures: &Figures) -> Result<String> {
    judge(figures, &[m3])
}

pub fn on_footprint(figures: &Figures) -> Result<String> {
    judge(figures, &[footprint])
}

pub fn on_device(figures: &Figures) -> Result<String> {
    judge(figures, &[m3, footprint, redundancy, queue_on_device])
}

pub fn on_queue(figures: &Figures) -> Result<String> {
    judge(figures, &[queue_counts, queue_on_device])
}

fn counts(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    for (set, name, limit) in [
        (SUITE, "the suite", 1.1),
        (WIDER, "other graphs", 1.18),
        (AWKWARD, "the hard graphs", 1.18),
    ] {
        let costs = Costs::comparisons(figures, set);
        let what = format!("`MergeSorter` comparisons / log2 e(G), mean of {name}");
        verdicts.one(&what, AtMost(limit), costs.mean(Merge)?);
        let what = format!("`MergeSorter` comparisons / best rival's, each of {name}");
        verdicts.every(&what, AtMost(1.02), &costs.graphs(), |graph| {
            costs.against(graph, &RIVALS)
        })?;
    }
    let mean = Costs::comparisons(figures, SUITE).mean(Heap)?;
    verdicts.one(
        "`HeapSorter` comparisons / log2 e(G), mean of the suite",
        AtMost(1.7),
        mean,
    );
    Ok(())
}

fn m3(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    let costs = Costs::instructions(figures, SUITE, CortexM3);
    let gain = costs.mean(Unstable)? / costs.mean(Merge)?;
    verdicts.one(
        "M3 instructions, `sort_unstable` / `MergeSorter`, mean of the suite",
        AtLeast(2.0),
        gain,
    );
    let what = "M3 instructions, `MergeSorter` / index sort, each of the suite";
    verdicts.every(what, AtMost(1.1), &costs.graphs(), |graph| {
        costs.against(graph, &[UnstableIndices])
    })
}

fn footprint(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    for (name, part, limit) in [
        (label(Merge), "merge", 4.0),
        ("`Plan`", "plan", 10.0),
        (label(Heap), "heap", 12.0),
    ] {
        let (each, _) = ratios::bytes(figures, part)?;
        verdicts.one(
            &format!("{name} bytes an item, a constant aside"),
            AtMost(limit),
            each,
        );
    }
    let each = figures.get("bytes", "unified", "1024")? / 1024.0;
    verdicts.one(
        "`UnifiedHeap<u32, Min, 1024>` bytes an item",
        AtMost(24.0),
        each,
    );
    let code = figures.get("code", "merge", "size")?;
    verdicts.one(
        "`MergeSorter` bytes of code",
        AtMost(MERGE_CODE_LIMIT),
        code,
    );
    let stack = figures
        .get("stack", "merge", "size")?
        .max(figures.get("stack", "merge", "release")?);
    verdicts.one(
        "`MergeSorter` bytes of stack",
        AtMost(MERGE_STACK_LIMIT),
        stack,
    );
    Ok(())
}

fn redundancy(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    for sorter in [Merge, Heap] {
        let what = format!(
            "{} instructions with every implied edge / without",
            label(sorter)
        );
        let column = format!("{} instructions", sorter.name());
        verdicts.every(&what, AtMost(1.05), &figures.rows("given"), |graph| {
            Ok(figures.get("closed", graph, &column)? / figures.get("given", graph, &column)?)
        })?;
    }
    Ok(())
}

fn scaling(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    let shapes: Vec<_> = figures
        .rows("planning")
        .iter()
        .filter_map(|row| row.strip_suffix(", 10^6"))
        .collect();
    for measure in ["instructions", "peak bytes"] {
        let each = |row: &str| {
            anyhow::Ok(
                figures.get("planning", row, measure)? / figures.get("planning", row, "size")?,
            )
        };
        verdicts.every(
            &format!("Planning {measure} / (n + m), 10^6 over 10^5"),
            AtMost(1.05),
            &shapes,
            |shape| Ok(each(&format!("{shape}, 10^6"))? / each(&format!("{shape}, 10^5"))?),
        )?;
    }
    for (table, keys) in [("long chain", "same"), ("long chain, new keys", "new")] {
        for sorter in [Merge, Heap] {
            let time = |chain| figures.get(table, chain, sorter.name());
            let what = format!(
                "{} time for 16 free items, chain of 10^6 over 10^3, {keys} keys",
                label(sorter)
            );
            verdicts.one(&what, AtMost(5.0), time("10^6")? / time("10^3")?);
        }
    }
    Ok(())
}

fn queue_counts(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    for (table, name) in [("queue 2^10", "2^10 keys"), ("queue timers", "256 timers")] {
        let mut rows = figures.rows(table);
        rows.retain(|row| !row.starts_with("1024 timers"));
        verdicts.every(
            &format!("`UnifiedHeap` comparisons / `BinaryHeap`'s, {name}"),
            Below(1.0),
            &rows,
            |row| Ok(figures.get(table, row, "unified")? / figures.get(table, row, "binary")?),
        )?;
    }
    let each = |row: &str| figures.get("queue 2^18", row, "unified");
    let mut ordered = figures.rows("queue 2^18");
    ordered.retain(|&row| row != "random");
    verdicts.every(
        "`UnifiedHeap` comparisons an item, 2^18 keys with a pattern",
        AtMost(9.0),
        &ordered,
        each,
    )?;
    verdicts.one(
        "`UnifiedHeap` comparisons an item, 2^18 random keys",
        AtMost(30.0),
        each("random")?,
    );
    Ok(())
}

fn queue_on_device(figures: &Figures, verdicts: &mut Verdicts) -> Result<()> {
    let get = |column| figures.get("device queue", "ascending", column);
    let ratio = get("unified instructions")? / get("binary instructions")?;
    verdicts.one(
        "M3 instructions, `UnifiedHeap` / `BinaryHeap`, ascending keys",
        AtMost(4.0),
        ratio,
    );
    Ok(())
}
