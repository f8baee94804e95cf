//! The graphs, with their keys and `log2 e(G)`, which are slow to make and so are kept under
//! `target/bench`.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use unitopsort_suite::cases::{self, Case};
use unitopsort_suite::trial::{CAPACITY, Input, SMALL_CAPACITY};
use unitopsort_suite::{Dag, words};

use super::figures::Figures;
use super::{folder, in_parallel};

/// The names of the sets of graphs, which are also the tables that describe them.
pub const SUITE: &str = "suite";
pub const WIDER: &str = "wider";
pub const AWKWARD: &str = "awkward";
pub const SMALL: &str = "small";

/// A graph that is ready to be measured.
pub struct Prepared {
    pub case: Case,
    /// Holds an encoded [`Input`].
    pub file: PathBuf,
    pub key_sets: usize,
}

/// The generated graphs and those in `files`, at full size and at the size that the Cortex-M0
/// holds.
pub fn suites(files: &[PathBuf]) -> Result<(Vec<Case>, Vec<Case>)> {
    let (mut suite, mut small) = (cases::suite(1024), cases::suite(SMALL_CAPACITY));
    let others = [cases::wider(), cases::awkward()].concat();
    for path in files {
        let case = read(path).with_context(|| path.display().to_string())?;
        ensure!(
            suite
                .iter()
                .chain(&others)
                .all(|other| other.name != case.name),
            "{}: another graph is called {}, so rename the file",
            path.display(),
            case.name
        );
        if case.dag.vertex_count() <= SMALL_CAPACITY {
            small.push(case.clone());
        }
        suite.push(case);
    }
    Ok((suite, small))
}

fn read(path: &Path) -> Result<Case> {
    /// The Cortex-M3's 4 MiB of flash holds each edge twice.
    const MOST_EDGES: usize = 400_000;
    let graph = graph_file::read(path)?;
    let (n, m) = (graph.names.len(), graph.edges.len());
    ensure!(
        n <= CAPACITY && m <= MOST_EDGES,
        "it has {n} vertices and {m} edges, and the benchmark takes at most {CAPACITY} and {MOST_EDGES}"
    );
    let dag = Dag::new(n, graph.edges).ok();
    let dag = dag.context("it has a cycle, which `cargo xtask demo --graph` will show")?;
    ensure!(
        dag.split_longest_path().0.len() < n,
        "it allows only one order, so there is no ratio to log2 e(G)"
    );
    // The name goes into CSV, Markdown and SVG as it is.
    let plain = |c: char| {
        if c.is_alphanumeric() || "-+.".contains(c) {
            c
        } else {
            '_'
        }
    };
    let name: String = path
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .chars()
        .map(plain)
        .collect();
    Ok(Case::new(name, "from a file", |_| dag))
}

/// Prepares `cases`, and describes them in the table `set`.
pub fn prepare(set: &str, cases: Vec<Case>, figures: &mut Figures) -> Result<Vec<Prepared>> {
    let cached = in_parallel(&cases, cache)?;
    let mut prepared = Vec::new();
    for (case, file) in cases.into_iter().zip(cached) {
        let bits = fs::read_to_string(file.with_extension("bits"))?;
        figures.add(set, &case.name, "what", &case.what);
        figures.add(set, &case.name, "vertices", case.dag.vertex_count());
        figures.add(set, &case.name, "edges", case.dag.edges().len());
        figures.add(set, &case.name, "bits", bits.trim_start_matches('~'));
        figures.add(set, &case.name, "exact", !bits.starts_with('~'));
        let key_sets = Input::decode(&words::read(&file)?).key_sets().len();
        prepared.push(Prepared {
            case,
            file,
            key_sets,
        });
    }
    Ok(prepared)
}

/// The file of the case's input, beside which lies its `log2 e(G)`. It is named after all that
/// decides the two.
fn cache(case: &Case) -> Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    (&case.name, case.dag.vertex_count(), case.dag.edges()).hash(&mut hasher);
    for source in [
        include_str!("../../../benches/suite/src/cases.rs"),
        include_str!("../../../benches/suite/src/count/down_sets.rs"),
        include_str!("../../../benches/suite/src/count/mod.rs"),
        include_str!("../../../benches/suite/src/count/sampling.rs"),
        include_str!("../../../benches/suite/src/dag.rs"),
        include_str!("../../../benches/suite/src/keys.rs"),
        include_str!("../../../benches/suite/src/trial/input.rs"),
    ] {
        source.hash(&mut hasher);
    }
    let inputs = folder()?.join("inputs");
    fs::create_dir_all(&inputs)?;
    let file = inputs.join(format!("{:016x}", hasher.finish()));
    if !file.exists() {
        let bits = case.bits();
        let mark = if bits.exact { "" } else { "~" };
        fs::write(file.with_extension("bits"), format!("{mark}{}", bits.value))?;
        // An interrupted run must not leave half a file under the final name.
        let partial = tempfile::NamedTempFile::new_in(&inputs)?;
        words::write(partial.path(), &Input::encode(&case.dag, &case.key_sets()))?;
        partial.persist(&file)?;
    }
    Ok(file)
}
