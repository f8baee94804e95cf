//! A program's folder: what its `bench.toml` declares, and the rows in its `rows.tsv`.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::rows::{self, Run};
use crate::table::Table;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Program {
    /// The name of its folder, its package and its binary.
    #[serde(skip)]
    pub name: String,
    #[serde(default, rename = "build")]
    pub builds: Vec<Build>,
    #[serde(default, rename = "table")]
    pub tables: Vec<Table>,
    /// What each build last printed.
    #[serde(skip)]
    pub runs: Vec<Run>,
}

/// One way to build and run a program.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Build {
    pub name: String,
    /// A triple, or `host`. The default is the Cortex-M3.
    pub target: Option<String>,
    /// A cargo profile. The default is `release`.
    pub profile: Option<String>,
    /// Variables for the compiler, and for the program when it runs on the host.
    pub env: BTreeMap<String, String>,
    /// Whether the program first runs on the host, to write the firmware's input.
    pub input: bool,
    /// The codes whose figures `bench check` takes again.
    pub check: Vec<String>,
}

impl Program {
    /// Reads every program, in the order of their names.
    pub fn all() -> Result<Vec<Self>> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(crate::root().join("benches"))? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            if path(&name, "bench.toml").exists() {
                programs.push(Self::read(&name).with_context(|| format!("in benches/{name}"))?);
            }
        }
        programs.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(programs)
    }

    fn read(name: &str) -> Result<Self> {
        let mut program: Self = toml::from_str(&fs::read_to_string(path(name, "bench.toml"))?)?;
        program.name = name.into();
        let record = path(name, "rows.tsv");
        if record.exists() {
            program.runs = rows::parse_record(&fs::read_to_string(record)?)?;
        }
        Ok(program)
    }

    pub fn save(&self) -> Result<()> {
        if !self.runs.is_empty() {
            let record = String::from_iter(self.runs.iter().map(Run::to_string));
            fs::write(path(&self.name, "rows.tsv"), record)?;
        }
        Ok(())
    }
}

fn path(program: &str, file: &str) -> PathBuf {
    crate::root().join("benches").join(program).join(file)
}
