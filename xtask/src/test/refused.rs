//! Checks that each invalid constant in `tests/refused.rs` gives the compile error in its `//~` comment.

use std::fs;

use anyhow::{Result, ensure};

use crate::shell::{self, host_cargo};

pub fn run() -> Result<()> {
    let source = fs::read_to_string(shell::root().join("tests/refused.rs"))?;
    let marked = source
        .lines()
        .filter_map(|line| line.trim().strip_prefix("//~ "));
    let mut expected = Vec::from_iter(marked);

    let mut cargo = host_cargo();
    cargo.args([
        "rustc",
        "--test=refused",
        "--profile=test",
        "--message-format=json",
    ]);
    let (_, report) = shell::report(cargo.args(["--", "--cfg=refused"]))?;
    let mut errors = Vec::from_iter(report.lines().filter_map(error));

    expected.sort_unstable();
    errors.sort_unstable();
    ensure!(
        !errors.is_empty() && errors == expected,
        "expected {expected:#?}\nthe compiler reported {errors:#?}"
    );
    Ok(())
}

/// Returns the text of a line of cargo's JSON, if that line is an error.
fn error(line: &str) -> Option<String> {
    let diagnostic = &serde_json::from_str::<serde_json::Value>(line).ok()?["message"];
    let text = diagnostic["message"].as_str()?;
    let text = text.trim_start_matches("evaluation panicked: ");
    (diagnostic["level"] == "error").then(|| text.to_owned())
}
