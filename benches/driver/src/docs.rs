//! Puts each table between the lines `<!-- bench:NAME -->` and `<!-- /bench:NAME -->` of the docs.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, ensure};

use crate::program::Program;

const PAGES: [&str; 2] = ["README.md", "docs/benchmarks.md"];

/// Prints the tables of the program `only`, or of all, and rewrites those that the docs show.
pub fn rewrite(programs: &[Program], only: Option<&str>) -> Result<()> {
    let tables = render(programs, only)?;
    for (name, table) in &tables {
        println!("{name}\n\n{table}");
    }
    for page in PAGES {
        let path = crate::root().join(page);
        let text = fill(&fs::read_to_string(&path)?, &tables, only.is_none());
        fs::write(path, text.context(page)?)?;
    }
    Ok(())
}

/// Fails unless the docs show what the recorded rows give.
pub fn check(programs: &[Program]) -> Result<()> {
    let tables = render(programs, None)?;
    for page in PAGES {
        let text = fs::read_to_string(crate::root().join(page))?;
        let expected = fill(&text, &tables, true).context(page)?;
        ensure!(
            text.lines().eq(expected.lines()),
            "{page} is out of date: run `cargo xtask bench report`"
        );
    }
    Ok(())
}

fn render<'a>(programs: &'a [Program], only: Option<&str>) -> Result<BTreeMap<&'a str, String>> {
    let mut tables = BTreeMap::new();
    let is_chosen = |program: &&Program| only.is_none_or(|name| name == program.name);
    for program in programs.iter().filter(is_chosen) {
        for table in &program.tables {
            let text = table.render(&program.name, programs);
            let text = text.with_context(|| format!("in the table `{}`", table.name))?;
            let is_new = tables.insert(&*table.name, text).is_none();
            ensure!(is_new, "two tables are called `{}`", table.name);
        }
    }
    Ok(tables)
}

/// Replaces the text between markers. If `tables` has them `all`, any other marker is an error.
fn fill(page: &str, tables: &BTreeMap<&str, String>, all: bool) -> Result<String> {
    let (mut filled, mut lines) = (String::new(), page.lines());
    while let Some(line) = lines.next() {
        filled.extend([line, "\n"]);
        let marker = line.strip_prefix("<!-- bench:");
        let Some(name) = marker.and_then(|rest| rest.strip_suffix(" -->")) else {
            continue;
        };
        let Some(table) = tables.get(name) else {
            ensure!(!all, "no program has a table `{name}`");
            continue;
        };
        let end = format!("<!-- /bench:{name} -->");
        ensure!(lines.any(|line| line == end), "`{end}` is missing");
        filled.extend([table, &*end, "\n"]);
    }
    Ok(filled)
}
