//! The running median.

use core::fmt;

use super::list::Samples;

/// The last `N` samples, in order: for a running median, any other rank, or a trimmed mean.
///
/// The *rank* of a sample is its index among the sorted samples. While the window fills, the ranks are those of the
/// samples so far.
///
/// `f32` and `f64` work as they are. A NaN is a *missing* reading, as is any sample that cannot be compared with itself.
/// It takes its turn among the last `N` and ages out like a sample, but has no rank.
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
/// The window holds each sample once, and 5 more bytes for it. `N` is at most 65,535. On a 64-bit target those figures
/// are 9 bytes and `u32::MAX`. If the samples' order is no total order, the ranks are unspecified, but the window still
/// holds just the last `N` readings. If a comparison panics, the new reading counts as missing.
#[derive(Clone)]
pub struct Window<T: Copy, const N: usize>(Samples<T, N>);

impl<T: Copy + PartialOrd, const N: usize> Window<T, N> {
    /// An empty window. It is all zeroes, so a `static` one lies in `.bss`.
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

    /// Adds a sample. Returns the one from `N` readings ago, which leaves the window, unless that was missing.
    ///
    /// # Cost
    /// At most `N / 8 + 8` comparisons, and a walk along at most `N / 2 + 4` links. No other sample moves, unless
    /// `N <= 5`.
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

    /// Like [`push`](Self::push), for a reading that is missing. It takes constant time.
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

    /// The sample of rank `len / 2`, or one that is equal to it. Of two middle samples, that is the greater.
    ///
    /// # Cost
    /// One read. With `N <= 5`, this and the other queries make up to 10 comparisons instead.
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

    /// The two middle samples, the lesser first. With an odd number of samples, both are the median.
    ///
    /// # Cost
    /// That of [`median`](Self::median), twice.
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

    /// The sample of that rank, where 0 is the least, or `None` if `rank >= len`.
    ///
    /// # Cost
    /// One link for each rank between it and the median.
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

    /// The samples, least first. Equal ones come oldest first.
    ///
    /// # Cost
    /// That of [`get`](Self::get) for the first sample that is not skipped, and one link for each further one.
    ///
    /// ```
    /// # use unitopsort::stream::Window;
    /// let mut window = Window::<i32, 7>::new();
    /// window.extend([12, 10, 900, 11, -50, 13, 14]);
    /// let trimmed_mean = window.sorted().skip(1).take(5).sum::<i32>() / 5;
    /// assert_eq!(trimmed_mean, 12);
    /// ```
    #[inline(always)]
    pub fn sorted(&self) -> impl ExactSizeIterator<Item = T> + Clone {
        self.0.sorted()
    }

    /// How many samples have a rank. It is `N` once the window is full, if no reading in it is missing.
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

    /// Whether no sample has a rank.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Forgets all readings. It writes `N` bytes.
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

/// A list of the samples, least first.
impl<T: Copy + PartialOrd + fmt::Debug, const N: usize> fmt::Debug for Window<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.sorted()).finish()
    }
}

/// A list of the samples, least first.
#[cfg(feature = "defmt")]
impl<T: Copy + PartialOrd + defmt::Format, const N: usize> defmt::Format for Window<T, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        super::format_list(f, self.sorted());
    }
}
