//! Finds the path of facts that an answer contradicts.

use core::mem;

use super::{Poset, PosetMut, VertexState, as_poset, bits};

/// An edge or an answer that you gave to an inquiry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fact {
    /// An edge of the graph: the first vertex is less than or equal to the second.
    Edge(usize, usize),
    /// An answer: the first vertex is less than the second.
    Less(usize, usize),
    /// An answer: the two vertices are equal.
    Equal(usize, usize),
}

impl Fact {
    /// Returns the two vertices. The first is less than or equal to the second. O(1).
    ///
    /// ```
    /// assert_eq!(unitopsort::inquiry::Fact::Less(4, 2).vertices(), (4, 2));
    /// ```
    #[must_use]
    pub const fn vertices(self) -> (usize, usize) {
        let (Self::Edge(a, b) | Self::Less(a, b) | Self::Equal(a, b)) = self;
        (a, b)
    }
}

/// A path of facts, stored as its two ends. [`VertexState::link`] leads from each vertex to the next. The path is empty
/// if the ends are the same.
#[derive(Clone, Copy)]
pub struct FactPath {
    first: u16,
    last: u16,
}

impl FactPath {
    pub const EMPTY: Self = Self { first: 0, last: 0 };
}

/// The link of a vertex that a search has not reached.
const UNREACHED: u16 = u16::MAX;

impl<'a> Poset<'a> {
    /// The facts along `path`, which must be the path that was found last.
    pub fn facts(self, path: FactPath) -> impl Iterator<Item = Fact> + Clone + use<'a> {
        let mut at = usize::from(path.first);
        core::iter::from_fn(move || {
            (at != usize::from(path.last)).then(|| {
                let next = usize::from(self.state(at).link);
                self.fact(mem::replace(&mut at, next), next)
            })
        })
    }

    /// The fact that was given about `low` and `high`. There must be one, and `low` must be at most `high`.
    fn fact(&self, low: usize, high: usize) -> Fact {
        if !self.given.has(high, low) {
            Fact::Edge(low, high)
        } else if self.state(low).class == self.state(high).class {
            Fact::Equal(low, high)
        } else {
            Fact::Less(low, high)
        }
    }

    /// The vertices to which one fact leads from `from`, and which are at most `limit`.
    fn successors(&self, from: usize, limit: usize) -> impl Iterator<Item = usize> {
        bits::members(bits::intersection(
            self.given.row(from),
            self.related.row(limit),
        ))
        .filter(move |&to| self.is_at_most(from, to) && self.is_at_most(to, limit))
    }

    /// Finds an answer of "less" on any path from `low` to `high`. Such an answer proves that the two are not equal.
    pub(super) fn strict_answer_between(&self, low: usize, high: usize) -> Option<(usize, usize)> {
        bits::members(bits::intersection(
            self.related.row(low),
            self.related.row(high),
        ))
        .filter(|&from| self.is_at_most(low, from) && self.is_at_most(from, high))
        .find_map(|from| {
            let is_strict = |&to: &usize| matches!(self.fact(from, to), Fact::Less(..));
            Some((from, self.successors(from, high).find(is_strict)?))
        })
    }
}

impl PosetMut<'_> {
    /// Finds a shortest path of facts from `low` up to `high`.
    pub(super) fn shortest_path(&mut self, low: usize, high: usize) -> FactPath {
        self.clear_links();
        self.search(low, low, high);
        self.reverse_links(low, high)
    }

    /// Finds a shortest path of facts from `low` up to `high` that includes the answer `strict`.
    pub(super) fn shortest_path_through(
        &mut self,
        low: usize,
        strict: (usize, usize),
        high: usize,
    ) -> FactPath {
        self.clear_links();
        // The two searches share no vertex, because the first stays below that answer and the second above it.
        self.search(low, low, strict.0);
        self.search(strict.0, strict.1, high);
        self.reverse_links(low, high)
    }

    fn clear_links(&mut self) {
        for state in self.states.iter_mut() {
            state.link = UNREACHED;
        }
    }

    /// Searches breadth first from `start` up to `limit`. It links `start` to `origin`, and every other vertex that it
    /// reaches to the vertex from which it was reached.
    fn search(&mut self, origin: usize, start: usize, limit: usize) {
        relink(self.states, start, origin);
        self.scratch[0].fill(0);
        bits::insert(self.scratch[0], start);
        while self.scratch[0].iter().any(|&word| word != 0) {
            let [level, next_level] = &mut self.scratch;
            next_level.fill(0);
            for from in bits::members(level.iter().copied()) {
                let poset = as_poset!(self);
                poset
                    .successors(from, limit)
                    .filter(|&to| poset.state(to).link == UNREACHED)
                    .for_each(|to| bits::insert(next_level, to));
                for to in bits::members(next_level.iter().copied()) {
                    if as_poset!(self).state(to).link == UNREACHED {
                        relink(self.states, to, from);
                    }
                }
            }
            mem::swap(level, next_level);
        }
    }

    /// Reverses the links that lead back from `last` to `first`.
    fn reverse_links(&mut self, first: usize, last: usize) -> FactPath {
        let (mut at, mut next) = (last, last);
        loop {
            let before = relink(self.states, at, next);
            if at == first {
                return FactPath {
                    first: first as u16,
                    last: last as u16,
                };
            }
            (at, next) = (before, at);
        }
    }
}

/// Sets the link of `vertex`, and returns the old link.
fn relink(states: &mut [VertexState], vertex: usize, link: usize) -> usize {
    let state = states.get_mut(vertex);
    state.map_or(link, |s| mem::replace(&mut s.link, link as u16).into())
}
