//! Finds a cycle in a list of edges, without changing the poset.
//!
//! The planners' search for a cycle cannot be used here. It needs the edges grouped by vertex, which takes memory for
//! each edge, and two `u32` for each vertex. An inquiry has only the caller's list of edges, and its free memory is one
//! `u16` and two bits for each vertex. So it passes over the list repeatedly, and shares only the last step with the
//! planners.

use core::{iter, mem};

use super::{PosetMut, VertexState, bits};
use crate::graph::smallest_on_cycle;

impl PosetMut<'_> {
    /// Returns the smallest vertex of one cycle of `edges`, whose ends must be in range. The result does not depend on
    /// the order of the edges.
    ///
    /// It writes only the scratch rows and [`VertexState::scratch`], from which [`cycle_from`] then reads the cycle.
    pub fn find_cycle(
        &mut self,
        edges: impl Iterator<Item = (usize, usize)> + Clone,
    ) -> Option<usize> {
        if edges.clone().all(|(from, to)| from < to) {
            return None;
        }
        // After round `k`, `starts` holds the vertices at which a path of `k` edges starts. The set shrinks until only
        // the vertices that can reach a cycle are left.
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

        // Each vertex that is left has a successor that is also left. Following the smallest one leads to a cycle.
        for state in self.states.iter_mut() {
            state.scratch = u16::MAX;
        }
        for (from, to) in edges.filter(|&(_, to)| bits::contains(starts, to)) {
            if let Some(state) = self.states.get_mut(from) {
                state.scratch = state.scratch.min(to as u16);
            }
        }
        let (states, vertices) = (&*self.states, self.states.len());
        Some(smallest_on_cycle!(before_cycle, vertices, |vertex| {
            successor(states, vertex)
        }))
    }
}

/// The vertices of the cycle that was found last, beginning with its vertex `start`.
pub fn cycle_from(
    states: &[VertexState],
    start: Option<usize>,
) -> impl Iterator<Item = usize> + Clone {
    iter::successors(start, move |&vertex| {
        Some(successor(states, vertex)).filter(|&next| Some(next) != start)
    })
}

fn successor(states: &[VertexState], vertex: usize) -> usize {
    states.get(vertex).map_or(0, |s| s.scratch.into())
}
