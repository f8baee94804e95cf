//! For any graph, both planners make a plan or list a cycle, and all four sorters sort any keys correctly.

#![no_main]

use std::cmp::Ordering;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort::{
    Csr, Error, Graph, HeapSorter, MergeSorter, Plan, Planner, QuickPlanner, growable,
};

const N: usize = u8::MAX as usize;

#[derive(Arbitrary, Debug)]
struct Input {
    vertices: u8,
    k: u8,
    /// Without this option, nearly every large graph would have a cycle.
    forward_edges_only: bool,
    reversed: bool,
    /// A vertex's key is the largest key of its predecessors, plus the square of one of these. The list repeats as
    /// needed, like `answers`.
    key_steps: Vec<u8>,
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

fn check_cycle(edges: &[(u32, u32)], vertex: usize, cycle: &[usize]) {
    assert!(cycle.contains(&vertex));
    for (place, &from) in cycle.iter().enumerate() {
        let to = cycle[(place + 1) % cycle.len()];
        assert!(edges.contains(&(from as u32, to as u32)) && !cycle[..place].contains(&from));
    }
}

/// Keys that agree with the graph. Fails unless `order` is a topological order.
fn agreeing_keys(graph: &Graph<'_>, order: &[usize], steps: &[u8]) -> Vec<u32> {
    let mut rank = vec![usize::MAX; graph.vertex_count()];
    order
        .iter()
        .enumerate()
        .for_each(|(place, &vertex)| rank[vertex] = place);
    assert!(order.len() == rank.len() && !rank.contains(&usize::MAX));
    let step = |vertex: usize| {
        steps
            .get(vertex % steps.len().max(1))
            .map_or(0, |&s| u32::from(s).pow(2))
    };
    let mut keys: Vec<u32> = (0..rank.len()).map(step).collect();
    let mut edges: Vec<_> = graph.edges().collect();
    edges.sort_unstable_by_key(|&(from, _)| rank[from]);
    for (from, to) in edges {
        assert!(rank[from] < rank[to]);
        keys[to] = keys[to].max(keys[from] + step(to));
    }
    keys
}

fuzz_target!(|input: Input| {
    let (n, edges) = (usize::from(input.vertices), input.edges());
    let (mut offsets, mut targets) = (vec![0; n + 1], vec![0; edges.len()]);
    let graph = Graph::from_csr(Csr::from_edges(n, &edges, &mut offsets, &mut targets).unwrap());
    let graph = if input.reversed {
        graph.reversed()
    } else {
        graph
    };
    let edges: Vec<_> = graph
        .edges()
        .map(|(from, to)| (from as u32, to as u32))
        .collect();
    let (mut planner, mut fixed) = (Planner::<N>::new(), Plan::<N>::new());
    let (mut quick_planner, mut quick) = (QuickPlanner::<N>::new(), Plan::<N>::new());
    let result = planner.plan_into(&graph, &mut fixed);
    assert_eq!(quick_planner.plan_into(&graph, &mut quick), result);
    assert!(quick_planner.last_cycle().eq(planner.last_cycle()));
    match result {
        Err(Error::Cycle { vertex }) => {
            return check_cycle(&edges, vertex, &Vec::from_iter(planner.last_cycle()));
        }
        other => other.unwrap(),
    }
    if n <= 32 {
        let bounds = planner.bounds(&graph).unwrap();
        assert!(0.0 <= bounds.lower() && bounds.lower() <= bounds.upper());
        assert_eq!(bounds.upper() == 0.0, fixed.longest_path_len() == n);
    }
    assert_eq!(quick.longest_path_len(), fixed.longest_path_len());

    let mut grown = growable::Plan::from_graph(&graph).unwrap();
    check_sorters(&input, &graph, &fixed, &grown);
    growable::QuickPlanner::new()
        .plan_into(&graph, &mut grown)
        .unwrap();
    check_sorters(&input, &graph, &quick, &grown);
});

/// Both plans are of `graph`, by the same kind of planner.
fn check_sorters(input: &Input, graph: &Graph<'_>, fixed: &Plan<N>, grown: &growable::Plan) {
    let (n, k) = (graph.vertex_count(), usize::from(input.k));
    let mut merge = MergeSorter::<N>::new();
    let ties: Vec<usize> = merge
        .sort_by(fixed, |_, _| Ordering::Equal)
        .unwrap()
        .iter()
        .collect();
    if graph.edges().all(|(from, to)| from < to) {
        assert!(ties.is_sorted());
    }
    let keys = agreeing_keys(graph, &ties, &input.key_steps);
    let mut expected = ties;
    expected.sort_by_key(|&vertex| keys[vertex]);

    macro_rules! check {
        ($sorter:expr, $plan:expr) => {
            let mut sorter = $sorter;
            let mut answers = input.answers.iter().cycle();
            let mut arbitrary_answer = |_, _| {
                answers
                    .next()
                    .map_or(Ordering::Less, |answer| answer.cmp(&0))
            };
            for (call, len) in [n, k.min(n), k.min(n)].into_iter().enumerate() {
                let mut order = match call {
                    0 => sorter.sort_by($plan, &mut arbitrary_answer).unwrap(),
                    1 => sorter.smallest_by($plan, k, &mut arbitrary_answer).unwrap(),
                    _ => sorter.largest_by($plan, k, &mut arbitrary_answer).unwrap(),
                };
                let (listed, mut items) = (Vec::from_iter(&order), Vec::from_iter(0..n));
                order.permute(&mut items).unwrap();
                assert_eq!(listed, items[..len]);
            }
            assert_eq!(Vec::from_iter(sorter.sort($plan, &keys).unwrap()), expected);
            assert_eq!(
                Vec::from_iter(sorter.smallest($plan, &keys, k).unwrap()),
                expected[..k.min(n)]
            );
            let largest = sorter.largest($plan, &keys, k).unwrap();
            assert!(largest.iter().eq(expected.iter().copied().rev().take(k)));
        };
    }
    check!(merge, fixed);
    check!(HeapSorter::<N>::new(), fixed);
    check!(growable::MergeSorter::new(), grown);
    check!(growable::HeapSorter::new(), grown);
}
