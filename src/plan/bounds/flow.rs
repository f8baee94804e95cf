//! The upper bound, and a lower bound for wide pieces.
//!
//! Give each of the `n` vertices a value drawn uniformly from 0 to 1. The number of orders is `n!`
//! times the chance that every child's value is below its parents'. Both bounds estimate that
//! chance.

use core::f64::consts::LN_2;

use super::forest::Forest;
use super::piece::Piece;
use super::{log2, log2_factorial};

/// Twice as many rounds tighten the bounds of the benchmark's graphs by about 1%.
const ROUNDS: u32 = 32;

/// The sizes of the subtrees, summed over several spanning forests.
pub struct Flow<'a> {
    total_size: &'a mut [u32],
    forests: u32,
}

impl<'a> Flow<'a> {
    /// The flow of one forest.
    pub fn new(piece: Piece<'_>, forest: &Forest<'_>, total_size: &'a mut [u32]) -> Self {
        piece
            .vertices()
            .for_each(|vertex| total_size[vertex] = forest.size[vertex]);
        Self {
            total_size,
            forests: 1,
        }
    }

    /// In a forest the chance is one over the product of the subtrees' sizes: the hook length
    /// formula. It is an upper bound for any graph that holds the forest, and stays one if a vertex
    /// shares its subtree out among its parents, as a mean of forests does. That is because the
    /// least of the parents' values is at most any weighted geometric mean of them.
    pub fn upper_bound(&self, piece: Piece<'_>) -> f64 {
        let forests = log2(self.forests);
        let hooks = piece
            .vertices()
            .map(|vertex| log2(self.total_size[vertex]) - forests);
        log2_factorial(piece.len()) - hooks.sum::<f64>()
    }

    /// Adds the forests that lower the upper bound fastest (the Frank-Wolfe method): those of the
    /// longest paths when a vertex is as long as one over its mean size.
    ///
    /// Leaves in `forest.start` the bits of an `f32`, which order as the numbers do.
    pub fn spread(&mut self, piece: Piece<'_>, forest: &mut Forest<'_>) {
        let most_forests = ROUNDS.min(u32::MAX / piece.len() as u32);
        loop {
            forest.span(piece, |vertex, start| {
                let length = self.forests as f32 / self.total_size[vertex] as f32;
                (f32::from_bits(start) + length).to_bits()
            });
            if self.forests == most_forests {
                return;
            }
            piece
                .vertices()
                .for_each(|vertex| self.total_size[vertex] += forest.size[vertex]);
            self.forests += 1;
        }
    }
}

/// Confines each vertex of the knot to a window of values above its children's windows, after
/// Kahn and Kim. Whatever the windows, the chance that all are hit and that the hanging trees are
/// in order is then a product. [`Flow::spread`] leaves good ones: a window's top is `exp(-start)`.
///
/// `load` is from [`Forest::find_knot`]. A vertex of the knot with value `t` has all that hangs
/// from it below it with chance `t^(load - 1)`, which is integrated over its window.
pub fn lower_bound(piece: Piece<'_>, forest: &Forest<'_>, load: &[u32], end: &mut [u32]) -> f64 {
    piece.fill(end, f32::INFINITY.to_bits());
    piece.for_each_edge(|parent, child| {
        if load[child] != 0 {
            end[parent] = end[parent].min(forest.start[child]);
        }
    });
    let log2_chance = piece.vertices().map(|vertex| {
        if load[vertex] == 0 {
            return -log2(forest.size[vertex]);
        }
        let [start, end] = [forest.start[vertex], end[vertex]]
            .map(f32::from_bits)
            .map(f64::from);
        let power = f64::from(load[vertex]);
        libm::log2(-libm::expm1(power * (start - end)) / power) - power * start / LN_2
    });
    log2_factorial(piece.len()) + log2_chance.sum::<f64>()
}
