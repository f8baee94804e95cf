//! Cargo's runner for other targets. It reports an embedded-test suite as libtest does, with one
//! emulator for each test, and simply runs any other program.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use libtest_mimic::{Arguments, Failed, Trial};
use object::{Object, ObjectSection, ObjectSymbol};
use serde_json::Value;

use crate::emulator::{self, DEFAULT_TIMEOUT, Ending, Image};
use crate::{cycles, shell, target::Target};

/// The time allowed to a program under the cycle model, which slows QEMU down many times.
const MODELLED_TIMEOUT: Duration = Duration::from_secs(1800);

#[derive(clap::Args)]
pub struct Args {
    /// Load the model that `board::count_cycles` reads
    #[arg(long)]
    cycles: bool,
    /// Copy this file into the flash at 0x80000, as the program's input
    #[arg(long, value_name = "FILE")]
    load: Option<PathBuf>,
    /// The triple that the program was built for
    target: Target,
    /// The linked program
    program: PathBuf,
    /// libtest's options for a test suite, or the arguments of a WASI program
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    rest: Vec<String>,
}

pub fn run(args: Args) -> Result<()> {
    let image = Arc::new(Image::open(args.target, &args.program)?);
    let Some(tests) = find_tests(&image)? else {
        return run_program(&image, args);
    };
    let options = Arguments::from_iter(["test".into()].into_iter().chain(args.rest));
    let show_log = options.nocapture || options.show_output;
    let trials = tests.into_iter().map(|test| {
        let (image, ignored) = (Arc::clone(&image), test.ignored);
        Trial::test(test.name.clone(), move || test.run(&image, show_log))
            .with_ignored_flag(ignored)
    });
    let conclusion = libtest_mimic::run(&options, trials.collect());
    ensure!(!conclusion.has_failed(), "tests failed on {}", args.target);
    Ok(())
}

fn run_program(image: &Image, args: Args) -> Result<()> {
    let (mut options, mut timeout) = (Vec::new(), DEFAULT_TIMEOUT);
    // Cargo also passes test filters to the empty host-only suites, and QEMU would reject them.
    if args.target == Target::Wasi {
        options = args.rest;
    }
    if args.cycles {
        options.extend(["-plugin".into(), cycles::plugin(args.target)?]);
        timeout = MODELLED_TIMEOUT;
    }
    if let Some(file) = &args.load {
        let file = shell::qemu_escaped(file);
        let loader = format!("loader,file={file},addr=0x80000,force-raw=on");
        options.extend(["-device".into(), loader]);
    }
    let emulator::Outcome { ending, lines } = emulator::observe(image, &options, timeout)?;
    lines.iter().for_each(|line| println!("{line}"));
    ensure!(ending == Ending::Success, "the program {ending}");
    Ok(())
}

struct DeviceTest {
    name: String,
    entry: u32,
    ignored: bool,
    should_panic: bool,
    timeout: Duration,
}

impl DeviceTest {
    fn run(&self, image: &Image, show_log: bool) -> Result<(), Failed> {
        let args = [
            "-semihosting-config".into(),
            format!("arg=run_addr,arg={}", self.entry),
        ];
        let outcome =
            emulator::observe(image, &args, self.timeout).map_err(|e| format!("{e:#}"))?;
        let expected = if self.should_panic {
            Ending::Panic
        } else {
            Ending::Success
        };
        if outcome.ending == expected {
            if show_log {
                outcome.lines.iter().for_each(|line| println!("{line}"));
            }
            return Ok(());
        }
        let unmet = if self.should_panic {
            ", but should have panicked"
        } else {
            ""
        };
        let mut lines = outcome.lines;
        lines.push(format!("the test {}{unmet}", outcome.ending));
        Err(lines.join("\n").into())
    }
}

/// Returns the tests in an embedded-test suite, or `None` for another kind of program.
///
/// Each test is a symbol whose name is a JSON object. It points to three words: the entry point, and
/// the address and length of the module's path.
fn find_tests(image: &Image) -> Result<Option<Vec<DeviceTest>>> {
    if image.target == Target::Wasi {
        return Ok(None);
    }
    let elf = image.elf()?;
    let Some(section) = elf.section_by_name(".embedded_test") else {
        return Ok(None);
    };
    let mut tests = Vec::new();
    for symbol in elf
        .symbols()
        .filter(|s| s.section_index() == Some(section.index()))
    {
        let Ok(fields @ Value::Object(_)) = serde_json::from_str(symbol.name()?) else {
            continue;
        };
        let unreadable = || format!("cannot read the test {fields}");
        let record = section.data_range(symbol.address(), 12)?;
        let (&[entry, path, length], _) = record.with_context(unreadable)?.as_chunks() else {
            anyhow::bail!(unreadable());
        };
        let [entry, path, length] = [entry, path, length].map(u32::from_le_bytes);
        let constants = elf.section_by_name(".rodata").with_context(unreadable)?;
        let path = constants.data_range(path.into(), length.into())?;
        let path = str::from_utf8(path.with_context(unreadable)?)?;
        // As in libtest, a test's name does not include the crate's name.
        let mut name: Vec<&str> = path.split("::").skip(1).collect();
        name.push(fields["name"].as_str().with_context(unreadable)?);
        tests.push(DeviceTest {
            name: name.join("::"),
            entry,
            ignored: fields["ignored"] == true,
            should_panic: fields["should_panic"] == true,
            timeout: fields["timeout"]
                .as_u64()
                .map_or(DEFAULT_TIMEOUT, Duration::from_secs),
        });
    }
    tests.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(Some(tests))
}
