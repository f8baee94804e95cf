//! A power-on self-test. The slice sorts compile to different code on RISC-V, so this runs each of their algorithms.
//! It also sorts graphs that are too large for any fixed type.

use core::array;

use unitopsort::{Graph, StaticSorter, borrowed, slice, sort_with_edges, static_sorter};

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
pub fn run(ram: &mut [u32]) {
    check_one_call(ram);
    check_large_plan(ram);
    #[cfg(feature = "alloc")]
    check_growable();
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

fn check_one_call(ram: &mut [u32]) {
    const LEN: u32 = 70_000;
    let (items, workspace) = ram.split_at_mut(LEN as usize);
    // 7,919 is a prime that does not divide `LEN`, so the items are a permutation.
    for (index, item) in (0..).zip(&mut *items) {
        *item = index * 7919 % LEN;
    }
    assert_eq!(sort_with_edges(items, &[(0, 1), (9, 2)], workspace), Ok(()));
    assert!(items.iter().copied().eq(0..LEN));
}

/// The product of this graph's depth and its size does not fit in 32 bits.
fn check_large_plan(mut ram: &mut [u32]) {
    const ROWS: usize = 3;
    const COLUMNS: usize = 50_000;
    const LEN: usize = ROWS * COLUMNS;
    let mut take = |words| ram.split_off_mut(..words).expect("there is enough RAM");
    let mut plan = borrowed::Plan::new(take(borrowed::Plan::workspace_len(LEN)));
    let scratch = take(borrowed::Planner::workspace_len(LEN, 0));
    let grid = Graph::grid(ROWS, COLUMNS);
    assert_eq!(
        borrowed::Planner::new(scratch).plan_into(&grid, &mut plan),
        Ok(())
    );

    let key = |vertex: usize| vertex % COLUMNS * ROWS + vertex / COLUMNS;
    let mut sorter = borrowed::MergeSorter::new(scratch);
    let order = sorter.sort_by(&plan, |a, b| key(a).cmp(&key(b)));
    assert!(order.is_ok_and(|order| order.iter().map(key).eq(0..LEN)));
}

#[cfg(feature = "alloc")]
fn check_growable() {
    use unitopsort::{Error, growable};

    let mut items = [7, 2, 1, 5];
    assert_eq!(
        growable::sort_with_edges(&mut items, &[(2, 1), (1, 3)]),
        Ok(())
    );
    assert_eq!(items, [1, 2, 5, 7]);
    // Running out of memory returns an error, and does not panic.
    assert_eq!(
        growable::Plan::from_edges(1_000_000, &[]).err(),
        Some(Error::OutOfMemory)
    );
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
