//! The whole job of `sort_with_edges`: from a list of edges to sorted items.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::black_box;

use unitopsort::{sort_with_edges, workspace_len};
use unitopsort_suite::alternatives::{Adjacency, kahn::Kahn};
use unitopsort_suite::harness::{Input, Meter};

use crate::{N, cost};

pub const CODES: [&str; 3] = ["sort_with_edges", "Kahn from edges", "check + sort"];

/// The cost of each of the [`CODES`].
#[inline(never)]
pub fn costs<M: Meter>(
    input: &Input<'_>,
    keys: &[M::Key],
    kahn: &mut Kahn<M::Key, N, true>,
) -> [f64; 3] {
    let n = keys.len();
    let edges_from = |from| input.successors.of(from).iter().map(move |&to| (from, to));
    let edges = &Vec::from_iter((0..n as u32).flat_map(edges_from))[..];
    let (workspace, order) = (&mut vec![0; workspace_len(n, edges.len())], &mut vec![0; n]);
    let cost_of = |sort: &mut dyn FnMut(&mut [M::Key]) -> bool| {
        let mut items = keys.to_vec();
        let cost = cost::<M>(|| sort(black_box(&mut items)));
        assert!(
            items.into_iter().map(Into::into).eq(0..n as u32),
            "the items are not sorted"
        );
        cost
    };
    [
        cost_of(&mut |items| sort_with_edges(items, edges, workspace).is_ok()),
        cost_of(&mut |items| {
            let is_sorted = kahn.sort(rows(n, edges, workspace), keys, order);
            for (item, &vertex) in items.iter_mut().zip(&*order) {
                *item = keys[vertex];
            }
            is_sorted
        }),
        cost_of(&mut |items| {
            let agrees = edges
                .iter()
                .all(|&(from, to)| items[from as usize] <= items[to as usize]);
            items.sort_unstable();
            agrees
        }),
    ]
}

/// Groups the edges by their first vertex, with a counting sort.
fn rows<'a>(vertices: usize, edges: &[(u32, u32)], words: &'a mut [u32]) -> Adjacency<'a> {
    let (offsets, targets) = words[..vertices + 1 + edges.len()].split_at_mut(vertices + 1);
    offsets.fill(0);
    for &(from, _) in edges {
        offsets[from as usize] += 1;
    }
    let mut end = 0;
    for offset in &mut *offsets {
        end += *offset;
        *offset = end;
    }
    for &(from, to) in edges {
        offsets[from as usize] -= 1;
        targets[offsets[from as usize] as usize] = to;
    }
    Adjacency { offsets, targets }
}
