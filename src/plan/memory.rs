//! The memory of a plan or a planner: one block of words, which is inline, borrowed or allocated.

use core::ops::DerefMut;

use crate::Error;
use crate::graph::MAX_VERTICES;
use crate::storage::{Owned, Word, require_fixed_capacity};

/// The words of a plan or a planner.
pub trait Block {
    type Word: Word;

    /// The `N` of a fixed type.
    const CAPACITY: Option<usize> = None;

    fn words(&self) -> &[Self::Word];

    fn words_mut(&mut self) -> &mut [Self::Word];

    /// Makes sure that there are `len` words, for a graph of this many vertices. The contents are kept.
    fn reserve(&mut self, vertices: usize, len: usize) -> Result<(), Error>;
}

impl<W: Word, const K: usize, const N: usize> Owned for [[W; K]; N] {
    const EMPTY: Self = {
        require_fixed_capacity::<N>();
        [[W::ZERO; K]; N]
    };
}

impl<W: Word, const K: usize, const N: usize> Block for [[W; K]; N] {
    type Word = W;

    const CAPACITY: Option<usize> = Some(N);

    #[inline(always)]
    fn words(&self) -> &[W] {
        self.as_flattened()
    }

    fn words_mut(&mut self) -> &mut [W] {
        self.as_flattened_mut()
    }

    fn reserve(&mut self, vertices: usize, _len: usize) -> Result<(), Error> {
        Error::check_vertices(vertices, N)
    }
}

/// A block whose size is known only at run time.
pub trait Dynamic: DerefMut<Target = [u32]> {
    fn make_room(&mut self, len: usize) -> Result<(), Error>;
}

impl Dynamic for &mut [u32] {
    fn make_room(&mut self, len: usize) -> Result<(), Error> {
        Error::check_workspace(len, self.len())
    }
}

#[cfg(feature = "alloc")]
impl Dynamic for alloc::vec::Vec<u32> {
    fn make_room(&mut self, len: usize) -> Result<(), Error> {
        crate::storage::try_grow(self, len, 0)
    }
}

impl<D: Dynamic> Block for D {
    type Word = u32;

    fn words(&self) -> &[u32] {
        self
    }

    fn words_mut(&mut self) -> &mut [u32] {
        self
    }

    fn reserve(&mut self, vertices: usize, len: usize) -> Result<(), Error> {
        Error::check_vertices(vertices, MAX_VERTICES)?;
        self.make_room(len)
    }
}
