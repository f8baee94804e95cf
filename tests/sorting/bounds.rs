//! The bounds on log2 e(G), against exact counts.

use proptest::prelude::*;
use unitopsort::{Bounds, Graph, Planner, growable};
use unitopsort_suite::{Dag, Rng, cases, count, generators};

use crate::rig::graph;
use crate::samples::{GraphSpec, every_dag, in_series, permutations, seeded, with_redundant_edges};

const ROUNDING: f64 = 1e-8;

fn bounds(dag: &Dag) -> Bounds {
    growable::Planner::new().bounds(&graph(dag)).unwrap()
}

fn log2_factorial(n: usize) -> f64 {
    (2..=n).map(|k| (k as f64).log2()).sum()
}

#[track_caller]
fn assert_between(bounds: Bounds, bits: f64) {
    let (lower, upper) = (bounds.lower(), bounds.upper());
    assert!(0.0 <= lower && lower <= upper, "{bounds:?}");
    assert!(
        lower - ROUNDING <= bits && bits <= upper + ROUNDING,
        "{bits} is outside {bounds:?}"
    );
}

#[track_caller]
fn assert_exactly(bounds: Bounds, bits: f64) {
    assert!(bounds.is_exact(), "{bounds:?} for {bits}");
    assert_between(bounds, bits);
}

#[test]
fn the_bounds_hold_on_every_dag_of_up_to_five_vertices() {
    let mut planner = Planner::<5>::new();
    for n in 0..=5 {
        let permutations = permutations(n);
        for dag in every_dag(n) {
            let orders = permutations.iter().filter(|keys| dag.allows(keys)).count();
            let fixed = planner.bounds(&graph(&dag)).unwrap();
            assert_between(fixed, (orders as f64).log2());
            assert_eq!(fixed, bounds(&dag));
        }
    }
}

#[test]
fn both_bounds_of_a_chain_are_zero() {
    for n in [0, 1, 2, 1000] {
        let bounds = bounds(&with_redundant_edges(
            &generators::chains(&[n]),
            &mut Rng::with_seed(1),
        ));
        assert_eq!((bounds.lower(), bounds.upper()), (0.0, 0.0));
    }
}

#[test]
fn the_bounds_are_exact_on_runs_layers_and_large_trees() {
    let mut planner = growable::Planner::new();
    let runs = planner.bounds(&Graph::runs(&[500, 30, 0, 1])).unwrap();
    assert_exactly(
        runs,
        log2_factorial(531) - log2_factorial(500) - log2_factorial(30),
    );
    let one_more = planner.bounds(&Graph::sorted_plus(1023, 1)).unwrap();
    assert_exactly(one_more, 10.0);

    let mut rng = Rng::with_seed(1);
    let widths = [3, 1, 40, 7, 7, 1, 1, 2];
    let layers = with_redundant_edges(&generators::layers(&widths, 1.0, &mut rng), &mut rng);
    assert_exactly(
        bounds(&layers.shuffled(&mut rng)),
        widths.map(log2_factorial).iter().sum(),
    );

    let subtrees = (1..=10).map(|height| (1 << (10 - height), (1 << height) - 1));
    let hooks: f64 = subtrees
        .map(|(count, size)| f64::from(count) * f64::from(size).log2())
        .sum();
    for tree in [
        generators::binary_tree(1023),
        generators::binary_tree(1023).reversed(),
    ] {
        assert_exactly(bounds(&tree), log2_factorial(1023) - hooks);
    }
}

#[test]
fn the_bounds_are_exact_on_the_grid_shape() {
    for (rows, columns) in [(0, 4), (1, 9), (2, 2), (3, 5), (6, 4)] {
        let bounds = growable::Planner::new()
            .bounds(&Graph::grid(rows, columns))
            .unwrap();
        assert_exactly(
            bounds,
            count::exact(&generators::grid(&[rows, columns]), usize::MAX).unwrap(),
        );
    }
}

#[test]
#[ignore = "very large"]
fn the_bounds_hold_and_stay_tight_on_large_graphs() {
    let cases: Vec<_> = cases::suite(1024)
        .into_iter()
        .chain(cases::wider())
        .collect();
    // Each method has a graph here on which it gives the best bound.
    for (name, lower, upper) in [
        ("grid", 3105.2, 4335.5),
        ("jitter", 1958.3, 3062.7),
        ("earlier", 5814.5, 6895.9),
        ("tied-many", 673.9, 863.6),
        ("network-1000", 6099.4, 6944.9),
    ] {
        let case = cases.iter().find(|case| case.name == name).unwrap();
        let bounds = bounds(&case.dag);
        assert_between(bounds, case.bits().value);
        assert!(!bounds.is_exact());
        assert!(
            (bounds.lower() - lower).abs() < 0.06 && (bounds.upper() - upper).abs() < 0.06,
            "{name}: {bounds:?}"
        );
    }
}

#[test]
fn the_bounds_hold_where_items_crowd_the_gaps_of_a_chain() {
    let mut rng = Rng::with_seed(1);
    let mut total_lower = 0.0;
    for _ in 0..20 {
        let dag = generators::tied_chain(22, 14, &[generators::Tie::Window(3..=5)], &mut rng);
        assert_between(bounds(&dag), count::exact(&dag, usize::MAX).unwrap());
        total_lower += bounds(&dag).lower();
    }
    assert!((total_lower - 729.9).abs() < 0.06, "{total_lower}");
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_bounds_hold_on_graphs_of_every_family(spec in GraphSpec::up_to(18)) {
        let (dag, mut rng) = spec.build();
        let bits = count::exact(&dag, usize::MAX).unwrap();
        assert_between(bounds(&dag), bits);
        assert_between(bounds(&with_redundant_edges(&dag, &mut rng)), bits);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_bounds_are_exact_on_forests_of_either_direction(sizes in [1..8usize, 1..8, 1..8], seed: u64) {
        let mut rng = Rng::with_seed(seed);
        let [a, b, c] = sizes.map(|n| generators::forest(n, rng.usize(1..=n.min(2)), 3, &mut rng));
        let dag = in_series(&generators::beside(&a, &b.reversed()), &c);
        let padded = with_redundant_edges(&dag, &mut rng).shuffled(&mut rng);
        assert_exactly(bounds(&padded), count::exact(&dag, usize::MAX).unwrap());
    }
}
