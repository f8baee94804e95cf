//! A graph and its keys as a flat list of words, which firmware reads in place from flash.

use crate::alternatives::Adjacency;

/// A graph, its sets of keys, and the facts about it that the alternatives get at no cost.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The graph.
    pub successors: Adjacency<'a>,
    pub(super) in_degrees: &'a [u32],
    pub(super) topological_orders: [&'a [u32]; 2],
    keys: &'a [u32],
}

impl<'a> Input<'a> {
    /// Encodes a graph of at least one vertex. Each set of keys is a permutation of the vertex
    /// numbers.
    #[cfg(not(target_os = "none"))]
    pub fn encode(dag: &crate::Dag, key_sets: &[Vec<u32>]) -> Vec<u32> {
        let mut words = Vec::new();
        for section in [
            dag.successors().offsets,
            dag.successors().targets,
            &dag.in_degrees(),
            dag.breadth_first(),
            &dag.depth_first(),
            &key_sets.concat(),
        ] {
            words.push(section.len() as u32);
            words.extend(section);
        }
        words
    }

    /// Reads what `encode` wrote, and panics if `words` is too short.
    pub fn decode(mut words: &'a [u32]) -> Self {
        let mut section = || {
            let section;
            (section, words) = words[1..].split_at(words[0] as usize);
            section
        };
        Self {
            successors: Adjacency {
                offsets: section(),
                targets: section(),
            },
            in_degrees: section(),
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
