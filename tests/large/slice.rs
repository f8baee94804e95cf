//! A static sorter stays within 2.2 KiB of stack, with 4,096 items and with the item types that need the most stack.

use unitopsort::{Graph, StaticSorter, static_sorter};

const STACK_LIMIT: usize = 2252;

/// `WORDS` copies of a key, aligned like `A`.
#[derive(Clone, Copy)]
struct Item<A, const WORDS: usize>([u32; WORDS], [A; 0]);

/// The strictest alignment of an item that is ever copied to the stack.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Aligned;

/// Random keys, each raised until it agrees with the graph. A shape lists its edges in the order of their first
/// vertices.
#[inline(never)]
fn keys<const N: usize>(graph: &Graph<'_>) -> [u32; N] {
    let mut state = 1_u32;
    let mut keys = core::array::from_fn(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 22
    });
    for (from, to) in graph.edges() {
        keys[to] = keys[to].max(keys[from] + keys[to] % 8);
    }
    keys
}

#[inline(never)]
fn check<S: StaticSorter<N>, A: Copy, const WORDS: usize, const N: usize>() {
    let key = |item: &Item<A, WORDS>| item.0[0];
    let mut keys = keys::<N>(&S::GRAPH);
    let mut items = [Item([0; WORDS], []); N];
    let mut measure = |keys: &[u32; N], sort: &dyn Fn(&mut [Item<A, WORDS>; N])| {
        for (item, &key) in items.iter_mut().zip(keys) {
            item.0 = [key; WORDS];
        }
        let ((), peak) = board::peak_stack(|| sort(&mut items));
        defmt::assert!(peak <= STACK_LIMIT, "{} bytes with {} words", peak, WORDS);
        defmt::assert!(items.is_sorted_by_key(key));
    };
    for _ in 0..2 {
        measure(&keys, &|items| S::sort_by_key(items, key));
        measure(&keys, &|items| _ = S::sort_checked_by_key(items, key));
        // Reversed keys contradict the graph, and in each merge all of them cross to the other run's places.
        keys.reverse();
    }
}

/// Checks items that fit in registers, the largest items that are copied to the stack, and items that are never copied.
macro_rules! check_each_type {
    ($graph:expr) => {{
        static_sorter! { struct Sorter = $graph; }
        check::<Sorter, u32, 1, { Sorter::LEN }>();
        check::<Sorter, u32, 32, { Sorter::LEN }>();
        check::<Sorter, Aligned, 32, { Sorter::LEN }>();
        check::<Sorter, u32, 40, { Sorter::LEN }>();
    }};
}

#[embedded_test::tests]
mod tests {
    use super::*;

    #[test]
    fn unsorted() {
        check_each_type!(Graph::unsorted(4096));
    }

    #[test]
    fn the_largest_grid() {
        check_each_type!(Graph::grid(64, 64));
    }

    #[test]
    fn the_fallback_that_has_no_buffer() {
        check_each_type!(Graph::runs(&[2048, 2048]));
    }

    #[test]
    fn the_deepest_tree_of_runs() {
        /// Lengths that shrink like the Fibonacci numbers make the deepest tree.
        const RUNS: [usize; 16] = [
            1513, 987, 610, 377, 233, 144, 89, 55, 34, 21, 13, 8, 5, 3, 2, 2,
        ];
        check_each_type!(Graph::runs(&RUNS));
    }
}
