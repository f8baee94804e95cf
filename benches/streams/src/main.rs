//! Measures the cycles per item of `stream`, and of the code that a user would write instead.

#![cfg_attr(target_os = "none", no_std, no_main)]

mod alternatives;
mod inputs;
mod queues;
mod two_heaps;

use core::hint::black_box;
use core::sync::atomic::{Ordering::SeqCst, compiler_fence};

use alternatives::Filter;
use inputs::LEN;
use queues::live_queues;
use rig::{IS_CORTEX_M0, Subject, count_cycles};
use unitopsort::stream::{self, Reorder, Window};

rig::main!(measure);

/// The items that go in before the count starts, so that every window and buffer is full.
const WARM_UP: usize = LEN / 4;

/// One job on one input. Every implementation must give the same output.
struct Case<'a> {
    job: &'a str,
    size: usize,
    input: &'a str,
    items: &'a [i32],
    checksum: Option<i32>,
}

impl<'a> Case<'a> {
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
        let (job, case, size) = (self.job, &self.input, self.size);
        Subject { job, case, size }.report("cycles", code, cycles);
    }

    /// Counts the cycles in which `work` fills `len` outputs.
    #[inline(never)]
    fn measure(&mut self, code: &str, len: usize, work: &mut dyn FnMut(&mut [i32])) {
        let outputs = &mut [0; LEN][..len];
        let ((), cycles) = count_cycles(|| work(outputs));
        let checksum = outputs
            .iter()
            .fold(0, |sum: i32, &output| sum.wrapping_mul(31) ^ output);
        assert_eq!(*self.checksum.get_or_insert(checksum), checksum, "{code}");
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

    /// Reports the cycles of the slowest step, including those that fill the window. It calls the
    /// step through `feed`, because a step with a second caller would no longer be inlined there.
    #[inline(never)]
    fn worst(&self, mut step: impl FnMut(i32) -> i32) {
        let mut cost =
            |item| count_cycles(|| feed(&mut step, black_box(item), black_box(&mut [0]))).1;
        let costs = self.items.chunks(1).map(&mut cost);
        self.report("slowest call", costs.max().unwrap_or(0) as f64);
    }
}

/// Passes each item to `step`. The fence forces the state of `step` to memory after each item, as
/// happens between two interrupts.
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
fn medians<const N: usize>() {
    let ours = || window::<N>(|window| window.median().unwrap_or(0));
    for input in inputs::SIGNALS {
        let samples = &inputs::signal(input);
        let mut case = Case::new("median", N, input, samples);
        case.filter("ours", ours());
        if rig::is_check() {
            continue;
        }
        case.worst(ours());
        case.filter(
            "array, scan",
            alternatives::slide::<N, false>(|sorted| sorted[N / 2]),
        );
        case.filter(
            "array, search",
            alternatives::slide::<N, true>(|sorted| sorted[N / 2]),
        );
        case.filter("array, copy", alternatives::shift::<N>());
        case.filter("two heaps", two_heaps::two_heaps::<N>());
        if const { N <= 9 } {
            case.filter("select", alternatives::select::<N>());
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
        let mut case = Case::new("trimmed mean", N, input, samples);
        case.filter("ours", ours());
        if rig::is_check() {
            continue;
        }
        case.worst(ours());
        case.filter("array, scan", alternatives::slide::<N, false>(sum));
        case.filter("array, search", alternatives::slide::<N, true>(sum));
    }
}

#[inline(never)]
fn merges<const K: usize>() {
    const CAPACITY: usize = 32;
    for (input, per_source) in [("long", LEN / K), ("short", 8)] {
        let items = &inputs::runs(per_source)[..K * per_source];
        let runs: [_; K] = core::array::from_fn(|run| &items[run * per_source..][..per_source]);

        let array = || runs.map(|run| run.iter().copied());
        let mut case = Case::new("merge", K, input, items);
        case.merge("ours", || stream::merge(array()));
        merges_at_run_time::<CAPACITY>(Case::new("merge at run time", K, input, items), &runs);
        if rig::is_check() {
            continue;
        }
        case.merge("scan", || alternatives::scan::<_, K>(array()));
        case.merge("heap", || alternatives::heap_merge::<_, K>(array()));
        let mut merged = stream::merge(array());
        case.worst(|_| merged.next().unwrap_or(0));
    }
}

#[inline(never)]
fn merges_at_run_time<const CAPACITY: usize>(mut case: Case<'_>, runs: &[&[i32]]) {
    let sources =
        || heapless::Vec::<_, CAPACITY>::from_iter(runs.iter().map(|run| run.iter().copied()));
    case.merge("ours", || stream::merge(sources()));
    // A check keeps these too, because removing them changes the figure above.
    case.merge("scan", || alternatives::scan::<_, CAPACITY>(sources()));
    case.merge(
        "heap",
        || alternatives::heap_merge::<_, CAPACITY>(sources()),
    );
    let mut merged = stream::merge(sources());
    case.worst(|_| merged.next().unwrap_or(0));
}

#[inline(never)]
fn reorders<const N: usize>() {
    let ours = || {
        let mut buffer = Reorder::<i32, N>::new();
        move |item| buffer.push(item).ok().flatten().unwrap_or(0)
    };
    for input in inputs::DELAYS {
        let items = inputs::delayed(input, N);
        let mut case = Case::new("reorder", N, input, &items);
        case.filter("ours", ours());
        if rig::is_check() {
            continue;
        }
        case.worst(ours());
        let mut push = alternatives::heap_reorder::<N>();
        case.filter("heap", move |item| push(item).ok().flatten().unwrap_or(0));
    }
}

macro_rules! at_sizes {
    ($job:ident: $($size:literal)*) => { $($job::<$size>();)* };
}

fn measure() {
    at_sizes!(medians: 3 5 6 9 31);
    at_sizes!(trimmed_means: 9 31);
    at_sizes!(merges: 2 3 8 32);
    at_sizes!(live_queues: 2 3 4 8 16);
    at_sizes!(reorders: 4 16 64);
    if !IS_CORTEX_M0 {
        at_sizes!(medians: 127 255);
        at_sizes!(reorders: 256);
    }
}
