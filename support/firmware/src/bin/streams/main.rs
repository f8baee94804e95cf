//! The cycles of `stream` and of its peers. Each record is a job, a size, an input, a code, and the cycles per item.

#![no_std]
#![no_main]

mod inputs;
mod plain;
mod two_heaps;

use core::hint::black_box;
use core::sync::atomic::{Ordering::SeqCst, compiler_fence};

use board::count_cycles;
use firmware::{IS_SMALL, fail, report};
use inputs::LEN;
use plain::Filter;
use unitopsort::stream::{self, Reorder, Window};

/// The items that go in before the count starts, so that every window and buffer is full.
const WARM_UP: usize = LEN / 4;

/// One job on one input. Every code must give the same output.
struct Trial<'a> {
    job: &'a str,
    size: usize,
    input: &'a str,
    items: &'a [i32],
    checksum: Option<i32>,
}

impl<'a> Trial<'a> {
    fn new(job: &'a str, size: usize, input: &'a str, items: &'a [i32]) -> Self {
        Self {
            job,
            size,
            input,
            items,
            checksum: None,
        }
    }

    fn report(&self, code: &str, cycles: f64) {
        report(&(self.job, self.size, self.input, code, cycles));
    }

    /// Counts the cycles in which `work` fills `len` outputs.
    #[inline(never)]
    fn measure(&mut self, code: &str, len: usize, work: &mut dyn FnMut(&mut [i32])) {
        let outputs = &mut [0; LEN][..len];
        let ((), cycles) = count_cycles(|| work(outputs));
        let checksum = outputs
            .iter()
            .fold(0, |sum: i32, &output| sum.wrapping_mul(31) ^ output);
        if *self.checksum.get_or_insert(checksum) != checksum {
            fail(code, "its output differs");
        }
        self.report(code, cycles as f64 / len as f64);
    }

    /// Measures code that takes one item at a time.
    #[inline(never)]
    fn filter(&mut self, code: &str, mut step: impl FnMut(i32) -> i32) {
        let (first, rest) = self.items.split_at(WARM_UP);
        feed(&mut step, first, &mut [0; WARM_UP]);
        self.measure(code, rest.len(), &mut |outputs| {
            feed(&mut step, rest, outputs)
        });
    }

    /// Measures the whole of a merge, from making it to its last item.
    #[inline(never)]
    fn merge<I: Iterator<Item = i32>>(&mut self, code: &str, make: impl Fn() -> I) {
        self.measure(code, self.items.len(), &mut |outputs| {
            for (output, item) in outputs.iter_mut().zip(make()) {
                *output = item;
            }
        });
    }

    /// Reports the most cycles of one step, from the first on. It too goes through `feed`, since a step with a second
    /// caller would not be inlined there as the peers' steps are.
    #[inline(never)]
    fn worst(&self, mut step: impl FnMut(i32) -> i32) {
        let mut cost =
            |item| count_cycles(|| feed(&mut step, black_box(item), black_box(&mut [0]))).1;
        let costs = self.items.chunks(1).map(&mut cost);
        self.report("worst", costs.max().unwrap_or(0) as f64);
    }
}

/// As between two interrupts, the state of `step` is in memory after each item.
#[inline(never)]
fn feed(step: &mut impl FnMut(i32) -> i32, items: &[i32], outputs: &mut [i32]) {
    black_box(&raw mut *step);
    for (&item, output) in items.iter().zip(outputs) {
        *output = step(item);
        compiler_fence(SeqCst);
    }
}

fn window<const N: usize>(query: impl Fn(&Window<i32, N>) -> i32) -> impl Filter {
    let mut window = Window::new();
    move |sample| {
        window.push(sample);
        query(&window)
    }
}

#[inline(never)]
fn medians<const N: usize, F: Filter>(from_crate: impl Fn() -> F) {
    let ours = || window::<N>(|window| window.median().unwrap_or(0));
    for input in inputs::SIGNALS {
        let samples = &inputs::signal(input);
        let mut trial = Trial::new("median", N, input, samples);
        trial.filter("ours", ours());
        trial.worst(ours());
        trial.filter("array", plain::slide::<N, false>(|sorted| sorted[N / 2]));
        trial.filter("array", plain::slide::<N, true>(|sorted| sorted[N / 2]));
        trial.filter("array", plain::shift::<N>());
        trial.filter("two heaps", two_heaps::two_heaps::<N>());
        if const { N <= 9 } {
            trial.filter("select", plain::select::<N>());
        }
        // Of two middle samples, the crate takes the lesser.
        if const { N % 2 == 1 } {
            trial.filter("crate", from_crate());
        }
    }
}

/// Sums all but the lowest and the highest quarter.
#[inline(never)]
fn trimmed_means<const N: usize>() {
    let ours = || window::<N>(|window| window.sorted().skip(N / 4).take(N - N / 4 * 2).sum());
    let sum = |sorted: &[i32; N]| sorted[N / 4..N - N / 4].iter().sum();
    for input in inputs::SIGNALS {
        let samples = &inputs::signal(input);
        let mut trial = Trial::new("trimmed mean", N, input, samples);
        trial.filter("ours", ours());
        trial.worst(ours());
        trial.filter("array", plain::slide::<N, false>(sum));
        trial.filter("array", plain::slide::<N, true>(sum));
    }
}

#[inline(never)]
fn merges<const K: usize>() {
    const CAPACITY: usize = 32;
    for (input, per_source) in [("long", LEN / K), ("short", 8)] {
        let items = &inputs::runs(per_source)[..K * per_source];
        let runs: [_; K] = core::array::from_fn(|run| &items[run * per_source..][..per_source]);

        let array = || runs.map(|run| run.iter().copied());
        let mut trial = Trial::new("merge", K, input, items);
        trial.merge("ours", || stream::merge(array()));
        trial.merge("scan", || plain::scan::<_, K>(array()));
        trial.merge("heap", || plain::heap_merge::<_, K>(array()));
        let mut merged = stream::merge(array());
        trial.worst(|_| merged.next().unwrap_or(0));
        merges_at_run_time::<CAPACITY>(Trial::new("merge at run time", K, input, items), &runs);
    }
}

#[inline(never)]
fn merges_at_run_time<const CAPACITY: usize>(mut trial: Trial<'_>, runs: &[&[i32]]) {
    let sources =
        || heapless::Vec::<_, CAPACITY>::from_iter(runs.iter().map(|run| run.iter().copied()));
    trial.merge("ours", || stream::merge(sources()));
    trial.merge("scan", || plain::scan::<_, CAPACITY>(sources()));
    trial.merge("heap", || plain::heap_merge::<_, CAPACITY>(sources()));
    let mut merged = stream::merge(sources());
    trial.worst(|_| merged.next().unwrap_or(0));
}

#[inline(never)]
fn reorders<const N: usize>() {
    let ours = || {
        let mut buffer = Reorder::<i32, N>::new();
        move |item| buffer.push(item).ok().flatten().unwrap_or(0)
    };
    for input in inputs::DELAYS {
        let items = inputs::delayed(input, N);
        let mut trial = Trial::new("reorder", N, input, &items);
        trial.filter("ours", ours());
        trial.worst(ours());
        let mut push = plain::heap_reorder::<N>();
        trial.filter("heap", move |item| push(item).ok().flatten().unwrap_or(0));
    }
}

macro_rules! at_sizes {
    (medians: $($size:literal)*) => {$(
        medians::<$size, _>(|| {
            let mut filter = median::Filter::<i32, typenum::U<$size>>::new();
            move |sample| filter.consume(sample)
        });
    )*};
    ($job:ident: $($size:literal)*) => { $($job::<$size>();)* };
}

#[cortex_m_rt::entry]
fn main() -> ! {
    at_sizes!(medians: 3 4 5 6 7 9 15 21 31 63);
    if !IS_SMALL {
        at_sizes!(medians: 127 191 255);
        at_sizes!(reorders: 256);
    }
    at_sizes!(trimmed_means: 5 9 31);
    at_sizes!(merges: 2 3 4 6 8 16 32);
    at_sizes!(reorders: 1 2 3 4 8 16 32 64);
    board::exit()
}
