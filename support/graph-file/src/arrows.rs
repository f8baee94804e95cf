//! Reads lines such as `a -> b -> c`.

use regex::Regex;

use crate::text::{self, QUOTED, show};
use crate::{Builder, Options, Result};

/// The pattern of an arrow.
pub const ARROW: &str = "(?:<?[-=]+>|<-+|[→←↔])";

pub fn read(text: &str, options: &Options, graph: &mut Builder) -> Result {
    let text = text::uncomment(text, options);
    let text = regex!(r"(?m)^[ \t]*(?:[-*•]|[0-9]+[.)]) +([^-=<→←])").replace_all(&text, "$1");
    let text = regex!(r"(?m) \[\w+ ?=[^\]\n]*\]([; ]*)$").replace_all(&text, "$1");
    for (line, number) in text.lines().zip(1..) {
        for (chain, _) in split(line, regex!(";|", QUOTED)) {
            read_chain(chain.trim().trim_end_matches(','), number, options, graph)?;
        }
    }
    Ok(())
}

/// Splits `text` at each match that is not in quotes. Returns each part with the match before it.
fn split<'a>(text: &'a str, marks: &Regex) -> Vec<(&'a str, &'a str)> {
    let (mut parts, mut start, mut previous) = (Vec::new(), 0, "");
    for mark in marks
        .find_iter(text)
        .filter(|mark| !mark.as_str().starts_with('"'))
    {
        parts.push((&text[start..mark.start()], previous));
        (start, previous) = (mark.end(), mark.as_str());
    }
    parts.push((&text[start..], previous));
    parts
}

fn read_chain(chain: &str, line: usize, options: &Options, graph: &mut Builder) -> Result {
    if chain.is_empty() {
        return Ok(());
    }
    let (groups, shown) = (split(chain, regex!(ARROW, "|", QUOTED)), show(chain));
    let mut sources = Vec::new();
    for (index, &(group, arrow)) in groups.iter().enumerate() {
        let vertex = |(name, _)| graph.vertex(&text::name(name), line);
        let names = split(group, regex!(",|", QUOTED)).into_iter();
        let mut targets: Vec<u32> = names.map(vertex).collect::<Result<_>>()?;
        let is_inner = 0 < index && index + 1 < groups.len();
        let is_backward = arrow.starts_with(['<', '←']);
        if arrow == "↔" || is_backward && arrow.ends_with('>') {
            stop!(line, "an undirected edge gives no order");
        }
        let doubt = match targets[..] {
            _ if groups.len() == 1 => {
                &format!("a vertex with no edge, or `--skip {line}` for a title")
            }
            [_, _, _, ..] if is_inner => stop!(line, "put `;` between the edges in {shown}"),
            [_, _, ..] if index == 0 => "an edge from each name, or `--format table` for cells",
            [end, start] if is_inner && end != start => "a new edge after the comma",
            [_] if is_inner && group.contains(' ') && !group.starts_with([' ', '"']) => {
                "a name with a space, or put `;` between two edges"
            }
            _ => "",
        };
        if !doubt.is_empty() && options.format.is_none() {
            stop!(
                line,
                "{shown} has two readings. Give `--format arrows` for {doubt}"
            );
        }
        // In `a -> b, c -> d`, one edge ends before the comma and another starts after it.
        let next = match is_inner && targets.len() == 2 {
            true => targets.split_off(1),
            false => targets.clone(),
        };
        match is_backward {
            true => graph.join(&targets, &sources, line)?,
            false => graph.join(&sources, &targets, line)?,
        }
        sources = next;
    }
    Ok(())
}
