//! `Inquiry`. The host counts its questions. A board runs it on graphs of up to 64 vertices, for the
//! whole order and for the median, and counts the cycles of each call separately.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(not(target_os = "none"))]
mod host;
#[cfg(not(target_os = "none"))]
mod merge_insertion;

use core::hint::black_box;

use rig::{Subject, count_cycles, peak_stack};
use unitopsort::inquiry::Aim;
use unitopsort::{Csr, Graph, Inquiry};
use unitopsort_suite::harness::Input;

rig::main!(measure, input = host::input);

const N: usize = 64;

/// A *question* is a `next_pair` and its `answer`.
#[derive(Default)]
struct Questions {
    count: u64,
    cycles: u64,
    slowest: u64,
}

#[inline(never)]
fn load(inquiry: &mut Inquiry<N>, graph: &Graph<'_>) {
    assert!(inquiry.restart(graph).is_ok(), "the graph was refused");
}

impl Questions {
    /// Answers questions until the aim is reached.
    fn ask(&mut self, inquiry: &mut Inquiry<N>, keys: &[u32]) {
        loop {
            let (pair, choosing) = count_cycles(|| black_box(&mut *inquiry).next_pair());
            self.cycles += choosing;
            let Some((a, b)) = pair else { return };
            let ordering = keys[a].cmp(&keys[b]);
            let (outcome, learning) = count_cycles(|| inquiry.answer(a, b, ordering));
            assert!(outcome.is_ok(), "an answer was refused");
            self.slowest = self.slowest.max(choosing + learning);
            self.cycles += learning;
            self.count += 1;
        }
    }
}

fn measure() {
    #[cfg(not(target_os = "none"))]
    host::count_questions();

    let (inquiry, mut questions) = (&mut Inquiry::new(), Questions::default());
    let (mut stack, mut loading) = (0, 0);
    for input in Input::decode_all(rig::input()) {
        let csr = Csr::new(input.successors.offsets, input.successors.targets);
        let graph = &csr.expect("the graph is malformed").into();
        for keys in input.key_sets() {
            let is_right = |inquiry: &Inquiry<N>, place: usize| {
                inquiry.get(place).map(|vertex| keys[vertex] as usize) == Some(place)
            };
            let ((), bytes) = peak_stack(|| {
                load(inquiry, graph);
                inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
            });
            stack = stack.max(bytes);

            loading = loading.max(count_cycles(|| load(inquiry, graph)).1);
            questions.ask(inquiry, keys);
            assert!((0..keys.len()).all(|place| is_right(inquiry, place)));

            load(inquiry, graph);
            inquiry.set_aim(Aim::Median);
            questions.ask(inquiry, keys);
            assert!(is_right(inquiry, keys.len() / 2));
        }
    }
    if let Some(mean) = questions.cycles.checked_div(questions.count) {
        for (case, unit, value) in [
            ("size", "bytes", size_of::<Inquiry<N>>() as u64),
            ("stack", "stack", stack as u64),
            ("mean question", "cycles", mean),
            ("slowest question", "cycles", questions.slowest),
            ("slowest `restart`", "cycles", loading),
        ] {
            let subject = Subject {
                job: "ask",
                case: &case,
                size: N,
            };
            subject.report(unit, "Inquiry", value as f64);
        }
    }
}
