//! Finds a table's header, and the two columns that hold the ends of its edges.

use std::collections::{BTreeSet, HashSet};

use crate::{Options, Result, rows::Row, text::is_number};

/// The titles of an edge's earlier and later end, which may stand among any other columns.
const ENDS: [&str; 2] = [
    "source src from origin von quelle de desde origen",
    "target to dst dest destination nach ziel vers cible hasta destino",
];
/// These titles must come first, because in `task,before,after` they refer to the task.
const RELATIVES: [&str; 2] = [
    "before earlier pred predecessor prerequisite prev previous parent vorher avant",
    "after later succ successor dependent next child nachher après",
];
/// Titles that relate one column to another. People draw dependencies both ways.
const RELATION: &str =
    "(?i)deps?$|depend|pre[cdrv]|requir|need|block|follow|wait|parent|child|before|after|target";
/// Words in a title that say nothing of the direction.
const NEUTRAL: &str = "(?:id|name|node|vertex|task|item)+";

/// Reduces a title such as `FromNodeId` or `from_node` to `from`.
fn key(title: &str) -> String {
    let key = title
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "");
    regex!("^", NEUTRAL, "|", NEUTRAL, "$")
        .replace_all(&key, "")
        .into()
}

/// Returns the columns of the earlier and the later vertex, if `titles` is a known header or has
/// the titles that `--columns` gives.
pub fn ends(titles: &[String], options: &Options) -> Option<[usize; 2]> {
    let numbered = options.columns_in(&[]);
    if options.columns.is_some() && numbered.is_none() {
        return options.columns_in(titles);
    }
    let keys = Vec::from_iter(titles.iter().map(|title| key(title)));
    let only = |list: &str| {
        let mut found = (0..keys.len()).filter(|&at| list.split(' ').any(|word| word == keys[at]));
        found.next().filter(|_| found.next().is_none())
    };
    let find = |[earlier, later]: [&str; 2]| Some([only(earlier)?, only(later)?]);
    let first = titles.iter().take_while(|title| title.is_empty()).count();
    let ends = find(ENDS).or(find(RELATIVES).filter(|&[a, b]| a.max(b) == first + 1))?;
    numbered.or(Some(ends))
}

/// Returns the position of the header in `rows`, if there is one, and the columns of the two ends.
pub fn find(
    rows: &[Row],
    separator: Option<char>,
    options: &Options,
) -> Result<(Option<usize>, [usize; 2])> {
    let used = Vec::from_iter(BTreeSet::from_iter(rows.iter().flat_map(Row::filled)));
    let numbered = options.columns_in(&[]);
    let by_title = options.columns.is_some() && numbered.is_none();
    let plain = numbered.or(used.first_chunk().copied()).unwrap_or([0, 1]);
    let Some(first) = rows
        .first()
        .filter(|_| by_title || options.header != Some(false))
    else {
        return Ok((None, plain));
    };
    let (line, row) = (first.line, first.show());

    let known = |(at, row): (usize, &Row)| Some((at, ends(&row.cells, options)?));
    if let Some((at, ends)) = rows.iter().take(100).enumerate().find_map(known) {
        let (header, above) = (&rows[at], &rows[..at]);
        // A third title, as in `source,target,weight`, cannot be part of an edge.
        let has_third = header
            .filled()
            .nth(2)
            .is_some_and(|at| !is_number(&header.cells[at]));
        let is_stated = by_title || options.header.is_some();
        let is_plain = !recurs(header, rows, ends) && (at == 0 || at + 1 < rows.len());
        if (is_stated || has_third || is_plain) && !above.iter().any(|row| is_edge(row, rows, ends))
        {
            return Ok((Some(at), ends));
        } else if by_title || options.header.is_none() {
            let (row, skip) = (header.show(), header.line - 1);
            stop!(
                header.line,
                "{row} may be a header or an edge. Give `--skip {skip} --header yes` if the table \
                 starts with this header, or `--header no` if every row is an edge"
            );
        }
    } else if by_title {
        stop!(line, "no header has the titles that --columns gives: {row}");
    }

    let names = first.names(plain);
    let has_relation = names.iter().any(|name| regex!(RELATION).is_match(name));
    let is_directed = numbered.is_some() || used.len() <= 2 && !has_relation;
    let is_apart = rows.len() > 1 && first.filled().count() > 1 && !is_edge(first, rows, plain);
    // A program's list seldom has a header, so it takes more to suspect one.
    let is_suspect = || separator.is_some() || has_relation || is_number(rows[1].names(plain)[0]);
    // As in `task,depends on`.
    let is_titles = has_relation && names.iter().any(|name| key(name).is_empty());
    let kind = if is_directed && (options.header.is_some() || is_titles && is_apart) {
        return Ok((Some(0), plain));
    } else if options.header.is_some() || is_titles || is_apart && is_suspect() {
        "a header that does not say which vertex comes first"
    } else if (line, separator, names) == (1, Some(','), ["0", "1"]) && rows.len() > 1 {
        "the header that pandas gives to unnamed columns"
    } else if separator.is_some() && are_counts(names, &rows[1..], plain) {
        "the numbers of vertices and edges"
    } else {
        return Ok((None, plain));
    };
    let [a, b] = plain.map(|end| end + 1);
    stop!(
        line,
        "{row} may be an edge, or {kind}. For an edge, give `--header no`. For a title, give \
         `--skip {line}`. For a header, give the columns of the earlier and the later vertex, as \
         in `--header yes --columns {a},{b}` or `--header yes --columns {b},{a}`"
    )
}

/// Returns the names in the rows that differ from `row`.
fn others<'a>(row: &'a Row, rows: &'a [Row], ends: [usize; 2]) -> impl Iterator<Item = &'a str> {
    let pairs = rows.iter().map(move |other| other.names(ends));
    pairs.filter(move |&pair| pair != row.names(ends)).flatten()
}

fn recurs(row: &Row, rows: &[Row], ends: [usize; 2]) -> bool {
    others(row, rows, ends).any(|name| row.names(ends).contains(&name))
}

/// Whether `row` is part of the graph: it shares a name with another row, or names one vertex
/// twice, or its names belong to a series that other rows continue.
fn is_edge(row: &Row, rows: &[Row], ends: [usize; 2]) -> bool {
    let is_in_series = |name: &str| {
        series(name).is_some() && others(row, rows, ends).any(|other| series(other) == series(name))
    };
    let names @ [from, to] = row.names(ends);
    !names.contains(&"")
        && (from == to || recurs(row, rows, ends) || names.into_iter().all(is_in_series))
}

/// Returns what the names of a series have in common, such as `task` for `task1` and `task2`.
/// Numbers are a series, and so are the first letters. Others, such as `u` and `v`, are often titles.
fn series(name: &str) -> Option<String> {
    match name.as_bytes() {
        [b'a'..=b'h'] => Some("a to h".into()),
        [b'A'..=b'H'] => Some("A to H".into()),
        _ => Some(name.replace(char::is_numeric, "")).filter(|rest| rest != name),
    }
}

fn are_counts(names: [&str; 2], rows: &[Row], ends: [usize; 2]) -> bool {
    let vertices = || HashSet::<&str>::from_iter(rows.iter().flat_map(|row| row.names(ends))).len();
    matches!(names.map(str::parse), [Ok(n), Ok(m @ 1..)] if m == rows.len() && n >= vertices())
}
