//! Runs an image under QEMU or Node.js, with a time limit, and decodes what it logs.

use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fmt, fs};

use anyhow::{Context, Result, bail};
use defmt_decoder::{DecodeError, Table};
use object::{Object, ObjectSymbol};
use wait_timeout::ChildExt;

use crate::{setup::Runtime, shell, target::Target};

/// One instruction is 2^8 ns of virtual time, as `board::count_instructions` assumes. When the
/// firmware waits for an interrupt, virtual time jumps to that interrupt.
const ICOUNT: &str = "shift=8,sleep=off";

/// The time allowed to a program, and to a test without a `#[timeout(SECONDS)]`.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(300);

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It exited with success.
    Success,
    /// It panicked or aborted.
    Panic,
    /// The processor took a fault.
    Fault,
    /// It was stopped after this long.
    Timeout(Duration),
    /// It, or the emulator, ended in another way.
    Other(std::process::ExitStatus),
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Success => write!(f, "succeeded"),
            Self::Panic => write!(f, "panicked"),
            Self::Fault => write!(f, "took a processor fault"),
            Self::Timeout(limit) => write!(f, "was still running after {limit:?}"),
            Self::Other(status) => write!(f, "ended with {status}"),
        }
    }
}

/// The result of running a program.
#[derive(Debug)]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// What it logged or printed. After a failure, the emulator's own messages follow.
    pub lines: Vec<String>,
}

/// A linked program.
pub struct Image {
    pub target: Target,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Image {
    pub fn open(target: Target, path: &Path) -> Result<Self> {
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        let path = path.into();
        Ok(Self {
            target,
            path,
            bytes,
        })
    }

    pub fn elf(&self) -> Result<object::File<'_>> {
        let elf = object::File::parse(&*self.bytes);
        elf.with_context(|| format!("{} is not an ELF file", self.path.display()))
    }

    pub fn has_section(&self, name: &str) -> bool {
        self.elf()
            .is_ok_and(|elf| elf.section_by_name(name).is_some())
    }

    /// Whether the stack is in the large RAM of an MPS2 board. The smaller boards have no memory there.
    fn is_for_mps2(&self) -> Result<bool> {
        const START_OF_RAM: u64 = 0x2100_0000;
        let elf = self.elf()?;
        let stack = elf.symbol_by_name("_stack_start");
        Ok(stack.context("the image has no stack")?.address() > START_OF_RAM)
    }
}

/// Runs `image` and returns the outcome, even if the program fails. `args` are added to the emulator's own.
pub fn observe(image: &Image, args: &[String], timeout: Duration) -> Result<Outcome> {
    let mut command = command(image)?;
    command.args(args);
    // Files, unlike pipes, never fill up and stall the emulator.
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command
        .stdin(Stdio::null())
        .stdout(stdout.try_clone()?)
        .stderr(stderr.try_clone()?);
    let mut child = command
        .spawn()
        .with_context(|| shell::cannot_start(&command))?;
    let ending = match child.wait_timeout(timeout)? {
        // The statuses are those of the `board` crate's handlers.
        Some(status) => match status.code() {
            Some(0) => Ending::Success,
            Some(134) => Ending::Panic,
            Some(139) => Ending::Fault,
            _ => Ending::Other(status),
        },
        None => {
            child.kill()?;
            child.wait()?;
            Ending::Timeout(timeout)
        }
    };

    let output = read_back(stdout)?;
    let mut lines = if image.has_section(".defmt") {
        decode_defmt(image, &output)?
    } else {
        text_lines(&output)
    };
    if ending != Ending::Success {
        lines.extend(text_lines(&read_back(stderr)?));
    }
    Ok(Outcome { ending, lines })
}

fn command(image: &Image) -> Result<Command> {
    let (runtime, machine): (_, &[&str]) = match image.target {
        Target::CortexM0 if !image.is_for_mps2()? => (
            Runtime::QemuArm,
            &["-M", "microbit", "-global", "nrf51-soc.flash-size=0x200000"],
        ),
        Target::CortexM3 | Target::CortexM0 => (Runtime::QemuArm, &["-M", "mps2-an385"]),
        Target::CortexM4F if image.is_for_mps2()? => (Runtime::QemuArm, &["-M", "mps2-an386"]),
        Target::CortexM4F => (Runtime::QemuArm, &["-M", "netduinoplus2"]),
        Target::RiscV => (Runtime::QemuRiscV, &["-M", "virt", "-bios", "none"]),
        Target::Wasi => {
            let mut node = Runtime::Node.command()?;
            // Otherwise a function that is called once stays unoptimized, with the loops that were inlined into it.
            node.arg("--no-liftoff");
            node.arg(shell::root().join("examples/wasi/run.mjs"))
                .arg(&image.path);
            return Ok(node);
        }
        target @ (Target::CortexM23 | Target::X86Kernel) => {
            bail!("there is no emulated board for {target}")
        }
    };
    let mut qemu = runtime.command()?;
    qemu.args(machine)
        .args(["-display", "none", "-monitor", "none", "-icount", ICOUNT]);
    if image.target == Target::RiscV {
        qemu.args(["-serial", "stdio"]);
    } else {
        qemu.args([
            "-serial",
            "none",
            "-semihosting-config",
            "enable=on,target=native",
        ]);
    }
    qemu.arg("-kernel").arg(&image.path);
    Ok(qemu)
}

fn read_back(mut file: fs::File) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn text_lines(bytes: &[u8]) -> Vec<String> {
    String::from_utf8_lossy(bytes)
        .lines()
        .map(String::from)
        .collect()
}

fn decode_defmt(image: &Image, frames: &[u8]) -> Result<Vec<String>> {
    if frames.is_empty() {
        return Ok(Vec::new());
    }
    let table = Table::parse(&image.bytes)?.context("the image logs, but has no defmt table")?;
    let mut decoder = table.new_stream_decoder();
    decoder.received(frames);
    let mut lines = Vec::new();
    loop {
        match decoder.decode() {
            Ok(frame) => lines.push(frame.display_message().to_string()),
            Err(DecodeError::UnexpectedEof) => return Ok(lines),
            Err(DecodeError::Malformed) => {
                bail!("the firmware's log is corrupt after:\n{}", lines.join("\n"))
            }
        }
    }
}
