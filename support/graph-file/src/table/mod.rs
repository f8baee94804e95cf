//! Reads tables: edge lists, CSV and spreadsheets.
//!
//! `row` splits the text into rows of names, `preamble` finds titles and the header, `layout` finds
//! the columns, `pair` picks each row's two names, and `ambiguity` looks for likely misreadings.

mod ambiguity;
mod layout;
mod pair;
mod preamble;
mod row;

use crate::error::Error;
use crate::graph::Builder;
use crate::options::{Column, Settings};
use crate::text::sample;
use crate::tsort;
use crate::warning::WarningKind;
use layout::Layout;
use preamble::Parts;
pub use row::{Row, Rows};

const ROWS_SAMPLED: usize = 200;

pub fn read(text: &str, options: &Settings, graph: &mut Builder) -> Result<(), Error> {
    let mut options = options.clone();
    read_banner(text, &mut options, graph);
    options.separator = options.separator.or_else(|| sole_separator(text, &options));

    // The layout depends on every row, so the rows are collected first. To stop early in a file that
    // is far too large, the rows so far are checked against the limits whenever their names double.
    let mut rows = Vec::new();
    let (mut names, mut next_trial) = (0, 2 * options.limits.vertices.clamp(1000, 1 << 24) + 100);
    for row in Rows::new(text, options.separator, !options.no_comments) {
        let row = row?;
        if let Some(comment) = row.ambiguous_comment {
            graph.warn(WarningKind::Comment(comment.to_owned()), row.line);
        }
        if row.names.is_empty() {
            continue;
        }
        if names >= next_trial {
            next_trial = 2 * names;
            match add_rows(&rows, &options, &mut Builder::new(options.limits)) {
                Err(error) if error.is_past_limit() => return Err(error),
                _ => {}
            }
        }
        names += row.names.len();
        rows.push(row);
    }
    add_rows(&rows, &options, graph)
}

/// Applies what the first comment of a KONECT, SNAP or Matrix Market file says about its format.
fn read_banner(text: &str, options: &mut Settings, graph: &mut Builder) {
    let Some((line, banner)) = (1..).zip(text.lines()).find(|(_, text)| !text.is_empty()) else {
        return;
    };
    let is_konect = ["% asym", "% sym", "% bip"]
        .iter()
        .any(|start| banner.starts_with(start))
        && banner.split_whitespace().count() == 3;
    if is_konect {
        options.separator.get_or_insert(' ');
        options.columns.get_or_insert(Column::FIRST_TWO);
        options.header.get_or_insert(false);
    }
    if (is_konect && banner.starts_with("% sym"))
        || banner.starts_with("# Undirected")
        || (banner.starts_with("%%MatrixMarket") && banner.contains("symmetric"))
    {
        graph.warn(WarningKind::Direction, line);
    }
}

/// Returns the table's only separator, if that is clear, so that other separators can be part of a
/// cell. It is the header's separator, or `|` if every row has one and the rows are not pairs otherwise.
fn sole_separator(text: &str, options: &Settings) -> Option<char> {
    let rows = Rows::new(sample(text), None, !options.no_comments).map_while(Result::ok);
    let rows: Vec<Row> = rows
        .filter(|row| !row.names.is_empty())
        .take(ROWS_SAMPLED)
        .collect();
    let all_have = |rows: &[Row], separator: char| {
        rows.iter()
            .all(|row| row.names.len() == 1 || row.text.contains(separator))
    };
    let Parts { header, body, .. } = preamble::split(&rows, options);
    let fixed = header
        .filter(|header| !header.mixed)
        .and_then(|header| header.separator);
    fixed
        .filter(|&separator| all_have(body, separator))
        .or_else(|| {
            let below_title = &rows[usize::from(rows.len() > 2)..];
            let has_bars = below_title.iter().all(|row| row.text.contains('|'));
            (has_bars && below_title.iter().any(|row| row.names.len() != 2)).then_some('|')
        })
}

fn add_rows(rows: &[Row], options: &Settings, graph: &mut Builder) -> Result<(), Error> {
    let Parts {
        titles,
        header,
        body,
    } = preamble::split(rows, options);
    let checks_names = options.format.is_none();
    if checks_names {
        ambiguity::check_multiline_list(rows)?;
        ambiguity::check_syntax(body, header.is_some())?;
    }
    for title in titles {
        graph.warn(WarningKind::Title(title.text.to_owned()), title.line);
    }
    let layout = layout::choose(header, body, options)?;
    if let (Some(header), Layout::Columns(columns)) = (header, layout) {
        let is_confirmed = options.header.is_some()
            || matches!(
                options.columns,
                Some([Column::Title(_), _] | [_, Column::Title(_)])
            );
        let title = |column| {
            let name = header.names.iter().find(|name| name.column == column);
            name.map_or("", |name| &name.text).to_owned()
        };
        if !is_confirmed {
            graph.warn(WarningKind::Header(columns.map(title)), header.line);
        }
    } else if options.header.is_none()
        && (layout != Layout::Words || body[0].names.len() == 2)
        && let Some(kind) = preamble::first_row_warning(body)
    {
        graph.warn(kind, body[0].line);
    }
    if layout == Layout::Words {
        return add_words(body, graph);
    }

    // Files that were concatenated repeat their header.
    let edge_rows = body
        .iter()
        .filter(|row| header.is_none_or(|header| !row.texts().eq(header.texts())));
    let pairs = edge_rows.map(|row| pair::pick(row, header, layout, options, graph));
    let pairs = pairs.collect::<Result<Vec<_>, _>>()?;
    if checks_names && options.separator.is_none() {
        let could_be_words =
            header.is_none() && options.columns.is_none() && layout::can_pair_words(body);
        match ambiguity::check_spaces(&pairs) {
            Err(_)
                if could_be_words
                    && body.iter().all(|row| row.words().count().is_multiple_of(2)) =>
            {
                return add_words(body, graph);
            }
            result => result?,
        }
        let spaced = pairs
            .iter()
            .find(|pair| pair.names.iter().any(|name| name.has_bare_space()));
        if let Some(pair) = spaced.filter(|_| could_be_words) {
            graph.warn(
                WarningKind::Tab(pair.texts().map(String::from)),
                pair.row.line,
            );
        }
    }
    if checks_names {
        ambiguity::check_numbers(&pairs)?;
        ambiguity::warn_of_odd_names(&pairs, graph);
        ambiguity::warn_of_lists(&pairs, graph);
    }
    pairs
        .iter()
        .try_for_each(|pair| graph.pair(pair.texts(), pair.row.line))
}

/// Reads the rows as `tsort` does, and warns of each line that is not exactly one pair.
fn add_words(body: &[Row], graph: &mut Builder) -> Result<(), Error> {
    let mut left_over: Option<(usize, &str)> = None;
    for row in body {
        let count = row.words().count();
        if count > 2 {
            graph.warn(WarningKind::SeveralPairs(count), row.line);
        }
        if let Some(((line, from), to)) = left_over.zip(row.words().next()) {
            graph.warn(WarningKind::AcrossLines([from, to].map(String::from)), line);
        }
        let is_odd = (count + usize::from(left_over.is_some())) % 2 == 1;
        let unpaired = row.words().last().filter(|_| is_odd);
        left_over = unpaired.map(|word| (row.line, word));
    }
    let words = body
        .iter()
        .flat_map(|row| row.words().map(|word| (row.line, word)));
    tsort::pair_up(words, graph)
}
