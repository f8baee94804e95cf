//! Keys to push.

use std::vec;
use std::vec::Vec;

use fastrand::Rng;

/// Returns keys for which the `i`-th pop returns the item of push number `positions[i]`.
pub fn popped_in_order(positions: &[u32]) -> Vec<u32> {
    let mut keys = vec![0; positions.len()];
    for (key, &position) in (0..).zip(positions) {
        keys[position as usize] = key;
    }
    keys
}

/// Ascending, descending, five interleaved streams, nearly ascending, and random.
pub fn patterns(n: u32) -> [(&'static str, Vec<u32>); 5] {
    let mut rng = Rng::with_seed(1);
    [
        ("ascending", (0..n).collect()),
        ("descending", (0..n).rev().collect()),
        ("five streams", (0..n).map(|a| a / 5 + a % 5 * n).collect()),
        ("jitter", (0..n).map(|a| a + rng.u32(..128)).collect()),
        ("random", (0..n).map(|_| rng.u32(..)).collect()),
    ]
}
