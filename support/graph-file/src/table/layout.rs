//! Decides which names in a table's rows are the ends of its edges.

use std::collections::HashSet;

use super::preamble::named_ends;
use super::row::{Name, Row};
use crate::error::{Error, Problem};
use crate::options::{Column, Settings};
use crate::text::{is_integer, is_number};
use crate::titles::{self, End};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// Each row's first two names, wherever they stand.
    FirstTwo,
    /// The names in these columns: the earlier vertex, then the later.
    Columns([usize; 2]),
    /// All the words in pairs, as for `tsort`.
    Words,
}

pub fn choose(header: Option<&Row>, body: &[Row], options: &Settings) -> Result<Layout, Error> {
    match (&options.columns, header) {
        (Some([from, to]), _) => Ok(Layout::Columns([
            find(from, header, body)?,
            find(to, header, body)?,
        ])),
        (None, Some(header)) => by_header(header).map(Layout::Columns),
        (None, None) => by_shape(
            body,
            options.format.is_none() && options.separator.is_none(),
        ),
    }
}

fn find(column: &Column, header: Option<&Row>, body: &[Row]) -> Result<usize, Error> {
    let is_it =
        |name: &&Name| *column == Column::Index(name.column) || column.is_titled(&name.text);
    let rows = || header.into_iter().chain(body);
    let found = rows()
        .flat_map(|row| &row.names)
        .find(is_it)
        .map(|name| name.column);
    found.ok_or_else(|| {
        Problem::NoColumn(column.clone()).at(rows().next().map_or(1, |row| row.line))
    })
}

fn by_header(header: &Row) -> Result<[usize; 2], Error> {
    if let Some(ends) = named_ends(header) {
        return Ok(ends.map(|place| header.names[place].column));
    }
    let [first, second, further @ ..] = &header.names[..] else {
        return Err(header.not_a_pair());
    };
    if further.iter().any(|name| titles::is_title(&name.text)) {
        return Err(header.not_a_pair());
    }
    let pair = [&*first.text, &*second.text];
    let may_be_reversed = titles::end(pair[0]) == Some(End::Later)
        || titles::end(pair[1]) == Some(End::Earlier)
        || pair.into_iter().any(titles::is_dependency);
    if may_be_reversed {
        return Err(Problem::Direction(pair.map(String::from)).at(header.line));
    }
    Ok([first.column, second.column])
}

/// Chooses the layout of a table with no header. Names after the second are ignored only if they look
/// like weights or labels. Otherwise the table is read as `tsort` would read it, or refused.
fn by_shape(body: &[Row], may_be_words: bool) -> Result<Layout, Error> {
    let Some(odd) = body.iter().find(|row| row.names.len() != 2) else {
        return Ok(Layout::FirstTwo);
    };
    let count = odd.names.len();
    let is_uniform = body.iter().all(|row| row.names.len() == count);
    if may_be_words {
        refuse_other_shapes(body, odd, is_uniform)?;
    }
    let may_be_words = may_be_words && can_pair_words(body);
    let has_cells = body.iter().all(|row| row.separator.is_some());
    let further = || body.iter().flat_map(|row| row.texts().skip(2));
    let are_labels = || {
        let ends: HashSet<&str> = body.iter().flat_map(|row| row.texts().take(2)).collect();
        !further().any(|text| ends.contains(text) && !is_number(text))
    };

    let has_further_columns = if body.iter().any(|row| row.names.len() < 2) {
        false
    } else if further().all(is_number) {
        let is_integer_pairs =
            |row: &Row| row.names.len().is_multiple_of(2) && row.texts().all(is_integer);
        (is_uniform || has_cells || body.iter().all(|row| row.names.len() <= 3))
            && !(may_be_words && body.iter().all(is_integer_pairs))
    } else {
        has_cells && body.iter().all(|row| !row.mixed && row.width == odd.width) && are_labels()
    };
    if has_further_columns {
        // Fixed columns prevent a weight from being read as a name when a cell before it is empty.
        let by_place = has_cells && body.iter().all(|row| row.width == odd.width);
        let leftmost = |place: usize| {
            let columns = body.iter().map(|row| row.names[place].column);
            columns.min().unwrap_or(place)
        };
        return Ok(if by_place {
            Layout::Columns([leftmost(0), leftmost(1).max(leftmost(0) + 1)])
        } else {
            Layout::FirstTwo
        });
    }
    // `a b red` on every line is more likely an edge with a label than a pair and a half.
    if may_be_words && !(is_uniform && count > 1 && count % 2 == 1 && are_labels()) {
        return Ok(Layout::Words);
    }
    Err(odd.not_a_pair())
}

/// Whether `tsort` could read the rows.
pub fn can_pair_words(body: &[Row]) -> bool {
    let lacks_a_name = |row: &Row| row.ambiguous_comment.is_some() && row.names.len() % 2 == 1;
    !body
        .iter()
        .any(|row| row.punctuated || row.attributes.is_some() || lacks_a_name(row))
        && body.iter().flat_map(Row::words).count().is_multiple_of(2)
}

/// Refuses a matrix, and rows such as `a < b` or `a before b`.
fn refuse_other_shapes(body: &[Row], odd: &Row, is_uniform: bool) -> Result<(), Error> {
    let is_square = is_uniform && odd.names.len() == body.len() && body.len() > 2;
    let is_bit = |text| matches!(text, "0" | "1" | "0.0" | "1.0");
    if is_square && body.iter().flat_map(Row::texts).all(is_bit) {
        return Err(Problem::Unsupported("an adjacency matrix").at(odd.line));
    }
    if let [_, middle, last] = &odd.names[..] {
        let is_sign = !middle.quoted && !middle.text.contains(char::is_alphanumeric);
        let repeats = is_uniform
            && body.len() > 1
            && !is_number(&last.text)
            && body.iter().all(|row| row.names[1].text == middle.text);
        if is_sign || repeats {
            return Err(Problem::Relation(middle.text.to_string()).at(odd.line));
        }
    }
    Ok(())
}
