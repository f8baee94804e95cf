//! Turns figures into the tables of docs/benchmarks.md, the chart, and the README's headline.

mod chart;
mod headline;
mod markdown;
mod ratios;
pub mod tables;
pub mod targets;

use std::fs;

use anyhow::{Context, Result};

use super::figures::Figures;
use crate::shell;

/// Writes up some of the figures in Markdown.
pub type Section = fn(&Figures) -> Result<String>;

const BLOCKS: [(&str, Section); 18] = [
    ("setting", tables::setting),
    ("targets", targets::all),
    ("suite", tables::suite),
    ("wider", tables::wider),
    ("awkward", tables::awkward),
    ("m3", tables::m3),
    ("m3-wider", tables::m3_wider),
    ("m0", tables::m0),
    ("footprint", tables::footprint),
    ("planning", tables::planning),
    ("redundancy", tables::redundancy),
    ("time", tables::time),
    ("long-chain", tables::long_chain),
    ("worst-graphs", tables::worst_graphs),
    ("worst-inputs", tables::worst_inputs),
    ("worst-orders", tables::worst_orders),
    ("queue", tables::queue),
    ("device-queue", tables::device_queue),
];

pub fn publish(figures: &Figures) -> Result<()> {
    fs::write(
        shell::root().join("docs/benchmarks.svg"),
        chart::draw(figures)?,
    )?;
    rewrite("docs/benchmarks.md", &BLOCKS, figures)?;
    rewrite("README.md", &[("headline", headline::write)], figures)
}

fn rewrite(name: &str, blocks: &[(&str, Section)], figures: &Figures) -> Result<()> {
    let path = shell::root().join(name);
    let mut page = fs::read_to_string(&path).with_context(|| format!("cannot read {name}"))?;
    for (block, section) in blocks {
        page = markdown::replace_block(&page, block, &section(figures)?)
            .with_context(|| format!("in {name}"))?;
    }
    fs::write(path, page)?;
    eprintln!("Rewrote {name}");
    Ok(())
}
