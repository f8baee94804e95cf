//! Searches for the inputs on which `MergeSorter` makes the most comparisons relative to
//! `log2 e(G) + 1`. It uses hill climbing: it changes the graph and its order at random, and keeps each
//! change that does not lower that ratio.

use anyhow::{Result, ensure};
use unitopsort::growable::{MergeSorter, Plan};
use unitopsort_suite::keys::{self, Sampler};
use unitopsort_suite::records::WorstGraph;
use unitopsort_suite::{Dag, Rng, count};

use crate::report;

const RESTARTS: usize = 6;
/// A graph with more down-sets of one size is slow to count, so the search skips it.
const MAX_DOWN_SETS: usize = 200;

/// The comparisons that it takes to find `order`.
fn comparisons(sorter: &mut MergeSorter, plan: &Plan, order: &[u32]) -> Result<u32> {
    let (keys, mut count) = (keys::inverse(order), 0);
    let found = sorter.sort_by(plan, |a, b| {
        count += 1;
        keys[a].cmp(&keys[b])
    })?;
    ensure!(
        found.iter().eq(order.iter().map(|&v| v as usize)),
        "wrong order for the keys {keys:?}"
    );
    Ok(count)
}

/// A partial order on up to 128 vertices, and one order that agrees with it.
#[derive(Clone)]
struct Candidate {
    /// For each vertex, the set of all that must come after it.
    later: Vec<u128>,
    order: Vec<u32>,
}

fn members(mut set: u128) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let first = (set != 0).then_some(set.trailing_zeros())?;
        set &= set - 1;
        Some(first)
    })
}

impl Candidate {
    /// A chain with some of its relations removed at random.
    fn new(n: usize, rng: &mut Rng) -> Self {
        let mut order: Vec<u32> = (0..n as u32).collect();
        rng.shuffle(&mut order);
        let mut later = vec![0; n];
        for pair in order.windows(2).rev() {
            later[pair[0] as usize] = later[pair[1] as usize] | 1 << pair[1];
        }
        let mut candidate = Self { later, order };
        for _ in 0..1 << rng.u32(0..=n.ilog2()) {
            candidate.remove_relations(rng);
        }
        candidate
    }

    fn precedes(&self, a: u32, b: u32) -> bool {
        self.later[a as usize] >> b & 1 == 1
    }

    /// The edges that no others imply.
    fn edges(&self) -> Vec<(u32, u32)> {
        let mut edges = Vec::new();
        for (a, &later) in (0..).zip(&self.later) {
            let implied = members(later).fold(0, |set, b| set | self.later[b as usize]);
            edges.extend(members(later & !implied).map(|b| (a, b)));
        }
        edges
    }

    /// Removes the relations between one vertex and a few of those just before it, or just after it.
    fn remove_relations(&mut self, rng: &mut Rng) {
        let (v, forwards) = (rng.u32(..self.order.len() as u32), rng.bool());
        let related = |&u: &u32| {
            if forwards {
                self.precedes(v, u)
            } else {
                self.precedes(u, v)
            }
        };
        let mut nearest: Vec<u32> = self.order.iter().copied().filter(related).collect();
        if !forwards {
            nearest.reverse();
        }
        // Nothing lies between `v` and the nearest, so the relation stays transitive.
        for &u in nearest.iter().take(1 << rng.u32(0..4)) {
            let (a, b) = if forwards { (v, u) } else { (u, v) };
            self.later[a as usize] &= !(1 << b);
        }
    }

    /// Makes one vertex precede another that closely follows it in the order.
    fn add_relation(&mut self, rng: &mut Rng) {
        let first = rng.usize(..self.order.len() - 1);
        let second = rng.usize(first + 1..self.order.len().min(first + 9));
        let (a, b) = (self.order[first], self.order[second]);
        let added = self.later[b as usize] | 1 << b;
        for u in 0..self.order.len() as u32 {
            if u == a || self.precedes(u, a) {
                self.later[u as usize] |= added;
            }
        }
    }

    /// Moves a random vertex to a random place that the partial order allows.
    fn reorder(&mut self, rng: &mut Rng) {
        let from = rng.usize(..self.order.len());
        let v = self.order.remove(from);
        let (before, after) = self.order.split_at(from);
        let first = before
            .iter()
            .rposition(|&u| self.precedes(u, v))
            .map_or(0, |place| place + 1);
        let last = after
            .iter()
            .position(|&u| self.precedes(v, u))
            .map_or(self.order.len(), |place| from + place);
        self.order.insert(rng.usize(first..=last), v);
    }
}

/// A candidate with its `log2 e(G)` and its comparisons.
struct Scored {
    candidate: Candidate,
    dag: Dag,
    bits: f64,
    comparisons: u32,
}

impl Scored {
    /// Counts the graph's orders, and tries a few times to find an order that takes more comparisons.
    /// Returns `None` if the graph is too slow to count.
    fn new(
        mut candidate: Candidate,
        sorter: &mut MergeSorter,
        rng: &mut Rng,
    ) -> Result<Option<Self>> {
        let dag = Dag::new(candidate.order.len(), candidate.edges())?;
        let Some(bits) = count::exact(&dag, MAX_DOWN_SETS) else {
            return Ok(None);
        };
        let plan = Plan::from_edges(dag.vertex_count(), dag.edges())?;
        let mut max_comparisons = comparisons(sorter, &plan, &candidate.order)?;
        for _ in 0..6 {
            let before = candidate.order.clone();
            (0..3).for_each(|_| candidate.reorder(rng));
            match comparisons(sorter, &plan, &candidate.order)? {
                count if count >= max_comparisons => max_comparisons = count,
                _ => candidate.order = before,
            }
        }
        Ok(Some(Self {
            candidate,
            dag,
            bits,
            comparisons: max_comparisons,
        }))
    }

    fn ratio(&self) -> f64 {
        f64::from(self.comparisons) / (self.bits + 1.0)
    }
}

fn climb(n: usize, steps: usize, sorter: &mut MergeSorter, rng: &mut Rng) -> Result<Scored> {
    let mut best = loop {
        if let Some(start) = Scored::new(Candidate::new(n, rng), sorter, rng)? {
            break start;
        }
    };
    for _ in 0..steps {
        let mut next = best.candidate.clone();
        for _ in 0..rng.u32(1..=3) {
            match rng.u32(..5) {
                0 | 1 => next.remove_relations(rng),
                _ => next.add_relation(rng),
            }
        }
        match Scored::new(next, sorter, rng)? {
            Some(next) if next.ratio() >= best.ratio() => best = next,
            _ => {}
        }
    }
    Ok(best)
}

/// Searches the graphs of `n` vertices and their orders, and reports the worst input found.
pub fn graphs(n: usize, steps: usize, seed: u64) -> Result<()> {
    let (mut sorter, mut rng) = (MergeSorter::new(), Rng::with_seed(seed));
    let mut worst = climb(n, steps, &mut sorter, &mut rng)?;
    for _ in 1..RESTARTS {
        let other = climb(n, steps, &mut sorter, &mut rng)?;
        if other.ratio() > worst.ratio() {
            worst = other;
        }
    }
    let (plan, sampler) = (
        Plan::from_edges(n, worst.dag.edges())?,
        Sampler::new(&worst.dag),
    );
    let typical =
        (0..64).map(|_| comparisons(&mut sorter, &plan, &keys::inverse(&sampler.draw(&mut rng))));
    let mean = f64::from(typical.sum::<Result<u32>>()?) / 64.0;
    report(&WorstGraph {
        bits: worst.bits,
        comparisons: worst.comparisons,
        mean,
        longest_path: plan.longest_path_len(),
        edges: worst.dag.edges().to_vec(),
        order: worst.candidate.order,
    });
    Ok(())
}
