//! CSR validation, the shapes, and the check of keys against edges.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use unitopsort::{Csr, Error, Graph};
use unitopsort_suite::{Dag, Rng};

use crate::rig::{by_key, graph, rigs};
use crate::samples::{GraphSpec, agreeing_keys, seeded};

#[test]
fn malformed_offsets_are_named() {
    for (offsets, index) in [
        (&[][..], 0),
        (&[1, 2], 0),
        (&[0], 0),
        (&[0, 1], 1),
        (&[0, 3], 1),
        (&[0, 2, 1, 2], 2),
        (&[0, u32::MAX, 2], 1),
    ] {
        let error = Csr::new(offsets, &[0, 0]).err();
        assert_eq!(
            error,
            Some(Error::MalformedOffsets { index }),
            "{offsets:?}"
        );
    }
    assert_eq!(Csr::new(&[0], &[]).unwrap().vertex_count(), 0);
}

#[test]
fn an_endpoint_out_of_range_is_named() {
    for bad in [2, u32::MAX] {
        let error = Some(Error::EndpointOutOfRange {
            edge: 1,
            vertex: bad as usize,
            vertices: 2,
        });
        assert_eq!(Csr::new(&[0, 2, 2], &[1, bad]).err(), error);
        for edges in [[(0, 1), (0, bad)], [(0, 1), (bad, 0)]] {
            let (mut offsets, mut targets) = ([7; 3], [7; 2]);
            assert_eq!(
                Csr::from_edges(2, &edges, &mut offsets, &mut targets).err(),
                error
            );
            assert_eq!((offsets, targets), ([7; 3], [7; 2]));
            assert_eq!(unitopsort::Plan::<4>::from_edges(2, &edges).err(), error);
            assert_eq!(
                unitopsort::growable::Plan::from_edges(2, &edges).err(),
                error
            );
        }
    }
}

#[test]
fn buffers_may_be_exact_or_larger_but_not_smaller() {
    let build = |offsets, targets| {
        let (mut offsets, mut targets) = (vec![7; offsets], vec![7; targets]);
        Csr::from_edges(3, &[(2, 0), (2, 1)], &mut offsets, &mut targets)
            .map(|csr| (csr.vertex_count(), csr.edge_count()))
    };
    assert_eq!(build(4, 2), Ok((3, 2)));
    assert_eq!(build(9, 9), Ok((3, 2)));
    assert_eq!(
        build(3, 2),
        Err(Error::TooManyVertices {
            vertices: 3,
            capacity: 2
        })
    );
    assert_eq!(
        build(4, 1),
        Err(Error::TooManyEdges {
            edges: 2,
            capacity: 1
        })
    );
    let no_offsets = Csr::from_edges(0, &[], &mut [], &mut []).err();
    assert_eq!(no_offsets, Some(Error::MalformedOffsets { index: 0 }));
}

/// Checks that the shape's edges imply exactly the pairs for which `precedes` is true, and that its plan sorts
/// correctly.
fn check_shape(shape: Graph<'_>, n: usize, precedes: impl Fn(usize, usize) -> bool) {
    assert_eq!(shape.vertex_count(), n, "{shape:?}");
    let mut implied: BTreeSet<_> = shape.edges().collect();
    let pairs = || (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
    for via in 0..n {
        for (a, b) in pairs() {
            if implied.contains(&(a, via)) && implied.contains(&(via, b)) {
                implied.insert((a, b));
            }
        }
    }
    assert_eq!(
        implied,
        pairs().filter(|&(a, b)| a < b && precedes(a, b)).collect(),
        "{shape:?}"
    );

    let dag = Dag::new(
        n,
        shape.edges().map(|(a, b)| (a as u32, b as u32)).collect(),
    )
    .unwrap();
    let keys = agreeing_keys(&dag, &mut Rng::with_seed(n as u64));
    assert_eq!(shape.check(&keys), Ok(()));
    for mut rig in rigs() {
        rig.plan(&shape);
        assert_eq!(rig.sort(&keys).0, by_key(&keys), "{} {shape:?}", rig.name());
    }
}

#[test]
fn each_shape_is_the_order_that_it_describes() {
    for (x, y) in (0..6).flat_map(|x| (0..6).map(move |y| (x, y))) {
        check_shape(Graph::grid(x, y), x * y, |a, b| {
            a / y <= b / y && a % y <= b % y
        });
        check_shape(Graph::sorted_plus(x, y), x + y, |_, b| b < x);
        check_shape(Graph::jitter(3 * x, y), 3 * x, |a, b| b - a >= y);
        let lengths = [x, 0, y, 1, x];
        let run: Vec<usize> = (0..5).flat_map(|run| vec![run; lengths[run]]).collect();
        check_shape(Graph::runs(&lengths), run.len(), |a, b| run[a] == run[b]);
    }
    check_shape(Graph::runs(&[]), 0, |_, _| false);
    check_shape(Graph::grid(0, usize::MAX), 0, |_, _| false);
    check_shape(Graph::grid(usize::MAX, 0), 0, |_, _| false);
    check_shape(Graph::jitter(5, usize::MAX), 5, |_, _| false);
}

#[test]
fn the_check_needs_one_key_per_vertex_and_allows_ties() {
    let chain = Graph::runs(&[3]);
    assert_eq!(chain.check(&[1, 1, 1]), Ok(()));
    assert_eq!(
        chain.check(&[1, 2]),
        Err(Error::WrongLength {
            expected: 3,
            actual: 2
        })
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_csr_holds_the_edges_that_it_was_built_from(mut edges in vec((0..9u32, 0..9u32), 0..30)) {
        let (mut offsets, mut targets) = ([7; 12], [7; 30]);
        let csr = Csr::from_edges(9, &edges, &mut offsets, &mut targets).unwrap();
        let mut held: Vec<_> = Graph::from(csr).edges().map(|(a, b)| (a as u32, b as u32)).collect();
        prop_assert!(held.is_sorted_by_key(|edge| edge.0));
        held.sort_unstable();
        edges.sort_unstable();
        prop_assert_eq!(held, edges);
    }

    #[test]
    fn the_check_names_a_contradicted_edge_exactly_when_there_is_one(spec in GraphSpec::up_to(40)) {
        let (dag, mut rng) = spec.build();
        let mut keys = agreeing_keys(&dag, &mut rng);
        let n = keys.len();
        keys[rng.usize(..n)] = rng.u32(..n as u32);
        let result = graph(&dag).check(&keys);
        prop_assert_eq!(result, graph(&dag).check_by(|a, b| keys[a].cmp(&keys[b])));
        if let Err(Error::Contradiction { from, to }) = result {
            prop_assert!(dag.edges().contains(&(from as u32, to as u32)) && keys[from] > keys[to]);
        } else {
            prop_assert!(result.is_ok() && dag.allows(&keys));
        }
    }
}
