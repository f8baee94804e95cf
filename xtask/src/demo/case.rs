//! The graph to sort: the built-in one, or the user's, checked for its size and for cycles.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use graph_file::{Excerpt, Limits, NamedGraph, Options};
use unitopsort::{Error, growable};
use unitopsort_suite::{Dag, generators};

/// The largest capacity of a fixed-capacity plan.
const MAX_VERTICES: usize = u16::MAX as usize;
/// The firmware keeps the edges, to check the keys against them, and they must fit in its flash.
const MAX_EDGES: usize = 250_000;
const LIMITS: Limits = Limits {
    vertices: MAX_VERTICES,
    edges: MAX_EDGES,
};
/// The demo prints this many edges, so that the user can notice a misread file.
const EDGES_SHOWN: usize = 5;
/// A longer cycle is shown by its two ends.
const MAX_NAMES_SHOWN: usize = 100;

/// Each sensor, and the samples that it queues in a second.
const SENSORS: [(&str, usize); 6] = [
    ("gyroscope", 400),
    ("accelerometer", 200),
    ("magnetometer", 100),
    ("barometer", 50),
    ("battery", 20),
    ("GPS", 10),
];

pub struct Case {
    pub title: String,
    pub dag: Dag,
    /// The lengths of the runs, if the graph has the shape `Graph::runs`.
    pub runs: Option<Vec<usize>>,
    /// A line that shows how a file was read.
    pub first_edges: Option<String>,
}

impl Case {
    pub fn flight_logger() -> Self {
        let runs = SENSORS.map(|(_, samples)| samples);
        let queues = SENSORS
            .map(|(name, samples)| format!("{name} {samples}"))
            .join(", ");
        Self {
            title: format!(
                "A flight logger sorts a second of samples by time. Each sensor's queue is \
                already sorted:\n{queues}."
            ),
            dag: generators::chains(&runs),
            runs: Some(runs.into()),
            first_edges: None,
        }
    }

    pub fn read(path: &Path, flags: &Options) -> Result<Self> {
        let graph = flags.read(path, LIMITS).map_err(|error| {
            if !error.is_past_limit() {
                return error.into();
            }
            anyhow!(
                "{error}, the most that the demo's firmware holds; `growable::Plan` plans larger \
                 graphs at run time"
            )
        })?;
        Ok(Self {
            title: path.display().to_string(),
            first_edges: show_first_edges(&graph),
            dag: to_dag(graph)?,
            runs: None,
        })
    }
}

fn show_first_edges(graph: &NamedGraph) -> Option<String> {
    let name = |vertex: u32| Excerpt(&graph.names[vertex as usize]);
    let edges = graph.edges.iter().take(EDGES_SHOWN);
    let shown: Vec<_> = edges
        .map(|&(from, to)| format!("`{}` -> `{}`", name(from), name(to)))
        .collect();
    let more = if graph.edges.len() > EDGES_SHOWN {
        ", ..."
    } else {
        "."
    };
    (!shown.is_empty()).then(|| format!("Read as: {}{more}", shown.join(", ")))
}

/// Removes repeated edges. A cycle is an error that lists its vertices by name.
fn to_dag(graph: NamedGraph) -> Result<Dag> {
    let (names, mut edges) = (graph.names, graph.edges);
    edges.sort_unstable();
    edges.dedup();
    let mut planner = growable::Planner::new();
    match planner.plan_edges_into(names.len(), &edges, &mut growable::Plan::new()) {
        Err(Error::Cycle { .. }) => {
            let cycle = planner
                .last_cycle()
                .map(|vertex| Excerpt(&names[vertex]).to_string())
                .collect();
            bail!(
                "no order agrees with the graph, because it has a cycle: {}",
                show_cycle(cycle)
            );
        }
        other => other?,
    }
    Ok(Dag::new(names.len(), edges)?)
}

fn show_cycle(mut names: Vec<String>) -> String {
    let left_out = names.len().saturating_sub(MAX_NAMES_SHOWN);
    if left_out > 0 {
        names.splice(
            MAX_NAMES_SHOWN / 2..MAX_NAMES_SHOWN / 2 + left_out,
            [format!("({left_out} more)")],
        );
    }
    names.extend(names.first().cloned());
    names.join(" -> ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_text(text: &str) -> Result<Case, String> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Case::read(file.path(), &Options::default()).map_err(|error| error.to_string())
    }

    fn dag_from_text(text: &str) -> Result<Dag, String> {
        read_text(text).map(|case| case.dag)
    }

    fn chain(vertices: usize) -> String {
        (1..vertices).map(|v| format!("{} {v}\n", v - 1)).collect()
    }

    #[test]
    fn the_first_edges_are_shown_by_name_in_the_order_of_the_file() {
        let shown = |text: &str| read_text(text).unwrap().first_edges;
        assert_eq!(
            shown("led,led\nbus,left motor\nled,bus").unwrap(),
            "Read as: `bus` -> `left motor`, `led` -> `bus`."
        );
        assert!(
            shown(&chain(7))
                .unwrap()
                .ends_with("`3` -> `4`, `4` -> `5`, ...")
        );
        assert_eq!(
            shown(r#"[["a\u001b", "b"]]"#).unwrap(),
            r"Read as: `a\u{1b}` -> `b`."
        );
        assert_eq!(shown("a a"), None);
    }

    #[test]
    fn a_cycle_is_shown_by_its_names_alone() {
        let message =
            dag_from_text("boot 時計\n時計 pll\npll bus\nbus 時計\nbus uart").unwrap_err();
        let cycle = message.split_once(": ").unwrap().1;
        assert_eq!(cycle.split(" -> ").count(), 4);
        assert!(
            "時計 -> pll -> bus -> 時計 -> pll -> bus".contains(cycle),
            "{message}"
        );
    }

    #[test]
    fn a_long_cycle_is_abbreviated() {
        let message = dag_from_text(&(chain(1000) + "999 0")).unwrap_err();
        assert!(message.contains(" -> (900 more) -> "), "{message}");
        assert_eq!(message.split(" -> ").count(), 102);
    }

    #[test]
    fn a_graph_past_a_limit_is_refused() {
        assert_eq!(
            dag_from_text(&chain(MAX_VERTICES)).unwrap().vertex_count(),
            MAX_VERTICES
        );
        let message = dag_from_text(&chain(MAX_VERTICES + 1)).unwrap_err();
        assert!(
            message.contains("line 65535: the graph has more than 65535 vertices"),
            "{message}"
        );

        let edges = |m| {
            (0..m)
                .map(|i| format!("a{} b{}\n", i / 500, i % 500))
                .collect::<String>()
        };
        assert_eq!(
            dag_from_text(&(edges(MAX_EDGES) + "a0 b0"))
                .unwrap()
                .edges()
                .len(),
            MAX_EDGES
        );
        let message = dag_from_text(&edges(MAX_EDGES + 1)).unwrap_err();
        assert!(
            message.contains("line 250001: the graph has more than 250000 edges"),
            "{message}"
        );
    }
}
