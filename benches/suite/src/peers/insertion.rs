//! Insertion from the latest predecessor (van der Hoog, Rotenberg and Rutschmann). Start from a
//! longest path, and insert the other vertices in topological order, each by a finger search from
//! the last of its predecessors.
//!
//! The search tree is a treap, in which a search over `d` items takes an expected `O(log d)`
//! comparisons. Labels that rise along the sorted list tell which predecessor is last without
//! comparing keys.

use super::{Adjacency, NONE};

/// Working memory for one vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct Node {
    label: u64,
    children: [u32; 2],
    parent: u32,
    next: u32,
}

/// Gives the vertices to `emit` in sorted order. `path` is a longest path, `rest` is the other
/// vertices in topological order, and `nodes` has one entry more than there are vertices.
pub fn sort(
    predecessors: Adjacency<'_>,
    (path, rest): (&[u32], &[u32]),
    nodes: &mut [Node],
    mut less: impl FnMut(u32, u32) -> bool,
    mut emit: impl FnMut(u32),
) {
    let head = (path.len() + rest.len()) as u32;
    let mut list = SortedList { nodes, head };
    *list.node(head) = Node {
        label: 0,
        children: [NONE; 2],
        parent: NONE,
        next: head,
    };
    let (mut last, spacing) = (head, u64::MAX / (path.len() as u64 + 1));
    for &v in path {
        let label = list.node(last).label + spacing;
        list.insert_after(last, v, label);
        last = v;
    }
    for &v in rest {
        let finger = predecessors
            .of(v)
            .iter()
            .copied()
            .max_by_key(|&u| list.position(u));
        let before = list.search(finger.unwrap_or(head), |u| less(u, v));
        let label = list.label_after(before);
        list.insert_after(before, v, label);
    }
    let mut v = list.node(head).next;
    while v != head {
        emit(v);
        v = list.node(v).next;
    }
}

/// A circular list and a treap over the same nodes. `head` comes before every vertex and is never
/// compared.
struct SortedList<'a> {
    nodes: &'a mut [Node],
    head: u32,
}

/// A fixed scrambling of the vertex number.
fn priority(v: u32) -> u32 {
    let mixed = (v + 1).wrapping_mul(0x9e37_79b9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

impl SortedList<'_> {
    fn node(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }

    /// Labels wrap round, so they count from the head's.
    fn position(&self, v: u32) -> u64 {
        self.nodes[v as usize]
            .label
            .wrapping_sub(self.nodes[self.head as usize].label)
    }

    /// The last node that `is_before`, given that `finger` is.
    fn search(&mut self, finger: u32, mut is_before: impl FnMut(u32) -> bool) -> u32 {
        let (mut best, mut at) = (finger, finger);
        loop {
            let parent = self.node(at).parent;
            if parent == NONE {
                break;
            }
            if self.node(parent).children[0] == at {
                if !is_before(parent) {
                    break;
                }
                best = parent;
            }
            at = parent;
        }
        at = self.node(best).children[1];
        while at != NONE {
            let go_right = is_before(at);
            if go_right {
                best = at;
            }
            at = self.node(at).children[usize::from(go_right)];
        }
        best
    }

    /// A free label just after `v`'s. As in Dietz and Sleator's list, the next `k` nodes are spread
    /// out evenly, for the first `k` at which they span more than `k * k`.
    fn label_after(&mut self, v: u32) -> u64 {
        let base = self.node(v).label;
        let (mut end, mut count) = (self.node(v).next, 1);
        // Less one, so that a full circle is the widest span and not an empty one.
        let mut span = self.node(end).label.wrapping_sub(base).wrapping_sub(1);
        while span <= count * count {
            (end, count) = (self.node(end).next, count + 1);
            span = self.node(end).label.wrapping_sub(base).wrapping_sub(1);
        }
        let step = if count == 1 { span } else { span / count };
        let mut at = v;
        for k in 1..count {
            at = self.node(at).next;
            self.node(at).label = base.wrapping_add(k * step);
        }
        base.wrapping_add(step / 2)
    }

    fn insert_after(&mut self, before: u32, v: u32, label: u64) {
        let next = core::mem::replace(&mut self.node(before).next, v);
        // One of two neighbours always has a free link that faces the other.
        let (parent, side) = if self.node(before).children[1] == NONE {
            (before, 1)
        } else {
            (next, 0)
        };
        self.node(parent).children[side] = v;
        *self.node(v) = Node {
            label,
            children: [NONE; 2],
            parent,
            next,
        };
        while self.node(v).parent != NONE && priority(v) > priority(self.node(v).parent) {
            self.rotate_up(v);
        }
    }

    fn rotate_up(&mut self, v: u32) {
        let parent = self.node(v).parent;
        let side = usize::from(self.node(parent).children[1] == v);
        let inner = core::mem::replace(&mut self.node(v).children[1 - side], parent);
        self.node(parent).children[side] = inner;
        if inner != NONE {
            self.node(inner).parent = parent;
        }
        let above = core::mem::replace(&mut self.node(parent).parent, v);
        self.node(v).parent = above;
        if above != NONE {
            let side = usize::from(self.node(above).children[1] == parent);
            self.node(above).children[side] = v;
        }
    }
}
