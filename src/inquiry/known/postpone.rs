//! Pairs that are not to be asked for now. They are marked in `told`, and learning their order clears the mark.

use super::{Known, Learner, bits};

impl<'a> Known<'a> {
    /// Whether the order of `a` and `b` is open, and the pair is not postponed.
    #[inline(always)]
    pub fn may_ask(&self, a: usize, b: usize) -> bool {
        !self.related.has(a, b) && !self.told.has(a, b)
    }

    /// The postponed pairs, each with its lower number first.
    pub fn postponed(self) -> impl Iterator<Item = (usize, usize)> + Clone + use<'a> {
        (0..self.order.len()).flat_map(move |a| {
            let words = self.told.row(a).iter().zip(self.related.row(a));
            let partners = bits::members(words.map(|(told, related)| told & !related));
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
