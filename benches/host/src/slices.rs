//! The time of `slice::sort` and of the standard library's sorts.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use unitopsort::{Graph, slice};
use unitopsort_suite::jobs::{Shape, keys::fill};
use unitopsort_suite::records::slices::JobTime;

use crate::report;

/// Enough keys that the branch predictor cannot learn them.
const MIN_KEYS: usize = 128_000;
const MIN_ROUNDS: usize = 5;
const MIN_DURATION: Duration = Duration::from_millis(400);

type Sort<'a> = &'a mut dyn FnMut(&mut [u32]);

/// Times runs, new items and jitter.
pub fn time() -> Result<()> {
    for n in [1000, 1_000_000] {
        for runs in [2, 8, 40] {
            let lengths = vec![n / runs; runs];
            time_shape(Shape::Runs(&lengths), &Graph::runs(&lengths))?;
        }
        for new in [16, n / 10] {
            time_shape(
                Shape::SortedPlus(n - new, new),
                &Graph::sorted_plus(n - new, new),
            )?;
        }
        for distance in [4, 16] {
            time_shape(Shape::Jitter(n, distance), &Graph::jitter(n, distance))?;
        }
    }
    Ok(())
}

/// The sorts take turns, and each one's fastest round counts.
fn time_shape(shape: Shape<'_>, graph: &Graph<'_>) -> Result<()> {
    let n = shape.items();
    let mut keys = vec![0_u32; MIN_KEYS.next_multiple_of(n)];
    keys.chunks_mut(n)
        .zip(0..)
        .for_each(|(items, seed)| fill(shape, items, seed));
    let (mut copy, mut buffer) = (keys.clone(), vec![0; n / 2]);
    let mut sorts: [Sort<'_>; 3] = [
        &mut |items| _ = slice::sort(black_box(graph), items, &mut buffer),
        &mut |items| items.sort(),
        &mut |items| items.sort_unstable(),
    ];
    let (start, mut rounds, mut fastest) = (Instant::now(), 0, [f64::INFINITY; 3]);
    while rounds < MIN_ROUNDS || start.elapsed() < MIN_DURATION {
        for (sort, fastest) in sorts.iter_mut().zip(&mut fastest) {
            copy.copy_from_slice(&keys);
            let start = Instant::now();
            black_box(&mut copy).chunks_mut(n).for_each(sort);
            *fastest = fastest.min(start.elapsed().as_nanos() as f64 / keys.len() as f64);
            ensure!(
                copy.chunks(n).all(<[u32]>::is_sorted),
                "{shape} was left unsorted"
            );
        }
        rounds += 1;
    }
    let [ours, sort, sort_unstable] = fastest;
    report(&JobTime {
        shape: shape.to_string(),
        ours,
        sort,
        sort_unstable,
    });
    Ok(())
}
