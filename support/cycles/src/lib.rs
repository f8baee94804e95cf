//! Estimates the cycles of firmware that runs under QEMU, which itself counts only instructions.
//!
//! `thumb` sorts each instruction into a class, `model` prices the classes as Arm's manuals do, and `plugin` feeds it
//! what QEMU executes. The firmware reads the total through `board::count_cycles`.

mod model;
// It needs QEMU's symbols, which a test program lacks.
#[cfg(not(test))]
mod plugin;
#[cfg(test)]
mod tests;
mod thumb;
