//! A power-on self-test. The slice sorts compile to different code on RISC-V, so this runs each of their algorithms.

use core::array;

use unitopsort::{Graph, StaticSorter, slice, static_sorter};

static_sorter! {
    struct Network = Graph::grid(3, 3);
    struct Insertion = Graph::jitter(24, 3);
    struct LongInsertion = Graph::jitter(200, 8);
    struct NewItems = Graph::sorted_plus(100, 5);
    struct Merges = Graph::runs(&[40, 25, 60, 9]);
    struct Grid = Graph::grid(12, 12);
    struct Unsorted = Graph::sorted_plus(0, 400);
}

/// Panics if a result differs from that of `core`'s sort.
pub fn run() {
    for seed in 1..=4 {
        check::<Network, _>(seed);
        check::<Insertion, _>(seed);
        check::<LongInsertion, _>(seed);
        check::<NewItems, _>(seed);
        check::<Merges, _>(seed);
        check::<Grid, _>(seed);
        check::<Unsorted, _>(seed);
    }
}

fn check<S: StaticSorter<N>, const N: usize>(seed: u32) {
    let keys = keys_that_agree_with::<N>(&S::GRAPH, seed);
    let mut expected = keys;
    expected.sort_unstable();
    let sorts: [fn(&mut [u32; N]); 4] = [
        S::sort,
        S::sort_unstable,
        |keys| assert!(S::sort_checked(keys)),
        |keys| assert_eq!(slice::sort(&S::GRAPH, keys, &mut [0; 16]), Ok(())),
    ];
    for sort in sorts {
        let mut sorted = keys;
        sort(&mut sorted);
        assert_eq!(sorted, expected);
    }
    assert_eq!(S::median(&keys), expected[N / 2]);
    assert_eq!(
        slice::select_nth(&S::GRAPH, &keys, N / 3),
        Ok(expected[N / 3])
    );
}

/// Starts with random keys, and swaps the two keys of each violated edge until all keys agree with the graph.
fn keys_that_agree_with<const N: usize>(graph: &Graph<'_>, mut state: u32) -> [u32; N] {
    let mut keys = array::from_fn(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state >> 20
    });
    while graph.check(&keys).is_err() {
        for (before, after) in graph.edges() {
            if keys[before] > keys[after] {
                keys.swap(before, after);
            }
        }
    }
    keys
}
