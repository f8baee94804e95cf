//! The measurements that `cargo xtask bench` takes on the host. They are a separate program, so
//! that they can be built with optimization while xtask is built without.
//!
//! Each [record](unitopsort_suite::records) is printed as a line of JSON.

mod inquiry;
mod new_graph;
mod planning;
mod queue;
mod search;
mod slices;
mod sorts;
mod streams;

use std::thread;

use anyhow::{Result, anyhow, bail};

/// The alternatives keep their working memory on the stack, for up to a million items.
const STACK_BYTES: usize = 256 << 20;

fn report(record: &impl serde::Serialize) {
    println!("{}", serde_json::json!(record));
}

fn run() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["counts", file] => sorts::count(file.as_ref()),
        ["new-graph", seed] => new_graph::time(seed.parse()?),
        ["time"] => sorts::time(),
        ["slices"] => slices::time(),
        ["merges"] => streams::time(),
        ["queue"] => queue::count(),
        ["questions", graph] => inquiry::sort(graph),
        ["aims", graph] => inquiry::aim(graph),
        ["search", n, steps, seed] => search::graphs(n.parse()?, steps.parse()?, seed.parse()?),
        ["write", family, n, file] => planning::write_graph(family, n.parse()?, file.as_ref()),
        ["plan", file] => planning::plan_file(file.as_ref()),
        _ => bail!("run this through `cargo xtask bench`"),
    }
}

fn main() -> Result<()> {
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
    worker
        .join()
        .map_err(|_| anyhow!("a measurement panicked"))?
}
