//! Proves networks correct by the zero-one principle. The inputs come from the graph's own edges, not from `WirePoset`.

use std::vec::Vec;
use std::{format, vec};

use fastrand::Rng;

use super::{MAX_WIRES, Network, WirePoset, selecting, sorting};
use crate::slice::candidates::Ranks;
use crate::slice::compile::Layout;
use crate::slice::shape::SliceShape;
use crate::{Csr, Graph};

/// For each vertex, whether each other one comes before it by some path.
fn closure(graph: &Graph<'_>) -> Vec<Vec<bool>> {
    let n = graph.vertex_count();
    let mut before = vec![vec![false; n]; n];
    for (from, to) in graph.edges() {
        assert!(from < to);
        let mut inherited = before[from].clone();
        inherited[from] = true;
        before[to]
            .iter_mut()
            .zip(inherited)
            .for_each(|(is_before, more)| *is_before |= more);
    }
    before
}

/// The values on some wires. There is a bit for each wire that holds a one. The bits from 64 up count the ones on wires
/// that are no longer tracked.
type Values = u128;

/// All the combinations of values that some wires can hold.
struct WireGroup {
    wires: Values,
    values: Vec<Values>,
}

/// Joins the groups that have any of `wires` into one, at the end of the list.
fn join(groups: &mut Vec<WireGroup>, wires: Values) -> &mut Vec<Values> {
    let mut joined = WireGroup {
        wires: 0,
        values: vec![0],
    };
    for group in groups.extract_if(.., |group| group.wires & wires != 0) {
        assert!(
            joined.values.len() * group.values.len() < 1 << 22,
            "too many to prove"
        );
        joined.wires |= group.wires;
        joined.values = joined
            .values
            .iter()
            .flat_map(|a| group.values.iter().map(move |b| a + b))
            .collect();
    }
    groups.push(joined);
    &mut groups.last_mut().unwrap().values
}

/// All the outputs of the network for the inputs of zeroes and ones that agree with `before`.
///
/// Two things keep their number small. Wires are tracked in separate groups until an edge or an exchange links them. A
/// wire that is not `wanted` is no longer tracked after its last exchange.
fn outputs(
    network: &Network,
    wires: &WirePoset,
    before: &[Vec<bool>],
    wanted: Values,
) -> Vec<Values> {
    let mut groups = Vec::new();
    for wire in 0..wires.len {
        let earlier = &before[usize::from(wires.index[wire])];
        let smaller: Values = (0..wire)
            .filter(|&other| earlier[usize::from(wires.index[other])])
            .map(|other| 1 << other)
            .sum();
        groups.push(WireGroup {
            wires: 1 << wire,
            values: vec![0, 1 << wire],
        });
        join(&mut groups, smaller | 1 << wire)
            .retain(|ones| ones & smaller == 0 || ones >> wire & 1 == 1);
    }
    let exchanges = Vec::from_iter((0..).map_while(|index| Some(network.get(index)?.wires())));
    for (index, &(low, high)) in exchanges.iter().enumerate() {
        let both: Values = 1 << low | 1 << high;
        let needed = exchanges[index + 1..]
            .iter()
            .fold(wanted, |needed, (a, b)| needed | 1 << a | 1 << b);
        let values = join(&mut groups, both);
        for ones in values.iter_mut() {
            if *ones & both == 1 << low {
                *ones ^= both;
            }
            let aside = *ones & both & !needed;
            *ones = *ones - aside + (Values::from(aside.count_ones()) << MAX_WIRES);
        }
        values.sort_unstable();
        values.dedup();
    }
    join(&mut groups, Values::MAX).clone()
}

fn sorts(network: &Network, wires: &WirePoset, before: &[Vec<bool>]) -> bool {
    let is_sorted = |ones: &Values| (0..wires.len).map(|wire| ones >> wire & 1).is_sorted();
    outputs(network, wires, before, Values::MAX)
        .iter()
        .all(is_sorted)
}

/// Whether the network selects that rank. The item of a rank is a one exactly if there are at most `rank` zeroes.
fn selects(network: &Network, wires: &WirePoset, before: &[Vec<bool>], rank: usize) -> bool {
    let output = 1 << rank;
    outputs(network, wires, before, output)
        .into_iter()
        .all(|ones| {
            let count = (ones >> MAX_WIRES) as usize + (ones as u64).count_ones() as usize;
            (ones & output != 0) == (wires.len - count <= rank)
        })
}

/// Proves each network that is short enough to be used, and returns how many there were.
fn prove(
    graph: &Graph<'_>,
    all: Option<WirePoset>,
    ranks: &[usize],
    candidates_for: impl Fn(usize) -> Option<WirePoset>,
) -> usize {
    let (n, before, name) = (graph.vertex_count(), closure(graph), format!("{graph:?}"));
    let mut proved = 0;
    if let Some(wires) = all
        && let Some(network) = sorting(&wires)
    {
        assert!(
            wires.index[..wires.len]
                .iter()
                .map(|&index| usize::from(index))
                .eq(0..n),
            "{name}"
        );
        assert!(sorts(&network, &wires, &before), "{name}");
        proved += 1;
    }
    for &rank in ranks {
        let Some(wires) = candidates_for(rank) else {
            continue;
        };
        // An item without a wire has too many others on one side of it.
        let unwired = (0..n).filter(|&index| !wires.index[..wires.len].contains(&(index as u16)));
        let (below, above): (Vec<_>, Vec<_>) =
            unwired.partition(|&index| before.iter().filter(|row| row[index]).count() >= n - rank);
        assert_eq!(
            (below.len(), below.len() + wires.len + above.len()),
            (wires.below, n),
            "{name}, rank {rank}"
        );
        assert!(
            above
                .iter()
                .all(|&index| before[index].iter().filter(|&&is| is).count() > rank),
            "{name}, rank {rank}"
        );
        if let Some(network) = selecting(&wires, wires.ranks_on_wires(Ranks::one(rank, n))) {
            assert!(
                selects(&network, &wires, &before, rank - wires.below),
                "{name}, rank {rank}"
            );
            proved += 1;
        }
    }
    proved
}

/// Proves the sort, and the selection of every rank of a small shape or of three ranks of a larger one.
fn prove_shape(graph: Graph<'_>) -> usize {
    let (n, shape) = (
        graph.vertex_count(),
        SliceShape::of(&graph).unwrap().simplified(),
    );
    let ranks = if n <= 12 {
        Vec::from_iter(0..n)
    } else {
        vec![1, n / 2, n - 1]
    };
    prove(
        &graph,
        WirePoset::of_shape(shape, Ranks::all(n)),
        &ranks,
        |rank| WirePoset::of_shape(shape, Ranks::one(rank, n)),
    )
}

/// All pairs of positive sizes that pass the test.
fn sizes(test: impl Fn(usize, usize) -> bool) -> impl Iterator<Item = (usize, usize)> {
    (1..=MAX_WIRES)
        .flat_map(|a| (1..=MAX_WIRES).map(move |b| (a, b)))
        .filter(move |&(a, b)| test(a, b))
}

#[test]
fn every_grid() {
    let grids = sizes(|rows, columns| rows * columns <= MAX_WIRES)
        .map(|(rows, columns)| Graph::grid(rows, columns));
    assert!(grids.map(prove_shape).sum::<usize>() > 1000);
}

#[test]
#[ignore = "very large"]
fn every_pair_of_runs() {
    let pairs = sizes(|first, second| first + second <= MAX_WIRES);
    assert!(
        pairs
            .map(|(first, second)| prove_shape(Graph::runs(&[first, second])))
            .sum::<usize>()
            > 5000
    );
}

#[test]
#[ignore = "very large"]
fn every_set_of_equal_runs_or_of_unsorted_items() {
    let sets = sizes(|count, len| count * len <= MAX_WIRES);
    assert!(
        sets.map(|(count, len)| prove_shape(Graph::runs(&vec![len; count])))
            .sum::<usize>()
            > 1000
    );
}

#[test]
fn new_items() {
    let shapes = sizes(|sorted, new| sorted + new <= 24 || sorted + new <= MAX_WIRES && new <= 4);
    assert!(
        shapes
            .map(|(sorted, new)| prove_shape(Graph::sorted_plus(sorted, new)))
            .sum::<usize>()
            > 1000
    );
}

#[test]
fn jitter() {
    let shapes = sizes(|len, distance| distance < len && (distance <= 6 || len <= 16));
    assert!(
        shapes
            .map(|(len, distance)| prove_shape(Graph::jitter(len, distance)))
            .sum::<usize>()
            > 1000
    );
}

#[test]
fn selection_from_more_items_than_wires() {
    let shapes = [
        Graph::grid(9, 9),
        Graph::grid(40, 3),
        Graph::jitter(200, 9),
        Graph::sorted_plus(150, 12),
    ];
    assert!(shapes.map(prove_shape).iter().all(|&proved| proved >= 2));
}

#[test]
fn random_runs_and_edges() {
    const N: usize = 14;
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        assert!(prove_shape(Graph::runs(&[(); 4].map(|()| rng.usize(..7)))) > 0);

        let edges = Vec::from_iter((0..rng.usize(6..30)).map(|_| {
            let to = rng.u32(1..N as u32);
            (rng.u32(..to), to)
        }));
        let (mut offsets, mut targets) = ([0; N + 1], [0; 30]);
        let csr = Csr::from_edges(N, &edges, &mut offsets, &mut targets).unwrap();
        let graph = Graph::from_csr(csr);
        let all = Layout::<N>::of(&graph).poset(&csr);
        assert_eq!(
            prove(&graph, all, &[rng.usize(..N)], |rank| Some(
                all?.candidates_for(Ranks::one(rank, N))
            )),
            2
        );
    }
}

#[test]
fn the_proof_fails_without_the_last_exchange() {
    let graph = Graph::grid(4, 4);
    let (before, shape) = (closure(&graph), SliceShape::of(&graph).unwrap());
    let shortened = |network: Network| {
        let mut shorter = Network::EMPTY;
        for (low, high) in (0..network.len() - 1).map(|index| network.get(index).unwrap().wires()) {
            shorter.push(low, high);
        }
        shorter
    };
    let all = WirePoset::of_shape(shape, Ranks::all(16)).unwrap();
    assert!(!sorts(&shortened(sorting(&all).unwrap()), &all, &before));
    let middle = WirePoset::of_shape(shape, Ranks::one(8, 16)).unwrap();
    let rank = 8 - middle.below;
    assert!(!selects(
        &shortened(selecting(&middle, Ranks::one(rank, middle.len)).unwrap()),
        &middle,
        &before,
        rank
    ));
}

#[test]
fn the_shortest_known_networks_are_taken() {
    let lengths = |graph: Graph<'_>| {
        let (n, shape) = (graph.vertex_count(), SliceShape::of(&graph).unwrap());
        assert!(prove_shape(graph) >= 3);
        let middle = WirePoset::of_shape(shape, Ranks::one(n / 2, n)).unwrap();
        let median = selecting(&middle, middle.ranks_on_wires(Ranks::one(n / 2, n)));
        let sort = sorting(&WirePoset::of_shape(shape, Ranks::all(n)).unwrap());
        (sort.map_or(0, |sort| sort.len()), median.unwrap().len())
    };
    let (sorts, medians): (Vec<_>, Vec<_>) = (3..=25).map(Graph::unsorted).map(lengths).unzip();
    assert_eq!(
        sorts[..18],
        [
            3, 5, 9, 12, 16, 19, 25, 29, 35, 39, 45, 51, 56, 60, 71, 77, 85, 91
        ]
    );
    assert_eq!(
        medians,
        [
            3, 5, 7, 11, 13, 16, 19, 23, 25, 30, 32, 39, 41, 47, 49, 56, 58, 64, 66, 75, 77, 83, 85
        ]
    );
    assert_eq!(lengths(Graph::grid(5, 5)).1, 15);
    assert_eq!(lengths(Graph::grid(7, 7)).1, 40);
    assert_eq!(lengths(Graph::runs(&[5; 5])).1, 56);
}

#[test]
fn middle_pairs() {
    let prove_pair = |graph: Graph<'_>| {
        let len = graph.vertex_count();
        let ranks = Ranks {
            lowest: len / 2 - 1,
            highest: len / 2,
            len,
        };
        let wires = WirePoset::of_shape(SliceShape::of(&graph).unwrap(), ranks).unwrap();
        let ranks = wires.ranks_on_wires(ranks);
        let network = selecting(&wires, ranks).unwrap();
        for rank in [ranks.lowest, ranks.highest] {
            assert!(
                selects(&network, &wires, &closure(&graph), rank),
                "{graph:?}"
            );
        }
        network.len()
    };
    let unsorted = (4..=24).step_by(2).map(Graph::unsorted).map(prove_pair);
    assert!(unsorted.eq([5, 11, 17, 23, 30, 39, 47, 56, 64, 75, 83]));
    for (a, b) in sizes(|a, b| a.max(b) <= 6 && a * b % 2 == 0) {
        prove_pair(Graph::grid(a, b));
        prove_pair(Graph::runs(&vec![a; b.min(4)]));
        prove_pair(Graph::jitter(2 * a + 2, b));
        prove_pair(Graph::sorted_plus(2 * a + b, b));
    }
}
