//! Sets of vertices as rows of bits, and square matrices of such rows.
//!
//! An index that is out of range reads as empty, and a write to it is ignored, so that firmware links no panic code.

use core::ops::{Deref, DerefMut};

const WORD_BITS: usize = u32::BITS as usize;

/// The number of words in a row.
pub const fn row_len(vertices: usize) -> usize {
    vertices.div_ceil(WORD_BITS)
}

#[inline(always)]
pub fn contains(row: &[u32], vertex: usize) -> bool {
    row.get(vertex / WORD_BITS)
        .is_some_and(|word| word >> (vertex % WORD_BITS) & 1 == 1)
}

#[inline(always)]
pub fn insert(row: &mut [u32], vertex: usize) {
    if let Some(word) = row.get_mut(vertex / WORD_BITS) {
        *word |= 1 << (vertex % WORD_BITS);
    }
}

#[inline(always)]
pub fn toggle(row: &mut [u32], vertex: usize) {
    if let Some(word) = row.get_mut(vertex / WORD_BITS) {
        *word ^= 1 << (vertex % WORD_BITS);
    }
}

/// Adds the members of `more` to `row`, and returns how many were new.
#[inline]
pub fn extend(row: &mut [u32], more: &[u32]) -> u32 {
    let mut added = 0;
    for (word, more) in row.iter_mut().zip(more) {
        let new = more & !*word;
        if new != 0 {
            added += new.count_ones();
            *word |= new;
        }
    }
    added
}

/// The words of the intersection of two sets.
#[inline(always)]
pub fn intersection<'a>(
    first: &'a [u32],
    second: &'a [u32],
) -> impl Iterator<Item = u32> + Clone + 'a {
    first.iter().zip(second).map(|(a, b)| a & b)
}

/// How many members a set has, given its words.
#[inline(always)]
pub fn count(words: impl Iterator<Item = u32>) -> u32 {
    words.map(u32::count_ones).sum()
}

/// The members of a set in ascending order, given its words.
#[inline(always)]
pub fn members(
    mut words: impl Iterator<Item = u32> + Clone,
) -> impl Iterator<Item = usize> + Clone {
    let (mut word, mut end) = (0_u32, 0);
    core::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            end += WORD_BITS;
        }
        let vertex = end - WORD_BITS + word.trailing_zeros() as usize;
        word &= word - 1;
        Some(vertex)
    })
}

/// A square matrix of bits in borrowed words, with one row for each vertex.
#[derive(Clone, Copy)]
pub struct Matrix<Words> {
    words: Words,
    row_len: usize,
}

impl<Words: Deref<Target = [u32]>> Matrix<Words> {
    #[inline(always)]
    pub fn new(words: Words, vertices: usize) -> Self {
        Self {
            words,
            row_len: row_len(vertices),
        }
    }

    #[inline(always)]
    pub fn view(&self) -> Matrix<&[u32]> {
        Matrix {
            words: &self.words,
            row_len: self.row_len,
        }
    }
}

impl<'a> Matrix<&'a [u32]> {
    #[inline(always)]
    pub fn row(self, vertex: usize) -> &'a [u32] {
        let start = vertex * self.row_len;
        self.words.get(start..start + self.row_len).unwrap_or(&[])
    }

    #[inline(always)]
    pub fn has(self, row: usize, column: usize) -> bool {
        contains(self.row(row), column)
    }
}

impl<Words: DerefMut<Target = [u32]>> Matrix<Words> {
    #[inline(always)]
    pub fn row_mut(&mut self, vertex: usize) -> &mut [u32] {
        let start = vertex * self.row_len;
        let row = self.words.get_mut(start..start + self.row_len);
        row.unwrap_or_default()
    }
}
