//! Tests every kind of heap against a model: a list with a linear search. The fuzz target `heap` shares it.

use std::cmp::Ordering;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unitopsort::heap::{Kind, Max, Min, PeekMut, Storage, UnifiedHeapInner};
use unitopsort::{UnifiedHeap, growable};
use unitopsort_suite::Rng;

/// Ordered by `key` alone, so that `id` shows which of two equal items left first.
#[derive(Clone, Copy, Debug)]
struct Item {
    key: u32,
    id: u32,
}

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

/// Implements `PartialOrd`, `PartialEq` and `Eq` through `Ord::cmp`.
macro_rules! order_by_cmp {
    ($item:ty) => {
        impl PartialOrd for $item {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $item {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $item {}
    };
}
pub(crate) use order_by_cmp;

order_by_cmp!(Item);

/// The items in push order.
struct ListModel {
    items: Vec<Item>,
    limit: usize,
    first_is: Ordering,
    ids: u32,
}

impl ListModel {
    fn new(limit: usize, first_is: Ordering) -> Self {
        Self {
            items: Vec::new(),
            limit,
            first_is,
            ids: 0,
        }
    }

    fn first(&self) -> Option<usize> {
        (0..self.items.len()).reduce(|best, index| {
            let is_better = self.items[index].cmp(&self.items[best]) == self.first_is;
            if is_better { index } else { best }
        })
    }

    fn pop(&mut self) -> Option<u32> {
        self.first().map(|first| self.items.remove(first).id)
    }
}

#[derive(Clone, Debug)]
pub enum Op {
    Push(Vec<u32>),
    Pop(usize),
    Change(Vec<u32>),
    PopChanged,
    /// Each number picks an item by its index in the model.
    Remove(Vec<u32>),
    ChangeAny(Vec<u32>, usize),
    /// Mirrors every key around this value. Equal keys stay equal, and different keys stay different.
    Reflect(u32),
    PopAndPush(Vec<u32>),
    Retain(u32),
    Drain(usize),
    DrainUnsorted(usize),
    Clear,
}

fn op() -> impl Strategy<Value = Op> {
    let keys = || proptest::collection::vec(prop_oneof![0..4_u32, 0..300_u32], 0..100);
    let sorted = |mut keys: Vec<u32>| {
        keys.sort_unstable();
        keys
    };
    prop_oneof![
        20 => keys().prop_map(Op::Push),
        4 => keys().prop_map(sorted).prop_map(Op::Push),
        4 => keys().prop_map(sorted).prop_map(|keys| Op::Push(keys.into_iter().rev().collect())),
        20 => (0..60_usize).prop_map(Op::Pop),
        8 => keys().prop_map(Op::Change),
        4 => Just(Op::PopChanged),
        4 => keys().prop_map(Op::Remove),
        4 => (keys(), 1..50_usize).prop_map(|(keys, step)| Op::ChangeAny(keys, step)),
        4 => (0..300_u32).prop_map(Op::Reflect),
        8 => keys().prop_map(Op::PopAndPush),
        1 => (0..400_usize).prop_map(Op::DrainUnsorted),
        4 => (1..6_u32).prop_map(Op::Retain),
        1 => (0..400_usize).prop_map(Op::Drain),
        1 => Just(Op::Clear),
    ]
}

fn apply<K: Kind, S: Storage<Item>>(
    heap: &mut UnifiedHeapInner<Item, K, S>,
    model: &mut ListModel,
    op: &Op,
) {
    let id = |item: Item| item.id;
    match op {
        Op::Push(keys) => {
            for &key in keys {
                model.ids += 1;
                let item = Item { key, id: model.ids };
                let refused = (model.items.len() == model.limit).then_some(item.id);
                assert_eq!(heap.push(item).err().map(id), refused);
                model.items.extend(refused.is_none().then_some(item));
            }
        }
        Op::Pop(count) => {
            for turn in 0..*count {
                let first = model.pop();
                assert!(heap.pop_if(|item| Some(item.id) != first).is_none());
                let popped = if turn % 2 == 0 {
                    heap.pop()
                } else {
                    heap.pop_if(|_| true)
                };
                assert_eq!(popped.map(id), first);
            }
        }
        Op::Change(keys) => {
            for &key in keys {
                let Some(first) = model.first() else { break };
                let mut guard = heap.peek_mut().unwrap();
                assert_eq!(guard.id, model.items[first].id);
                (guard.key, model.items[first].key) = (key, key);
                model.items[..=first].rotate_right(1);
                if model.first() != Some(0) {
                    model.items.rotate_left(1);
                }
            }
        }
        Op::PopChanged => {
            let popped = heap.peek_mut().map(|mut guard| {
                guard.key = 150;
                PeekMut::pop(guard).id
            });
            assert_eq!(popped, model.pop());
        }
        Op::Remove(places) => {
            for &place in places.iter().take(model.items.len() / 2) {
                let wanted = model.items.remove(place as usize % model.items.len()).id;
                assert_eq!(
                    heap.remove_by(|item| item.id == wanted).map(id),
                    Some(wanted)
                );
            }
            assert!(heap.remove_by(|_| false).is_none());
        }
        Op::ChangeAny(keys, step) => {
            for (turn, &key) in keys.iter().enumerate().take(model.items.len()) {
                let place = turn * step % model.items.len();
                let (was_first, wanted) = (model.first() == Some(place), model.items[place].id);
                heap.find_mut(|item| item.id == wanted).unwrap().key = key;
                model.items[place].key = key;
                model.items[..=place].rotate_right(1);
                if !was_first || model.first() != Some(0) {
                    model.items.rotate_left(1);
                }
            }
        }
        Op::Reflect(centre) => {
            for item in heap.iter_mut().chain(&mut model.items) {
                item.key = (2 * centre).wrapping_sub(item.key);
            }
        }
        Op::PopAndPush(keys) => {
            for &key in keys {
                apply(heap, model, &Op::Pop(1));
                apply(heap, model, &Op::Push(vec![key]));
            }
        }
        Op::DrainUnsorted(count) => {
            let len = model.items.len();
            for item in heap.drain().take(*count) {
                model.items.retain(|other| other.id != item.id);
            }
            assert_eq!(model.items.len(), len.saturating_sub(*count));
            model.items.clear();
        }
        Op::Retain(divisor) => {
            let mut asked = 0;
            heap.retain(|item| {
                asked += 1;
                item.id % divisor != 0
            });
            assert_eq!(asked, model.items.len());
            model.items.retain(|item| item.id % divisor != 0);
        }
        Op::Drain(count) => {
            let expected = std::iter::from_fn(|| model.pop()).take(*count);
            assert!(heap.drain_sorted().map(id).take(*count).eq(expected));
            model.items.clear();
        }
        Op::Clear => {
            heap.clear();
            model.items.clear();
        }
    }
    let first = model.first().map(|first| model.items[first].id);
    assert_eq!(heap.peek().copied().map(id), first);
    let len = model.items.len();
    let expected = (len, len == 0, len == model.limit);
    assert_eq!((heap.len(), heap.is_empty(), heap.is_full()), expected);
    assert!(heap.capacity() >= len);
    let view = heap.as_view();
    assert_eq!(view.peek().copied().map(id), first);
    assert_eq!((view.len(), view.is_empty(), view.is_full()), expected);
}

fn assert_same_items<K, S: Storage<Item>>(heap: &UnifiedHeapInner<Item, K, S>, model: &ListModel) {
    let sorted_ids = |items: std::slice::Iter<Item>| {
        let mut ids: Vec<_> = items.map(|item| item.id).collect();
        ids.sort_unstable();
        ids
    };
    assert_eq!(sorted_ids(heap.iter()), sorted_ids(model.items.iter()));
}

/// Applies the operations in turn to the heap's view, to the heap itself, and to a clone.
pub fn check_fixed<K: Kind, const N: usize>(ops: &[Op], first_is: Ordering) {
    let (mut heap, mut model) = (
        UnifiedHeap::<Item, K, N>::new(),
        ListModel::new(N, first_is),
    );
    for (turn, op) in ops.iter().chain([&Op::Drain(N)]).enumerate() {
        match turn % 3 {
            0 => apply(&mut heap.as_mut_view(), &mut model, op),
            1 => apply(&mut heap, &mut model, op),
            _ => {
                heap = heap.clone();
                apply(&mut heap, &mut model, op);
            }
        }
        assert_same_items(&heap, &model);
    }
}

pub fn check_growable<K: Kind>(ops: &[Op], first_is: Ordering) {
    let mut heap = growable::UnifiedHeap::<Item, K>::new();
    let mut model = ListModel::new(usize::MAX, first_is);
    for (turn, op) in ops.iter().chain([&Op::Drain(usize::MAX)]).enumerate() {
        match turn % 7 {
            3 => heap = heap.clone(),
            6 => heap = heap.try_clone().unwrap(),
            _ => {}
        }
        apply(&mut heap, &mut model, op);
        assert_same_items(&heap, &model);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::with_cases(100)
    })]

    #[test]
    fn any_operations_match_the_model(ops in proptest::collection::vec(op(), 0..40)) {
        // These capacities lie on both sides of the limits for a single list and for an index.
        macro_rules! at_capacities {
            ($($capacity:literal)*) => { $(check_fixed::<Min, $capacity>(&ops, Ordering::Less);)* };
        }
        at_capacities!(0 1 2 17 64 65 200 3500);
        check_fixed::<Max, 77>(&ops, Ordering::Greater);
        check_growable::<Min>(&ops, Ordering::Less);
        check_growable::<Max>(&ops, Ordering::Greater);
    }
}

#[test]
fn whole_heaps_convert_and_keep_equal_items_in_order() {
    let mut rng = Rng::with_seed(3);
    let ids = |items: &[Item]| items.iter().map(|item| item.id).collect::<Vec<_>>();
    for len in [0, 1, 2, 16, 17, 300, 6000] {
        let items: Vec<Item> = (0..len)
            .map(|id| Item {
                key: rng.u32(..40),
                id,
            })
            .collect();
        let mut sorted = items.clone();
        sorted.sort();

        let from_vec = growable::UnifiedHeap::<_, Min>::from(items.clone());
        assert_eq!(ids(&from_vec.clone().into_vec()), ids(&items));
        assert_eq!(ids(&from_vec.into_sorted_vec()), ids(&sorted));

        let (older, newer) = items.split_at(items.len() / 3);
        let mut heap: growable::UnifiedHeap<_, Min> = older.iter().copied().collect();
        let mut other = growable::UnifiedHeap::<Item, Min>::new();
        other.extend(newer);
        // A pop moves an item within the array, which is then no longer in push order.
        let first = other.pop().map(|item| item.id);
        assert_eq!(heap.append(&mut other), Ok(()));
        assert!(other.is_empty() && other.push(Item { key: 0, id: 0 }).is_ok());
        let rest = sorted
            .iter()
            .map(|item| item.id)
            .filter(|&id| Some(id) != first);
        assert!(heap.drain_sorted().map(|item| item.id).eq(rest));

        let [mut fixed, mut other] = [older, newer].map(|items| {
            UnifiedHeap::<_, Max, 6000>::from(heapless::Vec::from_slice(items).unwrap())
        });
        assert_eq!(fixed.append(&mut other), Ok(()));
        assert!(other.is_empty() && other.push(Item { key: 0, id: 0 }).is_ok());
        assert_eq!(ids(&fixed.clone().into_vec()), ids(&items));
        sorted.sort_by_key(|item| (item.key, std::cmp::Reverse(item.id)));
        assert_eq!(ids(&fixed.into_sorted_vec()), ids(&sorted));
    }
}

#[test]
fn periodic_timers_rotate_if_changed_in_place_and_keep_their_order_if_pushed_again() {
    type Timers = UnifiedHeap<Item, Min, 3>;
    let firings = |rearm: fn(&mut Timers)| {
        let mut timers = Timers::new();
        timers
            .try_extend([0, 1, 2].map(|id| Item { key: 10, id }))
            .unwrap();
        std::array::from_fn(|_| (timers.peek().unwrap().id, rearm(&mut timers)).0)
    };
    let in_place = firings(|timers| timers.peek_mut().unwrap().key += 10);
    assert_eq!(in_place, [0, 1, 2, 2, 0, 1, 1, 2, 0]);
    let pushed_again = firings(|timers| {
        let mut timer = PeekMut::pop(timers.peek_mut().unwrap());
        timer.key += 10;
        timers.push(timer).unwrap();
    });
    assert_eq!(pushed_again, [0, 1, 2, 0, 1, 2, 0, 1, 2]);
}

#[test]
fn a_changed_item_stays_ahead_of_an_older_one_that_it_equals() {
    // The two are in one leaf, or far apart.
    for between in [0, 100] {
        let mut heap = UnifiedHeap::<Item, Min, 128>::new();
        let keys = (0..between).map(|i| 10 + i * 37 % 100);
        let keys = [5].into_iter().chain(keys).chain([1]);
        let items = keys.zip(0..).map(|(key, id)| Item { key, id });
        heap.try_extend(items).unwrap();
        heap.peek_mut().unwrap().key = 5;
        let ids = heap.drain_sorted().map(|item| item.id);
        assert!(ids.take(2).eq([between + 1, 0]));
    }
}

/// Makes more pushes than 16 bits can count, while the heap is full and one item is never popped.
#[test]
fn a_full_heap_works_past_65536_pushes() {
    fn run<const N: usize>(spread: u32) {
        let mut heap = UnifiedHeap::<Item, Min, N>::new();
        let (mut model, mut rng) = (ListModel::new(N, Ordering::Less), Rng::with_seed(6));
        apply(&mut heap, &mut model, &Op::Push(vec![u32::MAX]));
        apply(&mut heap, &mut model, &Op::Push(vec![0; N]));
        for now in 0..2 << 16 {
            apply(&mut heap, &mut model, &Op::Pop(1));
            // The second finds the heap full.
            let keys = vec![now + rng.u32(..spread), 0];
            apply(&mut heap, &mut model, &Op::Push(keys));
        }
        assert!(heap.iter().any(|item| item.id == 1));
    }
    run::<70>(1);
    run::<70>(200);
    run::<3>(5);
}

#[test]
fn the_largest_capacity_matches_a_binary_heap() {
    const N: usize = 65_535;
    let run = || {
        let mut heap = Box::new(UnifiedHeap::<u32, Min, N>::new());
        let mut model = std::collections::BinaryHeap::new();
        let mut rng = Rng::with_seed(7);
        for round in 0..4 * N as u32 {
            if model.len() == N {
                assert_eq!(heap.push(1), Err(1));
                assert_eq!(heap.pop(), model.pop().map(|key: u32| !key));
            }
            let key = round + rng.u32(..1 << 17);
            heap.push(key).unwrap();
            model.push(!key);
        }
        let rest = std::iter::from_fn(|| model.pop().map(|key| !key));
        assert!(heap.drain_sorted().eq(rest));
    };
    let thread = std::thread::Builder::new().stack_size(16 << 20);
    thread.spawn(run).unwrap().join().unwrap();
}
