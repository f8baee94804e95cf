//! Turns a constant selection network into straight-line code.

use core::hint::select_unpredictable;

use super::MOST_EXCHANGES;
use super::exchanges::Network;
use super::poset::{Poset, WIRES};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, PREDICTS_BRANCHES, keep_branch};
use crate::slice::candidates::Ranks;
use crate::slice::handle::Handle;
use crate::slice::unroll::unroll;

/// Carries a program to the code that runs it.
pub(crate) trait Selects {
    const PROGRAM: &'static Program;
}

/// A selection network, in the form in which it is run.
pub(crate) struct Program {
    steps: [Option<Step>; MOST_EXCHANGES],
    /// The wires of the lowest and the highest rank.
    outputs: [Input; 2],
}

/// One exchange.
#[derive(Clone, Copy)]
struct Step {
    low: Input,
    high: Input,
}

/// A wire that is read.
#[derive(Clone, Copy)]
struct Input {
    wire: u8,
    /// The index of its item in the slice, if this is the wire's first use.
    load: Option<u16>,
}

impl Program {
    pub(crate) const EMPTY: Self = Self {
        steps: [None; MOST_EXCHANGES],
        outputs: [Input {
            wire: 0,
            load: None,
        }; 2],
    };

    /// Orders the exchanges depth first, and loads each item when it is first needed. Far fewer items are then live at
    /// once than layer by layer, and so fewer are spilled from registers to the stack.
    pub(crate) const fn new(network: &Network, poset: &Poset, ranks: Ranks) -> Self {
        const NONE: usize = usize::MAX;
        // For each exchange, the latest ones before it on its two wires.
        let (mut earlier, mut latest) = ([[NONE; 2]; MOST_EXCHANGES], [NONE; WIRES]);
        let mut index = 0;
        while let Some(exchange) = network.get(index) {
            let (low, high) = exchange.wires();
            earlier[index] = [latest[low], latest[high]];
            (latest[low], latest[high]) = (index, index);
            index += 1;
        }

        let (mut program, mut len, mut loaded) = (Self::EMPTY, 0, 0);
        let mut is_placed = [false; MOST_EXCHANGES];
        let (mut stack, mut depth) = ([0; MOST_EXCHANGES + 2], 2);
        (stack[0], stack[1]) = (latest[ranks.lowest], latest[ranks.highest]);
        while depth > 0 {
            let index = stack[depth - 1];
            if let Some(exchange) = network.get(index)
                && !is_placed[index]
            {
                let [a, b] = earlier[index];
                let waits_for = if a != NONE && !is_placed[a] { a } else { b };
                if waits_for != NONE && !is_placed[waits_for] {
                    (stack[depth], depth) = (waits_for, depth + 1);
                    continue;
                }
                let (low, high) = exchange.wires();
                program.steps[len] = Some(Step {
                    low: Input::of(low, poset, &mut loaded),
                    high: Input::of(high, poset, &mut loaded),
                });
                (is_placed[index], len) = (true, len + 1);
            }
            depth -= 1;
        }
        program.outputs = [
            Input::of(ranks.lowest, poset, &mut loaded),
            Input::of(ranks.highest, poset, &mut loaded),
        ];
        program
    }
}

impl Input {
    /// `loaded` has a bit for each wire that has been used.
    const fn of(wire: usize, poset: &Poset, loaded: &mut u64) -> Self {
        let is_first_use = *loaded >> wire & 1 == 0;
        *loaded |= 1 << wire;
        Self {
            wire: wire as u8,
            load: if is_first_use {
                Some(poset.index[wire])
            } else {
                None
            },
        }
    }

    #[inline(always)]
    fn read<'a, T, H: Handle<'a, T>>(self, items: &'a [T], wires: &mut [H; WIRES]) -> H {
        let wire = &mut wires[self.wire as usize % WIRES];
        if let Some(index) = self.load
            && let Some(item) = items.get(index as usize)
        {
            *wire = H::of(item);
        }
        *wire
    }
}

/// Runs the program on handles, which the optimizer keeps in registers, and returns those of its two outputs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn select<'a, S: Selects, T, H: Handle<'a, T>>(
    items: &'a [T],
    less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<[H; 2]> {
    let mut wires = [H::of(items.first()?); WIRES];
    unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9] {
        unroll!(INDEX in ..16 {
            if const { S::PROGRAM.steps[16 * GROUP + INDEX].is_some() } {
                exchange(items, &mut wires, const { S::PROGRAM.steps[16 * GROUP + INDEX] }, less);
            }
        });
    });
    let [lowest, highest] = const { S::PROGRAM.outputs };
    Some([
        lowest.read(items, &mut wires),
        highest.read(items, &mut wires),
    ])
}
const _: () = assert!(MOST_EXCHANGES == 10 * 16);

#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<'a, T, H: Handle<'a, T>>(
    items: &'a [T],
    wires: &mut [H; WIRES],
    step: Option<Step>,
    less: &mut impl FnMut(&T, &T) -> bool,
) {
    let Some(Step { low, high }) = step else {
        return;
    };
    let (mut a, mut b) = (low.read(items, wires), high.read(items, wires));
    let is_reversed = less(b.item(), a.item());
    if PREDICTS_BRANCHES || HAS_CONDITIONAL_EXECUTION {
        (a, b) = (
            select_unpredictable(is_reversed, b, a),
            select_unpredictable(is_reversed, a, b),
        );
    } else if is_reversed {
        (a, b) = (b, a);
        keep_branch();
    }
    wires[low.wire as usize % WIRES] = a;
    wires[high.wire as usize % WIRES] = b;
}
