//! Postponed pairs, which must not be asked for now. They are marked in `given`. The mark is cleared when the order of
//! the pair becomes known.

use super::{Poset, PosetMut, bits};

/// The words of the set of vertices whose pair with one vertex is postponed, given that vertex's two rows.
#[inline(always)]
fn marks<'a>(given: &'a [u32], related: &'a [u32]) -> impl Iterator<Item = u32> + Clone + 'a {
    given
        .iter()
        .zip(related)
        .map(|(given, related)| given & !related)
}

impl<'a> Poset<'a> {
    /// Whether `a` and `b` are unrelated, and the pair is not postponed.
    #[inline(always)]
    pub fn may_ask(&self, a: usize, b: usize) -> bool {
        !self.related.has(a, b) && !self.given.has(a, b)
    }

    /// The postponed pairs, each with its smaller index first.
    pub fn postponed(self) -> impl Iterator<Item = (usize, usize)> + Clone + use<'a> {
        (0..self.order.len()).flat_map(move |a| {
            let partners = bits::members(marks(self.given.row(a), self.related.row(a)));
            partners.filter(move |&b| a < b).map(move |b| (a, b))
        })
    }
}

impl PosetMut<'_> {
    /// Marks the pair as postponed, unless it is related. Both vertices must be in range.
    pub fn postpone(&mut self, a: usize, b: usize) {
        if !self.related.view().has(a, b) {
            bits::insert(self.given.row_mut(a), b);
            bits::insert(self.given.row_mut(b), a);
        }
    }

    /// Clears the marks between the vertices of the first scratch row and those of the second, because these pairs are
    /// about to become related.
    pub(super) fn clear_postponed(&mut self) {
        let [lower, upper] = &self.scratch;
        for (side, other) in [(lower, upper), (upper, lower)] {
            for vertex in bits::members(side.iter().copied()) {
                let pairs = other.iter().zip(self.related.view().row(vertex));
                for (given, (other, related)) in self.given.row_mut(vertex).iter_mut().zip(pairs) {
                    *given &= !other | related;
                }
            }
        }
    }

    /// Clears every mark.
    pub fn retry_postponed(&mut self) {
        for vertex in 0..self.order.len() {
            let related = self.related.view().row(vertex);
            for (given, related) in self.given.row_mut(vertex).iter_mut().zip(related) {
                *given &= related;
            }
        }
    }
}
