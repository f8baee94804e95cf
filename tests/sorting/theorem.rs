//! Tests the paper's theorem: compares `HeapSorter`'s comparisons with `log2 e(G)`, on the plans of both planners.
//! These tests call that number the graph's *bits*.

use proptest::prelude::*;
use unitopsort::growable;
use unitopsort_suite::{Rng, count, generators, keys};

use crate::rig::by_key;
use crate::samples::{GraphSpec, seeded};

/// The plans of one graph from `Planner` and from `QuickPlanner`.
type Plans = [growable::Plan; 2];

fn plans(vertices: usize, edges: &[(u32, u32)]) -> Plans {
    let mut quick = growable::Plan::new();
    growable::QuickPlanner::new()
        .plan_edges_into(vertices, edges, &mut quick)
        .unwrap();
    [growable::Plan::from_edges(vertices, edges).unwrap(), quick]
}

fn comparisons_on_each(plans: &Plans, keys: &[u32]) -> [f64; 2] {
    let expected = by_key(keys);
    plans.each_ref().map(|plan| {
        let (mut sorter, mut count) = (growable::HeapSorter::new(), 0);
        let order = sorter.sort_by(plan, |a, b| {
            count += 1;
            keys[a].cmp(&keys[b])
        });
        assert!(order.unwrap().iter().eq(expected.iter().copied()));
        f64::from(count)
    })
}

/// The larger of the two plans' numbers of comparisons.
fn comparisons(plans: &Plans, keys: &[u32]) -> f64 {
    let [full, quick] = comparisons_on_each(plans, keys);
    full.max(quick)
}

fn log2_factorial(n: u32) -> f64 {
    (2..=n).map(|k| f64::from(k).log2()).sum()
}

fn log2_interleavings(a: u32, b: u32) -> f64 {
    log2_factorial(a + b) - log2_factorial(a) - log2_factorial(b)
}

fn chain(vertices: std::ops::Range<u32>) -> impl Iterator<Item = (u32, u32)> {
    vertices.clone().zip(vertices.skip(1))
}

/// A sorted run beside a segment of a long path. For each item, a binary search would take 14 or more comparisons, and
/// a linear merge up to 17. The bound is 5.5.
#[test]
fn a_run_finds_its_places_on_a_long_path_within_the_bound() {
    const PATH: u32 = 1 << 16;
    const RUN: u32 = 1 << 10;
    const SEGMENT: u32 = 1 << 14;
    const START: u32 = 20_000;
    let mut edges: Vec<_> = chain(0..PATH).chain(chain(PATH..PATH + RUN)).collect();
    edges.extend([(START - 1, PATH), (PATH + RUN - 1, START + SEGMENT)]);
    let bits = log2_interleavings(SEGMENT, RUN);

    // With a free item, the graph is one series part, and only the anchors confine the run.
    for free in [0, 1] {
        let plans = plans((PATH + RUN + free) as usize, &edges);
        let mut rng = Rng::with_seed(1);
        // The run is spread out, or all in the first gap, or all in the last gap, or in a few gaps.
        let spreads: [&mut dyn FnMut() -> u32; 4] = [
            &mut || rng.u32(..=SEGMENT),
            &mut || 0,
            &mut || SEGMENT,
            &mut {
                let mut turns = 0..;
                move || turns.next().unwrap() % 5 * (SEGMENT / 4)
            },
        ];
        for gap in spreads {
            let mut run: Vec<u32> = (0..RUN).map(|_| 2 * (START + gap())).collect();
            run.sort_unstable();
            let path = (0..PATH).map(|index| 2 * index + 1);
            let keys: Vec<u32> = path.chain(run).chain((0..free).map(|_| 0)).collect();
            let allowed = 1.1 * bits + f64::from(free * (RUN + 20));
            assert!(allowed < 0.6 * f64::from(RUN * SEGMENT.ilog2()));
            let made = comparisons(&plans, &keys);
            assert!(made <= allowed, "{made} for {bits} bits");
        }
    }
}

#[test]
fn items_in_narrow_windows_cost_the_same_on_any_length_of_path() {
    for path in [1 << 10, 1 << 16] {
        // Each of 64 items has three places, and a free item keeps the graph in one part.
        let starts = (0..64).map(|item| item * (path / 64));
        let ties = (path..)
            .zip(starts.clone())
            .flat_map(|(item, at)| [(at, item), (item, at + 3)]);
        let edges: Vec<_> = chain(0..path).chain(ties).collect();
        let plans = plans(path as usize + 65, &edges);
        let items = starts.zip(0..).map(|(at, item)| 2 * (at + item % 3) + 2);
        let keys: Vec<u32> = (0..path)
            .map(|index| 2 * index + 1)
            .chain(items)
            .chain([0])
            .collect();
        let made = comparisons(&plans, &keys);
        assert!(made <= 2.0 * 64.0, "{made} on a path of {path}");
    }
}

/// The graph is one series part, and its layers are too wide for a few chains to cover. So thousands of leaves are in
/// the heap at once. The cost per bit stays constant as `n` grows only because the heap is fast when consecutive pops
/// are near each other.
#[test]
fn the_cost_follows_the_orders_and_not_the_size() {
    const WIDTH: u32 = 511;
    let [small, large] = [32, 512].map(|layers| {
        // Each layer is followed by one vertex that precedes all of the next. The last vertex is free.
        let n = layers * (WIDTH + 1);
        let hubs = (0..layers).map(|layer| layer * (WIDTH + 1) + WIDTH);
        let edges =
            hubs.flat_map(|hub| (1..=WIDTH).flat_map(move |i| [(hub - i, hub), (hub, hub + i)]));
        let edges: Vec<_> = edges.filter(|edge| edge.1 < n).collect();
        let plans = plans(n as usize + 1, &edges);
        let (mut keys, mut rng): (Vec<u32>, _) = ((0..=n).collect(), Rng::with_seed(2));
        for layer in keys.chunks_exact_mut(WIDTH as usize + 1) {
            rng.shuffle(&mut layer[..WIDTH as usize]);
        }
        keys.iter_mut().for_each(|key| *key = (*key + 1) % (n + 1));
        let bits = f64::from(layers) * log2_factorial(WIDTH) + f64::from(n + 1).log2();
        comparisons_on_each(&plans, &keys).map(|made| made / bits)
    });
    for (small, large) in small.into_iter().zip(large) {
        assert!(large <= 1.05 * small && large <= 1.35, "{small}, {large}");
    }
}

#[test]
fn random_keys_without_edges_stay_near_the_limit_in_a_large_heap() {
    let n = 1 << 17;
    let plans = plans(n as usize, &[]);
    let mut keys: Vec<u32> = (0..n).collect();
    Rng::with_seed(3).shuffle(&mut keys);
    assert!(comparisons(&plans, &keys) <= 1.05 * log2_factorial(n));
}

#[test]
fn narrow_components_of_any_sizes_cost_little_more_than_sorting_each_and_merging() {
    let mut rng = Rng::with_seed(4);
    for sizes in [[300, 300], [130, 290], [410, 90]] {
        let [first, second] = sizes.map(|n| generators::random(n, 0.35, &mut rng));
        let [a, b, both] = [&first, &second, &generators::beside(&first, &second)].map(|dag| {
            let plans = plans(dag.vertex_count(), dag.edges());
            // Only `Planner` finds components.
            let [full, _] = comparisons_on_each(&plans, &keys::sample(dag, 5));
            full
        });
        let apart = a + b + (sizes[0] + sizes[1]) as f64;
        assert!(both <= 1.1 * apart, "{sizes:?}: {both}, {apart}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn small_graphs_of_every_family_cost_a_small_multiple_of_their_bits(spec in GraphSpec::up_to(18)) {
        let (dag, mut rng) = spec.build();
        let bits = count::exact(&dag, usize::MAX).unwrap();
        let plans = plans(dag.vertex_count(), dag.edges());
        let [full, quick] = comparisons_on_each(&plans, &keys::sample(&dag, rng.u64(..)));
        prop_assert!(full <= 2.5 * bits, "{full} for {bits} bits");
        // Without series parts or masks, vertices that are known to be in order may still be compared.
        prop_assert!(quick <= 5.0 * bits, "{quick} for {bits} bits");
    }
}
