//! Runs an `Inquiry` on a graph of up to 64 vertices, for the whole order and for the median, and
//! counts the cycles of each call separately.

#![no_std]
#![no_main]

use core::hint::black_box;

use board::{count_cycles, peak_stack};
use firmware::{fail, loaded_words, report};
use unitopsort::inquiry::Aim;
use unitopsort::{Csr, Graph, Inquiry};
use unitopsort_suite::harness::Input;
use unitopsort_suite::records::InquiryCosts;

type Measured = Inquiry<64>;

#[inline(never)]
fn load(inquiry: &mut Measured, graph: &Graph<'_>) {
    if inquiry.restart(graph).is_err() {
        fail("inquiry", "the graph was refused");
    }
}

/// Answers questions until the aim is reached, and adds their cycles to `costs`.
fn ask(inquiry: &mut Measured, keys: &[u32], costs: &mut InquiryCosts) {
    loop {
        let (pair, choosing) = count_cycles(|| black_box(&mut *inquiry).next_pair());
        costs.worst_choice = costs.worst_choice.max(choosing);
        costs.asking += choosing;
        let Some((a, b)) = pair else { return };
        let ordering = keys[a].cmp(&keys[b]);
        let (outcome, learning) = count_cycles(|| inquiry.answer(a, b, ordering));
        if outcome.is_err() {
            fail("inquiry", "an answer was refused");
        }
        costs.worst_question = costs.worst_question.max(choosing + learning);
        costs.asking += learning;
        costs.questions += 1;
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let input = Input::decode(loaded_words());
    let Ok(csr) = Csr::new(input.successors.offsets, input.successors.targets) else {
        fail("inquiry", "the graph is malformed")
    };
    let (graph, inquiry) = (csr.into(), &mut Measured::new());
    let mut costs = InquiryCosts {
        bytes: size_of::<Measured>(),
        ..InquiryCosts::default()
    };
    for keys in input.key_sets() {
        let is_right = |inquiry: &Measured, place: usize| {
            inquiry.get(place).map(|vertex| keys[vertex] as usize) == Some(place)
        };
        let ((), stack) = peak_stack(|| {
            load(inquiry, &graph);
            inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
        });
        costs.stack = costs.stack.max(stack);

        ((), costs.loading) = count_cycles(|| load(inquiry, &graph));
        ask(inquiry, keys, &mut costs);
        let is_sorted = (0..keys.len()).all(|place| is_right(inquiry, place));

        load(inquiry, &graph);
        inquiry.set_aim(Aim::Median);
        ask(inquiry, keys, &mut costs);
        if !is_sorted || !is_right(inquiry, keys.len() / 2) {
            fail("inquiry", "wrong order");
        }
    }
    report(&costs);
    board::exit()
}
