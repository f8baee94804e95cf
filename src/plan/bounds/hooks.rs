//! The upper bound, and a lower bound for wide components. Both come from the hook length formula for forests.
//!
//! Give each of the `n` vertices a value drawn uniformly from 0 to 1. The number of orders is `n!` times the
//! probability that every child's value is below the values of its parents. Both bounds estimate that probability.

use core::f64::consts::LN_2;

use super::component::Component;
use super::forest::SpanningForest;
use super::{log2, log2_factorial};

/// How many spanning forests are averaged. Each takes one more pass over the edges, and tightens the bounds. Twice as
/// many tighten them by about 1% on the benchmark's graphs. The test `the_bounds_hold_and_stay_tight_on_large_graphs`
/// prints the bounds when they change.
const MAX_FORESTS: u32 = 32;

/// The sizes of the subtrees, summed over several spanning forests.
pub struct SubtreeSizes<'a> {
    total_size: &'a mut [u32],
    forests: u32,
}

impl<'a> SubtreeSizes<'a> {
    /// Starts with the sizes in one forest.
    pub fn new(
        component: Component<'_>,
        forest: &SpanningForest<'_>,
        total_size: &'a mut [u32],
    ) -> Self {
        component
            .vertices()
            .for_each(|vertex| total_size[vertex] = forest.size[vertex]);
        Self {
            total_size,
            forests: 1,
        }
    }

    /// In a forest, the probability is one over the product of the subtrees' sizes. That is the hook length formula. It
    /// is an upper bound for any graph that contains the forest.
    ///
    /// It stays an upper bound if a vertex divides its subtree among its parents, which is what a mean of forests does.
    /// The reason is that the smallest of the parents' values is at most any weighted geometric mean of them.
    pub fn upper_bound(&self, component: Component<'_>) -> f64 {
        let forests = log2(self.forests);
        let hooks = component
            .vertices()
            .map(|vertex| log2(self.total_size[vertex]) - forests);
        log2_factorial(component.len()) - hooks.sum::<f64>()
    }

    /// Adds the forests that decrease the upper bound fastest, by the Frank-Wolfe method. Each is the forest of longest
    /// paths, where the length of a vertex is one over its mean subtree size.
    ///
    /// Leaves the bits of an `f32` in each entry of `forest.start`. They compare in the same order as the numbers do.
    pub fn refine(&mut self, component: Component<'_>, forest: &mut SpanningForest<'_>) {
        let max_forests = MAX_FORESTS.min(u32::MAX / component.len() as u32);
        loop {
            forest.span(component, |vertex, start| {
                let length = self.forests as f32 / self.total_size[vertex] as f32;
                (f32::from_bits(start) + length).to_bits()
            });
            if self.forests == max_forests {
                return;
            }
            component
                .vertices()
                .for_each(|vertex| self.total_size[vertex] += forest.size[vertex]);
            self.forests += 1;
        }
    }
}

/// A lower bound after Kahn and Kim. It confines each vertex of the core to an interval of values above the intervals
/// of its children. For any such intervals, the probability that every value is in its interval and that the trees
/// outside the core are in order is a product. [`SubtreeSizes::refine`] leaves good intervals: each has `exp(-start)`
/// as its upper end.
///
/// `weight` comes from [`SpanningForest::find_core`]. If a vertex of the core has the value `t`, the trees attached to
/// it are all below it with probability `t^(weight - 1)`. This is integrated over its interval.
pub fn lower_bound(
    component: Component<'_>,
    forest: &SpanningForest<'_>,
    weight: &[u32],
    end: &mut [u32],
) -> f64 {
    component.fill(end, f32::INFINITY.to_bits());
    component.for_each_edge(|parent, child| {
        if weight[child] != 0 {
            end[parent] = end[parent].min(forest.start[child]);
        }
    });
    let log2_probability = component.vertices().map(|vertex| {
        if weight[vertex] == 0 {
            return -log2(forest.size[vertex]);
        }
        let [start, end] = [forest.start[vertex], end[vertex]]
            .map(f32::from_bits)
            .map(f64::from);
        let power = f64::from(weight[vertex]);
        libm::log2(-libm::expm1(power * (start - end)) / power) - power * start / LN_2
    });
    log2_factorial(component.len()) + log2_probability.sum::<f64>()
}
