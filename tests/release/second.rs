//! Written against the second release, commit 1e15c22.

use std::cmp::{Ordering, Reverse};
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use unitopsort::heap::{Drain, Min, PeekMut, SharedView, Storage, UnifiedHeapInner};
use unitopsort::inquiry::{self, Aim, Capacity, Fact, InquiryInner, Supported};
use unitopsort::{
    Error, Graph, HeapSorter, Inquiry, MergeSorter, Order, OrderBuffer, Plan, Sorter, StaticSorter,
    UnifiedHeap, growable, slice, static_graph, static_plan, static_sorter,
};

const EDGES: [(u32, u32); 2] = [(0, 1), (2, 3)];
const PAIRS: Graph<'static> = Graph::runs(&[2, 2]);
const KEYS: [u32; 4] = [1, 8, 3, 5];
const SORTED_KEYS: [u32; 4] = [1, 3, 5, 8];
const SORTED: [usize; 4] = [0, 2, 3, 1];

static_sorter! {
    /// An attribute, a visibility and several sorters at once.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Pairs = PAIRS;
    struct Listed = static_graph!(4, &EDGES,);
    struct Falling = PAIRS.reversed();
    struct Grid = Graph::grid(3, 3);
}

static_plan! { static PLAN: Plan<4> = Plan::from_graph(&PAIRS); }

fn by_vertex(a: usize, b: usize) -> Ordering {
    KEYS[a].cmp(&KEYS[b])
}

/// Runs `sort` on the keys, and checks the items and what it returns.
#[track_caller]
fn sorts<R: PartialEq + Debug>(expected: R, sort: impl FnOnce(&mut [u32; 4]) -> R) {
    let mut items = KEYS;
    assert_eq!(sort(&mut items), expected);
    assert_eq!(items, SORTED_KEYS);
}

fn same(key: &u32) -> u32 {
    *key
}

/// Calls each function of a static sorter, with its generic arguments spelt out.
macro_rules! use_static_sorter {
    ($($sorter:tt)+) => {{
        let (cmp, buffer) = (u32::cmp, &mut [0; 2]);
        sorts((), $($sorter)+::sort::<u32>);
        sorts((), |items| $($sorter)+::sort_by::<u32>(items, cmp));
        sorts((), |items| $($sorter)+::sort_by_key::<u32, u32>(items, same));
        sorts((), $($sorter)+::sort_unstable::<u32>);
        sorts((), |items| $($sorter)+::sort_unstable_by::<u32>(items, cmp));
        sorts((), |items| $($sorter)+::sort_unstable_by_key::<u32, u32>(items, same));
        sorts(true, $($sorter)+::sort_checked::<u32>);
        sorts(true, |items| $($sorter)+::sort_checked_by::<u32>(items, cmp));
        sorts(true, |items| $($sorter)+::sort_checked_by_key::<u32, u32>(items, same));
        sorts((), |items| $($sorter)+::sort_with_buffer::<u32>(items, buffer));
        sorts((), |items| $($sorter)+::sort_with_buffer_by::<u32>(items, buffer, cmp));
        sorts((), |items| $($sorter)+::sort_with_buffer_by_key::<u32, u32>(items, buffer, same));
        let medians = [
            $($sorter)+::median::<u32>(&KEYS),
            $($sorter)+::median_by::<u32>(&KEYS, cmp),
            $($sorter)+::median_by_key::<u32, u32>(&KEYS, same),
            $($sorter)+::select_nth::<2, _>(&KEYS),
            $($sorter)+::select_nth_by::<2, u32>(&KEYS, cmp),
            $($sorter)+::select_nth_by_key::<2, u32, u32>(&KEYS, same),
        ];
        assert_eq!(medians, [5; 6]);
        assert_eq!(const { $($sorter)+::LEN }, const { $($sorter)+::GRAPH.vertex_count() });
        let _: [Option<usize>; 2] = const { [$($sorter)+::EXCHANGES, $($sorter)+::MEDIAN_EXCHANGES] };
    }};
}

#[test]
fn static_sorters() {
    fn generic<S: StaticSorter<4>>() {
        use_static_sorter!(S);
    }
    let _: Pairs = Pairs;
    use_static_sorter!(Pairs);
    use_static_sorter!(<Listed as StaticSorter<4>>);
    generic::<Pairs>();
    const { assert!(matches!(Grid::EXCHANGES, Some(..=8))) };

    let mut items = KEYS;
    Falling::sort_by_key(&mut items, |&key| Reverse(key));
    assert_eq!(items, [8, 5, 3, 1]);
    assert!(Falling::GRAPH.edges().eq([(1, 0), (3, 2)]));
}

#[test]
fn slices() {
    use slice::*;
    let (graph, cmp, buffer) = (&PAIRS, u32::cmp, &mut [0; 2]);
    sorts(Ok(()), |items| sort::<u32>(graph, items, buffer));
    sorts(Ok(()), |items| sort_by::<u32>(graph, items, buffer, cmp));
    sorts(Ok(()), |items| {
        sort_by_key::<u32, u32>(graph, items, buffer, same)
    });
    sorts(Ok(true), |items| sort_checked::<u32>(graph, items, buffer));
    sorts(Ok(true), |items| {
        sort_checked_by::<u32>(graph, items, buffer, cmp)
    });
    sorts(Ok(true), |items| {
        sort_checked_by_key::<u32, u32>(graph, items, buffer, same)
    });
    let selected = [
        select_nth::<u32>(graph, &KEYS, 1),
        select_nth_by::<u32>(graph, &KEYS, 1, cmp),
        select_nth_by_key::<u32, u32>(&Listed::GRAPH, &KEYS, 1, same),
    ];
    assert_eq!(selected, [Ok(3); 3]);
    assert_eq!(
        select_nth(graph, &KEYS, 4),
        Err(Error::RankOutOfRange { rank: 4, len: 4 })
    );
    assert_eq!(
        sort(&Listed::GRAPH, &mut { KEYS }, buffer),
        Err(Error::NotAShape)
    );
}

fn listed<B: OrderBuffer + ?Sized>(order: Result<Order<'_, B>, impl Debug>) -> Vec<usize> {
    order.unwrap().iter().collect()
}

fn use_sorter<P, S: Sorter<P>>(sorter: &mut S, plan: &P) {
    let order: Result<Order<'_, S::Buffer>, Error> = sorter.sort::<u32>(plan, &KEYS);
    let orders = [
        listed(order),
        listed(sorter.sort_by(plan, by_vertex)),
        listed(sorter.sort_by_key::<u32, u32>(plan, &KEYS, same)),
        listed(sorter.try_sort_by::<u8>(plan, |a, b| Ok(by_vertex(a, b)))),
        listed(sorter.smallest::<u32>(plan, &KEYS, 4)),
        listed(sorter.smallest_by(plan, 4, by_vertex)),
    ];
    assert!(orders.iter().all(|order| *order == SORTED));
    assert_eq!(listed(sorter.largest::<u32>(plan, &KEYS, 2)), [1, 3]);
    assert_eq!(listed(sorter.largest_by(plan, 1, by_vertex)), [1]);
}

/// Calls a sorter's own `largest` and `largest_by`, and then all that the trait has.
macro_rules! use_own_sorter {
    ($sorter:ty, $plan:expr $(, $capacity:literal)?) => {{
        let (mut sorter, plan) = (<$sorter>::new(), $plan);
        assert_eq!(listed(sorter.largest::<u32, $($capacity)?>(plan, &KEYS, 2)), [1, 3]);
        assert_eq!(listed(sorter.largest_by::<$($capacity)?>(plan, 1, by_vertex)), [1]);
        use_sorter(&mut sorter, plan);
    }};
}

#[test]
fn sorters() {
    use_own_sorter!(MergeSorter<4>, &PLAN, 4);
    use_own_sorter!(HeapSorter<5>, &PLAN, 4);
    let plan = growable::Plan::from_graph(&PAIRS).unwrap();
    use_own_sorter!(growable::MergeSorter, &plan);
    use_own_sorter!(growable::HeapSorter, &plan);
}

/// What the three queues gained. `queue` starts empty, with room for four.
fn use_queue<S: Storage<u32>>(queue: &mut UnifiedHeapInner<u32, Min, S>) {
    queue.try_extend(KEYS).unwrap();
    let view: SharedView<'_, u32> = queue.as_view();
    assert_eq!((view.peek(), view.len()), (Some(&1), 4));
    assert_eq!(view.is_full(), view.capacity() == 4);
    assert!(!view.is_empty() && view.iter().eq(view));

    let items: std::slice::IterMut<'_, u32> = queue.iter_mut();
    items.for_each(|item| *item += 10);
    assert_eq!(queue.remove_by(|&item| item == 13), Some(13));
    let found: Option<PeekMut<'_, u32, Min, S>> = queue.find_mut(|&item| item == 18);
    *found.unwrap() = 2;
    assert_eq!(queue.pop(), Some(2));

    fn sum(drain: impl ExactSizeIterator<Item = u32> + FusedIterator + Debug) -> u32 {
        drain.sum()
    }
    let drain: Drain<'_, u32, Min, S> = queue.drain();
    assert_eq!(sum(drain), 11 + 15);
}

#[test]
fn queues() {
    let mut fixed = UnifiedHeap::<u32, Min, 4>::new();
    use_queue(&mut fixed);
    use_queue(&mut fixed.as_mut_view());
    fixed.try_extend(KEYS).unwrap();
    let items: heapless::Vec<u32, 4> = fixed.clone().into_vec();
    assert_eq!(items.len(), 4);
    let items: heapless::Vec<u32, 4> = fixed.into_sorted_vec();
    assert_eq!(items, SORTED_KEYS);

    let mut growable = growable::UnifiedHeap::<u32, Min>::new();
    use_queue(&mut growable);
    growable.extend([1]);
    growable.extend(&[8]);
    let others: [growable::UnifiedHeap<u32, Min>; 2] = [[3].into_iter().collect(), vec![5].into()];
    for mut other in others {
        assert_eq!(growable.append(&mut other), Ok(()));
    }
    let items: Vec<u32> = growable.clone().into_vec();
    assert_eq!(items.len(), 4);
    assert_eq!(growable.into_sorted_vec(), SORTED_KEYS);
}

/// Every method that the two inquiries share. `start` knows [`EDGES`].
fn use_inquiry<S: inquiry::Storage + Clone>(start: &InquiryInner<S>) {
    fn order(
        iter: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + FusedIterator + Clone,
    ) -> Vec<usize> {
        iter.collect()
    }
    assert_eq!((start.len(), start.is_empty()), (4, false));
    let mut edges: Vec<(u32, u32)> = start.edges().clone().collect();
    edges.sort();
    assert_eq!(edges, EDGES);

    let mut inquiry = start.clone();
    for aim in [Aim::Smallest(1), Aim::Largest(1), Aim::Median, Aim::All] {
        inquiry.set_aim(aim);
        while let Some((a, b)) = inquiry.next_pair() {
            assert!(inquiry.questions_left() > 0);
            assert_eq!(inquiry.answer(a, b, by_vertex(a, b)), Ok(()));
        }
    }
    assert_eq!(order(inquiry.iter()), SORTED);
    assert_eq!((inquiry.get(1), inquiry.get(4)), (Some(2), None));

    let mut inquiry = start.clone();
    assert_eq!(inquiry.answer(1, 2, Ordering::Equal), Ok(()));
    let ties: Vec<(usize, usize)> = inquiry.ties().clone().collect();
    assert_eq!(ties.len(), 1);
    assert_eq!(
        inquiry.answer(3, 0, Ordering::Less),
        Err(Error::ContradictoryAnswer { a: 3, b: 0 })
    );
    let facts: Vec<Fact> = inquiry.last_contradiction().clone().collect();
    assert_eq!(
        facts,
        [Fact::Edge(0, 1), Fact::Equal(1, 2), Fact::Edge(2, 3)]
    );
    assert!(!facts.contains(&Fact::Less(0, 3)));
    let (vertex, vertices) = (4, 4);
    assert_eq!(
        inquiry.answer(0, vertex, Ordering::Less),
        Err(Error::VertexOutOfRange { vertex, vertices })
    );

    let asked: usize = start.clone().sort_by(by_vertex);
    let fallible = |a, b| Ok(by_vertex(a, b));
    assert_eq!(start.clone().try_sort_by::<u8>(fallible), Ok(asked));
    let mut inquiry = start.clone();
    let sort = pin!(inquiry.try_sort_by_async::<u8>(async |a, b| fallible(a, b)));
    let polled = sort.poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(polled, Poll::Ready(Ok(asked)));
}

#[test]
fn inquiries() {
    fn fixed<const N: usize>()
    where
        Capacity<N>: Supported,
    {
        let mut inquiry: InquiryInner<inquiry::Fixed<N>> = const { Inquiry::<N>::new() };
        assert!(inquiry.is_empty());
        inquiry.restart(&PAIRS).unwrap();
        use_inquiry(&inquiry);
        inquiry.restart_from_edges(4, &EDGES).unwrap();
        use_inquiry(&inquiry);
    }
    fixed::<4>();
    fixed::<256>();
    use_inquiry(&inquiry::Inquiry::<5>::from_graph(&PAIRS).unwrap());
    use_inquiry(&Inquiry::<4>::from_edges(4, &EDGES).unwrap());

    let growable: InquiryInner<inquiry::Growable> = growable::Inquiry::from_graph(&PAIRS).unwrap();
    use_inquiry(&growable);
    use_inquiry(&growable::Inquiry::from_edges(4, &EDGES).unwrap());
    const { assert!(growable::Inquiry::MAX_VERTICES >= 8192) };
    assert_eq!(Aim::default(), Aim::All);
}

/// Never run: it has only to compile.
const _: fn() = || {
    fn portable<T: Send + Sync + Unpin + RefUnwindSafe + UnwindSafe + Debug + Clone>() {}
    fn copied<T: Copy>() {}
    fn compared<T: Copy + Eq + Hash>() {}
    fn default<T: Default>() {}
    portable::<(Inquiry<4>, growable::Inquiry, Aim, Fact, Capacity<4>)>();
    portable::<SharedView<'_, u32>>();
    copied::<(SharedView<'_, String>, Capacity<4>)>();
    compared::<(Aim, Fact)>();
    default::<Inquiry<4>>();
};

#[cfg(feature = "defmt")]
const _: fn() = || {
    fn format<T: defmt::Format>() {}
    format::<(Inquiry<4>, growable::Inquiry, Aim, Fact, Capacity<4>)>();
    format::<SharedView<'_, u8>>();
    format::<Drain<'_, u8, Min, unitopsort::heap::Fixed<u8, 4>>>();
};
