//! The graph to sort: the built-in one, or the user's, checked for its size and for cycles.

use std::path::Path;

use anyhow::{Result, bail};
use graph_file::{Limits, NamedGraph, Options};
use unitopsort::{Error, growable};
use unitopsort_suite::{Dag, generators};

const LIMITS: Limits = Limits {
    // The largest capacity of a fixed-capacity plan.
    vertices: u16::MAX as usize,
    // The firmware keeps the edges, and they must fit in its flash.
    edges: 250_000,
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

    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        let graph = options.read(path, LIMITS)?;
        Ok(Self {
            title: path.display().to_string(),
            first_edges: show_first_edges(&graph),
            dag: to_dag(graph)?,
            runs: None,
        })
    }
}

fn show_first_edges(graph: &NamedGraph) -> Option<String> {
    let name = |vertex: u32| &graph.names[vertex as usize];
    let edges = graph.edges.iter().take(EDGES_SHOWN);
    let shown: Vec<_> = edges
        .map(|&(from, to)| format!("`{:.60}` -> `{:.60}`", name(from), name(to)))
        .collect();
    let more = if graph.edges.len() > EDGES_SHOWN {
        ", ..."
    } else {
        "."
    };
    (!shown.is_empty()).then(|| format!("Read as: {}{more}", shown.join(", ")))
}

/// A cycle is an error that lists its vertices by name.
fn to_dag(graph: NamedGraph) -> Result<Dag> {
    let (names, mut edges) = (graph.names, graph.edges);
    edges.sort_unstable();
    let mut planner = growable::Planner::new();
    match planner.plan_edges_into(names.len(), &edges, &mut growable::Plan::new()) {
        Err(Error::Cycle { .. }) => {
            let cycle = planner
                .last_cycle()
                .map(|vertex| format!("{:.60}", names[vertex]))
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

    fn refusal(text: &str) -> String {
        read_text(text).err().unwrap()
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
        assert_eq!(shown("a a"), None);
    }

    #[test]
    fn a_cycle_is_shown_by_its_names_alone() {
        let message = refusal("boot 時計\n時計 pll\npll bus\nbus 時計\nbus uart");
        let cycle = message.split_once(": ").unwrap().1;
        assert_eq!(cycle.split(" -> ").count(), 4);
        assert!(
            "時計 -> pll -> bus -> 時計 -> pll -> bus".contains(cycle),
            "{message}"
        );
    }

    #[test]
    fn a_long_cycle_is_abbreviated() {
        let message = refusal(&(chain(1000) + "999 0"));
        assert!(message.contains(" -> (900 more) -> "), "{message}");
        assert_eq!(message.split(" -> ").count(), 102);
    }

    #[test]
    fn a_graph_past_a_limit_is_refused() {
        assert!(read_text(&chain(LIMITS.vertices)).is_ok());
        assert!(refusal(&chain(LIMITS.vertices + 1)).contains("65535 vertices"));
    }
}
