//! Checks that any bytes and flags give either a graph within the limits or a short message. The
//! result must not depend on the encoding or the line endings, and the graph must read back
//! unchanged after it is written in each other format.

#![no_main]

use std::collections::HashSet;

use graph_file::{Column, Format, Limits, NamedGraph, Options};
use libfuzzer_sys::fuzz_target;

const LIMITS: Limits = Limits {
    vertices: 40,
    edges: 60,
};

/// A first byte that cannot start UTF-8 text selects flags, so an ordinary file is a valid input too.
fn split_options(bytes: &[u8]) -> (Options, &[u8]) {
    let defaults = Options {
        limits: LIMITS,
        ..Options::default()
    };
    let &[first @ 0x80..0xC0, second, ref file @ ..] = bytes else {
        return (defaults, bytes);
    };
    let (first, second) = (usize::from(first), usize::from(second));
    let columns = [["1", "2"], ["3", "1"], ["b", "a"]].get(second % 8);
    let options = Options {
        format: Format::ALL.get(first % 8).copied(),
        header: [true, false].get(first / 8 % 4).copied(),
        no_comments: first / 32 % 2 == 1,
        columns: columns.map(|columns| columns.map(Column::from)),
        separator: [',', '\t', ' ', '、'].get(second / 8 % 8).copied(),
        skip: second / 64,
        ..defaults
    };
    (options, file)
}

fn outcome(options: &Options, bytes: &[u8]) -> Result<NamedGraph, String> {
    options.parse(bytes).map_err(|error| error.to_string())
}

fn check_message(message: &str) {
    assert!(message.len() < 2000 && !message.contains(char::is_control));
}

/// Writes every vertex and then every edge with `line`, and reads that in `format`.
fn check_rewritten(
    graph: &NamedGraph,
    format: Format,
    [start, end]: [&str; 2],
    line: impl Fn(&str, &str) -> String,
) {
    let alone = (0..graph.names.len() as u32).map(|vertex| (vertex, vertex));
    let lines: String = alone
        .chain(graph.edges.iter().copied())
        .map(|(from, to)| line(&graph.names[from as usize], &graph.names[to as usize]))
        .collect();
    let read = graph_file::parse(format!("{start}{lines}{end}").as_bytes()).unwrap();
    let mut edges = graph.edges.clone();
    if matches!(format, Format::Dot | Format::Arrows) {
        let mut seen = HashSet::new();
        edges.retain(|&edge| seen.insert(edge));
    }
    assert_eq!((&read.names, &read.edges), (&graph.names, &edges));
}

fn check_graph(graph: &NamedGraph) {
    let names = &graph.names;
    assert_eq!(names.iter().collect::<HashSet<_>>().len(), names.len());
    assert!((1..=LIMITS.vertices).contains(&names.len()));
    assert!(graph.edges.iter().collect::<HashSet<_>>().len() <= LIMITS.edges);
    for warning in &graph.warnings {
        check_message(&warning.to_string());
    }

    // Every format can write these names without escapes.
    let is_plain = |name: &String| {
        let is_plain = |c: char| matches!(c, ' '..='~') && !"\"\\".contains(c);
        !name.is_empty() && name.chars().all(is_plain)
    };
    if names.iter().all(is_plain) {
        let arrow = |from: &str, to: &str| format!("{from:?} -> {to:?}\n");
        check_rewritten(graph, Format::Table, ["", ""], |from, to| {
            format!("{from:?},{to:?}\n")
        });
        check_rewritten(graph, Format::List, ["[\n", "]"], |from, to| {
            format!("({from:?}, {to:?}),\n")
        });
        check_rewritten(graph, Format::Dot, ["digraph {\n", "}"], arrow);
        check_rewritten(graph, Format::Arrows, ["", ""], arrow);
    }
}

fuzz_target!(|bytes: &[u8]| {
    let (options, bytes) = split_options(bytes);
    let result = outcome(&options, bytes);
    match &result {
        Ok(graph) => check_graph(graph),
        Err(message) => check_message(message),
    }
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains(['\0', '\r'])
    {
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(outcome(&options, &utf16), result);
    }
});
