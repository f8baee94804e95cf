//! The orders of a merge. Unlike closures, they have names, so the type of a merge has one too.

use core::cmp::Ordering;

pub trait Compare<T> {
    fn compare(&mut self, a: &T, b: &T) -> Ordering;
}

#[derive(Clone)]
pub struct Ascending;

impl<T: Ord> Compare<T> for Ascending {
    #[inline(always)]
    fn compare(&mut self, a: &T, b: &T) -> Ordering {
        a.cmp(b)
    }
}

#[derive(Clone)]
pub struct By<F>(pub(super) F);

impl<T, F: FnMut(&T, &T) -> Ordering> Compare<T> for By<F> {
    #[inline(always)]
    fn compare(&mut self, a: &T, b: &T) -> Ordering {
        self.0(a, b)
    }
}

#[derive(Clone)]
pub struct ByKey<F>(pub(super) F);

impl<T, K: Ord, F: FnMut(&T) -> K> Compare<T> for ByKey<F> {
    #[inline(always)]
    fn compare(&mut self, a: &T, b: &T) -> Ordering {
        self.0(a).cmp(&self.0(b))
    }
}
