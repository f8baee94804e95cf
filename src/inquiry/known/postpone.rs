//! Pairs that are not to be asked for now. They are marked in `told`, and learning their order clears the mark.

use super::{Known, Learner, bits};

/// The words of the set of a vertex's postponed partners, given its two rows.
#[inline(always)]
fn marks<'a>(told: &'a [u32], related: &'a [u32]) -> impl Iterator<Item = u32> + Clone + 'a {
    told.iter()
        .zip(related)
        .map(|(told, related)| told & !related)
}

impl<'a> Known<'a> {
    /// Whether the order of `a` and `b` is open, and the pair is not postponed.
    #[inline(always)]
    pub fn may_ask(&self, a: usize, b: usize) -> bool {
        !self.related.has(a, b) && !self.told.has(a, b)
    }

    /// The postponed pairs, each with its lower number first.
    pub fn postponed(self) -> impl Iterator<Item = (usize, usize)> + Clone + use<'a> {
        (0..self.order.len()).flat_map(move |a| {
            let partners = bits::members(marks(self.told.row(a), self.related.row(a)));
            partners.filter(move |&b| a < b).map(move |b| (a, b))
        })
    }
}

impl Learner<'_> {
    /// Marks two vertices that are in range, if their order is open.
    pub fn postpone(&mut self, a: usize, b: usize) {
        if !self.related.view().has(a, b) {
            bits::insert(self.told.row_mut(a), b);
            bits::insert(self.told.row_mut(b), a);
        }
    }

    /// Clears the marks between a vertex of the first scratch row and one of the second, which are about to be related.
    pub(super) fn settle_postponed(&mut self) {
        let [lower, upper] = &self.scratch;
        for low in bits::members(lower.iter().copied()) {
            loop {
                let marks = marks(self.told.view().row(low), self.related.view().row(low));
                let settled = marks.zip(upper.iter()).map(|(marks, upper)| marks & upper);
                let Some(high) = bits::members(settled).next() else {
                    break;
                };
                bits::toggle(self.told.row_mut(low), high);
                bits::toggle(self.told.row_mut(high), low);
            }
        }
    }

    /// Clears every mark.
    pub fn retry_postponed(&mut self) {
        for vertex in 0..self.order.len() {
            let related = self.related.view().row(vertex);
            for (told, related) in self.told.row_mut(vertex).iter_mut().zip(related) {
                *told &= related;
            }
        }
    }
}
