//! Tests comparisons that are inconsistent or panic, drops that panic, and leaked guards.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::mem::forget;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use unitopsort::heap::{Max, Min, Storage, UnifiedHeapInner};
use unitopsort::{UnifiedHeap, growable};
use unitopsort_suite::Rng;

type CompareFn = fn(u32, u32) -> Ordering;

thread_local! {
    /// The items made and not yet dropped.
    static ALIVE: RefCell<BTreeSet<u32>> = const { RefCell::new(BTreeSet::new()) };
    static IDS: Cell<u32> = const { Cell::new(0) };
    static ORDER: Cell<CompareFn> = const { Cell::new(|a, b| a.cmp(&b)) };
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
    static DROPS_IN_UNWINDING: Cell<usize> = const { Cell::new(0) };
    /// How many calls succeed before one panics.
    static COMPARISON_COUNTDOWN: Cell<Option<usize>> = const { Cell::new(None) };
    static DROP_COUNTDOWN: Cell<Option<usize>> = const { Cell::new(None) };
}

fn count_down(countdown: &Cell<Option<usize>>) {
    if countdown.replace(countdown.get().and_then(|left| left.checked_sub(1))) == Some(0) {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(()));
    }
}

/// Fails if it is dropped twice, or compared after it was dropped.
struct Tracked {
    key: u32,
    id: u32,
}

impl Tracked {
    fn new(key: u32) -> Self {
        let id = IDS.replace(IDS.get() + 1);
        ALIVE.with_borrow_mut(|alive| alive.insert(id));
        Self { key, id }
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        assert!(ALIVE.with_borrow_mut(|alive| alive.remove(&self.id)));
        DROPS_IN_UNWINDING.set(DROPS_IN_UNWINDING.get() + usize::from(std::thread::panicking()));
        DROP_COUNTDOWN.with(count_down);
    }
}

impl Ord for Tracked {
    fn cmp(&self, other: &Self) -> Ordering {
        ALIVE.with_borrow(|alive| assert!(alive.contains(&self.id) && alive.contains(&other.id)));
        COMPARISONS.set(COMPARISONS.get() + 1);
        COMPARISON_COUNTDOWN.with(count_down);
        ORDER.get()(self.key, other.key)
    }
}

crate::order_by_cmp!(Tracked);

type Heap<S> = UnifiedHeapInner<Tracked, Min, S>;

/// Runs every operation that compares, including sweeps and shrinking. The heap holds at most `len` items, and the
/// removed items are passed to `sink`.
fn exercise<S: Storage<Tracked>>(heap: &mut Heap<S>, len: u32, mut sink: impl FnMut(Tracked)) {
    let mut rng = Rng::with_seed(8);
    let items = (0..len).map(|_| Tracked::new(rng.u32(..len)));
    assert!(heap.try_extend(items).is_ok());
    for now in 0..3 * len {
        if now % 4 == 0 {
            heap.peek_mut().unwrap().key = now + rng.u32(..2 * len);
        } else if now % 16 == 1 {
            heap.find_mut(|_| true).unwrap().key = now + rng.u32(..2 * len);
        } else {
            let gone = if now % 16 == 2 {
                heap.remove_by(|_| true)
            } else {
                heap.pop()
            };
            sink(gone.unwrap());
            assert!(heap.push(Tracked::new(now + rng.u32(..2 * len))).is_ok());
        }
    }
    heap.iter_mut().for_each(|item| item.key ^= 6);
    heap.retain(|item| item.key % 5 != 0);
    while heap.len() > 5 {
        sink(heap.pop().unwrap());
    }
}

/// Checks that the heap holds exactly the items that have not been dropped, and that it still works.
fn assert_intact<S: Storage<Tracked>>(heap: &mut Heap<S>) {
    let held: BTreeSet<u32> = heap.iter().map(|item| item.id).collect();
    assert_eq!(held.len(), heap.len());
    assert_eq!(held, ALIVE.with_borrow(Clone::clone));
    let mut keys: Vec<u32> = heap.iter().map(|item| item.key).collect();
    keys.sort_unstable();
    assert_eq!(heap.peek().map(|item| item.key), keys.first().copied());
    if heap.push(Tracked::new(u32::MAX)).is_ok() {
        keys.push(u32::MAX);
    }
    assert!(heap.drain_sorted().map(|item| item.key).eq(keys));
    assert!(ALIVE.with_borrow(BTreeSet::is_empty));
}

/// Runs `work` with a panic at the first call, then at the second, and so on, until `work` finishes without one.
fn panic_at_every_call<S: Storage<Tracked>>(
    countdown: &'static std::thread::LocalKey<Cell<Option<usize>>>,
    new: impl Fn() -> Heap<S>,
    work: impl Fn(&mut Heap<S>),
) {
    for calls in 0.. {
        let mut heap = new();
        countdown.set(Some(calls));
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&mut heap)));
        countdown.set(None);
        match outcome {
            Ok(()) => return assert!(calls > 10),
            Err(panic) => assert!(panic.is::<()>(), "the heap itself panicked"),
        }
        if calls % 5 == 0 {
            drop(heap);
            assert!(ALIVE.with_borrow(BTreeSet::is_empty));
        } else {
            assert_intact(&mut heap);
        }
    }
}

#[test]
fn a_comparison_may_panic_at_any_call() {
    fn work<S: Storage<Tracked>>(heap: &mut Heap<S>) {
        exercise(heap, 90, drop);
    }
    panic_at_every_call(&COMPARISON_COUNTDOWN, UnifiedHeap::<_, _, 90>::new, work);
    panic_at_every_call(&COMPARISON_COUNTDOWN, growable::UnifiedHeap::new, work);
    assert_eq!(DROPS_IN_UNWINDING.get(), 0, "a panic cost an item");
}

#[test]
fn a_comparison_may_panic_while_heaps_are_joined() {
    let items = || (0..40).map(|i| Tracked::new(i * 37 % 40));
    panic_at_every_call(
        &COMPARISON_COUNTDOWN,
        || items().collect(),
        |heap| {
            let countdown = COMPARISON_COUNTDOWN.take();
            let mut other = items().collect();
            COMPARISON_COUNTDOWN.set(countdown);
            assert!(heap.append(&mut other).is_ok());
        },
    );
    assert_eq!(DROPS_IN_UNWINDING.get(), 0, "a panic cost an item");
}

#[test]
fn a_drop_may_panic_at_any_call() {
    fn check<S: Storage<Tracked>>(new: fn() -> Heap<S>) {
        let filled = || {
            let mut heap = new();
            let items = (0..60).map(|i| Tracked::new(i * 37 % 60));
            assert!(heap.try_extend(items).is_ok());
            heap
        };
        let works: [fn(&mut Heap<S>); 5] = [
            |heap| heap.clear(),
            |heap| heap.drain().take(20).for_each(drop),
            |heap| heap.retain(|item| item.key % 3 == 0),
            |heap| heap.retain(|_| false),
            |heap| heap.drain_sorted().take(20).for_each(drop),
        ];
        for work in works {
            panic_at_every_call(&DROP_COUNTDOWN, filled, work);
        }
        panic_at_every_call(&DROP_COUNTDOWN, filled, |heap| *heap = new());
        // A predicate that panics.
        panic_at_every_call(&COMPARISON_COUNTDOWN, filled, |heap| {
            heap.retain(|item| item.cmp(item).is_eq() && item.key % 2 == 0);
        });
    }
    check(UnifiedHeap::<_, _, 64>::new);
    check(growable::UnifiedHeap::new);
}

#[test]
fn an_inconsistent_order_loses_no_item_and_takes_few_comparisons() {
    fn check<S: Storage<Tracked>>(mut heap: Heap<S>) {
        // This is enough items for an index.
        const LEN: u32 = 6000;
        let (first_id, mut left) = (IDS.get(), BTreeSet::new());
        COMPARISONS.set(0);
        exercise(&mut heap, LEN, |item| assert!(left.insert(item.id)));
        let peeked = heap.peek().map(|item| item.id);
        let rest: Vec<_> = heap.drain_sorted().collect();
        assert_eq!(peeked, rest.first().map(|item| item.id));
        assert!(rest.iter().all(|item| left.insert(item.id)));
        assert_eq!(ALIVE.with_borrow(BTreeSet::len), rest.len());
        let made = (IDS.get() - first_id) as usize;
        assert!(COMPARISONS.get() <= 3 * made * LEN.ilog2() as usize);
    }
    let orders: [CompareFn; 6] = [
        |_, _| Ordering::Less,
        |_, _| Ordering::Greater,
        |_, _| Ordering::Equal,
        |a, b| ((a + 3 - b % 3) % 3).cmp(&1),
        |_, _| Rng::with_seed(COMPARISONS.get() as u64).u8(..3).cmp(&1),
        // This behaves like floats of which some are NaN.
        |a, b| {
            if a % 7 * (b % 7) == 0 {
                Ordering::Equal
            } else {
                a.cmp(&b)
            }
        },
    ];
    for order in orders {
        ORDER.set(order);
        check(UnifiedHeap::<_, _, 6000>::new());
        check(growable::UnifiedHeap::new());
    }
}

#[test]
fn a_leaked_peek_mut_loses_neither_items_nor_order() {
    let mut heap = UnifiedHeap::<_, Min, 100>::new();
    let items = (0..100).map(|i| Tracked::new(i * 37 % 100));
    assert!(heap.try_extend(items).is_ok());
    forget(heap.peek_mut());
    for key in [50, 0, 1000] {
        let mut first = heap.peek_mut().unwrap();
        first.key = key;
        forget(first);
    }
    assert_intact(&mut heap);
}

#[test]
fn a_leaked_drain_leaves_the_rest() {
    let mut heap = growable::UnifiedHeap::<u32, Max>::new();
    heap.try_extend((0..100).map(|i| i * 37 % 100)).unwrap();
    let mut drain = heap.drain_sorted();
    assert_eq!(drain.nth(9), Some(90));
    forget(drain);
    let mut drain = heap.drain();
    let taken: Vec<u32> = drain.by_ref().take(30).collect();
    forget(drain);
    let rest = (0..90).rev().filter(|item| !taken.contains(item));
    assert!(heap.len() == 60 && heap.drain_sorted().eq(rest));
}
