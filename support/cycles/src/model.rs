//! The cost of each instruction, from the instruction set summaries in Arm's Technical Reference Manuals for the
//! Cortex-M3 (100165) and the Cortex-M0 (DDI 0432), and from the M3 manual's section on load and store timings.
//!
//! Where a manual gives a range, the model takes its middle. It assumes the M0's one-cycle multiplier. It leaves out
//! wait states, unaligned accesses, and the M3's stall on an address that the arithmetic just before it has computed.

use crate::thumb::{Class, Instruction};

/// What a taken branch adds while the pipeline fills again: 1 to 3 cycles on the M3, and 2 on the M0.
const REFILL: u64 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Core {
    M3,
    M0,
}

/// Adds up the cycles of the executed instructions.
pub struct Counter {
    core: Core,
    cycles: u64,
    /// The instruction that is executing. Its cost is added when the next one starts, which shows whether it branched.
    current: Option<Instruction>,
    /// The memory accesses of `current`. An instruction that an `it` block skips makes none.
    accesses: u64,
    /// The register that the instruction before `current` loaded, as a bit, if that was a single load.
    just_loaded: Option<u16>,
    /// The instruction before `current` had 16 bits and did not branch, so an `it` can fold onto it.
    follows_narrow: bool,
}

impl Counter {
    pub const fn new(core: Core) -> Self {
        Self {
            core,
            cycles: 0,
            current: None,
            accesses: 0,
            just_loaded: None,
            follows_narrow: false,
        }
    }

    /// Returns the cycles before the current instruction.
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// Notes that the current instruction loads or stores `words` words. A byte counts as one.
    pub fn access(&mut self, words: u64) {
        self.accesses += words;
    }

    /// Notes that `next` starts to execute.
    pub fn start(&mut self, next: Instruction) {
        let Some(done) = self.current.replace(next) else {
            return;
        };
        let has_branched = next.address != done.address + done.size;
        self.cycles += match self.core {
            Core::M3 => self.on_m3(done.class),
            Core::M0 => self.on_m0(done.class),
        };
        if has_branched {
            self.cycles += REFILL;
        }
        self.just_loaded = match done.class {
            Class::Load { target, .. } if self.accesses > 0 && !has_branched => Some(target),
            _ => None,
        };
        self.follows_narrow = done.size == 2 && !has_branched;
        self.accesses = 0;
    }

    fn on_m3(&self, class: Class) -> u64 {
        match class {
            // An access overlaps the load before it, unless its address needs what that one loads.
            Class::Load { address_from, .. }
            | Class::Store {
                address_from,
                has_register_offset: true,
            } if self.accesses > 0 => match self.just_loaded {
                Some(loaded) if loaded & address_from == 0 => 1,
                _ => 2,
            },
            Class::Multiple => 1 + self.accesses,
            Class::IfThen if self.follows_narrow => 0,
            Class::MultiplyAdd => 2,
            Class::LongMultiply => 4,
            Class::LongMultiplyAdd => 5,
            Class::Divide => 7,
            _ => 1,
        }
    }

    fn on_m0(&self, class: Class) -> u64 {
        match class {
            Class::Call => 2,
            Class::System => 4,
            _ => 1 + self.accesses,
        }
    }
}
