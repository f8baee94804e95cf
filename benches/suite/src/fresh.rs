//! The graphs that nothing is tuned on. They have other seeds, sizes and families than those of
//! [`cases`](crate::cases). If a change is ever chosen by its figures here, this set must be replaced.

use crate::cases::Case;
use crate::generators::*;
use crate::{Dag, Rng};

/// The graph with an edge from `a` to `b > a` wherever `precedes(a, b)`.
fn relation(n: usize, precedes: impl Fn(usize, usize) -> bool) -> Dag {
    let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
    dag(n, pairs.filter(|&(a, b)| precedes(a, b)))
}

/// Readings with error bars of up to `longest` places.
fn intervals(n: usize, longest: usize, rng: &mut Rng) -> Dag {
    let ends: Vec<usize> = (0..n).map(|start| start + rng.usize(..longest)).collect();
    relation(n, |a, b| ends[a] < b)
}

/// Points in the plane, ordered where both axes agree.
fn dominance(n: usize, rng: &mut Rng) -> Dag {
    let heights: Vec<u64> = (0..n).map(|_| rng.u64(..)).collect();
    relation(n, |a, b| heights[a] < heights[b])
}

/// Random parts, in series or side by side.
fn series_parallel(n: usize, rng: &mut Rng) -> Dag {
    if n == 1 {
        return chains(&[1]);
    }
    let split = rng.usize(1..n);
    let (first, second) = (series_parallel(split, rng), series_parallel(n - split, rng));
    let mut edges = beside(&first, &second).edges().to_vec();
    if rng.bool() {
        for last in first.reversed().sources() {
            edges.extend(
                second
                    .sources()
                    .iter()
                    .map(|next| (last, next + split as u32)),
            );
        }
    }
    Dag::new(n, edges).expect("every edge goes to a higher vertex")
}

/// Streams that take turns, in which some items are known to follow an earlier one of any stream.
fn messages(n: usize, streams: usize, count: usize, rng: &mut Rng) -> Dag {
    let in_streams = (streams..n).map(|v| (v - streams, v));
    let between = (0..count).map(|_| {
        let sent = rng.usize(..n - 2 * streams);
        (sent, sent + rng.usize(1..2 * streams))
    });
    dag(n, in_streams.chain(between))
}

/// The whole set.
pub fn cases() -> Vec<Case> {
    vec![
        Case::new("no-edges-45", |_| chain_plus(45, 45)),
        Case::new("no-edges-3000", |_| chain_plus(3000, 3000)),
        Case::new("3-chains", |_| chains(&[333, 290, 77])),
        Case::new("40-chains", |_| chains(&Vec::from_iter(1..=40))),
        Case::new("chain+90", |_| chain_plus(1500, 90)),
        Case::grid("grid-6x7", 6, 7),
        Case::grid("grid-5x90", 5, 90),
        Case::grid("grid-19x23", 19, 23),
        Case::new("jitter-6", |_| jitter(700, 6)),
        Case::new("ragged-12-85%", |rng| ragged_layers(600, 12, 0.85, rng)),
        Case::new("sparse-300", |rng| earlier_comparisons(300, 450, rng)),
        Case::new("dense-400-22%", |rng| random(400, 0.22, rng)),
        Case::new("tied-odd", |rng| {
            tied_chain(777, 70, &[Tie::Window(5..=90)], rng)
        }),
        Case::new("forest-500", |rng| forest(500, 3, 20, rng).reversed()),
        Case::new("2-dense-125", |rng| separate_random(&[55, 70], 0.4, rng)),
        Case::new("2-dense-530", |rng| separate_random(&[310, 220], 0.7, rng)),
        Case::new("3-dense-510", |rng| separate_random(&[170; 3], 0.55, rng)),
        Case::new("8-dense-512", |rng| separate_random(&[64; 8], 0.3, rng)),
        Case::new("fence", |_| fence(301)),
        Case::new("intervals", |rng| intervals(500, 12, rng)),
        Case::new("dominance", |rng| dominance(250, rng)),
        Case::new("series-parallel", |rng| series_parallel(640, rng)),
        Case::new("subsets", |_| grid(&[2; 8])),
        Case::new("messages", |rng| messages(800, 5, 120, rng)),
    ]
}
