//! What `Planner` costs at growing sizes: cycles on a device, and instructions and memory on the host.

use std::fs;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases::seeded;
use unitopsort_suite::irregular::KINDS;
use unitopsort_suite::records::{Family, PlanMemory, Step, Task};

use crate::bench::device::Sorts;
use crate::bench::table::{number, power};
use crate::bench::{Benchmark, Goal, Limit::AtMost, Options, Table, folder, host, in_parallel};
use crate::{firmware::Profile, setup::Runtime, shell, target::Target::CortexM3};

const FAMILIES: [Family; 2] = [Family::Earlier, Family::Jitter];
/// The slowest first, so that the others run beside it.
const VERTICES: [usize; 3] = [1_000_000, 100_000, 10_000];
const DEVICE_VERTICES: [usize; 3] = [128, 512, 2048];

#[derive(Serialize, Deserialize)]
struct Planned {
    family: Family,
    vertices: usize,
    instructions: u64,
    memory: PlanMemory,
}

impl Planned {
    fn measure(&(family, vertices): &(Family, usize)) -> Result<Self> {
        let files = tempfile::tempdir_in(folder("")?)?;
        let (graph, profile) = (files.path().join("graph"), files.path().join("profile"));
        let family_name = serde_json::to_string(&family)?;
        host::run::<()>(&[
            "write",
            &family_name,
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
            family,
            vertices,
            instructions: total.context("Cachegrind gave no total")?.trim().parse()?,
            memory: serde_json::from_str(&memory)?,
        })
    }

    /// For each vertex and edge.
    fn instructions_each(&self) -> f64 {
        self.instructions as f64 / self.memory.size as f64
    }

    /// For each vertex and edge.
    fn peak_bytes_each(&self) -> f64 {
        self.memory.peak as f64 / self.memory.size as f64
    }
}

/// The cycles per vertex of each kind of graph, at each of the [`DEVICE_VERTICES`].
fn cycles_on_device() -> Result<Vec<Vec<f64>>> {
    let firmware = Sorts::build(CortexM3, Profile::Release)?;
    in_parallel(&KINDS, |kind| {
        let per_vertex = |&vertices: &usize| {
            let input = kind.draw(vertices, &mut seeded(kind.name));
            Ok(firmware.run(Task::Count, &[], &input)?[&Step::Planning] / vertices as f64)
        };
        DEVICE_VERTICES.iter().map(per_vertex).collect()
    })
}

#[derive(Serialize, Deserialize)]
pub struct Planning {
    device: Vec<Vec<f64>>,
    /// By family, and then by size.
    host: Vec<Planned>,
}

impl Benchmark for Planning {
    const NAME: &str = "planning";
    const ABOUT: &str = "Planning is linear";

    fn measure(_: &Options) -> Result<Self> {
        let graphs = VERTICES.map(|vertices| FAMILIES.map(|family| (family, vertices)));
        let mut planned = in_parallel(graphs.as_flattened(), Planned::measure)?;
        planned.sort_by_key(|planned| (planned.family, planned.vertices));
        Ok(Self {
            device: cycles_on_device()?,
            host: planned,
        })
    }

    fn tables(&self) -> Vec<Table> {
        let sizes = DEVICE_VERTICES.map(|vertices| format!("n = {vertices}"));
        let on_device = Table::new(
            "Cortex-M3 cycles per vertex for `Planner`",
            "`Csr::new` and `Planner::plan_into` at `opt-level = 3`, on one graph of each kind and size, with shuffled \
             vertex numbers.",
            &["graph", &sizes[0], &sizes[1], &sizes[2]],
            KINDS.iter().zip(&self.device).map(|(kind, cycles)| {
                let mut cells = vec![kind.name.into()];
                cells.extend(cycles.iter().copied().map(number));
                cells
            }),
        );
        let on_host = Table::new(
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
            self.host.iter().map(|planned| {
                vec![
                    format!("{}, {}", planned.family.name(), power(planned.vertices)),
                    planned.memory.size.to_string(),
                    number(planned.instructions_each()),
                    number(planned.peak_bytes_each()),
                    number(planned.memory.kept as f64 / planned.vertices as f64),
                ]
            }),
        );
        vec![on_device, on_host]
    }

    fn goals(&self) -> Vec<Goal> {
        let goal = |what, cost: fn(&Planned) -> f64| {
            let (families, _) = self.host.as_chunks::<{ VERTICES.len() }>();
            Goal::each(
                format!("Planning {what} / (n + m), 10^6 over 10^5"),
                AtMost(1.05),
                families.iter().map(|[.., smaller, larger]| {
                    (larger.family.name(), cost(larger) / cost(smaller))
                }),
            )
        };
        vec![
            goal("instructions", Planned::instructions_each),
            goal("peak bytes", Planned::peak_bytes_each),
        ]
    }
}
