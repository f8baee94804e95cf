//! What every benchmark program needs, on a board, on the host and under WASI: an entry point, its
//! input, and a way to print rows. On a board it also supplies an allocator and a panic handler, so a
//! program reports a wrong result with `assert!`.

#![cfg_attr(target_os = "none", no_std)]

#[cfg_attr(target_os = "none", path = "device.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
pub mod platform;

use core::fmt::Display;

#[cfg(not(target_os = "wasi"))]
pub use board::{abort, count_cycles, count_instructions, peak_stack};
pub use platform::{input, is_check};

/// Whether this is the Cortex-M0 board, which has only 16 KiB of RAM.
#[cfg(not(target_os = "wasi"))]
pub const IS_CORTEX_M0: bool = board::CLOCK_HZ == 16_000_000;

/// Makes the function `$measure` the program. `$write` has to exist only on the host. For a build
/// with `input = true` it is called there, and [`input`] gives the firmware its `Vec<u32>`.
#[macro_export]
macro_rules! main {
    ($measure:path $(, input = $write:path)?) => {
        #[cfg(target_os = "none")]
        #[unsafe(export_name = "main")]
        extern "C" fn start() -> ! {
            // SAFETY: the reset handler calls this once, before anything else.
            unsafe { $crate::platform::start_heap() };
            $measure();
            $crate::platform::exit()
        }

        #[cfg(not(target_os = "none"))]
        fn main() {
            $(if std::env::var_os("BENCH_INPUT").is_some() {
                return $crate::platform::write_input(&$write());
            })?
            $measure();
        }
    };
}

/// The number in the variable `$name` at build time, or 0 if it is not set.
#[macro_export]
macro_rules! setting {
    ($name:literal) => {
        const { $crate::number_or_zero(option_env!($name)) }
    };
}

#[doc(hidden)]
pub const fn number_or_zero(text: Option<&str>) -> usize {
    let Some(text) = text else { return 0 };
    match usize::from_str_radix(text, 10) {
        Ok(number) => number,
        Err(_) => panic!("the setting is not a number"),
    }
}

/// What is being measured. The figures of one subject and unit form a row, and can be compared.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// What is done, such as "sort".
    pub job: &'a str,
    /// The input, such as "grid 3 x 3".
    pub case: &'a dyn Display,
    /// The number of items, or the capacity.
    pub size: usize,
}

impl Subject<'_> {
    /// Prints one figure of `code`, which names this crate's call or a peer.
    pub fn report(self, unit: &str, code: &str, value: f64) {
        self.print(unit, code, &value);
    }

    /// Has the flash of `code` measured. It is what the binary `PROGRAM-flash` gains when it is built
    /// with the variable `BENCH_FLASH` set to `setting`.
    pub fn report_flash(self, code: &str, setting: impl Display) {
        self.print("flash", code, &format_args!("flash of {setting}"));
    }

    #[inline(never)]
    fn print(self, unit: &str, code: &str, value: &dyn Display) {
        let Self { job, case, size } = self;
        platform::print(format_args!(
            "{job}\t{case}\t{size}\t{unit}\t{code}={value}"
        ));
    }
}
