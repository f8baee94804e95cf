//! Turns a constant selection network into straight-line code.

use super::poset::Poset;
use super::run::{Sorts, run};
use crate::slice::handle::Handle;
use crate::slice::unroll::unroll;

/// The same for a selection, whose wires are some of the items.
pub(crate) trait Selects: Sorts {
    const WIRES: &'static Poset;
}

/// Runs the network on handles, which the optimizer keeps in registers. It drops the half of an exchange that no later
/// one reads.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn select<'a, S: Selects, T, H: Handle<'a, T>>(
    items: &'a [T],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<H> {
    let mut wires = [H::of(items.first()?); super::WIRES];
    unroll!(GROUP in ..4 {
        unroll!(WIRE in ..16 {
            if const { 16 * GROUP + WIRE < S::WIRES.len } {
                wires[16 * GROUP + WIRE] = H::of(items.get(const { S::WIRES.index[16 * GROUP + WIRE] as usize })?);
            }
        });
    });
    run::<S, H, false>(&mut wires, &mut |a, b| less(a.item(), b.item()));
    wires.get(const { S::NETWORK.output() }).copied()
}
