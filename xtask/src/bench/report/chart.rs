//! The chart: for each graph of the suite, a mark for each sorter on two logarithmic scales.

use std::fmt::Write;

use anyhow::Result;
use unitopsort_suite::trial::Sorter::{self, Heap, Merge, Stable, TopologicalHeapsort, Unstable};

use super::markdown::number;
use super::ratios::{Costs, label};
use crate::bench::{figures::Figures, inputs::SUITE};
use crate::target::Target::CortexM3;

const WIDTH: f64 = 900.0;
const LABELS_END: f64 = 118.0;
const PANEL_WIDTH: f64 = 310.0;
const PANEL_LEFTS: [f64; 2] = [178.0, 560.0];
const TOP: f64 = 84.0;
const ROW_HEIGHT: f64 = 28.0;
/// How far below the middle of its row each series lies, so that close marks stay visible.
const DROPS: [f64; 5] = [0.0, -7.0, 7.0, -7.0, 7.0];
const BLUE: &str = "#0072b2";

/// Each has its own outline as well as its own colour, from Okabe and Ito's palette.
const SERIES: [(Sorter, &str, &str); 5] = [
    (
        Merge,
        BLUE,
        "m-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0z",
    ),
    (Heap, "#56b4e9", "m0-6 6 6-6 6-6-6z"),
    (Unstable, "#d55e00", "m-4.5-4.5h9v9h-9z"),
    (Stable, "#e69f00", "m0-5.5 5.5 10h-11z"),
    (TopologicalHeapsort, "#777777", "m0 5.5 5.5-10h-11z"),
];

fn mark(
    svg: &mut String,
    (_, colour, outline): (Sorter, &str, &str),
    x: f64,
    y: f64,
) -> Result<()> {
    Ok(writeln!(
        svg,
        r#"<path d="M{x:.1} {y}{outline}" fill="{colour}" stroke="white" stroke-width=".7"/>"#
    )?)
}

fn text(svg: &mut String, x: f64, y: f64, style: &str, words: &str) -> Result<()> {
    Ok(writeln!(
        svg,
        r#"<text x="{x:.1}" y="{}" {style}>{words}</text>"#,
        y + 4.5
    )?)
}

fn middle_of(row: usize) -> f64 {
    TOP + ROW_HEIGHT * (row as f64 + 0.5)
}

pub fn draw(figures: &Figures) -> Result<String> {
    let rows = [figures.rows(SUITE), vec!["geometric mean"]].concat();
    let height = middle_of(rows.len()) + 20.0;
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="13" fill="#222">
<title>Comparisons and Cortex-M3 instructions on each graph of the suite; further left is better</title>
<rect width="100%" height="100%" fill="white"/>
"##
    );
    for (place, series) in SERIES.into_iter().enumerate() {
        let x = PANEL_LEFTS[0] - 30.0 + 135.0 * place as f64;
        mark(&mut svg, series, x, 22.0)?;
        text(
            &mut svg,
            x + 12.0,
            22.0,
            "",
            label(series.0).trim_matches('`'),
        )?;
    }
    for (row, name) in rows.iter().enumerate() {
        let is_mean = row + 1 == rows.len();
        if is_mean || row % 2 == 0 {
            let (y, fill) = (
                middle_of(row) - ROW_HEIGHT / 2.0,
                if is_mean { "#e4eef6" } else { "#f5f5f5" },
            );
            writeln!(
                svg,
                r#"<rect y="{y}" width="100%" height="{ROW_HEIGHT}" fill="{fill}"/>"#
            )?;
        }
        text(
            &mut svg,
            LABELS_END,
            middle_of(row),
            r#"text-anchor="end""#,
            name,
        )?;
    }
    panel(
        &mut svg,
        PANEL_LEFTS[0],
        "Comparisons / log₂ e(G)",
        Costs::comparisons(figures, SUITE),
    )?;
    panel(
        &mut svg,
        PANEL_LEFTS[1],
        "Cortex-M3 instructions an item",
        Costs::instructions(figures, SUITE, CortexM3),
    )?;
    Ok(svg + "</svg>\n")
}

fn panel(svg: &mut String, left: f64, title: &str, costs: Costs<'_>) -> Result<()> {
    let mut rows = Vec::new();
    for graph in costs.graphs().into_iter().map(Some).chain([None]) {
        let cost = |&(sorter, ..): &(Sorter, &str, &str)| {
            graph.map_or_else(|| costs.mean(sorter), |graph| costs.of(graph, sorter))
        };
        rows.push(SERIES.iter().map(cost).collect::<Result<Vec<f64>>>()?);
    }
    let least = rows.iter().flatten().copied().fold(f64::INFINITY, f64::min) / 1.1;
    let most = rows.iter().flatten().copied().fold(0.0, f64::max) * 1.1;
    let x = |value: f64| left + PANEL_WIDTH * (value / least).ln() / (most / least).ln();

    let centred = r#"text-anchor="middle""#;
    let heading = format!("{title} (less is better)");
    text(
        svg,
        left + PANEL_WIDTH / 2.0 - 20.0,
        TOP - 20.0,
        centred,
        &heading,
    )?;
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;
    let ticks = (0..6).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
    for tick in ticks.filter(|tick| (least..most).contains(tick)) {
        writeln!(
            svg,
            r##"<path d="M{:.1} {TOP}V{bottom}" stroke="#ccc"/>"##,
            x(tick)
        )?;
        text(svg, x(tick), bottom + 12.0, centred, &tick.to_string())?;
    }
    for (row, values) in rows.iter().enumerate() {
        let style = format!(r#"text-anchor="end" font-weight="bold" fill="{BLUE}""#);
        text(svg, left - 10.0, middle_of(row), &style, &number(values[0]))?;
        // In reverse, so that `MergeSorter` lies on top.
        for ((series, drop), &value) in SERIES.into_iter().zip(DROPS).zip(values).rev() {
            mark(svg, series, x(value), middle_of(row) + drop)?;
        }
    }
    Ok(())
}
