//! Other algorithms for the jobs that `unitopsort` does, to measure it against.
//!
//! [`heapsort`] and [`kahn`] sort under a graph, and need keys that agree with it. They do not
//! allocate, so the same code runs on the host and on a device.

pub mod heapsort;
pub mod kahn;

/// Each vertex's neighbours in one direction, in compressed sparse row form.
#[derive(Clone, Copy, Debug)]
pub struct Adjacency<'a> {
    /// Where each vertex's neighbours start in `targets`, followed by the length of `targets`.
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
