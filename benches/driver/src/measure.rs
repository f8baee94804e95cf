//! Has xtask build and run a program, and collects the rows that it prints.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection};

use crate::program::Build;
use crate::rows::Run;

const CORTEX_M3: &str = "thumbv7m-none-eabi";

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Record,
    /// The program sees `BENCH_CHECK`, and may leave out the codes that are not checked.
    Check,
}

/// Measures each build of the program that is named beside it. Firmware runs in parallel. A program
/// on the host, which may read a clock, then runs alone.
pub fn all(builds: &[(&str, &Build)], purpose: Purpose) -> Result<Vec<Run>> {
    let measure = |&(program, build): &(&str, &Build)| {
        eprintln!("Measuring {program}, build {}", build.name);
        let job = Job {
            program,
            build,
            purpose,
        };
        job.run()
            .with_context(|| format!("{program}, build {}", build.name))
    };
    let mut runs = Vec::from_iter(builds.iter().map(|_| None));
    let firmware = builds.iter().zip(&mut runs);
    let firmware = Mutex::new(firmware.filter(|((_, build), _)| is_firmware(build)));
    let next = || firmware.lock().expect("a worker panicked").next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some((build, run)) = next() {
                    *run = Some(measure(build));
                }
            });
        }
    });
    let finish = |(build, run): (_, Option<_>)| run.unwrap_or_else(|| measure(build));
    builds.iter().zip(runs).map(finish).collect()
}

fn target(build: &Build) -> &str {
    build.target.as_deref().unwrap_or(CORTEX_M3)
}

fn is_firmware(build: &Build) -> bool {
    target(build).starts_with("thumb")
}

struct Job<'a> {
    program: &'a str,
    build: &'a Build,
    purpose: Purpose,
}

impl Job<'_> {
    fn run(&self) -> Result<Run> {
        let (printed, compiler) = match target(self.build) {
            "host" => (output(&mut self.on_host(self.profile()))?, own_compiler()?),
            _ => self.run_in_emulator()?,
        };
        let mut run = Run::new(&self.build.name, &compiler);
        let mut bare = None;
        for row in String::from_utf8(printed)?.lines() {
            run.add(row, |value| {
                let Some(setting) = value.strip_prefix("flash of ") else {
                    return Ok(value.parse()?);
                };
                let bare = match bare {
                    Some(bytes) => bytes,
                    None => *bare.insert(self.flash(None)?),
                };
                let bytes = self.flash(Some(setting))?;
                ensure!(bytes > bare, "the firmware holds no code for it");
                Ok((bytes - bare) as f64)
            })?;
        }
        ensure!(!run.figures.is_empty(), "it printed no row");
        Ok(run)
    }

    fn on_host(&self, profile: &str) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["run", "--bin", self.program]);
        self.configure(&mut cargo, profile);
        cargo
    }

    /// Returns what the program printed, and the compiler that built it.
    fn run_in_emulator(&self) -> Result<(Vec<u8>, String)> {
        let folder = tempfile::tempdir()?;
        let [program, input] = ["program", "input"].map(|name| folder.path().join(name));
        let image = self.link(self.program, |_| ())?;
        fs::write(&program, &image)?;
        let (mut run, mut compiler) = (xtask("run")?, own_compiler()?);
        if is_firmware(self.build) {
            run.arg("--cycles");
            compiler = compiler_of(&image).context("the firmware does not name its compiler")?;
        }
        if self.build.input {
            fs::write(
                &input,
                output(self.on_host("test").env("BENCH_INPUT", "1"))?,
            )?;
            run.arg("--load").arg(input);
        }
        Ok((output(run.arg(target(self.build)).arg(program))?, compiler))
    }

    /// Returns the bytes of flash in the binary `PROGRAM-flash`, with `BENCH_FLASH` set to `setting`.
    fn flash(&self, setting: Option<&str>) -> Result<u64> {
        let image = self.link(&format!("{}-flash", self.program), |cargo| {
            cargo.arg("--features=rig/flash");
            cargo.envs(setting.map(|setting| ("BENCH_FLASH", setting)));
        })?;
        let elf = object::File::parse(&*image)?;
        let sections = [".text", ".rodata", ".data"].map(|name| elf.section_by_name(name));
        Ok(sections.iter().flatten().map(ObjectSection::size).sum())
    }

    /// Builds one of the package's binaries, and returns its bytes.
    fn link(&self, binary: &str, adjust: impl FnOnce(&mut Command)) -> Result<Vec<u8>> {
        let mut cargo = xtask("cargo")?;
        cargo.args([target(self.build), "build", "--bin", binary]);
        cargo.arg("--message-format=json-render-diagnostics");
        // Unlike the WASI example, for which .cargo/config.toml leaves it out, `std` needs the C library.
        cargo.env(
            "CARGO_TARGET_WASM32_WASIP1_RUSTFLAGS",
            "-Clink-self-contained=yes",
        );
        adjust(self.configure(&mut cargo, self.profile()));
        // Until the binary is read, another thread's build could replace it.
        static BUILDING: Mutex<()> = Mutex::new(());
        let _guard = BUILDING.lock();
        let messages = String::from_utf8(output(&mut cargo)?)?;
        let path = messages.lines().rev().find_map(|line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            Some(PathBuf::from(message["executable"].as_str()?))
        });
        Ok(fs::read(path.context("cargo built no program")?)?)
    }

    fn profile(&self) -> &str {
        self.build.profile.as_deref().unwrap_or("release")
    }

    fn configure<'c>(&self, cargo: &'c mut Command, profile: &str) -> &'c mut Command {
        cargo
            .args(["--quiet", "--package", self.program, "--profile", profile])
            .envs(&self.build.env)
            .envs((self.purpose == Purpose::Check).then_some(("BENCH_CHECK", "1")))
            .current_dir(crate::root())
    }
}

fn own_compiler() -> Result<String> {
    let version = output(Command::new("rustc").arg("--version"))?;
    Ok(str::from_utf8(&version)?.trim().into())
}

/// Firmware may come from the fallback compiler, so the image is asked.
fn compiler_of(image: &[u8]) -> Option<String> {
    let elf = object::File::parse(image).ok()?;
    let comments = str::from_utf8(elf.section_by_name(".comment")?.data().ok()?).ok()?;
    let mut comments = comments.split('\0');
    Some(comments.find(|it| it.starts_with("rustc"))?.into())
}

fn xtask(subcommand: &str) -> Result<Command> {
    let path = env::var_os("XTASK").context("run this through `cargo xtask bench`")?;
    let mut xtask = Command::new(path);
    xtask.arg(subcommand);
    Ok(xtask)
}

/// Runs `command`, and returns what it printed. A failure is an error with the last lines of that.
fn output(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.stderr(Stdio::inherit()).output()?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let lines = Vec::from_iter(printed.lines().filter(|line| !line.starts_with('{')));
    let last = lines[lines.len().saturating_sub(5)..].join("\n");
    ensure!(output.status.success(), "it failed\n{last}");
    Ok(output.stdout)
}
