//! Estimates the number of questions that are left.

use super::aim::RankRange;
use super::probability::{BIT, log2};
use crate::inquiry::poset::{Poset, bits};

/// Estimates the cost of a binary insertion of each relevant vertex among those before it in the expected order. A
/// vertex can move back until it meets a vertex that it is related to. If that leaves it `g` possible gaps, it costs
/// `log2 g` questions.
///
/// A vertex that is expected before or after the wanted ranks only has to be ruled out. That costs one question, and
/// all the gaps on its side of those ranks count as one gap. It costs nothing if the related vertex that it meets is on
/// the same side, because the two are then ruled out together.
pub fn questions_left(poset: Poset<'_>, wanted: RankRange) -> usize {
    let ranked = poset.order.iter().map(|&v| usize::from(v)).enumerate();
    let mut earlier = ranked
        .filter(|&(_, vertex)| wanted.is_relevant(&poset, vertex))
        .map(|(rank, vertex)| (wanted.side(rank, poset.order.len()), vertex))
        .rev();
    let (mut total, mut minimum) = (0, 0);
    while let Some((side, vertex)) = earlier.next() {
        let related = poset.related.row(vertex);
        let (mut gaps, mut own_gaps, mut meets_own_side) = (1, 1, false);
        for (other_side, other) in earlier.clone() {
            if bits::contains(related, other) {
                meets_own_side = other_side == side;
                break;
            }
            gaps += 1;
            own_gaps += u32::from(other_side == side);
        }
        if side.is_eq() {
            total += log2(gaps);
        } else if !meets_own_side {
            total += log2(gaps) - log2(own_gaps) + BIT;
        }
        minimum = 1;
    }
    total.div_ceil(BIT).max(minimum) as usize
}
