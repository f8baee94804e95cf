//! Counts the questions (comparisons) on the set of graphs that the variable `SET` names, and makes
//! the board's graphs.

use std::cmp::Ordering;

use rig::Subject;
use unitopsort::growable::{Inquiry, MergeSorter, Plan};
use unitopsort_suite::harness::Input;
use unitopsort_suite::recipes::{FRESH, Recipe::*, TUNED_ON, UNSORTED_AND_RUNS};

use crate::merge_insertion;

pub fn input() -> Vec<u32> {
    let recipes = [
        NoEdges(64),
        Grid(8, 8),
        Grid(2, 32),
        Grid(4, 16),
        Jitter(64, 4),
        Jitter(64, 16),
        Tree(64, 6),
        Fence(64),
        Chains(&[16; 4]),
        ChainPlus(60, 4),
        Random(&[64], 100),
        Random(&[32; 2], 300),
    ];
    let inputs = recipes.map(|recipe| {
        let dag = recipe.build();
        Input::encode("board", &recipe.name(), &dag, &recipe.key_sets(&dag, 4))
    });
    inputs.concat()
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
    // A mean over 6,000 questions has an error of about half a percent. On unsorted items and runs
    // the sorts differ by less than that.
    let (recipes, questions) = match &**job {
        "tuned" => (TUNED_ON, 6000.0),
        "fresh" => (FRESH, 6000.0),
        "runs" => (UNSORTED_AND_RUNS, 30_000.0),
        _ => panic!("there is no set `{job}`"),
    };
    for recipe in recipes {
        let (dag, case) = (recipe.build(), &recipe.name());
        let (size, edges) = (dag.vertex_count(), dag.edges());
        let bits = recipe.bits(&dag).expect("the graph is too wide to count");
        let key_sets = &recipe.key_sets(&dag, (questions / bits).ceil() as usize);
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
