//! A range of the topological order, seen as a graph of its own.

use super::edges::Edges;
use crate::plan::scratch::Scratch;

/// The vertices at consecutive places of the order, and the edges among them. A vertex's *index* counts from the first
/// of those places, so every edge goes to a larger index.
#[derive(Clone, Copy)]
pub(in crate::plan) struct Subgraph<'a> {
    pub(in crate::plan) edges: &'a Edges<'a>,
    /// The place of each vertex of the graph.
    pub(in crate::plan) position: &'a [u32],
    /// The first of its places.
    pub(in crate::plan) start: usize,
    /// The graph's number for each of these vertices.
    pub(in crate::plan) vertices: &'a [u32],
}

/// Runs the body with the index of each successor that lies within the subgraph. It may `break` and `continue`.
macro_rules! for_each_inside {
    ($part:expr, $index:expr, |$next:ident| $body:block) => {
        $crate::plan::analyse::for_each_successor!(
            $part.edges,
            $part.vertices[$index] as usize,
            |vertex| {
                let $next = $part.position[vertex] as usize - $part.start;
                if $next < $part.vertices.len() $body
            }
        )
    };
}
pub(in crate::plan) use for_each_inside;

impl Subgraph<'_> {
    pub(in crate::plan) const fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Writes the vertices to `order` in a topological order that follows each chain as far as it can before it starts
    /// another.
    ///
    /// Unlike `graph::sort_depth_first`, it orders only a subgraph, prefers the successor in `next_on_chain`, and works
    /// in the planner's scratch memory.
    pub(in crate::plan) const fn depth_first(
        &self,
        next_on_chain: &[u32],
        order: &mut [u32],
        mut scratch: Scratch<'_>,
    ) {
        let (waiting, len) = (scratch.take_filled(0), self.len());
        assert!(order.len() == len && waiting.len() == len);
        // The ready vertices are a stack that grows down from the end of `order`.
        let (mut index, mut top) = (0, len);
        while index < len {
            for_each_inside!(self, index, |next| {
                waiting[next] += 1;
            });
            index += 1;
        }
        while index > 0 {
            index -= 1;
            if waiting[index] == 0 {
                top -= 1;
                order[top] = index as u32;
            }
        }
        while index < len {
            let current = order[top] as usize;
            order[index] = self.vertices[current];
            top += 1;
            let on_chain = next_on_chain[current];
            for_each_inside!(self, current, |next| {
                waiting[next] -= 1;
                if waiting[next] == 0 {
                    top -= 1;
                    order[top] = next as u32;
                    if top + 1 < len && order[top + 1] == on_chain {
                        (order[top], order[top + 1]) = (on_chain, next as u32);
                    }
                }
            });
            index += 1;
        }
    }
}
