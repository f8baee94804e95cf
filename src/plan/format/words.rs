//! Words that `Planner` is writing.

/// A slice of 16-bit or 32-bit words. It is an enum because a `const fn` cannot call the methods of the `Word` trait.
pub(in crate::plan) enum WordsMut<'a> {
    U16(&'a mut [u16]),
    U32(&'a mut [u32]),
}

impl WordsMut<'_> {
    pub(in crate::plan) const fn len(&self) -> usize {
        match self {
            Self::U16(words) => words.len(),
            Self::U32(words) => words.len(),
        }
    }

    pub(in crate::plan) const fn get(&self, index: usize) -> u32 {
        match self {
            Self::U16(words) => words[index] as u32,
            Self::U32(words) => words[index],
        }
    }

    pub(in crate::plan) const fn set(&mut self, index: usize, value: u32) {
        match self {
            Self::U16(words) => words[index] = value as u16,
            Self::U32(words) => words[index] = value,
        }
    }
}
