//! For any graph, the planners make a plan or list a cycle, and all four sorters sort like the model of their tests. With
//! inconsistent answers, they lose no item.

#![no_main]
#![allow(unused, reason = "the tests use the rest of their modules")]

#[path = "../../../tests/sorting/cycles.rs"]
mod cycles;
#[path = "../../../tests/sorting/properties.rs"]
mod properties;
#[path = "../../../tests/sorting/rig.rs"]
mod rig;
#[path = "../../../tests/sorting/samples.rs"]
mod samples;

use std::cmp::Ordering;
use std::collections::HashSet;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort_suite::{Dag, Rng};

#[derive(Arbitrary, Debug)]
struct Input {
    vertices: u8,
    k: u8,
    /// Without this option, nearly every large graph would have a cycle.
    forward_edges_only: bool,
    reversed: bool,
    seed_of_keys: u8,
    /// The inconsistent answers, which repeat as needed.
    answers: Vec<i8>,
    bundles: Vec<Bundle>,
}

/// The edges from `from + i` to `to + i`: a few bytes make a long path, a grid or a band.
#[derive(Arbitrary, Debug)]
struct Bundle {
    from: u8,
    to: u8,
    more: u8,
}

impl Input {
    fn edges(&self) -> Vec<(u32, u32)> {
        let n = u32::from(self.vertices);
        let mut edges = Vec::new();
        for bundle in self.bundles.iter().take(200).filter(|_| n > 0) {
            let (from, to) = (u32::from(bundle.from) % n, u32::from(bundle.to) % n);
            let (from, to) = match self.forward_edges_only {
                true if from == to => continue,
                true => (from.min(to), from.max(to)),
                false => (from, to),
            };
            let count = (u32::from(bundle.more) + 1).min(n - from.max(to));
            edges.extend((0..count).map(|i| (from + i, to + i)));
        }
        edges
    }
}

fuzz_target!(|input: Input| {
    let (n, edges) = (usize::from(input.vertices), input.edges());
    // The planners of that test hold 100 vertices.
    if n <= 100 {
        cycles::Planners::default().check(n, &edges);
    }
    let Ok(dag) = Dag::new(n, edges) else { return };
    let (mut rigs, rng) = (rig::rigs(), &mut Rng::with_seed(input.seed_of_keys.into()));
    let (graph, dag) = match input.reversed {
        true => (rig::graph(&dag).reversed(), &dag.reversed()),
        false => (rig::graph(&dag), &dag),
    };
    properties::sorts_like_the_model(&mut rigs, &graph, dag, rng);

    let (k, mut answers) = (usize::from(input.k), input.answers.iter().cycle());
    let answer = &mut |_, _| {
        answers
            .next()
            .map_or(Ordering::Less, |answer| answer.cmp(&0))
    };
    for rig in &mut rigs {
        rig::ranks(&rig.sort_by(answer), n);
        for part in [rig.smallest_by(k, answer), rig.largest_by(k, answer)] {
            let distinct: HashSet<_> = part.iter().filter(|&&vertex| vertex < n).collect();
            assert_eq!((part.len(), distinct.len()), (k.min(n), k.min(n)));
        }
    }
});
