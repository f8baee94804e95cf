//! The tables of docs/benchmarks.md.

use anyhow::Result;
use unitopsort_suite::count::Bits;
use unitopsort_suite::trial::Sorter::{self, Heap, Merge, Unstable, UnstableIndices};

use super::markdown::{least_in_bold, number, table};
use super::ratios::{self, Costs, Measure, geometric_mean, label};
use crate::bench::device;
use crate::bench::figures::Figures;
use crate::bench::inputs::{AWKWARD, SMALL, SUITE, WIDER};
use crate::target::Target::{CortexM0, CortexM3};

const BRIEF: [Sorter; 4] = [Merge, Heap, Unstable, UnstableIndices];

/// A table with a line for each of `rows`, which starts with the row's name.
fn by_row(
    headings: &[&str],
    rows: &[&str],
    cells: impl Fn(&str) -> Result<Vec<String>>,
) -> Result<String> {
    let line = |&row: &&str| Ok([vec![row.to_owned()], cells(row)?].concat());
    Ok(table(
        headings,
        &rows.iter().map(line).collect::<Result<Vec<_>>>()?,
    ))
}

/// Each sorter's cost on each graph and their means, after the columns that `describe` fills.
fn by_graph(
    costs: Costs<'_>,
    sorters: &[Sorter],
    described: &[&str],
    describe: impl Fn(&str) -> Result<Vec<String>>,
) -> Result<String> {
    const MEAN: &str = "*geometric mean*";
    let labels: Vec<_> = sorters.iter().copied().map(label).collect();
    let rows = [costs.graphs(), vec![MEAN]].concat();
    by_row(&[&["graph"], described, &labels].concat(), &rows, |graph| {
        let cost = |&sorter| {
            if graph == MEAN {
                costs.mean(sorter)
            } else {
                costs.of(graph, sorter)
            }
        };
        let mut cells = if graph == MEAN {
            vec![String::new(); described.len()]
        } else {
            describe(graph)?
        };
        cells.extend(least_in_bold(
            &sorters.iter().map(cost).collect::<Result<Vec<_>>>()?,
        ));
        Ok(cells)
    })
}

pub fn setting(figures: &Figures) -> Result<String> {
    let get = |row, column| figures.text("setting", row, column);
    Ok(format!(
        "Host: {}, {}. Firmware: {}.\n",
        get("host", "processor")?,
        get("host", "compiler")?,
        get("device", "compiler")?
    ))
}

fn comparisons(figures: &Figures, set: &str) -> Result<String> {
    // The index sort makes the same comparisons as `sort_unstable`.
    let sorters: Vec<_> = Sorter::ALL
        .into_iter()
        .filter(|&sorter| sorter != UnstableIndices)
        .collect();
    by_graph(
        Costs::comparisons(figures, set),
        &sorters,
        &["what", "n", "log2 e(G)"],
        |graph| {
            let text = |column| figures.text(set, graph, column).map(String::from);
            let bits = Bits {
                value: figures.get(set, graph, "bits")?,
                exact: text("exact")?.parse()?,
            };
            Ok(vec![text("what")?, text("vertices")?, bits.to_string()])
        },
    )
}

pub fn suite(figures: &Figures) -> Result<String> {
    comparisons(figures, SUITE)
}

pub fn wider(figures: &Figures) -> Result<String> {
    comparisons(figures, WIDER)
}

pub fn awkward(figures: &Figures) -> Result<String> {
    comparisons(figures, AWKWARD)
}

fn instructions(costs: Costs<'_>, sorters: &[Sorter]) -> Result<String> {
    let Costs {
        figures,
        set,
        measure,
    } = costs;
    let Measure::Instructions(target) = measure else {
        anyhow::bail!("not a count of instructions")
    };
    by_graph(costs, sorters, &["n", "edges", "planning"], |graph| {
        let (n, m) = (
            figures.get(set, graph, "vertices")?,
            figures.get(set, graph, "edges")?,
        );
        let planning = figures.get(&device::table(target, "instructions"), graph, "planning")?;
        Ok(vec![n.to_string(), m.to_string(), number(planning / n)])
    })
}

pub fn m3(figures: &Figures) -> Result<String> {
    let at_s = |sorter: Sorter| {
        geometric_mean(&figures.rows(SUITE), |graph| {
            let total = figures.get(
                &device::table(CortexM3, "instructions at s"),
                graph,
                sorter.name(),
            )?;
            Ok(total / figures.get(SUITE, graph, "vertices")?)
        })
    };
    Ok(format!(
        "{}\nAt `opt-level = \"s\"` the mean is {} for `MergeSorter` and {} for `sort_unstable`.\n",
        instructions(Costs::instructions(figures, SUITE, CortexM3), &Sorter::ALL)?,
        number(at_s(Merge)?),
        number(at_s(Unstable)?)
    ))
}

pub fn m3_brief(figures: &Figures) -> Result<String> {
    let headings = ["`MergeSorter`, instructions a comparison"];
    by_graph(
        Costs::instructions(figures, SUITE, CortexM3),
        &BRIEF,
        &headings,
        |graph| {
            let get = |measure| figures.get(&device::table(CortexM3, measure), graph, Merge.name());
            Ok(vec![number(get("instructions")? / get("comparisons")?)])
        },
    )
}

pub fn m3_wider(figures: &Figures) -> Result<String> {
    instructions(Costs::instructions(figures, WIDER, CortexM3), &BRIEF)
}

pub fn m0(figures: &Figures) -> Result<String> {
    instructions(Costs::instructions(figures, SMALL, CortexM0), &Sorter::ALL)
}

pub fn footprint(figures: &Figures) -> Result<String> {
    let parts = [
        (label(Merge), "merge"),
        (label(Heap), "heap"),
        ("`Plan`", "plan"),
        ("`Planner`", "planning"),
        ("`UnifiedHeap`", "unified"),
        (label(Unstable), "sort_unstable"),
        (label(UnstableIndices), "sort_unstable_indices"),
        ("`BinaryHeap`", "binary_heap"),
    ];
    // Not every column applies to every part: a plan has no code, and `sort_unstable` no memory of
    // its own.
    let rows = parts.map(|(name, part)| {
        let cell = |table, column| figures.text(table, part, column).unwrap_or("").to_owned();
        let formula =
            ratios::bytes(figures, part).map(|(each, fixed)| format!("{each} N + {fixed}"));
        let (code, bytes) = (cell("code", "size"), cell("bytes", "1024"));
        vec![
            name.into(),
            code,
            formula.unwrap_or_default(),
            bytes,
            cell("stack", "size"),
            cell("stack", "release"),
        ]
    });
    Ok(table(
        &[
            "part",
            "code at \"s\"",
            "size",
            "size at N = 1024",
            "stack at \"s\"",
            "stack at 3",
        ],
        &rows,
    ))
}

pub fn planning(figures: &Figures) -> Result<String> {
    let mut rows = figures.rows("planning");
    rows.sort_unstable();
    let headings = [
        "graph, n",
        "n + m",
        "instructions / (n + m)",
        "peak bytes / (n + m)",
        "plan bytes / n",
    ];
    by_row(&headings, &rows, |row| {
        let get = |column| figures.get("planning", row, column);
        let size = get("size")?;
        let each = [
            get("instructions")? / size,
            get("peak bytes")? / size,
            get("plan bytes an item")?,
        ];
        Ok([size.to_string()]
            .into_iter()
            .chain(each.map(number))
            .collect())
    })
}

pub fn redundancy(figures: &Figures) -> Result<String> {
    let headings = [
        "graph",
        "edges",
        "edges, closed",
        "`MergeSorter` comparisons",
        "`MergeSorter` instructions",
        "`HeapSorter` comparisons",
        "`HeapSorter` instructions",
    ];
    by_row(&headings, &figures.rows("given"), |graph| {
        let mut cells = Vec::new();
        for form in ["given", "closed"] {
            cells.push(figures.text(form, graph, "edges")?.to_owned());
        }
        for column in [
            "merge comparisons",
            "merge instructions",
            "heap comparisons",
            "heap instructions",
        ] {
            cells.push(number(
                figures.get("closed", graph, column)? / figures.get("given", graph, column)?,
            ));
        }
        Ok(cells)
    })
}

pub fn time(figures: &Figures) -> Result<String> {
    let mut rows = figures.rows("time");
    rows.sort_unstable();
    by_row(
        &[&["graph, n", "planning"][..], &Sorter::ALL.map(label)].concat(),
        &rows,
        |row| {
            let times = Sorter::ALL
                .iter()
                .map(|sorter| figures.get("time", row, sorter.name()));
            let mut cells = vec![number(figures.get("time", row, "planning")?)];
            cells.extend(least_in_bold(&times.collect::<Result<Vec<_>>>()?));
            Ok(cells)
        },
    )
}

pub fn long_chain(figures: &Figures) -> Result<String> {
    let mut rows = Vec::new();
    for (keys, source) in [("the same", "long chain"), ("new", "long chain, new keys")] {
        for sorter in [Merge, Heap] {
            let time = |chain| figures.get(source, chain, sorter.name());
            let (short, long) = (time("10^3")?, time("10^6")?);
            rows.push(vec![
                keys.into(),
                label(sorter).into(),
                number(short),
                number(long),
                number(long / short),
            ]);
        }
    }
    Ok(table(
        &[
            "free keys",
            "sorter",
            "chain of 10^3",
            "chain of 10^6",
            "ratio",
        ],
        &rows,
    ))
}

pub fn worst_graphs(figures: &Figures) -> Result<String> {
    let headings = [
        "n",
        "longest path",
        "log2 e(G)",
        "comparisons",
        "ratio",
        "ratio on random orders",
    ];
    by_row(&headings, &figures.rows("worst graph"), |n| {
        let get = |column| figures.get("worst graph", n, column);
        Ok(vec![
            get("longest path")?.to_string(),
            number(get("bits")?),
            get("comparisons")?.to_string(),
            number(ratios::worst_graph(figures, n)?),
            number(get("mean")? / (get("bits")? + 1.0)),
        ])
    })
}

pub fn worst_inputs(figures: &Figures) -> Result<String> {
    let input = |n| {
        let text = |column| figures.text("worst graph", n, column);
        Ok(format!(
            "- n = {n}: edges `{}`; order `{}`\n",
            text("edges")?,
            text("order")?
        ))
    };
    figures.rows("worst graph").into_iter().map(input).collect()
}

pub fn worst_orders(figures: &Figures) -> Result<String> {
    let row = |&(graph, ratio): &(&str, f64)| {
        let comparisons = figures.text("worst order", graph, "comparisons")?;
        Ok(vec![
            graph.into(),
            number(ratios::bits(figures, graph)?),
            comparisons.into(),
            number(ratio),
        ])
    };
    let rows = ratios::worst_orders(figures)?
        .iter()
        .take(8)
        .map(row)
        .collect::<Result<Vec<_>>>()?;
    Ok(table(
        &["graph", "log2 e(G)", "comparisons", "ratio"],
        &rows,
    ))
}

pub fn queue(figures: &Figures) -> Result<String> {
    let pair = |table, row: &str| -> Result<Vec<String>> {
        Ok(least_in_bold(&[
            figures.get(table, row, "unified")?,
            figures.get(table, row, "binary")?,
        ])
        .collect())
    };
    let headings = [
        "keys",
        "`UnifiedHeap`, 2^10",
        "`BinaryHeap`, 2^10",
        "`UnifiedHeap`, 2^18",
        "`BinaryHeap`, 2^18",
    ];
    let sequences = by_row(&headings, &figures.rows("queue 2^10"), |row| {
        Ok([pair("queue 2^10", row)?, pair("queue 2^18", row)?].concat())
    })?;
    let headings = ["steady queue", "`UnifiedHeap`", "`BinaryHeap`"];
    let timers = by_row(&headings, &figures.rows("queue timers"), |row| {
        pair("queue timers", row)
    })?;
    Ok(format!("{sequences}\n{timers}"))
}

pub fn device_queue(figures: &Figures) -> Result<String> {
    let headings = [
        "keys",
        "push and pop",
        "push while filling",
        "comparisons",
        "worst push",
        "worst pop",
        "break-even",
    ];
    by_row(&headings, &figures.rows("device queue"), |row| {
        let mut cells = Vec::new();
        for measure in [
            "instructions",
            "filling",
            "comparisons",
            "worst push",
            "worst pop",
        ] {
            let get = |queue| figures.get("device queue", row, &format!("{queue} {measure}"));
            let show = |value: f64| {
                if measure == "comparisons" {
                    number(value)
                } else {
                    format!("{value:.0}")
                }
            };
            cells.push(format!(
                "{} / {}",
                show(get("unified")?),
                show(get("binary")?)
            ));
        }
        cells.push(
            ratios::break_even(figures, row)?.map_or("never".into(), |cost| format!("{cost:.0}")),
        );
        Ok(cells)
    })
}
