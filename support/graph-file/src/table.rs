//! Splits a table into rows of cells, and reads the format of `tsort`.

use std::iter;

use crate::rows::{self, Row};
use crate::text::{self, QUOTED, show};
use crate::{Builder, Options, Result, header};

pub const SEPARATORS: [char; 4] = [',', ';', '|', '\t'];
/// Cells beyond these are not looked at.
const MAX_COLUMNS: usize = 1000;

pub fn read_tsort(text: &str, graph: &mut Builder) -> Result {
    let lines = text.lines().map(str::split_whitespace).zip(1..);
    let mut words = lines.flat_map(|(words, line)| words.zip(iter::repeat(line)));
    while let Some((from, line)) = words.next() {
        let Some((to, _)) = words.next() else {
            stop!(line, "the last name, {}, is not part of a pair", show(from));
        };
        graph.pair([from, to], line)?;
    }
    Ok(())
}

pub fn read(text: &str, options: &Options, graph: &mut Builder) -> Result {
    // Excel's `sep=;`, Markdown's rule and left border, and networkx's attributes hold no names.
    let layout = regex!(r"(?m)^sep=.$|^[,;]+$|^[-=:+| ]{5,}$|^\| |[ \t,;]\{(?:'.*)?\} *$");
    let text = text::uncomment(text, options);
    let mut text = layout.replace_all(&text, "").into_owned();
    let separator = options.separator.map_or_else(|| separator(&text), Ok)?;
    if separator == ' ' {
        text = text
            .replace(";\n", "\n")
            .replace(|c: char| c.is_whitespace() && c != '\n', " ");
        if !options.no_comments {
            // After two names, `#why` can only be a comment.
            text = regex!(r#"(?m)^( *[^\s"]+ +[^\s"]+) +#.*"#)
                .replace_all(&text, "$1")
                .into();
        }
    }

    let mut builder = csv::ReaderBuilder::new();
    builder
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut next_row = || {
        let start = reader.position().clone();
        if !reader.read_record(&mut record).expect("the text is UTF-8") {
            return Ok(None);
        }
        let source = &text[start.byte() as usize..reader.position().byte() as usize];
        let line = start.line() as usize + source.len() - source.trim_start_matches('\n').len();
        // `csv` accepts a quote that is never closed, and takes the rows below it into the cell.
        if record.as_slice().contains('\n') && source.matches('"').count() % 2 == 1 {
            stop!(line, "a quote is not closed");
        }
        let cell = |field: &str| match source.contains(&format!("\"{field}\"")) {
            true => field.to_owned(),
            false => text::name(field),
        };
        let is_cell = |field: &&str| separator != ' ' || !field.is_empty();
        let cells = record
            .iter()
            .filter(is_cell)
            .take(MAX_COLUMNS)
            .map(cell)
            .collect();
        Ok(Some(Row { line, cells }))
    };
    let rows = iter::from_fn(|| next_row().transpose());
    rows::read(rows, Some(separator), options, graph)
}

/// Returns the separator of a known header, or else the one that most of the first lines have. A
/// line that lacks it has only one cell, and is refused later.
fn separator(text: &str) -> Result<char> {
    let is_margin = |c: char| c.is_whitespace() || SEPARATORS.contains(&c);
    let lines = text.lines().map(|line| line.trim_matches(is_margin));
    let lines = Vec::from_iter(lines.filter(|line| !line.is_empty()).take(100));
    let has_header = |&separator: &char| {
        let cells = |line: &&str| Vec::from_iter(line.split(separator).map(text::name));
        lines
            .iter()
            .any(|line| header::ends(&cells(line), &Options::default()).is_some())
    };
    let bare = |line: &&str| regex!(QUOTED).replace_all(line, "_").replace(",\t", ",");
    let bare = Vec::from_iter(lines.iter().map(bare));
    let count = |test: &dyn Fn(&str) -> bool| bare.iter().filter(|line| test(line)).count();
    let uses = |separator: char| count(&|line| line.contains(separator));
    let most = SEPARATORS.map(uses).into_iter().max().unwrap_or(0);
    let spaced = count(&|line| line.contains(' ') && !line.contains(SEPARATORS));
    let pairs = count(&|line| regex!(r"^[^\s,;|]+\s+[^\s,;|]+$").is_match(line));
    let best = Vec::from_iter(SEPARATORS.into_iter().filter(|&c| uses(c) == most));
    match (SEPARATORS.into_iter().find(has_header), &best[..]) {
        (Some(separator), _) => Ok(separator),
        _ if most == 0 || spaced > most || pairs == lines.len() => Ok(' '),
        (_, &[first, second, ..]) => {
            let above = text.lines().take_while(|line| !line.contains(first));
            let flags = format!("`--separator {first:?}` or `--separator {second:?}`");
            stop!(above.count() + 1, "the separator is unclear. Give {flags}")
        }
        _ => Ok(best[0]),
    }
}
