//! Shapes whose sizes are known only at run time.

use unitopsort::{Csr, Error, Graph, slice};
use unitopsort_suite::Rng;

use crate::checker::{Checker, Compare, Item};

/// `extra` is how many comparisons `sort_checked` may add for each item.
pub fn exercise<T: Item>(shape: Graph<'_>, extra: usize, rng: &mut Rng) {
    let (n, is_reversed) = (shape.vertex_count(), rng.u8(..4) == 0);
    let graph = if is_reversed { shape.reversed() } else { shape };
    let is_trusted = rng.u8(..4) == 0;
    let graph = if is_trusted { graph.trusted() } else { graph };
    let mut checker = Checker::new(graph).stable(is_reversed).trusted(is_trusted);
    let buffer_len = [0, rng.usize(..=n / 4), n / 2, n][rng.usize(..4)];
    let buffer = || vec![T::new(0, 0); buffer_len];
    let sort = |items: &mut [T], compare: Compare<'_, T>| {
        slice::sort_by(&graph, items, &mut buffer(), compare).unwrap()
    };
    checker.sorts_stably(&sort);
    checker.checks(
        &|items, compare| slice::sort_checked_by(&graph, items, &mut buffer(), compare).unwrap(),
        &sort,
        extra * n,
    );
    for rank in (0..n.min(2)).map(|_| rng.usize(..n)) {
        checker.selects::<T>(
            &|items, compare| slice::select_nth_by(&graph, items, rank, compare).unwrap(),
            rank,
            None,
        );
    }
}

/// Every size up to 12, and some larger ones.
const SIZES: [usize; 20] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 16, 17, 31, 33, 64, 100, 450,
];

fn for_pairs_of_sizes(mut test: impl FnMut(usize, usize, &mut Rng)) {
    let mut rng = Rng::with_seed(1);
    for a in SIZES {
        SIZES.into_iter().for_each(|b| test(a, b, &mut rng));
    }
}

#[test]
fn grids() {
    for_pairs_of_sizes(|rows, columns, rng| {
        if rows * columns <= 700 {
            exercise::<[u16; 2]>(Graph::grid(rows, columns), 2, rng);
        }
    });
    exercise::<[u16; 2]>(Graph::grid(70, 70), 2, &mut Rng::with_seed(1));
}

#[test]
fn new_items() {
    for_pairs_of_sizes(|sorted, new, rng| {
        exercise::<[u16; 2]>(Graph::sorted_plus(sorted, new), 1, rng)
    });
}

#[test]
fn jitter() {
    for_pairs_of_sizes(|len, distance, rng| {
        exercise::<[u16; 2]>(
            Graph::jitter(len, distance),
            if distance <= 32 { 1 } else { 2 },
            rng,
        );
    });
}

#[test]
fn two_runs() {
    for_pairs_of_sizes(|first, second, rng| {
        exercise::<[u16; 2]>(Graph::runs(&[first, second]), 1, rng)
    });
}

#[test]
fn many_runs_some_of_them_empty() {
    let mut rng = Rng::with_seed(1);
    for count in (0..12).chain([40, 70, 300]) {
        for longest in [1, 3, 9, 30, 200] {
            let lengths = Vec::from_iter(
                (0..count).map(|_| rng.usize(..=longest) * usize::from(rng.u8(..5) > 0)),
            );
            if count * longest < 5000 {
                exercise::<[u16; 2]>(Graph::runs(&lengths), 1, &mut rng);
            }
        }
    }
}

#[test]
fn bad_input_returns_an_error_and_changes_nothing() {
    let mut items = [3, 1, 2];
    let wrong_length = Error::WrongLength {
        expected: 4,
        actual: 3,
    };
    assert_eq!(
        slice::sort(&Graph::grid(2, 2), &mut items, &mut []),
        Err(wrong_length)
    );
    assert_eq!(
        slice::sort_checked(&Graph::grid(2, 2), &mut items, &mut []),
        Err(wrong_length)
    );
    assert_eq!(
        slice::select_nth(&Graph::grid(2, 2), &items, 0),
        Err(wrong_length)
    );
    assert_eq!(
        slice::sort(&Graph::runs(&[usize::MAX, 4]), &mut items, &mut []),
        Err(Error::WrongLength {
            expected: usize::MAX,
            actual: 3
        })
    );
    assert_eq!(
        slice::select_nth(&Graph::runs(&[1, 2]), &items, 3),
        Err(Error::RankOutOfRange { rank: 3, len: 3 })
    );
    let edges = Graph::from_csr(Csr::new(&[0, 0, 1, 1], &[2]).unwrap());
    assert_eq!(
        slice::sort(&edges, &mut items, &mut []),
        Err(Error::NotAShape)
    );
    assert_eq!(slice::select_nth(&edges, &items, 1), Ok(2));
    assert_eq!(items, [3, 1, 2]);
}
