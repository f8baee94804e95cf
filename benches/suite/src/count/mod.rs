//! `log2 e(G)`, where `e(G)` is the number of orders that a graph allows.
//!
//! The graph is split into parts that have no edge between them, or that follow one another. A part
//! that cannot be split is counted exactly by `down_sets` if that is fast enough, and is otherwise
//! estimated by `sampling`.

mod down_sets;
mod sampling;

use std::iter::Sum;

use crate::Dag;

pub use sampling::estimate;

/// A value of `log2 e(G)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bits {
    /// The logarithm.
    pub value: f64,
    /// Whether it was counted, up to rounding, and not estimated.
    pub exact: bool,
}

impl Bits {
    fn exact(value: f64) -> Self {
        Self { value, exact: true }
    }
}

impl Sum for Bits {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::exact(0.0), |total, part| Self {
            value: total.value + part.value,
            exact: total.exact && part.exact,
        })
    }
}

fn log2_factorial(n: usize) -> f64 {
    (1..=n).map(|i| (i as f64).log2()).sum()
}

/// The exact value for a grid with sorted rows and columns, by the hook length formula.
pub fn grid(rows: usize, columns: usize) -> Bits {
    let hooks =
        (0..rows * columns).map(|cell| ((cell / columns + cell % columns + 1) as f64).log2());
    Bits::exact(log2_factorial(rows * columns) - hooks.sum::<f64>())
}

/// The value for any graph of up to a few thousand vertices: exact if that is feasible, else an
/// estimate.
pub fn bits(dag: &Dag) -> Bits {
    by_parts(dag, &|part| match down_sets::count(part, 20_000) {
        Some(value) => Bits::exact(value),
        None => Bits {
            value: estimate(part),
            exact: false,
        },
    })
}

/// The exact value, unless a part has more than `max_down_sets` down-sets of one size.
pub fn exact(dag: &Dag, max_down_sets: usize) -> Option<f64> {
    let total = by_parts(dag, &|part| {
        let counted = down_sets::count(part, max_down_sets);
        Bits {
            value: counted.unwrap_or(0.0),
            exact: counted.is_some(),
        }
    });
    total.exact.then_some(total.value)
}

fn by_parts(dag: &Dag, count_whole: &dyn Fn(&Dag) -> Bits) -> Bits {
    let closure = Closure(
        (0..dag.vertex_count())
            .step_by(64)
            .map(|first| dag.reach_masks(first))
            .collect(),
    );
    let mut terms = Vec::new();
    // Each part is in topological order, and holds every vertex that lies between two of its own.
    let mut parts = vec![dag.breadth_first().to_vec()];
    while let Some(part) = parts.pop() {
        if part.len() < 2 {
            continue;
        }
        let mut pieces = closure.in_series(&part);
        if pieces.len() == 1 {
            pieces = closure.components(&part);
            let within: f64 = pieces.iter().map(|piece| log2_factorial(piece.len())).sum();
            terms.push(Bits::exact(log2_factorial(part.len()) - within));
        }
        if pieces.len() == 1 {
            terms.push(count_whole(&closure.subgraph(dag, &part)));
        } else {
            parts.extend(pieces);
        }
    }
    terms.into_iter().sum()
}

/// Which vertex reaches which, 64 targets to a row.
struct Closure(Vec<Vec<u64>>);

impl Closure {
    fn reaches(&self, from: u32, to: u32) -> bool {
        self.0[to as usize / 64][from as usize] >> (to % 64) & 1 == 1
    }

    /// Cuts `part` wherever everything before reaches everything after.
    fn in_series(&self, part: &[u32]) -> Vec<Vec<u32>> {
        let (mut pieces, mut start, mut last) = (Vec::new(), 0, 0);
        for (i, &v) in part.iter().enumerate() {
            last = last.max(i);
            last = (last + 1..part.len())
                .rfind(|&j| !self.reaches(v, part[j]))
                .unwrap_or(last);
            if last == i {
                pieces.push(part[start..=i].to_vec());
                start = i + 1;
            }
        }
        pieces
    }

    /// The connected components of `part`.
    fn components(&self, part: &[u32]) -> Vec<Vec<u32>> {
        let mut pieces = Vec::new();
        let mut unseen: Vec<usize> = (0..part.len()).collect();
        while let Some(first) = unseen.pop() {
            let (mut piece, mut explored) = (vec![first], 0);
            while let Some(&i) = piece.get(explored) {
                piece.extend(
                    unseen.extract_if(.., |&mut j| self.reaches(part[i.min(j)], part[i.max(j)])),
                );
                explored += 1;
            }
            piece.sort_unstable();
            pieces.push(piece.into_iter().map(|i| part[i]).collect());
        }
        pieces
    }

    /// The graph on `part`, renumbered, without the edges that others imply.
    fn subgraph(&self, dag: &Dag, part: &[u32]) -> Dag {
        let mut places = vec![None; dag.vertex_count()];
        for (place, &v) in (0u32..).zip(part) {
            places[v as usize] = Some(place);
        }
        let mut edges: Vec<(u32, u32)> = Vec::new();
        for (from, &v) in (0..).zip(part) {
            let mut targets: Vec<u32> = dag
                .successors()
                .of(v)
                .iter()
                .filter_map(|&to| places[to as usize])
                .collect();
            targets.sort_unstable();
            let first = edges.len();
            for to in targets {
                let leads_there =
                    |&(_, via): &(u32, u32)| self.reaches(part[via as usize], part[to as usize]);
                if !edges[first..].iter().any(leads_there) {
                    edges.push((from, to));
                }
            }
        }
        Dag::new(part.len(), edges).expect("a subgraph has no cycle")
    }
}
