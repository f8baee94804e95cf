//! Checks every step of random inquiries against the brute-force transitive closure.

use std::cmp::Ordering::{Equal, Greater, Less};

use unitopsort::inquiry::{Aim, Fixed, Growable, InquiryInner, Storage};
use unitopsort::{Error, Graph, Inquiry, growable};
use unitopsort_suite::{Dag, Rng, generators, keys};

use crate::model::{Checked, TransitiveClosure};

/// Most graphs are small. One in thirty has 31 to 70 vertices, to test rows of more than one word.
fn random_dag(seed: u64, rng: &mut Rng) -> Dag {
    let vertices = match seed % 30 {
        0 => rng.usize(31..=70),
        _ => rng.usize(0..14),
    };
    let dag = generators::random(vertices, rng.f64().powi(2) / 2.0, rng);
    if rng.bool() { dag.shuffled(rng) } else { dag }
}

fn random_aim(vertices: usize, rng: &mut Rng) -> Aim {
    let count = rng.usize(..vertices + 2);
    [
        Aim::All,
        Aim::Smallest(count),
        Aim::Largest(count),
        Aim::Median,
    ][rng.usize(..4)]
}

/// Takes random steps until no pair is left. Returns how many answers were refused.
fn answer_at_random<S: Storage>(
    made: Result<InquiryInner<S>, Error>,
    dag: &Dag,
    rng: &mut Rng,
) -> usize {
    let n = dag.vertex_count();
    let mut checked = Checked::new(made, n, dag.edges()).unwrap();
    let (mut refused, ties) = (0, rng.f64() / 2.0);
    while let Some(offered) = checked.inquiry.next_pair() {
        let ordering = if rng.f64() < ties {
            Equal
        } else {
            [Less, Greater][rng.usize(..2)]
        };
        match rng.u8(..24) {
            0..2 => checked.set_aim(random_aim(n, rng)),
            2..4 => checked.postpone(offered.0, offered.1),
            4 => checked.postpone(rng.usize(..n), rng.usize(..n)),
            5 if rng.bool() => checked.retry_postponed(),
            5..14 => assert!(checked.answer(offered.0, offered.1, ordering)),
            _ => refused += usize::from(!checked.answer(rng.usize(..n), rng.usize(..n), ordering)),
        }
    }
    refused
}

#[test]
fn random_answers_are_refused_exactly_when_they_contradict_the_facts() {
    let mut refused = 0;
    for seed in 0..900 {
        let rng = &mut Rng::with_seed(seed);
        let dag = random_dag(seed, rng);
        let (n, edges) = (dag.vertex_count(), dag.edges());
        refused += match rng.bool() {
            true => answer_at_random(Inquiry::<70>::from_edges(n, edges), &dag, rng),
            false => answer_at_random(growable::Inquiry::from_edges(n, edges), &dag, rng),
        };
    }
    assert!(refused > 1000, "only {refused} answers were contradictions");
}

#[test]
fn true_answers_are_never_refused_and_reach_the_aim() {
    for seed in 0..450 {
        let rng = &mut Rng::with_seed(seed);
        let dag = random_dag(seed, rng);
        let (n, edges, per_key) = (dag.vertex_count(), dag.edges(), rng.u32(1..5));
        let keys = Vec::from_iter(keys::sample(&dag, seed).iter().map(|key| key / per_key));
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        let mut checked = Checked::new(Inquiry::<70>::from_edges(n, edges), n, edges).unwrap();
        let k = rng.usize(..=n);
        for (aim, places) in [
            (Aim::Median, n / 2..n.min(n / 2 + 1)),
            (Aim::Smallest(k / 2), 0..k / 2),
            (Aim::Largest(k), n - k..n),
            (Aim::All, 0..n),
        ] {
            checked.set_aim(aim);
            while let Some(offered) = checked.inquiry.next_pair() {
                let unasked = (rng.usize(..n), rng.usize(..n));
                let (a, b) = if rng.u8(..4) == 0 { unasked } else { offered };
                assert!(checked.answer(a, b, keys[a].cmp(&keys[b])));
            }
            let found = Vec::from_iter(checked.inquiry.iter().map(|vertex| keys[vertex]));
            assert_eq!(found[places.clone()], sorted[places]);
        }
    }
}

/// These graphs are large enough to be sorted by merges. A few answers are about other pairs, which disturbs the
/// merges.
#[test]
fn every_step_of_a_merge_is_sound_and_can_be_resumed() {
    for seed in 0..24 {
        let rng = &mut Rng::with_seed(seed);
        let (mut runs, longest) = (Vec::new(), [1, 3, 20][seed as usize % 3]);
        while runs.iter().sum::<usize>() < 28 {
            runs.push(rng.usize(1..=longest));
        }
        let dag = generators::chains(&runs).shuffled(rng);
        let (n, edges, per_key) = (dag.vertex_count(), dag.edges(), rng.u32(1..3));
        let keys = Vec::from_iter(keys::sample(&dag, seed).iter().map(|key| key / per_key));
        let mut checked = Checked::new(Inquiry::<70>::from_edges(n, edges), n, edges).unwrap();
        while let Some(offered) = checked.inquiry.next_pair() {
            let unasked = (rng.usize(..n), rng.usize(..n));
            let (a, b) = if rng.u8(..60) == 0 { unasked } else { offered };
            match rng.u8(..30) {
                0 => checked.postpone(a, b),
                _ => assert!(checked.answer(a, b, keys[a].cmp(&keys[b]))),
            }
        }
        checked.retry_postponed();
        checked.inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
        assert!(
            checked
                .inquiry
                .iter()
                .is_sorted_by_key(|vertex| keys[vertex])
        );
    }
}

/// Restarts an inquiry that has an answer. Returns the cycle, if the edges have one.
fn cycle_of<S: Storage>(n: usize, edges: &[(u32, u32)]) -> Vec<usize> {
    let mut inquiry = InquiryInner::<S>::from_edges(2, &[]).unwrap();
    inquiry.answer(0, 1, Greater).unwrap();
    let outcome = inquiry.restart_from_edges(n, edges);
    let cycle = Vec::from_iter(inquiry.last_cycle());
    let refusal = cycle.first().map(|&vertex| Error::Cycle { vertex });
    assert_eq!(outcome.err(), refusal);

    let mut new = InquiryInner::<S>::new();
    assert_eq!(new.restart_from_edges(n, edges), outcome);
    assert!(new.last_cycle().eq(cycle.iter().copied()));
    if outcome.is_err() {
        assert!(new.is_empty() && inquiry.edges().eq([(1, 0)]));
        inquiry.answer(0, 1, Greater).unwrap();
        assert_eq!(inquiry.last_cycle().count(), 0);
    }
    Checked::new(outcome.map(|()| inquiry), n, edges);
    cycle
}

#[test]
fn both_kinds_list_the_same_cycle_and_lose_no_answer() {
    let mut cycles = 0;
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.u32(1..40);
        let edges = Vec::from_iter((0..rng.u32(..2 * n)).map(|_| (rng.u32(..n), rng.u32(..n))));
        let n = n as usize;
        let cycle = cycle_of::<Fixed<40>>(n, &edges);
        let reordered = Vec::from_iter(edges.iter().rev().copied());
        assert_eq!(cycle_of::<Growable>(n, &reordered), cycle);
        let mut steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        assert!(steps.all(|(&from, &to)| edges.contains(&(from as u32, to as u32))));
        assert_eq!(cycle.iter().min(), cycle.first());
        cycles += usize::from(!cycle.is_empty());
    }
    assert!((100..400).contains(&cycles));
}

#[test]
fn every_shape_and_its_reverse_give_the_same_inquiry_as_their_edges() {
    let shapes = [
        Graph::grid(4, 9),
        Graph::runs(&[5, 0, 30]),
        Graph::jitter(40, 3),
        Graph::sorted_plus(9, 4),
    ];
    let mut reused = Inquiry::<40>::new();
    for graph in shapes
        .into_iter()
        .flat_map(|graph| [graph, graph.reversed()])
    {
        let n = graph.vertex_count();
        let edges = Vec::from_iter(graph.edges().map(|(a, b)| (a as u32, b as u32)));
        Checked::new(growable::Inquiry::from_graph(&graph), n, &edges).unwrap();
        Checked::new(reused.restart(&graph).map(|()| reused.clone()), n, &edges).unwrap();
        reused.set_aim(Aim::Median);
        reused.sort_by(|_, _| Equal);
    }
}

#[test]
fn a_power_cut_after_every_answer_repeats_no_question_even_without_the_ties() {
    for seed in 1..200 {
        let rng = &mut Rng::with_seed(seed);
        let dag = random_dag(seed, rng);
        let n = dag.vertex_count();
        let keys = Vec::from_iter(keys::sample(&dag, seed).iter().map(|key| key / 3));
        let (mut saved, mut asked) = (dag.edges().to_vec(), Vec::new());
        loop {
            let mut inquiry = growable::Inquiry::from_edges(n, &saved).unwrap();
            let Some((a, b)) = inquiry.next_pair() else {
                assert!(inquiry.iter().is_sorted_by_key(|vertex| keys[vertex]));
                break;
            };
            assert!(!asked.contains(&(a, b)) && !asked.contains(&(b, a)));
            asked.push((a, b));
            inquiry.answer(a, b, keys[a].cmp(&keys[b])).unwrap();
            saved = inquiry.edges().collect();
        }
        let last = TransitiveClosure::new(n, &saved);
        assert!(
            dag.edges()
                .iter()
                .all(|&(a, b)| last.at_most(a as usize, b as usize))
        );
    }
}

#[test]
fn equal_items_come_in_slice_order_with_no_edges_or_if_the_answers_break_ties() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let dag = generators::random(30, (seed % 2) as f64 / 8.0, rng);
        let keys = Vec::from_iter(keys::sample(&dag, seed).iter().map(|key| key / 6));
        let mut stable = Vec::from_iter(0..30);
        stable.sort_by_key(|&vertex| keys[vertex]);
        let mut inquiry = Inquiry::<30>::from_edges(30, dag.edges()).unwrap();
        match dag.edges() {
            [] => inquiry.sort_by(|a, b| keys[a].cmp(&keys[b])),
            _ => inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]).then(a.cmp(&b))),
        };
        assert!(inquiry.iter().eq(stable));
    }
}
