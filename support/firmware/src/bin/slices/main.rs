//! Counts the cycles and the stack of each whole job, done in each way. The build's `SLICE_SET` picks the jobs,
//! `SLICE_ITEM` the type of item, and `SLICE_ALL_WAYS` adds the checked sort and the ways with sizes at run time.

#![no_std]
#![no_main]

mod ways;

use firmware::{fail, report};
use unitopsort_suite::jobs::keys::{Float, Item, Record, checksum, fill};
use unitopsort_suite::jobs::{Set, Shape, TUNED, UNTUNED, plain};
use unitopsort_suite::records::slices::{JobCost, Way};

use self::ways::{Job, setting};

const SET: Set = if setting(option_env!("SLICE_SET")) == 0 {
    TUNED
} else {
    UNTUNED
};
const ITEM: usize = setting(option_env!("SLICE_ITEM"));
const HAS_ALL_WAYS: bool = setting(option_env!("SLICE_ALL_WAYS")) != 0;

struct Numbered<const ITEM: usize>;

trait Type {
    type Item;
}

macro_rules! types {
    ($($number:literal $item:ty),*) => {$(
        impl Type for Numbered<$number> {
            type Item = $item;
        }
    )*};
}
types!(0 u32, 1 u8, 2 i16, 3 Float, 4 Record);

type T = <Numbered<ITEM> as Type>::Item;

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
    fn measure(&mut self, way: Way, exchanges: Option<usize>, work: fn(&mut [T], &mut [T])) {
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
        for seed in 0..if way == Way::Nothing {
            1
        } else {
            JobCost::TRIALS
        } {
            fill(*shape, items, seed);
            let before = checksum(items);
            cycles += board::count_cycles(|| work(items, buffer)).1;
            let is_right = if SET.is_median(*job) {
                *items.select_nth_unstable(items.len() / 2).1 == buffer[0]
            } else {
                items.is_sorted()
            };
            if way != Way::Nothing && !(is_right && checksum(items) == before) {
                fail("slices", "a job went wrong");
            }
        }
        report(&JobCost {
            job: *job,
            way,
            cycles,
            stack,
            exchanges,
        });
    }
}

#[inline(never)]
fn measure_each_way<J: Job<N>, const N: usize>(job: usize) {
    let (items, buffer) = (&mut [T::new(0); N], &mut [T::new(0); N]);
    let mut bench = Bench {
        job,
        shape: J::SHAPE,
        items,
        buffer,
    };
    macro_rules! measure {
        ($($way:ident if $applies:expr, $exchanges:expr;)*) => {$(
            if const { $applies } {
                bench.measure(Way::$way, $exchanges, |items, buffer| {
                    if let (Ok(items), Ok(buffer)) = (items.try_into(), buffer.try_into()) {
                        ways::run::<J, T, N, { Way::$way as usize }>(items, buffer);
                    }
                });
            }
        )*};
    }
    measure! {
        Nothing if true, None;
        Static if true, J::MEDIAN_EXCHANGES.filter(|_| J::IS_MEDIAN);
        Network if !J::IS_MEDIAN && J::EXCHANGES.is_some(), J::EXCHANGES;
        Checked if !J::IS_MEDIAN && HAS_ALL_WAYS, None;
        RunTime if HAS_ALL_WAYS, None;
        Core if true, None;
        Insertion if plain::suits_insertion(J::SHAPE), None;
        Merges if plain::has_runs(J::SHAPE), None;
        RunTimeCore if HAS_ALL_WAYS, None;
        RunTimeInsertion if HAS_ALL_WAYS && plain::suits_insertion(J::SHAPE), None;
        RunTimeMerges if HAS_ALL_WAYS && plain::has_runs(J::SHAPE), None;
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    macro_rules! jobs {
        ($($job:literal)*) => {$({
            ways::job!(Sorter = SET, $job);
            measure_each_way::<Sorter, N>($job);
        })*};
    }
    jobs!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26);
    board::exit()
}
