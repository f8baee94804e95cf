//! Counts the questions (comparisons) on the set of graphs that the variable `SET` names, and makes
//! the board's graphs.

use std::cmp::Ordering;

use rig::Subject;
use unitopsort::growable::{Inquiry, MergeSorter, Plan};
use unitopsort_suite::harness::Input;
use unitopsort_suite::{cases, fresh};

use crate::merge_insertion;

/// Each graph is sorted often enough to ask about this many questions, or on all its sets of keys.
const QUESTIONS: f64 = 6000.0;

pub fn input() -> Vec<u32> {
    let encode =
        |case: &cases::Case| Input::encode("suite", &case.name, &case.dag, &case.key_sets()[..4]);
    cases::suite(crate::N).iter().flat_map(encode).collect()
}

type Compare<'a> = &'a mut dyn FnMut(usize, usize) -> Ordering;

/// Returns the mean number of comparisons of `sort`, which returns the vertices in order.
fn mean(key_sets: &[Vec<u32>], mut sort: impl FnMut(Compare<'_>) -> Vec<usize>) -> f64 {
    let mut questions = 0;
    for keys in key_sets {
        let order = sort(&mut |a, b| {
            questions += 1;
            keys[a].cmp(&keys[b])
        });
        let ranks = order.iter().map(|&vertex| keys[vertex] as usize);
        assert!(ranks.eq(0..keys.len()), "the order is wrong");
    }
    f64::from(questions) / key_sets.len() as f64
}

pub fn count_questions() {
    let job = &std::env::var("SET").expect("SET is not set");
    let cases = match &**job {
        "suite" => cases::suite(128),
        "fresh" => fresh::cases(),
        _ => panic!("there is no set `{job}`"),
    };
    for graph in cases {
        let (case, size, edges) = (&graph.name, graph.dag.vertex_count(), graph.dag.edges());
        let (bits, key_sets) = (graph.bits().value, &mut graph.key_sets());
        key_sets.truncate((QUESTIONS / bits).ceil() as usize);
        let report = |code, count| Subject { job, case, size }.report("comparisons", code, count);
        report("log2 e(G)", bits);

        let start = Inquiry::from_edges(size, edges).unwrap();
        let by_inquiry = |compare: Compare<'_>| {
            let mut inquiry = start.clone();
            inquiry.sort_by(compare);
            inquiry.iter().collect()
        };
        report("Inquiry", mean(key_sets, by_inquiry));

        let (plan, mut sorter) = (Plan::from_edges(size, edges).unwrap(), MergeSorter::new());
        let by_plan =
            |compare: Compare<'_>| sorter.sort_by(&plan, compare).unwrap().iter().collect();
        report("MergeSorter", mean(key_sets, by_plan));

        if edges.is_empty() {
            let by_peer = |compare: Compare<'_>| {
                merge_insertion::sort(&Vec::from_iter(0..size), &mut |a, b| compare(a, b).is_lt())
            };
            report("merge insertion", mean(key_sets, by_peer));
        }
    }
}
