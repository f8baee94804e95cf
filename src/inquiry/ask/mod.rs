//! What to ask. What is known and an [`Aim`] go in. Out come the next pair, and an estimate of the questions left.
//!
//! An answer that was as likely as its opposite halves the orders that remain, so the best question is the most even
//! one. There are two ways to find it:
//!
//! - Where what is known is separate chains, the odds are exact. [`chains`] picks two, [`merge`] finds how far their merge
//!   has come, and [`merge_odds`] counts the orders that remain.
//! - Elsewhere exact odds are as hard as counting the orders. So [`shortlist`] picks a few likely pairs, [`survey`] counts
//!   what lies below and above each, [`odds`] rates it by that, and [`choice`] refines the best by bisection.

mod aim;
mod chains;
mod choice;
mod merge;
mod merge_odds;
mod odds;
mod progress;
mod shortlist;
mod survey;

use super::known::Known;
pub use aim::{Aim, Places};
pub use progress::questions_left;

/// The pair to ask about, lower number first, or `None` if no pair that may be asked bears on the `wanted` places.
pub fn next_pair(
    known: Known<'_>,
    wanted: Places,
    [first_row, second_row]: [&mut [u32]; 2],
) -> Option<(usize, usize)> {
    // A merge sorts both its chains whole, which a part of the order does not need.
    let merging =
        (wanted == Places::ALL).then(|| chains::next_pair(&known, [first_row, second_row]));
    let (a, b) = merging
        .flatten()
        .or_else(|| choice::next_pair(known, wanted, first_row))?;
    Some((a.min(b), a.max(b)))
}
