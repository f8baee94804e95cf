//! Sorting, checking and selecting, by every method that a static sorter can pick, and for any graph at run time.

use core::hint::black_box;

use unitopsort::slice::MiddlePair;
use unitopsort::{Graph, StaticSorter, slice, static_graph, static_sorter};

static_sorter! {
    struct Window = Graph::grid(3, 3).reversed();
    struct Image = Graph::grid(21, 20);
    struct Halves = Graph::runs(&[3, 3]).trusted();
    struct Streams = Graph::runs(&[90, 0, 40, 9]);
    struct Log = Graph::sorted_plus(300, 5);
    struct Samples = Graph::jitter(100, 8);
    struct Noise = Graph::unsorted(400);
    struct Edges = static_graph!(70, &[(69, 0), (5, 2), (2, 1)]);
}

/// Equal keys agree with every graph.
fn sorts<S: StaticSorter<N>, T: Copy + Ord, const N: usize>(item: T) -> bool {
    let mut items = [item; N];
    S::sort(black_box(&mut items));
    S::sort_unstable(black_box(&mut items));
    S::sort_checked(black_box(&mut items))
        && S::median(black_box(&items)) == item
        && S::middle_pair(black_box(&items)) == (item, item)
}

fn sorts_at_run_time() -> bool {
    let (graph, mut items) = (black_box(Graph::runs(&[2, 1])), [1_u16, 3, 2]);
    slice::select_nth(&graph, black_box(&items[..]), black_box(1)) == Ok(2)
        && slice::sort(&graph, black_box(&mut items[..]), black_box(&mut [])).is_ok()
        && slice::sort_checked(&graph, black_box(&mut items[..]), black_box(&mut [])) == Ok(true)
}

pub fn works() -> bool {
    sorts::<Window, u32, 9>(1)
        && sorts::<Image, u8, 420>(1)
        && sorts::<Halves, u32, 6>(1)
        && sorts::<Streams, (u32, u32, u32), 139>((1, 2, 3))
        && sorts::<Log, u32, 305>(1)
        && sorts::<Samples, u32, 100>(1)
        && sorts::<Noise, u32, 400>(1)
        && sorts::<Edges, u32, 70>(1)
        && sorts_at_run_time()
}
