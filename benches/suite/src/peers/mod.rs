//! The two earlier algorithms for sorting under a graph that the paper compares itself with.
//!
//! They work in memory that the caller lends, so the same code runs on the host and on the device.
//! Both take `less(a, b)` over vertex numbers, and expect distinct keys that agree with the graph.

pub mod heapsort;
pub mod insertion;
pub mod kahn;
pub mod merge_insertion;

/// No vertex.
const NONE: u32 = u32::MAX;

/// Each vertex's neighbours in one direction, in compressed sparse row form.
#[derive(Clone, Copy, Debug)]
pub struct Adjacency<'a> {
    /// Where each vertex's neighbours start in `targets`, and then where the last one's end.
    pub offsets: &'a [u32],
    /// All the neighbours.
    pub targets: &'a [u32],
}

impl<'a> Adjacency<'a> {
    /// The neighbours of `v`.
    #[inline]
    pub fn of(self, v: u32) -> &'a [u32] {
        &self.targets[self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize]
    }
}
