//! Picks the two ends of an edge from a row.

use super::layout::Layout;
use super::row::{Name, Row};
use crate::error::{Error, Problem};
use crate::graph::Builder;
use crate::options::Settings;
use crate::warning::WarningKind;

/// The two names that were picked from a row.
pub struct Pair<'a> {
    pub row: &'a Row<'a>,
    pub names: [&'a Name<'a>; 2],
}

impl Pair<'_> {
    pub fn texts(&self) -> [&str; 2] {
        self.names.map(|name| &*name.text)
    }
}

/// Picks a row's two names, and warns of other fields unless a header or a flag explains them.
pub fn pick<'a>(
    row: &'a Row,
    header: Option<&Row>,
    layout: Layout,
    options: &Settings,
    graph: &mut Builder,
) -> Result<Pair<'a>, Error> {
    // If blanks align the cells, the nth name belongs to the nth title, whatever its column.
    let aligned = header.filter(|header| {
        header.names.len() == row.names.len()
            && (header.width != row.width || row.separator.is_none())
    });
    let in_column = |column: usize| {
        let guide = aligned.unwrap_or(row);
        let mut places =
            (0..guide.names.len()).filter(|&place| guide.names[place].column == column);
        match (places.next(), places.next()) {
            (place, None) => Ok(place),
            _ => Err(row.not_a_pair()),
        }
    };
    let places = match layout {
        Layout::Columns([from, to]) => [in_column(from)?, in_column(to)?],
        _ => [Some(0), Some(1)],
    };
    let is_chosen = options.columns.is_some();
    if let Some(last_title) = header
        .and_then(|header| header.names.last())
        .filter(|_| !is_chosen && aligned.is_none())
    {
        // A separator inside a name would have moved the cells after it.
        let ends_with_text = row.separator.is_none()
            && matches!(layout, Layout::Columns(columns) if !columns.contains(&last_title.column));
        if !ends_with_text && row.names.iter().any(|name| name.column > last_title.column) {
            return Err(row.not_a_pair());
        }
    }
    let names = match places.map(|place| place.map(|place| &row.names[place])) {
        [Some(from), Some(to)] => [from, to],
        [Some(name), None] | [None, Some(name)]
            if (header.is_some() || is_chosen) && row.width > 1 =>
        {
            graph.warn(WarningKind::Alone(name.text.to_string()), row.line);
            [name, name]
        }
        [Some(name), None] | [None, Some(name)] => {
            return Err(Problem::OneName(name.text.to_string()).at(row.line));
        }
        [None, None] => return Err(row.not_a_pair()),
    };
    // A stray quote could have swallowed the rows up to the next one.
    if let Some(name) = names.iter().find(|name| name.spans_lines) {
        graph.warn(WarningKind::LineBreak(name.text.to_string()), row.line);
    }
    let mut further = row
        .texts()
        .enumerate()
        .filter(|(place, _)| !places.contains(&Some(*place)))
        .map(|(_, text)| text);
    // Gephi gives each edge a type.
    if further
        .clone()
        .any(|text| text.eq_ignore_ascii_case("undirected"))
    {
        graph.warn(WarningKind::Direction, row.line);
    }
    let ignored = further
        .next()
        .filter(|_| header.is_none())
        .or(row.attributes.filter(|text| *text != "{}"));
    if let Some(text) = ignored.filter(|_| !is_chosen) {
        graph.warn(WarningKind::Ignored(text.to_owned()), row.line);
    }
    Ok(Pair { row, names })
}
