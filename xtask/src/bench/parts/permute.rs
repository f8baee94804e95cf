//! What it costs to move the items into an `Order`.

use anyhow::Result;
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases::seeded;
use unitopsort_suite::keys::Sampler;
use unitopsort_suite::records::{Step, Task};
use unitopsort_suite::trial::{Input, Sorter::Merge};
use unitopsort_suite::{Dag, shapes};

use crate::bench::device::Sorts;
use crate::bench::table::number;
use crate::bench::{Benchmark, Options, Table, in_parallel};
use crate::{firmware::Profile, target::Target::CortexM3};

const KEY_SETS: usize = 8;

/// Cycles per item.
#[derive(Serialize, Deserialize)]
struct Permuted {
    shape: String,
    sorting: f64,
    permuting: f64,
    permuting_shuffled: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Permute(Vec<Permuted>);

impl Benchmark for Permute {
    const NAME: &str = "permute";
    const ABOUT: &str = "Moving the items into order";

    fn measure(_: &Options) -> Result<Self> {
        let firmware = Sorts::build(CortexM3, Profile::Release)?;
        let shapes = [
            ("1024, nothing known", shapes::chain_plus(1024, 1024)),
            ("1008 sorted + 16", shapes::chain_plus(1024, 16)),
            ("2 runs of 512", shapes::chains(&[512; 2])),
            ("8 runs of 128", shapes::chains(&[128; 8])),
            ("grid 32 x 32", shapes::grid(&[32, 32])),
            ("jitter 8 over 1024", shapes::jitter(1024, 8)),
            ("grid 5 x 5", shapes::grid(&[5, 5])),
        ];
        let measured = in_parallel(&shapes, |(shape, dag)| {
            let run = |dag: &Dag| {
                let (sampler, mut rng) = (Sampler::new(dag), seeded(shape));
                let key_sets = [(); KEY_SETS].map(|()| sampler.draw(&mut rng));
                firmware.run(Task::Permute, &[Merge], &Input::encode(dag, &key_sets))
            };
            let (laid_out, shuffled) = (run(dag)?, run(&dag.shuffled(&mut seeded(shape)))?);
            let items = (KEY_SETS * dag.vertex_count()) as f64;
            Ok(Permuted {
                shape: shape.to_string(),
                sorting: laid_out[&Step::Sorting(Merge)] / items,
                permuting: laid_out[&Step::Permuting] / items,
                permuting_shuffled: shuffled[&Step::Permuting] / items,
            })
        });
        measured.map(Self)
    }

    fn tables(&self) -> Vec<Table> {
        vec![Table::new(
            "`Order::permute`, Cortex-M3 cycles per item",
            "On 4-byte items, after `MergeSorter`, at `opt-level = 3`. The items lie as the shape has \
             them, but in the last column their numbers are shuffled.",
            &["shape", "sort and read", "`permute`", "`permute`, shuffled"],
            self.0.iter().map(|row| {
                let costs = [row.sorting, row.permuting, row.permuting_shuffled];
                [row.shape.clone()]
                    .into_iter()
                    .chain(costs.map(number))
                    .collect()
            }),
        )]
    }
}
