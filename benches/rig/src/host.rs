//! The parts that differ on the host.

use std::fmt::Arguments;
use std::io::{self, Write};

/// A program on the host makes its own input, so there is none.
pub fn input() -> &'static [u32] {
    &[]
}

/// Whether this run is for `bench check`, and may skip the codes that are not checked.
pub fn is_check() -> bool {
    std::env::var_os("BENCH_CHECK").is_some()
}

/// Prints `words` in the form in which the firmware's [`input`] finds them.
pub fn write_input(words: &[u32]) {
    // The Cortex-M3's flash repeats after 4 MiB, so more would overwrite the firmware.
    assert!(size_of_val(words) < 7 << 19, "the input exceeds 3.5 MiB");
    let length = [words.len() as u32];
    let bytes = Vec::from_iter(length.iter().chain(words).flat_map(|it| it.to_le_bytes()));
    io::stdout().write_all(&bytes).expect("cannot print");
}

pub(crate) fn print(line: Arguments<'_>) {
    println!("{line}");
}
