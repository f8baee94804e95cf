//! The inputs. In most, the items are popped in nearly the order of their pushes, which is where the
//! index should help. One is random.

use fastrand::Rng;

use crate::platform::Vec;

/// A name, and a function from the number of items to the input.
type Input<T> = (&'static str, fn(usize) -> T);

/// Keys in push order. If they outnumber the items, each further push follows a pop.
pub const QUEUES: [Input<Vec<u32>>; 6] = [
    ("queue, jitter of 16", |len| jitter(len, 16)),
    ("queue, jitter of 100", |len| jitter(len, 100)),
    ("queue, two streams in turn", |len| {
        keys(len, |at, _| at / 2 + at % 2 * len as u32)
    }),
    ("queue, 4 batches with a jitter of 16", |len| {
        keys(len, |at, rng| at % (len as u32 / 4) + rng.u32(..16))
    }),
    ("queue, steady timers with one timeout", |len| {
        jitter(2 * len, 16)
    }),
    ("queue, random", |len| keys(len, |_, rng| rng.u32(..))),
];

/// Edges, all of which agree with keys under a jitter of 16.
pub const GRAPHS: [Input<Vec<(u32, u32)>>; 2] = [
    ("sorter, no edges", |_| Vec::new()),
    ("sorter, each item after two recent ones", |len| {
        let mut rng = Rng::with_seed(2);
        let ends = (48..len as u32).flat_map(|to| [to; 2]);
        ends.map(|to| (to - rng.u32(16..48), to)).collect()
    }),
];

/// Each key is less than those that are `distance` places later, or more.
pub fn jitter(len: usize, distance: u32) -> Vec<u32> {
    keys(len, |at, rng| 16 * at + rng.u32(..16 * distance))
}

fn keys(len: usize, key: impl Fn(u32, &mut Rng) -> u32) -> Vec<u32> {
    let mut rng = Rng::with_seed(1);
    (0..len as u32).map(|at| key(at, &mut rng)).collect()
}
