//! Two lower bounds for deep, narrow components. A vertex's depth is the number of edges on the longest path to it, so
//! no edge joins two vertices of the same depth.

use super::component::Component;
use super::forest::SpanningForest;
use super::{log2, log2_factorial};

/// Returns the larger of the two bounds. `forest.start` holds the depths, and the component is not a chain. Overwrites
/// `forest.size`.
pub fn lower_bound(
    component: Component<'_>,
    forest: &mut SpanningForest<'_>,
    per_vertex: &mut [u32],
    per_depth: &mut [u32],
) -> f64 {
    let Some(deepest) = component
        .vertices()
        .max_by_key(|&vertex| forest.start[vertex])
    else {
        return 0.0;
    };
    let height = forest.start[deepest] as usize + 1;
    let by_depth = depth_by_depth(component, forest.start, &mut per_depth[..height]);
    by_depth.max(around_path(
        component,
        forest,
        deepest,
        per_vertex,
        &mut per_depth[..=height],
    ))
}

/// Counts the orders that finish each depth before they start the next.
fn depth_by_depth(component: Component<'_>, depth: &[u32], width: &mut [u32]) -> f64 {
    width.fill(0);
    component
        .vertices()
        .for_each(|vertex| width[depth[vertex] as usize] += 1);
    width
        .iter()
        .map(|&width| log2_factorial(width as usize))
        .sum()
}

/// Counts orders that put the other vertices into the gaps of the longest path. Gap `i` lies just before vertex `i` of
/// the path.
///
/// A vertex can go into any gap from its own depth up to the depth of its children, wherever the other vertices go. The
/// `k` vertices in one gap can then be in `k!` orders. `log k!` is convex, so its mean over all the choices is at least
/// its value at the mean of `k`.
fn around_path(
    component: Component<'_>,
    forest: &mut SpanningForest<'_>,
    path_end: usize,
    gaps_end: &mut [u32],
    occupancy_change: &mut [u32],
) -> f64 {
    component.fill(forest.size, 0);
    let mut next = Some(path_end);
    while let Some(vertex) = next {
        forest.size[vertex] = 1;
        next = forest.parent_of(vertex);
    }
    let (on_path, depth) = (&*forest.size, &*forest.start);

    component.fill(gaps_end, occupancy_change.len() as u32);
    component.for_each_edge(|parent, child| {
        gaps_end[parent] = gaps_end[parent].min(depth[child] + on_path[child]);
    });

    // The mean of `k` is the gap's *occupancy*. It is stored in fixed point, rounded down, as the difference from the
    // gap before.
    let one = u32::MAX / component.len() as u32;
    occupancy_change.fill(0);
    let mut bits = 0.0;
    for vertex in component.vertices().filter(|&vertex| on_path[vertex] == 0) {
        let choices = gaps_end[vertex] - depth[vertex];
        bits += log2(choices);
        let first = &mut occupancy_change[depth[vertex] as usize];
        *first = first.wrapping_add(one / choices);
        if let Some(end) = occupancy_change.get_mut(gaps_end[vertex] as usize) {
            *end = end.wrapping_sub(one / choices);
        }
    }
    let mut occupancy = 0u32;
    for &change in &*occupancy_change {
        occupancy = occupancy.wrapping_add(change);
        let (whole, fraction) = (occupancy / one, f64::from(occupancy % one) / f64::from(one));
        bits += log2_factorial(whole as usize) + fraction * log2(whole + 1);
    }
    bits
}
