//! Adding an edge or an answer, with all that follows from it.

use core::cmp::Ordering;

use super::chain::Chain;
use super::{Known, Learner, Margins, Standing, bits, known};
use crate::storage::set;

impl Known<'_> {
    /// Adds `relatives` of `end` to `set`, but for those that compare with it as `beyond`.
    #[inline(always)]
    fn add_unless(
        &self,
        beyond: Ordering,
        end: usize,
        relatives: impl Iterator<Item = usize>,
        set: &mut [u32],
    ) {
        let level = self.standing(end).below;
        relatives
            .filter(|&vertex| self.standing(vertex).below.cmp(&level) != beyond)
            .for_each(|vertex| bits::insert(set, vertex));
    }
}

impl Learner<'_> {
    /// Forgets everything, and learns `edges`, whose ends are in range. Returns `false` if they have a cycle,
    /// and then what is known is of no use.
    pub fn load(&mut self, edges: impl Iterator<Item = (usize, usize)>) -> bool {
        self.forget();
        for (from, to) in edges {
            if known!(self).is_at_most(to, from) {
                return false;
            }
            if !self.related.view().has(from, to) {
                self.gather_unrelated(from, to);
                self.join();
            }
            bits::insert(self.told.row_mut(from), to);
        }
        self.reorder();
        true
    }

    /// Learns how `a` compares with `b`, both in range, or returns the facts that rule it out.
    pub fn answer(&mut self, a: usize, b: usize, ordering: Ordering) -> Result<(), Chain> {
        let known = known!(self);
        if ordering.is_eq() {
            let (low, high) = if known.is_at_most(b, a) {
                (b, a)
            } else {
                (a, b)
            };
            if let Some(strict) = known.strict_answer_between(low, high) {
                return Err(self.chain_through(low, strict, high));
            }
            self.tie(a, b);
        } else {
            let (low, high) = if ordering.is_lt() { (a, b) } else { (b, a) };
            if known.is_at_most(high, low) {
                return Err(self.chain(high, low));
            }
            if !known.related.has(low, high) {
                self.gather_unrelated(low, high);
                self.settle_postponed();
                self.join();
            }
        }
        self.reorder();
        // Only now, since `reorder` lets no vertex pass one that it was told about.
        if a != b {
            bits::insert(self.told.row_mut(a), b);
            bits::insert(self.told.row_mut(b), a);
        }
        Ok(())
    }

    fn forget(&mut self) {
        for (vertex, standing) in self.standings.iter_mut().enumerate() {
            *standing = Standing {
                tied: 1,
                class: vertex as u16,
                ..Standing::ZERO
            };
            set(self.order, vertex, vertex as u16);
            self.told.row_mut(vertex).fill(0);
            self.related.row_mut(vertex).fill(0);
            bits::insert(self.related.row_mut(vertex), vertex);
        }
    }

    /// Makes one class of `a`, `b` and all that lies between them.
    fn tie(&mut self, a: usize, b: usize) {
        self.gather_around(a, b);
        self.settle_postponed();
        self.join();
        let [lower, upper] = &self.scratch;
        let class = bits::both(lower, upper);
        let tied = bits::count(class.clone());
        let merged = Standing {
            below: (bits::count(lower.iter().copied()) - tied) as u16,
            above: (bits::count(upper.iter().copied()) - tied) as u16,
            tied: tied as u16,
            class: bits::members(class.clone()).next().unwrap_or(a) as u16,
            ..Standing::ZERO
        };
        bits::members(class).for_each(|vertex| set(self.standings, vertex, merged));
    }

    /// Fills the scratch rows with the vertices that gain a relative if `low` is put below `high`, which is unrelated to
    /// it: the first with those that are at most `low`, and the second with those that are at least `high`.
    fn gather_unrelated(&mut self, low: usize, high: usize) {
        let known = known!(self);
        let [lower, upper] = &mut self.scratch;
        for (side, end, other, beyond) in [
            (lower, low, high, Ordering::Greater),
            (upper, high, low, Ordering::Less),
        ] {
            side.fill(0);
            let words = known.related.row(end).iter().zip(known.related.row(other));
            let relatives = bits::members(words.map(|(own, others)| own & !others));
            known.add_unless(beyond, end, relatives, side);
        }
    }

    /// Fills the scratch rows: the first with all that is at most `a` or `b`, the second with all that is at least one of
    /// them.
    fn gather_around(&mut self, a: usize, b: usize) {
        let known = known!(self);
        let [lower, upper] = &mut self.scratch;
        for (side, beyond) in [(lower, Ordering::Greater), (upper, Ordering::Less)] {
            side.fill(0);
            for end in [a, b] {
                let relatives = bits::members(known.related.row(end).iter().copied());
                known.add_unless(beyond, end, relatives, side);
            }
        }
    }

    /// Puts every vertex of the first scratch row below every vertex of the second. The counts of a vertex that is in
    /// both are left to the caller.
    fn join(&mut self) {
        let [lower, upper] = &self.scratch;
        for (side, other, is_lower) in [(lower, upper, true), (upper, lower, false)] {
            for vertex in bits::members(side.iter().copied()) {
                let added = bits::extend(self.related.row_mut(vertex), other) as u16;
                match self.standings.get_mut(vertex) {
                    Some(standing) if is_lower => standing.above += added,
                    Some(standing) => standing.below += added,
                    None => {}
                }
            }
        }
    }

    /// Sorts `order` by expected place, by insertion, since one answer moves little.
    ///
    /// Within a class the lower number goes first, but never past a vertex that it was told about. A path of edges
    /// between two vertices of a class stays in the class, so that keeps every edge.
    fn reorder(&mut self) {
        let margins = Margins::new(self.standings);
        for standing in self.standings.iter_mut() {
            let (below, above) = margins.inside(*standing);
            // The fraction never falls from below to above, and the count makes it rise.
            standing.scratch = ((below << 15) / (below + above).max(1)) as u16 + standing.below;
        }
        let key = |vertex: u16| {
            let standing = self.standings.get(usize::from(vertex));
            standing.map_or(0, |s| u32::from(s.scratch) << 16 | u32::from(s.class))
        };
        let told = self.told.view();
        for next in 1..self.order.len() {
            let Some(&vertex) = self.order.get(next) else {
                break;
            };
            let (own, mut place) = (key(vertex), next);
            while let Some(&other) = self.order.get(place.wrapping_sub(1)) {
                let passes = match own.cmp(&key(other)) {
                    Ordering::Equal => vertex < other && !told.has(other.into(), vertex.into()),
                    unequal => unequal.is_lt(),
                };
                if !passes {
                    break;
                }
                set(self.order, place, other);
                place -= 1;
            }
            set(self.order, place, vertex);
        }
    }
}
