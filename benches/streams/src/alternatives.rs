//! The code that a user would write in place of `stream`. Each window starts full of zeroes, so it
//! needs no code for a window that is partly full.

use core::{iter, mem};

use heapless::binary_heap::{BinaryHeap, Min, PeekMut};

/// Takes a sample, and returns the median of the last `N`.
pub trait Filter: FnMut(i32) -> i32 {}
impl<F: FnMut(i32) -> i32> Filter for F {}

/// The last `N` samples.
struct Ring<const N: usize> {
    oldest: usize,
    samples: [i32; N],
}

impl<const N: usize> Ring<N> {
    const ZEROES: Self = Self {
        oldest: 0,
        samples: [0; N],
    };

    /// Takes a sample, and returns the one from `N` calls ago.
    #[inline(always)]
    fn replace(&mut self, sample: i32) -> i32 {
        let at = if self.oldest < N { self.oldest } else { 0 };
        self.oldest = at + 1;
        mem::replace(&mut self.samples[at], sample)
    }
}

/// `select_nth_unstable` on a copy of a ring.
pub fn select<const N: usize>() -> impl Filter {
    let mut ring = Ring::<N>::ZEROES;
    move |sample| {
        ring.replace(sample);
        *{ ring.samples }.select_nth_unstable(N / 2).1
    }
}

/// A ring beside a sorted array. It finds the old sample by a scan or by binary search, and slides from there to the new
/// sample's place. It returns the result of `query` on the array.
pub fn slide<const N: usize, const BINARY_SEARCH: bool>(
    query: impl Fn(&[i32; N]) -> i32,
) -> impl Filter {
    let (mut ring, mut sorted) = (Ring::<N>::ZEROES, [0; N]);
    move |sample| {
        let old = ring.replace(sample);
        let mut at = match BINARY_SEARCH {
            true => sorted.partition_point(|&other| other < old),
            false => sorted.iter().position(|&other| other == old).unwrap_or(0),
        };
        while at + 1 < N && sorted[at + 1] < sample {
            sorted[at] = sorted[at + 1];
            at += 1;
        }
        while at > 0 && sample < sorted[at - 1] {
            sorted[at] = sorted[at - 1];
            at -= 1;
        }
        sorted[at] = sample;
        query(&sorted)
    }
}

/// A ring beside a sorted array. It finds both places by binary search, and moves what lies between with `copy_within`.
pub fn shift<const N: usize>() -> impl Filter {
    let (mut ring, mut sorted) = (Ring::<N>::ZEROES, [0; N]);
    move |sample| {
        let old = ring.replace(sample);
        let from = sorted.partition_point(|&other| other < old);
        let to = sorted.partition_point(|&other| other < sample);
        if from < to {
            sorted.copy_within(from + 1..to, from);
            sorted[to - 1] = sample;
        } else {
            sorted.copy_within(to..from, to + 1);
            sorted[to] = sample;
        }
        sorted[N / 2]
    }
}

/// Merges by a scan for the smallest head.
pub fn scan<I: Iterator<Item = i32>, const K: usize>(
    mut sources: impl AsMut<[I]>,
) -> impl Iterator<Item = i32> {
    let mut heads = [None; K];
    iter::zip(&mut heads, sources.as_mut()).for_each(|(head, source)| *head = source.next());
    iter::from_fn(move || {
        let sources = sources.as_mut();
        let mut smallest: Option<(usize, i32)> = None;
        for (source, head) in heads[..sources.len()].iter().enumerate() {
            if let &Some(head) = head
                && smallest.is_none_or(|(_, smallest)| head < smallest)
            {
                smallest = Some((source, head));
            }
        }
        let (source, item) = smallest?;
        heads[source] = sources[source].next();
        Some(item)
    })
}

/// Merges through a heap of the heads.
pub fn heap_merge<I: Iterator<Item = i32>, const K: usize>(
    mut sources: impl AsMut<[I]>,
) -> impl Iterator<Item = i32> {
    let mut heap = BinaryHeap::<(i32, usize), Min, K>::new();
    for (source, items) in sources.as_mut().iter_mut().enumerate() {
        _ = items.next().map(|head| heap.push((head, source)));
    }
    iter::from_fn(move || {
        let mut smallest = heap.peek_mut()?;
        Some(match sources.as_mut()[smallest.1].next() {
            Some(next) => mem::replace(&mut smallest.0, next),
            None => PeekMut::pop(smallest).0,
        })
    })
}

/// Reorders through a heap, and returns a late item as an error. It is not stable.
pub fn heap_reorder<const N: usize>() -> impl FnMut(i32) -> Result<Option<i32>, i32> {
    let (mut heap, mut last) = (BinaryHeap::<i32, Min, N>::new(), i32::MIN);
    move |item| {
        if item < last {
            return Err(item);
        }
        Ok(heap.push(item).err().map(|item| {
            last = match heap.peek_mut() {
                Some(mut smallest) if *smallest < item => mem::replace(&mut *smallest, item),
                _ => item,
            };
            last
        }))
    }
}
