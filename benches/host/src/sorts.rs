//! Comparisons and time for every sort.

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use unitopsort::growable::{HeapSorter, MergeSorter, Plan};
use unitopsort::{Csr, Graph};
use unitopsort_suite::cases::seeded;
use unitopsort_suite::harness::{self, Comparisons, Input, Meter, Sorter};
use unitopsort_suite::keys::Sampler;
use unitopsort_suite::records::SortTimes;
use unitopsort_suite::{Dag, generators, words};

use crate::report;

/// At least the vertices of the largest graph that is timed.
const TIMED_CAPACITY: usize = 1 << 20;

struct Nanoseconds;

impl Meter for Nanoseconds {
    type Key = u32;

    fn cost(work: &mut dyn FnMut() -> u32) -> (u32, u64) {
        let start = Instant::now();
        let result = black_box(work());
        (result, start.elapsed().as_nanos() as u64)
    }
}

fn plan(input: &Input<'_>) -> Result<Plan> {
    let csr = Csr::new(input.successors.offsets, input.successors.targets)?;
    Ok(Plan::from_graph(&Graph::from_csr(csr))?)
}

/// One input, and sorters that keep their memory from one sort to the next.
struct Bench<'a> {
    input: Input<'a>,
    plan: Plan,
    merge: MergeSorter,
    heap: HeapSorter,
}

impl<'a> Bench<'a> {
    fn new(words: &'a [u32]) -> Result<Self> {
        let input = Input::decode(words);
        Ok(Self {
            plan: plan(&input)?,
            input,
            merge: MergeSorter::new(),
            heap: HeapSorter::new(),
        })
    }

    /// The mean cost of a sort and a read of its result.
    fn mean<M: Meter, const N: usize>(&mut self, sorter: Sorter) -> Result<f64> {
        let (input, plan) = (&self.input, &self.plan);
        let cost = match sorter {
            Sorter::Merge => harness::measure::<M, N>(input, |keys| {
                self.merge
                    .sort(plan, keys)
                    .map_or(0, |order| harness::checksum(order.iter()))
            }),
            Sorter::Heap => harness::measure::<M, N>(input, |keys| {
                self.heap
                    .sort(plan, keys)
                    .map_or(0, |order| harness::checksum(order.iter()))
            }),
            alternative => harness::measure_alternative::<M, u32, N>(alternative, input),
        };
        let cost = cost.map_err(|_| anyhow!("{} gave a wrong order", sorter.name()))?;
        Ok(cost.total as f64 / input.key_sets().len() as f64)
    }
}

/// Reports each sort's mean comparisons on the input in `file`.
pub fn count(file: &Path) -> Result<()> {
    let words = words::read(file)?;
    let mut bench = Bench::new(&words)?;
    for sorter in Sorter::ALL {
        report(&(
            sorter,
            bench.mean::<Comparisons, { harness::CAPACITY }>(sorter)?,
        ));
    }
    Ok(())
}

/// Repeats `measure` and returns its smallest result. It runs twice, or once if that takes over a
/// second, and then again until a tenth of a second has passed.
fn fastest(mut measure: impl FnMut() -> Result<f64>) -> Result<f64> {
    let start = Instant::now();
    let mut fastest = measure()?;
    let mut limit = Duration::from_secs(1);
    while start.elapsed() <= limit {
        fastest = fastest.min(measure()?);
        limit = Duration::from_millis(100);
    }
    Ok(fastest)
}

/// Shuffles the graph, and draws enough sets of keys that the branch predictor cannot learn them.
fn timed_input(dag: &Dag) -> Vec<u32> {
    let mut rng = seeded("time");
    let dag = dag.shuffled(&mut rng);
    let sampler = Sampler::new(&dag);
    let sets = 64_000_usize.div_ceil(dag.vertex_count());
    Input::encode(
        &dag,
        &(0..sets)
            .map(|_| sampler.draw(&mut rng))
            .collect::<Vec<_>>(),
    )
}

/// Times every sort, and planning, in nanoseconds per item.
pub fn time() -> Result<()> {
    for (n, rows) in [(1000, 25), (100_000, 250), (1_000_000, 1000)] {
        for (name, dag) in [
            ("no-edges", generators::chain_plus(n, n)),
            ("chain+16", generators::chain_plus(n, 16)),
            ("8-chains", generators::chains(&[n / 8; 8])),
            ("grid", generators::grid(&[rows, n / rows])),
        ] {
            let words = timed_input(&dag);
            let mut bench = Bench::new(&words)?;
            let mut sorts = [0.0; Sorter::ALL.len()];
            for (time, sorter) in sorts.iter_mut().zip(Sorter::ALL) {
                *time = fastest(|| bench.mean::<Nanoseconds, TIMED_CAPACITY>(sorter))? / n as f64;
            }
            let time = fastest(|| {
                let start = Instant::now();
                plan(&bench.input).map(|_plan| start.elapsed().as_nanos() as f64)
            })?;
            report(&SortTimes {
                graph: name.into(),
                items: n,
                planning: time / n as f64,
                sorts,
            });
        }
    }
    Ok(())
}
