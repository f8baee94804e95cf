//! Topological heapsort (Haeupler, Hladík, Iacono, Rozhoň, Tarjan and Tětek): Kahn's algorithm with
//! the ready vertices in a two-pass pairing heap. This is their basic algorithm, without the step
//! for a long path.

use super::Adjacency;

/// The link to no vertex.
const NONE: u32 = u32::MAX;

/// Working memory for one vertex.
#[derive(Clone, Copy, Debug, Default)]
pub struct Node {
    child: u32,
    sibling: u32,
    /// The number of predecessors that have not been emitted yet.
    waiting: u32,
}

/// Passes the vertices to `emit` in sorted order. `nodes` needs one entry for each vertex.
pub fn sort(
    successors: Adjacency<'_>,
    in_degrees: &[u32],
    nodes: &mut [Node],
    is_less: impl FnMut(u32, u32) -> bool,
    mut emit: impl FnMut(u32),
) {
    let mut heap = PairingHeap { nodes, is_less };
    let mut root = NONE;
    for (v, &waiting) in (0..).zip(in_degrees) {
        *heap.node(v) = Node {
            child: NONE,
            sibling: NONE,
            waiting,
        };
        if waiting == 0 {
            root = heap.link(root, v);
        }
    }
    while root != NONE {
        let smallest = root;
        emit(smallest);
        root = heap.pair_children(smallest);
        for &v in successors.of(smallest) {
            heap.node(v).waiting -= 1;
            if heap.node(v).waiting == 0 {
                root = heap.link(root, v);
            }
        }
    }
}

struct PairingHeap<'a, F> {
    nodes: &'a mut [Node],
    is_less: F,
}

impl<F: FnMut(u32, u32) -> bool> PairingHeap<'_, F> {
    fn node(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }

    /// Joins two trees, of which `a` may be missing, and returns the root.
    #[inline]
    fn link(&mut self, a: u32, b: u32) -> u32 {
        if a == NONE {
            return b;
        }
        let (winner, loser) = if (self.is_less)(b, a) { (b, a) } else { (a, b) };
        self.node(loser).sibling = self.node(winner).child;
        self.node(winner).child = loser;
        winner
    }

    /// Joins the children of `parent` in pairs, newest first, and then joins the pairs, oldest first.
    /// Returns the new root.
    fn pair_children(&mut self, parent: u32) -> u32 {
        let (mut next, mut pairs) = (self.node(parent).child, NONE);
        while next != NONE {
            let (first, second) = (next, self.node(next).sibling);
            next = if second == NONE {
                NONE
            } else {
                self.node(second).sibling
            };
            let pair = self.link(second, first);
            self.node(pair).sibling = pairs;
            pairs = pair;
        }
        let mut root = NONE;
        while pairs != NONE {
            let pair = pairs;
            pairs = self.node(pair).sibling;
            root = self.link(root, pair);
        }
        root
    }
}
