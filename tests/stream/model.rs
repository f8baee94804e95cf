//! Checks `Window`, `Reorder` and the merges against simple models. The input is a *script*, in which each byte is one
//! step. The device tests and the fuzz target also use this file.
//!
//! An item carries a payload `P`. If that is a `Box`, the sanitizer detects an item that leaks or is dropped
//! twice.

use core::borrow::Borrow;
use core::cell::Cell;
use core::cmp::Ordering;

use heapless::{Deque, Vec};
use unitopsort::stream::{self, Late, Reorder, Sources, Window};

/// A byte below this pushes an ordinary key. The bytes from here up to `CLEAR` push a missing reading, or pop an item.
pub const KEYS: u8 = 200;
/// This byte clears the window or the buffer.
const CLEAR: u8 = 239;
/// A byte from this value on pushes a key whose comparisons are inconsistent.
pub const INCONSISTENT: u8 = 240;

/// Keys are ordered by `value` alone, and `id` tells equal keys apart.
#[derive(Clone, Copy, Debug)]
pub struct Key {
    value: u16,
    id: u16,
    lies: bool,
}

impl Key {
    fn new(value: usize, id: usize, byte: u8) -> Self {
        Self {
            value: value as u16,
            id: id as u16,
            lies: byte >= INCONSISTENT,
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        match self.lies || other.lies {
            true => ((self.id ^ other.id.rotate_left(3)) % 3).cmp(&1),
            false => self.value.cmp(&other.value),
        }
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.compare(other))
    }
}

/// Neither `Copy` nor `Clone`.
pub struct Item<P>(Key, #[allow(dead_code, reason = "it is only dropped")] P);

impl<P> Borrow<Key> for Item<P> {
    fn borrow(&self) -> &Key {
        &self.0
    }
}

fn id(key: Option<Key>) -> Option<u16> {
    key.map(|key| key.id)
}

/// Inserts `key` after all keys that are less or equal.
fn insert<const N: usize>(sorted: &mut Vec<Key, N>, key: Key) {
    let at = sorted.partition_point(|other| other.value <= key.value);
    sorted.insert(at, key).unwrap();
}

pub fn window<const N: usize>(script: &[u8]) {
    let mut window = Window::<Key, N>::new();
    let (mut sorted, mut order_is_broken) = (Vec::<Key, N>::new(), false);
    for (step, &byte) in script.iter().enumerate() {
        if byte == CLEAR {
            window.clear();
            sorted.clear();
            order_is_broken = false;
        }
        let key = Key::new(byte.into(), step, byte);
        order_is_broken |= key.lies;
        let oldest = sorted
            .iter()
            .position(|key| usize::from(key.id) + N == step);
        let mut expected = oldest.map(|at| sorted.remove(at));
        let evicted = if (KEYS..INCONSISTENT).contains(&byte) {
            window.push_missing()
        } else {
            match N {
                0 => expected = Some(key),
                _ => insert(&mut sorted, key),
            }
            window.push(key)
        };
        assert_eq!((id(evicted), window.len()), (id(expected), sorted.len()));

        let len = sorted.len();
        assert_eq!(window.is_full(), len == N);
        if order_is_broken {
            let ids: Vec<u16, N> = window.sorted().map(|key| key.id).collect();
            assert!(ids.len() == len && sorted.iter().all(|key| ids.contains(&key.id)));
            assert_eq!(
                window.median().is_some_and(|key| ids.contains(&key.id)),
                len > 0
            );
            continue;
        }
        assert!(
            window
                .sorted()
                .map(|key| key.id)
                .eq(sorted.iter().map(|key| key.id))
        );
        let rank = step % (N + 2);
        assert_eq!(id(window.get(rank)), id(sorted.get(rank).copied()));
        assert_eq!(window.median(), sorted.get(len / 2).copied());
        let middle = (len > 0).then(|| (sorted[(len - 1) / 2], sorted[len / 2]));
        assert_eq!(window.middle_pair(), middle);
    }
}

pub fn reorder<const N: usize, P: Default>(script: &[u8]) {
    let mut buffer = Reorder::<Item<P>, N, Key>::new();
    let (mut held, mut released, mut order_is_broken) = (Vec::<Key, 65>::new(), None, false);
    for (step, &byte) in script.iter().enumerate() {
        let out = if byte == CLEAR {
            buffer.clear();
            held.clear();
            (released, order_is_broken) = (None, false);
            None
        } else if (KEYS..INCONSISTENT).contains(&byte) {
            let next = buffer.peek().map(|item| item.0);
            assert_eq!(next.is_none(), held.is_empty());
            let popped = buffer.pop().map(|item| item.0);
            assert_eq!(id(popped), id(next));
            popped
        } else {
            // The keys rise, with enough jitter that some are equal and some are late.
            let key = Key::new((step + usize::from(byte) % (3 * N + 4)) / 2, step, byte);
            order_is_broken |= key.lies;
            let mut comparisons = 0;
            let pushed = buffer.push_by(Item(key, P::default()), |a, b| {
                comparisons += 1;
                a.compare(b)
            });
            assert!(comparisons <= N / 4 + 9);
            assert!(order_is_broken || pushed.is_err() == (Some(key) < released));
            match pushed {
                Ok(out) => {
                    insert(&mut held, key);
                    assert_eq!(out.is_some(), held.len() > N);
                    out.map(|item| item.0)
                }
                Err(Late(item)) => {
                    assert_eq!(item.0.id, key.id);
                    None
                }
            }
        };
        if let Some(out) = out {
            let at = held.iter().position(|key| key.id == out.id).unwrap();
            assert!(at == 0 || order_is_broken);
            released = Some(held.remove(at));
        }
        assert_eq!(buffer.len(), held.len());
        assert_eq!(buffer.is_full(), held.len() == N);
        if !order_is_broken {
            assert!(
                buffer
                    .iter()
                    .map(|item| item.0.id)
                    .eq(held.iter().map(|key| key.id))
            );
            assert_eq!(id(buffer.last_released().copied()), id(released));
        }
    }
}

/// Merges `count` queues, at most 8. A byte from `KEYS` to `INCONSISTENT` takes up to 7 due items, and the others push.
pub fn merge_queues<P: Default>(script: &[u8], count: usize) {
    let mut queues = [const { Deque::<Item<P>, 4>::new() }; 8];
    let queues = &mut queues[..count];
    // Each queued key with its queue, in the order of the pushes.
    let (mut queued, mut order_is_broken) = (Vec::<(Key, usize), 32>::new(), false);
    for (step, &byte) in script.iter().enumerate() {
        if !(KEYS..INCONSISTENT).contains(&byte) {
            let (key, queue) = (
                Key::new(step / 4, step, byte),
                usize::from(byte) % count.max(1),
            );
            if count > 0 && queues[queue].push_back(Item(key, P::default())).is_ok() {
                queued.push((key, queue)).unwrap();
                order_is_broken |= key.lies;
            }
            continue;
        }
        let is_due = |key: &Key| usize::from(key.value) + usize::from(byte % 3) <= step / 4;
        let mut merged =
            stream::merge_queues_by(queues, |item| is_due(&item.0), |a, b| a.0.compare(&b.0));
        for _ in 0..byte % 8 {
            let smallest = queued.iter().min_by_key(|(key, queue)| (key.value, *queue));
            let expected = smallest.map(|&(key, _)| key).filter(is_due);
            let taken = merged.next().map(|item| item.0);
            assert!(order_is_broken || id(taken) == id(expected));
            if let Some(taken) = taken {
                queued.remove(
                    queued
                        .iter()
                        .position(|(key, _)| key.id == taken.id)
                        .unwrap(),
                );
            }
        }
        drop(merged);
        assert_eq!(queues.iter().map(Deque::len).sum::<usize>(), queued.len());
    }
}

const MAX_MERGED: usize = 256;
pub const MAX_SOURCES: usize = 33;

/// Splits a script between the sources of a merge. Byte `b` goes to source `b % count`.
pub struct Splitter<'a> {
    script: &'a [u8],
    count: usize,
    /// For each source, whether an item has been read and not yet yielded.
    is_ahead: [Cell<bool>; MAX_SOURCES],
}

impl<'a> Splitter<'a> {
    pub fn new(script: &'a [u8], count: usize) -> Self {
        Self {
            script: &script[..script.len().min(MAX_MERGED * count.min(1))],
            count,
            is_ahead: [const { Cell::new(false) }; MAX_SOURCES],
        }
    }

    fn owner(&self, step: usize) -> usize {
        usize::from(self.script[step]) % self.count
    }

    pub fn source<P: Default>(&self, number: usize) -> impl Iterator<Item = Item<P>> {
        let mut from = Some(0);
        core::iter::from_fn(move || {
            let steps = from.take().expect("read after its end")..self.script.len();
            let step = { steps }.find(|&step| self.owner(step) == number)?;
            assert!(!self.is_ahead[number].replace(true), "read too far ahead");
            from = Some(step + 1);
            Some(Item(
                Key::new(step / 4, step, self.script[step]),
                P::default(),
            ))
        })
    }
}

pub fn merge_array<const K: usize, P: Default>(script: &[u8]) {
    let splitter = Splitter::new(script, K);
    merge(
        &splitter,
        core::array::from_fn::<_, K, _>(|number| splitter.source::<P>(number)),
    );
}

pub fn merge_up_to_capacity<P: Default>(script: &[u8], count: usize) {
    let splitter = Splitter::new(script, count);
    let sources = (0..count).map(|number| splitter.source::<P>(number));
    merge(&splitter, sources.collect::<Vec<_, MAX_SOURCES>>());
}

/// `sources` must be all the sources of `splitter`, in order.
pub fn merge<P>(splitter: &Splitter<'_>, sources: impl Sources<Item = Item<P>>) {
    let (script, count) = (splitter.script, splitter.count);
    let is_consistent = script.iter().all(|&byte| byte < INCONSISTENT);
    let depth = count.next_power_of_two().ilog2() as usize;
    let comparisons = Cell::new(0);
    let mut merged = stream::merge_by(sources, |a, b| {
        comparisons.set(comparisons.get() + 1);
        a.0.compare(&b.0)
    });
    assert!(!splitter.is_ahead.iter().any(Cell::get));

    let (mut is_seen, mut previous) = ([false; MAX_MERGED], None);
    for yielded in 0..script.len() {
        let before = comparisons.get();
        let Item(key, _) = merged.next().unwrap();
        assert!(comparisons.get() - before <= if yielded == 0 { count - 1 } else { depth });
        let step = usize::from(key.id);
        let source = splitter.owner(step);
        assert!(splitter.is_ahead[source].take());
        assert!(!core::mem::replace(&mut is_seen[step], true));
        let place = Some((key.value, source, step));
        assert!(previous < place || !is_consistent);
        previous = place;
    }
    assert!(merged.next().is_none() && merged.next().is_none());
    assert!(comparisons.get() <= script.len() * depth);
}
