//! The measurements that `cargo xtask bench` takes on the host. They are a program of their own so
//! that they are optimized and xtask need not be.
//!
//! Each figure is printed as a line of four tab-separated fields: table, row, column and value.

mod planning;
mod queue;
mod search;
mod sorts;

use std::fmt::Display;
use std::thread;

use anyhow::{Result, anyhow, bail};

/// The peers keep their working memory on the stack, for up to a million items.
const STACK_BYTES: usize = 256 << 20;

fn report(table: &str, row: &str, column: &str, value: impl Display) {
    println!("{table}\t{row}\t{column}\t{value}");
}

fn run() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["counts", ref names_and_files @ ..] => sorts::count(names_and_files),
        ["time"] => sorts::time(),
        ["chain"] => sorts::time_long_chains(),
        ["queue"] => queue::count(),
        ["search", n, steps, seed] => search::graphs(n.parse()?, steps.parse()?, seed.parse()?),
        ["orders", ref names_and_files @ ..] => search::orders(names_and_files),
        ["planning", folder] => planning::write_graphs(folder.as_ref()),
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
