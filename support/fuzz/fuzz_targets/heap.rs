//! Checks that any sequence of operations matches a sorted set, and loses no item even if comparisons are random.

#![no_main]

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use unitopsort::heap::{Min, PeekMut, Storage, UnifiedHeapInner};
use unitopsort::{UnifiedHeap, growable};

#[derive(Arbitrary, Debug)]
enum Operation {
    Push(Keys),
    Extend(Keys),
    Pop(u8),
    /// Pops one and pushes one for each key, as a timer queue does.
    PopAndPush(Keys),
    ChangeTop(u16),
    PopThroughPeek,
    /// Each key picks an item to remove, by its index in the array.
    Remove(Keys),
    /// Each key picks an item by its index in the array, and becomes that item's new key.
    Change(Keys),
    /// Flips these bits of every key. Equal keys stay equal, and different keys stay different.
    ChangeAll(u16),
    /// Pushes the keys this many times over, so that a heap gets large enough for an index.
    PushRepeatedly(Keys, u8),
    SortACopy,
    AppendOrExtend(Keys),
    DropMultiplesOf(u8),
    DrainUnsorted(u8),
    DrainAndLeak(u8),
    Clear,
    ReplaceByClone,
    StartRandomComparisons(u8),
}

/// An arithmetic progression that wraps: ascending, descending, strided or constant.
#[derive(Arbitrary, Clone, Copy, Debug)]
struct Keys {
    first: u16,
    step: u16,
    count: u8,
}

impl Keys {
    fn iter(self) -> impl Iterator<Item = u16> {
        (0..self.count).map(move |i| self.first.wrapping_add(self.step.wrapping_mul(i.into())))
    }
}

thread_local! {
    /// The state of the generator of random comparison results, or `None` while comparisons are correct.
    static RANDOM_STATE: Cell<Option<u32>> = const { Cell::new(None) };
}

/// A key, and a serial number that comparisons ignore.
#[derive(Clone, Debug)]
struct Item(u16, i32);

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        let Some(state) = RANDOM_STATE.get() else {
            return self.0.cmp(&other.0);
        };
        RANDOM_STATE.set(Some(
            state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223),
        ));
        (state >> 30).cmp(&1)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Item {}

#[derive(Default)]
struct Model {
    items: BTreeSet<(u16, i32)>,
    serial: i32,
}

impl Model {
    fn item(&mut self, key: u16) -> Item {
        self.serial += 1;
        Item(key, self.serial)
    }

    fn add(&mut self, &Item(key, serial): &Item) {
        self.items.insert((key, serial));
    }

    fn remove_top(&mut self, top: Option<Item>) {
        let top = top.map(|Item(key, serial)| (key, serial));
        match top {
            Some(top) if RANDOM_STATE.get().is_some() => assert!(self.items.remove(&top)),
            _ => assert_eq!(top, self.items.pop_first()),
        }
    }
}

type Heap<S> = UnifiedHeapInner<Item, Min, S>;

fn push<S: Storage<Item>>(heap: &mut Heap<S>, model: &mut Model, capacity: usize, key: u16) {
    let item = model.item(key);
    let refused = heap.push(item.clone()).err().map(|item| item.1);
    assert_eq!(refused, (model.items.len() == capacity).then_some(item.1));
    if refused.is_none() {
        model.add(&item);
    }
}

/// The calls that differ between the kinds of heap.
trait Owned: Clone {
    fn sorted(self) -> Vec<Item>;

    /// Adds items for which there is room.
    fn add_all(&mut self, items: Vec<Item>);
}

impl<const N: usize> Owned for UnifiedHeap<Item, Min, N> {
    fn sorted(self) -> Vec<Item> {
        assert_eq!(self.clone().into_vec().len(), self.len());
        self.into_sorted_vec().to_vec()
    }

    fn add_all(&mut self, items: Vec<Item>) {
        assert!(self.as_mut_view().try_extend(items).is_ok());
    }
}

impl Owned for growable::UnifiedHeap<Item, Min> {
    fn sorted(self) -> Vec<Item> {
        assert_eq!(self.clone().into_vec().len(), self.len());
        self.into_sorted_vec()
    }

    fn add_all(&mut self, mut items: Vec<Item>) {
        let later = items.split_off(items.len() / 2);
        let mut other = Self::from(items);
        other.extend(later);
        assert!(self.append(&mut other).is_ok() && other.is_empty());
    }
}

/// The serial number of the item at index `place` of the array, modulo its length.
fn serial_at<S: Storage<Item>>(heap: &Heap<S>, place: u16) -> Option<i32> {
    let place = usize::from(place).checked_rem(heap.len())?;
    heap.iter().nth(place).map(|item| item.1)
}

/// Gives a guard's item a new key.
fn change<S: Storage<Item>>(mut guard: PeekMut<Item, Min, S>, model: &mut Model, key: u16) {
    let was_first = model.items.first() == Some(&(guard.0, guard.1));
    assert!(model.items.remove(&(guard.0, guard.1)));
    *guard = model.item(key);
    // The first item stays ahead of equal items, unless another item now goes strictly before it.
    if was_first && model.items.first().is_none_or(|next| key <= next.0) {
        guard.1 = -guard.1;
    }
    model.add(&guard);
}

fn run<S: Storage<Item>>(mut heap: Heap<S>, capacity: usize, operations: &[Operation])
where
    Heap<S>: Owned,
{
    RANDOM_STATE.set(None);
    let mut model = Model::default();
    for operation in operations.iter().take(100) {
        match *operation {
            Operation::Push(keys) => keys
                .iter()
                .for_each(|key| push(&mut heap, &mut model, capacity, key)),
            Operation::Extend(keys) => {
                let items: Vec<Item> = keys.iter().map(|key| model.item(key)).collect();
                let room = capacity - model.items.len();
                let refused = heap.try_extend(items.iter().cloned()).err();
                assert_eq!(
                    refused.map(|item| item.1),
                    items.get(room).map(|item| item.1)
                );
                items.iter().take(room).for_each(|item| model.add(item));
            }
            Operation::Pop(count) => (0..count).for_each(|_| model.remove_top(heap.pop())),
            Operation::PopAndPush(keys) => {
                for key in keys.iter() {
                    model.remove_top(heap.pop());
                    push(&mut heap, &mut model, capacity, key);
                }
            }
            Operation::ChangeTop(key) => {
                if let Some(top) = heap.peek_mut() {
                    assert!(
                        RANDOM_STATE.get().is_some()
                            || model.items.first() == Some(&(top.0, top.1))
                    );
                    change(top, &mut model, key);
                }
            }
            Operation::Remove(places) => {
                for place in places.iter() {
                    let serial = serial_at(&heap, place);
                    let removed = heap.remove_by(|item| Some(item.1) == serial);
                    assert_eq!(removed.as_ref().map(|item| item.1), serial);
                    assert!(removed.is_none_or(|item| model.items.remove(&(item.0, item.1))));
                }
            }
            Operation::Change(keys) => {
                for key in keys.iter() {
                    if let Some(serial) = serial_at(&heap, key) {
                        change(
                            heap.find_mut(|item| item.1 == serial).unwrap(),
                            &mut model,
                            key,
                        );
                    }
                }
            }
            Operation::ChangeAll(bits) => {
                heap.iter_mut().for_each(|item| item.0 ^= bits);
                model.items = model
                    .items
                    .iter()
                    .map(|item| (item.0 ^ bits, item.1))
                    .collect();
            }
            Operation::PushRepeatedly(keys, rounds) => {
                let rounds = if model.items.len() < 8000 {
                    rounds % 32
                } else {
                    0
                };
                for (round, key) in
                    (0..rounds).flat_map(|round| keys.iter().map(move |key| (round, key)))
                {
                    push(
                        &mut heap,
                        &mut model,
                        capacity,
                        key.wrapping_add(u16::from(round) << 9),
                    );
                }
            }
            Operation::SortACopy => {
                let sorted = heap.clone().sorted();
                let mut sorted: Vec<_> = sorted.iter().map(|item| (item.0, item.1)).collect();
                if RANDOM_STATE.get().is_some() {
                    sorted.sort_unstable();
                }
                assert!(sorted.iter().eq(&model.items));
            }
            Operation::AppendOrExtend(keys) => {
                let room = capacity - model.items.len();
                let items: Vec<Item> = keys.iter().take(room).map(|key| model.item(key)).collect();
                items.iter().for_each(|item| model.add(item));
                heap.add_all(items);
            }
            Operation::DrainUnsorted(count) => {
                for item in heap.drain().take(count.into()) {
                    assert!(model.items.remove(&(item.0, item.1)));
                }
                model.items.clear();
            }
            Operation::PopThroughPeek => model.remove_top(heap.peek_mut().map(PeekMut::pop)),
            Operation::DropMultiplesOf(step) => {
                heap.retain(|item| item.1 % (i32::from(step) + 1) != 0);
                model
                    .items
                    .retain(|item| item.1 % (i32::from(step) + 1) != 0);
            }
            Operation::DrainAndLeak(count) => {
                let mut drain = heap.drain_sorted();
                (0..count).for_each(|_| model.remove_top(drain.next()));
                std::mem::forget(drain);
            }
            Operation::Clear => {
                heap.clear();
                model.items.clear();
            }
            Operation::ReplaceByClone => heap = heap.clone(),
            Operation::StartRandomComparisons(seed) => RANDOM_STATE.set(Some(seed.into())),
        }
        let view = heap.as_view();
        assert_eq!(view.len(), model.items.len());
        let first = view.peek().map(|item| (item.0, item.1));
        assert!(RANDOM_STATE.get().is_some() || first.as_ref() == model.items.first());
    }
    assert_eq!(
        heap.iter()
            .map(|item| (item.0, item.1))
            .collect::<BTreeSet<_>>(),
        model.items
    );
    // With random comparisons, a peek only agrees with the next pop after the heap has been rebuilt.
    drop(heap.peek_mut());
    for _ in 0..=model.items.len() {
        let peeked = heap.peek().map(|item| item.1);
        let popped = heap.pop();
        assert_eq!(peeked, popped.as_ref().map(|item| item.1));
        model.remove_top(popped);
    }
}

fuzz_target!(|input: (u8, Vec<Operation>)| {
    let (kind, operations) = input;
    match kind % 5 {
        0 => run(UnifiedHeap::<_, _, 1>::new(), 1, &operations),
        1 => run(UnifiedHeap::<_, _, 9>::new(), 9, &operations),
        2 => run(UnifiedHeap::<_, _, 100>::new(), 100, &operations),
        3 => run(UnifiedHeap::<_, _, 6000>::new(), 6000, &operations),
        _ => run(growable::UnifiedHeap::new(), usize::MAX, &operations),
    }
});
