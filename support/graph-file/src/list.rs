//! Reads pairs as JSON, Rust, Python and C write them. The last three are first rewritten as JSON.

use std::collections::BTreeMap;

use serde_json::{from_str, value::RawValue};

use crate::rows::{self, Row};
use crate::text::{START, is_number, show};
use crate::{Builder, Options, Result, header};

type Array<'a> = Vec<&'a RawValue>;
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// The pattern of what may stand before the first bracket: `let edges = vec!`, `&` or `EdgeView(`.
pub const DECLARATION: &str = r"(?:[A-Za-z_][^=\n]*=\s*)?(?:&|vec!|[A-Za-z_.]+\()?";
const KEYS: &str = "If they belong to one edge, name two with `--columns BEFORE,AFTER`";
const TABLE: &str = "If the file is a table, give `--format table`";

pub fn read(text: &str, options: &Options, graph: &mut Builder) -> Result {
    let json = to_json(&regex!(r"np\.u?int[0-9]+\(([0-9]+)\)").replace_all(text, "$1"));
    let line_ends = Vec::from_iter(json.match_indices('\n').map(|(_, end)| end.as_ptr()));
    let line = |value: &RawValue| 1 + line_ends.partition_point(|&end| end < value.get().as_ptr());
    let name = |value: &RawValue| match value.get() {
        number if is_number(number) => Ok(number.trim_end_matches(".0").to_owned()),
        other => from_str(other).or_else(|_| stop!(line(value), "{} is not a name", show(other))),
    };
    let mut entries: Array = match from_str(&json) {
        Ok(entries) => entries,
        Err(error) => stop!(error.line(), "a bracket, comma or quote is wrong. {TABLE}"),
    };

    if let [only] = entries[..] {
        let document: Object = from_str(only.get()).unwrap_or_default();
        let array = |key: &str| from_str::<Array>(document.get(key)?.get()).ok();
        if let Some(directed) = document.get("directed").filter(|v| v.get() == "false") {
            stop!(line(directed), "an undirected graph gives no order");
        } else if let Some(edges) = array("edges").or(array("links")) {
            for vertex in array("nodes").or(array("vertices")).unwrap_or_default() {
                let fields: Object = from_str(vertex.get()).unwrap_or_default();
                let id = fields.get("id").or(fields.get("name")).unwrap_or(&vertex);
                graph.vertex(&name(id)?, line(id))?;
            }
            entries = edges;
        } else if regex!(r"\A\[\s*[\[{\]]").is_match(only.get()) {
            entries = from_str(only.get()).unwrap_or_default();
        }
    }

    let listed = graph.names().count();
    if entries.iter().all(|entry| entry.get().starts_with('{')) {
        for entry in entries {
            let fields: Object = from_str(entry.get()).unwrap_or_default();
            let keys = Vec::from_iter(fields.keys().cloned());
            // Keys have no order, so numbers cannot select them.
            let ends = header::ends(&keys, options);
            let Some(ends) = ends.filter(|_| options.columns_in(&[]).is_none()) else {
                let keys = show(&keys.join(", "));
                stop!(line(entry), "the keys {keys} give no direction. {KEYS}");
            };
            let [from, to] = ends.map(|end| name(fields[&keys[end]]));
            graph.pair([&from?, &to?], line(entry))?;
        }
    } else {
        let row = |entry: &RawValue| {
            let line = line(entry);
            let Ok(mut fields) = from_str::<Array>(entry.get()) else {
                stop!(line, "{} is not a pair. {TABLE}", show(entry.get()));
            };
            // These are networkx's attributes.
            fields.pop_if(|last| last.get().starts_with('{'));
            let cells = fields.into_iter().map(name).collect::<Result<_>>()?;
            Ok(Row { line, cells })
        };
        rows::read(entries.into_iter().map(row), None, options, graph)?;
    }
    if let Some((name, &line)) = graph.names().nth(listed).filter(|_| listed > 0) {
        let name = show(name);
        stop!(
            line,
            "{name} is not a listed vertex. Give ends by name, not by position"
        );
    }
    Ok(())
}

/// Rewrites the values in `text` as one JSON array, with each value on the line where it was.
fn to_json(text: &str) -> String {
    const STRING: &str = r#""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"#;
    let token = regex!(STRING, r"|(?:#|//).*|/\*(?s:.*?)\*/|(?:[\w.+-]|::)+|\S|\n");
    let start = regex!(START, DECLARATION, r"[(\[{]").find(text);
    let (declaration, text) = text.split_at(start.map_or(0, |start| start.end() - 1));
    let mut json = "[".to_owned() + &"\n".repeat(declaration.matches('\n').count());
    // A comma is written when the next value starts, so that none is left before a closing bracket.
    let (mut closers, mut previous, mut has_comma) = (Vec::new(), "[", false);
    for found in token.find_iter(text) {
        let token = found.as_str();
        if token.starts_with(['\n', ',', ';', '#']) || token.starts_with('/') && token != "/" {
            json.extend(token.matches('\n'));
            has_comma = true;
            continue;
        }
        // numpy prints no commas between numbers.
        has_comma |= is_number(previous) && is_number(token);
        if has_comma && !"([{:".contains(previous) && !")]}:".contains(token) {
            json.push(',');
        }
        (previous, has_comma) = (token, false);
        let is_object = || {
            regex!(r"\A\s*(?:[}/#]|(?:\w+|", STRING, r")\s*:[^:])").is_match(&text[found.end()..])
        };
        match token {
            "{" if is_object() => {
                json.push('{');
                closers.push('}');
            }
            "(" | "[" | "{" => {
                json.push('[');
                closers.push(']');
            }
            ")" | "]" | "}" => json.extend(closers.pop()),
            _ => json += &value_to_json(token),
        }
        json.push(' ');
    }
    json.trim_end().to_owned() + "]"
}

/// Converts a string, a number such as `0x1F` or `1_000u32`, or a name such as `Task::Boot`.
fn value_to_json(token: &str) -> String {
    let digits = regex!("_|[uUi].*").replace_all(token, "");
    let integer = match digits.strip_prefix("0x") {
        Some(hex) => i128::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    match (token, integer) {
        (_, Ok(integer)) => integer.to_string(),
        ("null" | "None", _) => "null".to_owned(),
        ("true" | "True" | "false" | "False", _) => token.to_lowercase(),
        _ if token.starts_with(char::is_alphabetic) => format!("\"{token}\""),
        _ if token.len() > 1 && token.starts_with('\'') => {
            let inside = token[1..token.len() - 1].replace("\\'", "'");
            format!("\"{}\"", inside.replace('"', "\\\""))
        }
        _ => token.to_owned(),
    }
}
