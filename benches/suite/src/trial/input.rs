//! A graph and its keys as a flat list of words, which firmware reads in place from flash.

use crate::peers::Adjacency;

/// A graph, its sets of keys, and what the peers are told about it for free.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The graph.
    pub successors: Adjacency<'a>,
    pub(super) predecessors: Adjacency<'a>,
    pub(super) in_degrees: &'a [u32],
    pub(super) longest_path: &'a [u32],
    pub(super) off_path: &'a [u32],
    pub(super) topological_orders: [&'a [u32]; 2],
    keys: &'a [u32],
}

impl<'a> Input<'a> {
    /// Lays out a graph of at least one vertex. Each set of keys is a permutation of the vertex
    /// numbers.
    #[cfg(feature = "std")]
    pub fn encode(dag: &crate::Dag, key_sets: &[Vec<u32>]) -> Vec<u32> {
        let (longest_path, off_path) = dag.split_longest_path();
        let mut words = Vec::new();
        for section in [
            dag.successors().offsets,
            dag.successors().targets,
            dag.predecessors().offsets,
            dag.predecessors().targets,
            &dag.in_degrees(),
            &longest_path,
            &off_path,
            dag.breadth_first(),
            &dag.depth_first(),
            &key_sets.concat(),
        ] {
            words.push(section.len() as u32);
            words.extend(section);
        }
        words
    }

    /// Reads what `encode` wrote, and panics if it is cut short.
    pub fn decode(mut words: &'a [u32]) -> Self {
        let mut section = || {
            let section;
            (section, words) = words[1..].split_at(words[0] as usize);
            section
        };
        let [successors, predecessors] = [(); 2].map(|()| Adjacency {
            offsets: section(),
            targets: section(),
        });
        Self {
            successors,
            predecessors,
            in_degrees: section(),
            longest_path: section(),
            off_path: section(),
            topological_orders: [section(), section()],
            keys: section(),
        }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.in_degrees.len()
    }

    /// The sets of keys, each indexed by vertex.
    pub fn key_sets(&self) -> impl ExactSizeIterator<Item = &'a [u32]> {
        self.keys.chunks(self.vertex_count())
    }
}
