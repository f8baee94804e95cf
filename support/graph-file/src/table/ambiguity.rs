//! Refuses or warns of rows that can be read as two names, but probably mean something else.

use std::collections::{HashMap, HashSet};

use super::pair::Pair;
use super::row::{Name, Row};
use crate::error::{Error, Problem};
use crate::graph::Builder;
use crate::options::Format;
use crate::text::{has_arrow, is_balanced, is_integer, is_number, is_placeholder};
use crate::warning::WarningKind;

/// Refuses a row that starts with another format's syntax, which would end up in the names.
pub fn check_syntax(body: &[Row], has_header: bool) -> Result<(), Error> {
    // If most rows are plain pairs, a pair with a colon gets only a warning.
    let mostly_rules = 2 * body.iter().filter(|row| is_rule(row)).count() > body.len();
    for row in body.iter().filter(|row| !row.names[0].quoted) {
        let first = &*row.names[0].text;
        let problem = if is_in_brackets(row) {
            Problem::Mixed(Format::List)
        } else if row.separator.is_none()
            && first.eq_ignore_ascii_case("digraph")
            && row.text.contains('{')
        {
            Problem::Mixed(Format::Dot)
        } else if row.separator.is_none() && row.has_edge_arrow() {
            Problem::Mixed(Format::Arrows)
        } else if !has_header && (mostly_rules || row.names.len() != 2) && is_rule(row) {
            Problem::Rule(row.text.to_owned())
        } else {
            continue;
        };
        return Err(problem.at(row.line));
    }
    Ok(())
}

/// Refuses networkx's multiline adjacency list. It has a vertex and its number of successors on one
/// line, and then each successor with its attributes, such as `b {}`.
pub fn check_multiline_list(rows: &[Row]) -> Result<(), Error> {
    let is_successor = |row: &Row| {
        let starts_attributes =
            |name: &Name| !name.quoted && (name.text == "{}" || name.text.starts_with("{'"));
        row.names.get(1).is_some_and(starts_attributes) && row.text.ends_with('}')
    };
    let ends_with_count = |row: &Row| row.texts().skip(1).last().is_some_and(is_integer);
    let mut neighbours = rows.iter().zip(rows.iter().skip(1));
    match neighbours.find(|(vertex, next)| is_successor(next) && ends_with_count(vertex)) {
        Some((_, row)) => Err(Problem::Unsupported("a multiline adjacency list").at(row.line)),
        None => Ok(()),
    }
}

/// Whether a bracket opens in the first name and closes in a later one.
fn is_in_brackets(row: &Row) -> bool {
    let first = &*row.names[0].text;
    let is_angled = first.starts_with('<') && !first.contains('>') && row.text.ends_with('>');
    is_angled || (first.contains(['(', '[', '{']) && !is_balanced(first) && is_balanced(row.text))
}

/// Whether `row` looks like a makefile's rule, such as `app: lib`.
fn is_rule(row: &Row) -> bool {
    let is_pair_of_labels = row.names.len() == 2 && row.text.ends_with(':');
    // Cells such as `Step: 1,Step: 2` are names, and `app: lib, core` is a rule.
    let has_labelled_cells = row.separator.is_some()
        && (row.texts().skip(1).any(|text| text.contains(": "))
            || (row.punctuated && !row.names[0].has_bare_space()));
    let mut words = row.words();
    let has_colon = words.next().is_some_and(|word| word.ends_with(':'))
        || (words.next() == Some(":") && words.next().is_some());
    has_colon && !is_pair_of_labels && !has_labelled_cells
}

/// Warns of a name that looks like an edge, a rule, a comment or no value, and of a row of totals.
pub fn warn_of_odd_names(pairs: &[Pair], graph: &mut Builder) {
    let later: HashSet<&str> = pairs
        .iter()
        .map(|pair| pair.texts()[1])
        .filter(|name| is_marked(name))
        .collect();
    for pair in pairs {
        let [from, to] = pair.texts();
        let may_be_comment =
            is_marked(from) && !is_marked(to) && !later.contains(from) && !pair.names[0].quoted;
        // A spreadsheet saves `(0, 1)` as `"(0","1)"`.
        let is_cut = !is_balanced(from) && is_balanced(pair.row.text);
        let with_arrow = pair
            .names
            .iter()
            .find(|name| !name.quoted && has_arrow(&name.text));
        if let Some(name) = with_arrow
            .map(|name| &*name.text)
            .or((may_be_comment || is_cut).then_some(from))
        {
            graph.warn(WarningKind::OddName(name.to_owned()), pair.row.line);
        }
        if let Some(name) = [from, to].into_iter().find(|name| is_placeholder(name)) {
            graph.warn(WarningKind::Placeholder(name.to_owned()), pair.row.line);
        }
    }
    if let [_, .., last] = pairs
        && ["total", "totals", "sum", "count"]
            .contains(&last.texts()[0].to_lowercase().trim_end_matches(':'))
        && is_number(last.texts()[1])
    {
        graph.warn(
            WarningKind::MaybeTotal(last.row.text.to_owned()),
            last.row.line,
        );
    }
}

/// Warns of a cell such as `"b, c"` in a table that has the vertex `b` too.
pub fn warn_of_lists(pairs: &[Pair], graph: &mut Builder) {
    let mut names: Option<HashSet<&str>> = None;
    for pair in pairs {
        for cell in pair.texts() {
            if !cell.contains([',', ';']) {
                continue;
            }
            let names = names.get_or_insert_with(|| pairs.iter().flat_map(Pair::texts).collect());
            let mut parts = cell.split([',', ';']);
            if parts.any(|part| names.contains(part.trim())) {
                graph.warn(WarningKind::SeveralNames(cell.to_owned()), pair.row.line);
            }
        }
    }
}

/// Whether `name` looks like the start of a comment, a bullet or the target of a rule.
fn is_marked(name: &str) -> bool {
    name.starts_with("//")
        || name.starts_with('%')
        || name.ends_with(':')
        || matches!(name, "--" | "*" | "•" | "!")
}

/// Refuses the first line on which a space could either separate two names or be part of one.
pub fn check_spaces(pairs: &[Pair]) -> Result<(), Error> {
    let spaces_separate_names = pairs.iter().any(|pair| pair.row.separator.is_none());
    let punctuated = pairs
        .iter()
        .any(|pair| pair.row.punctuated && pair.row.separator.is_some());
    let names = || pairs.iter().flat_map(|pair| pair.names);
    if !(spaces_separate_names && punctuated || names().any(Name::has_bare_space)) {
        return Ok(());
    }
    let mut uses: HashMap<&str, usize> = HashMap::new();
    for name in names() {
        *uses.entry(&name.text).or_default() += 1;
    }

    let may_be_several = |name: &&Name| {
        let stands_alone = |word| is_integer(word) || uses.contains_key(word);
        name.has_bare_space() && (spaces_separate_names || name.text.split(' ').all(stands_alone))
    };
    let is_stray_word = |name: &Name| !name.quoted && uses[&*name.text] == 1;
    for pair in pairs {
        if punctuated && pair.row.separator.is_none() && pair.names.into_iter().all(is_stray_word) {
            return Err(Problem::Spaces(pair.texts().join(" ")).at(pair.row.line));
        }
    }
    for pair in pairs {
        if let Some(name) = pair.names.into_iter().find(may_be_several) {
            return Err(Problem::Spaces(name.text.to_string()).at(pair.row.line));
        }
    }
    Ok(())
}

/// Refuses a table that has both `2` and `2.0` or `2E+00`. A program that treats one column as
/// floating point writes that, and each vertex would be split in two.
pub fn check_numbers(pairs: &[Pair]) -> Result<(), Error> {
    let mut names: Option<HashSet<&str>> = None;
    for pair in pairs {
        let may_be_float = |name: &&Name| !name.quoted && name.text.contains(['.', '+']);
        for name in pair.names.into_iter().filter(may_be_float) {
            let Ok(value) = name.text.parse::<f64>() else {
                continue;
            };
            let plain = value.to_string();
            let names = names.get_or_insert_with(|| pairs.iter().flat_map(Pair::texts).collect());
            if is_integer(&plain) && names.contains(plain.as_str()) {
                return Err(Problem::Spelling([name.text.to_string(), plain]).at(pair.row.line));
            }
        }
    }
    Ok(())
}
