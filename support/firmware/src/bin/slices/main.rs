//! Measures the cycles and the stack of each slice job with each method.
//!
//! Three variables configure the build. `SLICE_SET` selects the tuned jobs (0) or the others (1).
//! `SLICE_ITEM` selects the type of item. `SLICE_ALL_METHODS` adds the checked sort and the methods
//! whose sizes are known only at run time.

#![no_std]
#![no_main]

mod methods;

use firmware::{fail, report};
use unitopsort_suite::jobs::keys::{Float, Item, Record, checksum, fill};
use unitopsort_suite::jobs::{JobSet, Shape, TUNED, UNTUNED, alternatives};
use unitopsort_suite::records::slices::{JobCost, Method};

use self::methods::{Job, setting};

const SET: JobSet = if setting(option_env!("SLICE_SET")) == 0 {
    TUNED
} else {
    UNTUNED
};
const ITEM: usize = setting(option_env!("SLICE_ITEM"));
const HAS_ALL_METHODS: bool = setting(option_env!("SLICE_ALL_METHODS")) != 0;

/// Maps the number in `SLICE_ITEM` to a type, through [`SelectsItem`].
struct ItemNumber<const ITEM: usize>;

trait SelectsItem {
    type Item;
}

macro_rules! types {
    ($($number:literal $item:ty),*) => {$(
        impl SelectsItem for ItemNumber<$number> {
            type Item = $item;
        }
    )*};
}
types!(0 u32, 1 u8, 2 i16, 3 Float, 4 Record);

type T = <ItemNumber<ITEM> as SelectsItem>::Item;

/// One job's items and buffer.
struct Bench<'a> {
    job: usize,
    shape: Shape<'static>,
    items: &'a mut [T],
    buffer: &'a mut [T],
}

impl Bench<'_> {
    /// Reports what `work` costs, and fails if it gets the job wrong.
    #[inline(never)]
    fn measure(&mut self, method: Method, exchanges: Option<usize>, work: fn(&mut [T], &mut [T])) {
        let Self {
            job,
            shape,
            items,
            buffer,
        } = self;
        let work = core::hint::black_box(work);
        fill(*shape, items, 0);
        let ((), stack) = board::peak_stack(|| work(items, buffer));
        let mut cycles = 0;
        let key_sets = match method {
            Method::Nothing => 1,
            _ => JobCost::KEY_SETS,
        };
        for seed in 0..key_sets {
            fill(*shape, items, seed);
            let before = checksum(items);
            cycles += board::count_cycles(|| work(items, buffer)).1;
            let is_right = if SET.is_median(*job) {
                *items.select_nth_unstable(items.len() / 2).1 == buffer[0]
            } else {
                items.is_sorted()
            };
            if method != Method::Nothing && !(is_right && checksum(items) == before) {
                fail("slices", "a job went wrong");
            }
        }
        report(&JobCost {
            job: *job,
            method,
            cycles,
            stack,
            exchanges,
        });
    }
}

#[inline(never)]
fn measure_each_method<J: Job<N>, const N: usize>(job: usize) {
    let (items, buffer) = (&mut [T::new(0); N], &mut [T::new(0); N]);
    let mut bench = Bench {
        job,
        shape: J::SHAPE,
        items,
        buffer,
    };
    macro_rules! measure {
        ($($method:ident if $applies:expr, $exchanges:expr;)*) => {$(
            if const { $applies } {
                bench.measure(Method::$method, $exchanges, |items, buffer| {
                    if let (Ok(items), Ok(buffer)) = (items.try_into(), buffer.try_into()) {
                        methods::run::<J, T, N, { Method::$method as usize }>(items, buffer);
                    }
                });
            }
        )*};
    }
    measure! {
        Nothing if true, None;
        Static if true, J::MEDIAN_EXCHANGES.filter(|_| J::IS_MEDIAN);
        Network if !J::IS_MEDIAN && J::EXCHANGES.is_some(), J::EXCHANGES;
        Checked if !J::IS_MEDIAN && HAS_ALL_METHODS, None;
        RunTime if HAS_ALL_METHODS, None;
        Core if true, None;
        Insertion if alternatives::is_worth_insertion(J::SHAPE), None;
        Merges if alternatives::has_runs(J::SHAPE), None;
        RunTimeCore if HAS_ALL_METHODS, None;
        RunTimeInsertion if HAS_ALL_METHODS && alternatives::is_worth_insertion(J::SHAPE), None;
        RunTimeMerges if HAS_ALL_METHODS && alternatives::has_runs(J::SHAPE), None;
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    macro_rules! jobs {
        ($($job:literal)*) => {$({
            methods::job!(Sorter = SET, $job);
            measure_each_method::<Sorter, N>($job);
        })*};
    }
    jobs!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26);
    board::exit()
}
