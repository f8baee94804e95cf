//! Picks the next question from the poset and the [`Aim`], and estimates how many questions are left.
//! [`poset`](super::poset) defines the terms.
//!
//! A question is *balanced* if both answers are equally likely. Either answer then halves the number of possible
//! orders, so the best question is the most balanced one. There are two ways to find it:
//!
//! - If the poset consists of separate *chains* (sets of vertices that are all related to each other), the
//!   probabilities can be computed exactly. [`chains`] picks two chains, [`merge`] finds how far their merge has
//!   progressed, and [`merge_probability`] counts the orders that remain.
//! - In any other poset, exact probabilities are as hard as counting all orders, so they are estimated. [`candidates`]
//!   picks a few promising pairs, [`pair_counts`] counts the vertices below and above each pair, [`probability`] rates
//!   the pair from those counts, and [`best_pair`] improves the best one with a binary search.

mod aim;
mod best_pair;
mod candidates;
mod chains;
mod merge;
mod merge_probability;
mod pair_counts;
mod probability;
mod progress;

use super::poset::Poset;
pub use aim::{Aim, RankRange};
pub use progress::questions_left;

/// Returns the pair to ask about, with the smaller index first. Returns `None` if no pair that may be asked can affect
/// the `wanted` ranks.
pub fn next_pair(
    poset: Poset<'_>,
    wanted: RankRange,
    [first_row, second_row]: [&mut [u32]; 2],
) -> Option<(usize, usize)> {
    // A merge sorts both chains completely, which wastes questions if only a part of the order is wanted.
    let merging =
        (wanted == RankRange::ALL).then(|| chains::next_pair(&poset, [first_row, second_row]));
    let (a, b) = merging
        .flatten()
        .or_else(|| best_pair::next_pair(poset, wanted, first_row))?;
    Some((a.min(b), a.max(b)))
}
