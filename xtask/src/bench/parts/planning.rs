//! Shows that `Planner` is linear: its instructions and memory on the host, at growing sizes. The part
//! `new-graph` has its cycles on a device.

use std::fs;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::PlanMemory;

use crate::bench::table::{number, power, range, wrap};
use crate::bench::{Benchmark, Block, Options, Table, folder, host, in_parallel};
use crate::{setup::Runtime, shell};

const FAMILIES: [&str; 2] = ["earlier", "jitter"];
/// The slowest is first, so that the others run in parallel with it.
const VERTICES: [usize; 3] = [1_000_000, 100_000, 10_000];

#[derive(Serialize, Deserialize)]
struct Planned {
    family: String,
    vertices: usize,
    instructions: u64,
    memory: PlanMemory,
}

impl Planned {
    fn measure(&(family, vertices): &(&str, usize)) -> Result<Self> {
        let files = tempfile::tempdir_in(folder("")?)?;
        let (graph, profile) = (files.path().join("graph"), files.path().join("profile"));

        host::run::<()>(&[
            "write",
            family,
            &vertices.to_string(),
            &graph.to_string_lossy(),
        ])?;

        let mut valgrind = Runtime::Valgrind.command()?;
        valgrind.args([
            "--tool=cachegrind",
            "--cache-sim=no",
            "--log-file=/dev/null",
        ]);
        valgrind.arg(format!("--cachegrind-out-file={}", profile.display()));
        let memory = shell::read(valgrind.arg(host::program()?).arg("plan").arg(graph))?;
        let profile = fs::read_to_string(profile)?;
        let total = profile
            .lines()
            .find_map(|line| line.strip_prefix("summary: "));
        Ok(Self {
            family: family.into(),
            vertices,
            instructions: total.context("Cachegrind gave no total")?.trim().parse()?,
            memory: serde_json::from_str(&memory)?,
        })
    }

    /// An element is a vertex or an edge.
    fn instructions_per_element(&self) -> f64 {
        self.instructions as f64 / self.memory.size as f64
    }

    fn peak_bytes_per_element(&self) -> f64 {
        self.memory.peak as f64 / self.memory.size as f64
    }
}

/// Ordered by family, and then by size.
#[derive(Serialize, Deserialize)]
pub struct Planning(Vec<Planned>);

impl Benchmark for Planning {
    const NAME: &str = "planning";
    const ABOUT: &str = "Instructions and memory of `Planner` at growing sizes";

    fn measure(_: &Options) -> Result<Self> {
        let graphs = VERTICES.map(|vertices| FAMILIES.map(|family| (family, vertices)));
        let mut planned = in_parallel(graphs.as_flattened(), Planned::measure)?;
        planned.sort_by_key(|planned| (planned.family.clone(), planned.vertices));
        Ok(Self(planned))
    }

    fn tables(&self) -> Vec<Table> {
        let table = Table::new(
            "Instructions and memory on the host",
            "`growable::Plan::from_edges`, with about ten edges per vertex. Cachegrind counts the \
             instructions, including the few that read the edges from a file, and a counting allocator \
             the memory. A `growable` plan has 32-bit indices, so it is larger than a fixed one.",
            &[
                "graph, n",
                "n + m",
                "instructions / (n + m)",
                "peak bytes / (n + m)",
                "plan bytes / n",
            ],
            self.0.iter().map(|planned| {
                vec![
                    format!("{}, {}", planned.family, power(planned.vertices)),
                    planned.memory.size.to_string(),
                    number(planned.instructions_per_element()),
                    number(planned.peak_bytes_per_element()),
                    number(planned.memory.kept as f64 / planned.vertices as f64),
                ]
            }),
        );
        vec![table]
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        let (families, _) = self.0.as_chunks::<{ VERTICES.len() }>();
        let [earlier, jitter] = [0, 1].map(|family| {
            range(
                families[family]
                    .iter()
                    .map(Planned::instructions_per_element),
            )
        });
        let text = format!(
            "On the host, from 10^4 to 10^6 vertices with ten edges each, `Planner` takes {earlier} instructions per \
             vertex or edge on random graphs, and {jitter} on graphs of jitter. Its peak memory is {} bytes per vertex or edge.",
            range(self.0.iter().map(Planned::peak_bytes_per_element))
        );
        Ok(vec![("planning", wrap(&text))])
    }
}
