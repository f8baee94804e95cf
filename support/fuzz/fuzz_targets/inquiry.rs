//! Gives arbitrary edges, answers, postponed pairs and aims to both kinds of inquiry, and checks them against a
//! brute-force transitive closure.

#![no_main]

#[path = "../../../tests/inquiry/model.rs"]
mod model;

use libfuzzer_sys::{arbitrary, fuzz_target};
use unitopsort::inquiry::{Aim, InquiryInner, Storage};
use unitopsort::{Error, Inquiry, growable};

use model::Checked;

/// This is large enough for rows of two words in the bit matrices.
const CAPACITY: usize = 36;

#[derive(arbitrary::Arbitrary, Debug)]
enum Step {
    Offered(i8),
    Any(u8, u8, i8),
    Aim(u8, u8),
    PostponeOffered,
    Postpone(u8, u8),
    RetryPostponed,
}

#[derive(arbitrary::Arbitrary, Debug)]
struct Input {
    is_fixed: bool,
    vertices: u8,
    edges: Vec<(u8, u8)>,
    steps: Vec<Step>,
}

type FromEdges<S> = fn(usize, &[(u32, u32)]) -> Result<InquiryInner<S>, Error>;

fn run<S: Storage>(make: FromEdges<S>, input: &Input) {
    let n = usize::from(input.vertices) % CAPACITY + 1;
    let end = |vertex: u8| u32::from(vertex) % n as u32;
    let edges = Vec::from_iter(input.edges.iter().map(|&(a, b)| (end(a), end(b))));
    let Some(mut checked) = Checked::new(make(n, &edges), n, &edges) else {
        return;
    };
    let ordering = |sign: i8| (sign / 32).cmp(&0);
    for step in &input.steps {
        match *step {
            Step::Offered(sign) => {
                if let Some((a, b)) = checked.inquiry.next_pair() {
                    assert!(checked.answer(a, b, ordering(sign)));
                }
            }
            Step::Any(a, b, sign) => {
                let [a, b] = [a, b].map(|vertex| usize::from(vertex) % (n + 1));
                if a.max(b) < n {
                    checked.answer(a, b, ordering(sign));
                } else {
                    let (vertex, vertices) = (n, n);
                    let refusal = Err(Error::VertexOutOfRange { vertex, vertices });
                    assert_eq!(checked.inquiry.answer(a, b, ordering(sign)), refusal);
                }
            }
            Step::PostponeOffered => {
                if let Some((a, b)) = checked.inquiry.next_pair() {
                    checked.postpone(a, b);
                }
            }
            Step::Postpone(a, b) => checked.postpone(usize::from(a) % n, usize::from(b) % n),
            Step::RetryPostponed => checked.retry_postponed(),
            Step::Aim(kind, count) => {
                let count = usize::from(count) % (n + 2);
                let aims = [
                    Aim::All,
                    Aim::Smallest(count),
                    Aim::Largest(count),
                    Aim::Median,
                ];
                checked.set_aim(aims[usize::from(kind) % aims.len()]);
            }
        }
    }
}

fuzz_target!(|input: Input| {
    if input.is_fixed {
        run(Inquiry::<CAPACITY>::from_edges, &input);
    } else {
        run(growable::Inquiry::from_edges, &input);
    }
});
