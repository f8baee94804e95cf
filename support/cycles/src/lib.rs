//! Estimates the cycles of firmware that runs under QEMU, which itself counts only instructions.
//!
//! `thumb` decodes the class of each instruction, `model` has the cost of each class from Arm's manuals, and `plugin`
//! passes every executed instruction to the model. The firmware reads the total through `board::count_cycles`.

mod model;
// It needs QEMU's symbols, which a test program lacks.
#[cfg(not(test))]
mod plugin;
#[cfg(test)]
mod tests;
mod thumb;
