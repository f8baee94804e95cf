//! Selection among many items, or large ones, stays within its limit on the stack, and is not slow on periodic signals.

use core::hint::black_box;

use unitopsort::slice::{MiddlePair, Unsorted};
use unitopsort::{Graph, StaticSorter, slice, static_graph, static_sorter};

/// 2.2 KiB, not counting the items that are returned.
const STACK_LIMIT: usize = 2252;

/// Runs `select`, which must return the key of that rank, and checks its stack.
#[track_caller]
fn check<const WORDS: usize>(
    items: &[[u32; WORDS]],
    rank: usize,
    returned: usize,
    select: &dyn Fn() -> u32,
) {
    let (found, peak) = board::peak_stack(select);
    let below = items.iter().filter(|item| item[0] < found).count();
    let through = items.iter().filter(|item| item[0] <= found).count();
    assert!((below..through).contains(&rank));
    defmt::assert!(peak <= STACK_LIMIT + returned * 4 * WORDS, "{} bytes", peak);
}

/// Fills `items` with keys that agree with the graph. Each edge must be listed after the edges that lead to it.
fn fill<const WORDS: usize>(graph: &Graph<'_>, items: &mut [[u32; WORDS]]) {
    for (item, index) in items.iter_mut().zip(0_u32..) {
        item[0] = (index * index).wrapping_mul(0x9E37_79B9) >> 20;
    }
    for (from, to) in graph.edges() {
        items[to][0] = items[to][0].max(items[from][0] + 1);
    }
}

#[inline(never)]
fn fixed<S: StaticSorter<N>, const N: usize, const WORDS: usize>() {
    let items = &mut [[0; WORDS]; N];
    // The second keys contradict the graph.
    for graph in [S::GRAPH, Graph::unsorted(N)] {
        fill(&graph, items);
        check(items, N / 2, 1, &|| {
            S::median_by_key(items, |item| item[0])[0]
        });
        check(items, (N - 1) / 2, 2, &|| {
            S::middle_pair_by_key(items, |item| item[0]).0[0]
        });
    }
}

#[inline(never)]
fn at_run_time<const WORDS: usize>() {
    let items = &mut [[0; WORDS]; 4096];
    for graph in [
        Graph::unsorted(12),
        Graph::unsorted(320),
        Graph::unsorted(1000),
        Graph::unsorted(4096),
        Graph::grid(64, 64),
        Graph::runs(&[64; 64]),
        Graph::sorted_plus(3000, 1000),
    ] {
        let items = &mut items[..graph.vertex_count()];
        fill(&graph, items);
        for rank in [0, items.len() / 10, items.len() / 2] {
            check(items, rank, 1, &|| {
                slice::select_nth_by_key(black_box(&graph), items, rank, |item| item[0])
                    .map_or(0, |item| item[0])
            });
        }
    }
}

#[embedded_test::tests]
mod tests {
    use super::*;

    static_sorter! {
        struct Image = Graph::grid(64, 64);
        struct Gathered = static_graph!(1000, &[(0, 500), (1, 400), (2, 300), (999, 998)]);
        struct Samples = Graph::jitter(4096, 150);
    }

    #[test]
    fn static_selection_stays_within_the_stack_limit() {
        fixed::<Unsorted<24>, 24, 32>();
        fixed::<Unsorted<320>, 320, 1>();
        fixed::<Unsorted<4096>, 4096, 1>();
        fixed::<Unsorted<4096>, 4096, 32>();
        fixed::<Image, 4096, 1>();
        fixed::<Image, 4096, 32>();
        fixed::<Gathered, 1000, 3>();
        fixed::<Samples, 4096, 1>();
    }

    #[test]
    fn selection_at_run_time_stays_within_the_stack_limit() {
        at_run_time::<1>();
        at_run_time::<32>();
    }

    #[test]
    fn triangle_waves_take_few_comparisons() {
        let keys = &mut [0_u32; 100_001];
        for period in [78, 626, 1254, 4096] {
            for (key, index) in keys.iter_mut().zip(0..) {
                *key = (index % period).min(period - index % period);
            }
            let mut comparisons = 0;
            let median =
                slice::select_nth_by(&Graph::unsorted(keys.len()), keys, 50_000, |a, b| {
                    comparisons += 1;
                    a.cmp(b)
                });
            assert!(median == Ok(*keys.select_nth_unstable(50_000).1));
            defmt::assert!(
                comparisons < 4 * keys.len(),
                "period {}: {}",
                period,
                comparisons
            );
        }
    }
}
