//! Reads the words, strings and brackets of Rust, Python and JSON.

use crate::decode::compose;
use crate::error::Error;
use crate::scanner::Scanner;

fn in_word(character: char) -> bool {
    !character.is_whitespace() && !"()[]{},;:=\"'#".contains(character)
}

/// Skips what a program puts before its list: `let edges: [(u8, u8); 2] =`, or `edges =`.
pub fn skip_declaration(scanner: &mut Scanner) {
    let line = scanner.peek_word(|c| !"\n=\"'#".contains(c));
    let is_assigned = scanner.rest()[line.len()..].starts_with('=');
    if is_assigned && line.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        scanner.take(line.len() + 1);
    }
}

/// Takes an opening bracket, with any `&`, `vec!` or function's name before it, and returns the
/// bracket that will close it.
pub fn open(scanner: &mut Scanner) -> Result<Option<&'static str>, Error> {
    let prefix = scanner.peek_word(|c| c.is_alphanumeric() || "&!._:".contains(c));
    let close = match scanner.rest().as_bytes().get(prefix.len()) {
        _ if prefix.ends_with(':') => return Ok(None),
        Some(b'(') => ")",
        Some(b'[') => "]",
        Some(b'{') => "}",
        _ => return Ok(None),
    };
    scanner.enter()?;
    scanner.take(prefix.len() + 1);
    Ok(Some(close))
}

pub fn is_at_bracket(scanner: &Scanner) -> bool {
    !matches!(open(&mut scanner.clone()), Ok(None))
}

/// Takes a string, a number or a path such as `Task::Boot`.
pub fn scalar(scanner: &mut Scanner) -> Result<String, Error> {
    if scanner.rest().starts_with(['"', '\'']) {
        let start = scanner.clone();
        let text = unescape(scanner.quoted()?);
        return text
            .map(compose)
            .ok_or_else(|| start.expected("a string with valid escapes"));
    }
    let mut word = String::new();
    loop {
        let part = scanner.peek_word(in_word);
        let comment = ["//", "/*"].iter().filter_map(|mark| part.find(mark)).min();
        match &part[..comment.unwrap_or(part.len())] {
            "" | "..." => return Err(scanner.expected("a name or a number")),
            part => word += scanner.take(part.len()),
        }
        if !scanner.eat("::") {
            return Ok(integer(&word).map_or(word, |value| value.to_string()));
        }
        word += "::";
    }
}

/// Takes a vertex's name, which NumPy may wrap, as in `np.int64(3)`.
pub fn name(scanner: &mut Scanner) -> Result<String, Error> {
    let word = scanner.peek_word(in_word);
    if matches!(word, "null" | "None") {
        return Err(scanner.expected("a vertex"));
    }
    if !word.starts_with("np.") || open(scanner)?.is_none() {
        return scalar(scanner);
    }
    let name = scalar(scanner)?;
    if !scanner.leave(")") {
        return Err(scanner.expected("`)`"));
    }
    Ok(name)
}

/// Skips any value, and returns its text.
pub fn skip_value<'a>(scanner: &mut Scanner<'a>) -> Result<&'a str, Error> {
    let start = scanner.rest();
    if let Some(close) = open(scanner)? {
        while !scanner.leave(close) {
            if ![",", ":", "="].into_iter().any(|mark| scanner.eat(mark)) {
                skip_value(scanner)?;
            }
        }
    } else {
        scalar(scanner)?;
    }
    Ok(start[..start.len() - scanner.rest().len()].trim_end())
}

/// Parses `1_000`, `7u32`, `0x1F` or `2.0`, so that all spellings of a number are one vertex.
fn integer(word: &str) -> Option<u64> {
    if !word.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let digits = match word.split_once(['u', 'i']) {
        Some((digits, "8" | "16" | "32" | "64" | "128" | "size")) => digits,
        _ => word.strip_suffix(".0").unwrap_or(word),
    };
    let digits = digits.replace('_', "");
    match digits.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => digits.parse().ok(),
    }
}

fn unescape(mut text: &str) -> Option<String> {
    // JSON writes a character past U+FFFF as two escapes, so the text is collected as UTF-16.
    let mut units = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        units.extend(plain.encode_utf16());
        let mut characters = escape.chars();
        let kind = characters.next()?;
        text = characters.as_str();
        let code = if let Some(index) = "btnfr0".find(kind) {
            [8, 9, 10, 12, 13, 0][index]
        } else if "\\/\"'".contains(kind) {
            u32::from(kind)
        } else {
            let digits;
            (digits, text) = match kind {
                'u' if text.starts_with('{') => text[1..].split_once('}'),
                'x' => text.split_at_checked(2),
                'u' => text.split_at_checked(4),
                'U' => text.split_at_checked(8),
                _ => None,
            }?;
            u32::from_str_radix(digits, 16).ok()?
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    units.extend(text.encode_utf16());
    String::from_utf16(&units).ok()
}
