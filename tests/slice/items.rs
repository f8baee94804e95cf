//! Items of every size, since the loops hold small ones in registers and keep large ones off the stack.

use unitopsort::{Graph, slice, static_sorter};
use unitopsort_suite::Rng;

use crate::checker::Item;
use crate::fixed::{self, Ties};
use crate::runtime;

static_sorter! {
    struct SmallGrid = Graph::grid(2, 3);
    struct ShortMerge = Graph::sorted_plus(13, 3);
    struct ManyNewItems = Graph::sorted_plus(40, 110);
}

fn exercise<T: Item>() {
    fixed::exercise::<SmallGrid, T, 6>(Ties::Stay, 2, false);
    fixed::exercise::<ShortMerge, T, 16>(Ties::Stay, 1, false);
    let mut rng = Rng::with_seed(1);
    for shape in [
        Graph::runs(&[3, 90, 40, 0, 41, 2]),
        Graph::grid(9, 7),
        Graph::jitter(80, 3),
        Graph::jitter(80, 20),
        Graph::sorted_plus(90, 3),
        Graph::sorted_plus(0, 430),
    ] {
        (0..3).for_each(|_| runtime::exercise::<T>(shape, 2, &mut rng));
    }
}

#[test]
fn two_words() {
    exercise::<[u16; size_of::<usize>()]>();
}

#[test]
fn three_words() {
    exercise::<[u16; 3 * size_of::<usize>() / 2]>();
}

#[test]
fn many_words() {
    exercise::<[u16; 50]>();
}

#[test]
fn too_large_for_the_stack() {
    exercise::<[u16; 150]>();
}

#[test]
fn strictly_aligned() {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
    #[repr(align(32))]
    struct Aligned(u8);

    let mut items =
        std::array::from_fn(|index| Aligned(if index < 40 { index } else { index * 77 } as u8));
    let mut expected = items;
    expected.sort();
    ManyNewItems::sort_by(&mut items, |a, b| {
        assert!(std::ptr::from_ref(a).is_aligned() && std::ptr::from_ref(b).is_aligned());
        a.cmp(b)
    });
    assert_eq!(items, expected);
}

#[test]
fn zero_sized() {
    // The shape's length saturates, so it matches the slice, though its runs do not.
    let saturated = Graph::runs(&[usize::MAX, 4]);
    assert_eq!(
        slice::sort_checked(&saturated, &mut [(); usize::MAX], &mut []),
        Ok(true)
    );
    assert!(SmallGrid::sort_checked(&mut [(); 6]) && ManyNewItems::sort_checked(&mut [(); 150]));
    SmallGrid::sort_unstable_by(&mut [(); 6], |(), ()| std::cmp::Ordering::Less);
    ManyNewItems::sort_by(&mut [(); 150], |(), ()| std::cmp::Ordering::Less);
    for shape in [
        Graph::runs(&[500, 1, 499]),
        Graph::grid(10, 100),
        Graph::jitter(1000, 4),
        Graph::sorted_plus(9, 991),
    ] {
        assert_eq!(
            slice::sort_checked(&shape, &mut [(); 1000], &mut [(); 9]),
            Ok(true)
        );
        assert_eq!(slice::select_nth(&shape, &[(); 1000], 500), Ok(()));
    }
}
