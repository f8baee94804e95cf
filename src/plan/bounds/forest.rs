//! The spanning forest of longest paths.

use super::component::Component;

const NO_PARENT: u32 = u32::MAX;

/// Keeps one parent for each vertex that has any: the last vertex on the longest path to it. If the component is a
/// forest with some transitive or repeated edges added, this is that forest.
pub struct SpanningForest<'a> {
    pub parent: &'a mut [u32],
    /// The length of the longest path up to the vertex, without the vertex itself.
    pub start: &'a mut [u32],
    /// The number of vertices in the vertex's subtree, including itself.
    pub size: &'a mut [u32],
}

impl SpanningForest<'_> {
    /// Builds the forest. `end(vertex, start)` is the length of a path of length `start` once `vertex` is added to it.
    /// It is never 0.
    pub fn span(&mut self, component: Component<'_>, end: impl Fn(usize, u32) -> u32) {
        component.fill(self.parent, NO_PARENT);
        component.fill(self.start, 0);
        component.fill(self.size, 1);
        component.for_each_edge(|parent, child| {
            let end = end(parent, self.start[parent]);
            if end > self.start[child] {
                self.start[child] = end;
                self.parent[child] = parent as u32;
            }
        });
        for vertex in component.vertices().rev() {
            if let Some(parent) = self.parent_of(vertex) {
                self.size[parent] += self.size[vertex];
            }
        }
    }

    pub fn parent_of(&self, vertex: usize) -> Option<usize> {
        let parent = self.parent[vertex];
        (parent != NO_PARENT).then_some(parent as usize)
    }

    /// Finds the *core*: the ends of the edges that the forest does not imply, and every vertex that precedes them. The
    /// rest of the component is trees that are attached to the core. Returns whether there is a core.
    ///
    /// `weight` becomes 0 outside the core. Inside, it counts the vertex and the vertices of the trees attached to it.
    pub fn find_core(
        &self,
        component: Component<'_>,
        weight: &mut [u32],
        preorder: &mut [u32],
    ) -> bool {
        self.number_in_preorder(component, preorder, weight);
        component.fill(weight, 0);
        component.for_each_edge(|parent, child| {
            let subtree = preorder[parent]..preorder[parent] + self.size[parent];
            weight[child] |= u32::from(!subtree.contains(&preorder[child]));
        });
        component
            .reversed()
            .for_each_edge(|child, parent| weight[parent] |= weight[child]);
        for vertex in component.vertices() {
            match self.parent_of(vertex) {
                Some(parent) if weight[vertex] == 0 && weight[parent] != 0 => {
                    weight[parent] += self.size[vertex];
                }
                _ => {}
            }
        }
        component.vertices().any(|vertex| weight[vertex] != 0)
    }

    /// Numbers the vertices so that each subtree is a range that starts at its root.
    fn number_in_preorder(
        &self,
        component: Component<'_>,
        preorder: &mut [u32],
        next_child: &mut [u32],
    ) {
        let mut next_root = 0;
        for vertex in component.vertices() {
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
