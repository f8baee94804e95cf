//! Tests on text that several formats share, and [`Excerpt`], which quotes text in a message.

use std::fmt::{self, Write};

/// The start of `text`, which is enough to detect its format.
pub fn sample(text: &str) -> &str {
    &text[..text.floor_char_boundary(1 << 16)]
}

pub fn is_integer(text: &str) -> bool {
    !text.is_empty() && text.chars().all(char::is_numeric)
}

/// Whether `text` could be a weight or a time.
pub fn is_number(text: &str) -> bool {
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    matches!(text, "inf" | "-inf") || (has_digit && text.replace(',', ".").parse::<f64>().is_ok())
}

/// Whether `text` is what programs and people write in a cell that has no value.
pub fn is_placeholder(text: &str) -> bool {
    [
        "-", "NA", "N/A", "n/a", "NaN", "nan", "None", "NULL", "null", "inf", "{}", "",
    ]
    .contains(&text.trim())
}

/// Whether `text` has a word that a title might have, and not only labels such as `a` or `t12`.
pub fn is_prose(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| word.len() >= 4)
}

/// Whether `text` has as many closing brackets as opening ones.
pub fn is_balanced(text: &str) -> bool {
    text.matches(['(', '[', '{']).count() == text.matches([')', ']', '}']).count()
}

/// The length of the arrow that `text` starts with: `->`, `-->`, `=>`, `<-`, `<->`, `→` or the like.
pub fn arrow_length(text: &str) -> Option<usize> {
    if let Some(rest) = text.strip_prefix(['→', '⟶', '⇒', '←', '⟵', '↔']) {
        return Some(text.len() - rest.len());
    }
    let back = usize::from(text.starts_with('<'));
    let is_shaft = |byte: &u8| *byte == b'-' || (*byte == b'=' && back == 0);
    let shaft = text[back..].bytes().take(4).take_while(is_shaft).count();
    let forward = usize::from(text[back + shaft..].starts_with('>'));
    (shaft > 0 && back + forward > 0).then_some(back + shaft + forward)
}

pub fn has_arrow(text: &str) -> bool {
    text.char_indices()
        .any(|(at, _)| arrow_length(&text[at..]).is_some())
}

/// Shows the start of a text with its control characters escaped, so that a file cannot flood or
/// corrupt the terminal.
pub struct Excerpt<'a>(pub &'a str);

impl fmt::Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut characters = self.0.chars();
        for character in characters.by_ref().take(80) {
            if character.is_control() {
                write!(f, "{}", character.escape_default())?;
            } else {
                f.write_char(character)?;
            }
        }
        characters.next().map_or(Ok(()), |_| f.write_str("..."))
    }
}
