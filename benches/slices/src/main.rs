//! Measures each slice job with each method. The variables of `bench.toml` configure the build.

#![cfg_attr(target_os = "none", no_std, no_main)]

mod jobs;
mod keys;
mod methods;

use rig::Subject;
use unitopsort_suite::jobs::Shape;
use unitopsort_suite::jobs::alternatives::{has_runs, is_worth_insertion};

use self::jobs::JOBS;
use self::keys::{Float, Item, Record, checksum, fill};
use self::methods::*;

rig::main!(measure);

/// Whether this build also measures flash, stack, `sort_checked`, and keys that contradict the graph.
const IS_FULL: bool = rig::setting!("FULL") != 0;
const KEY_SETS: u32 = 32;

/// One job's items and buffer.
struct Bench<'a, T> {
    job: usize,
    items: &'a mut [T],
    buffer: &'a mut [T],
    /// The cycles of calling a method that does nothing.
    overhead: f64,
}

type Work<T> = fn(&mut [T], &mut [T]);

impl<T: Item> Bench<'_, T> {
    /// Returns the mean cycles of `work` on keys of that shape, and checks its results if `is_real`.
    #[inline(never)]
    fn cycles(&mut self, keys: Shape<'_>, work: Work<T>, is_real: bool) -> f64 {
        let (items, buffer) = (&mut *self.items, &mut *self.buffer);
        let (work, mut cycles) = (core::hint::black_box(work), 0);
        for seed in 0..KEY_SETS {
            fill(keys, items, seed);
            let before = checksum(items);
            cycles += rig::count_cycles(|| work(items, buffer)).1;
            let is_right = if JOBS.is_median(self.job) {
                *items.select_nth_unstable(items.len() / 2).1 == buffer[0]
            } else {
                items.is_sorted()
            };
            assert!(!is_real || is_right && checksum(items) == before);
        }
        cycles as f64 / f64::from(KEY_SETS) - self.overhead
    }

    #[inline(never)]
    fn report(&mut self, method: usize, code: &str, work: Work<T>) {
        let (shape, size) = (JOBS.shape(self.job), self.items.len());
        let job = if JOBS.is_median(self.job) {
            "median"
        } else {
            "sort"
        };
        let subject = Subject {
            job,
            case: &shape,
            size,
        };
        subject.report("cycles", code, self.cycles(shape, work, true));
        if IS_FULL && matches!(method, DEFAULT | TRUSTED) {
            subject.report_flash(code, 100 * self.job + method);
        }
        if IS_FULL && method == DEFAULT {
            subject.report(
                "cycles",
                "wrong keys",
                self.cycles(Shape::SortedPlus(0, size), work, true),
            );
            fill(Shape::SortedPlus(0, size), self.items, 0);
            let ((), stack) = rig::peak_stack(|| work(self.items, self.buffer));
            subject.report("stack", code, stack as f64);
        }
    }
}

fn work<J: Job<N>, T: Item, const N: usize, const METHOD: usize>(
    items: &mut [T],
    buffer: &mut [T],
) {
    if let (Ok(items), Ok(buffer)) = (items.try_into(), buffer.try_into()) {
        run::<J, T, N, METHOD>(items, buffer);
    }
}

#[inline(never)]
fn measure_each_method<J: Job<N>, T: Item, const N: usize>() {
    let (items, buffer) = (&mut [T::new(0); N], &mut [T::new(0); N]);
    let mut bench = Bench {
        job: J::NUMBER,
        items,
        buffer,
        overhead: 0.0,
    };
    bench.overhead = bench.cycles(J::SHAPE, work::<J, T, N, NOTHING>, false);
    macro_rules! measure {
        ($($method:ident $code:literal if $applies:expr;)*) => {$(
            if const { $applies } {
                bench.report($method, $code, work::<J, T, N, $method>);
            }
        )*};
    }
    measure! {
        DEFAULT "default" if !HIDES_SIZES;
        AT_RUN_TIME "default" if HIDES_SIZES;
        TRUSTED "trusted" if !HIDES_SIZES;
        UNSTABLE "unstable" if !HIDES_SIZES && !J::IS_MEDIAN && J::EXCHANGES.is_some();
        CHECKED "checked" if IS_FULL && !J::IS_MEDIAN;
        CORE "core" if true;
        INSERTION "insertion" if is_worth_insertion(J::SHAPE);
        MERGES "merges" if has_runs(J::SHAPE);
        TRUSTING_INSERTION "trusting insertion" if !HIDES_SIZES && is_worth_insertion(J::SHAPE);
        TRUSTING_MERGES "trusting merges" if !HIDES_SIZES && has_runs(J::SHAPE);
    }
}

fn measure_each_job<T: Item>() {
    macro_rules! jobs {
        ($($number:literal)*) => {$({
            methods::job!($number);
            measure_each_method::<Sorter, T, N>();
        })*};
    }
    jobs!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26);
}

fn measure() {
    match const { rig::setting!("ITEM") } {
        0 => measure_each_job::<u32>(),
        1 => measure_each_job::<Float>(),
        _ => measure_each_job::<Record>(),
    }
}
