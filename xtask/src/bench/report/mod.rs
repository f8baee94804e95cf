//! Writes the docs from the saved figures: the marked blocks of docs/benchmarks.md and of the README,
//! and the README's [`chart`].

mod chart;
mod headline;

use std::fs;

use anyhow::{Context, Result};

use super::parts::slices::job_summaries;
use super::table::grid;
use super::{Block, Loss, PARTS, Part};
use crate::{setup::Compiler, shell, target::Target};

/// Rewrites the files. If any figures are missing, it changes none of them.
pub fn publish() -> Result<()> {
    let mut blocks = vec![("losses", losses(PARTS)?), ("machine", machine()?)];
    for part in PARTS {
        blocks.extend((part.summaries)()?);
    }
    let files = [
        ("docs/benchmarks.svg", chart::draw(&job_summaries()?)),
        with_blocks("docs/benchmarks.md", &blocks)?,
        with_blocks("README.md", &[("headline", headline::text()?)])?,
    ];
    for (name, text) in files {
        fs::write(shell::root().join(name), text)?;
        eprintln!("Rewrote {name}");
    }
    Ok(())
}

/// Returns `name` and the text of that page, with each of `blocks` replaced.
fn with_blocks<'a>(name: &'a str, blocks: &[Block]) -> Result<(&'a str, String)> {
    let page = fs::read_to_string(shell::root().join(name));
    let mut page = page.with_context(|| format!("cannot read {name}"))?;
    for (block, text) in blocks {
        page = replace_block(&page, block, text)
            .with_context(|| format!("{name} lacks the marks of the block `bench:{block}`"))?;
    }
    Ok((name, page))
}

fn replace_block(page: &str, block: &str, text: &str) -> Option<String> {
    let [start, end] = ["", "/"].map(|slash| format!("<!-- {slash}bench:{block} -->"));
    let (before, rest) = page.split_once(&start)?;
    let (_, after) = rest.split_once(&end)?;
    Some(format!("{before}{start}\n{text}{end}{after}"))
}

/// The table of the cases in which other code wins in `parts`. It is empty if there are none.
pub fn losses(parts: &[Part]) -> Result<String> {
    let mut rows = Vec::new();
    for part in parts {
        for mut row in (part.losses)()?.iter().filter_map(Loss::row) {
            row.push(format!("`{}`", part.name));
            rows.push(row);
        }
    }
    if rows.is_empty() {
        return Ok(String::new());
    }
    Ok(grid(&[&Loss::HEADINGS[..], &["part"]].concat(), rows))
}

/// The processor and the compilers.
fn machine() -> Result<String> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    Ok(format!(
        "Host: {}, {}.\nFirmware: {}.\n",
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
        Compiler::Own.version()?,
        Compiler::for_target(Target::CortexM3)?.version()?
    ))
}

#[cfg(test)]
mod tests {
    use super::replace_block;

    #[test]
    fn only_the_named_block_is_replaced() {
        let page = "a\n<!-- bench:x -->\nold\n<!-- /bench:x -->\nb\n";
        let expected = "a\n<!-- bench:x -->\nnew\n<!-- /bench:x -->\nb\n";
        assert_eq!(replace_block(page, "x", "new\n").unwrap(), expected);
        assert_eq!(replace_block(page, "y", "new\n"), None);
    }
}
