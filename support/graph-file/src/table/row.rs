//! Splits text into rows of names.
//!
//! The `csv` crate cannot split at blanks or at several separators, so it could replace this code only
//! for rows with one ASCII separator. Used for those, `csv` 1.4 fails nine tests: it keeps a trailing
//! `# comment` in the name, reads `Smith, J;bus` as a pair, and trims `"a "` to `a`.

use std::borrow::Cow;

use crate::error::{Error, Problem};
use crate::text::{arrow_length, has_arrow};

const ERROR_VALUES: [&str; 7] = [
    "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!",
];

/// One line, or several if a quoted cell has line breaks.
#[derive(Default)]
pub struct Row<'a> {
    pub line: usize,
    /// The row up to its last name.
    pub text: &'a str,
    /// The cells that are not empty. If there is only one such cell, these are its words.
    pub names: Vec<Name<'a>>,
    /// The number of cells, empty ones included.
    pub width: usize,
    /// The first character that separates two cells with names.
    pub separator: Option<char>,
    /// The row has more than one kind of separator.
    pub mixed: bool,
    /// The row has a separator other than a blank.
    pub punctuated: bool,
    /// The `{'weight': 2}` that networkx puts after an edge.
    pub attributes: Option<&'a str>,
    /// A comment that could also be names.
    pub ambiguous_comment: Option<&'a str>,
}

pub struct Name<'a> {
    pub text: Cow<'a, str>,
    pub quoted: bool,
    /// The quotes held a line break, which is now a space.
    pub spans_lines: bool,
    /// The position of the cell or the word, from 0.
    pub column: usize,
}

impl Name<'_> {
    /// Whether the name has a space that no quotes protect.
    pub fn has_bare_space(&self) -> bool {
        !self.quoted && self.text.contains(' ')
    }
}

impl Row<'_> {
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(|name| &*name.text)
    }

    /// Returns the names, also split at unquoted spaces as `tsort` would split them.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.names
            .iter()
            .flat_map(|name| name.text.split(|c| c == ' ' && !name.quoted))
    }

    /// Whether the row has an arrow that is an edge, and not part of a name as in `p->next p->prev`.
    pub fn has_edge_arrow(&self) -> bool {
        let starts_or_ends_with_arrow = |word: &str| {
            arrow_length(word).is_some()
                || word
                    .char_indices()
                    .any(|(at, _)| arrow_length(&word[at..]) == Some(word.len() - at))
        };
        let mut bare = self
            .names
            .iter()
            .filter(|name| !name.quoted && (self.separator.is_none() || name.column < 2));
        bare.any(|name| {
            let mut words = name.text.split(' ');
            has_arrow(&name.text) && (self.names.len() != 2 || words.any(starts_or_ends_with_arrow))
        })
    }

    /// Returns the error for a row that is not a pair.
    pub fn not_a_pair(&self) -> Error {
        match &self.names[..] {
            [name] => Problem::OneName(name.text.to_string()),
            _ => Problem::ExtraNames(self.texts().map(String::from).collect()),
        }
        .at(self.line)
    }
}

/// An iterator over the rows of a text, including blank ones.
pub struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: Option<char>,
    comments: bool,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let (start, line) = (self.rest, self.line);
        let row = self.row().map_err(|problem| problem.at(line));
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.line += start[..start.len() - self.rest.len()].matches('\n').count();
        Some(row)
    }
}

impl<'a> Rows<'a> {
    /// Without a `separator`, tabs, commas and semicolons all separate cells.
    pub fn new(text: &'a str, separator: Option<char>, comments: bool) -> Self {
        Self {
            rest: text,
            line: 1,
            separator,
            comments,
        }
    }

    fn ends_cell(&self, character: char) -> bool {
        match self.separator {
            Some(separator) => character == separator && separator != ' ',
            None => matches!(character, '\t' | ',' | ';' | '，' | '；' | '、' | '،' | '؛'),
        }
    }

    fn is_gap(&self, character: char) -> bool {
        character.is_whitespace() || self.ends_cell(character)
    }

    fn rest_of_line(&self) -> &'a str {
        self.rest.lines().next().unwrap_or_default().trim_end()
    }

    /// Reads up to the row's comment or end.
    fn row(&mut self) -> Result<Row<'a>, Problem> {
        let mut row = Row {
            line: self.line,
            width: 1,
            ..Row::default()
        };
        if self.skip_decoration() {
            return Ok(row);
        }
        let start = self.rest;
        let mut spans_lines = false;
        loop {
            let next = self
                .rest
                .trim_start_matches(|c| c != '\n' && self.is_gap(c));
            let gap = &self.rest[..self.rest.len() - next.len()];
            let mut separators = gap.chars().filter(|&c| self.ends_cell(c));
            // A tab beside another separator only aligns the columns.
            let mark = separators.clone().find(|&c| c != '\t');
            row.punctuated |= mark.is_some();
            row.width += separators
                .clone()
                .filter(|&c| mark.is_none() || c != '\t')
                .count();
            let separator = mark
                .or(separators.next_back())
                .filter(|_| !row.names.is_empty());
            self.rest = next;
            if self.ends_row(&mut row)? {
                break;
            }
            let word = self.word(&row)?;
            spans_lines |= word.spans_lines;
            if !word.text.is_empty() {
                row.separator = row.separator.or(separator);
                row.mixed |= separator.is_some() && separator != row.separator;
                row.names.push(word);
                row.text = start[..start.len() - self.rest.len()].trim_start();
            }
        }
        let has_cells =
            row.names.first().map(|name| name.column) != row.names.last().map(|name| name.column);
        if spans_lines && !has_cells {
            return Err(Problem::Quote);
        }
        if has_cells || self.separator.is_some_and(|separator| separator != ' ') {
            row.separator = row.separator.or(self.separator).or(Some(','));
            join_words(&mut row.names);
        } else {
            for (column, name) in row.names.iter_mut().enumerate() {
                name.column = column;
            }
        }
        // A spreadsheet quotes a comment that holds a separator, like any other cell.
        if self.comments && row.names.len() == 1 && row.names[0].text.starts_with("# ") {
            row.names.clear();
        }
        Ok(row)
    }

    /// Skips a `/* comment */`, and returns whether the line is Excel's `sep=;` or a rule like `---`.
    fn skip_decoration(&mut self) -> bool {
        let inside = self
            .rest
            .strip_prefix("/*")
            .filter(|inside| self.comments && inside.starts_with([' ', '\n', '*']));
        if let Some((_, after)) = inside.and_then(|inside| inside.split_once("*/")) {
            self.rest = after;
        }
        let line = self.rest_of_line();
        let hint = line
            .trim_matches('"')
            .strip_prefix("sep=")
            .filter(|_| self.line == 1);
        let is_ruled = line.chars().all(|c| "-=+|: \t".contains(c))
            && (line.contains("---") || line.contains("==="));
        hint.is_some_and(|hint| !hint.contains(char::is_alphanumeric))
            || (is_ruled && self.comments)
    }

    /// Whether the rest of the line is empty, networkx attributes or a comment. Attributes, and a
    /// comment that could also be names, are recorded in `row`.
    fn ends_row(&self, row: &mut Row<'a>) -> Result<bool, Problem> {
        let (count, rest) = (row.names.len(), self.rest);
        if rest.is_empty() || rest.starts_with('\n') {
            return Ok(true);
        }
        // The words of one cell are one name, so `left motor,{}` is a pair.
        let follows_pair =
            count >= 2 && (row.separator.is_some() || row.names[0].column + 1 == row.width);
        if follows_pair
            && ["{}", "{'", "{\""]
                .iter()
                .any(|start| rest.starts_with(start))
            && self.rest_of_line().ends_with('}')
        {
            row.attributes = Some(self.rest_of_line());
            return Ok(true);
        }
        if !self.comments {
            return Ok(false);
        }
        if let Some(value) = ERROR_VALUES.iter().find(|value| rest.starts_with(*value)) {
            return Err(Problem::ErrorValue(value));
        }
        let word_count = || {
            self.rest_of_line()
                .split(|c| self.is_gap(c))
                .filter(|word| !word.is_empty())
                .take_while(|word| *word != "#")
                .count()
        };
        let is_ambiguous = if let Some(after) = rest.strip_prefix('#') {
            let touches_word =
                after.starts_with(|c: char| !c.is_whitespace() && !"#!-=".contains(c));
            // Once the separator is known, `a,#ff0000` and `a,Issue #13` are cells.
            let has_cells = self.separator.is_some_and(|separator| separator != ' ');
            if has_cells
                && touches_word
                && let Some(last) = row.names.last()
                && (last.column + 1 < row.width || after.starts_with(char::is_numeric))
            {
                return Ok(false);
            }
            let could_be_names = || {
                count == 1
                    || word_count() == 2
                    || self.rest_of_line().contains(|c| self.ends_cell(c))
            };
            after.starts_with(char::is_numeric) || (touches_word && count < 2 && could_be_names())
        } else if let Some(after) = rest.strip_prefix("//").or(rest.strip_prefix('%')) {
            // `%1 %2` and `//app:main //lib:core` are pairs, and `a,50 %` has no comment.
            let stands_alone = after
                .chars()
                .next()
                .is_none_or(|c| c.is_whitespace() || "/%!".contains(c));
            let may_trail = count >= 2 && (rest.starts_with('/') || row.width == 1);
            let is_text =
                || word_count() != 2 && !self.rest_of_line().contains(|c| self.ends_cell(c));
            match (count, stands_alone) {
                (0, true) => false,
                (_, true) if may_trail => false,
                (0, false) if is_text() => true,
                _ => return Ok(false),
            }
        } else {
            return Ok(false);
        };
        row.ambiguous_comment = is_ambiguous.then(|| self.rest_of_line());
        Ok(true)
    }

    fn word(&mut self, row: &Row) -> Result<Name<'a>, Problem> {
        let column = row.width - 1;
        if self.rest.starts_with('"') {
            if let Some(inside) = self.quoted() {
                let text = inside.replace('\n', " ").replace("\"\"", "\"").into();
                return Ok(Name {
                    text,
                    quoted: true,
                    spans_lines: inside.contains('\n'),
                    column,
                });
            }
            // From the third column on, a quote in the middle of a cell is ordinary text.
            if column < 2 || row.names.last().is_none_or(|name| name.column != column) {
                return Err(Problem::Quote);
            }
        }
        let end = self.rest.find(|c| self.is_gap(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(Name {
            text: word.into(),
            quoted: false,
            spans_lines: false,
            column,
        })
    }

    /// Takes a name in quotes, if it is well formed.
    fn quoted(&mut self) -> Option<&'a str> {
        let mut end = 1;
        loop {
            end += self.rest[end..].find('"')?;
            if !self.rest[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (inside, after) = (&self.rest[1..end], &self.rest[end + 1..]);
        if after.starts_with(|c| !self.is_gap(c)) {
            return None;
        }
        self.rest = after;
        Some(inside)
    }
}

/// Joins the unquoted words of each cell into one name.
fn join_words(names: &mut Vec<Name>) {
    names.dedup_by(|word, name| {
        let joins = word.column == name.column && !word.quoted && !name.quoted;
        if joins {
            name.text.to_mut().extend([" ", &word.text]);
        }
        joins
    });
}
