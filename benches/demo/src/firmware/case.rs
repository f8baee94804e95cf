//! The form in which the host writes a case. This one is only for lints.

/// The number of vertices.
pub const N: usize = 4;
/// The graph.
pub static EDGES: [(u32, u32); 2] = [(0, 1), (2, 3)];
/// The lengths of its runs, if it is known to be that shape.
pub const RUNS: Option<&[usize]> = Some(&[2, 2]);
/// The graph for `static_sorter!`, or an empty one if it is too large.
pub const SORTER_GRAPH: unitopsort::Graph<'_> = unitopsort::static_graph!(N, &EDGES);
/// `N`, or zero if that is too many for an `Inquiry`.
pub const INQUIRY_CAPACITY: usize = N;
/// Sets of keys, each a permutation of `0..N` that agrees with the graph.
pub static KEY_SETS: [[u16; N]; 2] = [[0, 2, 1, 3], [1, 3, 0, 2]];
/// The topological order in which the sorts that do not know the graph get the keys.
pub static TOPOLOGICAL_ORDER: [u16; N] = [0, 1, 2, 3];
