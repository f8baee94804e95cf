//! Runs the firmware in `support/firmware` under QEMU, and reads its records.

use std::collections::BTreeMap;

use anyhow::Result;
use serde::de::DeserializeOwned;
use unitopsort_suite::harness::{LOAD_ADDRESS, Sorter};
use unitopsort_suite::records::{Step, Task};
use unitopsort_suite::words;

use super::parse_records;
use crate::firmware::{Firmware, Profile};
use crate::{cycles, emulator, image::Image, target::Target};

/// Runs `image` with `input` in its flash, and returns what it reports.
pub fn run<T: DeserializeOwned>(image: &Image, input: &[u32]) -> Result<Vec<T>> {
    run_with(image, input, &[])
}

/// Like [`run`], for firmware that calls `board::count_cycles`. `wait_states` is the delay
/// of the flash.
pub fn run_with_cycles<T: DeserializeOwned>(
    image: &Image,
    input: &[u32],
    wait_states: u32,
) -> Result<Vec<T>> {
    let [flag, plugin] = cycles::arguments(image.target(), wait_states)?;
    run_with(image, input, &[&flag, &plugin])
}

fn run_with<T: DeserializeOwned>(image: &Image, input: &[u32], args: &[&str]) -> Result<Vec<T>> {
    let file = tempfile::NamedTempFile::new()?;
    words::write(file.path(), &[&[input.len() as u32], input].concat())?;
    let path = file.path().display().to_string().replace(',', ",,");
    let loader = format!("loader,file={path},addr={LOAD_ADDRESS},force-raw=on");
    let lines = emulator::run(image, &[&["-device", &loader], args].concat())?;
    parse_records(&lines.join("\n"))
}

/// Fails unless the model gives the expected cycles for some loops of known cost on `target`.
pub fn check_cycle_model(target: Target) -> Result<()> {
    let image = Firmware::program("calibration").build(target)?;
    run_with_cycles::<()>(&image, &[], 0).map(drop)
}

/// The firmware that plans and sorts any graph.
pub struct Sorts(Image);

impl Sorts {
    pub fn build(target: Target, profile: Profile) -> Result<Self> {
        Ok(Self(
            Firmware::program("sorts").profile(profile).build(target)?,
        ))
    }

    /// The cost of each step of `task`, on an encoded `Input`.
    pub fn run(
        &self,
        task: Task,
        sorters: &[Sorter],
        input: &[u32],
    ) -> Result<BTreeMap<Step, f64>> {
        let selected = sorters.iter().map(|sorter| sorter.bit()).sum();
        let input = [&[task as u32, selected], input].concat();
        let costs = match task {
            Task::Instructions | Task::Stack => run(&self.0, &input)?,
            Task::Cycles => run_with_cycles(&self.0, &input, 0)?,
        };
        Ok(BTreeMap::from_iter(costs))
    }
}
