//! Puts each table between the lines `<!-- bench:NAME -->` and `<!-- /bench:NAME -->` of the docs.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, ensure};

use crate::program::Program;

const PAGES: [&str; 2] = ["README.md", "docs/benchmarks.md"];

/// The text of each table, or why there is none.
type Tables<'a> = BTreeMap<&'a str, Result<String>>;

/// Prints the tables of the program `only`, or of all, and rewrites every table that the docs show.
/// A table that lacks its rows is left as it is, so that programs can be measured in any order.
pub fn rewrite(programs: &[Program], only: Option<&str>) -> Result<()> {
    let tables = render(programs)?;
    let is_chosen = |program: &&Program| only.is_none_or(|name| name == program.name);
    for table in programs.iter().filter(is_chosen).flat_map(|it| &it.tables) {
        let name = &*table.name;
        match &tables[name] {
            Ok(text) => println!("{name}\n\n{text}"),
            Err(error) => eprintln!("warning: the table `{name}` is left as it is: {error:#}"),
        }
    }
    for page in PAGES {
        let path = crate::root().join(page);
        let text = fill(&fs::read_to_string(&path)?, &tables);
        fs::write(path, text.context(page)?)?;
    }
    Ok(())
}

/// Describes each way in which the docs differ from what the recorded rows give.
pub fn problems(programs: &[Program]) -> Result<Vec<String>> {
    let (tables, mut problems) = (render(programs)?, Vec::new());
    for (name, table) in &tables {
        if let Err(error) = table {
            problems.push(format!("the table `{name}`: {error:#}"));
        }
    }
    for page in PAGES {
        let text = fs::read_to_string(crate::root().join(page))?;
        let unknown = text.lines().filter_map(marker);
        let unknown = unknown.filter(|name| !tables.contains_key(name));
        problems.extend(unknown.map(|name| format!("{page}: no program has a table `{name}`")));
        if !text.lines().eq(fill(&text, &tables).context(page)?.lines()) {
            problems.push(format!(
                "{page} is out of date: run `cargo xtask bench report`"
            ));
        }
    }
    Ok(problems)
}

fn render(programs: &[Program]) -> Result<Tables<'_>> {
    let mut tables = Tables::new();
    for program in programs {
        for table in &program.tables {
            let text = table.render(&program.name, programs);
            let is_new = tables.insert(&table.name, text).is_none();
            ensure!(is_new, "two tables are called `{}`", table.name);
        }
    }
    Ok(tables)
}

/// Returns the name of the table that follows `line`, if it is an opening marker.
fn marker(line: &str) -> Option<&str> {
    line.strip_prefix("<!-- bench:")?.strip_suffix(" -->")
}

/// Replaces the text between the markers of each table that could be rendered.
fn fill(page: &str, tables: &Tables<'_>) -> Result<String> {
    let (mut filled, mut lines) = (String::new(), page.lines());
    while let Some(line) = lines.next() {
        filled.extend([line, "\n"]);
        if let Some((name, Ok(table))) = marker(line).and_then(|it| tables.get_key_value(it)) {
            let end = format!("<!-- /bench:{name} -->");
            ensure!(lines.any(|line| line == end), "`{end}` is missing");
            filled.extend([table, &*end, "\n"]);
        }
    }
    Ok(filled)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_without_rows_does_not_stop_the_others() {
        let page = |a: &str| {
            format!(
                "<!-- bench:a -->\n{a}<!-- /bench:a -->\n<!-- bench:b -->\nold\n<!-- /bench:b -->\n"
            )
        };
        let missing = Err(anyhow::anyhow!("no figure"));
        let tables = Tables::from([("a", Ok("new\n".into())), ("b", missing)]);
        assert_eq!(fill(&page("old\n"), &tables).unwrap(), page("new\n"));
        assert!(fill("<!-- bench:a -->\nthe rest of the page", &tables).is_err());
    }
}
