//! The heap's index trees, which only large heaps build.

use core::cell::Cell;

use critical_section::Mutex;
use unitopsort::heap::tuning::{DefaultTuning, Event, Tuning};
use unitopsort::heap::{Fixed, Min, UnifiedHeapInner};
use unitopsort::{Graph, HeapSorter, Plan, QuickPlanner};

const LEN: usize = 8192;
/// The index recurses as deep as its trees are, which is O(log len).
const MAX_STACK_BYTES: usize = 2048;

/// How often each [`Event`] has happened. Each test boots afresh, so the counts start at 0.
static COUNTS: Mutex<[Cell<u32>; 4]> = Mutex::new([const { Cell::new(0) }; 4]);

/// The default constants, except for `FLAT_LEAVES`.
struct Counting<const FLAT_LEAVES: usize = { DefaultTuning::FLAT_LEAVES }>;

impl<const FLAT_LEAVES: usize> Tuning for Counting<FLAT_LEAVES> {
    const FLAT_LEAVES: usize = FLAT_LEAVES;

    fn record(event: Event) {
        critical_section::with(|cs| COUNTS.borrow(cs)[event as usize].update(|count| count + 1));
    }
}

type Heap<P> = UnifiedHeapInner<u32, Min, Fixed<u32, LEN, P>>;

/// The keys `0..LEN`, shuffled within blocks. A leaf is shorter than a block, so the keys do not stay in one leaf.
fn jittered_keys() -> [u32; LEN] {
    let mut keys = core::array::from_fn(|at| at as u32);
    let mut random = 1_u32;
    for block in keys.chunks_mut(150) {
        for end in 1..block.len() {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            block.swap(end, (random >> 16) as usize % (end + 1));
        }
    }
    keys
}

/// Runs `work`, which returns whether its result was correct, and returns the count of each event.
fn run(work: impl FnOnce() -> bool) -> [u32; 4] {
    let (is_right, stack) = board::peak_stack(work);
    let counts = critical_section::with(|cs| COUNTS.borrow(cs).each_ref().map(Cell::get));
    defmt::println!("{} bytes of stack; counts {}", stack, counts);
    defmt::assert!(is_right);
    defmt::assert!(stack <= MAX_STACK_BYTES);
    counts
}

fn assert_runs_through_the_index(work: impl FnOnce() -> bool) {
    defmt::assert!(run(work).iter().all(|&count| count >= 10));
}

/// Whether the queue returns `keys` in order.
fn queue_sorts(heap: &mut Heap<impl Tuning>, keys: &[u32]) -> bool {
    heap.try_extend(keys.iter().copied()).is_ok() && heap.drain_sorted().eq(0..LEN as u32)
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn a_queue_splits_and_joins_its_index_trees() {
        let (mut heap, keys) = (Heap::<Counting>::with_tuning(), jittered_keys());
        assert_runs_through_the_index(|| queue_sorts(&mut heap, &keys));
    }

    /// Pushes and removals also update the index, and sweeps discard it.
    #[test]
    fn a_steady_queue_of_timers_splits_and_joins_its_index_trees() {
        let (mut heap, keys) = (Heap::<Counting>::with_tuning(), jittered_keys());
        let is_cancelled = |due: u32| due % 1000 == 999;
        assert_runs_through_the_index(|| {
            let mut is_right = heap.try_extend(keys.iter().copied()).is_ok();
            for now in 0..4 * LEN as u32 {
                if (now + 500) % 1000 == 999 {
                    is_right &= heap.remove_by(|&due| due == now + 500).is_some();
                }
                is_right &= is_cancelled(now) || heap.pop() == Some(now);
                let next_round = (now / LEN as u32 + 1) * LEN as u32;
                is_right &= heap.push(next_round + keys[now as usize % LEN]).is_ok();
            }
            is_right
        });
    }

    #[test]
    fn a_sorter_large_enough_for_an_index_sorts_on_a_small_stack() {
        let (mut sorter, keys) = (HeapSorter::<LEN>::new(), jittered_keys());
        let mut plan = Plan::<LEN>::new();
        let planned = QuickPlanner::<LEN>::new().plan_into(&Graph::sorted_plus(0, LEN), &mut plan);
        defmt::assert!(planned.is_ok());
        run(|| {
            let order = sorter.sort(&plan, &keys);
            order.is_ok_and(|order| order.iter().map(|at| keys[at]).eq(0..LEN as u32))
        });
    }

    /// This test is the control. With the index switched off, no event is counted, so the counts come from the index.
    #[test]
    fn a_queue_that_must_stay_flat_counts_nothing() {
        let (mut heap, keys) = (Heap::<Counting<LEN>>::with_tuning(), jittered_keys());
        defmt::assert_eq!(run(|| queue_sorts(&mut heap, &keys)), [0; 4]);
    }
}
