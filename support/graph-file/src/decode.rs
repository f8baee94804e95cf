//! Converts bytes to text in which every line ends with `\n` and equal names have equal bytes.
//!
//! `encoding_rs` passes the same tests, but it has no UTF-32, and finding the line of an invalid
//! byte through its decoder takes as much code as the calls to `std` below.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::{Error, Problem};

pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let characters = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        // Without a byte-order mark, a zero byte in the first character identifies UTF-16.
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    let mut text = String::with_capacity(bytes.len());
    let mut line = 1;
    let mut previous = None;
    for character in characters {
        match character.ok_or_else(|| Problem::Encoding.at(line))? {
            '\n' if previous == Some('\r') => {}
            '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                text.push('\n');
                line += 1;
            }
            invisible if is_invisible(invisible) => {}
            control if control.is_control() && !control.is_whitespace() => {
                return Err(Problem::Control(control).at(line));
            }
            other => text.push(other),
        }
        previous = character;
    }
    Ok(compose(text))
}

/// Normalizes to NFC, so that each accented letter has only one encoding.
pub fn compose(text: String) -> String {
    if is_nfc(&text) {
        text
    } else {
        text.nfc().collect()
    }
}

/// Empties the first `count` lines. Their line breaks stay, so that line numbers do not change.
pub fn blank_first_lines(text: &mut String, count: usize) {
    let lines = text.split_inclusive('\n').take(count);
    let (count, end) = (lines.clone().count(), lines.map(str::len).sum::<usize>());
    text.replace_range(..end, &"\n".repeat(count));
}

/// Empties the first and last lines if they are the fences of a block copied from Markdown.
pub fn blank_fences(text: &mut String) {
    if text.trim_start().starts_with("```")
        && let Some(body) = text.trim_end().strip_suffix("\n```")
    {
        let blank_lines = text[..text.len() - text.trim_start().len()]
            .matches('\n')
            .count();
        text.truncate(body.len());
        blank_first_lines(text, blank_lines + 1);
    }
}

/// Whether `character` is a mark that programs leave in text and that is never part of a name: a
/// byte-order mark, DOS's end of file, a soft hyphen, a zero-width space or a direction mark.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{FEFF}'
            | '\u{1A}'
            | '\u{AD}'
            | '\u{200B}'
            | '\u{2060}'
            | '\u{200E}'
            | '\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}'
    )
}

/// Decoded characters, with `None` where the bytes are invalid.
type Characters<'a> = Box<dyn Iterator<Item = Option<char>> + 'a>;

fn utf8(bytes: &[u8]) -> Characters<'_> {
    Box::new(bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(Some);
        valid.chain(invalid(chunk.invalid()))
    }))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Characters<'_> {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    Box::new(characters.chain(invalid(rest)))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Characters<'_> {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().copied().map(unit).map(char::from_u32);
    Box::new(characters.chain(invalid(rest)))
}

fn invalid(bytes: &[u8]) -> impl Iterator<Item = Option<char>> {
    bytes.iter().map(|_| None)
}
