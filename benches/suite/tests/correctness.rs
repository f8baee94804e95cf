//! Checks what the benchmarks rely on: the counts of orders, the random keys, and the alternatives.

use std::collections::BTreeMap;

use unitopsort_suite::alternatives::heapsort;
use unitopsort_suite::keys::{self, Sampler};
use unitopsort_suite::{Dag, Rng, cases, count, generators};

fn orders_by_brute_force(dag: &Dag, placed: u32) -> u64 {
    let is_placed = |&v: &u32| placed >> v & 1 == 1;
    (0..dag.vertex_count() as u32)
        .filter(|v| !is_placed(v) && dag.predecessors().of(*v).iter().all(is_placed))
        .map(|v| orders_by_brute_force(dag, placed | 1 << v))
        .sum::<u64>()
        .max(1)
}

#[test]
fn counts_match_brute_force() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let dag = generators::random(round % 9, rng.f64(), &mut rng).shuffled(&mut rng);
        let bits = count::bits(&dag);
        assert!(bits.exact);
        assert_eq!(
            bits.value.exp2().round() as u64,
            orders_by_brute_force(&dag, 0),
            "{dag:?}"
        );
    }
}

#[test]
fn the_grid_formula_matches_the_count() {
    assert_eq!(count::grid(3, 3).value.exp2().round(), 42.0);
    let counted = count::exact(&generators::grid(&[5, 7]), 1000).unwrap();
    assert!((count::grid(5, 7).value - counted).abs() < 1e-9);
    assert_eq!(count::exact(&generators::grid(&[5, 7]), 10), None);
}

#[test]
fn estimates_are_within_one_percent() {
    for case in cases::suite(128)
        .iter()
        .filter(|case| case.name != "earlier")
    {
        let (bits, estimate) = (case.bits(), count::estimate(&case.dag));
        assert!(bits.exact);
        assert!((estimate / bits.value - 1.0).abs() < 0.01, "{}", case.name);
    }
}

#[test]
fn keys_are_uniform_over_the_allowed_orders() {
    let zigzag = Dag::new(5, vec![(0, 1), (2, 1), (2, 3), (4, 3)]).unwrap();
    for dag in [zigzag, generators::binary_tree(5)] {
        let (sampler, mut rng) = (Sampler::new(&dag), Rng::with_seed(2));
        let orders = orders_by_brute_force(&dag, 0) as usize;
        let mut seen = BTreeMap::new();
        for _ in 0..400 * orders {
            *seen.entry(sampler.draw(&mut rng)).or_insert(0) += 1;
        }
        assert_eq!(seen.len(), orders);
        assert!(
            seen.iter()
                .all(|(keys, times)| dag.allows(keys) && (330..470).contains(times))
        );
    }
}

#[test]
fn topological_heapsort_sorts() {
    let suite = cases::suite(128).into_iter().map(|case| case.dag);
    for dag in suite.chain([generators::chains(&[])]) {
        let keys = keys::sample(&dag, 3);
        let is_less = |a: u32, b: u32| keys[a as usize] < keys[b as usize];
        let (mut order, mut nodes) = (Vec::new(), vec![Default::default(); keys.len()]);
        heapsort::sort(
            dag.successors(),
            &dag.in_degrees(),
            &mut nodes,
            is_less,
            |v| order.push(v),
        );
        assert_eq!(order, keys::inverse(&keys));
    }
}

#[test]
fn cycles_and_stray_endpoints_are_refused() {
    assert!(Dag::new(2, vec![(0, 1), (1, 0)]).is_err());
    assert!(Dag::new(2, vec![(0, 2)]).is_err());
}
