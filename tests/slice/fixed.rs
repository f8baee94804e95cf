//! Static sorters: at least one for each method that the compiler can pick.

use unitopsort::{Graph, StaticSorter, static_graph, static_sorter};

use crate::checker::{Checker, Compare, Item};

/// The order that equal items must have after a stable sort.
#[derive(Clone, Copy, PartialEq)]
pub enum Ties {
    Stay,
    Reverse,
    KeepEdges,
}

/// `extra` is how many comparisons `sort_checked` may add for each item.
pub fn exercise<S: StaticSorter<N>, T: Item, const N: usize>(
    ties: Ties,
    extra: usize,
    is_trusted: bool,
) {
    fn whole<T, const N: usize>(items: &mut [T]) -> &mut [T; N] {
        items.try_into().unwrap()
    }

    let mut checker = Checker::new(S::GRAPH).trusted(is_trusted);
    if ties != Ties::KeepEdges {
        checker = checker.stable(ties == Ties::Reverse);
    }
    let is_checked = !is_trusted && S::GRAPH.edges().next().is_some();
    let sort = |items: &mut [T], compare: Compare<'_, T>| S::sort_by(whole(items), compare);
    checker.sorts_stably(&sort);
    checker.sorts::<T>(
        &|items, compare| S::sort_unstable_by(whole(items), compare),
        S::EXCHANGES.map(|exchanges| exchanges + if is_checked { N - 1 } else { 0 }),
    );
    checker.checks(
        &|items, compare| S::sort_checked_by(whole(items), compare),
        &sort,
        extra * N,
    );
    let median =
        |items: &[T], compare: Compare<'_, T>| S::median_by(items.try_into().unwrap(), compare);
    checker.selects(&median, N / 2, S::MEDIAN_EXCHANGES.filter(|_| !is_checked));
}

macro_rules! sorters {
    (trusted: $is_trusted:literal; $($name:ident: $graph:expr, $ties:ident, $extra:literal;)*) => {$(
        #[test]
        fn $name() {
            static_sorter! { struct Sorter = if $is_trusted { $graph.trusted() } else { $graph }; }
            exercise::<Sorter, [u16; 2], { Sorter::LEN }>(Ties::$ties, $extra, $is_trusted);
        }
    )*};
}

/// A binary tree in which each parent comes before its children, with vertex `v` numbered `v × step` modulo `M + 1`.
const fn tree<const M: usize>(step: usize) -> [(u32, u32); M] {
    let (mut edges, mut edge) = ([(0, 0); M], 0);
    while edge < M {
        edges[edge] = (
            (edge / 2 * step % (M + 1)) as u32,
            ((edge + 1) * step % (M + 1)) as u32,
        );
        edge += 1;
    }
    edges
}

/// For each of the distances in turn, an edge from each vertex to the vertex that far after it.
const fn strides<const M: usize>(vertices: u32, distances: &[u32]) -> [(u32, u32); M] {
    let (mut edges, mut edge, mut from, mut which) = ([(0, 0); M], 0, 0, 0);
    while edge < M {
        edges[edge] = (from, from + distances[which]);
        (edge, from) = (edge + 1, from + 1);
        if from + distances[which] == vertices {
            (from, which) = (0, which + 1);
        }
    }
    edges
}

sorters! {
    trusted: false;
    one_item: Graph::sorted_plus(0, 1), Stay, 1;
    already_sorted: Graph::jitter(100, 1), Stay, 1;
    grid_3_by_3: Graph::grid(3, 3), Stay, 2;
    narrow_grid: Graph::grid(50, 3), Stay, 2;
    large_grid: Graph::grid(32, 33), Stay, 2;
    short_runs: Graph::runs(&[4, 0, 3, 2]), Stay, 1;
    a_short_run_and_a_long_one: Graph::runs(&[2, 12]), Stay, 1;
    two_long_runs: Graph::runs(&[900, 1100]), Stay, 1;
    unequal_runs: Graph::runs(&[400, 200, 0, 100, 50, 20, 10]), Stay, 1;
    one_new_item: Graph::sorted_plus(14, 1), Stay, 1;
    many_new_items: Graph::sorted_plus(1008, 16), Stay, 1;
    short_jitter: Graph::jitter(12, 3), Stay, 1;
    long_jitter: Graph::jitter(600, 16), Stay, 1;
    wide_jitter: Graph::jitter(600, 70), Stay, 2;
    few_unsorted: Graph::sorted_plus(0, 8), Stay, 0;
    two_blocks: Graph::sorted_plus(0, 25), Stay, 0;
    reversed_runs: Graph::runs(&[30, 50, 20]).reversed(), Reverse, 1;
    few_edges_reversed: static_graph!(6, &[(5, 0), (3, 1), (0, 2), (5, 0), (5, 2)]).reversed(), KeepEdges, 1;
    shuffled_tree: static_graph!(101, &tree::<100>(37)), KeepEdges, 1;
    more_edges_than_items: static_graph!(90, &strides::<171>(90, &[4, 5])), KeepEdges, 2;
}

sorters! {
    trusted: true;
    trusted_network: Graph::grid(3, 4).reversed(), Reverse, 2;
    trusted_runs: Graph::runs(&[16; 5]), Stay, 1;
    trusted_edges: static_graph!(120, &strides::<117>(120, &[3])), KeepEdges, 1;
}

#[test]
fn no_items() {
    static_sorter! { struct Empty = Graph::runs(&[]); }
    let mut items = [0_u8; 0];
    Empty::sort(&mut items);
    Empty::sort_unstable(&mut items);
    assert!(Empty::sort_checked(&mut items));
    assert_eq!(Empty::EXCHANGES, Some(0));
}

#[test]
fn short_unsorted_windows_are_networks_except_on_a_cortex_m0() {
    use unitopsort::slice::Unsorted;

    assert_eq!(
        [Unsorted::<3>::EXCHANGES, Unsorted::<4>::EXCHANGES],
        [Some(3), Some(5)]
    );
    assert_eq!(
        [
            Unsorted::<5>::EXCHANGES,
            Unsorted::<8>::EXCHANGES,
            Unsorted::<12>::EXCHANGES,
            Unsorted::<20>::EXCHANGES
        ],
        [9, 19, 39, 91].map(|count| (!cfg!(unitopsort_loops = "cortex-m0")).then_some(count))
    );
}

#[test]
fn a_buffer_of_any_length() {
    static_sorter! { struct Streams = Graph::runs(&[70, 90, 5, 40]); }
    for len in [0, 1, 7, 69, 103, 205, 300] {
        Checker::new(Streams::GRAPH)
            .stable(false)
            .sorts_stably::<[u16; 2]>(&|items, compare| {
                Streams::sort_with_buffer_by(
                    items.try_into().unwrap(),
                    &mut vec![[0; 2]; len],
                    compare,
                );
            });
    }
}

#[test]
fn every_kind_of_rank() {
    macro_rules! ranks {
        ($graph:expr, $($rank:literal)*) => {{
            static_sorter! { struct Sorter = $graph; }
            $(Checker::new(Sorter::GRAPH).selects::<[u16; 2]>(
                &|items, compare| Sorter::select_nth_by::<$rank, _>(items.try_into().unwrap(), compare),
                $rank,
                None,
            );)*
        }};
    }

    ranks!(Graph::grid(4, 5), 0 7 18);
    ranks!(Graph::grid(30, 30).reversed(), 5 897);
    ranks!(Graph::jitter(1000, 5), 333 999);
    ranks!(static_graph!(13, &tree::<12>(5)).reversed(), 4 12);
}

/// Every input of three different keys, so every way to break an edge, with ties.
#[test]
fn every_input_of_a_small_graph() {
    fn check<S: StaticSorter<6>>() {
        for number in 0..3_usize.pow(6) {
            let items: [_; 6] =
                std::array::from_fn(|index| (number / 3_usize.pow(index as u32) % 3, index));
            let (mut expected, mut stable, mut unstable) = (items, items, items);
            expected.sort();
            S::sort_by_key(&mut stable, |item| item.0);
            S::sort_unstable(&mut unstable);
            assert_eq!([stable, unstable], [expected; 2], "{:?}", S::GRAPH);
            assert_eq!(S::median(&items), expected[3], "{:?}", S::GRAPH);
        }
    }

    static_sorter! {
        struct Runs = Graph::runs(&[3, 3]);
        struct Grid = Graph::grid(2, 3);
        struct Jitter = Graph::jitter(6, 2);
    }
    check::<Runs>();
    check::<Grid>();
    check::<Jitter>();
}
