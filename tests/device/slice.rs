//! The slice sorts on the Cortex-M boards, where their loops differ from the host's. Each must stay within the
//! documented stack limit.

#![cfg_attr(
    all(debug_assertions, not(target_has_atomic = "ptr")),
    allow(dead_code)
)]

use core::cmp::Ordering;
use core::hint::black_box;

use unitopsort::{Graph, StaticSorter, slice, static_sorter};

use crate::common::{Random, fill_to_agree};

/// The documented limit is 2.2 KiB. It applies only to optimized code.
const STACK_LIMIT: usize = if cfg!(debug_assertions) { 12_000 } else { 2252 };

/// An item that holds a key. If it is large enough, it also holds its original index.
trait Item: Copy + PartialEq {
    /// A larger `key` must never give an item with a smaller key.
    fn new(key: u32, index: usize) -> Self;
    fn key(&self) -> u32;
    fn index(&self) -> u32;
}

impl Item for u8 {
    fn new(key: u32, _: usize) -> Self {
        (key / 16).min(255) as u8
    }

    fn key(&self) -> u32 {
        u32::from(*self)
    }

    fn index(&self) -> u32 {
        0
    }
}

impl<const WORDS: usize> Item for [u32; WORDS] {
    fn new(key: u32, index: usize) -> Self {
        [((key / 16) << 12) | index as u32; WORDS]
    }

    fn key(&self) -> u32 {
        self[0] >> 12
    }

    fn index(&self) -> u32 {
        self[WORDS - 1] & 0xFFF
    }
}

/// The largest and most strictly aligned item that is ever copied to the stack.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(32))]
struct Aligned([u32; 32]);

impl Item for Aligned {
    fn new(key: u32, index: usize) -> Self {
        Self(Item::new(key, index))
    }

    fn key(&self) -> u32 {
        self.0.key()
    }

    fn index(&self) -> u32 {
        self.0.index()
    }
}

/// Orders items by their keys, or returns random results if `lies` is true. Using one comparator type for both keeps
/// the test program small.
fn comparator<T: Item>(lies: bool) -> impl FnMut(&T, &T) -> Ordering {
    let mut random = Random::new();
    move |a, b| {
        if lies {
            random.below(3).cmp(&1)
        } else {
            a.key().cmp(&b.key())
        }
    }
}

fn checksum<T: Item>(items: &[T]) -> u32 {
    let scrambled = items.iter().map(|item| {
        ((item.key() << 12) | item.index())
            .wrapping_mul(0x9E37_79B9)
            .rotate_left(15)
    });
    scrambled.fold(0, u32::wrapping_add)
}

/// The functions under test. The `bool` argument says whether the comparator returns random results.
struct Functions<'a, T> {
    sort: &'a dyn Fn(&mut [T], bool),
    sort_unstable: &'a dyn Fn(&mut [T], bool),
    sort_checked: &'a dyn Fn(&mut [T], bool) -> bool,
    /// The median's key.
    median: &'a dyn Fn(&[T], bool) -> u32,
}

fn within_stack<R>(work: impl FnOnce() -> R) -> R {
    let (result, peak) = board::peak_stack(work);
    assert!(peak <= STACK_LIMIT, "{peak} bytes of stack");
    result
}

#[inline(never)]
fn check_functions<T: Item>(
    graph: &Graph<'_>,
    keys: &mut [u32],
    items: &mut [T],
    functions: &Functions<'_, T>,
) {
    let mut random = Random::new();
    let is_stable = |items: &[T]| items.is_sorted_by_key(|item| (item.key(), item.index()));
    let refill = |items: &mut [T], keys: &[u32]| {
        (0..keys.len()).for_each(|index| items[index] = T::new(keys[index], index));
        checksum(items)
    };
    for (wrong_keys, lies) in [
        (0, false),
        (1, false),
        (1, false),
        (keys.len(), false),
        (0, true),
    ] {
        fill_to_agree(graph, keys, &mut random);
        for _ in 0..wrong_keys {
            let [place, other] = [0; 2].map(|_| random.below(keys.len() as u32) as usize);
            keys[place] = keys[other] ^ 16;
        }
        let sum = refill(items, keys);
        let median = within_stack(|| (functions.median)(items, lies));
        assert!(items.iter().any(|item| item.key() == median));
        within_stack(|| (functions.sort)(items, lies));
        assert!(
            checksum(items) == sum
                && (lies || is_stable(items) && items[items.len() / 2].key() == median)
        );

        refill(items, keys);
        within_stack(|| (functions.sort_unstable)(items, lies));
        assert!(checksum(items) == sum && (lies || items.is_sorted_by_key(T::key)));

        refill(items, keys);
        let keys_agree = graph
            .check_by(|a, b| items[a].key().cmp(&items[b].key()))
            .is_ok();
        let reported = within_stack(|| (functions.sort_checked)(items, lies));
        assert!(checksum(items) == sum && (lies || reported == keys_agree && is_stable(items)));
    }
}

#[inline(never)]
fn fixed<S: StaticSorter<N>, T: Item, const N: usize>() {
    fn whole<T, const N: usize>(items: &mut [T]) -> &mut [T; N] {
        items.try_into().unwrap()
    }

    let functions = Functions::<T> {
        sort: &|items, lies| S::sort_by(whole(items), comparator(lies)),
        sort_unstable: &|items, lies| S::sort_unstable_by(whole(items), comparator(lies)),
        sort_checked: &|items, lies| S::sort_checked_by(whole(items), comparator(lies)),
        median: &|items, lies| S::median_by(items.try_into().unwrap(), comparator(lies)).key(),
    };
    check_functions(&S::GRAPH, &mut [0; N], &mut [T::new(0, 0); N], &functions);
}

/// Checks each shape with `N` items, without a buffer and with a short one.
#[inline(never)]
fn at_run_time<T: Item, const N: usize>() {
    let (runs, items) = (
        [N / 2, 0, 1, N / 4, N - 1 - N / 2 - N / 4],
        &mut [T::new(0, 0); N],
    );
    let buffer = core::cell::RefCell::new([T::new(0, 0); 8]);
    for graph in [
        Graph::runs(&runs),
        Graph::grid(N / 8, 8),
        Graph::sorted_plus(N - 3, 3),
        Graph::jitter(N, 7),
    ] {
        let graph = black_box(&graph);
        let functions = Functions::<T> {
            sort: &|items, lies| {
                slice::sort_by(graph, items, &mut *buffer.borrow_mut(), comparator(lies)).unwrap()
            },
            sort_unstable: &|items, lies| {
                slice::sort_by(graph, items, &mut [], comparator(lies)).unwrap()
            },
            sort_checked: &|items, lies| {
                slice::sort_checked_by(graph, items, &mut [], comparator(lies)).unwrap()
            },
            median: &|items, lies| {
                slice::select_nth_by(graph, items, N / 2, comparator(lies))
                    .unwrap()
                    .key()
            },
        };
        check_functions(graph, &mut [0; N], items, &functions);
    }
}

macro_rules! fixed {
    ($graph:expr, $($item:ty),+) => {{
        static_sorter! { struct Sorter = $graph; }
        $(fixed::<Sorter, $item, { Sorter::LEN }>();)+
    }};
}

/// Unoptimized code is large, so with debug assertions the Cortex-M0 runs only the first of these tests.
#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn sorts_new_items_into_a_sorted_array() {
        fixed!(Graph::sorted_plus(200, 6), [u32; 1]);
    }

    #[test]
    #[cfg(any(target_has_atomic = "ptr", not(debug_assertions)))]
    fn sorts_small_shapes_with_networks_and_straight_line_code() {
        fixed!(Graph::grid(2, 5), [u32; 1]);
        fixed!(Graph::grid(4, 4), u8, [u32; 1], [u32; 3]);
        fixed!(Graph::jitter(12, 3), [u32; 1]);
        fixed!(Graph::runs(&[9, 6]), [u32; 1]);
        fixed!(Graph::runs(&[2, 12]), [u32; 1]);
        fixed!(
            unitopsort::static_graph!(6, &[(0, 3), (1, 3), (3, 4)]),
            [u32; 1]
        );
    }

    #[test]
    #[cfg(any(target_has_atomic = "ptr", not(debug_assertions)))]
    fn sorts_large_shapes_with_loops() {
        fixed!(Graph::sorted_plus(200, 6), u8);
        fixed!(Graph::jitter(100, 5), [u32; 1]);
        fixed!(Graph::grid(20, 20), [u32; 1]);
    }

    #[test]
    #[cfg(any(target_has_atomic = "ptr", not(debug_assertions)))]
    fn sorts_shapes_that_are_sized_at_run_time() {
        at_run_time::<u8, 200>();
        at_run_time::<[u32; 1], 400>();
        at_run_time::<[u32; 3], 104>();
    }

    #[test]
    #[cfg(any(target_has_atomic = "ptr", not(debug_assertions)))]
    fn sorts_large_items() {
        fixed!(Graph::runs(&[15, 9, 8]), Aligned, [u32; 40]);
    }
}
