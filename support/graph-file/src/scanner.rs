//! A cursor for the formats whose grammar ignores lines: Graphviz and lists of pairs.

use crate::error::{Error, Problem};
use crate::options::Format;

/// Brackets are read recursively, so this limit prevents a stack overflow.
const MAX_DEPTH: usize = 100;

/// The position is always at a token or at the end, never at a blank or a comment.
#[derive(Clone)]
pub struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    depth: usize,
    format: Format,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, format: Format) -> Self {
        let mut scanner = Self {
            rest: text,
            line: 1,
            depth: 0,
            format,
        };
        scanner.take(0);
        scanner
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn line(&self) -> usize {
        self.line
    }

    /// Takes a token of `length` bytes, and skips the blanks and comments after it. An unterminated
    /// comment is not skipped, so the parser reports it.
    pub fn take(&mut self, length: usize) -> &'a str {
        let (token, mut rest) = self.rest.split_at(length);
        loop {
            rest = rest.trim_start();
            if rest.starts_with('#') || rest.starts_with("//") {
                rest = rest.trim_start_matches(|c| c != '\n');
            } else if let Some((_, after)) = rest
                .strip_prefix("/*")
                .and_then(|text| text.split_once("*/"))
            {
                rest = after;
            } else {
                break;
            }
        }
        self.line += self.rest[..self.rest.len() - rest.len()]
            .matches('\n')
            .count();
        self.rest = rest;
        token
    }

    /// Returns the next characters for which `in_word` is true, without taking them.
    pub fn peek_word(&self, in_word: impl Fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.find(|c| !in_word(c)).unwrap_or(self.rest.len())]
    }

    /// Takes `token` if it is next.
    pub fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest.starts_with(token);
        if is_next {
            self.take(token.len());
        }
        is_next
    }

    /// Takes a quoted string, and leaves its escapes undecoded. The next character must be the quote.
    pub fn quoted(&mut self) -> Result<&'a str, Error> {
        let bytes = self.rest.as_bytes();
        let mut end = 1;
        while let Some(&byte) = bytes.get(end) {
            if byte == bytes[0] {
                return Ok(&self.take(end + 1)[1..end]);
            }
            end += if byte == b'\\' { 2 } else { 1 };
        }
        Err(self.expected("a string that ends"))
    }

    /// Notes that a bracket opens.
    pub fn enter(&mut self) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.expected("at most 100 levels of brackets"));
        }
        Ok(())
    }

    /// Takes `bracket` if it is next, and notes that it closes.
    pub fn leave(&mut self, bracket: &str) -> bool {
        let closes = self.eat(bracket);
        self.depth -= usize::from(closes);
        closes
    }

    pub fn expected(&self, expected: &'static str) -> Error {
        Problem::syntax(self.format, expected, self.peek_word(|c| c != '\n')).at(self.line)
    }
}
