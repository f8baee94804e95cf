//! The targets that the crate is built for besides the host.

use std::{fmt, str::FromStr};

/// A compilation target. It displays as, and parses from, its triple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Target {
    /// QEMU's `mps2-an385`, with 4 MiB of flash and 16 MiB of RAM.
    CortexM3,
    /// QEMU's `microbit`, with 16 KiB of RAM and its flash enlarged to 2 MiB.
    CortexM0,
    /// QEMU's `mps2-an386`, which has the Cortex-M3 board's memory. `examples/stm32f405` runs on `netduinoplus2`.
    CortexM4F,
    /// The library is built for it, but nothing is run.
    CortexM23,
    /// QEMU's RISC-V `virt`.
    RiscV,
    /// An x86-64 kernel. The library is built for it, but nothing is run.
    X86Kernel,
    /// WASI preview 1, under Node.js.
    Wasi,
}

impl Target {
    pub const ALL: [Self; 7] = [
        Self::CortexM3,
        Self::CortexM0,
        Self::CortexM4F,
        Self::CortexM23,
        Self::RiscV,
        Self::X86Kernel,
        Self::Wasi,
    ];
    /// The targets on which the examples and the tests run by default.
    pub const BOARDS: [Self; 2] = [Self::CortexM3, Self::CortexM0];

    /// Returns rustc's name for the target.
    pub fn triple(self) -> &'static str {
        match self {
            Self::CortexM3 => "thumbv7m-none-eabi",
            Self::CortexM0 => "thumbv6m-none-eabi",
            Self::CortexM4F => "thumbv7em-none-eabihf",
            Self::CortexM23 => "thumbv8m.base-none-eabi",
            Self::RiscV => "riscv32imac-unknown-none-elf",
            Self::X86Kernel => "x86_64-unknown-none",
            Self::Wasi => "wasm32-wasip1",
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.triple())
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(triple: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|t| t.triple() == triple);
        known.ok_or_else(|| format!("expected {}", Self::ALL.map(Self::triple).join(", ")))
    }
}
