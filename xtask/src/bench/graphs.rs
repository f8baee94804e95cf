//! The sets of graphs. Their keys and their `log2 e(G)` are slow to compute, so they are cached under
//! `target/bench/inputs`.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use unitopsort_suite::cases::{self, Case};
use unitopsort_suite::count::Bits;
use unitopsort_suite::harness::{CAPACITY, Input};
use unitopsort_suite::{Dag, fresh, words};

use super::{folder, in_parallel};

/// The number of vertices in the suite's graphs, except on the Cortex-M0.
const SUITE_VERTICES: usize = 1024;

/// Graphs that are averaged together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Set {
    Suite,
    Wider,
    Hard,
    Fresh,
    /// The user's own graphs, which never appear in the docs.
    Files,
}

impl Set {
    pub fn name(self) -> &'static str {
        match self {
            Self::Suite => "the suite",
            Self::Wider => "the wider set",
            Self::Hard => "the hard set",
            Self::Fresh => "the fresh set",
            Self::Files => "your graphs",
        }
    }
}

/// A graph, and the set that it belongs to.
pub struct InputGraph {
    pub set: Set,
    pub case: Case,
}

/// What the tables say of a graph.
#[derive(Clone, Serialize, Deserialize)]
pub struct Description {
    pub set: Set,
    pub name: String,
    pub what: String,
    pub vertices: usize,
    pub edges: usize,
}

/// The graphs of `sets`. Those of [`Set::Files`] are read from `files`.
pub fn load(sets: &[Set], files: &[PathBuf]) -> Result<Vec<InputGraph>> {
    let mut graphs = Vec::<InputGraph>::new();
    for &set in sets {
        let named = |path: &PathBuf| read(path).with_context(|| path.display().to_string());
        let cases = match set {
            Set::Suite => cases::suite(SUITE_VERTICES),
            Set::Wider => cases::wider(),
            Set::Hard => cases::hard(),
            Set::Fresh => fresh::cases(),
            Set::Files => files.iter().map(named).collect::<Result<_>>()?,
        };
        for case in cases {
            ensure!(
                graphs.iter().all(|other| other.case.name != case.name),
                "two graphs are called {}, so rename the file",
                case.name
            );
            graphs.push(InputGraph { set, case });
        }
    }
    Ok(graphs)
}

/// Applies `measure` to each of `graphs`, on all cores.
pub fn measure_each<R: Send>(
    graphs: &[InputGraph],
    measure: impl Fn(&InputGraph) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    in_parallel(graphs, |graph| {
        measure(graph).with_context(|| format!("on the graph {}", graph.case.name))
    })
}

fn read(path: &Path) -> Result<Case> {
    /// The Cortex-M3's 4 MiB of flash holds each edge twice.
    const MAX_EDGES: usize = 400_000;
    let graph = graph_file::read(path)?;
    for warning in &graph.warnings {
        eprintln!("warning: {}: {warning}", path.display());
    }
    let (n, m) = (graph.names.len(), graph.edges.len());
    ensure!(
        n <= CAPACITY && m <= MAX_EDGES,
        "it has {n} vertices and {m} edges, and the benchmark takes at most {CAPACITY} and {MAX_EDGES}"
    );
    let dag = Dag::new(n, graph.edges).ok();
    let dag = dag.context("it has a cycle, which `cargo xtask demo --graph` will show")?;
    ensure!(
        dag.longest_path_len() < n,
        "it allows only one order, so there is no ratio to log2 e(G)"
    );
    // The name goes into CSV and Markdown without quoting.
    let sanitize = |c: char| {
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
        .map(sanitize)
        .collect();
    Ok(Case::new(name, "from a file", |_| dag))
}

impl InputGraph {
    pub fn describe(&self) -> Description {
        Description {
            set: self.set,
            name: self.case.name.clone(),
            what: self.case.what.clone(),
            vertices: self.case.dag.vertex_count(),
            edges: self.case.dag.edges().len(),
        }
    }

    /// A file that holds the graph and its keys, as an encoded [`Input`].
    pub fn input_file(&self) -> Result<PathBuf> {
        self.cached("input", |file| {
            let input = Input::encode(&self.case.dag, &self.case.key_sets());
            Ok(words::write(file, &input)?)
        })
    }

    /// The words in [`input_file`](Self::input_file).
    pub fn input(&self) -> Result<Vec<u32>> {
        Ok(words::read(&self.input_file()?)?)
    }

    /// `log2 e(G)`.
    pub fn bits(&self) -> Result<Bits> {
        let file = self.cached("bits", |file| {
            Ok(fs::write(file, serde_json::to_vec(&self.case.bits())?)?)
        })?;
        Ok(serde_json::from_slice(&fs::read(file)?)?)
    }

    /// Returns a cached file, and calls `write` to fill it if it is missing. Its name is a hash of
    /// the graph and of the source files that determine its content.
    fn cached(&self, kind: &str, write: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
        let Case { name, dag, .. } = &self.case;
        let mut hasher = DefaultHasher::new();
        (name, dag.vertex_count(), dag.edges()).hash(&mut hasher);
        [
            include_str!("../../../benches/suite/src/cases.rs"),
            include_str!("../../../benches/suite/src/count/down_sets.rs"),
            include_str!("../../../benches/suite/src/count/mod.rs"),
            include_str!("../../../benches/suite/src/count/sampling.rs"),
            include_str!("../../../benches/suite/src/dag.rs"),
            include_str!("../../../benches/suite/src/keys.rs"),
            include_str!("../../../benches/suite/src/harness/input.rs"),
        ]
        .hash(&mut hasher);
        let inputs = folder("inputs")?;
        let file = inputs.join(format!("{:016x}.{kind}", hasher.finish()));
        if !file.exists() {
            // An interrupted run must not leave half a file under the final name.
            let partial = tempfile::NamedTempFile::new_in(&inputs)?;
            write(partial.path())?;
            partial.persist(&file)?;
        }
        Ok(file)
    }
}
