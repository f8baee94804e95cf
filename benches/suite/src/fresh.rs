//! The graphs that nothing is tuned on. They have other seeds, sizes and families than those of
//! [`cases`](crate::cases). If a change is ever chosen by its figures here, this set must be replaced.

use crate::cases::Case;
use crate::generators::{self, Tie};
use crate::{Dag, Rng};

/// The graph with an edge from `a` to `b > a` wherever `precedes(a, b)`.
fn relation(n: usize, precedes: impl Fn(usize, usize) -> bool) -> Dag {
    let pairs = (0..n).flat_map(|b| (0..b).map(move |a| (a, b)));
    generators::dag(n, pairs.filter(|&(a, b)| precedes(a, b)))
}

fn intervals(n: usize, longest: usize, rng: &mut Rng) -> Dag {
    let ends: Vec<usize> = (0..n).map(|start| start + rng.usize(..longest)).collect();
    relation(n, |a, b| ends[a] < b)
}

fn dominance(n: usize, rng: &mut Rng) -> Dag {
    let heights: Vec<u64> = (0..n).map(|_| rng.u64(..)).collect();
    relation(n, |a, b| heights[a] < heights[b])
}

fn series_parallel(n: usize, rng: &mut Rng) -> Dag {
    if n == 1 {
        return generators::chains(&[1]);
    }
    let split = rng.usize(1..n);
    let (first, second) = (series_parallel(split, rng), series_parallel(n - split, rng));
    let mut edges = generators::beside(&first, &second).edges().to_vec();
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
    generators::dag(n, in_streams.chain(between))
}

fn separate_graphs(sizes: &[usize], percent: u32) -> Case {
    let (count, total) = (sizes.len(), sizes.iter().sum::<usize>());
    let what = format!("{count} separate graphs with {percent}% of their pairs known");
    Case::new(format!("{count}-dense-{total}"), what, |rng| {
        generators::separate_random(sizes, f64::from(percent) / 100.0, rng)
    })
}

/// The whole set.
pub fn cases() -> Vec<Case> {
    let case = |name, what, build: fn(&mut Rng) -> Dag| Case::new(name, what, build);
    let cases = [
        case("no-edges-45", "nothing is known", |_| {
            generators::chain_plus(45, 45)
        }),
        case("no-edges-3000", "nothing is known", |_| {
            generators::chain_plus(3000, 3000)
        }),
        case("3-chains", "runs of 333, 290 and 77", |_| {
            generators::chains(&[333, 290, 77])
        }),
        case("40-chains", "runs of 1 to 40", |_| {
            generators::chains(&Vec::from_iter(1..=40))
        }),
        case("chain+90", "a chain and 90 free items", |_| {
            generators::chain_plus(1500, 90)
        }),
        Case::grid("grid-6x7", 6, 7),
        Case::grid("grid-5x90", 5, 90),
        Case::grid("grid-19x23", 19, 23),
        Case::jitter("jitter-6", 700, 6),
        case("ragged-12-85%", "layers of 1 to 12, 85% joined", |rng| {
            generators::ragged_layers(600, 12, 0.85, rng)
        }),
        case("sparse-300", "450 random comparisons already made", |rng| {
            generators::earlier_comparisons(300, 450, rng)
        }),
        case("dense-400-22%", "22% of all pairs known", |rng| {
            generators::random(400, 0.22, rng)
        }),
        case(
            "tied-odd",
            "a chain, 70 items in windows of 5 to 90",
            |rng| generators::tied_chain(777, 70, &[Tie::Window(5..=90)], rng),
        ),
        case("forest-500", "3 trees, roots last", |rng| {
            generators::forest(500, 3, 20, rng).reversed()
        }),
        separate_graphs(&[55, 70], 40),
        separate_graphs(&[310, 220], 70),
        separate_graphs(&[170; 3], 55),
        separate_graphs(&[64; 8], 30),
        case("fence", "items that rise and fall in turn", |_| {
            generators::fence(301)
        }),
        case(
            "intervals",
            "readings with error bars of up to 12 places",
            |rng| intervals(500, 12, rng),
        ),
        case(
            "dominance",
            "points in the plane, ordered where both axes agree",
            |rng| dominance(250, rng),
        ),
        case(
            "series-parallel",
            "random parts, in series or side by side",
            |rng| series_parallel(640, rng),
        ),
        case("subsets", "the subsets of 8 things, by inclusion", |_| {
            generators::grid(&[2; 8])
        }),
        case(
            "messages",
            "5 streams, and 120 messages between them",
            |rng| messages(800, 5, 120, rng),
        ),
    ];
    cases.into()
}
