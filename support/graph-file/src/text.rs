//! Text, and what several formats have in common: comments, quotes and numbers.

use std::borrow::Cow;

use regex::Captures;
use unicode_normalization::UnicodeNormalization;

use crate::{Options, Result};

/// The pattern of blanks and comments at the start of a file.
pub const START: &str = r"\A(?:\s|(?:#|//).*\n|/\*(?s:.*?)\*/)*";
/// The pattern of text in quotes on one line.
pub const QUOTED: &str = r#""[^"\n]*""#;

/// Returns the text with `\n` after every line. The first `skip` lines and Markdown's fences are
/// left empty, so that line numbers do not change.
pub fn decode(bytes: &[u8], skip: usize) -> Result<String> {
    // Programs leave these in text. They are invisible, and never part of a name.
    let marks = ['\u{FEFF}', '\u{1A}', '\u{200B}', '\u{200E}', '\u{200F}'];
    let is_damaged = |c: &char| *c == '\u{FFFD}' || c.is_control() && !c.is_whitespace();
    let (decoded, ..) = encoding_rs::UTF_8.decode(bytes);
    let mut text = String::new();
    for (line, number) in decoded.lines().flat_map(|line| line.split('\r')).zip(1..) {
        if number > skip && !line.starts_with("```") {
            let characters = line.chars().filter(|c| !marks.contains(c));
            if let Some(c) = characters.clone().find(is_damaged) {
                stop!(
                    number,
                    "{c:?} is not text in UTF-8. Save the file as plain text in UTF-8"
                );
            }
            // An accented letter has two forms, which must give one name.
            text.extend(characters.nfc());
        }
        text.push('\n');
    }
    Ok(text)
}

/// Removes the comments of a table or of arrows. `%1`, `//app:main` and `Bug #13` are not comments.
pub fn uncomment<'a>(text: &'a str, options: &Options) -> Cow<'a, str> {
    const LINE: &str = r##"(?m)^[ \t]*(?:(?:#|%%).*|"# [^"\n]*"[,;\t]*$|(?:%|//+)(?:[ \t].*)?$|//\w+$|/\*(?s:.*?)\*/)|"##;
    const END_OF_LINE: &str = r"[ \t](?:#|//)(?:[ \t].*)?$|";
    if options.no_comments {
        return text.into();
    }
    regex!(LINE, END_OF_LINE, "(", QUOTED, ")").replace_all(text, |found: &Captures| {
        match found.get(1) {
            Some(quoted) => quoted.as_str().to_owned(),
            None => found[0].matches('\n').collect(),
        }
    })
}

/// Returns the name in `text`: what stands between its quotes, or else its words.
pub fn name(text: &str) -> String {
    match text.trim().split('"').collect::<Vec<_>>()[..] {
        ["", quoted, ""] => quoted.to_owned(),
        _ => Vec::from_iter(text.split_whitespace()).join(" "),
    }
}

pub fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Returns the start of `text` in quotes, for a message.
pub fn show(text: &str) -> String {
    let start: String = text.chars().take(60).collect();
    let more = if start.len() < text.len() { "..." } else { "" };
    format!("{start:?}{more}")
}
