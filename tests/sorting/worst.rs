//! The hardest inputs that a search has found for `MergeSorter` are sorted correctly, with no more comparisons than
//! recorded.

use unitopsort_suite::{Dag, count};

use crate::rig::{graph, ranks, rigs};

struct Input {
    max_comparisons: usize,
    dag: Dag,
    order: Vec<usize>,
}

fn inputs() -> Vec<Input> {
    let read = |line: &str| {
        let fields: Vec<_> = line.split("; ").collect();
        let edge = |edge: &str| {
            let (from, to) = edge.split_once('<').unwrap();
            (from.parse().unwrap(), to.parse().unwrap())
        };
        let order: Vec<_> = fields[2].split(' ').map(|v| v.parse().unwrap()).collect();
        Input {
            max_comparisons: fields[0].parse().unwrap(),
            dag: Dag::new(order.len(), fields[1].split(' ').map(edge).collect()).unwrap(),
            order,
        }
    };
    let lines = include_str!("worst.txt").lines();
    let inputs = Vec::from_iter(lines.filter(|line| !line.starts_with('#')).map(read));
    assert!(!inputs.is_empty());
    inputs
}

#[test]
fn the_worst_inputs_found_take_no_more_comparisons() {
    let mut rigs = rigs();
    for input in inputs() {
        let n = input.order.len();
        // docs/benchmarks.md states this factor.
        assert!(input.max_comparisons as f64 <= 2.35 * (count::bits(&input.dag).value + 1.0));
        for rig in &mut rigs {
            rig.plan(&graph(&input.dag));
            let (order, comparisons) = rig.sort(&ranks(&input.order, n));
            assert_eq!(order, input.order, "{}", rig.name());
            let is_tuned = rig.name().contains("MergeSorter") && !rig.is_quick();
            assert!(
                comparisons <= input.max_comparisons || !is_tuned,
                "{} took {comparisons} comparisons on {n} items",
                rig.name()
            );
        }
    }
}
