//! Files as people write them, each with the graph, the warnings or the refusal that it must give.

mod arrows;
mod dot;
mod limits;
mod lists;
mod pairs;
mod tables;
mod tsort;

use graph_file::{Column, Error, Format, Settings};

/// Summarizes the result: edges as `a>b`, vertices with no edge, then each warning as `[Kind line]`.
/// An error is `Kind line`.
fn outcome(options: &Settings, file: &str) -> String {
    let kind = |value: String| value.split(['(', ' ']).next().unwrap().to_owned();
    let graph = match options.parse(file.as_bytes()) {
        Ok(graph) => graph,
        Err(Error::Line { line, problem }) => {
            return format!("{} {line}", kind(format!("{problem:?}")));
        }
        Err(error) => return kind(format!("{error:?}")),
    };
    let name = |vertex: u32| &graph.names[vertex as usize];
    let edges = graph
        .edges
        .iter()
        .map(|&(from, to)| format!("{}>{}", name(from), name(to)));
    let is_alone = |vertex: &u32| {
        graph
            .edges
            .iter()
            .all(|(from, to)| from != vertex && to != vertex)
    };
    let alone = (0..graph.names.len() as u32)
        .filter(is_alone)
        .map(|vertex| name(vertex).clone());
    let warnings = graph
        .warnings
        .iter()
        .map(|warning| format!("[{} {}]", kind(format!("{:?}", warning.kind)), warning.line));
    edges
        .chain(alone)
        .chain(warnings)
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn check_with(options: Settings, cases: &[(&str, &str)]) {
    let outcomes = cases
        .iter()
        .map(|&(file, expected)| (file, expected, outcome(&options, file)));
    let wrong: Vec<_> = outcomes
        .filter(|(_, expected, got)| got != expected)
        .map(|(file, expected, got)| format!("{file:?} gave {got:?}, not {expected:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    check_with(Settings::default(), cases);
}

fn format(format: Format) -> Settings {
    Settings {
        format: Some(format),
        ..Settings::default()
    }
}

fn header(header: Option<bool>) -> Settings {
    Settings {
        header,
        ..Settings::default()
    }
}

fn skip(skip: usize) -> Settings {
    Settings {
        skip,
        ..Settings::default()
    }
}

fn columns(from: &str, to: &str) -> Settings {
    Settings {
        columns: Some([from, to].map(Column::from)),
        ..Settings::default()
    }
}
