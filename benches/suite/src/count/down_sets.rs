//! Exact counting. A down-set is a set of vertices that can come first; the number of ways to order
//! one is the sum over the down-sets that are one vertex smaller.

use std::collections::BTreeMap;

use crate::Dag;

struct DownSet {
    members: Vec<u64>,
    orders: f64,
}

/// `log2 e(G)`, or `None` if there are more than `max_down_sets` down-sets of one size.
pub(super) fn count(dag: &Dag, max_down_sets: usize) -> Option<f64> {
    let empty = DownSet {
        members: vec![0; dag.vertex_count().div_ceil(64)],
        orders: 1.0,
    };
    // The sorted list of the vertices that may come next identifies a down-set.
    let mut level = BTreeMap::from([(dag.sources(), empty)]);
    let (mut bits, mut next_ready) = (0.0, Vec::new());
    for _ in 0..dag.vertex_count() {
        // Counts are scaled to sum to 1 on each level, since they outgrow an `f64`.
        let total: f64 = level
            .iter()
            .map(|(ready, set)| set.orders * ready.len() as f64)
            .sum();
        bits += total.log2();
        let mut next: BTreeMap<Vec<u32>, DownSet> = BTreeMap::new();
        for (ready, set) in &level {
            for &v in ready {
                let is_in = |&u: &u32| u == v || set.members[u as usize / 64] >> (u % 64) & 1 == 1;
                let becomes_ready = |&&u: &&u32| dag.predecessors().of(u).iter().all(is_in);
                next_ready.clear();
                next_ready.extend(ready.iter().filter(|&&u| u != v));
                next_ready.extend(dag.successors().of(v).iter().filter(becomes_ready));
                next_ready.sort_unstable();
                let orders = set.orders / total;
                if let Some(larger) = next.get_mut(&next_ready) {
                    larger.orders += orders;
                } else {
                    let mut members = set.members.clone();
                    members[v as usize / 64] |= 1 << (v % 64);
                    next.insert(next_ready.clone(), DownSet { members, orders });
                }
            }
            if next.len() > max_down_sets {
                return None;
            }
        }
        level = next;
    }
    Some(bits)
}
