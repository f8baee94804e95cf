//! The platform tests, which build and inspect whole programs. They are reported in libtest's format.

mod compile_errors;
mod failures;
mod linkage;
mod links;
mod package;
mod programs;
mod sanitizer;

use anyhow::{Result, ensure};
use libtest_mimic::{Arguments, Trial};

pub fn run(filter: Option<&str>) -> Result<()> {
    eprintln!("\n== platforms");
    let checks = [
        programs::checks(),
        linkage::checks(),
        compile_errors::checks(),
        package::checks(),
        links::checks(),
        failures::checks(),
        sanitizer::checks(),
    ];
    let options = Arguments {
        filter: filter.map(String::from),
        // Builds would only wait for each other, and overwrite each other's programs.
        test_threads: Some(1),
        ..Arguments::default()
    };
    let conclusion = libtest_mimic::run(&options, checks.into_iter().flatten().collect());
    ensure!(!conclusion.has_failed(), "platform tests failed");
    Ok(())
}

fn check(name: impl Into<String>, body: impl FnOnce() -> Result<()> + Send + 'static) -> Trial {
    Trial::test(name, || body().map_err(|error| format!("{error:#}").into()))
}
