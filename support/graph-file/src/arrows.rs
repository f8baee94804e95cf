//! Reads lines such as `a -> b -> c`, `a -> b, c` and `a <- b; b <- c`.

use crate::error::{Error, Problem};
use crate::graph::Builder;
use crate::options::{Format, Settings};
use crate::text::{arrow_length, is_integer, is_prose};
use crate::warning::WarningKind;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Name(&'a str),
    Quoted(&'a str),
    Forward,
    Backward,
    Comma,
    Semicolon,
}

impl Token<'_> {
    fn is_arrow(&self) -> bool {
        matches!(self, Self::Forward | Self::Backward)
    }
}

pub fn read(text: &str, options: &Settings, graph: &mut Builder) -> Result<(), Error> {
    let mut at_top = true;
    for (line, text) in (1..).zip(text.lines()) {
        let mut reader = LineReader {
            line,
            text: without_bullet(text.trim()),
            options,
            graph,
        };
        let tokens = reader.tokens()?;
        at_top &= !tokens.iter().any(Token::is_arrow);
        match tokens[..] {
            [Token::Name(title)] if at_top && title.contains(' ') && is_prose(title) => {
                graph.warn(WarningKind::Title(title.to_owned()), line);
            }
            _ => tokens
                .split(|token| *token == Token::Semicolon)
                .try_for_each(|tokens| reader.statement(tokens))?,
        }
    }
    Ok(())
}

struct LineReader<'a, 'g> {
    line: usize,
    text: &'a str,
    options: &'a Settings,
    graph: &'g mut Builder,
}

impl<'a> LineReader<'a, '_> {
    fn tokens(&mut self) -> Result<Vec<Token<'a>>, Error> {
        let mut tokens = Vec::new();
        let mut rest = self.text;
        while !rest.is_empty() {
            if self.is_comment(rest) {
                // `#12` may be a name.
                if rest.starts_with('#') && rest[1..].starts_with(char::is_numeric) {
                    self.graph
                        .warn(WarningKind::Comment(rest.to_owned()), self.line);
                }
                break;
            }
            let (token, length) = self.token(rest)?;
            if token.is_none() && rest[..length].replace(' ', "").contains("dir=") {
                self.graph.warn(WarningKind::Direction, self.line);
            }
            tokens.extend(token);
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }

    fn is_comment(&self, text: &str) -> bool {
        let after_mark = text.strip_prefix("//").or(text.strip_prefix('%'));
        let stands_alone = |after: &str| after.chars().next().is_none_or(|c| " \t/%!".contains(c));
        !self.options.no_comments && (text.starts_with('#') || after_mark.is_some_and(stands_alone))
    }

    /// Returns the first token of `text` and its length. Graphviz attributes give no token.
    fn token(&self, text: &'a str) -> Result<(Option<Token<'a>>, usize), Error> {
        if let Some(length) = arrow_length(text) {
            let arrow = &text[..length];
            let points_left = arrow.starts_with(['<', '←', '⟵', '↔']);
            let points_right = arrow.ends_with(['>', '↔']);
            return match (points_left, points_right) {
                (true, true) => Err(Problem::Undirected.at(self.line)),
                (true, false) => Ok((Some(Token::Backward), length)),
                (false, _) => Ok((Some(Token::Forward), length)),
            };
        }
        if let Some(length) = attributes_length(text) {
            return Ok((None, length));
        }
        let (token, length) = match text.as_bytes()[0] {
            b',' => (Token::Comma, 1),
            b';' => (Token::Semicolon, 1),
            b'{' | b'}' => return Err(self.expected("`digraph { }` around a file with braces")),
            b'"' => {
                let inside = text[1..].split_once('"');
                let (name, _) = inside.ok_or_else(|| self.expected("a quote that ends"))?;
                (Token::Quoted(name), name.len() + 2)
            }
            _ => {
                let ends_name = |&at: &usize| {
                    let (name, rest) = text.split_at(at);
                    let after_blank = name.ends_with(char::is_whitespace);
                    rest.starts_with([',', ';', '"'])
                        || arrow_length(rest).is_some()
                        || attributes_length(rest).is_some()
                        || (after_blank && self.is_comment(rest))
                };
                let mut ends = text.char_indices().map(|(at, _)| at).skip(1);
                let length = ends.find(ends_name).unwrap_or(text.len());
                (Token::Name(text[..length].trim_end()), length)
            }
        };
        Ok((Some(token), length))
    }

    /// Reads the tokens up to a semicolon. Commas separate edges if each part has an arrow, as in
    /// `a -> b, c -> d`. Otherwise they separate names, as in `a -> b, c`.
    fn statement(&mut self, tokens: &[Token]) -> Result<(), Error> {
        let tokens = tokens.strip_suffix(&[Token::Comma]).unwrap_or(tokens);
        let mut parts = tokens.split(|token| *token == Token::Comma);
        if parts.clone().all(|part| part.iter().any(Token::is_arrow)) {
            return parts.try_for_each(|part| self.chain(part));
        }
        let arrow_count = tokens.iter().filter(|token| token.is_arrow()).count();
        match (tokens, arrow_count) {
            ([], _) => Ok(()),
            ([Token::Name(name)], _) if self.options.format.is_none() => {
                if name.contains(char::is_whitespace) {
                    return Err(self.expected("an arrow, or quotes around one name"));
                }
                self.graph
                    .warn(WarningKind::Alone((*name).to_owned()), self.line);
                self.chain(tokens)
            }
            ([_], _) => self.chain(tokens),
            (_, 1) => {
                if self.options.format.is_none() {
                    self.graph.warn(WarningKind::Commas, self.line);
                }
                self.chain(tokens)
            }
            (_, 0) => Err(self.expected("an arrow")),
            _ => Err(self.expected("`;` between edges, or only one arrow beside a list")),
        }
    }

    fn chain(&mut self, tokens: &[Token]) -> Result<(), Error> {
        let mut groups = tokens.split(Token::is_arrow);
        let mut left = self.group(groups.next().unwrap_or_default(), false)?;
        let mut arrows = tokens.iter().filter(|token| token.is_arrow()).peekable();
        while let Some((arrow, group)) = arrows.next().zip(groups.next()) {
            let right = self.group(group, arrows.peek().is_some())?;
            match arrow {
                Token::Backward => self.graph.arrows(&right, &left, self.line)?,
                _ => self.graph.arrows(&left, &right, self.line)?,
            }
            left = right;
        }
        Ok(())
    }

    fn group(&mut self, tokens: &[Token], between_arrows: bool) -> Result<Vec<u32>, Error> {
        let vertex = |tokens: &[Token]| match *tokens {
            [Token::Quoted(name)] => self.graph.vertex(name, self.line),
            [Token::Name(name)] => {
                let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
                // `a->b b->c` may be two edges, whatever the flags say.
                if name.contains(' ') && (between_arrows || self.options.format.is_none()) {
                    self.graph
                        .warn(WarningKind::Spaces(name.clone()), self.line);
                }
                self.graph.vertex(&name, self.line)
            }
            _ => Err(self.expected("one name on each side of an arrow or a comma")),
        };
        tokens
            .split(|token| *token == Token::Comma)
            .map(vertex)
            .collect()
    }

    fn expected(&self, expected: &'static str) -> Error {
        Problem::syntax(Format::Arrows, expected, self.text).at(self.line)
    }
}

/// `line` without the `- ` or `1. ` that starts an item of a list.
fn without_bullet(line: &str) -> &str {
    let is_bullet = |mark: &str| {
        matches!(mark, "-" | "*" | "•") || mark.strip_suffix(['.', ')']).is_some_and(is_integer)
    };
    let (mark, rest) = line.split_once([' ', '\t']).unwrap_or_default();
    let rest = rest.trim_start();
    let has_bullet = is_bullet(mark) && arrow_length(rest).is_none();
    if has_bullet { rest } else { line }
}

/// The length of the `[key=value]` that `text` starts with.
fn attributes_length(text: &str) -> Option<usize> {
    let after_key = text
        .strip_prefix('[')?
        .trim_start_matches(|c: char| c.is_alphabetic() || c == ' ');
    let (_, after) = after_key.strip_prefix('=')?.split_once(']')?;
    Some(text.len() - after.len())
}
