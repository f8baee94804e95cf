//! `cargo xtask bench`: takes the measurements, and writes them up.

mod baseline;
mod device;
mod figures;
mod host;
mod inputs;
mod report;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{fs, thread};

use anyhow::Result;
use unitopsort_suite::cases;
use unitopsort_suite::trial::Sorter::{self, Heap, Merge, Unstable, UnstableIndices};

use self::device::Sorts;
use self::figures::Figures;
use self::host::Host;
use self::inputs::{AWKWARD, Prepared, SMALL, SUITE, WIDER, prepare};
use self::report::{tables, targets};
use crate::firmware::Profile;
use crate::shell;
use crate::target::Target::{CortexM0, CortexM3};

const SEARCH_STEPS: usize = 20_000;

/// With no part named, runs everything and rewrites docs/benchmarks.md, the chart and the README's
/// headline.
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Args {
    #[command(subcommand)]
    part: Option<Part>,
    #[command(flatten)]
    graphs: Graphs,
}

#[derive(clap::Args, Default)]
struct Graphs {
    /// Graph files that join the suite: one pair of names a line
    files: Vec<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Part {
    /// Everything that runs under QEMU; writes target/bench/device.csv
    Device(Graphs),
    /// Comparisons on the host
    Counts(Graphs),
    /// Only the two sorters and `sort_unstable`, on the Cortex-M3
    M3(Graphs),
    /// UnifiedHeap against a binary heap, on the host and the Cortex-M3
    Queue,
    /// Code, RAM and stack
    Footprint,
    /// Instructions and memory of planning, up to a million vertices
    Planning,
    /// Time on the host
    Time,
    /// Time on the host for 16 free items beside a short and a long chain
    Chain,
    /// Look for the graphs and orders on which MergeSorter does worst
    Search {
        /// Steps in each climb
        #[arg(long, default_value_t = SEARCH_STEPS)]
        steps: usize,
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
    /// Fail if a comparison count or a size has moved from benches/baseline.tsv
    Check,
    /// Rewrite benches/baseline.tsv
    Record,
    /// Rewrite the docs from the figures of the last whole run
    Report,
}

/// The graphs of one run, and what has been measured so far.
struct Run {
    suite: Vec<Prepared>,
    wider: Vec<Prepared>,
    awkward: Vec<Prepared>,
    small: Vec<Prepared>,
    figures: Figures,
}

impl Run {
    fn new(graphs: &Graphs) -> Result<Self> {
        let (suite, small) = inputs::suites(&graphs.files)?;
        let mut figures = Figures::default();
        Ok(Self {
            suite: prepare(SUITE, suite, &mut figures)?,
            wider: prepare(WIDER, cases::wider(), &mut figures)?,
            awkward: prepare(AWKWARD, cases::awkward(), &mut figures)?,
            small: prepare(SMALL, small, &mut figures)?,
            figures,
        })
    }

    fn on_host_sets(&mut self, host: &Host, measurement: &str) -> Result<()> {
        [&self.suite, &self.wider, &self.awkward]
            .into_iter()
            .try_for_each(|set| host.measure_each(measurement, set, &mut self.figures))
    }

    fn search(&mut self, host: &Host, steps: usize, seed: u64) -> Result<()> {
        eprintln!("Searching for the worst inputs");
        host.search(steps, seed, &mut self.figures)?;
        self.on_host_sets(host, "orders")
    }

    /// Returns the firmware that it built at `opt-level = "s"`.
    fn footprint(&mut self, parts: &[&str]) -> Result<Sorts> {
        eprintln!("Measuring code, RAM and stack");
        device::sizes(parts, &mut self.figures)?;
        let firmware = Sorts::build(CortexM3, Profile::Size)?;
        firmware.stack(&self.suite, &mut self.figures)?;
        Ok(firmware)
    }

    fn device(&mut self) -> Result<()> {
        self.footprint(&device::PARTS)?.count(
            &[Merge, Unstable],
            &self.suite,
            &mut self.figures,
        )?;
        eprintln!("Sorting on the Cortex-M3");
        let (m3, figures) = (Sorts::build(CortexM3, Profile::Release)?, &mut self.figures);
        m3.count(&Sorter::ALL, &self.suite, figures)?;
        m3.count(
            &[Merge, Heap, Unstable, UnstableIndices],
            &self.wider,
            figures,
        )?;
        m3.stack(&self.suite, figures)?;
        m3.redundancy(&cases::suite(512), figures)?;
        device::queue(figures)?;
        eprintln!("Sorting on the Cortex-M0");
        Sorts::build(CortexM0, Profile::Release)?.count(&Sorter::ALL, &self.small, figures)?;
        device::write_csv([(CortexM3, &self.suite), (CortexM0, &self.small)], figures)
    }

    fn everything(&mut self) -> Result<()> {
        eprintln!("Counting comparisons");
        let host = Host::build()?;
        self.on_host_sets(&host, "counts")?;
        host.measure(&["queue"], &mut self.figures)?;
        self.device()?;
        device::ensure_same_counts(&self.suite, &self.figures)?;
        device::ensure_same_counts(&self.wider, &self.figures)?;
        self.search(&host, SEARCH_STEPS, 0)?;
        eprintln!("Planning large graphs under Valgrind");
        host.planning(&mut self.figures)?;
        eprintln!("Timing the host");
        host.measure(&["time"], &mut self.figures)?;
        host.measure(&["chain"], &mut self.figures)?;
        host::describe(&mut self.figures)
    }

    /// The figures that the baseline holds.
    fn exact(mut self) -> Result<Figures> {
        let host = Host::build()?;
        self.on_host_sets(&host, "counts")?;
        host.measure(&["queue"], &mut self.figures)?;
        self.footprint(&["merge", "heap", "planning", "unified"])?;
        Ok(self.figures)
    }
}

pub fn run(args: Args) -> Result<()> {
    let graphs = match &args.part {
        Some(Part::Device(graphs) | Part::Counts(graphs) | Part::M3(graphs)) => graphs,
        _ => &args.graphs,
    };
    let (mut run, saved) = (Run::new(graphs)?, folder()?.join("figures.tsv"));
    let sections: &[report::Section] = match args.part {
        Some(Part::Check) => return baseline::check(&run.exact()?),
        Some(Part::Record) => return baseline::record(&run.exact()?),
        Some(Part::Report) => return report::publish(&Figures::read(&saved)?),
        None => {
            run.everything()?;
            fs::write(saved, run.figures.to_string())?;
            report::publish(&run.figures)?;
            &[targets::all]
        }
        Some(Part::Device(_)) => {
            run.device()?;
            eprintln!("Wrote {}", folder()?.join("device.csv").display());
            &[
                tables::m3,
                tables::m0,
                tables::footprint,
                tables::device_queue,
                targets::on_device,
            ]
        }
        Some(Part::Counts(_)) => {
            run.on_host_sets(&Host::build()?, "counts")?;
            &[
                tables::suite,
                tables::wider,
                tables::awkward,
                targets::on_counts,
            ]
        }
        Some(Part::M3(_)) => {
            let (m3, sorters) = (
                Sorts::build(CortexM3, Profile::Release)?,
                [Merge, Heap, Unstable, UnstableIndices],
            );
            m3.count(&sorters, &run.suite, &mut run.figures)?;
            &[tables::m3_brief, targets::on_m3]
        }
        Some(Part::Queue) => {
            Host::build()?.measure(&["queue"], &mut run.figures)?;
            device::queue(&mut run.figures)?;
            &[tables::queue, tables::device_queue, targets::on_queue]
        }
        Some(Part::Footprint) => {
            run.footprint(&device::PARTS)?;
            Sorts::build(CortexM3, Profile::Release)?.stack(&run.suite, &mut run.figures)?;
            &[tables::footprint, targets::on_footprint]
        }
        Some(Part::Planning) => {
            Host::build()?.planning(&mut run.figures)?;
            &[tables::planning]
        }
        Some(Part::Time) => {
            Host::build()?.measure(&["time"], &mut run.figures)?;
            &[tables::time]
        }
        Some(Part::Chain) => {
            Host::build()?.measure(&["chain"], &mut run.figures)?;
            &[tables::long_chain]
        }
        Some(Part::Search { steps, seed }) => {
            run.search(&Host::build()?, steps, seed)?;
            &[
                tables::worst_graphs,
                tables::worst_inputs,
                tables::worst_orders,
            ]
        }
    };
    for section in sections {
        writeln!(io::stdout(), "{}", section(&run.figures)?)?;
    }
    Ok(())
}

/// Where the benchmark keeps its files.
fn folder() -> Result<PathBuf> {
    let folder = shell::root().join("target/bench");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Maps `items` in order, on all cores.
fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let next = AtomicUsize::new(0);
    let worker = || -> Vec<_> {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        claimed
            .map_while(|index| Some((index, work(items.get(index)?))))
            .collect()
    };
    let cores = thread::available_parallelism()?.get();
    let mut results: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
        workers
            .into_iter()
            .flat_map(|worker| worker.join().expect("a worker panicked"))
            .collect()
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
