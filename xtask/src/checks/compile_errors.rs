//! Checks that each invalid constant in `tests/refused.rs` gives the compile error in its `//~` comment.

use std::fs;

use anyhow::{Result, ensure};
use libtest_mimic::Trial;

use super::check;
use crate::shell::{self, host_cargo};

pub fn checks() -> Vec<Trial> {
    vec![check("compile_errors::give_their_numbers", || {
        let source = fs::read_to_string(shell::root().join("tests/refused.rs"))?;
        let marked = source
            .lines()
            .filter_map(|line| line.trim().strip_prefix("//~ "));
        let (mut expected, mut errors): (Vec<_>, _) = (marked.collect(), errors()?);
        expected.sort_unstable();
        errors.sort_unstable();
        ensure!(
            !errors.is_empty() && errors == expected,
            "expected {expected:#?}\nthe compiler reported {errors:#?}"
        );
        Ok(())
    })]
}

fn errors() -> Result<Vec<String>> {
    let mut cargo = host_cargo();
    cargo.args([
        "rustc",
        "--quiet",
        "--package=unitopsort",
        "--test=refused",
        "--profile=check",
    ]);
    let output = cargo
        .args(["--message-format=json", "--", "--cfg=refused"])
        .output()?;
    let error = |line: &str| {
        let diagnostic = &serde_json::from_str::<serde_json::Value>(line).ok()?["message"];
        let text = diagnostic["message"]
            .as_str()
            .filter(|_| diagnostic["level"] == "error")?;
        Some(text.trim_start_matches("evaluation panicked: ").to_owned())
    };
    Ok(String::from_utf8(output.stdout)?
        .lines()
        .filter_map(error)
        .collect())
}
