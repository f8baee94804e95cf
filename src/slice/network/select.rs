//! Turns a constant selection network into straight-line code.

use core::hint::select_unpredictable;

use super::MAX_EXCHANGES;
use super::exchanges::Network;
use super::poset::{MAX_WIRES, WirePoset};
use crate::hint::{HAS_CONDITIONAL_EXECUTION, PREDICTS_BRANCHES, keep_branch};
use crate::slice::candidates::Ranks;
use crate::slice::handle::Handle;
use crate::slice::unroll::unroll;

/// A constant [`Schedule`], passed as a type.
pub(crate) trait ConstSchedule {
    const SCHEDULE: &'static Schedule;
}

/// A selection network, with its exchanges in the order in which they run and with the loads of its items.
pub(crate) struct Schedule {
    steps: [Option<ScheduledExchange>; MAX_EXCHANGES],
    /// The wires of the lowest and the highest rank.
    outputs: [Operand; 2],
}

#[derive(Clone, Copy)]
struct ScheduledExchange {
    low: Operand,
    high: Operand,
}

/// A wire that an exchange reads, or that holds a result.
#[derive(Clone, Copy)]
struct Operand {
    wire: u8,
    /// The index of its item in the slice, if this is the wire's first use.
    load: Option<u16>,
}

impl Schedule {
    pub(crate) const EMPTY: Self = Self {
        steps: [None; MAX_EXCHANGES],
        outputs: [Operand {
            wire: 0,
            load: None,
        }; 2],
    };

    /// Orders the exchanges depth first, and loads each item when it is first needed. Far fewer items are then live at
    /// once than if the network ran layer by layer, so fewer are spilled from registers to the stack.
    pub(crate) const fn new(network: &Network, poset: &WirePoset, ranks: Ranks) -> Self {
        const NONE: usize = usize::MAX;
        // For each exchange, the latest ones before it on its two wires.
        let (mut earlier, mut latest) = ([[NONE; 2]; MAX_EXCHANGES], [NONE; MAX_WIRES]);
        let mut index = 0;
        while let Some(exchange) = network.get(index) {
            let (low, high) = exchange.wires();
            earlier[index] = [latest[low], latest[high]];
            (latest[low], latest[high]) = (index, index);
            index += 1;
        }

        let (mut schedule, mut len, mut loaded) = (Self::EMPTY, 0, 0);
        let mut is_placed = [false; MAX_EXCHANGES];
        let (mut stack, mut depth) = ([0; MAX_EXCHANGES + 2], 2);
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
                schedule.steps[len] = Some(ScheduledExchange {
                    low: Operand::of(low, poset, &mut loaded),
                    high: Operand::of(high, poset, &mut loaded),
                });
                (is_placed[index], len) = (true, len + 1);
            }
            depth -= 1;
        }
        schedule.outputs = [
            Operand::of(ranks.lowest, poset, &mut loaded),
            Operand::of(ranks.highest, poset, &mut loaded),
        ];
        schedule
    }
}

impl Operand {
    /// `loaded` has a bit for each wire that has been used.
    const fn of(wire: usize, poset: &WirePoset, loaded: &mut u64) -> Self {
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
    fn read<'a, T, H: Handle<'a, T>>(self, items: &'a [T], wires: &mut [H; MAX_WIRES]) -> H {
        let wire = &mut wires[self.wire as usize % MAX_WIRES];
        if let Some(index) = self.load
            && let Some(item) = items.get(index as usize)
        {
            *wire = H::of(item);
        }
        *wire
    }
}

/// Runs the schedule, and returns the handles on its two outputs. The optimizer keeps the wires in registers where it
/// can.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn select<'a, S: ConstSchedule, T, H: Handle<'a, T>>(
    items: &'a [T],
    is_less: &mut impl FnMut(&T, &T) -> bool,
) -> Option<[H; 2]> {
    let mut wires = [H::of(items.first()?); MAX_WIRES];
    unroll!(GROUP in [0 1 2 3 4 5 6 7 8 9] {
        unroll!(INDEX in ..16 {
            if const { S::SCHEDULE.steps[16 * GROUP + INDEX].is_some() } {
                exchange(items, &mut wires, const { S::SCHEDULE.steps[16 * GROUP + INDEX] }, is_less);
            }
        });
    });
    let [lowest, highest] = const { S::SCHEDULE.outputs };
    Some([
        lowest.read(items, &mut wires),
        highest.read(items, &mut wires),
    ])
}
const _: () = assert!(MAX_EXCHANGES == 10 * 16);

#[cfg_attr(not(debug_assertions), inline(always))]
fn exchange<'a, T, H: Handle<'a, T>>(
    items: &'a [T],
    wires: &mut [H; MAX_WIRES],
    step: Option<ScheduledExchange>,
    is_less: &mut impl FnMut(&T, &T) -> bool,
) {
    let Some(ScheduledExchange { low, high }) = step else {
        return;
    };
    let (mut a, mut b) = (low.read(items, wires), high.read(items, wires));
    let is_out_of_order = is_less(b.item(), a.item());
    if PREDICTS_BRANCHES || HAS_CONDITIONAL_EXECUTION {
        (a, b) = (
            select_unpredictable(is_out_of_order, b, a),
            select_unpredictable(is_out_of_order, a, b),
        );
    } else if is_out_of_order {
        (a, b) = (b, a);
        keep_branch();
    }
    wires[low.wire as usize % MAX_WIRES] = a;
    wires[high.wire as usize % MAX_WIRES] = b;
}
