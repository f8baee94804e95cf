//! If every edge goes to a larger vertex number, equal items stay in slice order.

use proptest::prelude::*;
use unitopsort::Graph;
use unitopsort_suite::Dag;

use crate::rig::{by_key, graph, ranks, rigs};
use crate::samples::{GraphSpec, agreeing_keys, seeded, tied_keys};

#[test]
fn equal_items_of_a_shape_do_not_move() {
    for shape in [
        Graph::runs(&[1, 2]),
        Graph::runs(&[40, 0, 3, 1, 17]),
        Graph::grid(5, 9),
        Graph::sorted_plus(90, 7),
        Graph::jitter(100, 4),
        // These have no edge to reverse.
        Graph::sorted_plus(1, 9).reversed(),
        Graph::runs(&[1, 0, 1, 1]).reversed(),
        Graph::jitter(6, 6).reversed(),
    ] {
        let n = shape.vertex_count();
        for mut rig in rigs() {
            rig.plan(&shape);
            let (order, _) = rig.sort(&vec![7; n]);
            assert!(order.into_iter().eq(0..n), "{} {shape:?}", rig.name());
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_sort_is_stable_and_ties_cost_nothing(spec in GraphSpec::up_to(300), tied in 2..40u32) {
        let (dag, mut rng) = spec.build();
        let number = agreeing_keys(&dag, &mut rng);
        let edges = dag.edges().iter().map(|&(a, b)| (number[a as usize], number[b as usize]));
        let upwards = Dag::new(dag.vertex_count(), edges.collect()).unwrap();
        let downwards = upwards.reversed();
        let keys = tied_keys(&upwards, tied, &mut rng);
        // `by_key` is a stable sort.
        let expected = by_key(&keys);
        let distinct = ranks(&expected, keys.len());
        for mut rig in rigs() {
            for graph in [graph(&upwards), graph(&downwards).reversed()] {
                rig.plan(&graph);
                let comparisons = rig.sort(&distinct).1;
                prop_assert_eq!(rig.sort(&keys), (expected.clone(), comparisons), "{}", rig.name());
            }
        }
    }
}
