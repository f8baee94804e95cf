//! Finds the rows above a table's edges: titles, a line of counts, and a header.

use std::collections::HashSet;

use super::row::{Name, Row};
use crate::options::Settings;
use crate::text::{is_integer, is_number, is_placeholder, is_prose};
use crate::titles::{self, End};
use crate::warning::WarningKind;

/// The largest number of rows above the edges.
const MAX_ROWS: usize = 10;
/// A row with more names is neither a title nor a header.
const MAX_NAMES: usize = 1000;

/// A table's rows, divided by their role.
pub struct Parts<'r, 'a> {
    pub titles: &'r [Row<'a>],
    pub header: Option<&'r Row<'a>>,
    pub body: &'r [Row<'a>],
}

pub fn split<'r, 'a>(rows: &'r [Row<'a>], options: &Settings) -> Parts<'r, 'a> {
    let (titles, has_header) = match options.header {
        Some(false) => (0, false),
        given => match find_header(rows, options) {
            Some(index) => (index, true),
            None => (count_titles(rows), given.is_some() && !rows.is_empty()),
        },
    };
    let (titles, rest) = rows.split_at(titles);
    let (header, body) = rest.split_at(usize::from(has_header));
    Parts {
        titles,
        header: header.first(),
        body,
    }
}

/// Returns the indices in `header.names` of the titles for the earlier and the later vertex, if the
/// header has exactly one of each.
pub fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let only = |end| {
        let mut places = header
            .texts()
            .enumerate()
            .filter(|(_, title)| titles::end(title) == Some(end));
        places
            .next()
            .filter(|_| places.next().is_none())
            .map(|(place, _)| place)
    };
    Some([only(End::Earlier)?, only(End::Later)?])
}

fn find_header(rows: &[Row], options: &Settings) -> Option<usize> {
    let top = rows
        .iter()
        .take(MAX_ROWS)
        .take_while(|row| row.names.len() <= MAX_NAMES);
    if let Some(columns) = &options.columns {
        let has_title = |row: &Row| {
            row.texts()
                .any(|text| columns.iter().any(|column| column.is_titled(text)))
        };
        if let Some(index) = top.clone().position(has_title) {
            return Some(index);
        }
    }
    let candidates = top.enumerate().filter(|&(index, row)| {
        let (above, below) = (&rows[..index], &rows[index + 1..]);
        // A pair above a header could be an edge, so it is a title only if the header is certain.
        let is_plain_pair = |title: &Row| {
            let is_unlike = title.separator.is_none()
                && row.separator.is_some()
                && (row.punctuated || is_capital(title.text));
            title.names.len() == 2 && row.names.len() == 2 && !is_unlike
        };
        let may_be_title = |title: &Row| {
            !is_plain_pair(title)
                || (named_ends(row) == Some([0, 1])
                    && is_prose(title.text)
                    && is_unrelated(title, &rows[index..]))
        };
        above.iter().all(may_be_title)
            && is_header(row, below, above.is_empty())
            && above.iter().all(|title| is_unrelated(title, below))
    });
    candidates
        .min_by_key(|(_, row)| named_ends(row).is_none())
        .map(|(index, _)| index)
}

/// Whether `row` is the header of the rows `below`. That is so in three cases:
///
/// - It numbers the columns beside an index, as pandas does.
/// - It has a word above a column of numbers.
/// - No other row uses its two names, and they are usual titles or are unlike all the other names.
fn is_header(row: &Row, below: &[Row], is_first: bool) -> bool {
    // Files that were concatenated repeat their header.
    let body = below.iter().filter(|other| !other.texts().eq(row.texts()));
    let (Some(next), [_, _, further @ ..]) = (body.clone().next(), &row.names[..]) else {
        return false;
    };
    // pandas leaves the cell above its index empty.
    if numbers_columns(row) && next.names[0].column < row.names[0].column {
        return true;
    }
    let is_as_wide = next.names.len() == row.names.len();
    let heads_numbers = |place| {
        body.clone()
            .all(|row| row.texts().nth(place).is_some_and(is_number))
    };
    let is_value = |text| is_number(text) || is_placeholder(text);
    if is_as_wide && !row.texts().any(is_value) && (2..2 + further.len()).any(heads_numbers) {
        return true;
    }

    let ends = named_ends(row);
    let pair = ends.unwrap_or([0, 1]).map(|place| &*row.names[place].text);
    // `Links from source to target` is a title.
    let is_sentence = row.separator.is_none() && next.names.len() < row.names.len();
    let others = || body.clone().flat_map(Row::texts);
    let are_titles = || {
        let is_among_titles = row.separator.is_some()
            && row.texts().filter(|text| titles::is_title(text)).count() >= 2;
        (is_among_titles || pair.into_iter().all(titles::is_title))
            && !has_similar_name(pair, others())
    };
    let stands_out =
        |like: fn(&str) -> bool| is_as_wide && !pair.into_iter().any(like) && others().all(like);
    let has_digit = |name: &str| name.contains(char::is_numeric);
    pair[0] != pair[1]
        && !is_sentence
        && (are_titles() || stands_out(is_integer) || (is_first && stands_out(has_digit)))
        && ((ends.is_some() && row.separator.is_some() && !further.is_empty())
            || !others().any(|name| pair.contains(&name)))
}

/// Whether `row` is `0,1` or `0,1,2` and so on, which pandas writes above columns that have no titles.
fn numbers_columns(row: &Row) -> bool {
    let mut numbered = row.texts().enumerate();
    row.attributes.is_none() && numbered.all(|(place, text)| text == place.to_string())
}

/// Whether another name has the same words as one of `pair`. For example, `task1 task2` is not a
/// header above `task3 task4`.
fn has_similar_name<'a>(pair: [&str; 2], others: impl Iterator<Item = &'a str>) -> bool {
    let stems = pair.map(titles::words);
    others
        .filter(|name| !pair.contains(name))
        .any(|name| stems.contains(&titles::words(name)))
}

fn is_capital(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
}

/// Whether more than half of the words of `row` do not occur as names in `body`.
fn is_unrelated(row: &Row, body: &[Row]) -> bool {
    let mut unused: HashSet<&str> = row.texts().collect();
    let count = unused.len();
    body.iter()
        .flat_map(Row::texts)
        .all(|name| !unused.remove(name) || 2 * unused.len() > count)
}

/// Counts the rows of titles or counts at the top of a table with no header. They differ from the last
/// row in their separator or number of names, and must also look like prose or like counts.
fn count_titles(rows: &[Row]) -> usize {
    let Some(last) = rows.last().filter(|last| last.names.len() >= 2) else {
        return 0;
    };
    let has_cells = last.separator.is_some() && last.punctuated;
    let count = if has_cells {
        rows.iter()
            .take_while(|row| row.separator.is_none() || row.names.len() == 1)
            .count()
    } else {
        rows.iter()
            .rposition(|row| row.names.len() != last.names.len())
            .map_or(0, |index| index + 1)
    };
    let (top, body) = rows.split_at(count);
    if count == 0 || count > MAX_ROWS || top.iter().any(|row| row.names.len() > MAX_NAMES) {
        return 0;
    }
    let words: Vec<&str> = top.iter().flat_map(Row::words).collect();
    let is_odd = rows.iter().flat_map(Row::words).count() % 2 == 1;
    if words.iter().copied().all(is_integer) {
        let counts_rows = body.len() > 1 && words[words.len() - 1].parse() == Ok(body.len());
        let is_unlike = top.iter().all(|row| row.names.len() != last.names.len());
        let are_counts = words.len() <= 3 && (counts_rows || (words.len() == 1 && is_odd));
        return if is_unlike && are_counts { count } else { 0 };
    }
    let is_sentence =
        is_capital(words[0]) && !words.iter().copied().chain(body[0].texts()).all(is_capital);
    let is_repeated = |text: &str| words.iter().filter(|&&word| word == text).count() > 1;
    let is_pair = |row: &Row| {
        let is_name = |name: &Name| name.quoted || is_repeated(&name.text);
        row.attributes.is_some() || (row.names.len() == 2 && row.names.iter().any(is_name))
    };
    let is_rule = |row: &Row| !is_capital(row.text) && row.names[0].text.ends_with(':');
    let is_title =
        |row: &Row| is_prose(row.text) && !is_rule(row) && !is_pair(row) && is_unrelated(row, body);
    // Rows that `tsort` could read are kept as edges, unless they look like a sentence.
    let are_titles = (has_cells || is_odd || is_sentence) && top.iter().all(is_title);
    if are_titles { count } else { 0 }
}

/// Returns a warning if the first row of `body`, which is read as an edge, may be something else.
pub fn first_row_warning(body: &[Row]) -> Option<WarningKind> {
    let (first, rest) = body
        .split_first()
        .filter(|(first, _)| first.names.len() <= MAX_NAMES)?;
    let [from, to, ..] = &first.names[..] else {
        return None;
    };
    let pair = [&*from.text, &*to.text];
    let others = || rest.iter().flat_map(|row| row.texts().take(2));
    if first.texts().all(is_integer) {
        let counts_rows = first
            .texts()
            .skip(1)
            .any(|count| count.parse() == Ok(rest.len()));
        let counts_vertices = |count: usize| others().collect::<HashSet<_>>().len() <= count;
        let is_counts =
            !rest.is_empty() && counts_rows && pair[0].parse().is_ok_and(counts_vertices);
        if is_counts {
            return Some(WarningKind::MaybeCounts(first.text.to_owned()));
        }
    }
    let is_used = |name: &str| {
        rest.iter()
            .filter(|row| !row.texts().eq(first.texts()))
            .any(|row| row.texts().chain(row.words()).any(|other| other == name))
    };
    let stands_apart = || {
        !rest.is_empty()
            && pair[0] != pair[1]
            && !pair.into_iter().any(is_used)
            && !has_similar_name(pair, others())
    };
    if named_ends(first).is_some() || stands_apart() {
        return Some(WarningKind::MaybeHeader(first.text.to_owned()));
    }
    // Many of SNAP's files start with the edge `0 1`, below their comments.
    (numbers_columns(first) && !rest.is_empty() && (first.line == 1 || first.punctuated))
        .then(|| WarningKind::MaybeColumnNumbers(first.text.to_owned()))
}
