//! Every way of reading an order gives the same vertices.

use std::collections::VecDeque;

use unitopsort::{Error, Graph, Order, OrderBuffer};
use unitopsort_suite::{Rng, generators};

use crate::rig::{by_key, graph, ranks};
use crate::samples::{agreeing_keys, assorted, every_dag};

/// Takes items from both ends and skips some at random, and compares each result with a model.
fn check_iterator(
    mut iter: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone,
    expected: &[usize],
    rng: &mut Rng,
) {
    let mut model = VecDeque::from(expected.to_vec()).into_iter();
    for _ in 0..expected.len() + 3 {
        assert_eq!(iter.size_hint(), model.size_hint());
        let skip = rng.usize(..4);
        match rng.u8(..10) {
            0..3 => assert_eq!(iter.next(), model.next()),
            3..6 => assert_eq!(iter.next_back(), model.next_back()),
            6 => assert_eq!(iter.nth(skip), model.nth(skip)),
            7 => assert_eq!(iter.nth_back(skip), model.nth_back(skip)),
            _ => {
                let mut folded = Vec::new();
                iter.clone().for_each(|vertex| folded.push(vertex));
                assert!(folded.into_iter().eq(model.clone()));
                assert_eq!(iter.clone().count(), model.len());
                assert_eq!(iter.clone().last(), model.clone().next_back());
            }
        }
    }
    assert_eq!(
        (iter.nth(usize::MAX), iter.next(), iter.next_back()),
        (None, None, None)
    );
}

fn check_order<B: OrderBuffer + ?Sized>(
    mut order: Order<'_, B>,
    expected: &[usize],
    n: usize,
    rng: &mut Rng,
) {
    // `permute` rearranges what the order holds, so the second round reads something else.
    for _ in 0..2 {
        assert_eq!(
            (order.len(), order.is_empty()),
            (expected.len(), expected.is_empty())
        );
        assert!(order.iter().eq(expected.iter().copied()));
        assert!(order.iter().rev().eq(expected.iter().copied().rev()));
        check_iterator(order.iter(), expected, rng);
        for rank in (0..=n + 1).chain([usize::MAX]) {
            assert_eq!(order.get(rank), expected.get(rank).copied());
        }
        let mut written = vec![usize::MAX; expected.len()];
        order.write_to(&mut written).unwrap();
        assert_eq!(written, expected);

        let mut items: Vec<usize> = (0..n).collect();
        order.permute(&mut items).unwrap();
        assert_eq!(&items[..expected.len()], expected);
        ranks(&items, n);
    }
    check_iterator(order.into_iter(), expected, rng);
}

#[test]
fn all_the_views_of_an_order_agree() {
    let mut rng = Rng::with_seed(1);
    let larger = [9, 20, 50, 200].into_iter().flat_map(assorted);
    // Unshuffled, so that the path is the front of the slice.
    let appended = [9, 40, 200]
        .into_iter()
        .flat_map(|n| [1, 2, 3, n / 9, n / 3].map(|new| generators::chain_plus(n, new)));
    for dag in (0..=3).flat_map(every_dag).chain(larger).chain(appended) {
        let keys = agreeing_keys(&dag, &mut rng);
        let (n, expected) = (keys.len(), by_key(&keys));
        with_each_sorter!(graph(&dag), |sorter, plan| {
            for k in [None, Some(0), Some(rng.usize(..=n)), Some(n), None] {
                let order = match k {
                    None => sorter.sort(plan, &keys),
                    Some(k) => sorter.smallest(plan, &keys, k),
                };
                check_order(order.unwrap(), &expected[..k.unwrap_or(n)], n, &mut rng);
            }
            let k = rng.usize(..=n);
            let largest: Vec<usize> = expected.iter().copied().rev().take(k).collect();
            check_order(
                sorter.largest(plan, &keys, k).unwrap(),
                &largest,
                n,
                &mut rng,
            );
        });
    }
}

#[test]
fn a_slice_of_the_wrong_length_is_refused_and_untouched() {
    with_each_sorter!(Graph::sorted_plus(2, 1), |sorter, plan| {
        for actual in [0, 2, 4] {
            let wrong = Some(Error::WrongLength {
                expected: 3,
                actual,
            });
            let mut slice: Vec<usize> = (10..).take(actual).collect();
            assert_eq!(sorter.sort(plan, &slice).err(), wrong);
            assert_eq!(sorter.sort_by_key(plan, &slice, |&item| item).err(), wrong);
            assert_eq!(sorter.smallest(plan, &slice, 1).err(), wrong);
            assert_eq!(sorter.largest(plan, &slice, 1).err(), wrong);

            let mut order = sorter.sort(plan, &[5, 6, 4]).unwrap();
            assert_eq!(order.write_to(&mut slice).err(), wrong);
            assert_eq!(order.permute(&mut slice).err(), wrong);
            assert!(slice.into_iter().eq((10..).take(actual)));
            assert_eq!(format!("{order:?}"), "[2, 0, 1]");
        }
    });
}
