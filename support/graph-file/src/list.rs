//! Reads pairs as JSON, Rust, Python and C write them. The last three are first rewritten as JSON.

use std::collections::BTreeMap;

use serde_json::{from_str, value::RawValue};

use crate::rows::{self, Row};
use crate::text::{START, is_number, show};
use crate::{Builder, Error, Options, Result, header};

type Array<'a> = Vec<&'a RawValue>;
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// The pattern of what may stand before the first bracket: `let edges = vec!`, `&` or `EdgeView(`.
pub const DECLARATION: &str = r"(?:[A-Za-z_][^=\n]*=\s*)?(?:&|vec!|[A-Za-z_.]+\()?";
const TABLE: &str = "If the file is a table, give `--format table`";

pub fn read(text: &str, options: &Options, graph: &mut Builder) -> Result {
    let json = to_json(&regex!(r"np\.u?int[0-9]+\(([0-9]+)\)").replace_all(text, "$1"));
    let line_ends = Vec::from_iter(json.match_indices('\n').map(|(_, end)| end.as_ptr()));
    let line = |value: &RawValue| 1 + line_ends.partition_point(|&end| end < value.get().as_ptr());
    let name = |value: &RawValue| match value.get() {
        number if is_number(number) => Ok(number.trim_end_matches(".0").to_owned()),
        other => from_str(other).or_else(|_| stop!(line(value), "{} is not a name", show(other))),
    };
    let mut entries: Array = from_str(&json).map_err(|error| {
        Error::at(
            error.line(),
            format!("a bracket, a comma or a quote is wrong or missing. {TABLE}"),
        )
    })?;

    if let [only] = entries[..] {
        let document: Object = from_str(only.get()).unwrap_or_default();
        let array = |key: &str| from_str::<Array>(document.get(key)?.get()).ok();
        if let Some(directed) = document
            .get("directed")
            .filter(|value| value.get() == "false")
        {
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
            let Some(ends) =
                header::ends(&keys, options).filter(|_| options.columns_in(&[]).is_none())
            else {
                stop!(
                    line(entry),
                    "the keys {} do not say which vertex comes first. If they belong to one edge, \
                     name two with `--columns BEFORE,AFTER`",
                    show(&keys.join(", "))
                );
            };
            let [from, to] = ends.map(|end| name(fields[&keys[end]]));
            graph.pair([&from?, &to?], line(entry))?;
        }
    } else {
        let row = |entry: &RawValue| {
            let line = line(entry);
            let Ok(mut fields) = from_str::<Array>(entry.get()) else {
                stop!(
                    line,
                    "{} is not a pair in brackets. {TABLE}",
                    show(entry.get())
                );
            };
            // These are networkx's attributes.
            fields.pop_if(|last| last.get().starts_with('{'));
            let cells = fields.into_iter().map(name).collect::<Result<_>>()?;
            Ok(Row { line, cells })
        };
        rows::read(entries.into_iter().map(row), None, options, graph)?;
    }
    if let Some((name, &line)) = graph.names().nth(listed).filter(|_| listed > 0) {
        stop!(
            line,
            "{} is not among the file's vertices. An edge must give its ends by name, not by position",
            show(name)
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
    let (mut closers, mut after_value, mut has_comma) = (Vec::new(), false, false);
    for found in token.find_iter(text) {
        let token = found.as_str();
        if ["\n", ",", ";", "#", "//", "/*"]
            .iter()
            .any(|mark| token.starts_with(mark))
        {
            json.extend(token.matches('\n'));
            has_comma = true;
            continue;
        } else if after_value && has_comma && !")]}:".contains(token) {
            json.push(',');
        }
        (after_value, has_comma) = (!"([{:".contains(token), false);
        let is_object = || {
            regex!(r"\A\s*(?:[}/#]|(?:\w+|", STRING, r")\s*:[^:])").is_match(&text[found.end()..])
        };
        match token {
            "(" | "[" | "{" => {
                let (opener, closer) = if token == "{" && is_object() {
                    ('{', '}')
                } else {
                    ('[', ']')
                };
                json.push(opener);
                closers.push(closer);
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
    let digits = token
        .split(['u', 'U', 'i'])
        .next()
        .unwrap_or(token)
        .replace('_', "");
    let hex = digits
        .strip_prefix("0x")
        .map(|hex| i128::from_str_radix(hex, 16));
    match (token, hex.unwrap_or(digits.parse())) {
        (_, Ok(integer)) => integer.to_string(),
        ("null" | "None", _) => "null".to_owned(),
        ("true" | "True" | "false" | "False", _) => token.to_lowercase(),
        _ if token.starts_with(char::is_alphabetic) => format!("\"{token}\""),
        _ => match token
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
        {
            Some(inside) => format!("\"{}\"", inside.replace("\\'", "'").replace('"', "\\\"")),
            None => token.to_owned(),
        },
    }
}
