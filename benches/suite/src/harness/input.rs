//! Graphs and their keys as a flat list of words, which firmware reads in place from flash.

use crate::alternatives::Adjacency;

/// A graph, its sets of keys, and the facts about it that the alternatives get at no cost.
#[derive(Clone, Debug)]
pub struct Input<'a> {
    /// The set of graphs that it belongs to.
    pub set: heapless::String<16>,
    /// Its name within that set.
    pub name: heapless::String<48>,
    /// The graph.
    pub successors: Adjacency<'a>,
    /// The number of edges into each vertex.
    pub in_degrees: &'a [u32],
    /// The breadth-first and the depth-first order.
    pub topological_orders: [&'a [u32]; 2],
    keys: &'a [u32],
}

impl<'a> Input<'a> {
    /// Encodes a graph of at least one vertex. Each set of keys is a permutation of the vertex
    /// numbers.
    #[cfg(not(target_os = "none"))]
    pub fn encode(set: &str, name: &str, dag: &crate::Dag, key_sets: &[Vec<u32>]) -> Vec<u32> {
        let mut words = Vec::new();
        for section in [
            &Vec::from_iter(set.chars().map(u32::from)),
            &Vec::from_iter(name.chars().map(u32::from)),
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

    /// Reads the results of `encode`, one after another, and panics if the last is cut short.
    pub fn decode_all(mut words: &'a [u32]) -> impl Iterator<Item = Self> {
        let text = |section: &'a [u32]| section.iter().copied().filter_map(char::from_u32);
        core::iter::from_fn(move || {
            words.first()?;
            let mut section = || {
                let section;
                (section, words) = words[1..].split_at(words[0] as usize);
                section
            };
            Some(Self {
                set: text(section()).collect(),
                name: text(section()).collect(),
                successors: Adjacency {
                    offsets: section(),
                    targets: section(),
                },
                in_degrees: section(),
                topological_orders: [section(), section()],
                keys: section(),
            })
        })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.in_degrees.len()
    }

    /// The sets of keys, each indexed by vertex.
    pub fn key_sets(&self) -> impl ExactSizeIterator<Item = &'a [u32]> + use<'a> {
        self.keys.chunks(self.vertex_count())
    }
}
