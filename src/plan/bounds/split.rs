//! Splits a graph into series parts, and each part into connected components.

use crate::plan::analyse::{Edges, for_each_successor};
use crate::plan::scratch::Scratch;

/// Writes for each vertex the place in `order` where its series part starts.
pub fn number_parts(order: &[u32], part_end: &[u32], part: &mut [u32]) {
    // Only the first place of a part has a nonzero end. That place serves as the number of the part.
    let mut start = 0;
    for ((place, &vertex), &end) in (0..).zip(order).zip(part_end) {
        if end != 0 {
            start = place;
        }
        part[vertex as usize] = start;
    }
}

/// Labels each vertex with one vertex of its component, and writes to `by_component` a topological order
/// that keeps each component together.
pub fn group_components(
    edges: &Edges<'_>,
    order: &[u32],
    part: &[u32],
    label: &mut [u32],
    by_component: &mut [u32],
    mut scratch: Scratch<'_>,
) {
    let size = scratch.take_filled(1);
    order
        .iter()
        .for_each(|&vertex| label[vertex as usize] = vertex);
    for from in 0..order.len() {
        for_each_successor!(edges, from, |to| {
            if part[from] == part[to] {
                unite(label, size, from, to);
            }
        });
    }

    const UNPLACED: u32 = u32::MAX;
    let next_place = scratch.take_filled(UNPLACED);
    let mut reserved = 0;
    for &vertex in order {
        let root = find(label, vertex as usize);
        label[vertex as usize] = root as u32;
        if next_place[root] == UNPLACED {
            next_place[root] = reserved;
            reserved += size[root];
        }
        by_component[next_place[root] as usize] = vertex;
        next_place[root] += 1;
    }
}

/// Union-find, by size and with path halving. Unlike the search in `analyse::components`, it must never stop early.
fn unite(link: &mut [u32], size: &mut [u32], a: usize, b: usize) {
    let (a, b) = (find(link, a), find(link, b));
    if a != b {
        let (smaller, larger) = if size[a] < size[b] { (a, b) } else { (b, a) };
        link[smaller] = larger as u32;
        size[larger] += size[smaller];
    }
}

fn find(link: &mut [u32], mut vertex: usize) -> usize {
    while link[vertex] as usize != vertex {
        link[vertex] = link[link[vertex] as usize];
        vertex = link[vertex] as usize;
    }
    vertex
}
