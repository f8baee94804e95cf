//! Adds an edge or an answer to the transitive closure, and updates the expected order.

use core::cmp::Ordering;

use super::contradiction::FactPath;
use super::{Poset, PosetMut, SortedEnds, VertexState, as_poset, bits};
use crate::storage::set;

impl Poset<'_> {
    /// Adds to `set` those `relatives` of `end` that are in its class or on one side of it. `excluded` is the other
    /// side: `Greater` leaves out the vertices above `end`, and `Less` those below it.
    #[inline(always)]
    fn add_one_side(
        &self,
        excluded: Ordering,
        end: usize,
        relatives: impl Iterator<Item = usize>,
        set: &mut [u32],
    ) {
        let level = self.state(end).below;
        relatives
            .filter(|&vertex| self.state(vertex).below.cmp(&level) != excluded)
            .for_each(|vertex| bits::insert(set, vertex));
    }
}

impl PosetMut<'_> {
    /// Replaces the poset with `edges`, whose ends must be in range. Returns `false` if they have a cycle, and the
    /// poset is then invalid.
    pub fn load(&mut self, edges: impl Iterator<Item = (usize, usize)>) -> bool {
        self.clear();
        for (from, to) in edges {
            if as_poset!(self).is_at_most(to, from) {
                return false;
            }
            if !self.related.view().has(from, to) {
                self.collect_unrelated(from, to);
                self.relate_scratch_rows();
            }
            bits::insert(self.given.row_mut(from), to);
        }
        self.sort_expected_order();
        true
    }

    /// Records how `a` compares with `b`, or returns the facts that rule the answer out. Both vertices must be in
    /// range.
    pub fn answer(&mut self, a: usize, b: usize, ordering: Ordering) -> Result<(), FactPath> {
        let poset = as_poset!(self);
        if ordering.is_eq() {
            let (low, high) = if poset.is_at_most(b, a) {
                (b, a)
            } else {
                (a, b)
            };
            if let Some(strict) = poset.strict_answer_between(low, high) {
                return Err(self.shortest_path_through(low, strict, high));
            }
            self.merge_classes(a, b);
        } else {
            let (low, high) = if ordering.is_lt() { (a, b) } else { (b, a) };
            if poset.is_at_most(high, low) {
                return Err(self.shortest_path(high, low));
            }
            if !poset.related.has(low, high) {
                self.collect_unrelated(low, high);
                self.clear_postponed();
                self.relate_scratch_rows();
            }
        }
        self.sort_expected_order();
        // This must come after the sort, which never moves a vertex past one of its class with which it has a fact.
        if a != b {
            bits::insert(self.given.row_mut(a), b);
            bits::insert(self.given.row_mut(b), a);
        }
        Ok(())
    }

    fn clear(&mut self) {
        for (vertex, state) in self.states.iter_mut().enumerate() {
            *state = VertexState {
                class_len: 1,
                class: vertex as u16,
                ..VertexState::ZERO
            };
            set(self.order, vertex, vertex as u16);
            self.given.row_mut(vertex).fill(0);
            self.related.row_mut(vertex).fill(0);
            bits::insert(self.related.row_mut(vertex), vertex);
        }
    }

    /// Merges `a`, `b` and all vertices between them into one class.
    fn merge_classes(&mut self, a: usize, b: usize) {
        self.collect_around(a, b);
        self.clear_postponed();
        self.relate_scratch_rows();
        let [lower, upper] = &self.scratch;
        let class = bits::intersection(lower, upper);
        let class_len = bits::count(class.clone());
        let merged = VertexState {
            below: (bits::count(lower.iter().copied()) - class_len) as u16,
            above: (bits::count(upper.iter().copied()) - class_len) as u16,
            class_len: class_len as u16,
            class: bits::members(class.clone()).next().unwrap_or(a) as u16,
            ..VertexState::ZERO
        };
        bits::members(class).for_each(|vertex| set(self.states, vertex, merged));
    }

    /// Prepares to put `low` below `high`, which is unrelated to it. The first scratch row gets the vertices that are
    /// at most `low` and unrelated to `high`. The second gets those that are at least `high` and unrelated to `low`. No
    /// other vertex gains a relation.
    fn collect_unrelated(&mut self, low: usize, high: usize) {
        let poset = as_poset!(self);
        let [lower, upper] = &mut self.scratch;
        for (side, end, other, excluded) in [
            (lower, low, high, Ordering::Greater),
            (upper, high, low, Ordering::Less),
        ] {
            side.fill(0);
            let words = poset.related.row(end).iter().zip(poset.related.row(other));
            let relatives = bits::members(words.map(|(own, others)| own & !others));
            poset.add_one_side(excluded, end, relatives, side);
        }
    }

    /// Prepares to make `a` and `b` equal. The first scratch row gets the vertices that are at most `a` or at most `b`.
    /// The second gets those that are at least `a` or at least `b`.
    fn collect_around(&mut self, a: usize, b: usize) {
        let poset = as_poset!(self);
        let [lower, upper] = &mut self.scratch;
        for (side, excluded) in [(lower, Ordering::Greater), (upper, Ordering::Less)] {
            side.fill(0);
            for end in [a, b] {
                let relatives = bits::members(poset.related.row(end).iter().copied());
                poset.add_one_side(excluded, end, relatives, side);
            }
        }
    }

    /// Puts every vertex of the first scratch row below every vertex of the second. If a vertex is in both rows, the
    /// caller must correct its counts.
    fn relate_scratch_rows(&mut self) {
        let [lower, upper] = &self.scratch;
        for (side, other, is_lower) in [(lower, upper, true), (upper, lower, false)] {
            for vertex in bits::members(side.iter().copied()) {
                let added = bits::extend(self.related.row_mut(vertex), other) as u16;
                match self.states.get_mut(vertex) {
                    Some(state) if is_lower => state.above += added,
                    Some(state) => state.below += added,
                    None => {}
                }
            }
        }
    }

    /// Updates the expected order. The key of a vertex is the fraction of its related vertices that are below it. This
    /// is an insertion sort, because one answer changes the order only a little.
    ///
    /// Within a class, the smaller index goes first, but a vertex never moves past one from which a fact leads to it.
    /// That respects every edge, because a path of edges between two vertices of a class stays inside the class.
    fn sort_expected_order(&mut self) {
        let sorted_ends = SortedEnds::new(self.states);
        for state in self.states.iter_mut() {
            let (below, above) = sorted_ends.counts_inside(*state);
            // The fraction never decreases along an edge. Adding the count makes the key strictly increase.
            state.scratch = ((below << 15) / (below + above).max(1)) as u16 + state.below;
        }
        let key = |vertex: u16| {
            let state = self.states.get(usize::from(vertex));
            state.map_or(0, |s| u32::from(s.scratch) << 16 | u32::from(s.class))
        };
        let given = self.given.view();
        for next in 1..self.order.len() {
            let Some(&vertex) = self.order.get(next) else {
                break;
            };
            let (own, mut rank) = (key(vertex), next);
            while let Some(&other) = self.order.get(rank.wrapping_sub(1)) {
                let passes = match own.cmp(&key(other)) {
                    Ordering::Equal => vertex < other && !given.has(other.into(), vertex.into()),
                    unequal => unequal.is_lt(),
                };
                if !passes {
                    break;
                }
                set(self.order, rank, other);
                rank -= 1;
            }
            set(self.order, rank, vertex);
        }
    }
}
