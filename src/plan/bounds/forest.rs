//! The spanning forest of longest paths.

use super::piece::Piece;

const NO_PARENT: u32 = u32::MAX;

/// One parent for each vertex that has any: the last on the longest path to it. If the piece is a
/// forest with transitive or repeated edges added, this is that forest.
pub struct Forest<'a> {
    pub parent: &'a mut [u32],
    /// The length of the longest path up to the vertex, without the vertex itself.
    pub start: &'a mut [u32],
    /// The vertices in its subtree, itself included.
    pub size: &'a mut [u32],
}

impl Forest<'_> {
    /// `end(vertex, start)` is the length of a path that goes on through `vertex`. It is never 0.
    pub fn span(&mut self, piece: Piece<'_>, end: impl Fn(usize, u32) -> u32) {
        piece.fill(self.parent, NO_PARENT);
        piece.fill(self.start, 0);
        piece.fill(self.size, 1);
        piece.for_each_edge(|parent, child| {
            let end = end(parent, self.start[parent]);
            if end > self.start[child] {
                self.start[child] = end;
                self.parent[child] = parent as u32;
            }
        });
        for vertex in piece.vertices().rev() {
            if let Some(parent) = self.parent_of(vertex) {
                self.size[parent] += self.size[vertex];
            }
        }
    }

    pub fn parent_of(&self, vertex: usize) -> Option<usize> {
        let parent = self.parent[vertex];
        (parent != NO_PARENT).then_some(parent as usize)
    }

    /// Finds the *knot*: the ends of the edges that the forest does not imply, and all that precedes
    /// them. The rest of the piece hangs from it as trees. Returns whether there is a knot.
    ///
    /// `load` becomes 0 outside the knot. Inside, it counts the vertex and all that hangs from it.
    pub fn find_knot(&self, piece: Piece<'_>, load: &mut [u32], preorder: &mut [u32]) -> bool {
        self.number_in_preorder(piece, preorder, load);
        piece.fill(load, 0);
        piece.for_each_edge(|parent, child| {
            let subtree = preorder[parent]..preorder[parent] + self.size[parent];
            load[child] |= u32::from(!subtree.contains(&preorder[child]));
        });
        piece
            .flipped()
            .for_each_edge(|child, parent| load[parent] |= load[child]);
        for vertex in piece.vertices() {
            match self.parent_of(vertex) {
                Some(parent) if load[vertex] == 0 && load[parent] != 0 => {
                    load[parent] += self.size[vertex];
                }
                _ => {}
            }
        }
        piece.vertices().any(|vertex| load[vertex] != 0)
    }

    /// Numbers the vertices so that each subtree is a range that starts at its root.
    fn number_in_preorder(&self, piece: Piece<'_>, preorder: &mut [u32], next_child: &mut [u32]) {
        let mut next_root = 0;
        for vertex in piece.vertices() {
            let next = match self.parent_of(vertex) {
                Some(parent) => &mut next_child[parent],
                None => &mut next_root,
            };
            preorder[vertex] = *next;
            *next += self.size[vertex];
            next_child[vertex] = preorder[vertex] + 1;
        }
    }
}
