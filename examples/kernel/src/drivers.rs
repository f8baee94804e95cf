//! Plans the drivers' graph once, and sorts their times after each wake-up. Every size comes from the manifest.

use core::fmt::Write;
use core::str::Split;

use unitopsort::borrowed::{MergeSorter, Plan, QuickPlanner};
use unitopsort::{Csr, Error};

use crate::machine::Console;

const WAKE_UPS: [&str; 2] = ["cold boot", "resume"];

pub fn print_timelines(manifest: &str, mut ram: &mut [u32]) -> Result<(), Error> {
    let drivers = || manifest.lines().map(|line| line.split(' '));
    let name = |driver: usize| drivers().nth(driver).and_then(|mut fields| fields.next());
    let count = drivers().count();

    // Row `d` lists what driver `d` waits for. A driver is ready after all of those, so the rows are the reversed graph.
    let offsets = take(&mut ram, count + 1)?;
    let targets = take(&mut ram, drivers().flat_map(waits_for).count())?;
    let mut edges = 0;
    for (driver, fields) in drivers().enumerate() {
        offsets[driver] = edges as u32;
        for needed in waits_for(fields) {
            // `Csr::new` reports an unknown name, as an endpoint that is out of range.
            let earlier = (0..driver).find(|&other| name(other) == Some(needed));
            targets[edges] = earlier.unwrap_or(count) as u32;
            edges += 1;
        }
    }
    offsets[count] = edges as u32;
    let graph = unitopsort::Graph::from_csr(Csr::new(offsets, targets)?).reversed();

    let mut plan = Plan::new(take(&mut ram, Plan::workspace_len(count))?);
    // The planner needs its words only for this call, so they stay in the free RAM.
    QuickPlanner::new(ram).plan_into(&graph, &mut plan)?;
    let mut sorter = MergeSorter::new(take(&mut ram, MergeSorter::workspace_len(count))?);
    let ready_at = take(&mut ram, count)?;

    for (column, title) in WAKE_UPS.into_iter().enumerate() {
        // This stands in for starting the drivers, and reading the clock as each becomes ready.
        for (driver, mut fields) in drivers().enumerate() {
            let needed = &targets[offsets[driver] as usize..offsets[driver + 1] as usize];
            let start = needed.iter().map(|&other| ready_at[other as usize]).max();
            let delay = fields
                .nth(1 + column)
                .and_then(|text| text.parse::<u32>().ok());
            ready_at[driver] = start.unwrap_or(0) + delay.expect("each driver has its delays");
        }
        _ = write!(Console, "{title}");
        for (rank, driver) in sorter.sort(&plan, ready_at)?.iter().enumerate() {
            let (separator, name) = (
                if rank == 0 { ':' } else { ',' },
                name(driver).unwrap_or_default(),
            );
            _ = write!(Console, "{separator} {name} {}", ready_at[driver]);
        }
        _ = writeln!(Console);
    }
    Ok(())
}

fn waits_for(fields: Split<'_, char>) -> impl Iterator<Item = &str> {
    fields.skip(1 + WAKE_UPS.len())
}

/// Takes `len` words off the front of `ram`.
fn take<'a>(ram: &mut &'a mut [u32], len: usize) -> Result<&'a mut [u32], Error> {
    ram.split_off_mut(..len).ok_or(Error::OutOfMemory)
}
