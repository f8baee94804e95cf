//! How many questions are asked. The benchmark has the full figures.

use unitopsort::growable::{Inquiry, MergeSorter, Plan};
use unitopsort::inquiry::Aim;
use unitopsort_suite::keys::Sampler;
use unitopsort_suite::{Dag, Rng, count, generators};

/// The mean of `count` over seeded keys.
fn mean(dag: &Dag, mut count: impl FnMut(&[u32]) -> usize) -> f64 {
    const RUNS: usize = 32;
    let (sampler, mut rng) = (Sampler::new(dag), Rng::with_seed(1));
    let counts = (0..RUNS).map(|_| count(&sampler.draw(&mut rng)));
    counts.sum::<usize>() as f64 / RUNS as f64
}

/// The keys are divided by `per_key` to make ties.
fn questions(dag: &Dag, aim: Aim, per_key: u32) -> f64 {
    mean(dag, |keys| {
        let mut inquiry = Inquiry::from_edges(dag.vertex_count(), dag.edges()).unwrap();
        inquiry.set_aim(aim);
        inquiry.sort_by(|a, b| (keys[a] / per_key).cmp(&(keys[b] / per_key)))
    })
}

fn graphs() -> [Dag; 7] {
    [
        generators::chain_plus(64, 64),
        generators::chains(&[16; 4]),
        generators::grid(&[8, 8]),
        generators::grid(&[2, 32]),
        generators::jitter(64, 4),
        generators::binary_tree(63),
        generators::random(64, 0.25, &mut Rng::with_seed(2)),
    ]
}

#[test]
fn sorting_comes_close_to_the_limit() {
    for (index, dag) in graphs().iter().enumerate() {
        let ratio = questions(dag, Aim::All, 1) / count::bits(dag).value;
        assert!(ratio < 1.05, "{ratio} on graph {index}");
    }
}

/// The mean number of comparisons of binary insertion. Some gaps are deeper in the search tree, and take one comparison
/// more than the others.
fn binary_insertion(items: usize) -> f64 {
    let insertion = |gaps: usize| {
        let deeper = 2 * (gaps - (1 << gaps.ilog2()));
        f64::from(gaps.ilog2()) + deeper as f64 / gaps as f64
    };
    (1..=items).map(insertion).sum()
}

#[test]
fn with_no_edges_the_count_is_within_half_a_percent_of_binary_insertion() {
    for items in [12, 26, 27, 45, 90, 150] {
        let ratio =
            questions(&generators::chain_plus(items, items), Aim::All, 1) / binary_insertion(items);
        assert!(ratio < 1.005, "{ratio} at {items} items");
    }
}

#[test]
fn on_sorted_runs_the_count_is_within_half_a_percent_of_merge_sorter() {
    for runs in [
        &[70, 70][..],
        &[50, 80],
        &[120, 30],
        &[12; 11],
        &[60, 30, 9, 2, 1, 1],
    ] {
        let dag = generators::chains(runs);
        let plan = Plan::from_edges(dag.vertex_count(), dag.edges()).unwrap();
        let merging = mean(&dag, |keys| {
            let mut comparisons = 0;
            let counting = |a: usize, b: usize| {
                comparisons += 1;
                keys[a].cmp(&keys[b])
            };
            let _ = MergeSorter::new().sort_by(&plan, counting).unwrap();
            comparisons
        });
        let ratio = questions(&dag, Aim::All, 1) / merging;
        assert!(ratio < 1.005, "{ratio} on {runs:?}");
    }
}

#[test]
fn the_minimum_or_maximum_takes_the_fewest_possible_questions() {
    for aim in [Aim::Smallest(1), Aim::Largest(1)] {
        assert_eq!(questions(&generators::chain_plus(50, 50), aim, 1), 49.0);
        assert_eq!(questions(&generators::chains(&[9; 5]), aim, 1), 4.0);
        assert_eq!(questions(&generators::grid(&[5, 5]), aim, 1), 0.0);
    }
}

#[test]
fn ties_save_questions() {
    let no_edges = generators::chain_plus(64, 64);
    assert_eq!(questions(&no_edges, Aim::All, 64), 63.0);
    assert!(questions(&no_edges, Aim::All, 16) < 140.0);
    assert!(questions(&no_edges, Aim::All, 32) < 90.0);
}
