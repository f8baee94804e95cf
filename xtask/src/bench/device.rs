//! Builds the firmware in `benches/firmware` and runs it under QEMU.

use std::fmt::Write;
use std::fs;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use unitopsort_suite::cases::Case;
use unitopsort_suite::trial::{Input, LOAD_ADDRESS, Sorter};
use unitopsort_suite::{words, workloads};

use super::figures::{Figures, fields};
use super::inputs::Prepared;
use super::{folder, in_parallel};
use crate::firmware::{Firmware, Profile};
use crate::{emulator, image::Image, setup::Compiler, target::Target};

const PACKAGE: &str = "unitopsort-bench-firmware";
const TIMEOUT: Duration = Duration::from_secs(300);

/// The parts whose code is measured, by the names that the `footprint` firmware knows.
pub const PARTS: [&str; 7] = [
    "merge",
    "heap",
    "planning",
    "unified",
    "sort_unstable",
    "sort_unstable_indices",
    "binary_heap",
];

/// The table that holds a board's `instructions` or `comparisons`.
pub fn table(target: Target, measure: &str) -> String {
    format!("{target} {measure}")
}

/// Runs `image` with `input` in its flash, and returns each table, column and value that it
/// reports.
fn run(image: &Image, input: &[u32]) -> Result<Vec<(String, String, f64)>> {
    let file = tempfile::NamedTempFile::new()?;
    words::write(file.path(), &[&[input.len() as u32], input].concat())?;
    let path = file.path().display().to_string().replace(',', ",,");
    let loader = format!("loader,file={path},addr={LOAD_ADDRESS},force-raw=on");
    let parse = |line: &String| {
        let [table, column, value] = fields(line)?;
        Ok((table.into(), column.into(), value.parse()?))
    };
    emulator::run_with(image, &["-device", &loader], TIMEOUT)?
        .iter()
        .map(parse)
        .collect()
}

/// The firmware that plans and sorts any graph.
pub struct Sorts(Image, Profile);

impl Sorts {
    pub fn build(target: Target, profile: Profile) -> Result<Self> {
        Ok(Self(
            Firmware::bin(PACKAGE, "sorts")
                .profile(profile)
                .build(target)?,
            profile,
        ))
    }

    fn run(
        &self,
        sorters: &[Sorter],
        stack: bool,
        input: &[u32],
    ) -> Result<Vec<(String, String, f64)>> {
        let selected = sorters.iter().map(|sorter| sorter.bit()).sum();
        run(&self.0, &[&[selected, stack.into()], input].concat())
    }

    /// The mean instructions and comparisons of a sort, and the instructions of planning.
    pub fn count(
        &self,
        sorters: &[Sorter],
        graphs: &[Prepared],
        figures: &mut Figures,
    ) -> Result<()> {
        let results = in_parallel(graphs, |graph| {
            let reported = self.run(sorters, false, &words::read(&graph.file)?);
            reported.with_context(|| format!("on the graph {}", graph.case.name))
        })?;
        for (graph, reported) in graphs.iter().zip(results) {
            for (mut measure, column, total) in reported {
                let runs = if column == "planning" {
                    1
                } else {
                    graph.key_sets
                };
                if self.1 == Profile::Size {
                    measure += " at s";
                }
                figures.add(
                    &table(self.0.target(), &measure),
                    &graph.case.name,
                    &column,
                    total / runs as f64,
                );
            }
        }
        Ok(())
    }

    /// The most stack that each sort, and planning, takes on any of `graphs`.
    pub fn stack(&self, graphs: &[Prepared], figures: &mut Figures) -> Result<()> {
        use Sorter::{BinaryHeap, Heap, Merge, Unstable, UnstableIndices};
        let sorters = [Merge, Heap, Unstable, UnstableIndices, BinaryHeap];
        let results = in_parallel(graphs, |graph| {
            self.run(&sorters, true, &words::read(&graph.file)?)
        })?
        .concat();
        for part in sorters.map(Sorter::name).into_iter().chain(["planning"]) {
            let bytes = results
                .iter()
                .filter(|figure| figure.1 == part)
                .map(|figure| figure.2);
            let most = bytes.reduce(f64::max).context("no stack was measured")?;
            figures.add("stack", part, self.1.name(), most);
        }
        Ok(())
    }

    /// Sorts each graph's keys as it is, and again with an edge for every pair that it orders.
    pub fn redundancy(&self, graphs: &[Case], figures: &mut Figures) -> Result<()> {
        let results = in_parallel(graphs, |case| {
            let (key_sets, mut found) = (case.key_sets(), Figures::default());
            for (form, dag) in [("given", &case.dag), ("closed", &case.dag.closure())] {
                found.add(form, &case.name, "edges", dag.edges().len());
                let input = Input::encode(dag, &key_sets);
                for (measure, column, total) in
                    self.run(&[Sorter::Merge, Sorter::Heap], false, &input)?
                {
                    if column != "planning" {
                        found.add(
                            form,
                            &case.name,
                            &format!("{column} {measure}"),
                            total / key_sets.len() as f64,
                        );
                    }
                }
            }
            Ok(found.0)
        })?;
        figures.0.extend(results.concat());
        Ok(())
    }
}

/// Fails unless the Cortex-M3 made the host's comparisons, though its indices are narrower.
pub fn ensure_same_counts(graphs: &[Prepared], figures: &Figures) -> Result<()> {
    for name in graphs.iter().map(|graph| &graph.case.name) {
        for sorter in [Sorter::Merge, Sorter::Heap].map(Sorter::name) {
            let host = figures.get("comparisons", name, sorter)?;
            let device = figures.get(&table(Target::CortexM3, "comparisons"), name, sorter)?;
            ensure!(
                host == device,
                "{sorter} on {name}: {host} comparisons on the host, {device} on the device"
            );
        }
    }
    Ok(())
}

/// Writes `device.csv`: the mean of one sort, rounded, for each board, graph of its suite and
/// sorter.
pub fn write_csv(boards: [(Target, &[Prepared]); 2], figures: &Figures) -> Result<()> {
    let mut csv = String::from("target,graph,sorter,comparisons,instructions\n");
    for (target, graphs) in boards {
        for name in graphs.iter().map(|graph| &graph.case.name) {
            for sorter in Sorter::ALL.map(Sorter::name) {
                let get = |measure| figures.get(&table(target, measure), name, sorter);
                writeln!(
                    csv,
                    "{target},{name},{sorter},{:.0},{:.0}",
                    get("comparisons")?,
                    get("instructions")?
                )?;
            }
        }
    }
    Ok(fs::write(folder()?.join("device.csv"), csv)?)
}

/// Both queues on the Cortex-M3. Totals are divided by the items pushed.
pub fn queue(figures: &mut Figures) -> Result<()> {
    let image = Firmware::bin(PACKAGE, "queue").build(Target::CortexM3)?;
    let workloads: Vec<_> = workloads::sequences(1024)
        .into_iter()
        .chain(workloads::timers())
        .collect();
    let results = in_parallel(&workloads, |workload| {
        run(
            &image,
            &[
                &[workload.live as u32, workload.checksum()],
                &workload.keys[..],
            ]
            .concat(),
        )
    })?;
    for (workload, reported) in workloads.iter().zip(results) {
        for (measure, queue, value) in reported {
            let items = match measure.as_str() {
                "instructions" | "comparisons" => workload.keys.len(),
                "filling" => workload.live,
                _ => 1,
            };
            figures.add(
                "device queue",
                workload.name,
                &format!("{queue} {measure}"),
                value / items as f64,
            );
        }
    }
    Ok(())
}

/// The size of each type, and the flash that each of `parts` adds at `opt-level = "s"`, on the
/// Cortex-M3.
pub fn sizes(parts: &[&str], figures: &mut Figures) -> Result<()> {
    let build = |firmware: Firmware| firmware.profile(Profile::Size).build(Target::CortexM3);
    for (capacity, part, bytes) in run(&build(Firmware::bin(PACKAGE, "types"))?, &[])? {
        figures.add("bytes", &part, &capacity, bytes);
    }
    let flash = |part: &str| -> Result<u64> {
        let sizes = build(Firmware::bin(PACKAGE, "footprint").env("MEASURED", part))?.sizes()?;
        Ok(sizes.text + sizes.rodata + sizes.data)
    };
    let bare = flash("nothing")?;
    for part in parts {
        let with_part = flash(part)?;
        ensure!(
            with_part > bare,
            "the firmware for {part} holds no code for it"
        );
        figures.add("code", part, Profile::Size.name(), with_part - bare);
    }
    figures.add(
        "setting",
        "device",
        "compiler",
        Compiler::for_target(Target::CortexM3)?.version()?.trim(),
    );
    Ok(())
}
