//! The calls as a user writes them.

use std::cmp::Reverse;

use unitopsort::slice::Unsorted;
use unitopsort::{Error, Graph, slice};

unitopsort::static_sorter! { pub struct Window = Graph::grid(3, 5); }

#[test]
fn at_module_level() {
    let grid: [u32; 15] = std::array::from_fn(|index| (3 * (index / 5) + 5 * (index % 5)) as u32);
    let (mut items, mut unstable, mut expected) = (grid, grid, grid);
    expected.sort();
    Window::sort(&mut items);
    Window::sort_unstable(&mut unstable);
    let middle: u32 = Window::median(&grid);
    assert_eq!((items, unstable, middle), (expected, expected, expected[7]));
}

#[test]
fn inside_a_function_with_any_constant_expression() {
    const LENGTHS: [usize; 2] = [1, 2];
    // The macro's own names must not capture these.
    const N: usize = 2;
    const T: Graph<'static> = Graph::runs(LENGTHS.split_at(N).0);
    unitopsort::static_sorter! { struct Streams = if N > 1 { T } else { Graph::grid(N, N) }; }

    let mut items = [(7, 'a'), (7, 'b'), (7, 'c')];
    Streams::sort_by_key(&mut items, |item| item.0);
    assert_eq!(items, [(7, 'a'), (7, 'b'), (7, 'c')]);
    assert_eq!(Streams::LEN, 3);
}

#[test]
fn descending_results_and_descending_data() {
    const SHAPE: Graph<'static> = Graph::runs(&[2, 2]).reversed();
    unitopsort::static_sorter! { struct Falling = SHAPE; }

    let (mut fixed, mut unstable, mut run_time) = ([1, 3, 2, 4], [1, 3, 2, 4], [1, 3, 2, 4]);
    assert_eq!(
        Falling::select_nth_by_key::<0, _, _>(&fixed, |&key| Reverse(key)),
        4
    );
    Falling::sort_by_key(&mut fixed, |&key| Reverse(key));
    Falling::sort_unstable_by_key(&mut unstable, |&key| Reverse(key));
    slice::sort_by_key(&SHAPE, &mut run_time, &mut [], |&key| Reverse(key)).unwrap();
    assert_eq!([fixed, unstable, run_time], [[4, 3, 2, 1]; 3]);

    let mut descending = [3, 1, 4, 2];
    assert!(Falling::sort_checked(&mut descending));
    assert_eq!(descending, [1, 2, 3, 4]);
}

#[test]
fn keys_that_contradict_the_graph() {
    unitopsort::static_sorter! {
        struct Halves = Graph::runs(&[3, 3]);
        struct Pixels = Graph::grid(3, 3);
    }

    let mut items = [[1, 3, 5, 2, 4, 6]; 4];
    Halves::sort_by(&mut items[0], |a, b| b.cmp(a));
    Halves::sort_unstable_by(&mut items[1], |a, b| b.cmp(a));
    Halves::sort_with_buffer_by_key(&mut items[2], &mut [0; 3], |&key| Reverse(key));
    slice::sort_by(&Halves::GRAPH, &mut items[3], &mut [], |a, b| b.cmp(a)).unwrap();
    assert_eq!(items, [[6, 5, 4, 3, 2, 1]; 4]);

    let mut times = [10, 2, 30, 15, 25, 35];
    Halves::sort_with_buffer(&mut times, &mut []);
    assert_eq!(times, [2, 10, 15, 25, 30, 35]);

    let mut volts = [0.5, f32::NAN, 2.5, -1.0, 1.5, 3.0];
    Halves::sort_by(&mut volts, f32::total_cmp);
    assert!(volts[..5] == [-1.0, 0.5, 1.5, 2.5, 3.0] && volts[5].is_nan());

    assert_eq!(Pixels::median(&[5, 1, 9, 2, 8, 3, 7, 4, 6]), 5);
}

#[test]
fn a_trusted_graph_makes_no_comparison_that_it_answers() {
    const SORTED: Graph<'static> = Graph::runs(&[40]).trusted().reversed();
    unitopsort::static_sorter! { struct Falling = SORTED; }

    let falling: [usize; 40] = std::array::from_fn(|index| 39 - index);
    let (mut fixed, mut run_time) = (falling, falling);
    let refuse = |_: &usize, _: &usize| panic!("a comparison");
    assert_eq!(Falling::median_by(&falling, refuse), 20);
    Falling::sort_by(&mut fixed, refuse);
    slice::sort_by(&SORTED, &mut run_time, &mut [], refuse).unwrap();
    assert!(fixed == run_time && fixed.into_iter().eq(0..40));
    assert!(!Falling::sort_checked(&mut fixed));
}

#[test]
fn floats_with_nan() {
    unitopsort::static_sorter! { struct Five = Graph::unsorted(5); }
    let mut items = [f32::NAN, 0.0, f32::NEG_INFINITY, -0.0, 1.5];
    assert_eq!(Five::median_by(&items, f32::total_cmp).to_bits(), 0);
    Five::sort_unstable_by(&mut items, f32::total_cmp);
    assert_eq!(
        items.map(f32::to_bits),
        [f32::NEG_INFINITY, -0.0, 0.0, 1.5, f32::NAN].map(f32::to_bits)
    );
}

#[test]
fn unsorted_items_in_const_generic_code() {
    fn check<const N: usize>() {
        let items: [u32; N] = std::array::from_fn(|index| (index as u32 * 7919) % 101);
        let (mut stable, mut unstable, mut expected) = (items, items, items);
        expected.sort();
        Unsorted::<N>::sort(&mut stable);
        Unsorted::sort_unstable(&mut unstable);
        assert_eq!([stable, unstable], [expected; 2]);
        assert_eq!(Unsorted::median(&items), expected[N / 2]);
    }

    check::<1>();
    check::<6>();
    check::<400>();
}

#[test]
fn one_sorter_for_each_of_two_boards() {
    unitopsort::static_sorter! {
        /// This sorter is configured out, so its graph must not be compiled.
        #[cfg(not(test))]
        struct Sensors = Graph::unsorted(ONLY_ON_THE_OTHER_BOARD);
        #[cfg_attr(test, cfg(target_os = "none"))]
        struct Sensors = Graph::unsorted(4);
        #[derive(Debug)]
        #[cfg(test)]
        #[cfg_attr(not(test), cfg(target_os = "none"))]
        struct Sensors = Graph::unsorted(3);
    }
    assert_eq!(Sensors::median(&[3, 1, 2]), 2);
    assert_eq!(format!("{Sensors:?}"), "Sensors");
}

#[test]
fn a_long_doc_comment_and_forwarded_attributes() {
    macro_rules! documented {
        ([$($line:tt)*] x $($times:tt)*) => { documented!([$($line)* $($line)*] $($times)*) };
        ([$($line:tt)*]) => { unitopsort::static_sorter! { $($line)* struct Long = Graph::unsorted(2); } };
    }
    macro_rules! forwarded {
        (#[$attribute:meta]) => {
            unitopsort::static_sorter! { #[$attribute] struct Copied = Graph::unsorted(3); }
        };
    }

    documented!([#[doc = "This becomes 256 lines."]] x x x x x x x x);
    forwarded!(#[derive(Debug)]);
    assert_eq!((Long::LEN, Copied::LEN), (2, 3));
    assert_eq!(format!("{Copied:?}"), "Copied");
}

#[test]
fn edges_as_u32_are_never_truncated() {
    let graph = Graph::grid(3, 4).reversed();
    let widened = graph
        .edges_u32()
        .unwrap()
        .map(|(from, to)| (from as usize, to as usize));
    assert!(widened.eq(graph.edges()));
    assert!(matches!(
        Graph::unsorted(usize::MAX).edges_u32(),
        Err(Error::TooManyVertices { .. })
    ));
}
