//! The running median.

use core::fmt;

use super::list::Samples;

/// Keeps the last `N` samples in sorted order, for a running median, any other rank, or a trimmed mean.
///
/// The *rank* of a sample is its index among the sorted samples. Until the window is full, the queries use the samples
/// that it has so far.
///
/// `f32` and `f64` need no wrapper. A NaN is a *missing* reading, and so is any other value that cannot be compared
/// with itself. A missing reading counts as one of the last `N` readings and leaves the window as a sample does, but it
/// has no rank.
///
/// ```
/// use unitopsort::stream::Window;
///
/// let mut window = Window::<f32, 3>::new();
/// let mut despike = |volts| {
///     window.push(volts);
///     window.median()
/// };
/// assert_eq!(despike(f32::NAN), None);
/// assert_eq!(despike(1.5), Some(1.5));
/// assert_eq!(despike(1.0), Some(1.5));
/// assert_eq!(despike(99.0), Some(1.5));
/// ```
///
/// # Memory
///
/// The window stores each sample once, plus 5 bytes per sample, and `N` is at most 65,535. On a 64-bit target it is 9
/// bytes per sample, and `N` is at most `u32::MAX`. The samples are connected in sorted order by *links*, and following
/// one link is one load.
///
/// # Faulty comparisons
///
/// If the order of the samples is not a total order, the ranks are unspecified, but the window still holds exactly the
/// last `N` readings. If a comparison of a new sample with an older one panics, the new reading counts as missing.
#[derive(Clone)]
pub struct Window<T: Copy, const N: usize>(Samples<T, N>);

impl<T: Copy + PartialOrd, const N: usize> Window<T, N> {
    /// Creates an empty window. It is all zeros, so a `static` one is placed in `.bss`.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// static EMPTY: Window<u16, 9> = Window::new();
    /// assert_eq!(EMPTY.median(), None);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self(Samples::new())
    }

    /// Adds a sample, and returns the sample from `N` readings ago, which leaves the window.
    ///
    /// It returns `None` if that reading was missing, or if there have not yet been `N` readings.
    ///
    /// # Cost
    /// It makes at most `N / 8 + 8` comparisons, and follows at most `N / 2 + 9` links. It moves no other sample,
    /// unless `N <= 5`.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 2>::new();
    /// assert_eq!([7, 3, 5].map(|sample| window.push(sample)), [None, None, Some(7)]);
    /// ```
    #[inline(always)]
    pub fn push(&mut self, sample: T) -> Option<T> {
        self.0.push(sample.partial_cmp(&sample).map(|_| sample))
    }

    /// Adds a missing reading, in constant time. Like [`push`](Self::push), it returns the sample that leaves the
    /// window.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 2>::new();
    /// window.push(7);
    /// window.push_missing();
    /// assert_eq!(window.median(), Some(7));
    /// window.push_missing();
    /// assert_eq!(window.median(), None);
    /// ```
    #[inline]
    pub fn push_missing(&mut self) -> Option<T> {
        self.0.push(None)
    }

    /// Returns the median, or `None` if there is no sample.
    ///
    /// The median is the sample of rank `len / 2`, or a sample equal to it. With an even number of samples, that is the
    /// larger of the two middle ones.
    ///
    /// # Cost
    /// It reads one sample. If `N <= 5`, this and the other queries make up to 10 comparisons instead.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 9>::new();
    /// window.extend([4, 1, 9, 6]);
    /// assert_eq!(window.median(), Some(6));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn median(&self) -> Option<T> {
        self.0.median()
    }

    /// Returns the two middle samples, the smaller first. With an odd number of samples, both are the median.
    ///
    /// # Cost
    /// Twice the cost of [`median`](Self::median).
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<f32, 4>::new();
    /// window.extend([4.0, 1.0, 9.0, 6.0]);
    /// assert_eq!(window.middle_pair().map(|(low, high)| low.midpoint(high)), Some(5.0));
    /// ```
    #[inline]
    #[must_use]
    pub fn middle_pair(&self) -> Option<(T, T)> {
        let low = self.get(self.len().checked_sub(1)? / 2)?;
        Some((low, self.median()?))
    }

    /// Returns the sample of the given rank, or `None` if `rank >= len`. The smallest sample has rank 0.
    ///
    /// # Cost
    /// It follows one link for each rank between `rank` and the median.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<u32, 20>::new();
    /// window.extend(1..=20);
    /// assert_eq!(window.get(window.len() * 9 / 10), Some(19));
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, rank: usize) -> Option<T> {
        self.0.sorted().nth(rank)
    }

    /// Returns an iterator over the samples, smallest first. Equal samples come oldest first.
    ///
    /// # Cost
    /// The first step, with any samples that it skips, costs the same as [`get`](Self::get). Each later sample costs one
    /// link, whether it is yielded or skipped.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 7>::new();
    /// window.extend([12, 10, 900, 11, -50, 13, 14]);
    /// // The sum needs a wider type than the samples.
    /// let trimmed_mean = window.sorted().skip(1).take(5).map(i64::from).sum::<i64>() / 5;
    /// assert_eq!(trimmed_mean, 12);
    /// ```
    #[inline(always)]
    pub fn sorted(&self) -> impl ExactSizeIterator<Item = T> + Clone {
        self.0.sorted()
    }

    /// Returns the number of samples, without the missing readings. It is at most `N`.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<f32, 3>::new();
    /// window.extend([1.0, 2.0, f32::NAN, 3.0]);
    /// assert_eq!(window.len(), 2);
    /// ```
    #[must_use]
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Returns whether there is no sample. Missing readings do not count.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns whether there are `N` samples. That is false while any of the last `N` readings is missing.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<f32, 2>::new();
    /// let readings = [1.0, 2.0, f32::NAN, 3.0, 4.0];
    /// let is_full = readings.map(|volts| { window.push(volts); window.is_full() });
    /// assert_eq!(is_full, [false, true, false, false, true]);
    /// ```
    #[must_use]
    pub const fn is_full(&self) -> bool {
        self.len() == N
    }

    /// Removes all readings. It writes `N` bytes.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 3>::new();
    /// window.push(1);
    /// window.clear();
    /// assert!(window.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T: Copy + PartialOrd, const N: usize> Default for Window<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

/// Pushes each sample in turn.
impl<T: Copy + PartialOrd, const N: usize> Extend<T> for Window<T, N> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, samples: I) {
        for sample in samples {
            self.push(sample);
        }
    }
}

/// Formats the samples as a list, smallest first.
impl<T: Copy + PartialOrd + fmt::Debug, const N: usize> fmt::Debug for Window<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.sorted()).finish()
    }
}

/// Formats the samples as a list, smallest first.
#[cfg(feature = "defmt")]
impl<T: Copy + PartialOrd + defmt::Format, const N: usize> defmt::Format for Window<T, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        super::format_list(f, self.sorted());
    }
}
