//! Finding a cycle in a list of edges, without changing what is known.

use core::{iter, mem};

use super::{Learner, Standing, bits};

impl Learner<'_> {
    /// The least vertex of some cycle of `edges`, whose ends are in range. The order of the edges makes no difference.
    ///
    /// It writes only the scratch rows and [`Standing::scratch`], from which [`cycle_from`] then reads the cycle.
    pub fn find_cycle(
        &mut self,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Option<usize> {
        if edges.clone().all(|(from, to)| from < to) {
            return None;
        }
        // The vertices at which a path of so many edges starts. Only a cycle keeps them from running out.
        let [starts, next_starts] = &mut self.scratch;
        starts.fill(u32::MAX);
        loop {
            next_starts.fill(0);
            for (from, to) in edges.clone() {
                if bits::contains(starts, to) {
                    bits::insert(next_starts, from);
                }
            }
            mem::swap(starts, next_starts);
            if starts.iter().eq(next_starts.iter()) {
                break;
            }
        }
        let before_cycle = bits::members(starts.iter().copied()).next()?;

        // Each of them has a successor among them. Following the least one, n steps end on a cycle.
        for standing in self.standings.iter_mut() {
            standing.scratch = u16::MAX;
        }
        for (from, to) in edges.filter(|&(_, to)| bits::contains(starts, to)) {
            if let Some(standing) = self.standings.get_mut(from) {
                standing.scratch = standing.scratch.min(to as u16);
            }
        }
        let steps = self.standings.iter();
        let on_cycle = steps.fold(before_cycle, |vertex, _| successor(self.standings, vertex));
        cycle_from(self.standings, Some(on_cycle)).min()
    }
}

/// The vertices of the cycle that was found last, from `start`, which is on it.
pub fn cycle_from(
    standings: &[Standing],
    start: Option<usize>,
) -> impl Iterator<Item = usize> + Clone {
    iter::successors(start, move |&vertex| {
        Some(successor(standings, vertex)).filter(|&next| Some(next) != start)
    })
}

fn successor(standings: &[Standing], vertex: usize) -> usize {
    standings.get(vertex).map_or(0, |s| s.scratch.into())
}
