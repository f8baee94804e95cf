//! Makes an order stable, as far as the edges allow. Nothing here compares keys.
//!
//! If some edge goes to an earlier item, the sort breaks ties by a topological order, which need not be that of the
//! slice. Each *group* of equal items is then ordered again by Kahn's algorithm on the edges within the group, which
//! always takes the earliest item that is ready.

use crate::graph::Csr;
use crate::storage::{clear, set, split};

/// The vertices that are known to equal an earlier vertex of the order, with one bit for each.
///
/// The sort or its check compares every two neighbours, so these are exactly the vertices that do not start a group.
pub(super) struct Tied<'a>(&'a mut [u32]);

impl<'a> Tied<'a> {
    pub(super) const fn words_for(vertices: usize) -> usize {
        vertices.div_ceil(32)
    }

    /// An empty set. If it has no words, it stays empty.
    pub(super) fn new(words: &'a mut [u32]) -> Self {
        clear(words);
        Self(words)
    }

    pub(super) fn reborrow(&mut self) -> Tied<'_> {
        Tied(self.0)
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, vertex: usize) {
        if let Some(word) = self.0.get_mut(vertex / 32) {
            *word |= 1 << (vertex % 32);
        }
    }

    pub(super) fn any(&self) -> bool {
        self.0.iter().any(|&word| word != 0)
    }
}

/// Reorders each group of `order`, which is a topological order. `tied` has the words of a [`Tied`], and `scratch`
/// needs `5 n + m + 1` words. O(n + m).
#[inline(never)]
pub(super) fn make_stable(
    order: &mut [u32],
    tied: &[u32],
    edges: &[(u32, u32)],
    scratch: &mut [u32],
) -> Option<()> {
    let len = order.len();
    // A group is named by its first place. At that index, `next_places` has the group's first free place.
    let (groups, rest) = split(scratch, len);
    let (next_places, rest) = split(rest, len);
    let (waiting, rest) = split(rest, len);
    let (words, rows) = split(rest, len);
    let mut group = 0;
    for ((place, &vertex), next_place) in (0..).zip(&*order).zip(&mut *next_places) {
        if tied.get(vertex as usize / 32)? >> (vertex % 32) & 1 == 0 {
            group = place;
        }
        set(groups, vertex as usize, group);
        *next_place = place;
    }
    let group_of = |vertex: u32| groups.get(vertex as usize);

    clear(waiting);
    for &(from, to) in edges {
        *waiting.get_mut(to as usize)? += u32::from(group_of(from) == group_of(to));
    }
    let csr = Csr::in_workspace(len, edges, rows).ok()?;
    // The scan takes each vertex that is ready when it is reached. Only those that become ready later enter the set.
    let mut passed = VertexSet::new(words, len);
    for scanned in 0..len as u32 {
        let mut next = (*waiting.get(scanned as usize)? == 0).then_some(scanned);
        while let Some(vertex) = next {
            let group = group_of(vertex)?;
            let place = next_places.get_mut(*group as usize)?;
            set(order, *place as usize, vertex);
            *place += 1;
            for &successor in csr.row(vertex as usize) {
                if group_of(successor) == Some(group) {
                    let edges_left = waiting.get_mut(successor as usize)?;
                    *edges_left -= 1;
                    if *edges_left == 0 && successor < scanned {
                        passed.insert(successor)?;
                    }
                }
            }
            next = passed.pop_first();
        }
    }
    Some(())
}

/// A set of vertices, as a tree in which node `i` has the children `32 i + 1` to `32 i + 32`. The leaves are the
/// vertices. An inner node is a word, with a bit for each child that has a member below it. The tree has at most 7
/// levels of words, so each operation is O(1).
struct VertexSet<'a> {
    words: &'a mut [u32],
    first_leaf: usize,
}

impl<'a> VertexSet<'a> {
    /// An empty set. `words` has one entry per vertex, which is more than the tree needs.
    fn new(words: &'a mut [u32], vertices: usize) -> Self {
        let (mut first_leaf, mut leaves) = (1, 32_u64);
        while leaves < vertices as u64 {
            (first_leaf, leaves) = (32 * first_leaf + 1, 32 * leaves);
        }
        let words = split(words, (first_leaf + vertices - 1).div_ceil(32)).0;
        clear(words);
        Self { words, first_leaf }
    }

    fn insert(&mut self, vertex: u32) -> Option<()> {
        let mut node = self.first_leaf + vertex as usize;
        while let Some(bit) = node.checked_sub(1) {
            node = bit / 32;
            *self.words.get_mut(node)? |= 1 << (bit % 32);
        }
        Some(())
    }

    fn pop_first(&mut self) -> Option<u32> {
        let mut node = 0;
        while node < self.first_leaf {
            let children = self.words.get(node).filter(|&&word| word != 0)?;
            node = 32 * node + 1 + children.trailing_zeros() as usize;
        }
        let vertex = node - self.first_leaf;
        while let Some(bit) = node.checked_sub(1) {
            node = bit / 32;
            let children = self.words.get_mut(node)?;
            *children &= !(1 << (bit % 32));
            if *children != 0 {
                break;
            }
        }
        Some(vertex as u32)
    }
}
